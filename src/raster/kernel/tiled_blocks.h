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

/* A block, its sample masks and a tile's head are each two lanes, so a vector holds this many. */
#define SGL_PAIRS (SGL_LANES / 2)
_Static_assert(sizeof(sgl_block) == 8 && sizeof(sgl_sample_masks) == 8 &&
                   sizeof(sgl_tile_head) == 8,
               "each is two lanes, little-endian");

/* All ones in the second lane of each pair. */
SGL_INLINE vi sgl_second_lanes(void)
{
    return -(vi_iota() & 1);
}

/* For the blocks from position `first` + `skipped` on: both lanes are set for those that are whole,
 * and carry on the row and the primitive of `block`, which is at `first`. It may read past the last
 * block, but not past the raster. */
SGL_INLINE vmask sgl_carry_on_whole(const sgl_raster *raster, sgl_block block, int first,
                                    int skipped)
{
    const vi steps = (vi_iota() >> 1) + skipped;
    const vi rest = (vi)((vu)(steps + block.index) << 24) | (block.lane << 16 | (int)SGL_ALL_LANES);
    const vi wanted =
        vi_merge_bits(sgl_second_lanes(), rest, steps * SGL_BLOCK_WIDTH + (int32_t)block.xy);
    return vi_eq(vi_load(raster->blocks + first + skipped), wanted) &
           vi_eq(vi_load(raster->sample_masks + block.index + skipped),
                 vi_splat((int32_t)sgl_in_every_sample(SGL_ALL_LANES)));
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
