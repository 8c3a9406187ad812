/* The part of a context's state that follows from its framebuffers. */
#pragma once

#include "state/core/context.h"
#include "state/core/parameters.h"

void sgl_choose_default_buffers(sgl_context *ctx);

/* glGet. False for a name of another topic. */
bool sgl_get_framebuffer_state(sgl_context *ctx, GLenum pname, sgl_result *result);
