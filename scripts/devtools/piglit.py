"""Runs the tests that tests/piglit/ lists and compares each result with the expected one."""
import argparse
import contextlib
import os
import queue
import re
import shlex
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from devtools import drivers
from devtools.machine import BUILD, CORES
from devtools.piglit_list import Test, read_tests
from devtools.tables import read_tsv
from devtools.xvfb import private_display

RESULTS_FILE = BUILD / "piglit-results.tsv"
SHOWN_OUTPUT_LINES = 15


@dataclass(frozen=True)
class Outcome:
    result: str
    output: str
    seconds: float


def find_piglit() -> Path:
    if "PIGLIT_DIR" in os.environ:
        return Path(os.environ["PIGLIT_DIR"]).resolve()
    for pattern in ("lib/*/piglit/bin", "lib*/piglit/bin"):
        for programs in Path("/usr").glob(pattern):
            return programs.parent
    raise SystemExit("piglit is not installed; PIGLIT_DIR can name its folder")


def run_test(test: Test, piglit: Path, display: str, timeout: float) -> Outcome:
    program, *arguments = test.command
    command = [*drivers.stipplegl().launcher, str(piglit / "bin" / program), *arguments]
    environment = {**os.environ, "DISPLAY": display, "PIGLIT_PLATFORM": "glx",
                   "PIGLIT_SOURCE_DIR": str(piglit)}
    start = time.monotonic()
    with tempfile.TemporaryDirectory() as scratch:
        try:
            done = subprocess.run(command, env=environment, cwd=scratch, timeout=timeout,
                                  stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                                  text=True, errors="replace")
        except subprocess.TimeoutExpired:
            return Outcome("timeout", "", timeout)
    results = re.findall(r'"result": "(\w+)"', done.stdout)
    result = results[-1] if results and done.returncode >= 0 else "crash"
    if result == "pass" and done.returncode != 0:
        result = "crash"
    return Outcome(result, done.stdout, time.monotonic() - start)


def run_tests(tests: list[Test], jobs: int, timeout: float) -> Iterator[Outcome]:
    piglit = find_piglit()
    with contextlib.ExitStack() as stack:
        free_displays: queue.Queue[str] = queue.Queue()
        for _ in range(jobs):
            free_displays.put(stack.enter_context(private_display()))

        def run_on_free_display(test: Test) -> Outcome:
            display = free_displays.get()
            try:
                return run_test(test, piglit, display, timeout)
            finally:
                free_displays.put(display)

        yield from stack.enter_context(ThreadPoolExecutor(jobs)).map(run_on_free_display, tests)


def report(number: int, test: Test, outcome: Outcome, options: argparse.Namespace) -> None:
    """Only TAP goes to standard output, since Meson shows just standard error after a failure."""
    as_expected = outcome.result == test.expected
    if options.tap:
        print(f"{'ok' if as_expected else 'not ok'} {number} - {test.name}", flush=True)
    if not as_expected:
        print(f"{outcome.result}: {test.name} [{shlex.join(test.command)}] "
              f"(expected {test.expected})", file=sys.stderr)
        if options.verbose:
            for line in outcome.output.splitlines()[-SHOWN_OUTPUT_LINES:]:
                print(f"    {line}", file=sys.stderr)


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/piglit", description=__doc__)
    parser.add_argument("pattern", nargs="?", default="", help="regular expression on test names")
    parser.add_argument("--failed", action="store_true",
                        help="only the tests whose last result was not the expected one")
    parser.add_argument("-v", "--verbose", action="store_true", help="show failing tests' output")
    parser.add_argument("--jobs", type=int, default=min(CORES, 8))
    parser.add_argument("--timeout", type=float, default=180, help="seconds for one test")
    parser.add_argument("--tap", action="store_true", help="report in the Test Anything Protocol")
    return parser.parse_args()


def main() -> int:
    options = parse_options()
    latest = {row[0]: row for row in read_tsv(RESULTS_FILE)} if RESULTS_FILE.exists() else {}
    tests = [test for test in read_tests(find_piglit()) if re.search(options.pattern, test.name)]
    if options.failed:
        tests = [t for t in tests if t.name in latest and latest[t.name][1] != t.expected]
    if not tests:
        raise SystemExit("no test matches")
    if options.tap:
        print(f"1..{len(tests)}")

    counts: Counter[str] = Counter()
    unexpected = 0
    outcomes = run_tests(tests, options.jobs, options.timeout)
    for number, (outcome, test) in enumerate(zip(outcomes, tests), 1):
        report(number, test, outcome, options)
        counts[outcome.result] += 1
        unexpected += outcome.result != test.expected
        latest[test.name] = [test.name, outcome.result, f"{outcome.seconds:.2f}"]
    RESULTS_FILE.write_text("".join("\t".join(row) + "\n" for row in latest.values()))

    misses = "".join(f", {count} {result}" for result, count in counts.items() if result != "pass")
    print(f"{counts['pass']} of {len(tests)} pass{misses}; {unexpected} unexpected",
          file=sys.stderr)
    return 1 if unexpected else 0


if __name__ == "__main__":
    sys.exit(main())
