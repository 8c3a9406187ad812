"""What --debug, --lenient and --dump-shaders do for the person who runs a program."""
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

LAUNCHER, LINK_FILES = (Path(argument).resolve() for argument in sys.argv[1:])
FILES = {
    "good.vert": "void main() { gl_Position = ftransform(); }\n",
    "good.frag": "uniform vec4 tint;\nvoid main() { gl_FragColor = tint * gl_FragCoord; }\n",
    "broken.frag": "void main()\n{\n    gl_FragColor = missing;\n}\n",
    "sloppy.frag": "void main() { float one = 1; gl_FragColor = vec4(one); }\n",
    "good.vp": "!!ARBvp1.0\nMOV result.position, vertex.position;\nEND\n",
    "broken.vp": "!!ARBvp1.0\nMOV result.position, missing;\nEND\n",
}


class Diagnostics(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        for name, text in FILES.items():
            (self.folder / name).write_text(text)

    def link(self, flags, *files, succeeds):
        done = subprocess.run([LAUNCHER, *flags, LINK_FILES, *files], cwd=self.folder, text=True,
                              capture_output=True)
        self.assertEqual(done.returncode, 0 if succeeds else 1, done.stdout + done.stderr)
        return done

    def dumped(self, pattern):
        [path] = (self.folder / "dumps").glob(pattern)
        return path.read_text()

    def test_an_error_goes_to_the_log_alone(self):
        done = self.link([], "broken.frag", succeeds=False)
        self.assertRegex(done.stdout, r"^0:3\(20\): error: .*missing")
        self.assertEqual(done.stderr, "")

    def test_debug_puts_a_caret_under_the_fault(self):
        for name in "broken.frag", "broken.vp":
            lines = self.link(["--debug"], name, succeeds=False).stderr.splitlines()
            caret = next(number for number, line in enumerate(lines) if line.endswith("^"))
            self.assertEqual(lines[caret - 1][len(lines[caret]) - 1:], "missing;")

    def test_a_slip_names_the_flag_that_accepts_it(self):
        self.assertIn("--lenient", self.link([], "sloppy.frag", succeeds=False).stdout)
        self.assertIn("warning", self.link(["--lenient"], "sloppy.frag", succeeds=True).stdout)

    def test_programs_are_dumped_with_their_compiled_form(self):
        flags = ["--dump-shaders", "dumps"]
        self.link(flags, "good.vert", "good.frag", succeeds=True)
        for stage in "vert", "frag":
            self.assertEqual(self.dumped(f"*-program-*.{stage}"), FILES[f"good.{stage}"])
        self.assertIn("mul", self.dumped("*.frag.txt"))
        self.link(flags, "good.vp", succeeds=True)
        self.assertEqual(self.dumped("*.vp"), FILES["good.vp"])
        self.link(flags, "broken.frag", succeeds=False)
        self.assertEqual(self.dumped("*-failed-shader-*.frag"), FILES["broken.frag"])
        self.assertIn("missing", self.dumped("*-failed-shader-*.log"))

    def test_a_folder_that_cannot_be_made_costs_one_line(self):
        done = self.link(["env", "STIPPLEGL_DUMP_SHADERS=good.vp/below"], "good.frag",
                         succeeds=True)
        self.assertRegex(done.stderr, r"\AStippleGL: cannot write .*\n\Z")


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
