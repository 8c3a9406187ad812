/* Vertices between Begin and End. */
#pragma once

#include "state/core/context.h"

/* Turns the gathered primitives into a draw. Between Begin and End the rest are discarded. */
void sgl_submit_gathered(sgl_context *ctx);

/* Between Begin and End: lets later vertices see the state as it is now. */
void sgl_restate_for_next_vertex(sgl_context *ctx);

/* Generic attribute 0. Outside Begin and End it is undefined, but a shader that has no array for it
 * is expected to read this value. */
static inline void sgl_provoke_vertex(sgl_context *ctx, sgl_vec4 value)
{
    if (SGL_LIKELY(sgl_is_inside_begin_end(ctx)))
        sgl_Vertex(ctx, value);
    else
        ctx->values.attributes[SGL_POSITION] = value;
}

/* Between Begin and End: makes these attributes part of each vertex, before they change. */
void sgl_gather_attributes(sgl_context *ctx, sgl_attribute_set attributes);
