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

/* Fills in a texture stage's coordinates, and adds what they need to `state`. */
void sgl_derive_texcoords(const sgl_context *ctx, int unit, sgl_texcoord_stage *stage,
                          sgl_vertex_state *state);

/* What a shaded vertex holds besides its position and primary colour. */
typedef struct sgl_vertex_contents {
    bool secondary; /* the secondary colour and the fog coordinate */
    bool back_colors, point_size;
    int stages;
} sgl_vertex_contents;

sgl_vertex_layout sgl_lay_out_vertex(sgl_vertex_contents contents);

/* Makes a vertex state clip to the view volume itself, and hand its primitives to `capture`. */
void sgl_capture_into(sgl_vertex_state *state, sgl_capture *capture);

/* The bits of a colour pixel that the masks let through. */
uint32_t sgl_write_mask(const sgl_context *ctx);

static inline bool sgl_is_multisampling(const sgl_context *ctx)
{
    return ctx->values.multisample.enabled && ctx->queue->target.samples > 1;
}

/* Section 3.9. */
static inline bool sgl_sums_colors(const sgl_context *ctx)
{
    const sgl_values *values = &ctx->values;
    return !ctx->color_index &&
           (values->lighting.enabled ? values->lighting.color_control == GL_SEPARATE_SPECULAR_COLOR
                                     : values->fog.color_sum);
}

/* The size of a point that is not attenuated. */
static inline float sgl_point_size(const sgl_values *values)
{
    const float size = SGL_CLAMP(values->point.size, values->point.smallest, values->point.largest);
    return SGL_CLAMP(size, SGL_SMOOTH_STEP, SGL_MAX_POINT_SIZE);
}
