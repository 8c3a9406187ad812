"""Draws the speed ratios as a bar chart."""
from pathlib import Path

import matplotlib
from matplotlib.figure import Figure

from devtools.bench.speed import Speed

BAR_COLORS = {"avx512": "#1b5e9e", "avx2": "#5aa5dc", "baseline": "#b5cfe3"}
GROUP_HEIGHT = 0.8


def draw_chart(speeds: list[Speed], instruction_sets: list[str], path: Path) -> None:
    # Text stays text and ids stay fixed, so that the file is small and its diffs are too.
    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "bench", "font.size": 9})
    figure = Figure(figsize=(9, 1 + len(speeds) * (0.16 + 0.1 * len(instruction_sets))))
    axes = figure.subplots()
    rows = range(len(speeds))
    height = GROUP_HEIGHT / len(instruction_sets)
    for index, simd in enumerate(instruction_sets):
        centres = [row - GROUP_HEIGHT / 2 + (index + 0.5) * height for row in rows]
        ratios = [speed.ratio(simd) for speed in speeds]
        bars = axes.barh(centres, [ratio - 1 for ratio in ratios], height, left=1,
                         color=BAR_COLORS[simd], label=simd)
        axes.bar_label(bars, [f"{ratio:.1f}" for ratio in ratios], padding=2, fontsize=7)
    axes.set_xscale("log")
    axes.xaxis.set_major_formatter("{x:g}")
    axes.axvline(1, color="#444444", linewidth=1, linestyle="--", label="llvmpipe")
    axes.set_yticks(rows, [speed.scene.description for speed in speeds])
    axes.set_ylim(len(speeds) - 0.5, -0.5)
    axes.set_xlabel("Frames per second, as a multiple of llvmpipe's")
    axes.spines[["top", "right"]].set_visible(False)
    axes.legend(loc="lower right", frameon=False)
    figure.savefig(path, bbox_inches="tight", metadata={"Date": None})
