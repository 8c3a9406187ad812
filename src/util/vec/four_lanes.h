/* The vector operations that SSE2 and NEON share. See util/vec.h and vec/avx512.h. */
#pragma once

#include "util/vec/wide_masks.h"

SGL_INLINE vi vi_select(vmask mask, vi yes, vi no)
{
    return (yes & mask) | (no & ~mask);
}

SGL_INLINE vi vi_min(vi a, vi b)
{
    return vi_select(a < b, a, b);
}

SGL_INLINE vi vi_max(vi a, vi b)
{
    return vi_select(a < b, b, a);
}

SGL_INLINE int32_t vi_smallest(vi value)
{
    int32_t low = SGL_MIN(value[0], value[1]), high = SGL_MIN(value[2], value[3]);
    return SGL_MIN(low, high);
}

SGL_INLINE vh vh_lerp(vh a, vh b, vh weight)
{
    return ((a << 8) + (b - a) * weight + 128) >> 8;
}

/* SSE2 has no shift for each lane. The float with the exponent `index` converts to 1 << index. */
SGL_INLINE vmask vi_bit_is_set(vi word, vi index)
{
    return (word & __builtin_convertvector((vf)((index + 127) << 23), vi)) != 0;
}

/* Every lane is written to the next free place, but only those of `bits` use it up. */
SGL_INLINE vi vi_compress(vi value, unsigned bits)
{
    int32_t packed[SGL_LANES] = {0};
    int count = 0;
    SGL_UNROLL
    for (int lane = 0; lane < SGL_LANES; lane++) {
        packed[count] = value[lane];
        count += (int)(bits >> lane & 1);
    }
    return vi_load(packed);
}

SGL_INLINE vi vi_load_block(const uint32_t *pixels, ptrdiff_t stride)
{
    (void)stride;
    return vi_load(pixels);
}

SGL_INLINE void vi_store_block(uint32_t *pixels, ptrdiff_t stride, vi value)
{
    (void)stride;
    vi_store(pixels, value);
}

SGL_INLINE vi vi_splat_rows(const int32_t *rows)
{
    return vi_splat(rows[0]);
}

SGL_INLINE vf4 vf4_load_lanes(const void *const at[SGL_LANES])
{
    return vf4_transpose((vf4){vf_load(at[0]), vf_load(at[1]), vf_load(at[2]), vf_load(at[3])});
}
