"""Frame times beside llvmpipe's, with the two drivers' pictures checked against each other."""
from dataclasses import dataclass
from statistics import geometric_mean

from devtools import drivers, pictures
from devtools.bench.runner import OUTPUT_DIR, SCENES, Job, Runner, Scene, marked
from devtools.tables import Table

MEAN_TARGETS = {"fixed": 6.0, "corners": 0.0, "shaders": 5.0}  # for each table
TARGET_SHARES = {"avx512": 1.0, "avx2": 2 / 3, "baseline": 0.0}


@dataclass(frozen=True)
class Speed:
    scene: Scene
    llvmpipe_ms: float
    our_ms: dict[str, float]  # by instruction set
    differing_percent: float

    def ratio(self, simd: str) -> float:
        return self.llvmpipe_ms / self.our_ms[simd]

    def pictures_agree(self) -> bool:
        return self.differing_percent <= pictures.MAX_DIFFERING_PERCENT


def measure_scene(runner: Runner, scene: Scene, instruction_sets: list[str]) -> Speed:
    sides = {"llvmpipe": drivers.LLVMPIPE}
    sides |= {simd: drivers.stipplegl(STIPPLEGL_SIMD=simd) for simd in instruction_sets}
    dumps = [OUTPUT_DIR / f"{side}.ppm" for side in sides]
    theirs, *ours = runner.fastest([Job(driver, scene.name, ["--dump", str(dump)])
                                    for driver, dump in zip(sides.values(), dumps)])

    their_picture, *our_pictures = map(pictures.load, dumps)
    for dump in dumps:
        dump.unlink()
    pictures.save_side_by_side(our_pictures[0], their_picture, OUTPUT_DIR / f"{scene.name}.png")
    differing = max(100.0 if pictures.is_blank(picture)
                    else pictures.differing_percent(picture, their_picture, scene.block)
                    for picture in our_pictures)
    our_ms = {simd: figures.median_ms for simd, figures in zip(instruction_sets, ours)}
    return Speed(scene, theirs.median_ms, our_ms, differing)


def ratio_cell(ratio: float, target: float, simd: str) -> str:
    return marked(f"{ratio:.1f}x", ratio >= target * TARGET_SHARES[simd])


def measure_speed(runner: Runner, scenes: list[Scene],
                  instruction_sets: list[str]) -> tuple[Table, list[Speed]]:
    """The scenes are of one table."""
    our_headings = [text for simd in instruction_sets for text in (f"{simd} ms", "Ratio")]
    table = Table(["Scene", "llvmpipe ms", *our_headings, "Target", "Differing"],
                  max(len(scene.description) for scene in SCENES))
    speeds = []
    for scene in scenes:
        speed = measure_scene(runner, scene, instruction_sets)
        speeds.append(speed)
        cells = [scene.description, f"{speed.llvmpipe_ms:.1f}"]
        for simd in instruction_sets:
            cells += [f"{speed.our_ms[simd]:.2f}",
                      ratio_cell(speed.ratio(simd), scene.target, simd)]
        table.add([*cells, f"{scene.target:g}x",
                   marked(f"{speed.differing_percent:.2f}%", speed.pictures_agree())])

    is_whole = scenes == [scene for scene in SCENES if scene.table == scenes[0].table]
    target = MEAN_TARGETS[scenes[0].table] if is_whole else 0
    cells = ["Geometric mean", ""]
    for simd in instruction_sets:
        cells += ["", ratio_cell(geometric_mean(s.ratio(simd) for s in speeds), target, simd)]
    table.add([*cells, f"{target:g}x" if target else "", ""])
    return table, speeds
