/* The loader ignores our settings for a program that gains privileges, and so it should. */
#pragma once

#include <stdbool.h>

typedef enum sgl_privilege_scope {
    SGL_OF_ANY_PROGRAM,
    SGL_OF_GL_PROGRAMS, /* a shell on the driver must still be able to run sudo */
} sgl_privilege_scope;

/* If the file is set-user-ID or set-group-ID, makes this thread's next exec, and all after it, gain
 * nothing, and says so in one line. Safe between vfork and exec. */
void sgl_forgo_privileges(const char *file, bool search_path, sgl_privilege_scope scope);
