"""An installed driver works on its own, and leaves the system's GL alone."""
import json
import shlex
import shutil
import unittest

from harness import SOURCE, DriverTest


class InstallTest(DriverTest):
    def check_tree(self, root):
        """Nothing under `root` may be picked up by a program that did not ask for it."""
        for library in root.rglob("lib*.so*"):
            self.assertTrue(library.parent.name == "stipplegl" or "_stipplegl" in library.name,
                            library)
        for folder in ["ld.so.conf.d", "egl_vendor.d"]:
            self.assertEqual(list(root.rglob(folder)), [])
        self.assertEqual(len(list(root.rglob("man1/stipplegl.1*"))), 1)

        launcher, = root.rglob("bin/stipplegl")
        loaded = self.succeed(launcher, "ldd", shutil.which("glxgears")).stdout
        self.assertRegex(loaded, rf"{root}/.*/stipplegl/libGL\.so\.1")
        self.succeed(launcher, "--headless", "--screenshot", "gears.png", "glxgears")
        self.assertEqual((self.scratch / "gears.png").read_bytes()[:4], b"\x89PNG")
        self.assert_draws(launcher, self.route("dlopen"), "libEGL.so.1", "libGL.so")


class ThisBuild(InstallTest):
    def setUp(self):
        super().setUp()
        self.root = self.scratch / "root"
        self.succeed("meson", "install", "-C", self.build, "--no-rebuild", "--destdir", self.root)

    def test_launcher(self):
        self.check_tree(self.root)

    def test_launcher_in_a_folder_with_a_space(self):
        launcher, = self.root.rename(self.scratch / "my programs").rglob("bin/stipplegl")
        done = self.succeed(launcher, self.route("glx"))
        self.assertRegex(done.stdout, r"\AStippleGL")
        self.assertEqual(done.stderr, "")

    def test_linking_through_pkg_config(self):
        description, = self.root.rglob("stipplegl.pc")
        prefix = self.succeed("pkg-config", "--variable=prefix", description).stdout.strip()
        flags = self.succeed("pkg-config", f"--define-variable=prefix={self.root}{prefix}",
                             "--cflags", "--libs", "stipplegl", PKG_CONFIG_PATH=description.parent)
        for name, extra in [("glx", ["-lX11"]), ("egl", ["-lX11"]), ("osmesa", []),
                            ("glu", ["-lX11", "-lGLU"])]:
            self.succeed("cc", "-o", name, SOURCE / f"tests/winsys/routes/{name}.c",
                         *shlex.split(flags.stdout), *extra)
            self.assert_draws(f"./{name}")

    def test_vendor_libraries(self):
        library, = self.root.rglob("libGLX_stipplegl.so.0")
        self.assert_draws(self.route("glx"), LD_LIBRARY_PATH=library.parent,
                          **{"__GLX_VENDOR_LIBRARY_NAME": "stipplegl"})
        vendor_file, = self.root.rglob("egl_vendor.json")
        vendor = json.loads(vendor_file.read_text())
        vendor["ICD"]["library_path"] = f"{self.root}{vendor['ICD']['library_path']}"
        vendor_file.write_text(json.dumps(vendor))
        self.assert_draws(self.route("egl"), **{"__EGL_VENDOR_LIBRARY_FILENAMES": vendor_file})


@unittest.skipUnless((SOURCE / ".git").exists(), "not a git checkout")
class FromClone(InstallTest):
    """Each builds the last commit afresh, and deletes the checkout before it runs anything.
    They are about where files go, so they save the minutes that -O2, -g and wide kernels take."""

    def setUp(self):
        super().setUp()
        self.checkout = self.scratch / "stipplegl"
        self.succeed("git", "clone", "--depth=1", SOURCE.as_uri(), self.checkout)

    def test_own_prefix(self):
        prefix = self.scratch / "prefix"
        self.succeed("meson", "setup", self.checkout / "build", self.checkout, f"--prefix={prefix}",
                     "-Dauto_features=disabled", "-Doptimization=1", "-Dsimd=baseline")
        self.succeed("meson", "install", "-C", self.checkout / "build")
        shutil.rmtree(self.checkout)
        self.check_tree(prefix)

    def test_debian_package(self):
        self.succeed("env", f"--chdir={self.checkout}", "dpkg-buildpackage", "--build=binary",
                     "--no-sign", DEB_BUILD_OPTIONS="nocheck noautodbgsym",
                     DEB_CFLAGS_APPEND="-O1 -g0", MESON_OPTIONS="-Dsimd=baseline")
        shutil.rmtree(self.checkout)
        package, = self.scratch.glob("stipplegl_*.deb")
        self.succeed("dpkg-deb", "--extract", package, "root")
        self.check_tree(self.scratch / "root")
        self.assertNotRegex(self.succeed("dpkg-deb", "--field", package).stdout,
                            r"(?m)^(Provides|Replaces|Conflicts):")


if __name__ == "__main__":
    unittest.main()
