/* Smooth and multisampled lines as rectangles, with their stipple (sections 3.4.2 and 3.4.4). */
#pragma once

#include "raster/kernel/interpolate.h"

/* Positions in a line's own frame: along it from its start, and across it. */
typedef struct sgl_line_frame {
    vf along, across;
    float length, phase;
} sgl_line_frame;

SGL_INLINE sgl_line_frame sgl_in_line_frame(const sgl_regions *regions, unsigned lane,
                                            sgl_offset at)
{
    float x = regions->direction_x[lane], y = regions->direction_y[lane];
    return (sgl_line_frame){at.x * x + at.y * y + regions->length[lane], at.y * x - at.x * y,
                            regions->length[lane], regions->phase[lane]};
}

/* The stipple's bit, before it wraps, for the unit rectangle with this number, -1 or more. A whole
 * period is added, so that truncation rounds down. */
SGL_INLINE vi sgl_dash_number(float inverse_factor, vf rectangle)
{
    return vf_truncate((rectangle + 0.5f) * inverse_factor + 16.0f);
}

SGL_INLINE vmask sgl_dash_is_on(const sgl_shape_state *shape, float inverse_factor, vf rectangle)
{
    return vi_bit_is_set(vi_splat(shape->stipple_pattern),
                         sgl_dash_number(inverse_factor, rectangle) & 15);
}
