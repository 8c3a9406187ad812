/* IEEE half-precision numbers, in the low 16 bits of each lane. See util/vec.h. */
#pragma once

#include "util/vec.h"

/* Exact, and a NaN comes out quiet. The high 16 bits are ignored. */
SGL_INLINE vf vf_from_half(vi bits)
{
#if SGL_LANES == 16
    return _mm512_cvtph_ps(_mm512_cvtepi32_epi16((vnative)bits));
#elif SGL_LANES == 8 && defined(__F16C__)
    const __m256i low = (vnative)(bits & 0xFFFF);
    return _mm256_cvtph_ps(
        _mm_packus_epi32(_mm256_castsi256_si128(low), _mm256_extracti128_si256(low, 1)));
#else
    /* The exponent's bias grows by 112. A subnormal m * 2^-24 goes by way of its integer. */
    const vi size = bits & 0x7FFF;
    vi wide = (size << 13) + (112 << 23);
    wide = vi_select(vi_lt(size, vi_splat(0x400)), (vi)(vi_to_float(size) * 0x1p-24f), wide);
    wide |= vi_keep(vi_lt(vi_splat(0x7BFF), size), vi_splat(0x7F800000)) |
            vi_keep(vi_lt(vi_splat(0x7C00), size), vi_splat(0x400000));
    return (vf)((vu)wide | ((vu)bits & 0x8000) << 16);
#endif
}

/* Rounds to nearest, ties to even; from 65520 on, to infinity. Every NaN becomes 0x7E00. */
SGL_INLINE vi vf_to_half(vf value)
{
    const vi size = (vi)value & INT32_MAX;
#if SGL_LANES == 16
    const vi half = (vi)_mm512_cvtepu16_epi32(_mm512_cvtps_ph(value, _MM_FROUND_TO_NEAREST_INT));
#elif SGL_LANES == 8 && defined(__F16C__)
    const vi half = (vi)_mm256_cvtepu16_epi32(_mm256_cvtps_ph(value, _MM_FROUND_TO_NEAREST_INT));
#else
    /* 13 bits are dropped: adding just under half of them, and the last kept bit, rounds to even.
     * Below 2^-14, a half counts steps of 2^-24. */
    const vi normal = (size - (112 << 23) + 0xFFF + (size >> 13 & 1)) >> 13;
    const vi half = vi_select(vi_lt(size, vi_splat(113 << 23)), vf_round((vf)size * 0x1p24f),
                              vi_min(normal, vi_splat(0x7C00))) |
                    (vi_shift_down((vi)value, 16) & 0x8000);
#endif
    return vi_select(vi_lt(vi_splat(0x7F800000), size), vi_splat(0x7E00), half);
}
