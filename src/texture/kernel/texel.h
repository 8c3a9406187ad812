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
    if (size == 4)
        return vi_gather(texels, offset);
    vi_spilled at;
    vi_spill(&at, size == 2 ? offset + offset : offset);
    return vi_gather_bytes(texels, &at);
}

/* Each lane's texel, the next, and the two above them, in the low bytes of words. */
SGL_INLINE vi_square sgl_fetch_square(const sgl_sampler_level *level, int size, vi offset)
{
    if (size == 4)
        return vi_gather_squares(level->texels, level->stride, offset);
    vi_spilled at;
    vi_spill(&at, size == 2 ? offset + offset : offset);
    const vi low = vi_gather_bytes(level->texels, &at),
             high = vi_gather_bytes((const char *)level->texels + (ptrdiff_t)level->stride * size,
                                    &at);
    return (vi_square){{low, low >> 8 * size}, {high, high >> 8 * size}};
}

/* The same two for words whose offsets are near (util/vec/gather.h). That is so wherever a group of
 * lanes is a piece of a row, and the image is upright and not minified. */
SGL_INLINE vi sgl_fetch_near_word(const sgl_sampler_level *level, vi offset)
{
    vi_near near;
    vi_prepare_near(&near, offset);
    return vi_gather_near_words(level->texels, &near);
}

SGL_INLINE vi_square sgl_fetch_near_square(const sgl_sampler_level *level, vi offset)
{
    const uint32_t *low = level->texels, *high = low + level->stride;
    vi_near near;
    vi_prepare_near(&near, offset);
    return (vi_square){{vi_gather_near_words(low, &near), vi_gather_near_words(low + 1, &near)},
                       {vi_gather_near_words(high, &near), vi_gather_near_words(high + 1, &near)}};
}

SGL_INLINE sgl_channels sgl_blend_words(vi_square texels, const vi weight[2])
{
    return sgl_lerp(sgl_lerp(sgl_split(texels.low[0]), sgl_split(texels.low[1]), weight[0]),
                    sgl_lerp(sgl_split(texels.high[0]), sgl_split(texels.high[1]), weight[0]),
                    weight[1]);
}

#define sgl_sample_level SGL_KERNEL(sgl_sample_level)

/* texel.c: samples one image, whatever its kind and wherever the coordinates fall. */
vi sgl_sample_level(const sgl_sampler *sampler, const sgl_sampler_level *level, const vf at[3],
                    bool linear);
