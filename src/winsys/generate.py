"""Writes the table of window-system entry points, and the GLX functions that we lack.

The functions that exist are read from the sources, so each is named only where it is defined.
"""
import argparse
import re
from pathlib import Path
from xml.etree import ElementTree

DEFINITION = re.compile(r"^SGL_EXPORT\s[^(;]*?(\w+)\(|^SGL_ALIAS\((\w+),", re.MULTILINE)

# The system's libGL exports these too, though the registry does not list them.
UNREGISTERED = {
    "glXAllocateMemoryNV": "void *",
    "glXFreeMemoryNV": "void",
    "glXGetDriverConfig": "const char *",
    "glXGetRefreshRateSGI": "int",
    "glXGetScreenDriver": "const char *",
}
GLX_NO_EXTENSION = 3


def defined_names(sources: list[Path]) -> set[str]:
    return {function or alias for source in sources
            for function, alias in DEFINITION.findall(source.read_text())}


def glx_return_types(registry: Path) -> dict[str, str]:
    types = dict(UNREGISTERED)
    for proto in ElementTree.parse(registry).iterfind("commands/command/proto"):
        name = proto.findtext("name", "")
        types[name] = "".join(proto.itertext()).removesuffix(name).strip()
    return types


def missing_function(name: str, return_type: str) -> str:
    """A plain int is an error code. For any other type zero is the failure, and 64 bits hold it."""
    return f"""SGL_EXPORT uint64_t {name}(void)
{{
    static atomic_flag reported = ATOMIC_FLAG_INIT;
    sgl_report_missing_function("{name}", &reported);
    return {GLX_NO_EXTENSION if return_type == "int" else 0};
}}"""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--glx-registry", type=Path, help="glx.xml, if GLX is built")
    parser.add_argument("output", type=Path)
    parser.add_argument("sources", type=Path, nargs="+")
    args = parser.parse_args()

    defined = defined_names(args.sources)
    glx = glx_return_types(args.glx_registry) if args.glx_registry else {}
    names = sorted(defined | set(glx))
    lines = ["/* Written by src/winsys/generate.py. */", '#include "winsys/procs.h"']
    lines += [f"SGL_EXPORT void {name}(void);" if name in defined
              else missing_function(name, glx[name]) for name in names]
    lines += ["const sgl_named_proc sgl_winsys_procs[] = {"]
    lines += [f'    {{"{name}", (sgl_proc){name}}},' for name in names]
    lines += ["};", "const size_t sgl_winsys_proc_count = SGL_COUNT(sgl_winsys_procs);", ""]
    args.output.write_text("\n".join(lines))


if __name__ == "__main__":
    main()
