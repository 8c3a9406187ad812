/* Comparisons for instruction sets whose masks are whole vectors. See util/vec.h. */
#pragma once

typedef vi vmask; /* all bits set in a lane, or none */

SGL_INLINE vmask vmask_from_word(uint32_t word, int first)
{
    SGL_ASSERT(first >= 0 && first + SGL_LANES <= 32);
    static const int32_t lane_bits[8] = {1, 2, 4, 8, 16, 32, 64, 128};
    const vi bits = (vi)((vu)vi_load(lane_bits) << first);
    return (vi_splat((int32_t)word) & bits) == bits;
}

SGL_INLINE vmask vmask_from_bits(unsigned bits)
{
    return vmask_from_word(bits, 0);
}

SGL_INLINE vmask vmask_not(vmask mask)
{
    return ~mask;
}

SGL_INLINE vi vmask_to_lanes(vmask mask)
{
    return mask;
}

SGL_INLINE vmask vi_eq(vi a, vi b)
{
    return a == b;
}

SGL_INLINE vmask vi_lt(vi a, vi b)
{
    return a < b;
}

SGL_INLINE vmask vf_lt(vf a, vf b)
{
    return a < b;
}

SGL_INLINE vmask vf_le(vf a, vf b)
{
    return a <= b;
}

/* Separate loads beat the gather instruction of most processors that stop at AVX2. */
SGL_INLINE vi vi_gather(const uint32_t *base, vi index)
{
    const int32_t *words = (const int32_t *)base;
    int32_t at[SGL_LANES];
    vi_store(at, index);
    __asm__("" : "+m"(at)); /* reloading is cheaper than extracting each lane */
    return (vi)
    {
        words[at[0]], words[at[1]], words[at[2]], words[at[3]],
#if SGL_LANES == 8
            words[at[4]], words[at[5]], words[at[6]], words[at[7]],
#endif
    };
}
