/* The vector operations that are particular to AVX2. See util/vec.h and vec/avx512.h. */
#pragma once

#include "util/vec/wide_masks.h"

/* For each mask, the source lane of every lane, a nibble each (vec/lane_tables.c). */
extern const uint32_t sgl_compress_lanes[256], sgl_expand_lanes[256];

SGL_INLINE unsigned vmask_bits(vmask mask)
{
    return (unsigned)_mm256_movemask_ps((vf)mask);
}

SGL_INLINE vi vi_select(vmask mask, vi yes, vi no)
{
    return (vi)_mm256_blendv_ps((vf)no, (vf)yes, (vf)mask);
}

SGL_INLINE vf vf_floor(vf value)
{
    return _mm256_floor_ps(value);
}

SGL_INLINE int32_t vi_smallest(vi value)
{
    __m128i least = _mm_min_epi32(_mm256_castsi256_si128((vnative)value),
                                  _mm256_extracti128_si256((vnative)value, 1));
    least = _mm_min_epi32(least, _mm_shuffle_epi32(least, 0x4E));
    return _mm_cvtsi128_si32(_mm_min_epi32(least, _mm_shuffle_epi32(least, 0xB1)));
}

SGL_INLINE vi vi_pick(const vi *table, vi index)
{
    return (vi)_mm256_permutevar8x32_epi32((vnative)*table, (vnative)index);
}

/* Lane i shifts nibble i down, and vi_pick ignores the bits above it. */
SGL_INLINE vi vi_compress(vi value, unsigned bits)
{
    SGL_ASSERT(bits <= SGL_ALL_LANES);
    return vi_pick(&value, vi_splat((int32_t)sgl_compress_lanes[bits]) >> (vi_iota() * 4));
}

SGL_INLINE vi vi_expand(vi value, unsigned bits)
{
    SGL_ASSERT(bits <= SGL_ALL_LANES);
    return vi_pick(&value, vi_splat((int32_t)sgl_expand_lanes[bits]) >> (vi_iota() * 4));
}

SGL_INLINE vf vf_load_halves(const void *low, const void *high)
{
    return _mm256_insertf128_ps(_mm256_castps128_ps256(_mm_loadu_ps(low)), _mm_loadu_ps(high), 1);
}

SGL_INLINE vi vi_load_block(const uint32_t *pixels, ptrdiff_t stride)
{
    return (vi)vf_load_halves(pixels, pixels + stride);
}

SGL_INLINE void vi_store_block(uint32_t *pixels, ptrdiff_t stride, vi value)
{
    _mm_storeu_ps((float *)pixels, _mm256_castps256_ps128((vf)value));
    _mm_storeu_ps((float *)(pixels + stride), _mm256_extractf128_ps((vf)value, 1));
}

SGL_INLINE vi vi_splat_rows(const int32_t *rows)
{
    return (vi)_mm256_blend_epi32((vnative)vi_splat(rows[0]), (vnative)vi_splat(rows[1]), 0xF0);
}

SGL_INLINE vf4 vf4_load_lanes(const void *const at[SGL_LANES])
{
    return vf4_transpose((vf4){vf_load_halves(at[0], at[4]), vf_load_halves(at[1], at[5]),
                               vf_load_halves(at[2], at[6]), vf_load_halves(at[3], at[7])});
}

SGL_INLINE vf vf_load_pairs(const uint32_t *base, const int32_t *at)
{
    return _mm256_set_m128(sgl_load_two_pairs(base, at + 4), sgl_load_two_pairs(base, at));
}
