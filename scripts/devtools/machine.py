"""Where the checkout and the build are, and what this machine has."""
import os
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("BUILD_DIR", ROOT / "build")).resolve()
CORES = len(os.sched_getaffinity(0))


def describe_processor() -> str:
    for line in Path("/proc/cpuinfo").read_text().splitlines():
        if line.startswith("model name"):
            return f"{CORES} cores of {line.partition(':')[2].strip()}"
    return f"{CORES} {os.uname().machine} cores"
