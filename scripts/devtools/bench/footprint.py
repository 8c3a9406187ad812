"""What the driver costs apart from frames: start-up, memory, idling, size and build time."""
import dataclasses
import os
import subprocess
import tempfile
import time
from pathlib import Path
from statistics import median

from devtools import drivers
from devtools.bench.runner import Job, Runner, marked
from devtools.machine import BUILD, ROOT
from devtools.tables import Table

MEMORY_TARGET = 8
MAX_IDLE_CPU_MS = 1
MAX_LIBRARY_MB = 4
MAX_BUILD_SECONDS = 180
SIDES = [drivers.stipplegl(), drivers.LLVMPIPE]
LABEL_WIDTH = 40


def add_comparison(table: Table, label: str, ours: float, theirs: float, target: int = 0) -> None:
    table.add([label, f"{ours:.1f}", f"{theirs:.1f}",
               marked(f"{theirs / ours:.1f}x", theirs / ours >= target),
               f"{target}x" if target else ""])


def time_bare_window(runner: Runner) -> float:
    start = time.monotonic()
    return float(subprocess.check_output([BUILD / "bench/bare-window"],
                                         env={**os.environ, "DISPLAY": runner.display})) - start


def add_start_up(table: Table, runner: Runner) -> None:
    """The first frame is a lit mesh of 1,000 triangles in a 1024x768 window, presented."""
    jobs = [Job(driver, "mesh-immediate", ["--scale", "0.01", "--first-frame"])
            for driver in (drivers.STIPPLEGL_ON_PATH, *SIDES)]
    sides = dataclasses.replace(runner, rounds=15 * runner.rounds).run_in_turn(jobs)
    direct, launched, theirs = (
        1e3 * median(run.first_frame_clock - run.start_clock for run in runs) for runs in sides)
    add_comparison(table, "Process start to first frame, ms", direct, theirs)
    add_comparison(table, "The same through the launcher, ms", launched, theirs)
    floor = 1e3 * median(time_bare_window(runner) for _ in sides[0])
    add_comparison(table, "The floor: a window without any GL, ms", floor, theirs)
    direct, launched, theirs = (median(run.peak_mib for run in runs) for runs in sides)
    add_comparison(table, "Peak memory of that process, MiB", max(direct, launched), theirs,
                   MEMORY_TARGET)


def add_idle(table: Table, runner: Runner) -> None:
    ours, theirs = (runner.run(Job(driver, "mesh-list", ["--idle", "1"])).idle_cpu_ms
                    for driver in SIDES)
    table.add(["CPU time in an idle second, ms", marked(f"{ours:.2f}", ours < MAX_IDLE_CPU_MS),
               f"{theirs:.2f}", "", f"< {MAX_IDLE_CPU_MS}"])


def add_library_size(table: Table) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        stripped = Path(scratch, "libGL.so.1")
        subprocess.run(["strip", "-o", stripped, BUILD / "libGL.so.1"], check=True)
        size = stripped.stat().st_size / 1e6
    table.add(["Stripped library, MB", marked(f"{size:.2f}", size < MAX_LIBRARY_MB), "", "",
               f"< {MAX_LIBRARY_MB}"])


def measure_footprint(runner: Runner) -> Table:
    table = Table(["Measure", "StippleGL", "llvmpipe", "Ratio", "Target"], LABEL_WIDTH)
    add_start_up(table, runner)
    add_idle(table, runner)
    add_library_size(table)
    return table


def measure_build() -> Table:
    table = Table(["Measure", "Seconds", "Target"], LABEL_WIDTH)
    with tempfile.TemporaryDirectory() as scratch:
        start = time.monotonic()
        for command in (["meson", "setup", "-Dtests=disabled", scratch, str(ROOT)],
                        ["ninja", "-C", scratch]):
            subprocess.run(command, check=True, stdout=subprocess.DEVNULL,
                           env={**os.environ, "CCACHE_DISABLE": "1"})  # Meson uses it unasked
        seconds = time.monotonic() - start
    table.add(["Clean build, without tests", marked(f"{seconds:.0f}", seconds < MAX_BUILD_SECONDS),
               f"< {MAX_BUILD_SECONDS}"])
    return table
