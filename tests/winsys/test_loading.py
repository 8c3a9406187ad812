"""Programs that load libraries in unusual ways get the driver, and see no other change."""
import os
import shutil
import unittest
from pathlib import Path

from harness import SOURCE, DriverTest

OPEN_AND_CALL = """
#include <dlfcn.h>
#include <stdio.h>
int main(int argc, char **argv) {
    void *module = dlopen(argv[1], RTLD_NOW);
    if (!module) return puts(dlerror()), 1;
    return ((int (*)(void))dlsym(module, "start"))();
}"""

SHOW_RENDERER = """
#include <GL/osmesa.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>
int START(void) {
    static int pixel;
    OSMesaMakeCurrent(OSMesaCreateContext(OSMESA_RGBA, 0), &pixel, GL_UNSIGNED_BYTE, 1, 1);
    puts((const char *)glGetString(GL_RENDERER));
    fflush(stdout);
    return getegid() != getgid() || (getenv("THEN") && system(getenv("THEN")));
}"""

ANOTHER_GL = """
void *OSMesaCreateContext() { return 0; }
void OSMesaMakeCurrent() {}
const char *glGetString() { return "another driver"; }"""

# Each copy of the filler takes as much static TLS as the driver needs, or less.
FILL_STATIC_TLS = """
#include <dlfcn.h>
#include <stdio.h>
int main(int argc, char **argv) {
    for (int i = 1; i < argc; i++) dlopen(argv[i], RTLD_NOW);
    return !dlopen("libGL.so.1", RTLD_NOW) && puts(dlerror());
}"""
FILLER = """
static __thread char bytes[SIZE] __attribute__((tls_model("initial-exec")));
char *address(void) { return bytes; }"""


class LoadingTest(DriverTest):
    def compile(self, name, source, *flags):
        (self.scratch / "source.c").write_text(source)
        (self.scratch / name).parent.mkdir(exist_ok=True)
        self.succeed("cc", "-w", "-fPIC", f"-I{SOURCE}/include", "-o", name, "source.c", *flags)
        return self.scratch / name

    def program_with_own_gl(self, name, soname, *flags):
        """It is linked to a library of that name, in a folder of its own."""
        library = self.compile(f"own/{soname}", ANOTHER_GL, "-shared", f"-Wl,-soname,{soname}")
        start = "start" if "-shared" in flags else "main"
        return self.compile(name, SHOW_RENDERER, f"-DSTART={start}", library, *flags)


class Libraries(LoadingTest):
    def test_older_names_of_osmesa(self):
        for name in ["libOSMesa.so.6", "libOSMesa.so.7", "libOSMesa.so"]:
            with self.subTest(name):
                self.assert_draws(self.launcher, self.route("dlopen"), name, name)
                self.assert_draws(self.route("dlopen"), name, name, LD_LIBRARY_PATH=self.build)

    def test_the_systems_libraries_by_their_full_paths(self):
        for name in ["libGL.so.1", "libOSMesa.so.8"]:
            path = Path(self.succeed("cc", f"-print-file-name={name}").stdout.strip()).resolve()
            self.assert_draws(self.launcher, self.route("dlopen"), path, path)

    def test_a_library_of_the_programs_own_by_its_path(self):
        own = self.compile("angle/libEGL.so", "int start(void) { return 42; }", "-shared")
        host = self.compile("host", OPEN_AND_CALL)
        self.assertEqual(self.run_program(self.launcher, host, own).returncode, 42)

    def test_dlopen_still_searches_the_callers_own_path(self):
        self.compile("modules/module.so", "int start(void) { return 0; }", "-shared")
        host = self.compile("host", OPEN_AND_CALL, "-Wl,--enable-new-dtags,-rpath,$ORIGIN/modules")
        self.succeed(self.launcher, host, "module.so")

    def test_a_module_keeps_its_variables_named_after_gl_functions(self):
        for name in ["glGenBuffersARB", "glXSwapIntervalSGI", "eglGetDisplay"]:
            module = self.compile("module.so", f"void *{name}; int start(void) "
                                  f"{{ {name} = start; return {name} != start; }}", "-shared")
            self.succeed(self.launcher, self.compile("host", OPEN_AND_CALL), module)

    def test_an_rpath_does_not_outrank_the_launcher(self):
        rpath = "-Wl,--disable-new-dtags,-rpath,$ORIGIN/own"
        program = self.program_with_own_gl("program", "libGL.so.1", rpath)
        self.assertEqual(self.succeed(program).stdout, "another driver\n")
        self.assert_draws(self.launcher, program)
        inherited = self.succeed(self.launcher, program, THEN="echo $LD_PRELOAD").stdout
        self.assertNotIn("libGL.so", inherited)
        module = self.program_with_own_gl("module.so", "libGL.so.1", "-shared", rpath)
        self.assert_draws(self.launcher, self.compile("host", OPEN_AND_CALL), module)

    def test_a_wrapper_may_replace_the_library_path_where_the_system_has_no_gl(self):
        program = self.program_with_own_gl("program", "libOSMesa.so.7")
        self.assertEqual(self.run_program(program).returncode, 127)
        spawn = ("import os, sys; changed = os.environ | {'LD_LIBRARY_PATH': ''};"
                 "os.posix_spawn(sys.argv[1], sys.argv[1:], changed); os.wait()")
        for wrapper in [["sh", "-c", 'LD_LIBRARY_PATH=/opt/game "$0"'],
                        ["sh", "-c", 'LD_LIBRARY_PATH=own:$LD_LIBRARY_PATH "$0"'],
                        ["env", "-u", "LD_LIBRARY_PATH"],
                        ["python3", "-c", spawn]]:
            with self.subTest(wrapper):
                self.assert_draws(self.launcher, *wrapper, program)

    def test_the_documented_cures_when_static_tls_has_run_out(self):
        fillers = [self.compile(f"filler{power}.so", FILLER, "-shared", f"-DSIZE={1 << power}")
                   for power in range(12, 1, -1)]
        host = [self.compile("host", FILL_STATIC_TLS), *fillers]
        message = self.run_program(*host, LD_LIBRARY_PATH=self.build).stdout.rpartition(": ")[2]
        self.assertIn("static TLS", message)
        self.assertIn(f"`{message.strip()}`", (SOURCE / "docs/usage.md").read_text())
        self.succeed(self.launcher, *host)
        self.succeed(*host, LD_PRELOAD=self.build / "libGL.so.1")


class Privileges(LoadingTest):
    def make_set_group_id(self, path):
        groups = [os.getgid() + 1] if os.getuid() == 0 else set(os.getgroups()) - {os.getgid()}
        if not groups or os.statvfs(path).f_flag & os.ST_NOSUID:
            self.skipTest("no file here can be set to another group")
        os.chown(path, -1, min(groups))
        path.chmod(0o2755)
        return path

    def test_a_set_group_id_game_runs_on_the_driver_without_the_group(self):
        game = self.make_set_group_id(self.program_with_own_gl("game", "libOSMesa.so.8"))
        for command in [[game], ["game"], ["--headless", game], ["sh", "-c", "./game; true"]]:
            with self.subTest(command):
                done = self.succeed(self.launcher, *command,
                                    PATH=f"{os.environ['PATH']}:{self.scratch}")
                self.assertRegex(done.stdout, r"\AStippleGL")
                self.assertRegex(done.stderr, r"\Astipplegl: .*game is set-group-ID.*\n\Z")

    def test_other_children_keep_their_privileges(self):
        tool = self.make_set_group_id(Path(shutil.copy(shutil.which("id"), self.scratch)))
        done = self.succeed(self.launcher, "sh", "-c", "./id -g")
        self.assertEqual((done.stdout, done.stderr), (self.succeed(tool, "-g").stdout, ""))


if __name__ == "__main__":
    unittest.main()
