/* What an entry point needs to find its command: a thread-local load and a jump. */
#pragma once

#include "state/core/dispatch_tables.h"

/* Never NULL: without a context it points at a stand-in that has only the first member. */
extern SGL_THREAD_LOCAL sgl_context *sgl_current_context;

SGL_INLINE const sgl_dispatch *sgl_dispatch_of(const sgl_context *ctx)
{
    return *(const sgl_dispatch *const *)ctx;
}
