/* Where colours are clamped to [0, 1] (ARB_color_buffer_float). */
#pragma once

#include "state/core/context.h"

/* Whether a colour buffer of the draw framebuffer holds floats. */
bool sgl_draws_floats(sgl_context *ctx);

static inline bool sgl_clamps_vertex_colors(sgl_context *ctx)
{
    const GLenum clamp = ctx->values.clamp.vertex;
    return clamp == GL_FIXED_ONLY ? !sgl_draws_floats(ctx) : clamp;
}

static inline bool sgl_clamps_fragment_colors(sgl_context *ctx)
{
    const GLenum clamp = ctx->values.clamp.fragment;
    return clamp == GL_FIXED_ONLY ? !sgl_draws_floats(ctx) : clamp;
}

static inline bool sgl_clamps_read_colors(const sgl_context *ctx, bool buffer_holds_floats)
{
    const GLenum clamp = ctx->values.clamp.read;
    return clamp == GL_FIXED_ONLY ? !buffer_holds_floats : clamp;
}

/* A fog, environment, border, blend or clear colour, as fragments and queries see it. */
static inline sgl_vec4 sgl_fragment_color(sgl_context *ctx, sgl_vec4 color)
{
    return sgl_clamps_fragment_colors(ctx) ? sgl_saturate4(color) : color;
}
