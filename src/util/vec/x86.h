/* Vector operations that differ between SSE2, AVX2 and AVX-512 in width alone. See util/vec.h. */
#pragma once

#if SGL_LANES == 16
#include <immintrin.h>
#define SGL_X86(operation) _mm512_##operation
typedef __m512i vnative;
#elif SGL_LANES == 8
#include <immintrin.h>
#define SGL_X86(operation) _mm256_##operation
typedef __m256i vnative;
#else
#include <emmintrin.h>
#define SGL_X86(operation) _mm_##operation
typedef __m128i vnative;
#endif

#define SGL_X86_BINARY(type, name, operation)                    \
    SGL_INLINE type name(type a, type b)                         \
    {                                                            \
        return (type)SGL_X86(operation)((vnative)a, (vnative)b); \
    }

/* Saturating means stopping at the type's ends. vh_multiply_high is a * b >> 16, rounded down. */
SGL_X86_BINARY(vh, vh_add_saturate, adds_epu16)
SGL_X86_BINARY(vh, vh_subtract_saturate, subs_epu16)
SGL_X86_BINARY(vh, vh_multiply_high, mulhi_epu16)
SGL_X86_BINARY(vs, vs_min, min_epi16)
SGL_X86_BINARY(vs, vs_max, max_epi16)
SGL_X86_BINARY(vi, vi_min_bytes, min_epu8)
SGL_X86_BINARY(vi, vi_max_bytes, max_epu8)
SGL_X86_BINARY(vi, vi_add_bytes_saturate, adds_epu8)

/* a.low * b.low + a.high * b.high, in 32 bits. All four halves count as signed, so each must be in
 * [-32768, 32767]: a size of 32768 or more turns negative. To join x and y, mask x to 16 bits, or
 * its sign borrows from y. The sum is exact unless all four are -32768. */
SGL_X86_BINARY(vi, vi_dot_halves, madd_epi16)

/* The minimum and maximum give `b` if either is NaN. */
SGL_INLINE vf vf_min(vf a, vf b)
{
    return SGL_X86(min_ps)(a, b);
}

SGL_INLINE vf vf_max(vf a, vf b)
{
    return SGL_X86(max_ps)(a, b);
}

SGL_INLINE vd vd_min(vd a, vd b)
{
    return SGL_X86(min_pd)(a, b);
}

SGL_INLINE vd vd_max(vd a, vd b)
{
    return SGL_X86(max_pd)(a, b);
}

SGL_INLINE vf vf_sqrt(vf value)
{
    return SGL_X86(sqrt_ps)(value);
}

/* To nearest with ties to even, and towards zero. Both give INT32_MIN for what does not fit. */
SGL_INLINE vi vf_round(vf value)
{
    return (vi)SGL_X86(cvtps_epi32)(value);
}

SGL_INLINE vi vf_truncate(vf value)
{
    return (vi)SGL_X86(cvttps_epi32)(value);
}

/* Transposes each group of four lanes across the four vectors. */
SGL_INLINE vf4 vf4_transpose(vf4 v)
{
    vf xy_low = SGL_X86(unpacklo_ps)(v.x, v.y), xy_high = SGL_X86(unpackhi_ps)(v.x, v.y);
    vf zw_low = SGL_X86(unpacklo_ps)(v.z, v.w), zw_high = SGL_X86(unpackhi_ps)(v.z, v.w);
    return (vf4){
        SGL_X86(shuffle_ps)(xy_low, zw_low, 0x44), SGL_X86(shuffle_ps)(xy_low, zw_low, 0xEE),
        SGL_X86(shuffle_ps)(xy_high, zw_high, 0x44), SGL_X86(shuffle_ps)(xy_high, zw_high, 0xEE)};
}

SGL_INLINE __m128 sgl_load_two_pairs(const uint32_t *base, const int32_t at[2])
{
    return _mm_loadh_pi((__m128)_mm_loadl_epi64((const __m128i *)(base + at[0])),
                        (const __m64 *)(base + at[1]));
}

#if SGL_LANES == 16
#include "util/vec/avx512.h"
#elif SGL_LANES == 8
#include "util/vec/avx2.h"
#else
#include "util/vec/sse2.h"
#endif

/* Loads two words for each lane, into one vector each. In each group, with lanes a to d:
 *
 *     first   a0 a1 b0 b1        words[0]   a0 b0 c0 d0
 *     second  c0 c1 d0 d1        words[1]   a1 b1 c1 d1 */
SGL_INLINE void vi_gather_pairs(const uint32_t *base, const int32_t at[SGL_LANES], vi words[2])
{
    const vf first = vf_load_pairs(base, at), second = vf_load_pairs(base, at + 2);
    words[0] = (vi)SGL_X86(shuffle_ps)(first, second, 0x88);
    words[1] = (vi)SGL_X86(shuffle_ps)(first, second, 0xDD);
}

/* Saturates four channels to bytes and joins them as 0xAARRGGBB. Two rounds of packing leave each
 * group's bytes as bbbb rrrr gggg aaaa, so lane i takes bytes i, 8 + i, 4 + i and 12 + i. */
SGL_INLINE vi vi_pack_color(vi red, vi green, vi blue, vi alpha)
{
    vnative blue_red = SGL_X86(packs_epi32)((vnative)blue, (vnative)red);
    vnative green_alpha = SGL_X86(packs_epi32)((vnative)green, (vnative)alpha);
    vnative planar = SGL_X86(packus_epi16)(blue_red, green_alpha);
#if SGL_LANES == 4
    vnative pairs = _mm_unpacklo_epi8(planar, _mm_srli_si128(planar, 8));
    return (vi)_mm_unpacklo_epi16(pairs, _mm_srli_si128(pairs, 8));
#else
    vi order = (vi_iota() & 3) * 0x01010101 + 0x0C040800;
    return (vi)SGL_X86(shuffle_epi8)(planar, (vnative)order);
#endif
}

#if SGL_LANES > 4
SGL_X86_BINARY(vi, vi_min, min_epi32)
SGL_X86_BINARY(vi, vi_max, max_epi32)

/* a + (b - a) * weight / 256, rounded, for bytes held in halves and a weight below 256. */
SGL_INLINE vh vh_lerp(vh a, vh b, vh weight)
{
    return a + (vh)SGL_X86(mulhrs_epi16)((vnative)(b - a), (vnative)(weight << 7));
}

/* Whether bit `index`, below 31, of `word` is set. It is shifted up into the sign. */
SGL_INLINE vmask vi_bit_is_set(vi word, vi index)
{
    return vi_lt((vi)((vu)word << (vu)(31 - index)), (vi){0});
}
#endif
