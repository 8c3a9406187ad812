/* Steps that the two ways of sampling one image share. */
#pragma once

#include "pixel/kernel/color.h"
#include "texture/kernel/sample.h"

SGL_INLINE vf sgl_fraction(vf value)
{
    return value - vf_floor(value);
}

/* Section 3.8.7, short of clamping. A power-of-two size repeats later, by masking the index. */
SGL_INLINE vf sgl_to_texels(sgl_wrap wrap, vf coordinate, float scale)
{
    if (wrap == SGL_WRAP_REPEAT)
        coordinate = sgl_fraction(coordinate);
    else if (wrap == SGL_WRAP_MIRROR)
        coordinate = 1.0f - vf_abs(sgl_fraction(coordinate * 0.5f) * 2.0f - 1.0f);
    return coordinate * scale;
}

/* The first of the two texels that a linear filter blends, with 8 bits of fraction. */
SGL_INLINE vi sgl_linear_position(vf texels)
{
    return vf_round(texels * 256.0f) - 128;
}

SGL_INLINE sgl_channels sgl_lerp(sgl_channels a, sgl_channels b, vi weight)
{
    vh both = sgl_both_halves(weight);
    return (sgl_channels){vh_lerp(a.even, b.even, both), vh_lerp(a.odd, b.odd, both)};
}

SGL_INLINE vi sgl_row_offset(const sgl_sampler_level *level, vi row)
{
    return vi_dot_halves(row, vi_splat(level->stride));
}

#define sgl_sample_level SGL_KERNEL(sgl_sample_level)

/* texel.c: samples one image, whatever its kind and wherever the coordinates fall. */
vi sgl_sample_level(const sgl_sampler *sampler, const sgl_sampler_level *level, const vf at[3],
                    bool linear);
