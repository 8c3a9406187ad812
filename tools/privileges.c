/* Runs a set-user-ID or set-group-ID program without its privileges, and so on the driver. */
#include "privileges.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <sys/uio.h>
#include <unistd.h>

static bool is_program(const char *path, struct stat *status)
{
    return stat(path, status) == 0 && S_ISREG(status->st_mode) && access(path, X_OK) == 0;
}

/* Finds the file that execvp would run. */
static bool search(const char *file, char path[PATH_MAX], struct stat *status)
{
    const char *folders = getenv("PATH");
    for (folders = folders ? folders : "/bin:/usr/bin";; folders++) {
        const size_t length = strcspn(folders, ":");
        if (length + strlen(file) + 2 <= PATH_MAX) {
            stpcpy(stpcpy(mempcpy(path, folders, length), length ? "/" : ""), file);
            if (is_program(path, status))
                return true;
        }
        if (!*(folders += length))
            return false;
    }
}

/* Whether it names GL, or one of the libraries through which games reach it. */
static bool names_gl_library(const char *path, size_t size)
{
    static const char *const stems[] = {"libGL",   "libOpenGL", "libEGL", "libOSMesa",
                                        "libglut", "libglfw",   "libSDL"};
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return false;
    void *bytes = mmap(NULL, size, PROT_READ, MAP_PRIVATE, file, 0);
    close(file);
    if (bytes == MAP_FAILED)
        return false;
    bool found = false;
    for (size_t i = 0; i < sizeof stems / sizeof *stems && !found; i++)
        found = memmem(bytes, size, stems[i], strlen(stems[i])) != NULL;
    munmap(bytes, size);
    return found;
}

static void tell(const char *path, const char *news)
{
    const struct iovec parts[] = {{"stipplegl: ", strlen("stipplegl: ")},
                                  {(char *)path, strlen(path)},
                                  {(char *)news, strlen(news)}};
    while (writev(STDERR_FILENO, parts, sizeof parts / sizeof *parts) < 0 && errno == EINTR)
        continue;
}

void sgl_forgo_privileges(const char *file, bool search_path, sgl_privilege_scope scope)
{
    char found[PATH_MAX];
    struct stat status;
    const bool searches = search_path && !strchr(file, '/');
    const char *path = searches ? found : file;
    if (!(searches ? search(file, found, &status) : is_program(file, &status)))
        return;
    const bool sets_user = status.st_mode & S_ISUID && status.st_uid != getuid();
    const bool sets_group =
        status.st_mode & S_ISGID && status.st_mode & S_IXGRP && status.st_gid != getgid();
    struct statvfs volume;
    if (!(sets_user || sets_group) || (statvfs(path, &volume) == 0 && volume.f_flag & ST_NOSUID) ||
        (scope == SGL_OF_GL_PROGRAMS && !names_gl_library(path, (size_t)status.st_size)))
        return;
    if (prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) != 0)
        tell(path, " gains privileges, and so runs on the system's GL\n");
    else if (sets_user)
        tell(path, " is set-user-ID, and runs on this driver without gaining that user\n");
    else
        tell(path, " is set-group-ID, and runs on this driver without gaining that group\n");
}
