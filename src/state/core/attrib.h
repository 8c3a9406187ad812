/* The server attribute stack. */
#pragma once

#include "state/core/context.h"

/* Releases what the stack holds. */
void sgl_free_attribs(sgl_context *ctx);

/* Comes before any change to a texture unit's state. Only units in use are saved and restored. */
void sgl_use_units_up_to(sgl_context *ctx, int unit);
