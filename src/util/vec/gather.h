/* Loads from a different place for each lane, at any alignment. See util/vec.h. */
#pragma once

#include "util/vec.h"

/* Each lane's number, in memory: reloading is cheaper than extracting each lane. */
typedef struct vi_spilled {
    int32_t lanes[SGL_LANES];
} vi_spilled;

SGL_INLINE void vi_spill(vi_spilled *to, vi value)
{
    vi_store(to->lanes, value);
    __asm__("" : "+m"(to->lanes));
}

/* The four bytes at each of `at` times `scale` bytes. The scale is a constant: 1, 2 or 4. */
SGL_INLINE vi vi_gather_scaled(const void *base, const int32_t at[SGL_LANES], ptrdiff_t scale)
{
#if SGL_LANES == 16
    return vi_load_words(base, at, scale);
#else
#define SGL_WORD_AT(lane) *(const unaligned_word *)((const char *)base + at[lane] * scale)
#if SGL_LANES == 8
    /* Floats keep their bits here, and are cheaper to insert than integers. */
    typedef float unaligned_word __attribute__((aligned(1), may_alias));
    return (vi)(vf){SGL_WORD_AT(0), SGL_WORD_AT(1), SGL_WORD_AT(2), SGL_WORD_AT(3),
                    SGL_WORD_AT(4), SGL_WORD_AT(5), SGL_WORD_AT(6), SGL_WORD_AT(7)};
#else
    typedef int32_t unaligned_word __attribute__((aligned(1), may_alias));
    return (vi){SGL_WORD_AT(0), SGL_WORD_AT(1), SGL_WORD_AT(2), SGL_WORD_AT(3)};
#endif
#endif
}

/* The words of a table of 256 that one byte of each lane names. */
SGL_INLINE vi vi_gather_by_byte(const void *table, vi words, int byte)
{
#if SGL_LANES == 16
    return vi_pick_of_256(table, vi_shift_down(words, 8 * byte));
#else
    vi_spilled spilled;
    vi_spill(&spilled, words);
    int32_t at[SGL_LANES];
    SGL_UNROLL
    for (int lane = 0; lane < SGL_LANES; lane++)
        at[lane] = ((const uint8_t *)&spilled.lanes[lane])[byte];
    return vi_gather_scaled(table, at, 4);
#endif
}

/* The four words from each of `at` times `scale` bytes, which may be negative, into one vector
 * each.
 */
SGL_INLINE vf4 vf4_gather_words(const void *base, const int32_t at[SGL_LANES], ptrdiff_t scale)
{
    const void *addresses[SGL_LANES];
    SGL_UNROLL
    for (int lane = 0; lane < SGL_LANES; lane++)
        addresses[lane] = (const char *)base + at[lane] * scale;
    return vf4_load_lanes(addresses);
}

#if SGL_LANES > 4
/* Each byte takes the one that `order` names in its group of four lanes, or 0 if bit 7 is set. */
SGL_X86_BINARY(vi, vi_pick_bytes, shuffle_epi8)
#endif

/* How the indices of each group of four lanes lie. One load of four words serves a group, unless
 * they are scattered. */
typedef enum sgl_locality {
    SGL_SCATTERED,
    SGL_NEAR, /* none is below the group's first, or more than 3 above; the baseline has no use for
                 it */
    SGL_CONSECUTIVE,
} sgl_locality;

/* The bits in which each lane's distance from its group's first differs from its place there. */
SGL_INLINE vi vi_disorder(vi index)
{
    return (index - SGL_SHUFFLE_GROUPS(index, 0, 0, 0, 0)) ^ (vi_iota() & 3);
}

SGL_INLINE bool vi_is_zero(vi value)
{
    return vmask_bits(vi_eq(value, (vi){0})) == SGL_ALL_LANES;
}

/* For the disorder of any number of vectors, joined by "or". */
SGL_INLINE sgl_locality sgl_locality_of(vi disorder)
{
    return vi_is_zero(disorder)                         ? SGL_CONSECUTIVE
           : SGL_LANES > 4 && vi_is_zero(disorder & ~3) ? SGL_NEAR
                                                        : SGL_SCATTERED;
}

/* vi_gather, for indices that are not scattered. It may read three words past the last. */
SGL_INLINE vi vi_gather_groups(const uint32_t *base, const int32_t at[SGL_LANES],
                               sgl_locality locality)
{
#if SGL_LANES == 4
    (void)locality;
    return vi_load(base + at[0]);
#else
#if SGL_LANES == 8
    const vi words = (vi)vf_load_halves(base + at[0], base + at[4]);
#else
    const vi words = (vi)vf_load_quarters(base + at[0], base + at[4], base + at[8], base + at[12]);
#endif
    if (locality == SGL_CONSECUTIVE)
        return words;
    const vi index = vi_load(at), first_byte = (index - SGL_SHUFFLE_GROUPS(index, 0, 0, 0, 0)) * 4;
    return vi_pick_bytes(words,
                         vi_pick_bytes(first_byte, (vi_iota() & 3) * 0x04040404) + 0x03020100);
#endif
}
