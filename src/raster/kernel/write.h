/* The depth test and the colour write for one block, as the plain pipelines use them. */
#pragma once

#include "raster/kernel/blend.h"
#include "raster/kernel/interpolate.h"

/* Copied out of the raster, as the compiler must assume that stores to pixels could change it. */
typedef struct sgl_depth_writer {
    sgl_pixel_grid grid;
    sgl_comparison comparison;
    bool write;
} sgl_depth_writer;

SGL_INLINE sgl_depth_writer sgl_depth_writer_of(const sgl_raster *raster)
{
    const sgl_fragment_state *state = &raster->state->fragment;
    return (sgl_depth_writer){raster->depth, state->depth, state->depth_write};
}

SGL_INLINE vmask sgl_test_depth(sgl_depth_writer writer, uint32_t xy, vi depth, vmask live)
{
    uint32_t *pixels = sgl_grid_at(writer.grid, xy);
    vi stored = vi_load_block(pixels, writer.grid.stride);
    vi stored_depth = stored & (int32_t)SGL_DEPTH_MAX;
    live &= sgl_compare(writer.comparison, depth, stored_depth);
    if (writer.write)
        vi_store_block(pixels, writer.grid.stride,
                       vi_select(live, stored + (depth - stored_depth), stored));
    return live;
}

typedef struct sgl_color_writer {
    sgl_pixel_grid grid;
    const sgl_fragment_state *state;
    int32_t opaque, write_mask;
} sgl_color_writer;

SGL_INLINE sgl_color_writer sgl_color_writer_of(const sgl_raster *raster, int buffer)
{
    const sgl_fragment_state *state = &raster->state->fragment;
    return (sgl_color_writer){raster->color[buffer], state,
                              (int32_t)sgl_opaque_bits(raster->target->color_base),
                              (int32_t)state->write_mask};
}

SGL_INLINE void sgl_write_color(sgl_color_writer writer, sgl_blending blending, uint32_t xy,
                                vi color, vmask live)
{
    uint32_t *pixels = sgl_grid_at(writer.grid, xy);
    vi stored = vi_load_block(pixels, writer.grid.stride);
    color = sgl_blend(writer.state, blending, color, stored | writer.opaque) | writer.opaque;
    color = vi_merge_bits(vi_splat(writer.write_mask), color, stored);
    vi_store_block(pixels, writer.grid.stride, vi_select(live, color, stored));
}
