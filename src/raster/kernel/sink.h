/* Where coverage puts its blocks: it masks them by the stipple and sends them down the pipeline. */
#pragma once

#include "raster/kernel/raster.h"

typedef enum sgl_stipple_kind {
    SGL_STIPPLE_NONE,
    SGL_STIPPLE_LINE,
    SGL_STIPPLE_POLYGON
} sgl_stipple_kind;

typedef struct sgl_block_sink {
    sgl_raster *raster;
    int count;
    sgl_stipple_kind stipple;
    vi pattern;
    vf inverse_factor;
    const sgl_stipple_blocks *polygon_stipple;
} sgl_block_sink;

SGL_INLINE sgl_block_sink sgl_sink_for(sgl_raster *raster, sgl_stipple_kind stipple)
{
    const sgl_shape_state *shape = &raster->state->shape;
    sgl_block_sink sink = {raster, .stipple = stipple, .polygon_stipple = shape->polygon_stipple};
    if (stipple == SGL_STIPPLE_LINE) {
        sink.pattern = vi_splat(shape->stipple_pattern);
        sink.inverse_factor = vf_splat(1.0f / (float)shape->stipple_factor);
    }
    return sink;
}

SGL_INLINE void sgl_flush_blocks(sgl_block_sink *sink)
{
    if (sink->count)
        sink->raster->pipeline(sink->raster, sink->count);
    sink->count = 0;
}

/* Section 3.4.2: bit (s / factor) mod 16. The half keeps the quotient at least 1 / 512 from
 * whole numbers, and the float product is nearer than that while s is below 2^22. */
SGL_INLINE unsigned sgl_stipple_bits(vi pattern, vf inverse_factor, vi counter)
{
    return vmask_bits(
        vi_bit_is_set(pattern, vf_truncate((vi_to_float(counter) + 0.5f) * inverse_factor) & 15));
}

SGL_INLINE unsigned sgl_stipple_mask(const sgl_block_sink *sink, uint32_t xy, unsigned lane)
{
    if (sink->stipple == SGL_STIPPLE_POLYGON)
        return sink->polygon_stipple->masks[xy >> 16 & 31][xy >> 2 & 7];
    if (sink->stipple == SGL_STIPPLE_NONE)
        return SGL_ALL_LANES;
    const sgl_regions *regions = &sink->raster->regions;
    vi counter = vi_dot_halves(sgl_block_lanes(xy), vi_of(&regions->stipple_step, lane)) +
                 vi_of(&regions->stipple_start, lane);
    return sgl_stipple_bits(sink->pattern, sink->inverse_factor, counter);
}

/* An empty block is written too, and then overwritten: that is cheaper than a branch. The caller
 * has made sure that there is room. The block is stored as two words, not as four members. */
SGL_INLINE void sgl_add_numbered_block(sgl_block_sink *sink, uint32_t xy, unsigned mask,
                                       unsigned lane, unsigned index)
{
    SGL_ASSERT(sink->count < SGL_MAX_BLOCKS && mask <= SGL_ALL_LANES);
    mask &= sgl_stipple_mask(sink, xy, lane);
    sgl_block *block = &sink->raster->blocks[sink->count];
    const uint32_t rest = mask | lane << 16 | index << 24; /* little-endian */
    block->xy = xy;
    memcpy((char *)block + offsetof(sgl_block, mask), &rest, sizeof rest);
    sink->count += mask != 0;
}

SGL_INLINE void sgl_add_block(sgl_block_sink *sink, uint32_t xy, unsigned mask, unsigned lane)
{
    sgl_add_numbered_block(sink, xy, mask, lane, 0);
}

SGL_INLINE void sgl_add_samples(sgl_block_sink *sink, uint32_t xy, sgl_sample_masks masks,
                                unsigned lane, int samples)
{
    if (samples == 1) {
        sgl_add_block(sink, xy, (unsigned)masks, lane);
        return;
    }
    sink->raster->sample_masks[sink->count] = masks;
    sgl_add_numbered_block(sink, xy, sgl_lanes_of_any_sample(masks), lane, (unsigned)sink->count);
}

/* Returns how many of `wanted` blocks can be added now: at least one. A flush inside a loop over
 * blocks would cost that loop its registers. */
SGL_INLINE int sgl_room_for(sgl_block_sink *sink, int wanted)
{
    SGL_ASSERT(wanted > 0);
    if (sink->count + SGL_MIN(wanted, SGL_MAX_BLOCKS / 4) > SGL_MAX_BLOCKS)
        sgl_flush_blocks(sink);
    return SGL_MIN(wanted, SGL_MAX_BLOCKS - sink->count);
}

/* x and y in the halves of a lane. */
SGL_INLINE vi sgl_join_halves(vi low, vi high)
{
    return (low & 0xFFFF) | (vi)((vu)high << 16);
}

/* Nonzero in the lanes that lie outside a box, given its first pixel and its size less one. In
 * each half, a position before the box wraps around to one far beyond it. */
SGL_INLINE vi sgl_beyond_box(vi xy, vi start, vi extent)
{
    return (vi)vh_subtract_saturate((vh)xy - (vh)start, (vh)extent);
}

/* Boxes of up to this many blocks are searched whole. */
#define SGL_SMALL_BLOCKS (SGL_LANES == 16 ? 16 : 32)
#define SGL_SMALL_COLUMNS 8

typedef struct sgl_block_boxes {
    vi x, y; /* of the first block */
    vi columns, blocks;
} sgl_block_boxes;

SGL_INLINE sgl_block_boxes sgl_blocks_of(sgl_box box)
{
    sgl_block_boxes out = {box.x0 & -SGL_BLOCK_WIDTH, box.y0 & -SGL_BLOCK_HEIGHT};
    out.columns = (box.x1 - out.x + SGL_BLOCK_WIDTH - 1) >> 2;
    vi rows = (box.y1 - out.y + SGL_BLOCK_HEIGHT - 1) >> __builtin_ctz(SGL_BLOCK_HEIGHT);
    out.blocks = vi_dot_halves(out.columns & 0xFFFF, rows);
    return out;
}

#define SGL_PLACE(c, i) ((i) % (c)*SGL_BLOCK_WIDTH | (i) / (c)*SGL_BLOCK_HEIGHT << 16)
#define SGL_PLACE4(c, i) \
    SGL_PLACE(c, i), SGL_PLACE(c, (i) + 1), SGL_PLACE(c, (i) + 2), SGL_PLACE(c, (i) + 3)
#define SGL_PLACE16(c, i) \
    SGL_PLACE4(c, i), SGL_PLACE4(c, (i) + 4), SGL_PLACE4(c, (i) + 8), SGL_PLACE4(c, (i) + 12)
#define SGL_PLACES(c)                         \
    {                                         \
        SGL_PLACE16(c, 0), SGL_PLACE16(c, 16) \
    }

_Static_assert(SGL_SMALL_BLOCKS <= 32 && SGL_SMALL_COLUMNS * SGL_BLOCK_WIDTH < 256,
               "the table holds a small box, and leaves a byte of x free");

/* The blocks of a box that is so many columns wide, from its first. */
static const _Alignas(vi) uint32_t sgl_block_places[SGL_SMALL_COLUMNS][32] = {
    SGL_PLACES(1), SGL_PLACES(2), SGL_PLACES(3), SGL_PLACES(4),
    SGL_PLACES(5), SGL_PLACES(6), SGL_PLACES(7), SGL_PLACES(8)};
