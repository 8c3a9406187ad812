/* ARB_sync. */
#pragma once

#include "state/core/context.h"

/* The object that a GLsync names. Needs the share group's lock. Raises the error and gives NULL. */
sgl_object *sgl_find_fence(sgl_context *ctx, const void *sync);

/* How long glWaitSync waits for a context that has not flushed its fence, in nanoseconds. */
#define SGL_MAX_SERVER_WAIT 1000000000
