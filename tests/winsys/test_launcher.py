"""The launcher's command line, its handling of processes, and the help that its flags give."""
import os
import re
import signal
import subprocess
import time
import unittest

from harness import SOURCE, DriverTest

SAY_READY = ["sh", "-c", 'echo "$DISPLAY"; exec sleep 60']


def read_picture(path):
    """Returns rows of (red, green, blue), top first."""
    portable = subprocess.run(["pngtopnm", path], capture_output=True, check=True).stdout
    header = re.match(rb"P6\s(\d+)\s\d+\s255\s", portable)
    data, width = portable[header.end():], int(header[1])
    pixels = list(zip(data[0::3], data[1::3], data[2::3]))
    return [pixels[start:start + width] for start in range(0, len(pixels), width)]


class CommandLine(DriverTest):
    def test_help_manual_and_guide_name_every_option(self):
        help_text = self.succeed(self.launcher, "--help").stdout
        manual = (SOURCE / "tools/stipplegl.1").read_text().replace("\\-", "-")
        guide = (SOURCE / "docs/usage.md").read_text()
        names = set(re.findall(r"--[a-z-]+|STIPPLEGL_\w+", help_text))
        self.assertLessEqual({"--threads", "--simd", "--debug", "--stats", "--screenshot",
                              "--frame", "--headless", "--size", "--gl", "--lenient",
                              "--dump-shaders"}, names)
        for name in names:
            self.assertIn(name, manual)
            self.assertIn(name, guide)

    def test_version(self):
        self.assertRegex(self.succeed(self.launcher, "--version").stdout,
                         r"\Astipplegl \d+\.\d+\.\d+\n\Z")

    def test_a_bad_flag_or_value_is_named(self):
        for words, named in [
            (["--turbo", "true"], "--turbo"), (["--threads", "0", "true"], "'0'"),
            (["--threads=2x", "true"], "'2x'"), (["--threads", "257", "true"], "'257'"),
            (["--simd", "mmx", "true"], "'mmx'"), (["--debug=1", "true"], "--debug"),
            (["--frame", "9" * 30, "true"], "--frame"), (["--frame", "2", "true"], "--screenshot"),
            (["--screenshot", "no/such.png", "true"], "no/such.png"), (["--simd"], "--simd"),
            (["--frame", "3-2", "true"], "'3-2'"), (["--frame", "1-", "true"], "'1-'"),
            (["--screenshot", "a%s.png", "--frame", "1-2", "true"], "%d"),
            (["--size", "640x480", "true"], "--headless"), (["--size", "640", "true"], "'640'"),
            (["--size", "0x9", "true"], "'0x9'"), (["--size", "9x16385", "true"], "'9x16385'"),
            (["--gl", "3.3", "true"], "'3.3'"), (["--dump-shaders", "no/such", "true"], "no/such"),
            (["--screenshot", ".", "true"], "'.'"), ([], "no program"), (["--"], "no program"),
        ]:
            with self.subTest(words):
                done = self.run_program(self.launcher, *words)
                self.assertEqual(done.returncode, 125)
                self.assertRegex(done.stderr, rf"\Astipplegl: .*{re.escape(named)}.*\n\Z")

    def test_options_end_at_the_program(self):
        done = self.succeed(self.launcher, "--threads", "3", "--", "sh", "-c",
                            'echo "$STIPPLEGL_THREADS $1"', "sh", "--stats")
        self.assertEqual(done.stdout, "3 --stats\n")

    def test_the_callers_loader_settings_are_kept(self):
        done = self.succeed(self.launcher, "printenv", "LD_LIBRARY_PATH", "LD_PRELOAD",
                            LD_LIBRARY_PATH="/opt/mine", LD_PRELOAD="libm.so.6")
        self.assertRegex(done.stdout, r"\A/[^:]+:/opt/mine\nlibm\.so\.6:")


class Processes(DriverTest):
    MODES = [[], ["--headless"]]

    def test_status_is_passed_on(self):
        (self.scratch / "text").touch()
        for mode in self.MODES:
            for command, status in [(["sh", "-c", "exit 7"], 7), (["./text"], 126),
                                    (["./nothing"], 127), (["sh", "-c", "kill -USR1 $$"], -10)]:
                with self.subTest(mode=mode, command=command):
                    done = self.run_program(self.launcher, *mode, *command)
                    self.assertEqual(done.returncode, status)

    def test_signals_are_passed_on(self):
        script = 'trap "exit 9" TERM; echo ready; while :; do sleep 0.05; done'
        for mode in self.MODES:
            process = self.start(self.launcher, *mode, "sh", "-c", script)
            process.stdout.readline()
            process.terminate()
            self.assertEqual(process.wait(), 9)

    def test_the_private_server_ends_with_the_launcher(self):
        for number in [signal.SIGTERM, signal.SIGKILL]:
            process = self.start(self.launcher, "--headless", *SAY_READY, DISPLAY=None)
            self.assertRegex(process.stdout.readline(), r":\d+")
            with open(f"/proc/{process.pid}/task/{process.pid}/children") as listing:
                children = listing.read().split()
            self.assertEqual(len(children), 2)
            process.send_signal(number)
            self.assertEqual(process.wait(), -number)
            deadline = time.monotonic() + 10
            while any(os.path.exists(f"/proc/{child}/exe") for child in children):
                self.assertLess(time.monotonic(), deadline)
                time.sleep(0.02)

    def test_the_private_server_needs_its_cookie(self):
        self.assert_draws(self.launcher, self.route("glx"), STIPPLEGL_HEADLESS=1, DISPLAY=None)
        done = self.run_program(self.launcher, "--headless", "env", "XAUTHORITY=/dev/null",
                                self.route("glx"))
        self.assertIn("failed: display", done.stdout)

    def test_the_private_server_has_the_size_asked_for(self):
        for flags, size in [([], "1920x1200"), (["--size", "3000x2000"], "3000x2000")]:
            self.assertIn(f" {size} pixels",
                          self.succeed(self.launcher, "--headless", *flags, "xdpyinfo").stdout)

    def test_a_missing_server_is_named(self):
        done = self.run_program(self.launcher, "--headless", "/bin/true", PATH="/nonexistent")
        self.assertEqual(done.returncode, 125)
        self.assertIn("Xvfb", done.stderr)


class Diagnostics(DriverTest):
    def test_simd(self):
        done = self.succeed(self.launcher, "--simd", "baseline", self.route("osmesa"))
        self.assertIn("baseline", done.stdout)

    def test_debug_names_function_and_error(self):
        done = self.succeed(self.launcher, "--debug", self.route("osmesa"))
        self.assertRegex(done.stderr, r"\AStippleGL: .*glLineWidth.*\n\Z")
        self.assertIn("GL_INVALID_VALUE", done.stderr)

    def test_stats_count_each_frame(self):
        lines = self.succeed(self.launcher, "--stats", self.route("osmesa")).stderr.splitlines()
        self.assertEqual(len(lines), 5)
        self.assertRegex(lines[3], r"frame 4: \d+\.\d{3} ms, 2 primitives, 1024 fragments$")

    def test_stats_of_a_pbuffer_that_is_never_swapped(self):
        lines = self.succeed(self.launcher, "--stats", self.route("egl")).stderr.splitlines()
        self.assertEqual(len(lines), 1)
        # One line of 64 pixels, half of them stippled away.
        self.assertRegex(lines[0], r"frame 1: \d+\.\d{3} ms, 1 primitives, 32 fragments$")

    def test_screenshot_of_a_numbered_frame(self):
        self.succeed(self.launcher, "--screenshot", "a.png", "--frame", "3",
                     "env", "--chdir=/", self.route("osmesa"))
        self.assertEqual(os.listdir(self.scratch), ["a.png"])
        rows = read_picture(self.scratch / "a.png")
        self.assertEqual(rows, [[(0, 0, 255)] * 32 + [(3, 0, 0)] * 32] * 32
                         + [[(3, 0, 0)] * 64] * 32)

    def test_screenshots_of_a_range_of_frames(self):
        for pattern, frames, names in [("a%d.png", "2-3", ["a2.png", "a3.png"]),
                                       ("%s%04d%%.png", "4-4", ["%s0004%%.png"]),
                                       ("%d-%02d%n", "1-1", ["1-01%n"]),
                                       ("100%d.png", "2", ["100%d.png"])]:
            with self.subTest(pattern):
                folder = self.scratch / f"%d{frames}"
                folder.mkdir()
                self.succeed(self.launcher, "--screenshot", folder / pattern, "--frame", frames,
                             self.route("osmesa"))
                self.assertEqual(sorted(os.listdir(folder)), names)
        self.assertEqual(read_picture(self.scratch / "%d2-3/a3.png")[-1][0], (3, 0, 0))

    def test_an_endless_program_is_stopped_after_the_last_frame_of_a_range(self):
        self.succeed(self.launcher, "--headless", "--screenshot", "%03d.png", "--frame", "1-30",
                     "glxgears")
        self.assertEqual(sorted(os.listdir(self.scratch)), [f"{n:03}.png" for n in range(1, 31)])

    def test_screenshot_of_a_window_and_of_a_pbuffer_that_is_never_swapped(self):
        for name in ["glx", "egl"]:
            self.assert_draws(self.launcher, f"--screenshot={name}.png", self.route(name))
            self.assertEqual(read_picture(self.scratch / f"{name}.png")[31],
                             ([(255, 255, 255)] * 8 + [(0, 0, 0)] * 8) * 4)

    def test_a_screenshot_that_cannot_be_had_is_named(self):
        done = self.run_program(self.launcher, "--headless", "--screenshot", "a.png", "--frame",
                                "6", self.route("osmesa"))
        self.assertEqual(done.returncode, 125)
        self.assertIn("no screenshot of frame 6: the program ended after 5", done.stderr)
        done = self.succeed(self.launcher, self.route("osmesa"), STIPPLEGL_SCREENSHOT="no/a.png")
        self.assertIn("cannot save the screenshot", done.stderr)

    def test_one_command_gives_a_picture_of_an_endless_program(self):
        (self.scratch / "gears.png").write_text("an earlier run")
        self.succeed(self.launcher, "--headless", "--screenshot", "gears.png", "--frame", "10",
                     "glxgears", DISPLAY=None)
        pixels = [pixel for row in read_picture(self.scratch / "gears.png") for pixel in row]
        self.assertEqual(len(pixels), 300 * 300)
        for channel in range(3):
            gear = [pixel for pixel in pixels if pixel[channel] > 100 + sum(pixel) - pixel[channel]]
            self.assertGreater(len(gear), 1000)


if __name__ == "__main__":
    unittest.main()
