/* What the stages and the fused kernel that work on tiles have in common. */
#pragma once

#include "raster/kernel/depth_stencil.h"

/* In blocks: far enough for a tile to come from memory while those between are worked on. */
#define SGL_TILE_LOOKAHEAD 4

/* Whether every sample of every pixel is alive. */
SGL_INLINE bool sgl_is_whole(const sgl_raster *raster, sgl_block block)
{
    return raster->sample_masks[block.index] == sgl_in_every_sample(SGL_ALL_LANES) &&
           block.mask == SGL_ALL_LANES;
}

/* Asks for a tile's head and samples, if the buffer has tiles. */
SGL_INLINE void sgl_prefetch_tile(const sgl_tiles *tiles, uint32_t xy)
{
    if (!tiles->heads)
        return;
    const ptrdiff_t number = sgl_tile_number(tiles, xy);
    __builtin_prefetch(&tiles->heads[number], 1);
    SGL_UNROLL
    for (size_t at = 0; at < sizeof tiles->samples[0]; at += SGL_CACHE_LINE)
        __builtin_prefetch((const char *)tiles->samples[number] + at, 1);
}

SGL_INLINE void sgl_prefetch_later_tiles(const sgl_raster *raster, int position, int count)
{
    const uint32_t xy = raster->blocks[SGL_MIN(position + SGL_TILE_LOOKAHEAD, count - 1)].xy;
    sgl_prefetch_tile(&raster->depth_tiles, xy);
    sgl_prefetch_tile(raster->color_tiles, xy);
}

/* The depth test for an open tile. Sets `passed` for each sample. */
SGL_INLINE void sgl_test_tile(const sgl_raster *raster, vi *restrict stored, sgl_depth_test test,
                              sgl_block block, sgl_offset at, sgl_depth_source source,
                              vmask passed[SGL_SAMPLES])
{
    const sgl_sample_masks covered = sgl_live_samples(raster, block, SGL_SAMPLES);
    vi depths[SGL_SAMPLES];
    SGL_UNROLL
    for (int sample = 0; sample < SGL_SAMPLES; sample++)
        depths[sample] = sgl_depths_of(raster, block, at, sample, source);
    SGL_UNROLL
    for (int sample = 0; sample < SGL_SAMPLES; sample++) {
        vi words = stored[sample];
        passed[sample] =
            sgl_test_depth_words(test, &words, depths[sample], sgl_sample_mask(covered, sample));
        if (test.write)
            stored[sample] = words;
    }
}

SGL_INLINE sgl_depth_test sgl_tile_depth_test(const sgl_raster *raster, bool write)
{
    return (sgl_depth_test){
        .comparison = raster->state->fragment.depth, .bits = SGL_DEPTH_MAX, .write = write};
}
