/* The depth test (section 4.1.6), for a block and for a single pixel. */
#pragma once

#include "pixel/kernel/color.h"
#include "raster/kernel/interpolate.h"

/* Copied out of the raster, as the compiler must assume that stores to pixels could change it. */
typedef struct sgl_depth_test {
    sgl_pixel_grid grid;
    sgl_comparison comparison;
    int32_t bits; /* of a stored word, those that hold the depth */
    bool write;
} sgl_depth_test;

SGL_INLINE sgl_depth_test sgl_depth_test_of(const sgl_raster *raster)
{
    const sgl_fragment_state *state = &raster->state->fragment;
    const uint32_t bits = raster->features & SGL_FEATURE_FLOAT_DEPTH ? UINT32_MAX : SGL_DEPTH_MAX;
    return (sgl_depth_test){raster->depth, state->depth, (int32_t)bits, state->depth_write};
}

/* The test, for numbers and vectors alike. It sets `change` to what must be added to the stored
 * word to put the depth in it and keep the stencil value, and that difference also decides it. */
#define SGL_DEPTH_PASSES(test, depth, stored, change, is_below)                             \
    SGL_DIFFERENCE_PASSES((test).comparison, (change) = (depth) - ((stored) & (test).bits), \
                          is_below)

SGL_INLINE vmask sgl_test_depth(sgl_depth_test test, uint32_t xy, int sample, vi depth, vmask live)
{
    uint32_t *pixels = sgl_grid_at(test.grid, xy, sample);
    const vi stored = vi_load_block(pixels, test.grid.stride);
    vi change;
    live &= SGL_DEPTH_PASSES(test, depth, stored, change, vi_is_below);
    if (test.write)
        vi_store_block(pixels, test.grid.stride, vi_select(live, stored + change, stored));
    return live;
}

/* For pixels anywhere in the buffer, and without the write. */
SGL_INLINE vmask sgl_would_pass_depth(sgl_depth_test test, vi offsets, vi depth)
{
    vi change;
    const vmask passes =
        SGL_DEPTH_PASSES(test, depth, vi_gather(test.grid.pixels, offsets), change, vi_is_below);
    (void)change;
    return passes;
}

SGL_INLINE int32_t sgl_is_below(int32_t value, int32_t limit)
{
    return value < limit;
}

/* Gives 1 or 0, without a branch. */
SGL_INLINE int32_t sgl_test_pixel_depth(sgl_depth_test test, ptrdiff_t offset, int32_t depth)
{
    int32_t *stored = (int32_t *)test.grid.pixels + offset, change;
    const int32_t passes = SGL_DEPTH_PASSES(test, depth, *stored, change, sgl_is_below);
    if (test.write)
        *stored += change & -passes;
    return passes;
}

SGL_INLINE vi sgl_plane_depths(const sgl_planes *planes, sgl_block block)
{
    return sgl_depth_at(planes, sgl_block_offset(planes, block), sgl_single_owner(block.lane));
}
