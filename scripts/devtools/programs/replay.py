"""Replays traces on this driver and on llvmpipe, and compares pictures and speed."""
import os
import re
import shutil
import subprocess
from pathlib import Path
from statistics import geometric_mean

from devtools import drivers, pictures
from devtools.machine import ROOT
from devtools.tables import Table, read_tsv
from devtools.xvfb import private_display

SIDES = [drivers.stipplegl(), drivers.LLVMPIPE_AS_OURS]
LONGEST_SNAPSHOT_INTERVAL = 20
FEWEST_SNAPSHOTS = 6
BLOCK = 2
TIMEOUT_SECONDS = 120
KNOWN_TO_DIFFER = {name for name, _ in read_tsv(ROOT / "tests/programs/known_differences.tsv")}
LIVE_ONLY = {name: reason for name, reason in read_tsv(ROOT / "tests/programs/live_only.tsv")}


class ReplayError(Exception):
    pass


def is_possible(name: str) -> bool:
    if name in LIVE_ONLY:
        print(f"leaving out {name}: {LIVE_ONLY[name]}")
    return name not in LIVE_ONLY


def retrace(driver: drivers.Driver, trace: Path, display: str, *options: str) -> str:
    try:
        return subprocess.run([*driver.launcher, "glretrace", "-b", *options, trace], check=True,
                              env={**os.environ, "DISPLAY": display}, timeout=TIMEOUT_SECONDS,
                              capture_output=True, text=True, errors="replace").stdout
    except subprocess.SubprocessError as error:
        raise ReplayError(error) from error


def frames_and_seconds(driver: drivers.Driver, trace: Path, display: str) -> tuple[int, float]:
    summary = re.search(r"^Rendered (\d+) frames in (\S+)", retrace(driver, trace, display), re.M)
    if not summary:
        raise ReplayError(f"{trace} drew no frames on {driver.name}")
    return int(summary[1]), float(summary[2])


def snapshot_pairs(trace: Path, display: str, frames: Path,
                   interval: int) -> list[tuple[Path, Path]]:
    shutil.rmtree(frames, ignore_errors=True)
    frames.mkdir()
    for driver in SIDES:
        retrace(driver, trace, display, f"--snapshot-interval={interval}",
                "-s", f"{frames}/{driver.name}-")
    ours, theirs = (sorted(frames.glob(f"{driver.name}-*.png")) for driver in SIDES)
    if len(ours) != len(theirs):
        raise ReplayError(f"{trace} gave {len(ours)} snapshots, and {len(theirs)} on llvmpipe")
    # Not the first of a size: glretrace resizes its window then, which llvmpipe sees a frame late.
    sizes = [pictures.size_of(frame) for frame in ours]
    return [pair for i, pair in enumerate(zip(ours, theirs)) if sizes[i] in sizes[:i]]


def worst_frame_percent(trace: Path, display: str) -> float:
    """Leaves the frames in TRACE.frames, and the worst pair in worst.png there."""
    frames = trace.with_suffix(".frames")
    count, _ = frames_and_seconds(SIDES[0], trace, display)
    interval = max(1, min(LONGEST_SNAPSHOT_INTERVAL, count // FEWEST_SNAPSHOTS))
    pairs = snapshot_pairs(trace, display, frames, interval)
    if not pairs:
        raise ReplayError(f"{trace} has too few frames")
    percent, our_frame, their_frame = max(
        (pictures.differing_percent(pictures.load(left), pictures.load(right), BLOCK), left, right)
        for left, right in pairs)
    pictures.save_side_by_side(pictures.load(our_frame), pictures.load(their_frame),
                               frames / "worst.png")
    return percent


def compare_traces(traces: list[Path], rounds: int, check_pictures: bool) -> tuple[Table, bool]:
    """The table, and whether every trace replayed with pictures that agree."""
    table = Table(["Program", "StippleGL, s", "llvmpipe, s", "Ratio", "Worst frame"], 17)
    ratios = []
    all_agree = True
    with private_display() as display:
        for trace in traces:
            try:
                percent = worst_frame_percent(trace, display) if check_pictures else 0
                times = [[frames_and_seconds(driver, trace, display)[1] for driver in SIDES]
                         for _ in range(rounds)]
            except ReplayError as error:
                table.add([trace.stem, "failed", "", "", ""])
                print(error)
                all_agree = False
                continue
            ours, theirs = (min(of_one_driver) for of_one_driver in zip(*times))
            ratios.append(theirs / ours)
            all_agree &= percent <= pictures.MAX_DIFFERING_PERCENT or trace.stem in KNOWN_TO_DIFFER
            table.add([trace.stem, f"{ours:.3f}", f"{theirs:.3f}", f"{ratios[-1]:.2f}x",
                       f"{percent:.2f}%" if check_pictures else ""])
    if ratios and len(ratios) == len(traces):
        table.add(["Geometric mean", "", "", f"{geometric_mean(ratios):.2f}x", ""])
    return table, all_agree
