"""Starts every GL screen saver on this driver and on llvmpipe, to find those that only we fail."""
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from PIL import Image

from devtools import drivers, pictures
from devtools.machine import CORES
from devtools.programs.sandbox import SCREENSAVER_DIR, open_sandbox
from devtools.tables import Table

SCREEN = "640x480"
XSCREENSAVER_OPTIONS = f"-geometry {SCREEN}+0+0"
OPTIONS_BY_PACKAGE = {
    "xscreensaver-gl": XSCREENSAVER_OPTIONS,
    "xscreensaver-gl-extra": XSCREENSAVER_OPTIONS,
    "rss-glx": "--vsync 0",  # setting a swap interval is a fatal X error on llvmpipe
}
LEFT_OUT = ("xscreensaver-", "mapscroller")  # helpers, and one that downloads maps
MIN_SECONDS = 2
MAX_SECONDS = 15  # some fade in slowly


def find_screensavers() -> dict[str, str]:
    """The command line of each, by name."""
    commands = {}
    for package, options in OPTIONS_BY_PACKAGE.items():
        for path in map(Path, subprocess.check_output(["dpkg", "-L", package], text=True).split()):
            if path.parent == SCREENSAVER_DIR and not path.name.startswith(LEFT_OUT):
                commands[path.name] = f"{path} {options}"
    commands["sonar"] += " -ping simulation"  # by default it pings the local network
    return dict(sorted(commands.items()))


def watch(command: str, driver: drivers.Driver, log: Path) -> tuple[str, Image.Image]:
    """Inspects the program until it draws, ends or runs out of time."""
    with (open_sandbox(SCREEN) as sandbox,
          sandbox.start(sandbox.shell_on(driver, command), log) as process):
        deadline = time.monotonic() + MAX_SECONDS
        time.sleep(MIN_SECONDS)
        while True:
            state, screen = sandbox.inspect(process)
            if state != "blank" or time.monotonic() > deadline:
                return state, screen
            time.sleep(0.5)


def sweep(names: list[str], only_ours: bool, output: Path) -> bool:
    """With `only_ours`, llvmpipe is asked only about those that do not draw for us."""
    commands = find_screensavers()
    if unknown := set(names) - commands.keys():
        raise SystemExit(f"no screen saver named {', '.join(unknown)}")
    output.mkdir(exist_ok=True)

    def try_both(name: str) -> tuple[str, str, str]:
        ours, our_screen = watch(commands[name], drivers.stipplegl(),
                                 output / f"{name}.stipplegl.log")
        if only_ours and ours == "draws":
            our_screen.save(output / f"{name}.png", compress_level=1)
            return name, ours, ""
        theirs, their_screen = watch(commands[name], drivers.LLVMPIPE_AS_OURS,
                                     output / f"{name}.llvmpipe.log")
        pictures.save_side_by_side(our_screen, their_screen, output / f"{name}.png")
        return name, ours, theirs

    table = Table(["Screen saver", "StippleGL", "llvmpipe"], 18)
    wanted, failed = [], []
    with ThreadPoolExecutor(CORES) as pool:
        for name, ours, theirs in pool.map(try_both, names or commands):
            table.add([name, ours, theirs])
            if "draws" in (ours, theirs):
                wanted.append(name)
                if ours != "draws":
                    failed.append(name)
    print(f"\n{len(wanted) - len(failed)} of the {len(wanted)} that draw at all draw on "
          f"StippleGL. Pictures (ours on the left) and logs are in {output}")
    if failed:
        print(f"Only on llvmpipe: {' '.join(failed)}")
    return bool(wanted) and not failed
