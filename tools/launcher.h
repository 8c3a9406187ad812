/* What the files of the launcher share. */
#pragma once

#include <stdbool.h>

/* As env(1) and timeout(1) have them, so that they differ from a program's usual statuses. */
enum { SGL_EXIT_LAUNCHER = 125, SGL_EXIT_CANNOT_RUN = 126, SGL_EXIT_NOT_FOUND = 127 };

/* Prints "stipplegl: MESSAGE" and exits. */
_Noreturn void sgl_die(int status, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Formats into new memory. */
char *sgl_format(const char *format, ...) __attribute__((format(printf, 1, 2)));

void sgl_set_variable(const char *name, const char *value);

_Noreturn void sgl_exec(char **command);

/* The same, but the command and every program that it starts find the driver. */
_Noreturn void sgl_exec_on_driver(char **command);

/* Runs the command on a private X server, and ends as it does. If `screenshot` is not NULL, the
 * command is stopped once that file has been written. */
_Noreturn void sgl_run_headless(char **command, const char *screen_size, const char *screenshot);
