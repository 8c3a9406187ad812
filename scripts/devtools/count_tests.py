"""Prints 'N passed, N failed' for Meson's testlog.json, counting each case of a TAP test."""
import json
import re
import sys
from collections import Counter
from pathlib import Path

OUTCOMES = {"OK": "passed", "EXPECTEDFAIL": "passed", "SKIP": "skipped"}


def count_cases(result: str, output: str) -> Counter[str]:
    counts: Counter[str] = Counter()
    for negation, rest in re.findall(r"^(not )?ok\b(.*)", output, re.MULTILINE):
        counts["skipped" if "# SKIP" in rest.upper() else "failed" if negation else "passed"] += 1
    outcome = OUTCOMES.get(result, "failed")
    if not counts[outcome]:  # it is not TAP, or it crashed between cases
        counts[outcome] = 1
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
