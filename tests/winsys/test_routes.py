"""Every way in which a program finds GL ends in this driver."""
import unittest

from harness import SOURCE, DriverTest, private_display

LINKED = ["glx", "glvnd", "egl", "osmesa", "epoxy", "glew", "glu", "glut", "sdl2", "glfw"]
OPENED = [("libGL.so.1", "libGL.so.1"), ("libGL.so", "libGL.so"), ("libGLX.so.0", "libOpenGL.so.0"),
          ("libGL.so.1", "libOpenGL.so.0"), ("libEGL.so.1", "libOpenGL.so.0"),
          ("libEGL.so.1", "libGL.so.1"), ("libOSMesa.so.8", "libOSMesa.so.8")]
DEBIAN_PYTHON = "/usr/bin/python3"


class Routes(DriverTest):
    def test_the_driver_is_not_found_unasked(self):
        for name in ["glx", "egl"]:
            self.assertNotIn("StippleGL", self.run_program(self.route(name)).stdout)

    def test_preloading_libgl_alone(self):
        for name in LINKED:
            with self.subTest(name):
                self.assert_draws(self.route(name), LD_PRELOAD=self.build / "libGL.so.1")

    def test_launcher_with_linked_libraries(self):
        for name in LINKED:
            with self.subTest(name):
                self.assert_draws(self.launcher, self.route(name))

    def test_launcher_with_toolkits_on_egl(self):
        self.assert_draws(self.launcher, self.route("glfw"), "egl")
        self.assert_draws(self.launcher, self.route("sdl2"), SDL_VIDEO_X11_FORCE_EGL=1)

    def test_launcher_with_opened_libraries(self):
        for names in OPENED:
            with self.subTest(names):
                self.assert_draws(self.launcher, self.route("dlopen"), *names)

    def test_library_path_alone_and_dlclose(self):
        for names in OPENED:
            with self.subTest(names):
                self.assert_draws(self.route("dlopen"), *names, LD_LIBRARY_PATH=self.build)

    def test_launcher_with_pyopengl(self):
        self.assert_draws(self.launcher, DEBIAN_PYTHON, SOURCE / "tests/winsys/routes/pyopengl.py")

    def test_launcher_with_the_widgets_of_qt_and_gtk(self):
        with private_display(without=["GLX"]) as bare:
            for name in ["qt5", "gtk3"]:
                command = [DEBIAN_PYTHON, "-B", SOURCE / f"tests/winsys/routes/{name}.py"]
                for flags, variables in [([], {}), (["--headless"], {"DISPLAY": None}),
                                         ([], {"DISPLAY": bare})]:
                    with self.subTest(name, flags=flags, variables=variables):
                        self.assert_draws(self.launcher, *flags, *command, **variables)

    def test_the_private_server_has_glx_for_qt_on_opengl_1_5(self):
        report = self.succeed(self.launcher, "--headless", "xdpyinfo", LIBGL_DRIVERS_PATH=None)
        self.assertRegex(report.stdout, r"(?m)^ +GLX$")

    def test_child_of_a_wrapper_that_replaces_the_library_path(self):
        self.assert_draws(self.launcher, "sh", "-c", 'LD_LIBRARY_PATH=/opt/game "$@" && true', "sh",
                          self.route("dlopen"), "libEGL.so.1", "libOpenGL.so.0")

    def test_glx_vendor(self):
        for name in ["glx", "glvnd", "glew", "glut", "sdl2", "glfw"]:
            with self.subTest(name):
                self.assert_draws(self.route(name), LD_LIBRARY_PATH=self.build / "glvnd",
                                  **{"__GLX_VENDOR_LIBRARY_NAME": "stipplegl"})

    def test_egl_vendor(self):
        vendor = {"__EGL_VENDOR_LIBRARY_FILENAMES": self.build / "glvnd" / "egl_vendor.json"}
        self.assert_draws(self.route("egl"), **vendor)
        self.assert_draws(self.route("glfw"), "egl", **vendor)

    def test_glxinfo(self):
        report = self.succeed(self.launcher, "glxinfo").stdout
        self.assertIn("OpenGL renderer string: StippleGL", report)
        self.assertIn("OpenGL version string: 2.1", report)
        self.assertIn("OpenGL version string: 1.5",
                      self.succeed(self.launcher, "--gl", "1.5", "glxinfo", "-B").stdout)
        self.assertIn("GLX version: 1.4", report)


if __name__ == "__main__":
    unittest.main()
