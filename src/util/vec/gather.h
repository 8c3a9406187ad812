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

/* The four bytes at each offset in bytes. */
SGL_INLINE vi vi_gather_bytes(const void *base, vi offset)
{
#if SGL_LANES == 16
    return (vi)_mm512_i32gather_epi32((vnative)offset, base, 1);
#else
    typedef int32_t unaligned_word __attribute__((aligned(1), may_alias));
    vi_spilled at;
    vi_spill(&at, offset);
#define SGL_WORD_AT(lane) *(const unaligned_word *)((const char *)base + at.lanes[lane])
    return (vi)
    {
        SGL_WORD_AT(0), SGL_WORD_AT(1), SGL_WORD_AT(2), SGL_WORD_AT(3),
#if SGL_LANES == 8
            SGL_WORD_AT(4), SGL_WORD_AT(5), SGL_WORD_AT(6), SGL_WORD_AT(7),
#endif
    };
#endif
}

/* The four words from each index in words, which may be negative, into one vector each. */
SGL_INLINE vf4 vf4_gather_words(const uint32_t *base, const vi_spilled *at)
{
    const void *addresses[SGL_LANES];
    SGL_UNROLL
    for (int lane = 0; lane < SGL_LANES; lane++)
        addresses[lane] = base + at->lanes[lane];
    return vf4_load_lanes(addresses);
}
