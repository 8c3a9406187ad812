"""The libraries' binary interface: what they export and what they need."""
import os
import re
import subprocess
import unittest
from pathlib import Path

BUILD = Path(os.environ["STIPPLEGL_BUILD"])
DRIVER = BUILD / "libGL.so.1"
VENDOR = BUILD / "glvnd" / "libGLX_stipplegl.so.0"
SYSTEM_LIBRARIES = ["libGL.so.1", "libOpenGL.so.0", "libGLX.so.0", "libEGL.so.1", "libOSMesa.so.8"]


def output_of(*command):
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def exports(library):
    return set(output_of("nm", "-D", "--defined-only", "-j", library).split())


def needed(library):
    return set(re.findall(r"NEEDED.*\[(.*)\]", output_of("readelf", "-d", library)))


class Exports(unittest.TestCase):
    def test_the_driver_exports_only_names_of_its_interfaces(self):
        ours = exports(DRIVER)
        self.assertIn("glBegin", ours)
        self.assertEqual({name for name in ours if not re.match("(e?gl|OSMesa)[A-Z]", name)}, set())

    def test_programs_built_for_the_systems_libraries_load(self):
        ours = exports(DRIVER)
        for name in SYSTEM_LIBRARIES:
            with self.subTest(name):
                theirs = exports(output_of("cc", f"-print-file-name={name}").strip())
                self.assertEqual({name for name in theirs - ours if name[0] != "_"}, set())

    def test_the_vendor_library_exports_only_its_entries(self):
        self.assertEqual(exports(VENDOR), {"__glx_Main", "__egl_Main"})

    def test_no_runtime_is_needed_but_the_c_library(self):
        for library in [DRIVER, VENDOR]:
            others = {name for name in needed(library) if not name.startswith("ld-linux")}
            self.assertLessEqual(others, {"libc.so.6", "libm.so.6"})

    def test_the_libraries_load_with_glibc_2_34(self):
        """A build on a later system than Debian 12 may raise the floor by itself."""
        builder = tuple(map(int, os.confstr("CS_GNU_LIBC_VERSION").split()[1].split(".")[:2]))
        for library in [DRIVER, VENDOR, BUILD / "stipplegl", *BUILD.glob("libraries/lib*.so")]:
            versions = output_of("readelf", "--version-info", library)
            newest = max(map(int, re.findall(r"GLIBC_2\.(\d+)", versions)), default=0)
            self.assertLessEqual(newest, 34 if builder <= (2, 36) else builder[1], library)
            self.assertNotIn("GLIBC_ABI_DT_RELR", versions)

    def test_the_driver_binds_to_itself_and_stays_loaded(self):
        for library in [DRIVER, VENDOR]:
            dynamic = output_of("readelf", "-d", library)
            self.assertIn("SYMBOLIC", dynamic)
            self.assertIn("NODELETE", dynamic)


if __name__ == "__main__":
    unittest.main()
