/* Steps that the 8-bit filter's two ways of sampling one image share. */
#pragma once

#include "pixel/kernel/color.h"
#include "texture/kernel/address.h"
#include "util/vec/gather.h"

/* Two neighbours in a row, and the two above them. */
typedef struct sgl_square {
    vi low[2], high[2];
} sgl_square;

/* a + round((b - a) * weight / 256) in each byte, for a weight below 256. That lies between a and
 * b, and is a itself at weight 0. */
SGL_INLINE sgl_channels sgl_lerp(sgl_channels a, sgl_channels b, vi weight)
{
#if SGL_LANES > 4
    const vh both = (vh)vi_pick_bytes(weight, (vi_iota() & 3) * 0x00040004 | (int32_t)0x80008000);
#else
    const vh both = sgl_both_halves(weight);
#endif
    return (sgl_channels){vh_lerp(a.even, b.even, both), vh_lerp(a.odd, b.odd, both)};
}

SGL_INLINE sgl_channels sgl_blend_row(const vi pair[2], vi weight)
{
    return sgl_lerp(sgl_split(pair[0]), sgl_split(pair[1]), weight);
}

SGL_INLINE sgl_channels sgl_blend_words(sgl_square texels, const vi weight[2])
{
    return sgl_lerp(sgl_blend_row(texels.low, weight[0]), sgl_blend_row(texels.high, weight[0]),
                    weight[1]);
}

/* A word from each texel on. The bytes past a narrow texel are its neighbours', or padding. */
SGL_INLINE vi sgl_fetch_word(const void *texels, int size, const int32_t offset[SGL_LANES])
{
    return size == 4   ? vi_gather_scaled(texels, offset, 4)
           : size == 2 ? vi_gather_scaled(texels, offset, 2)
                       : vi_gather_scaled(texels, offset, 1);
}

SGL_INLINE vi sgl_fetch_word_at(const void *texels, int size, vi offset)
{
    vi_spilled at;
    vi_spill(&at, offset);
    return sgl_fetch_word(texels, size, at.lanes);
}

/* Each lane's texel, the next, and the two above them, in the low bytes of words. Locality helps
 * only with whole words. It comes where a group of lanes is a piece of a row, and the image is
 * upright and not minified. */
SGL_INLINE sgl_square sgl_fetch_square(const sgl_sampler_level *level, int size,
                                       const int32_t offset[SGL_LANES], sgl_locality locality)
{
    sgl_square square;
    SGL_UNROLL
    for (ptrdiff_t row = 0; row < 2; row++) {
        const void *texels = (const char *)level->texels + row * level->stride * size;
        vi *pair = row ? square.high : square.low;
        if (size < 4) {
            pair[0] = sgl_fetch_word(texels, size, offset);
            pair[1] = pair[0] >> 8 * size;
        } else if (locality != SGL_SCATTERED) {
            pair[0] = vi_gather_groups(texels, offset, locality);
            pair[1] = vi_gather_groups((const uint32_t *)texels + 1, offset, locality);
        } else {
            vi_gather_pairs(texels, offset, pair);
        }
    }
    return square;
}

#define sgl_sample_level SGL_KERNEL(sgl_sample_level)

/* texel.c: samples one image, whatever its kind and wherever the coordinates fall. */
vi sgl_sample_level(const sgl_sampler *sampler, const sgl_sampler_level *level, const vf at[3],
                    bool linear);
