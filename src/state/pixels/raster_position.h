/* The raster position, and drawing rectangles at it. */
#pragma once

#include "state/core/context.h"

/* Its x or y on the sub-pixel grid, so that rounding in the transformation cannot cost a pixel. */
static inline double sgl_raster_coordinate(const sgl_context *ctx, int axis)
{
    const double at = ctx->values.raster.window[axis];
    return fabs(at) < 1 << 22 ? (double)sgl_round(at * SGL_SUBPIXELS) / SGL_SUBPIXELS : at;
}

/* Whether a bitmap or pixel rectangle is to be rasterized. In feedback mode this reports it. */
bool sgl_takes_rectangle(sgl_context *ctx, GLenum token);

/* A run of rectangles, with the data of the raster position in the prepared state. */
bool sgl_run_at_raster_position(sgl_context *ctx, sgl_run_kind kind, sgl_run *run);
