/* The vector operations that are particular to AVX-512. See util/vec.h. */
#pragma once

typedef __mmask16 vmask;

/* Left to itself, GCC 12 may spill a comparison's 16 bits and reload 32. */
SGL_INLINE unsigned vmask_bits(vmask mask)
{
    unsigned bits;
    __asm__("kmovw %1, %0" : "=r"(bits) : "k"(mask));
    return bits;
}

SGL_INLINE vmask vmask_from_bits(unsigned bits)
{
    return (vmask)bits;
}

/* Lane i takes bit `first` + i. Several masks from one word share some of the work. */
SGL_INLINE vmask vmask_from_word(uint32_t word, int first)
{
    return (vmask)(word >> first);
}

SGL_INLINE vmask vmask_not(vmask mask)
{
    return (vmask)~mask;
}

/* All bits set in the lanes of the mask, and none in the others. */
SGL_INLINE vi vmask_to_lanes(vmask mask)
{
    return (vi)_mm512_movm_epi32(mask);
}

SGL_INLINE vmask vi_eq(vi a, vi b)
{
    return _mm512_cmpeq_epi32_mask((vnative)a, (vnative)b);
}

SGL_INLINE vmask vi_lt(vi a, vi b)
{
    return _mm512_cmplt_epi32_mask((vnative)a, (vnative)b);
}

SGL_INLINE vmask vf_lt(vf a, vf b)
{
    return _mm512_cmp_ps_mask(a, b, _CMP_LT_OQ);
}

SGL_INLINE vmask vf_le(vf a, vf b)
{
    return _mm512_cmp_ps_mask(a, b, _CMP_LE_OQ);
}

SGL_INLINE vi vi_select(vmask mask, vi yes, vi no)
{
    return (vi)_mm512_mask_blend_epi32(mask, (vnative)no, (vnative)yes);
}

SGL_INLINE vf vf_floor(vf value)
{
    return _mm512_roundscale_ps(value, _MM_FROUND_TO_NEG_INF | _MM_FROUND_NO_EXC);
}

SGL_INLINE int32_t vi_smallest(vi value)
{
    return _mm512_reduce_min_epi32((vnative)value);
}

/* See vi_gather_scaled. On Zen 5, separate loads are well ahead of the gather instruction. */
SGL_INLINE vi vi_load_words(const void *base, const int32_t at[SGL_LANES], ptrdiff_t scale)
{
    typedef float unaligned_word __attribute__((aligned(1), may_alias));
    __m128 groups[4];
    SGL_UNROLL
    for (int lane = 0; lane < SGL_LANES; lane++) {
        const __m128 word =
            _mm_set_ss(*(const unaligned_word *)((const char *)base + at[lane] * scale));
        groups[lane / 4] =
            lane % 4 ? _mm_mask_broadcastss_ps(groups[lane / 4], (__mmask8)(1 << lane % 4), word)
                     : _mm_broadcastss_ps(word);
    }
    return (vi)_mm512_insertf32x8(_mm512_castps256_ps512(_mm256_set_m128(groups[1], groups[0])),
                                  _mm256_set_m128(groups[3], groups[2]), 1);
}

SGL_INLINE vi vi_gather(const uint32_t *base, vi index)
{
    int32_t at[SGL_LANES];
    vi_store(at, index);
    __asm__("" : "+m"(at)); /* reloading is cheaper than extracting each lane */
    return vi_load_words(base, at, 4);
}

/* Lane i takes lane index[i] of the table. */
SGL_INLINE vi vi_pick(const vi *table, vi index)
{
    return (vi)_mm512_permutexvar_epi32((vnative)index, (vnative)*table);
}

/* The same for a table of 256 words and the index's low byte. Its low five bits pick from each pair
 * of vectors, and each further bit halves the candidates. */
SGL_INLINE vi vi_pick_of_256(const int32_t *table, vi index)
{
    vi picked[8];
    SGL_UNROLL
    for (ptrdiff_t i = 0; i < 8; i++)
        picked[i] = (vi)_mm512_permutex2var_epi32((vnative)vi_load(table + 32 * i), (vnative)index,
                                                  (vnative)vi_load(table + 32 * i + 16));
    SGL_UNROLL
    for (int half = 4; half; half /= 2) {
        const vmask is_upper = _mm512_test_epi32_mask((vnative)index, (vnative)vi_splat(32 * half));
        SGL_UNROLL
        for (int i = 0; i < half; i++)
            picked[i] = vi_select(is_upper, picked[half + i], picked[i]);
    }
    return picked[0];
}

/* Moves the lanes of `bits` to the front, in order. */
SGL_INLINE vi vi_compress(vi value, unsigned bits)
{
    return (vi)_mm512_mask_compress_epi32((vnative)value, (vmask)bits, (vnative)value);
}

/* Undoes vi_compress; the other lanes are unspecified. */
SGL_INLINE vi vi_expand(vi value, unsigned bits)
{
    return (vi)_mm512_mask_expand_epi32((vnative)value, (vmask)bits, (vnative)value);
}

SGL_INLINE vf vf_load_quarters(const void *a, const void *b, const void *c, const void *d)
{
    __m512 value = _mm512_broadcast_f32x4(_mm_loadu_ps(a));
    value = _mm512_insertf32x4(value, _mm_loadu_ps(b), 1);
    value = _mm512_insertf32x4(value, _mm_loadu_ps(c), 2);
    return _mm512_insertf32x4(value, _mm_loadu_ps(d), 3);
}

SGL_INLINE vi vi_load_block(const uint32_t *pixels, ptrdiff_t stride)
{
    return (vi)vf_load_quarters(pixels, pixels + stride, pixels + 2 * stride, pixels + 3 * stride);
}

SGL_INLINE void vi_store_block(uint32_t *pixels, ptrdiff_t stride, vi value)
{
    _mm_storeu_ps((float *)pixels, _mm512_castps512_ps128((vf)value));
    _mm_storeu_ps((float *)(pixels + stride), _mm512_extractf32x4_ps((vf)value, 1));
    _mm_storeu_ps((float *)(pixels + 2 * stride), _mm512_extractf32x4_ps((vf)value, 2));
    _mm_storeu_ps((float *)(pixels + 3 * stride), _mm512_extractf32x4_ps((vf)value, 3));
}

/* Gives each row of a block its own value. */
SGL_INLINE vi vi_splat_rows(const int32_t *rows)
{
    vnative values = _mm512_castsi128_si512(_mm_loadu_si128((const __m128i *)rows));
    return (vi)_mm512_permutexvar_epi32((vnative)(vi_iota() >> 2), values);
}

SGL_INLINE vf4 vf4_load_lanes(const void *const at[SGL_LANES])
{
    return vf4_transpose((vf4){vf_load_quarters(at[0], at[4], at[8], at[12]),
                               vf_load_quarters(at[1], at[5], at[9], at[13]),
                               vf_load_quarters(at[2], at[6], at[10], at[14]),
                               vf_load_quarters(at[3], at[7], at[11], at[15])});
}

/* The pairs of words at the first two indices of each group of four lanes. */
SGL_INLINE vf vf_load_pairs(const uint32_t *base, const int32_t *at)
{
    const __m256 low =
        _mm256_set_m128(sgl_load_two_pairs(base, at + 4), sgl_load_two_pairs(base, at));
    const __m256 high =
        _mm256_set_m128(sgl_load_two_pairs(base, at + 12), sgl_load_two_pairs(base, at + 8));
    return _mm512_insertf32x8(_mm512_castps256_ps512(low), high, 1);
}
