"""A private X server. As a program, it runs a command on one."""
import argparse
import contextlib
import os
import subprocess
import sys
from collections.abc import Iterator, Sequence


@contextlib.contextmanager
def private_display(size: str = "1280x1024", depth: int = 24,
                    without: Sequence[str] = (), screen_folder: str = "") -> Iterator[str]:
    """Yields a value for DISPLAY. Programs that share a display cover each other's windows.

    `without` names extensions that the server is to lack. With `screen_folder`, it keeps its
    screen in the file Xvfb_screen0 there.
    """
    read_end, write_end = os.pipe()
    command = ["Xvfb", "-displayfd", str(write_end), "-screen", "0", f"{size}x{depth}",
               "-nolisten", "tcp", "-noreset"]
    for extension in without:
        command += ["-extension", extension]
    if screen_folder:
        command += ["-fbdir", screen_folder]
    # Xvfb links libGL, and Meson puts ours on the library path of a test that uses it.
    environment = {name: value for name, value in os.environ.items() if not name.startswith("LD_")}
    with subprocess.Popen(command, pass_fds=[write_end], stderr=subprocess.DEVNULL,
                          env=environment) as server:
        try:
            os.close(write_end)
            with os.fdopen(read_end) as announcement:
                number = announcement.readline().strip()
            if not number:
                raise SystemExit("Xvfb did not start")
            yield f":{number}"
        finally:
            server.terminate()


def main() -> int:
    parser = argparse.ArgumentParser(prog="xvfb", description="Runs a command on a private Xvfb.")
    parser.add_argument("--depth", type=int, default=24)
    parser.add_argument("--without", action="append", default=[], metavar="EXTENSION")
    parser.add_argument("command", nargs=argparse.REMAINDER)
    options = parser.parse_args()
    with private_display(depth=options.depth, without=options.without) as display:
        status = subprocess.call(options.command, env={**os.environ, "DISPLAY": display})
    return status if status >= 0 else 128 - status  # as a shell reports a signal


if __name__ == "__main__":
    sys.exit(main())
