/* Packs the fragments of blocks into full vectors for shading, and spreads the results back.
 *
 * Densely, they follow each other without gaps. Blocks that are nearly full stay as they are, a
 * vector each, which saves moving lanes there and back. In quads, each 2x2 square that has a
 * fragment gives four lanes, so a block's lanes are first reordered:
 *
 *     4 5 6 7            2 3 6 7
 *     0 1 2 3    into    0 1 4 5    and likewise for rows 2 and 3.
 *
 * The baseline cannot move lanes cheaply, so there a block stays a vector. Being one row, it is
 * half of two quads, and these take a vector each. */
#pragma once

#include "raster/kernel/interpolate.h"

/* Writes a whole vector, so `packed` needs one to spare. */
SGL_INLINE void sgl_pack_at(vi *packed, int at, vi value, unsigned mask)
{
    vi_store((int32_t *)packed + at, SGL_PACKS_FRAGMENTS ? vi_compress(value, mask) : value);
}

/* Reads a whole vector. The lanes outside the mask are unspecified. */
SGL_INLINE vi sgl_unpack_at(const void *packed, int at, unsigned mask)
{
    vi value = vi_load((const int32_t *)packed + at);
#if SGL_PACKS_FRAGMENTS
    value = vi_expand(value, mask);
#endif
    (void)mask;
    return value;
}

/* Spare lanes repeat a real fragment, so they ask for no other mipmap level. */
SGL_INLINE void sgl_finish_packing(sgl_fragments *fragments, int size)
{
    int32_t *xy = (int32_t *)fragments->xy + size, *owners = (int32_t *)fragments->owners + size;
    fragments->mixed = fragments->owners[0][0] != owners[-1];
    fragments->size = size;
    fragments->count = (size + SGL_LANES - 1) / SGL_LANES;
    if (size % SGL_LANES) {
        vi_store(xy, vi_splat(xy[-1]));
        vi_store(owners, vi_splat(owners[-1]));
    }
}

#if SGL_PACKS_FRAGMENTS

/* Each exchanges bits 1 and 2 of the lanes' numbers, and so is its own inverse. */
SGL_INLINE vi sgl_quad_order(vi value)
{
    const vi lane = vi_iota();
    return vi_pick(&value, (lane & 9) | (lane << 1 & 4) | (lane >> 1 & 2));
}

SGL_INLINE unsigned sgl_mask_in_quad_order(unsigned mask)
{
    const unsigned differing = (mask ^ mask >> 2) & 0x0C0C;
    return mask ^ differing ^ differing << 2;
}

/* In quad order: all four lanes of the quads that have a fragment. */
SGL_INLINE unsigned sgl_whole_quads(unsigned mask)
{
    mask = sgl_mask_in_quad_order(mask);
    mask |= mask >> 2;
    return ((mask | mask >> 1) & 0x1111) * 15;
}

SGL_INLINE int sgl_quads_size(unsigned mask)
{
    return sgl_count_bits(sgl_whole_quads(mask));
}

SGL_INLINE void sgl_pack_quads(sgl_fragments *fragments, int at, sgl_block block)
{
    sgl_pack_at(fragments->xy, at, sgl_quad_order(sgl_block_lanes(0)) + (int32_t)block.xy,
                sgl_whole_quads(block.mask));
    vi_store((int32_t *)fragments->owners + at, vi_splat(block.lane));
}

SGL_INLINE vi sgl_unpack_quads(const void *packed, int at, sgl_block block)
{
    return sgl_quad_order(sgl_unpack_at(packed, at, sgl_whole_quads(block.mask)));
}

#else

SGL_INLINE int sgl_quads_size(unsigned mask)
{
    return (mask & 3 ? SGL_LANES : 0) + (mask & 12 ? SGL_LANES : 0);
}

SGL_INLINE void sgl_pack_quads(sgl_fragments *fragments, int at, sgl_block block)
{
    const vi left = (vi){0, 1, 1 << 16, 1 | 1 << 16} + (int32_t)(block.xy & ~(1u << 16));
    const int first = at / SGL_LANES, second = first + ((block.mask & 3) != 0);
    fragments->xy[first] = left;
    fragments->xy[second] = left + 2;
    fragments->owners[first] = fragments->owners[second] = vi_splat(block.lane);
}

SGL_INLINE vi sgl_unpack_quads(const void *packed, int at, sgl_block block)
{
    const int32_t *left = (const int32_t *)packed + at + (block.xy >> 15 & 2);
    const int32_t *right = left + sgl_quads_size(block.mask) - SGL_LANES;
    return (vi){left[0], left[1], right[0], right[1]};
}

#endif

/* The lanes that a block takes. */
SGL_INLINE int sgl_packed_size(sgl_packing packing, unsigned mask)
{
    return packing == SGL_PACK_QUADS                            ? sgl_quads_size(mask)
           : packing == SGL_PACK_BLOCKS || !SGL_PACKS_FRAGMENTS ? SGL_LANES
                                                                : sgl_count_bits(mask);
}

/* The values of a block whose lanes start at `at`. Those outside its mask are unspecified. */
SGL_INLINE vi sgl_unpack(sgl_packing packing, const vi *packed, int at, sgl_block block)
{
    return packing == SGL_PACK_QUADS    ? sgl_unpack_quads(packed, at, block)
           : packing == SGL_PACK_BLOCKS ? vi_load((const int32_t *)packed + at)
                                        : sgl_unpack_at(packed, at, block.mask);
}

/* Where packed fragments lie in the data of a pixel rectangle. The lanes of a quad that lie outside
 * it take the nearest pixel. */
SGL_INLINE vi sgl_rectangle_offsets(const sgl_rectangle *pixels, vi xy)
{
    const vi x = vi_clamp(xy & 0xFFFF, pixels->area.x0, pixels->area.x1 - 1);
    const vi y = vi_clamp(xy >> 16, pixels->area.y0, pixels->area.y1 - 1);
    return (y - pixels->y) * pixels->stride + (x - pixels->x);
}

SGL_INLINE vf4 sgl_rectangle_colors(const sgl_run *run, vi xy)
{
    SGL_ASSERT(run->kind == SGL_RUN_PIXELS && run->count == 1 && run->rectangles->float_colors);
    _Alignas(vi) uint32_t offsets[SGL_LANES];
    vi_store(offsets, sgl_rectangle_offsets(run->rectangles, xy));
    return vf4_gather(run->rectangles->float_colors, offsets, sizeof(sgl_vec4));
}
