"""Prints 'N passed, N failed' for Meson's testlog.json, counting the cases inside each test."""
import json
import re
import sys
from collections import Counter
from pathlib import Path

OUTCOMES = {"OK": "passed", "EXPECTEDFAIL": "passed", "SKIP": "skipped"}
CASE_LINES = {  # in TAP, and in cmocka's own format
    "passed": r"ok\b(?!.*# SKIP)|\[       OK \]",
    "failed": r"not ok\b|\[  FAILED  \]",
    "skipped": r"ok\b.*# SKIP|\[  SKIPPED \]",
}


def count_cases(result: str, output: str) -> Counter[str]:
    counts = Counter({outcome: sum(bool(re.match(pattern, line)) for line in output.splitlines())
                      for outcome, pattern in CASE_LINES.items()})
    overall = OUTCOMES.get(result, "failed")
    if not counts[overall]:  # it does not list its cases, or it crashed in one
        counts[overall] = 1
    return counts


def main(log: Path) -> int:
    counts: Counter[str] = Counter()
    for line in log.read_text().splitlines() if log.exists() else []:
        test = json.loads(line)
        counts += count_cases(test["result"], test["stdout"])
    skipped = f", {counts['skipped']} skipped" if counts["skipped"] else ""
    print(f"{counts['passed']} passed, {counts['failed']} failed{skipped}")
    return 0 if counts["passed"] and not counts["failed"] else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
