"""Runs a program on a display and in a HOME of its own, without sound, and as root, offline."""
import contextlib
import functools
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from PIL import Image, ImageGrab

from devtools import pictures
from devtools.drivers import Driver
from devtools.machine import ROOT
from devtools.xvfb import private_display

PROGRAMS_DIR = ROOT / "tests/programs"
SCREENSAVER_DIR = Path("/usr/libexec/xscreensaver")
SCREEN_WIDTH, SCREEN_HEIGHT = 1280, 1024
NOBODY = 65534
GRACE_SECONDS = 1.5


def end_process_group(leader: "subprocess.Popen[bytes]") -> None:
    """Gently first, since apitrace writes out its buffer on SIGTERM."""
    deadline = time.monotonic() + GRACE_SECONDS
    with contextlib.suppress(ProcessLookupError):  # raised once the whole group has gone
        os.killpg(leader.pid, signal.SIGTERM)
        while time.monotonic() < deadline:
            time.sleep(0.05)
            leader.poll()
            os.killpg(leader.pid, 0)
        os.killpg(leader.pid, signal.SIGKILL)
    leader.wait()


@functools.cache
def can_go_offline() -> bool:
    """Even root may lack the right, as in most containers."""
    allowed = subprocess.call(["unshare", "-n", "true"], stderr=subprocess.DEVNULL) == 0
    if not allowed and os.geteuid() == 0:
        print("unshare -n is refused, so the programs run as root, with the network",
              file=sys.stderr)
    return allowed


@dataclass(frozen=True)
class Sandbox:
    home: Path
    screen_file: Path
    environment: dict[str, str]

    @contextlib.contextmanager
    def start(self, command: Sequence[str], log: Path) -> Iterator["subprocess.Popen[bytes]"]:
        """Afterwards the process and its children are ended."""
        with log.open("wb") as output:
            process = subprocess.Popen(command, env=self.environment, cwd=self.home, stdout=output,
                                       stderr=output, stdin=subprocess.DEVNULL,
                                       start_new_session=True)
        try:
            yield process
        finally:
            end_process_group(process)

    def shell_on(self, driver: Driver, line: str, tracer: Sequence[str] = ()) -> list[str]:
        """The command that runs a shell line on a driver."""
        return [*driver.launcher, *self._unprivileged(), *tracer, "/bin/sh", "-c", line]

    def inspect(self, process: "subprocess.Popen[bytes]") -> tuple[str, Image.Image]:
        """How the program fares ("draws", "blank" or "ended"), and the screen."""
        screen = ImageGrab.grab(xdisplay=self.environment["DISPLAY"])
        if process.poll() is not None:
            return "ended", screen
        return "blank" if pictures.is_blank(screen) else "draws", screen

    def _unprivileged(self) -> list[str]:
        if not can_go_offline():
            return []
        for folder in (self.home, self.home / "cache"):
            os.chown(folder, NOBODY, NOBODY)
        return ["unshare", "-n", "-S", str(NOBODY), "-G", str(NOBODY)]


@contextlib.contextmanager
def open_sandbox(screen_size: str = f"{SCREEN_WIDTH}x{SCREEN_HEIGHT}",
                 has_glx: bool = True) -> Iterator[Sandbox]:
    with (tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as home,
          tempfile.TemporaryDirectory(dir="/dev/shm") as screen_folder,
          private_display(screen_size, without=[] if has_glx else ["GLX"],
                          screen_folder=screen_folder) as display):
        shutil.copytree(PROGRAMS_DIR / "data", f"{home}/data")
        os.mkdir(f"{home}/cache")  # before llvmpipe's wrapper makes it as root
        settings = {name: value for name, value in os.environ.items()
                    if name.startswith("STIPPLEGL_")}
        if not has_glx:  # Qt WebEngine, in FreeCAD's start page, would ask EGL for OpenGL ES
            settings["QTWEBENGINE_CHROMIUM_FLAGS"] = "--disable-gpu"
        yield Sandbox(Path(home), Path(screen_folder, "Xvfb_screen0"), settings | {
            "DISPLAY": display, "HOME": home, "TMPDIR": home, "XDG_RUNTIME_DIR": home,
            "XDG_CACHE_HOME": f"{home}/cache", "DATA": f"{home}/data",
            "PATH": f"/usr/bin:/bin:/usr/games:{SCREENSAVER_DIR}",
            "LC_ALL": "C.UTF-8", "USER": "player", "LOGNAME": "player",
            "SDL_AUDIODRIVER": "dummy", "ALSOFT_DRIVERS": "null",
            "NO_AT_BRIDGE": "1", "DBUS_SESSION_BUS_ADDRESS": "disabled:",
        })
