"""Private X servers, and running programs where no other GL driver can answer.

As a command, `harness.py "XVFB ARGUMENTS" PROGRAM...` runs a program on such a server.
"""
import contextlib
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]


@contextlib.contextmanager
def x_server(arguments="-screen 0 1024x768x24"):
    read, write = os.pipe()
    command = ["Xvfb", "-displayfd", str(write), "-nolisten", "tcp", "-noreset", *arguments.split()]
    # Xvfb links libGL, and Meson puts ours on the library path of a test that uses it.
    environment = {name: value for name, value in os.environ.items() if not name.startswith("LD_")}
    with subprocess.Popen(command, pass_fds=[write], stderr=subprocess.DEVNULL,
                          env=environment) as server:
        try:
            os.close(write)
            with os.fdopen(read) as answer:
                number = answer.readline().strip()
            if not number:
                raise RuntimeError("Xvfb did not start")
            yield ":" + number
        finally:
            server.terminate()


class DriverTest(unittest.TestCase):
    """Has a server and a scratch folder, and knows the build that STIPPLEGL_BUILD names."""

    @classmethod
    def setUpClass(cls):
        cls.build = Path(os.environ["STIPPLEGL_BUILD"])
        cls.launcher = cls.build / "stipplegl"
        cls.environment = {name: value for name, value in os.environ.items()
                           if not name.startswith(("LD_", "STIPPLEGL_", "WAYLAND_", "GIT_"))}
        cls.environment["DISPLAY"] = cls.enterClassContext(x_server())
        cls.environment["LIBGL_DRIVERS_PATH"] = "/nonexistent"

    def setUp(self):
        self.scratch = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def route(self, name):
        return self.build / "tests" / "winsys" / f"route-{name}"

    def start(self, *command, **variables):
        """A variable set to None is removed."""
        environment = {name: str(value) for name, value in (self.environment | variables).items()
                       if value is not None}
        process = subprocess.Popen([str(word) for word in command], env=environment, text=True,
                                   cwd=self.scratch, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        self.enterContext(process)
        self.addCleanup(process.kill)
        return process

    def run_program(self, *command, **variables):
        process = self.start(*command, **variables)
        output, errors = process.communicate()
        return subprocess.CompletedProcess(command, process.returncode, output, errors)

    def succeed(self, *command, **variables):
        done = self.run_program(*command, **variables)
        self.assertEqual(done.returncode, 0, f"{command}\n{done.stdout}{done.stderr}")
        return done

    def assert_draws(self, *command, **variables):
        """The program checks its own pixels, and prints the renderer of each context."""
        done = self.succeed(*command, **variables)
        self.assertRegex(done.stdout, r"\A(StippleGL.*\n)+\Z")
        self.assertNotIn("StippleGL", done.stderr)


if __name__ == "__main__":
    with x_server(sys.argv[1]) as display:
        status = subprocess.call(sys.argv[2:], env=dict(os.environ, DISPLAY=display))
    sys.exit(status if status >= 0 else 128 - status)
