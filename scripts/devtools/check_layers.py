"""Checks that the includes under a source folder point only down the driver's layers."""
import re
import sys
from collections.abc import Iterator
from pathlib import Path

LAYERS = ["winsys", "dispatch", "state", "compiler", "vertex", "queue", "raster", "shader",
          "texture", "pixel", "util"]
STATE_TOPICS = ["core", "draw", "fixed", "framebuffer", "list", "pixels", "program", "texture"]
# From the top. The files directly in compiler/ are its interface, which any part may use.
COMPILER_PARTS = ["link", "arb", "glsl", "front", "codegen", "passes", "ir"]
# Window systems see a context and a drawable only from outside.
STATE_FOR_WINSYS = ["state/core/lifecycle.h", "state/framebuffer/drawable.h",
                    "state/framebuffer/image_source.h"]
INCLUDE = re.compile(r'\s*#\s*include\s*["<]([^">]+)[">]')


def is_above(order: list[str], included: str, own: str) -> bool:
    return included in order and own in order and order.index(included) < order.index(own)


def objection(own: Path, included: Path) -> str:
    """Why a file may not include another, or nothing. Both paths are relative to the source."""
    layer, other = own.parts[0], included.parts[0]
    if ".." in included.parts:
        return 'write it as "layer/file.h"'
    if other not in LAYERS:
        return ""
    if is_above(LAYERS, other, layer):
        return f"it is above {layer}"
    if "kernel" in included.parts and "kernel" not in own.parts:
        return "only kernels are compiled for each instruction set"
    if (layer, other) == ("winsys", "state") and str(included) not in STATE_FOR_WINSYS:
        return f"winsys may use only {', '.join(STATE_FOR_WINSYS)} of state"
    if other == "compiler" and layer not in ("state", "compiler"):
        return "only state calls the compiler"
    if (layer, other) == ("state", "compiler") and included.parts[1] in COMPILER_PARTS:
        return "state uses only the headers directly in compiler/"
    if layer == other == "compiler" and is_above(COMPILER_PARTS, included.parts[1], own.parts[1]):
        return f"it is above compiler/{own.parts[1]}"
    if (own.match("state/core/*.h") and other == "state" and included.parts[1] != "core"
            and str(included) not in STATE_FOR_WINSYS):
        return "every topic includes the core's headers, so they include no topic's"
    return ""


def find_faults(source: Path, path: Path) -> Iterator[str]:
    own = path.relative_to(source)
    if own.parts[0] not in LAYERS:
        yield f"{path}: is in none of the layers {', '.join(LAYERS)}"
    elif own.parts[0] == "state" and own.parts[1] not in STATE_TOPICS:
        yield f"{path}: is in none of the topics {', '.join(STATE_TOPICS)}"
    elif own.parts[0] == "compiler" and len(own.parts) > 2 and own.parts[1] not in COMPILER_PARTS:
        yield f"{path}: is in none of the parts {', '.join(COMPILER_PARTS)}"
    for number, line in enumerate(path.read_text().splitlines(), 1):
        if (include := INCLUDE.match(line)) and (reason := objection(own, Path(include[1]))):
            yield f"{path}:{number}: may not include {include[1]}: {reason}"


def main(source: Path) -> int:
    files = sorted(source.rglob("*.[ch]"))
    if not files:
        raise SystemExit(f"no C files under {source}")
    faults = [fault for path in files for fault in find_faults(source, path)]
    for fault in faults:
        print(fault)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
