/* Keeps the driver within reach of the programs that this process starts.
 *
 * These functions may run between vfork and exec, so they allocate only on the stack. */
#include <alloca.h>
#include <dlfcn.h>
#include <spawn.h>
#include <string.h>
#include <unistd.h>

#include "../privileges.h"
#include "guide.h"

#define LIBRARY_PATH "LD_LIBRARY_PATH="
#define PRELOAD "LD_PRELOAD="

static struct {
    __typeof__(execve) *execve, *execvpe;
    __typeof__(posix_spawn) *posix_spawn, *posix_spawnp;
} next;

/* Another library's constructor may start a program before ours has run. */
__attribute__((constructor)) static void find_next(void)
{
    if (next.posix_spawnp)
        return;
    sgl_driver_directory();
    next.execve = (__typeof__(execve) *)dlsym(RTLD_NEXT, "execve");
    next.execvpe = (__typeof__(execve) *)dlsym(RTLD_NEXT, "execvpe");
    next.posix_spawn = (__typeof__(posix_spawn) *)dlsym(RTLD_NEXT, "posix_spawn");
    next.posix_spawnp = (__typeof__(posix_spawn) *)dlsym(RTLD_NEXT, "posix_spawnp");
}

/* Returns the rest of the entry that starts with `prefix`, or an empty text. */
static const char *value_in(char *const *environment, const char *prefix)
{
    for (; environment && *environment; environment++)
        if (strncmp(*environment, prefix, strlen(prefix)) == 0)
            return *environment + strlen(prefix);
    return "";
}

static bool lists(const char *list, const char *item)
{
    for (; *list; list += strcspn(list, ":"), list += *list == ':')
        if (strcspn(list, ":") == strlen(item) && strncmp(list, item, strlen(item)) == 0)
            return true;
    return false;
}

/* Whoever drops the guide from the environment does not want the driver. */
static bool is_guided(char *const *environment)
{
    return strstr(value_in(environment, PRELOAD), SGL_GUIDE_NAME) != NULL;
}

typedef struct start {
    const char *file;
    bool searches_path;
    char *const *arguments;
    bool spawns; /* the rest is for that */
    pid_t *child;
    const posix_spawn_file_actions_t *actions;
    const posix_spawnattr_t *attributes;
} start;

static int start_unchanged(const start *call, char *const *environment)
{
    if (call->spawns)
        return (call->searches_path ? next.posix_spawnp : next.posix_spawn)(
            call->child, call->file, call->actions, call->attributes, call->arguments, environment);
    if (is_guided(environment))
        sgl_forgo_privileges(call->file, call->searches_path, SGL_OF_GL_PROGRAMS);
    return (call->searches_path ? next.execvpe : next.execve)(call->file, call->arguments,
                                                              environment);
}

/* Wrapper scripts replace the library path, and the system may have no libGL to fall back on. */
static int start_program(const start *call, char *const *environment)
{
    find_next();
    const char *ours = sgl_driver_directory(), *theirs = value_in(environment, LIBRARY_PATH);
    if (!is_guided(environment) || lists(theirs, ours))
        return start_unchanged(call, environment);
    size_t count = 0;
    while (environment[count])
        count++;
    char **amended = alloca((count + 2) * sizeof *amended), **end = amended;
    *end = alloca(sizeof LIBRARY_PATH + strlen(ours) + 1 + strlen(theirs));
    stpcpy(stpcpy(stpcpy(stpcpy(*end++, LIBRARY_PATH), ours), *theirs ? ":" : ""), theirs);
    for (; *environment; environment++)
        if (strncmp(*environment, LIBRARY_PATH, strlen(LIBRARY_PATH)) != 0)
            *end++ = *environment;
    *end = NULL;
    return start_unchanged(call, amended);
}

SGL_INTERPOSE int execve(const char *path, char *const argv[], char *const envp[])
{
    return start_program(&(start){path, false, argv}, envp);
}

SGL_INTERPOSE int execv(const char *path, char *const argv[])
{
    return start_program(&(start){path, false, argv}, environ);
}

SGL_INTERPOSE int execvpe(const char *file, char *const argv[], char *const envp[])
{
    return start_program(&(start){file, true, argv}, envp);
}

SGL_INTERPOSE int execvp(const char *file, char *const argv[])
{
    return start_program(&(start){file, true, argv}, environ);
}

SGL_INTERPOSE int posix_spawn(pid_t *pid, const char *path,
                              const posix_spawn_file_actions_t *file_actions,
                              const posix_spawnattr_t *attrp, char *const argv[],
                              char *const envp[])
{
    return start_program(&(start){path, false, argv, true, pid, file_actions, attrp}, envp);
}

SGL_INTERPOSE int posix_spawnp(pid_t *pid, const char *file,
                               const posix_spawn_file_actions_t *file_actions,
                               const posix_spawnattr_t *attrp, char *const argv[],
                               char *const envp[])
{
    return start_program(&(start){file, true, argv, true, pid, file_actions, attrp}, envp);
}
