/* Tells the user, in one line, that a program needs more than we offer, unless it recovers.
 *
 * Many programs ask for the newest version and work their way down, so the line has to wait. But a
 * program that gives up may abort, crash or hang, and we may not handle its signals. So a small
 * process keeps the line, and prints it when the program has ended or has had its time. */
#include "winsys/refusal.h"

#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "util/clock.h"
#include "util/log.h"
#include "util/options.h"
#include "winsys/version.h"

#define TIME_TO_RECOVER (3 * SGL_SECOND)
#define TICK (SGL_SECOND / 500)

enum { NOTHING, PENDING, PRINTED };

/* In memory that the watcher shares. Whoever ends PENDING decides the line's fate. */
typedef struct refusal {
    atomic_int state;
    char line[160];
} refusal;

static _Atomic pid_t
    locker; /* a forked child finds its parent here, and so knows the lock is stale */
static refusal *shared;
static pid_t owner, watcher;
static atomic_bool may_be_pending, has_had_context;

static void lock(void)
{
    const pid_t self = getpid();
    while (atomic_exchange(&locker, self) == self)
        sgl_sleep_until(sgl_now() + TICK);
    if (owner != self) {
        shared = NULL;
        watcher = 0;
        owner = self;
    }
}

static void unlock(void)
{
    locker = 0;
}

static void conclude(bool print)
{
    int pending = PENDING;
    if (shared &&
        atomic_compare_exchange_strong(&shared->state, &pending, print ? PRINTED : NOTHING) &&
        print)
        sgl_log("%s", shared->line);
}

static _Noreturn void watch(void)
{
    /* It must not keep the program's windows, pipes and locked files alive. */
    close(STDIN_FILENO);
    close(STDOUT_FILENO);
    syscall(SYS_close_range, STDERR_FILENO + 1, ~0u, 0);
    const int64_t deadline = sgl_now() + TIME_TO_RECOVER;
    while (getppid() == owner && shared->state == PENDING && sgl_now() < deadline)
        sgl_sleep_until(sgl_now() + TICK);
    conclude(true);
    for (;;)
        syscall(SYS_exit, 0);
}

/* Unlike fork, a bare clone runs no handler of the host's, raises no SIGCHLD, and makes a child
 * that the host's wait does not see. */
static void start_watcher(void)
{
    sigset_t all, previous;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &previous);
    watcher = (pid_t)syscall(SYS_clone, 0, NULL, NULL, NULL, NULL);
    if (watcher == 0)
        watch();
    pthread_sigmask(SIG_SETMASK, &previous, NULL);
}

static void settle(bool print)
{
    if (!atomic_exchange(&may_be_pending, false))
        return;
    const int host_errno = errno;
    lock();
    conclude(print);
    while (watcher > 0 && waitpid(watcher, NULL, __WALL) < 0 && errno == EINTR)
        continue;
    watcher = 0;
    unlock();
    errno = host_errno;
}

/* A program that has had a context and ends well was only asking. */
static void settle_at_exit(int status, void *unused)
{
    (void)unused;
    settle(status != EXIT_SUCCESS || !has_had_context);
}

static bool create_shared(void)
{
    void *memory =
        mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    shared = memory == MAP_FAILED ? NULL : memory;
    if (shared)
        on_exit(settle_at_exit, NULL);
    return shared != NULL;
}

void sgl_note_refusal(const char *api)
{
    const int host_errno = errno;
    const sgl_version offered = sgl_offered_version();
    char line[sizeof shared->line];
    snprintf(line, sizeof line, "the program asks for %s, but this driver offers OpenGL %d.%d%s",
             api, offered.major, offered.minor,
             strcmp(api, "Wayland") ? "" : " on X11 and off screen");
    if (sgl_get_options()->debug) {
        sgl_log("%s", line);
        return;
    }
    lock();
    if ((shared || create_shared()) && shared->state != PRINTED) {
        memcpy(shared->line, line, sizeof line); /* the last request is the most modest */
        int nothing = NOTHING;
        if (atomic_compare_exchange_strong(&shared->state, &nothing, PENDING))
            start_watcher();
        may_be_pending = true;
    }
    unlock();
    errno = host_errno;
}

void sgl_note_recovery(void)
{
    has_had_context = true;
    settle(false);
}
