"""How this driver's frame time changes with threads, primitives and pixels."""
from concurrent.futures import ThreadPoolExecutor
from statistics import median

from devtools import drivers
from devtools.bench.runner import Job, Runner, Scene, marked
from devtools.tables import Table

THREAD_SCENES = ["fill-bilinear", "fill-trilinear-fog", "mesh-list", "mesh-vbo",
                 "shader-phong-mesh", "shader-phong-layers", "shader-ray-march"]
GROWTH_SCENES = ["thin-stipple", "small-triangles", "mesh-list", "mesh-vbo", "state-changes",
                 "fill-shaded", "fill-trilinear-fog", "draw-read-pixels", "shader-phong-mesh",
                 "shader-small-draws"]
TWO_THREAD_TARGET = 1.7
PRIMITIVE_FACTOR = 10
LARGE_SIZE = "3840x2160"
PIXEL_FACTOR = 3840 * 2160 / (1024 * 768)
# A step of the scale adds 400 bytes. The longest shader of the real programs has 20 KB.
SHADER_SCALES = {"Phong lighting": 1, "20 KB": 50, "200 KB": 500}
LABEL_WIDTH = 20


def slower_of_two_at_once(runner: Runner, job: Job) -> float:
    with ThreadPoolExecutor(2) as pool:
        return max(figures.median_ms for figures in pool.map(runner.run, [job, job]))


def measure_threads(runner: Runner, scenes: list[Scene]) -> Table:
    """Two processors of a virtual machine may share a core, and which do can change at any time.
    So each round gives a gain of its own, beside that of two processes that share nothing."""
    table = Table(["Scene", "One thread, ms", "Two threads, ms", "Gain", "Target", "Two processes"],
                  LABEL_WIDTH)
    for scene in scenes:
        single, double = (Job(drivers.stipplegl(STIPPLEGL_THREADS=count), scene.name)
                          for count in "12")
        rounds = [(runner.run(single).median_ms, runner.run(double).median_ms,
                   slower_of_two_at_once(runner, single)) for _ in range(3 * runner.rounds)]
        one_ms, two_ms, _ = map(median, zip(*rounds))
        gain = median(one / two for one, two, _ in rounds)
        unshared_gain = median(2 * one / at_once for one, _, at_once in rounds)
        target = TWO_THREAD_TARGET if scene.name in THREAD_SCENES else 0
        table.add([scene.name, f"{one_ms:.2f}", f"{two_ms:.2f}",
                   marked(f"{gain:.2f}x", gain >= target), f"{target}x" if target else "",
                   f"{unshared_gain:.2f}x"])
    return table


def measure_growth(runner: Runner, scenes: list[Scene]) -> Table:
    more = f"{PRIMITIVE_FACTOR}x primitives"
    table = Table(["Scene", "Time, ms", f"Time, {more}",
                   f"Time, {LARGE_SIZE} ({PIXEL_FACTOR:.1f}x pixels)", "Peak MiB", f"MiB, {more}"],
                  LABEL_WIDTH)
    variants: list[list[str]] = [[], ["--scale", str(PRIMITIVE_FACTOR)], ["--size", LARGE_SIZE]]
    for scene in scenes:
        plain, heavy, large = runner.fastest([Job(drivers.stipplegl(), scene.name, options)
                                              for options in variants])
        heavy_cost = heavy.median_ms / plain.median_ms
        large_cost = large.median_ms / plain.median_ms
        table.add([scene.name, f"{plain.median_ms:.2f}",
                   marked(f"{heavy_cost:.1f}x", heavy_cost <= PRIMITIVE_FACTOR),
                   marked(f"{large_cost:.1f}x", large_cost <= PIXEL_FACTOR),
                   f"{plain.peak_mib:.0f}", f"{heavy.peak_mib:.0f}"])
    return table


def measure_compiling(runner: Runner) -> Table:
    table = Table(["Shader", "Time, ms", "Peak MiB"], LABEL_WIDTH)
    jobs = [Job(drivers.stipplegl(), "shader-compile", ["--scale", str(scale)])
            for scale in SHADER_SCALES.values()]
    for name, figures in zip(SHADER_SCALES, runner.fastest(jobs)):
        table.add([name, f"{figures.median_ms:.2f}", f"{figures.peak_mib:.1f}"])
    return table
