"""Runs programs on a private X server, where no other GL driver can answer."""
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
sys.path.append(str(SOURCE / "scripts"))

from devtools.xvfb import private_display  # noqa: E402


class DriverTest(unittest.TestCase):
    """Has a server and a scratch folder, and knows the build that STIPPLEGL_BUILD names."""

    @classmethod
    def setUpClass(cls):
        cls.build = Path(os.environ["STIPPLEGL_BUILD"])
        cls.launcher = cls.build / "stipplegl"
        cls.environment = {name: value for name, value in os.environ.items()
                           if not name.startswith(("LD_", "STIPPLEGL_", "WAYLAND_", "GIT_"))}
        cls.environment["DISPLAY"] = cls.enterClassContext(private_display())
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
