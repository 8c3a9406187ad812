/* How a shaded vertex carries its data to the rasterizer. Only the fragment stage decides what it
 * holds, so the layout is the same whether fixed function or a shader fills it. */
#pragma once

#include "util/macros.h"

#define SGL_SLOT_SIZE 16
#define SGL_COLOR_OFFSET SGL_SLOT_SIZE

/* A shaded vertex is a row of 16-byte slots, found by byte offsets that are 0 if absent:
 *
 *   position    x and y in sub-pixels (as integers), z in depth steps, and 1 / clip w
 *   colour      RGBA, or an index; only a fragment shader that reads no colour goes without
 *   secondary   red, green, blue, then the fog coordinate, or alpha for a fragment shader
 *   (both again, for back faces)
 *   texcoords   for the fixed fragment stage: a slot for each texture stage
 *   varyings    for a fragment shader: see below
 *   point size  the size to draw, then the factor that fades alpha
 *
 * Colours are from 0 to 1 unless their clamping is off. They alone can be flat or two-sided.
 *
 * The varyings are the components that the shader reads of the numbered slots from
 * SGL_VARYING_FOG_COORD up to SGL_VARYING_POSITION: by slot, then by component, one float each,
 * without gaps, and padded to a whole slot. */
typedef struct sgl_vertex_layout {
    uint16_t size;
    uint16_t secondary;
    uint16_t back; /* add this to the offset of either colour for a back face */
    uint16_t texcoords;
    uint16_t point_size;
    uint16_t varyings;
    uint8_t varying_count; /* of floats */
    bool colorless;        /* nothing is at SGL_COLOR_OFFSET but what the offsets above say */
} sgl_vertex_layout;
