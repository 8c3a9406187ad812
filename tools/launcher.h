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

/* Makes the loader of every program started from here find the driver. */
void sgl_select_driver(void);

_Noreturn void sgl_exec(char **command);

/* Runs the command on a private X server, and ends as it does. If `screenshot` is not NULL, the
 * command is stopped once that file has been written. */
_Noreturn void sgl_run_headless(char **command, const char *screen_size, const char *screenshot);
