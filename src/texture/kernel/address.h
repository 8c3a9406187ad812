/* Finds the texels that a sample of one image blends (sections 3.8.7 and 3.8.8), for both filters.
 *
 * Texel i covers [i, i + 1), so a linear filter at u blends texels floor(u - 1/2) and the next, and
 * the fraction of u - 1/2 is the second one's weight. */
#pragma once

#include "texture/kernel/sample.h"

typedef enum sgl_filter {
    SGL_NEAREST,
    SGL_LINEAR_BYTES,  /* a weight is an integer below 256, and counts 256ths */
    SGL_LINEAR_FLOATS, /* a weight is the bits of a float from 0 to 1 */
} sgl_filter;

SGL_INLINE vf sgl_fraction(vf value)
{
    return value - vf_floor(value);
}

/* Section 3.8.7, short of clamping. A power-of-two size repeats later, by masking the index. The
 * mirror is the triangle wave 1 - |2 * fraction(s / 2) - 1|. */
SGL_INLINE vf sgl_to_texels(sgl_wrap wrap, vf coordinate, float scale)
{
    if (wrap == SGL_WRAP_REPEAT)
        coordinate = sgl_fraction(coordinate);
    else if (wrap == SGL_WRAP_MIRROR)
        coordinate = 1.0f - vf_abs(sgl_fraction(coordinate * 0.5f) * 2.0f - 1.0f);
    return coordinate * scale;
}

/* The first texel that a filter takes on an axis, and the weight of the next. */
typedef struct sgl_axis_position {
    vi index, weight;
} sgl_axis_position;

/* Fixed point holds 2^23 texels either way. Beyond that, and for a NaN, the index is one that is
 * far outside any image, and the weight is still in range. */
SGL_INLINE sgl_axis_position sgl_position_at(vf texels, sgl_filter filter)
{
    if (filter == SGL_NEAREST)
        return (sgl_axis_position){vf_truncate(vf_floor(texels))};
    if (filter == SGL_LINEAR_BYTES) {
        const vi fixed = vf_round(texels * 256.0f) - 128;
        return (sgl_axis_position){fixed >> 8, fixed & 255};
    }
    const vf first = vf_floor(texels - 0.5f);
    return (sgl_axis_position){vf_truncate(first), (vi)vf_max(texels - 0.5f - first, (vf){0})};
}

/* row * stride in one 16-bit multiplication. The stride's high half is 0, so the row's does not
 * count, even for the border's row of -1. */
SGL_INLINE vi sgl_row_offset(const sgl_sampler_level *level, vi row)
{
    SGL_ASSERT(level->stride > 0 && level->stride <= INT16_MAX && level->size[1] < INT16_MAX);
    return vi_dot_halves(row, vi_splat(level->stride));
}

/* The short way: the first of the 1, 2, 4 or 8 neighbouring texels that each lane takes. */
typedef struct sgl_corner {
    vi offset, weight[3];
} sgl_corner;

/* False if any lane needs a texel that is clamped or wrapped. `repeats` promises that every axis is
 * SGL_WRAP_REPEAT_POWER_OF_TWO. An index i is inside if neither i nor last - i has its sign set. */
SGL_INLINE bool sgl_find_corner(const sgl_sampler *sampler, const sgl_sampler_level *level,
                                const vf at[3], sgl_filter filter, int dimensions, bool repeats,
                                sgl_corner *corner)
{
    const bool linear = filter != SGL_NEAREST;
    vi index[3] = {0}, outside = {0};
    *corner = (sgl_corner){0};
    SGL_UNROLL
    for (int axis = 0; axis < 3; axis++) {
        if (axis == dimensions)
            break;
        const sgl_wrap wrap = repeats ? SGL_WRAP_REPEAT_POWER_OF_TWO : sampler->wrap[axis];
        const int32_t last = level->size[axis] - 1;
        const sgl_axis_position position =
            sgl_position_at(sgl_to_texels(wrap, at[axis], level->scale[axis]), filter);
        index[axis] = position.index & (wrap == SGL_WRAP_REPEAT_POWER_OF_TWO ? last : -1);
        corner->weight[axis] = position.weight;
        outside |= (last - linear - index[axis]) | (repeats ? (vi){0} : index[axis]);
    }
    corner->offset = index[0] + sgl_row_offset(level, index[1]);
    if (dimensions == 3)
        corner->offset += index[2] * level->layer_stride;
    return SGL_LIKELY((!linear && repeats) || !vmask_bits(vi_lt(outside, (vi){0})));
}

/* The long way: both texels on one axis, each wrapped or clamped into the image. Where the short
 * way applies, these are its texels and its weight. */
typedef struct sgl_axis_taps {
    vi index[2], weight;
    vmask outside[2]; /* takes the border colour */
} sgl_axis_taps;

SGL_INLINE sgl_axis_taps sgl_find_taps(const sgl_sampler *sampler, const sgl_sampler_level *level,
                                       int axis, vf coordinate, sgl_filter filter)
{
    const bool linear = filter != SGL_NEAREST;
    const sgl_wrap wrap = sampler->wrap[axis];
    const int32_t last = level->size[axis] - 1;
    vf texels = sgl_to_texels(wrap, coordinate, level->scale[axis]);
    if (wrap != SGL_WRAP_REPEAT_POWER_OF_TWO) {
        const float margin = wrap == SGL_WRAP_BORDER ? 0.5f : 0;
        texels = vf_clamp(texels, -margin, (float)level->size[axis] + margin);
    }
    const sgl_axis_position position = sgl_position_at(texels, filter);
    sgl_axis_taps taps = {{position.index, position.index + (int32_t)linear}, position.weight};

    if (wrap == SGL_WRAP_REPEAT_POWER_OF_TWO) {
        taps.index[0] &= last;
        taps.index[1] &= last;
    } else if (wrap == SGL_WRAP_REPEAT && linear) {
        /* Only -1 and the size itself are outside; the sign bit makes a mask of each. */
        taps.index[0] += (taps.index[0] >> 31) & (last + 1);
        taps.index[1] &= (taps.index[1] - (last + 1)) >> 31;
    } else {
        const bool bordered = wrap == SGL_WRAP_BORDER || (wrap == SGL_WRAP_CLAMP && linear);
        const int32_t reach = bordered && sampler->border_texels;
        SGL_UNROLL
        for (int i = 0; i < 2; i++) {
            const vi inside = vi_clamp(taps.index[i], -reach, last + reach);
            if (bordered && !reach)
                taps.outside[i] = vmask_not(vi_eq(inside, taps.index[i]));
            taps.index[i] = inside;
        }
    }
    return taps;
}
