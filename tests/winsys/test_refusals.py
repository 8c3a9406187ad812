"""A program that needs more than we offer gets one true line, and one that recovers gets none."""
import re
import unittest

from harness import DriverTest


def line_for(request, offer="OpenGL 2.1"):
    return f"StippleGL: the program asks for {request}, but this driver offers {offer}\n"


class Refusals(DriverTest):
    def our_lines(self, *arguments, flags=()):
        done = self.run_program(self.launcher, *flags, self.route("refused"), *arguments)
        self.assertNotIn("failed:", done.stdout)
        return re.findall(r"(?m)^StippleGL: .*\n", done.stderr)

    def test_the_most_modest_request_is_named_however_the_program_ends(self):
        for ending in ["fails", "succeeds", "dies"]:
            with self.subTest(ending):
                self.assertEqual(self.our_lines("3.3", ending), [line_for("OpenGL 3.3")])
        self.assertEqual(self.our_lines("3.3", "x-error"), [line_for("OpenGL 4.6")])

    def test_a_program_that_hangs_is_explained(self):
        process = self.start(self.launcher, self.route("refused"), "3.0", "hangs")
        self.assertEqual(process.stderr.readline(), line_for("OpenGL 3.0"))

    def test_other_apis_and_platforms_are_named(self):
        self.assertEqual(self.our_lines("es", "fails"), [line_for("OpenGL ES")])
        self.assertEqual(self.our_lines("wayland", "fails"),
                         [line_for("Wayland", "OpenGL 2.1 on X11 and off screen")])

    def test_the_line_names_the_version_that_was_chosen(self):
        self.assertEqual(self.our_lines("2.0", "fails", flags=["--gl", "1.5"]),
                         [line_for("OpenGL 2.0", "OpenGL 1.5")])

    def test_a_probe_is_silent(self):
        for request in ["3.3", "es", "wayland"]:
            for ending in ["recovers", "only-asks"]:
                with self.subTest(request=request, ending=ending):
                    done = self.succeed(self.launcher, self.route("refused"), request, ending)
                    self.assertNotIn("failed:", done.stdout)
                    self.assertNotIn("StippleGL: ", done.stderr)
        self.assertEqual(self.succeed(self.launcher, "glxinfo", "-B").stderr, "")

    def test_debugging_names_every_request(self):
        self.assertEqual(self.our_lines("3.3", "recovers", flags=["--debug"]),
                         [line_for("OpenGL 4.6"), line_for("OpenGL 3.3")])


if __name__ == "__main__":
    unittest.main()
