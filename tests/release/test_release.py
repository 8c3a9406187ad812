"""This build keeps the libraries, functions, flags, variables and pictures of the last release."""
import json
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

from released import CLEAN_ENVIRONMENT, HERE, SOURCE, draw_digests, interface, rows

BUILD = Path(os.environ["STIPPLEGL_BUILD"])
LAUNCHER = BUILD / "stipplegl"
DESCRIBE = BUILD / "tests" / "release" / "describe"


def run(*command, **variables):
    return subprocess.run(command, env=CLEAN_ENVIRONMENT | variables, capture_output=True,
                          text=True, check=True)


def exports(library):
    return set(run("nm", "-D", "--defined-only", "-j", BUILD / library).stdout.split())


def documented_corrections():
    page = (SOURCE / "docs" / "conformance.md").read_text()
    section = page.partition("\n## Corrections\n")[2].partition("\n## ")[0]
    return set(re.findall(r"^\| (.*?) \|", section, re.MULTILINE)[1:])


class Release(unittest.TestCase):
    def test_libraries_keep_their_sonames(self):
        for name, soname in interface["libraries"].items():
            self.assertIn(f"soname: [{soname}]", run("readelf", "-d", BUILD / name).stdout)

    def test_functions_are_still_exported(self):
        released = set((HERE / "exports.txt").read_text().split())
        self.assertEqual(released - exports("libGL.so.1"), set())
        self.assertLessEqual({"__glx_Main", "__egl_Main"}, exports("glvnd/libGLX_stipplegl.so.0"))

    def test_version_and_extensions_are_still_offered(self):
        version, extensions = run(DESCRIBE).stdout.splitlines()
        self.assertGreaterEqual(float(version.split()[0]), float(interface["gl"]["version"]))
        self.assertEqual(set(interface["gl"]["extensions"].split()) - set(extensions.split()),
                         set())

    def test_the_old_version_has_exactly_the_released_strings(self):
        version, extensions = run(LAUNCHER, "--gl", "1.5", DESCRIBE).stdout.splitlines()
        self.assertEqual(version, "1.5 StippleGL 0.1.0")
        self.assertEqual(extensions.split(" "), interface["gl"]["extensions"].split())

    def test_flags_set_their_variables(self):
        for flag, line in interface["flags"].items():
            self.assertIn(line, run(LAUNCHER, *flag.split(), "--", "env").stdout.splitlines())
        self.assertIn("Usage: stipplegl", run(LAUNCHER, "--help").stdout)
        self.assertRegex(run(LAUNCHER, "--version").stdout, r"\d+\.\d+")

    def test_headless_gives_a_display(self):
        show = ["sh", "-c", "echo $DISPLAY"]
        self.assertRegex(run(LAUNCHER, "--headless", *show, DISPLAY="").stdout, r":\d+")
        self.assertRegex(run(LAUNCHER, *show, DISPLAY="", STIPPLEGL_HEADLESS="1").stdout, r":\d+")

    def test_variables_are_read_and_take_their_values(self):
        for name, values in interface["variables"].items():
            self.assertIn(f"ignoring {name}", run(DESCRIBE, **{name: "?"}).stderr)
            for value in values.split():
                self.assertNotIn("ignoring", run(DESCRIBE, **{name: value}).stderr)

    def test_the_screenshot_variable_saves_a_picture(self):
        with tempfile.TemporaryDirectory() as folder:
            picture = Path(folder, "100%d.png")
            run(DESCRIBE, STIPPLEGL_SCREENSHOT=str(picture))
            self.assertEqual(picture.read_bytes()[1:4], b"PNG")

    def test_build_options_keep_their_choices(self):
        listed = json.loads((BUILD / "meson-info" / "intro-buildoptions.json").read_text())
        choices = {option["name"]: option.get("choices", []) for option in listed}
        for name, released in interface["build options"].items():
            self.assertLessEqual(set(released.split()), set(choices[name]))

    def test_scenes_are_drawn_bit_for_bit_as_released(self):
        wanted = dict(rows("digests.tsv"))
        wanted |= {seed: digest for seed, digest, _ in rows("corrections.tsv")}
        drawn = draw_digests(BUILD / "tests" / "invariance" / "random-scenes")
        self.assertEqual(drawn.keys(), wanted.keys())
        differing = [f"{seed}\t{drawn[seed]}" for seed in wanted if drawn[seed] != wanted[seed]]
        self.assertFalse(differing, f"{len(differing)} seeds differ:\n" + "\n".join(differing))

    def test_users_are_told_of_each_correction(self):
        topics = {topic for _, _, topic in rows("corrections.tsv")}
        self.assertEqual(topics - documented_corrections(), set())


if __name__ == "__main__":
    unittest.main()
