"""Checks that the includes under a source folder point only down the driver's layers."""
import re
import sys
from collections.abc import Iterator
from pathlib import Path

LAYERS = ["winsys", "dispatch", "state", "vertex", "raster", "pixel", "util"]
# Window systems see a context and a drawable only from outside.
STATE_FOR_WINSYS = ["state/framebuffer/drawable.h", "state/framebuffer/image_source.h", "state/core/lifecycle.h"]
INCLUDE = re.compile(r'\s*#\s*include\s*["<]([^">]+)[">]')


def find_faults(path: Path, layer: str) -> Iterator[str]:
    if layer not in LAYERS:
        yield f"{path}: is in none of the layers {', '.join(LAYERS)}"
        return
    above = LAYERS[:LAYERS.index(layer)]
    for number, line in enumerate(path.read_text().splitlines(), 1):
        if include := INCLUDE.match(line):
            parts = Path(include[1]).parts
            if ".." in parts:
                yield f'{path}:{number}: write {include[1]} as "layer/file.h"'
            elif parts[0] in above:
                yield f"{path}:{number}: {layer} includes {include[1]}, which is above it"
            elif (layer, parts[0]) == ("winsys", "state") and include[1] not in STATE_FOR_WINSYS:
                yield f"{path}:{number}: winsys may use only {', '.join(STATE_FOR_WINSYS)} of state"


def main(source: Path) -> int:
    files = sorted(source.rglob("*.[ch]"))
    if not files:
        raise SystemExit(f"no C files under {source}")
    faults = [fault for path in files
              for fault in find_faults(path, path.relative_to(source).parts[0])]
    for fault in faults:
        print(fault)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
