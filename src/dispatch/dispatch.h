/* The calling thread's context, and GL entry points by name. */
#pragma once

#include "state/core/lifecycle.h"

typedef void (*sgl_proc)(void);

extern const sgl_dispatch_tables sgl_tables;

/* Routes this thread's GL calls to `ctx`. With NULL they do nothing. */
void sgl_set_current(sgl_context *ctx);

/* This thread's context, or NULL. */
sgl_context *sgl_get_current(void);

/* The address of any exported "gl" function that is not GLX's, or NULL. */
sgl_proc sgl_lookup_gl(const char *name);
