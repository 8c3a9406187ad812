/* The server attribute stack. */
#pragma once

#include "state/core/context.h"

/* Releases what the stack holds. */
void sgl_free_attribs(sgl_context *ctx);
