"""What is on record of the last release. Run as a program, it makes digests.tsv again:

    python3 tests/release/released.py build/tests/invariance/random-scenes

That builds the released commit, and draws today's scenes with its library.
"""
import configparser
import os
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
SOURCE = HERE.parents[1]
SEEDS = 450
CLEAN_ENVIRONMENT = {name: value for name, value in os.environ.items()
                     if not name.startswith(("LD_", "STIPPLEGL_"))}

interface = configparser.ConfigParser(interpolation=None, delimiters=[" ="])
interface.optionxform = str
interface.read(HERE / "interface.ini")


def rows(name):
    lines = (HERE / name).read_text().splitlines()
    return [line.split("\t") for line in lines if not line.startswith("#")]


def draw_digests(*command):
    """Each seed's hashes of colour, depth and stencil, and its count of samples."""
    output = subprocess.run([*command, "0", str(SEEDS)], env=CLEAN_ENVIRONMENT, text=True,
                            stdout=subprocess.PIPE, check=True).stdout
    return {seed: " ".join(rest[:4]) for seed, *rest in map(str.split, output.splitlines()[1:])}


def record(scenes):
    commit = interface["release"]["commit"]
    with tempfile.TemporaryDirectory() as tree:
        archive = subprocess.check_output(["git", "-C", SOURCE, "archive", commit])
        subprocess.run(["tar", "-x", "-C", tree], input=archive, check=True)
        for step in (["meson", "setup", "-Dtests=disabled", "-Dexamples=disabled",
                      "-Dbench=disabled", "build"], ["ninja", "-C", "build"]):
            subprocess.run(step, cwd=tree, check=True)
        digests = draw_digests(Path(tree, "build", "stipplegl"), scenes)
    (HERE / "digests.tsv").write_text(
        f"# Drawn by commit {commit}; see released.py. Never edit: add to corrections.tsv.\n" +
        "".join(f"{seed}\t{digest}\n" for seed, digest in digests.items()))


if __name__ == "__main__":
    record(sys.argv[1])
