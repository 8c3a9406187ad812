/* Vertices between Begin and End. */
#pragma once

#include "state/core/context.h"

/* Turns the gathered primitives into a draw. Between Begin and End the rest are discarded. */
void sgl_submit_gathered(sgl_context *ctx);

/* Between Begin and End: makes these attributes part of each vertex, before they change. */
void sgl_gather_attributes(sgl_context *ctx, uint32_t attributes);
