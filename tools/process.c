/* The launcher's calls to the system that end it when they fail. */
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "launcher.h"

void sgl_die(int status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fputs("stipplegl: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    _exit(status);
}

char *sgl_format(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text;
    int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    if (length < 0)
        sgl_die(SGL_EXIT_LAUNCHER, "out of memory");
    return text;
}

void sgl_set_variable(const char *name, const char *value)
{
    if (setenv(name, value, true) != 0)
        sgl_die(SGL_EXIT_LAUNCHER, "cannot set %s: %s", name, strerror(errno));
}

void sgl_exec(char **command)
{
    execvp(command[0], command);
    sgl_die(errno == ENOENT ? SGL_EXIT_NOT_FOUND : SGL_EXIT_CANNOT_RUN, "cannot run %s: %s",
            command[0], strerror(errno));
}
