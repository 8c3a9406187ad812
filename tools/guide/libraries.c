/* Makes the driver's libraries the ones that answer to their names in this process. */
#include <dlfcn.h>
#include <errno.h>
#include <fnmatch.h>
#include <limits.h>
#include <link.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>
#include <sys/stat.h>
#include <unistd.h>

#include "guide.h"

/* Holds the LD_PRELOAD that a restarted process is to pass on. */
#define RESTARTED "STIPPLEGL_RESTARTED"

static const char *const names[] = {SGL_LIBRARY_NAMES, NULL};

const char *sgl_driver_directory(void)
{
    static char directory[PATH_MAX];
    static atomic_bool known;
    Dl_info self;
    if (!known && dladdr(directory, &self) && strchr(self.dli_fname, '/'))
        memcpy(directory, self.dli_fname, (size_t)(strrchr(self.dli_fname, '/') - self.dli_fname));
    known = true;
    return directory;
}

/* Our library that stands for a file such as libGL.so, libGL.so.1 or libGL.so.1.7.0, or NULL. */
static const char *counterpart_of(const char *file)
{
    for (const char *const *name = names; *name; name++) {
        const size_t stem = (size_t)(strrchr(*name, '.') - *name);
        if (strncmp(file, *name, stem) == 0 && (!file[stem] || file[stem] == '.'))
            return *name;
    }
    return NULL;
}

/* A program's own folder may hold something else under these names, such as ANGLE or a tracer. */
static bool is_in_system_folder(const char *path)
{
    path += strncmp(path, "/usr/", 5) == 0 ? 4 : 0;
    return fnmatch("/lib*/*", path, FNM_PATHNAME) == 0 ||
           fnmatch("/lib/*-linux-*/*", path, FNM_PATHNAME) == 0;
}

typedef void *opener(const char *file, int mode);

/* A library that is loaded answers to its name, whatever the DT_RPATH of the one that asks. */
__attribute__((noinline)) static opener *prepare_to_open(void)
{
    static opener *_Atomic prepared;
    if (prepared)
        return prepared;
    const int host_errno = errno;
    opener *next = (opener *)dlsym(RTLD_NEXT, "dlopen");
    for (const char *const *name = names; *name; name++) {
        char path[PATH_MAX + NAME_MAX];
        snprintf(path, sizeof path, "%s/%s", sgl_driver_directory(), *name);
        next(path, RTLD_LAZY | RTLD_LOCAL);
    }
    errno = host_errno;
    prepared = next;
    return next;
}

__attribute__((noinline)) static const char *redirect(const char *file)
{
    const char *slash = file ? strrchr(file, '/') : NULL;
    const char *ours = slash ? counterpart_of(slash + 1) : NULL;
    return ours && is_in_system_folder(file) ? ours : file;
}

/* The loader takes $ORIGIN and the search path from the caller, so this must end in a jump. */
SGL_INTERPOSE void *dlopen(const char *file, int mode)
{
    opener *next = prepare_to_open();
    return next(redirect(file), mode);
}

/* The libraries of OpenGL ES have many of our names too, and libglvnd lets them serve OpenGL. */
static int is_rival(struct dl_phdr_info *object, size_t size, void *unused)
{
    (void)size, (void)unused;
    const char *path = object->dlpi_name, *slash = strrchr(path, '/'),
               *ours = sgl_driver_directory();
    if (!slash || !(counterpart_of(slash + 1) || strncmp(slash + 1, "libGLESv", 8) == 0))
        return false;
    return (size_t)(slash - path) != strlen(ours) || strncmp(path, ours, strlen(ours)) != 0;
}

/* The name by which the program was started, unless that was a script's. */
static const char *own_executable(char link[PATH_MAX])
{
    const char *started = (const char *)getauxval(AT_EXECFN);
    struct stat named, running;
    if (!realpath("/proc/self/exe", link) || stat(link, &running) != 0)
        return NULL;
    const bool same = started && stat(started, &named) == 0 && named.st_ino == running.st_ino &&
                      named.st_dev == running.st_dev;
    return same ? started : link;
}

static void restart_with_driver_preloaded(char **arguments, const char *preloads)
{
    const char *directory = sgl_driver_directory();
    const bool spellable = !strchr(directory, ' '); /* the loader splits this list at spaces too */
    char *list = NULL, link[PATH_MAX];
    size_t size;
    FILE *text = open_memstream(&list, &size);
    if (!text)
        return;
    fputs(preloads, text); /* we go last, so that tracers see the program's calls */
    for (const char *const *name = names; *name; name++)
        fprintf(text, ":%s%s%s", spellable ? directory : "", spellable ? "/" : "", *name);
    const char *program = own_executable(link);
    if (fclose(text) == 0 && program && setenv(RESTARTED, preloads, true) == 0 &&
        setenv("LD_PRELOAD", list, true) == 0)
        execv(program, arguments);
    free(list);
}

/* A program that has linked another GL, through its DT_RPATH say, is started again before its main
 * function. It has GL's names among its own anyway, so the driver can be preloaded for it. */
__attribute__((constructor)) static void displace_rivals(int count, char **arguments)
{
    (void)count;
    const int host_errno = errno;
    const bool was_run_by_loader = !getauxval(AT_BASE); /* whose arguments are lost */
    const char *preloads = getenv("LD_PRELOAD");
    if (preloads && !getenv(RESTARTED) && !was_run_by_loader && dl_iterate_phdr(is_rival, NULL))
        restart_with_driver_preloaded(arguments, preloads);
    if ((preloads = getenv(RESTARTED))) {
        setenv("LD_PRELOAD", preloads, true);
        unsetenv(RESTARTED);
    }
    errno = host_errno;
}
