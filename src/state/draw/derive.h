/* Derives the parameters of the vertex and raster layers from GL's state. */
#pragma once

#include "state/core/context.h"

/* Remakes the snapshots that ctx->dirty outdates. False: out of memory. */
bool sgl_derive(sgl_context *ctx);

/* The steps, which fill in ctx->derived. */
bool sgl_derive_stages(sgl_context *ctx);
bool sgl_derive_lighting(sgl_context *ctx);
bool sgl_derive_vertex(sgl_context *ctx);
void sgl_derive_shape(sgl_context *ctx);
void sgl_derive_fragment(sgl_context *ctx);

/* The bits of a word of that buffer that the masks let through. */
uint32_t sgl_write_mask(const sgl_context *ctx, const sgl_color_buffer *buffer);

/* NULL if fragments take the fixed stages, as they do in colour-index mode, or there are none. */
static inline const sgl_executable *sgl_fragment_executable(const sgl_context *ctx)
{
    return ctx->color_index || ctx->render_mode != GL_RENDER
               ? NULL
               : ctx->derived.executables[SGL_FRAGMENT_STAGE];
}

static inline bool sgl_is_multisampling(const sgl_context *ctx)
{
    return ctx->values.multisample.enabled && ctx->queue->target.samples > 1;
}

/* Section 3.9. */
static inline bool sgl_sums_colors(const sgl_context *ctx)
{
    const sgl_values *values = &ctx->values;
    const bool is_lit = values->lighting.enabled && !ctx->derived.executables[SGL_VERTEX_STAGE];
    return !ctx->color_index &&
           (is_lit ? values->lighting.color_control == GL_SEPARATE_SPECULAR_COLOR
                   : values->fog.color_sum);
}

/* The size of a point that is not attenuated. */
static inline float sgl_point_size(const sgl_values *values)
{
    const float size = SGL_CLAMP(values->point.size, values->point.smallest, values->point.largest);
    return SGL_CLAMP(size, SGL_SMOOTH_STEP, SGL_MAX_POINT_SIZE);
}
