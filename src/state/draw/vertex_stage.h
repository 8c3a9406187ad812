/* Fits the vertex stage, fixed or programmable, to what comes after it. */
#pragma once

#include "state/core/context.h"

/* What the fragment stage, feedback or the raster position needs of a vertex besides its place. */
typedef struct sgl_vertex_needs {
    bool color, secondary_color, fog;
    bool back_colors, point_size;
    uint8_t unit_count, units[SGL_MAX_TEXTURE_COORDS]; /* texture coordinates */
    const sgl_ports *varyings;                         /* if it is a fragment shader */
} sgl_vertex_needs;

/* Completes a vertex state whose lighting, planes and points are derived, and lays out the vertices
 * that it makes. False: out of memory. */
bool sgl_derive_vertex_stage(sgl_context *ctx, const sgl_vertex_needs *needs,
                             sgl_vertex_state *state, sgl_vertex_layout *layout);

/* Whether a unit's texture coordinates leave the vertex stage other than as they are given. */
bool sgl_changes_texcoords(const sgl_context *ctx, int unit);

/* Makes a vertex state clip to the view volume itself, and hand its primitives to `capture`. */
void sgl_capture_primitives(sgl_vertex_state *state, sgl_capture *capture);
