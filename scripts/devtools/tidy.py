"""Runs clang-tidy on the files named on standard input that the build compiles."""
import json
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from devtools.machine import BUILD, CORES, ROOT

DATABASE_DIR = BUILD / "tidy"


def write_database(wanted: set[Path]) -> list[Path]:
    """Keeps one command for each file: a kernel is compiled once for each instruction set."""
    commands = {Path(entry["directory"], entry["file"]).resolve(): entry
                for entry in json.loads((BUILD / "compile_commands.json").read_text())}
    files = sorted(wanted & commands.keys())
    for entry in commands.values():  # Clang refuses some of GCC's code generation flags
        entry["command"] = re.sub(r" -(f|mmem)\S+", "", entry["command"])
    DATABASE_DIR.mkdir(exist_ok=True)
    (DATABASE_DIR / "compile_commands.json").write_text(json.dumps([commands[f] for f in files]))
    return files


def is_clean(path: Path) -> bool:
    done = subprocess.run(["clang-tidy", "--quiet", "-p", DATABASE_DIR, path], text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    print(re.sub(r"^\d+ warnings? generated\.\n", "", done.stdout, flags=re.MULTILINE),
          end="", flush=True)
    return done.returncode == 0


def main() -> int:
    files = write_database({ROOT / name for name in sys.stdin.read().splitlines()})
    if not files:
        raise SystemExit("the build compiles none of the named files")
    with ThreadPoolExecutor(CORES) as pool:
        return 0 if all(list(pool.map(is_clean, files))) else 1


if __name__ == "__main__":
    sys.exit(main())
