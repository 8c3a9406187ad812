"""Times programs from their start to their first picture, with every cache in HOME empty."""
import os
import time
from pathlib import Path
from statistics import median

import numpy
from numpy.typing import NDArray

from devtools import drivers, pictures
from devtools.programs.live import Program
from devtools.programs.sandbox import SCREEN_HEIGHT, SCREEN_WIDTH, Sandbox, open_sandbox
from devtools.tables import Table

SIDES = [drivers.stipplegl(), drivers.LLVMPIPE]
USUAL_PROGRAMS = ["freecad", "openscad"]
GLANCE_SECONDS = 0.02
GLANCE_STEP = 8  # in pixels; a glance must cost next to nothing
MAX_CHANGING_SHARE = 0.005  # a cursor or a status line

Glance = NDArray[numpy.int16]


def glance(sandbox: Sandbox) -> Glance:
    """The pixels are the end of the server's file, after a header of varying length."""
    size = 4 * SCREEN_WIDTH * SCREEN_HEIGHT
    pixels = numpy.memmap(sandbox.screen_file, numpy.uint8, "r")[-size:]
    rows = pixels.reshape(SCREEN_HEIGHT, SCREEN_WIDTH, 4)
    return rows[::GLANCE_STEP, ::GLANCE_STEP, :3].astype(numpy.int16)


def looks_like(left: Glance, right: Glance) -> bool:
    changed = numpy.abs(left - right).max(axis=2) > pictures.VISIBLE_STEP
    return bool(changed.mean() <= MAX_CHANGING_SHARE)


def seconds_to_picture(program: Program, driver: drivers.Driver, patience: float,
                       output: Path) -> float:
    """Until the screen first looks as it does when the program's time is up. Nobody works it."""
    glances = []
    with open_sandbox() as sandbox:
        command = sandbox.shell_on(driver, program.command)
        start = time.monotonic()
        with sandbox.start(command, Path(os.devnull)) as process:
            while (seconds := time.monotonic() - start) < program.seconds * patience:
                glances.append((seconds, glance(sandbox)))
                time.sleep(GLANCE_SECONDS)
            state, screen = sandbox.inspect(process)
    screen.save(output / f"{program.name}.{driver.name}.start.png", compress_level=1)
    if state != "draws":
        raise SystemExit(f"{program.name} on {driver.name}: {state}")
    return next(seconds for seconds, seen in glances if looks_like(seen, glances[-1][1]))


def compare_starts(programs: list[Program], rounds: int, patience: float, output: Path) -> Table:
    table = Table(["Program", "StippleGL, s", "llvmpipe, s", "Ratio"], 16)
    for program in programs:
        times = [[seconds_to_picture(program, driver, patience, output) for driver in SIDES]
                 for _ in range(rounds)]
        ours, theirs = (median(pair[side] for pair in times) for side in (0, 1))
        table.add([program.name, f"{ours:.2f}", f"{theirs:.2f}", f"{theirs / ours:.2f}x"])
    return table
