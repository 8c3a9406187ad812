/* Finds the driver's libraries, and puts them ahead of the system's for the programs we start. */
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "launcher.h"
#include "privileges.h"

/* Relative to the launcher, so that a build folder or an installed tree can be moved. */
static char *find_driver_directory(void)
{
    static const char *const places[] = {SGL_INSTALLED_LIBRARIES, "../libraries"};
    char *self = realpath("/proc/self/exe", NULL);
    const char *home = self ? dirname(self) : SGL_BINDIR;
    for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
        char *path = sgl_format("%s/%s/libGL.so.1", home, places[i]);
        char *directory = access(path, R_OK) == 0 ? realpath(dirname(path), NULL) : NULL;
        free(path);
        if (directory) {
            free(self);
            return directory;
        }
    }
    sgl_die(SGL_EXIT_LAUNCHER, "cannot find libGL.so.1 in %s/%s", home, places[0]);
}

static void extend_list(const char *name, const char *item, bool at_front)
{
    const char *list = getenv(name);
    char *extended = !list || !*list ? sgl_format("%s", item)
                     : at_front      ? sgl_format("%s:%s", item, list)
                                     : sgl_format("%s:%s", list, item);
    sgl_set_variable(name, extended);
    free(extended);
}

/* The guide goes last, so that tracers see the program's calls. */
static void preload_guide(const char *directory)
{
    bool spellable = !strchr(directory, ' '); /* the loader splits this list at spaces too */
    char *path = sgl_format("%s/%s", directory, SGL_GUIDE_NAME);
    extend_list("LD_PRELOAD", spellable ? path : SGL_GUIDE_NAME, false);
    free(path);
    /* A program built with AddressSanitizer would otherwise refuse to start after a preload. */
    extend_list("ASAN_OPTIONS", "verify_asan_link_order=0", true);
}

void sgl_exec_on_driver(char **command)
{
    char *directory = find_driver_directory();
    if (strpbrk(directory, ":;"))
        sgl_die(SGL_EXIT_LAUNCHER, "the loader cannot use a path with ':' or ';': %s", directory);
    extend_list("LD_LIBRARY_PATH", directory, true);
    if (SGL_CAN_PRELOAD)
        preload_guide(directory);
    free(directory);
    sgl_forgo_privileges(command[0], true, SGL_OF_ANY_PROGRAM);
    sgl_exec(command);
}
