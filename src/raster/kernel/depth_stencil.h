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

/* Returns the lanes that pass, and puts their depths into the words. */
SGL_INLINE vmask sgl_test_depth_words(sgl_depth_test test, vi *words, vi depth, vmask live)
{
    vi change;
    live &= SGL_DEPTH_PASSES(test, depth, *words, change, vi_is_below);
    *words += vi_keep(live, change);
    return live;
}

SGL_INLINE vmask sgl_test_depth(sgl_depth_test test, uint32_t xy, int sample, vi depth, vmask live)
{
    uint32_t *pixels = sgl_grid_at(test.grid, xy, sample);
    vi words = vi_load_block(pixels, test.grid.stride);
    live = sgl_test_depth_words(test, &words, depth, live);
    if (test.write)
        vi_store_block(pixels, test.grid.stride, words);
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

/* Where the depths of a block's samples come from. */
typedef enum sgl_depth_source {
    SGL_OWN_DEPTHS,   /* beside the block */
    SGL_CENTRE_DEPTH, /* from the planes */
    SGL_SAMPLE_DEPTHS,
    SGL_ANY_DEPTHS, /* whichever the raster has, for a buffer of either kind */
} sgl_depth_source;

SGL_INLINE sgl_depth_source sgl_depth_source_of(const sgl_raster *raster)
{
    return raster->has_depths         ? SGL_OWN_DEPTHS
           : raster->has_sample_masks ? SGL_SAMPLE_DEPTHS
                                      : SGL_CENTRE_DEPTH;
}

/* As the buffer stores them. */
SGL_INLINE vi sgl_depths_of(const sgl_raster *raster, sgl_block block, sgl_offset at, int sample,
                            sgl_depth_source source)
{
    const bool as_floats = source == SGL_ANY_DEPTHS && raster->features & SGL_FEATURE_FLOAT_DEPTH;
    if (source == SGL_ANY_DEPTHS)
        source = sgl_depth_source_of(raster);
    if (source == SGL_OWN_DEPTHS)
        return raster->depths[block.index];
    const vf depth = sgl_exact_depth(&raster->planes,
                                     source == SGL_SAMPLE_DEPTHS ? sgl_at_sample(at, sample) : at,
                                     sgl_single_owner(block.lane));
    return as_floats ? (vi)sgl_unit_depth(depth) : vf_round(depth);
}
