/* Steps that the 8-bit filter's two ways of sampling one image share. */
#pragma once

#include "pixel/kernel/color.h"
#include "texture/kernel/address.h"
#include "util/vec/gather.h"

/* a + round((b - a) * weight / 256) in each byte, which lies between a and b. */
SGL_INLINE sgl_channels sgl_lerp(sgl_channels a, sgl_channels b, vi weight)
{
    vh both = sgl_both_halves(weight);
    return (sgl_channels){vh_lerp(a.even, b.even, both), vh_lerp(a.odd, b.odd, both)};
}

/* A word from each texel on. The bytes past a narrow texel are its neighbours', or padding. */
SGL_INLINE vi sgl_fetch_word(const void *texels, int size, vi offset)
{
    return size == 4 ? vi_gather(texels, offset) : vi_gather_bytes(texels, offset << (size - 1));
}

/* Each lane's texel, the next, and the two above them, in the low bytes of words. */
SGL_INLINE vi_square sgl_fetch_square(const sgl_sampler_level *level, int size, vi offset)
{
    if (size == 4)
        return vi_gather_squares(level->texels, level->stride, offset);
    const vi low = sgl_fetch_word(level->texels, size, offset),
             high = sgl_fetch_word(level->texels, size, offset + level->stride);
    return (vi_square){{low, low >> 8 * size}, {high, high >> 8 * size}};
}

#define sgl_sample_level SGL_KERNEL(sgl_sample_level)

/* texel.c: samples one image, whatever its kind and wherever the coordinates fall. */
vi sgl_sample_level(const sgl_sampler *sampler, const sgl_sampler_level *level, const vf at[3],
                    bool linear);
