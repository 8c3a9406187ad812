/* Runs a program on an Xvfb of its own, passes signals to it, and ends the way it ended. */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/random.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "launcher.h"

/* After the picture is saved: ticks that the program has to end by itself, and then on SIGTERM. */
#define TICK_NANOSECONDS 20000000
#define TICKS_TO_TERMINATE 25
#define TICKS_TO_KILL 125

static sigset_t original_mask;

static int require(int result, const char *what)
{
    if (result < 0)
        sgl_die(SGL_EXIT_LAUNCHER, "cannot %s: %s", what, strerror(errno));
    return result;
}

/* The child gets `parting_signal` when the launcher ends, however that happens. */
static pid_t fork_child(int parting_signal)
{
    pid_t launcher = getpid(), child = require(fork(), "fork");
    if (child == 0) {
        prctl(PR_SET_PDEATHSIG, parting_signal);
        if (getppid() != launcher)
            _exit(SGL_EXIT_LAUNCHER);
        sigprocmask(SIG_SETMASK, &original_mask, NULL);
    }
    return child;
}

/* Keeps other users off the server. The file is anonymous, so nothing is left to clean up; its one
 * entry has the wildcard family and no display number, and so fits whichever Xvfb picks. */
static char *create_authority(void)
{
    static const char head[] = "\xFF\xFF\0\0\0\0\0\22MIT-MAGIC-COOKIE-1\0\20";
    uint8_t entry[sizeof head - 1 + 16];
    memcpy(entry, head, sizeof head - 1);
    require((int)getrandom(entry + sizeof head - 1, 16, 0), "make a cookie for Xvfb");
    int file = require(memfd_create("Xauthority", MFD_CLOEXEC), "store the cookie for Xvfb");
    require((int)write(file, entry, sizeof entry), "store the cookie for Xvfb");
    return sgl_format("/proc/%ld/fd/%d", (long)getpid(), file);
}

/* Starts the server, and points the environment at it once it takes connections. */
static pid_t start_server(const char *screen_size)
{
    int ready[2];
    require(pipe(ready), "make a pipe");
    char *authority = create_authority();
    pid_t server = fork_child(SIGTERM);
    if (server == 0) {
        setsid(); /* an interrupt from the terminal is for the program */
        int nowhere = open("/dev/null", O_RDWR);
        for (int stream = 0; stream <= STDERR_FILENO; stream++)
            dup2(nowhere, stream);
        /* Qt looks for the server's GLX, and copes less well with EGL. */
        sgl_exec((char *[]){"Xvfb", "-displayfd", sgl_format("%d", ready[1]), "-screen", "0",
                            sgl_format("%sx24", screen_size), "-auth", authority, "-nolisten",
                            "tcp", "-noreset", NULL});
    }
    close(ready[1]);
    char display[16] = ":";
    FILE *answer = fdopen(ready[0], "r");
    if (!answer || !fgets(display + 1, sizeof display - 1, answer))
        sgl_die(SGL_EXIT_LAUNCHER, "--headless: cannot start Xvfb (Debian's package is xvfb)");
    fclose(answer);
    display[strcspn(display, "\n")] = '\0';
    sgl_set_variable("DISPLAY", display);
    sgl_set_variable("XAUTHORITY", authority);
    unsetenv("WAYLAND_DISPLAY");
    free(authority);
    return server;
}

static struct stat status_of(const char *path)
{
    struct stat status = {0};
    if (path)
        stat(path, &status);
    return status;
}

static bool was_written(const char *path, const struct stat *before)
{
    struct stat now = status_of(path);
    return now.st_ino && (now.st_ino != before->st_ino || now.st_mtime != before->st_mtime ||
                          now.st_mtim.tv_nsec != before->st_mtim.tv_nsec);
}

/* Returns the program's wait status; that of success if we stopped it after its picture. */
static int supervise(pid_t program, const sigset_t *signals, const char *screenshot,
                     const struct stat *before)
{
    int status, ticks = 0;
    while (waitpid(program, &status, WNOHANG) != program) {
        siginfo_t info;
        const struct timespec tick = {0, TICK_NANOSECONDS};
        int received = sigtimedwait(signals, &info, screenshot ? &tick : NULL);
        /* The terminal sends its interrupts to the program too. */
        bool from_keyboard =
            (received == SIGINT || received == SIGQUIT) && info.si_code == SI_KERNEL;
        if (received > 0 && received != SIGCHLD && !from_keyboard)
            kill(program, received);
        if (received > 0 || !was_written(screenshot, before))
            continue;
        if (++ticks == TICKS_TO_TERMINATE || ticks == TICKS_TO_KILL)
            kill(program, ticks == TICKS_TO_KILL ? SIGKILL : SIGTERM);
    }
    return ticks >= TICKS_TO_TERMINATE ? 0 : status;
}

static _Noreturn void end_with(int status)
{
    if (WIFSIGNALED(status)) {
        setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0}); /* the core that matters is the program's */
        signal(WTERMSIG(status), SIG_DFL);
        sigset_t none;
        sigemptyset(&none);
        sigprocmask(SIG_SETMASK, &none, NULL);
        raise(WTERMSIG(status));
    }
    _exit(WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status));
}

void sgl_run_headless(char **command, const char *screen_size, const char *screenshot)
{
    static const int awaited[] = {SIGCHLD, SIGHUP,  SIGINT,  SIGQUIT,
                                  SIGTERM, SIGUSR1, SIGUSR2, SIGALRM};
    sigset_t signals;
    sigemptyset(&signals);
    for (size_t i = 0; i < sizeof awaited / sizeof *awaited; i++)
        sigaddset(&signals, awaited[i]);
    signal(SIGCHLD, SIG_DFL);
    sigprocmask(SIG_SETMASK, NULL, &original_mask);
    pid_t server = start_server(screen_size);
    sigprocmask(SIG_BLOCK, &signals, NULL);

    struct stat before = status_of(screenshot);
    if (before.st_ino && !S_ISREG(before.st_mode))
        screenshot = NULL; /* a pipe or a device does not show when the picture is complete */
    pid_t program = fork_child(SIGKILL);
    if (program == 0)
        sgl_exec_on_driver(command);
    int status = supervise(program, &signals, screenshot, &before);
    kill(server, SIGTERM);
    waitpid(server, NULL, 0);
    if (status == 0 && screenshot && !was_written(screenshot, &before))
        sgl_die(SGL_EXIT_LAUNCHER, "%s ended without saving %s", command[0], screenshot);
    end_with(status);
}
