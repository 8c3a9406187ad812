"""How this driver's frame time changes with threads, primitives and pixels."""
from devtools import drivers
from devtools.bench.runner import Job, Runner, Scene, marked
from devtools.tables import Table

THREAD_SCENES = ["fill-bilinear", "fill-trilinear-fog", "mesh-list", "mesh-vbo"]
TWO_THREAD_TARGET = 1.7
PRIMITIVE_FACTOR = 10
LARGE_SIZE = "3840x2160"
PIXEL_FACTOR = 3840 * 2160 / (1024 * 768)
LABEL_WIDTH = 20


def measure_threads(runner: Runner, scenes: list[Scene]) -> Table:
    table = Table(["Scene", "One thread, ms", "Two threads, ms", "Gain", "Target"], LABEL_WIDTH)
    for scene in scenes:
        one, two = runner.fastest([Job(drivers.stipplegl(f"STIPPLEGL_THREADS={count}"), scene.name)
                                   for count in (1, 2)])
        gain = one.median_ms / two.median_ms
        target = TWO_THREAD_TARGET if scene.name in THREAD_SCENES else 0
        table.add([scene.name, f"{one.median_ms:.2f}", f"{two.median_ms:.2f}",
                   marked(f"{gain:.2f}x", gain >= target), f"{target}x" if target else ""])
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
