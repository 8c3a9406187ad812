"""Frame times of glmark2, a benchmark that we did not write, beside llvmpipe's."""
import os
import re
import subprocess
from statistics import geometric_mean

from devtools import drivers
from devtools.bench.runner import Runner
from devtools.bench.speed import ratio_cell
from devtools.tables import Table

MEAN_TARGET, SCENE_TARGET = 3.0, 1.5
LABEL_WIDTH = 60
# Options that every scene of its kind has, and that would only lengthen its name.
COMMON_OPTIONS = r"(columns|update-dispersion|update-fraction|windows|passes|separable)=[^:]*:?"


def frame_times(runner: Runner, driver: drivers.Driver) -> dict[str, float]:
    output = subprocess.run([*driver.launcher, "glmark2", "-b", f":duration={runner.seconds}"],
                            env={**os.environ, "DISPLAY": runner.display}, text=True,
                            stdout=subprocess.PIPE, check=True).stdout
    if not re.search(rf"GL_RENDERER: +{driver.name}", output, re.IGNORECASE):
        raise SystemExit(f"asked for {driver.name}, but another driver drew glmark2")
    rows = re.findall(r"^\[(\w+)\] (.*): FPS: \d+ FrameTime: ([\d.]+) ms", output, re.MULTILINE)
    return {f"{scene} {re.sub(COMMON_OPTIONS + '|<default>', '', options)}".strip(": "): float(ms)
            for scene, options, ms in rows}


def measure_glmark2(runner: Runner, simd: str) -> Table:
    sides = [drivers.LLVMPIPE, drivers.stipplegl(STIPPLEGL_SIMD=simd)]
    frame_times(runner, drivers.LLVMPIPE)  # fills its shader cache, or the times would be its JIT's
    rounds = [[frame_times(runner, driver) for driver in sides] for _ in range(runner.rounds)]
    table = Table(["Scene", "llvmpipe ms", f"{simd} ms", "Ratio"], LABEL_WIDTH)
    ratios = []
    for name in rounds[0][0]:
        theirs, ours = (min(times[name] for times in side) for side in zip(*rounds))
        ratios.append(theirs / ours)
        table.add([name, f"{theirs:.2f}", f"{ours:.2f}",
                   ratio_cell(ratios[-1], SCENE_TARGET, simd)])
    table.add(["Geometric mean", "", "", ratio_cell(geometric_mean(ratios), MEAN_TARGET, simd)])
    return table
