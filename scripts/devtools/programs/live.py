"""Runs the programs of programs.tsv live: to photograph them, or to record their GL calls."""
import os
import re
import shutil
import subprocess
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from PIL import Image

from devtools import drivers, pictures
from devtools.programs.sandbox import PROGRAMS_DIR, Sandbox, open_sandbox
from devtools.tables import Table, read_tsv

RAW_TRACE = "raw.trace"
MAX_TRACE_BYTES = 48_000_000
KEPT_FRAMES = "0-119"
PACKAGES_ON_EGL = {"xscreensaver-gl", "xscreensaver-gl-extra"}
OURS = drivers.stipplegl(STIPPLEGL_STATS="1")
OUR_FRAME = re.compile(rb"StippleGL: frame \d+:")


@dataclass(frozen=True)
class Program:
    name: str
    packages: list[str]
    seconds: float
    command: str
    user_input: str


PROGRAMS = [Program(name, packages.split(), float(seconds), command, "".join(user_input))
            for name, packages, seconds, command, *user_input
            in read_tsv(PROGRAMS_DIR / "programs.tsv")]


@dataclass(frozen=True)
class Conditions:
    patience: float  # stretches every wait
    server_has_glx: bool  # on our side; llvmpipe cannot do without
    only: str | None  # the one driver to run; the other's screen is kept from an earlier run


def play(program: Program, driver: drivers.Driver, sandbox: Sandbox, log: Path, patience: float,
         tracer: Sequence[str] = ()) -> tuple[str, Image.Image]:
    """Works the program as its row says, and inspects it at the end."""
    trace = sandbox.home / RAW_TRACE
    subprocess.run(["xdotool", "mousemove", "300", "300"], env=sandbox.environment, check=True)
    user = ["bash", "-c", f'PATIENCE={patience}; . "$0"; {program.user_input}',
            str(PROGRAMS_DIR / "drive.sh")]
    with (sandbox.start(sandbox.shell_on(driver, program.command, tracer), log) as process,
          sandbox.start(user, Path(os.devnull))):
        deadline = time.monotonic() + program.seconds * patience
        while time.monotonic() < deadline and process.poll() is None:
            if trace.exists() and trace.stat().st_size > MAX_TRACE_BYTES:
                break
            time.sleep(0.2)
        return sandbox.inspect(process)


def photograph(program: Program, driver: drivers.Driver, conditions: Conditions,
               stem: Path) -> str:
    """Saves the screen and the log, and says how the program fares."""
    is_ours = driver is OURS
    log = Path(f"{stem}.log")
    with open_sandbox(has_glx=conditions.server_has_glx or not is_ours) as sandbox:
        state, screen = play(program, driver, sandbox, log, conditions.patience)
    screen.save(f"{stem}.png", compress_level=1)
    # A toolkit that gets no GL often paints its window by itself.
    if is_ours and state == "draws" and not OUR_FRAME.search(log.read_bytes()):
        return "draws without us"
    return state


def run_live(programs: list[Program], conditions: Conditions, output: Path) -> bool:
    table = Table(["Program", "StippleGL", "llvmpipe"], 18)
    all_draw = True
    sides = [OURS, drivers.LLVMPIPE_AS_OURS]
    for program in programs:
        stems = [output / f"{program.name}.{driver.name}" for driver in sides]
        ours, theirs = (photograph(program, driver, conditions, stem)
                        if conditions.only in (None, driver.name) else ""
                        for driver, stem in zip(sides, stems))
        our_screen, their_screen = (Path(f"{stem}.png") for stem in stems)
        if our_screen.exists() and their_screen.exists():
            pictures.save_side_by_side(pictures.load(our_screen), pictures.load(their_screen),
                                       output / f"{program.name}.png")
        table.add([program.name, ours, theirs])
        all_draw &= (ours or theirs) == "draws"
    print(f"\nLook at the pictures (ours on the left) in {output}")
    return all_draw


def trace_path(program: Program, output: Path) -> Path:
    return output / f"{program.name}.trace"


def record(program: Program, patience: float, output: Path) -> bool:
    print(f"recording {program.name} on llvmpipe", flush=True)
    api = "egl" if program.packages[0] in PACKAGES_ON_EGL else "gl"
    log = output / f"{program.name}.record.log"
    with open_sandbox() as sandbox:
        raw = sandbox.home / RAW_TRACE
        tracer = ["apitrace", "trace", "-a", api, "-o", str(raw)]
        state, _ = play(program, drivers.LLVMPIPE_AS_OURS, sandbox, log, patience, tracer)
        if not raw.exists():
            print(f"{program.name} could not be recorded; see {log}")
            return False
        if state == "ended":
            print(f"{program.name} ended early, so its trace is short; see {log}")
        if program.user_input:  # it reaches its scene only at the end
            shutil.copyfile(raw, trace_path(program, output))
        elif subprocess.run(["apitrace", "trim", f"--frames={KEPT_FRAMES}", "-o",
                             trace_path(program, output), raw], capture_output=True).returncode:
            trace_path(program, output).unlink(missing_ok=True)
            print(f"{program.name}'s trace was cut off; on a busy machine, try again")
            return False
    return True
