"""The drivers that a program can be run on."""
from collections.abc import Mapping
from dataclasses import dataclass

from devtools.machine import BUILD, ROOT

# Mesa's drivers are out of reach, so they cannot stand in for ours.
WITHOUT_MESA = {"LIBGL_DRIVERS_PATH": "/nonexistent",
                "__EGL_VENDOR_LIBRARY_DIRS": "/nonexistent"}


@dataclass(frozen=True)
class Driver:
    name: str
    settings: Mapping[str, str]  # environment variables
    wrapper: tuple[str, ...] = ()  # the program that starts the one to run

    @property
    def launcher(self) -> tuple[str, ...]:
        """Goes in front of a program's command line, settings and all."""
        return ("env", *(f"{name}={value}" for name, value in self.settings.items()), *self.wrapper)


def stipplegl(**settings: str) -> Driver:
    return Driver("stipplegl", WITHOUT_MESA | settings, (str(BUILD / "stipplegl"),))


# Loaded as the system's GL is, with no program in between.
STIPPLEGL_ON_PATH = Driver("stipplegl",
                           WITHOUT_MESA | {"LD_LIBRARY_PATH": str(BUILD / "libraries")})

LLVMPIPE = Driver("llvmpipe", {"LIBGL_ALWAYS_SOFTWARE": "1", "GALLIUM_DRIVER": "llvmpipe"})

# Reports our version and extensions, so that programs take the same paths on both.
LLVMPIPE_AS_OURS = Driver("llvmpipe", {}, (str(ROOT / "scripts/reference/llvmpipe-as-ours"),))
