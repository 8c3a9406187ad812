"""Times one binary on this driver and on llvmpipe in turn, and prints ratios beside targets.

"!" marks a figure that misses its target. The status is 1 if the drivers' pictures disagree.
Tables, the chart and each scene's pictures (ours on the left) go to BUILD_DIR/bench-results.
"""
import argparse
import itertools
import re
import shutil
import sys

from devtools import drivers
from devtools.bench import footprint, scaling
from devtools.bench.chart import draw_chart
from devtools.bench.glmark2 import measure_glmark2
from devtools.bench.runner import INSTRUCTION_SETS, OUTPUT_DIR, SCENES, Job, Runner
from devtools.bench.speed import measure_speed
from devtools.machine import ROOT, describe_processor
from devtools.tables import publish
from devtools.xvfb import private_display

PARTS = ["speed", "glmark2", "footprint", "threads", "growth", "compiling", "build"]
CHART = OUTPUT_DIR / "performance.svg"


def choices_among(allowed: list[str], text: str) -> list[str]:
    chosen = allowed if text == "all" else text.split(",")
    if not set(chosen) <= set(allowed):
        raise argparse.ArgumentTypeError(f"choose from all, {', '.join(allowed)}")
    return chosen


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__,
                                     epilog=f"Scenes: {', '.join(s.name for s in SCENES)}.")
    parser.add_argument("scenes", nargs="*", metavar="SCENE",
                        help="regular expression on scene names (default: all)")
    parser.add_argument("--quick", action="store_true",
                        help="one short round, on the widest instruction set")
    parser.add_argument("--simd", type=lambda text: choices_among(INSTRUCTION_SETS, text),
                        help=f"for speed, some of {','.join(INSTRUCTION_SETS)}")
    parser.add_argument("--parts", type=lambda text: choices_among(PARTS, text),
                        help=f"some of {','.join(PARTS)} (default: all; only speed with SCENE "
                        "or --quick)")
    parser.add_argument("--seconds", type=float, help="of timed frames in a round (default: 1)")
    parser.add_argument("--rounds", type=int, help="the fastest counts (default: 3)")
    parser.add_argument("--publish", action="store_true",
                        help="put the tables in docs/performance.md, and the chart beside it")
    options = parser.parse_args()
    options.seconds = options.seconds or (0.3 if options.quick else 1)
    options.rounds = options.rounds or (1 if options.quick else 3)
    options.parts = options.parts or (["speed"] if options.quick or options.scenes else PARTS)
    return options


def probe(runner: Runner) -> tuple[str, list[str]]:
    """A line on what is being compared, and the instruction sets that this processor runs."""
    ours, theirs = (runner.run(Job(driver, "fill-shaded", ["--first-frame"]))
                    for driver in (drivers.stipplegl(), drivers.LLVMPIPE))
    widest = next(i for i, simd in enumerate(INSTRUCTION_SETS) if simd in ours.renderer)
    mesa = theirs.version[theirs.version.index("Mesa"):]
    return (f"{ours.renderer} against {theirs.renderer} of {mesa}, on {describe_processor()}.\n",
            INSTRUCTION_SETS[widest:])


def measure(runner: Runner, options: argparse.Namespace) -> tuple[dict[str, str], list[str]]:
    """Each part's Markdown, and the scenes whose pictures disagree."""
    scenes = [scene for scene in SCENES if re.search("|".join(options.scenes), scene.name)]
    if not scenes:
        raise SystemExit("no scene matches; --help names them")
    hardware, available = probe(runner)
    instruction_sets = options.simd or (available[:1] if options.quick else available)
    if not set(instruction_sets) <= set(available):
        raise SystemExit(f"only {', '.join(available)} can run here")
    print(hardware, end="")

    parts = {"hardware": hardware}
    disagreeing = []
    if "speed" in options.parts:
        speeds = []
        for name, of_one_table in itertools.groupby(scenes, lambda scene: scene.table):
            table, measured = measure_speed(runner, list(of_one_table), instruction_sets)
            parts[name] = table.markdown()
            speeds += measured
        draw_chart(speeds, instruction_sets, CHART)
        disagreeing = [speed.scene.name for speed in speeds if not speed.pictures_agree()]
    if "glmark2" in options.parts:
        parts["glmark2"] = measure_glmark2(runner, instruction_sets[0]).markdown()
    if "footprint" in options.parts:
        parts["footprint"] = footprint.measure_footprint(runner).markdown()
    if "threads" in options.parts:
        chosen = [s for s in scenes if options.scenes or s.name in scaling.THREAD_SCENES]
        parts["threads"] = scaling.measure_threads(runner, chosen).markdown()
    if "growth" in options.parts:
        chosen = [s for s in scenes if options.scenes or s.name in scaling.GROWTH_SCENES]
        parts["growth"] = scaling.measure_growth(runner, chosen).markdown()
    if "compiling" in options.parts:
        parts["compiling"] = scaling.measure_compiling(runner).markdown()
    if "build" in options.parts:
        parts["build"] = footprint.measure_build().markdown()
    return parts, disagreeing


def main() -> int:
    options = parse_options()
    OUTPUT_DIR.mkdir(exist_ok=True)
    with private_display(scaling.LARGE_SIZE) as display:
        parts, disagreeing = measure(Runner(display, options.seconds, options.rounds), options)
    (OUTPUT_DIR / "results.md").write_text("\n".join(parts.values()))
    print(f"\nTables, chart and pictures are in {OUTPUT_DIR}")
    if disagreeing:
        raise SystemExit(f"the pictures disagree in: {', '.join(disagreeing)}")
    if options.publish:
        for name, markdown in parts.items():
            publish(ROOT / "docs/performance.md", name, markdown)
        if "speed" in options.parts:
            shutil.copy(CHART, ROOT / "docs")
    return 0


if __name__ == "__main__":
    sys.exit(main())
