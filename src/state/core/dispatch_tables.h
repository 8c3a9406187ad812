/* The tables of commands that a context switches between, so that no command tests for a mode. */
#pragma once

#include "gl_commands.h"

typedef struct sgl_dispatch_tables {
    sgl_dispatch no_context;
    sgl_dispatch outside, inside; /* of Begin and End */
    sgl_dispatch compiling;
} sgl_dispatch_tables;

/* The name of the function that this thread is in, for messages. */
extern SGL_THREAD_LOCAL const char *sgl_command;
