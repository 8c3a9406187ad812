"""Runs the benchmark binary and returns its figures."""
import json
import os
import subprocess
import time
from collections.abc import Sequence
from dataclasses import dataclass

from devtools.drivers import Driver
from devtools.machine import BUILD, ROOT
from devtools.tables import read_tsv

BINARY = BUILD / "bench/stipplegl-bench"
OUTPUT_DIR = BUILD / "bench-results"
INSTRUCTION_SETS = ["avx512", "avx2", "baseline"]


@dataclass(frozen=True)
class Scene:
    name: str
    table: str
    target: float
    block: int
    description: str


SCENES = [Scene(name, table, float(target), int(block), description)
          for name, table, target, block, description in read_tsv(ROOT / "bench/scenes.tsv")]


@dataclass(frozen=True)
class Figures:
    """What one process printed, and when it was started."""
    start_clock: float
    scene: str
    renderer: str
    version: str
    peak_mib: float
    median_ms: float = 0
    best_ms: float = 0
    frames: int = 0
    first_frame_clock: float = 0
    idle_cpu_ms: float = 0


@dataclass(frozen=True)
class Job:
    driver: Driver
    scene: str
    options: Sequence[str] = ()


@dataclass(frozen=True)
class Runner:
    display: str
    seconds: float
    rounds: int

    def run(self, job: Job) -> Figures:
        command = [*job.driver.wrapper, str(BINARY), "--seconds", str(self.seconds),
                   "--warm-up", str(self.seconds / 2), *job.options, job.scene]
        environment = {**os.environ, **job.driver.settings, "DISPLAY": self.display}
        start_clock = time.monotonic()
        done = subprocess.run(command, env=environment, stdout=subprocess.PIPE)
        if done.returncode != 0:
            raise SystemExit(f"status {done.returncode} from: {' '.join(command)}")
        figures = Figures(start_clock, **json.loads(done.stdout))
        if not figures.renderer.lower().startswith(job.driver.name):
            raise SystemExit(f"asked for {job.driver.name}, but {figures.renderer} drew")
        return figures

    def run_in_turn(self, jobs: Sequence[Job]) -> list[list[Figures]]:
        """Each job's rounds. Taking turns spreads a slow spell of the machine over all jobs."""
        rounds = [[self.run(job) for job in jobs] for _ in range(self.rounds)]
        return [list(of_one_job) for of_one_job in zip(*rounds)]

    def fastest(self, jobs: Sequence[Job]) -> list[Figures]:
        """Each job's round with the lowest median frame time: noise only ever adds time."""
        return [min(rounds, key=lambda figures: figures.median_ms)
                for rounds in self.run_in_turn(jobs)]


def marked(text: str, on_target: bool) -> str:
    return text + ("  " if on_target else " !")
