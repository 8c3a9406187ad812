"""A private X server. As a program: xvfb COMMAND [ARG...] runs COMMAND on one."""
import contextlib
import os
import subprocess
import sys
from collections.abc import Iterator


@contextlib.contextmanager
def private_display(size: str = "1280x1024") -> Iterator[str]:
    """Yields a value for DISPLAY. Programs that share a display cover each other's windows."""
    read_end, write_end = os.pipe()
    command = ["Xvfb", "-displayfd", str(write_end), "-screen", "0", f"{size}x24",
               "-nolisten", "tcp", "-noreset"]
    with subprocess.Popen(command, pass_fds=[write_end], stderr=subprocess.DEVNULL) as server:
        try:
            os.close(write_end)
            with os.fdopen(read_end) as announcement:
                number = announcement.readline().strip()
            if not number:
                raise SystemExit("Xvfb did not start")
            yield f":{number}"
        finally:
            server.terminate()


if __name__ == "__main__":
    with private_display() as display:
        sys.exit(subprocess.call(sys.argv[1:], env={**os.environ, "DISPLAY": display}))
