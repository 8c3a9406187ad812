"""The drivers that a program can be run on."""
from dataclasses import dataclass

from devtools.machine import BUILD, ROOT


@dataclass(frozen=True)
class Driver:
    name: str
    launcher: tuple[str, ...]  # goes in front of a program's command line


def stipplegl(*settings: str) -> Driver:
    """Settings are NAME=VALUE. Mesa's drivers are out of reach, so they cannot stand in."""
    return Driver("stipplegl",
                  ("env", "LIBGL_DRIVERS_PATH=/nonexistent", *settings, str(BUILD / "stipplegl")))


LLVMPIPE = Driver("llvmpipe", ("env", "LIBGL_ALWAYS_SOFTWARE=1", "GALLIUM_DRIVER=llvmpipe"))

# Reports our version and extensions, so that programs take the same paths on both.
LLVMPIPE_AS_1_5 = Driver("llvmpipe", (str(ROOT / "scripts/reference/llvmpipe-as-1.5"),))
