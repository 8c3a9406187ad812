/* The accumulation buffer. */
#pragma once

#include "state/core/context.h"

/* Needs a prepared target. Does nothing without an accumulation buffer. */
void sgl_clear_accum(sgl_context *ctx);
