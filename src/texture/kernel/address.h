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

/* For the 8-bit filter: whole texels for SGL_NEAREST, and else 256ths of one. Fixed point holds
 * 2^23 texels either way. Beyond that, and for a NaN, it is far outside any image. */
SGL_INLINE vi sgl_fixed_position(vf texels, sgl_filter filter)
{
    return filter == SGL_NEAREST ? vf_truncate(vf_floor(texels)) : vf_round(texels * 256.0f);
}

/* The weight is in range whatever the position.
 *
 * An interpolated coordinate is good to a few times 2^-24. So the float filter takes one that is
 * within 2^-21 of a texel's centre, but no more than 1/512 of a texel, to be that centre. An image
 * that is drawn at its own size then comes out exact, and needs no blending. */
SGL_INLINE sgl_axis_position sgl_position_at(vf texels, int32_t size, sgl_filter filter)
{
    if (filter == SGL_NEAREST)
        return (sgl_axis_position){sgl_fixed_position(texels, filter)};
    if (filter == SGL_LINEAR_BYTES) {
        const vi fixed = (vi)((vu)sgl_fixed_position(texels, filter) - 128);
        return (sgl_axis_position){fixed >> 8, fixed & 255};
    }
    const float noise = (float)SGL_MIN(size, 4096) * 0x1p-21f;
    const vf first = vf_floor(texels - (0.5f - noise)), weight = texels - 0.5f - first;
    return (sgl_axis_position){vf_truncate(first),
                               (vi)vf_keep(vf_lt(vf_splat(noise), weight), weight)};
}

SGL_INLINE bool sgl_stops_at_edge(sgl_wrap wrap)
{
    return wrap == SGL_WRAP_EDGE || wrap == SGL_WRAP_MIRROR;
}

/* Between the first texel's centre and the last one's. There the next texel has no weight, so it
 * may be anything that can be read; see pixel/image.c. */
SGL_INLINE vf sgl_stop_at_edge(vf texels, int32_t size)
{
    return vf_clamp(texels, 0.5f, (float)size - 0.5f);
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

/* In place of an sgl_wrap that every axis is known to have: the sampler's own. */
#define SGL_ANY_WRAP (-1)

SGL_INLINE bool sgl_wraps_both_ways(const sgl_sampler *sampler, sgl_wrap wrap)
{
    return sampler->wrap[0] == wrap && sampler->wrap[1] == wrap;
}

/* False if any lane needs a border or a texel from the other side. An index i is inside if neither
 * i nor last - i has its sign set. */
SGL_INLINE bool sgl_find_corner(const sgl_sampler *sampler, const sgl_sampler_level *level,
                                const vf at[3], sgl_filter filter, int dimensions, int known_wrap,
                                sgl_corner *corner)
{
    const bool linear = filter != SGL_NEAREST;
    vi index[3] = {0};
    vu outside = {0};
    *corner = (sgl_corner){0};
    SGL_UNROLL
    for (int axis = 0; axis < 3; axis++) {
        if (axis == dimensions)
            break;
        const sgl_wrap wrap =
            known_wrap == SGL_ANY_WRAP ? sampler->wrap[axis] : (sgl_wrap)known_wrap;
        const int32_t size = level->size[axis];
        const vf texels = sgl_to_texels(wrap, at[axis], level->scale[axis]);
        sgl_axis_position position;
        if (sgl_stops_at_edge(wrap)) {
            position = sgl_position_at(sgl_stop_at_edge(texels, size), size, filter);
        } else {
            position = sgl_position_at(texels, size, filter);
            if (wrap == SGL_WRAP_REPEAT_POWER_OF_TWO)
                position.index &= size - 1;
            else
                outside |= (vu)position.index;
            outside |= (uint32_t)(size - 1 - linear) - (vu)position.index;
        }
        index[axis] = position.index;
        corner->weight[axis] = position.weight;
    }
    corner->offset = index[0] + sgl_row_offset(level, index[1]);
    if (dimensions == 3)
        corner->offset += index[2] * level->layer_stride;
    return SGL_LIKELY(known_wrap == SGL_WRAP_EDGE ||
                      (known_wrap == SGL_WRAP_REPEAT_POWER_OF_TWO && !linear) ||
                      !vmask_bits(vi_lt((vi)outside, (vi){0})));
}

/* The corner's texel in the next slice. There is none past the last, where it has no weight. */
SGL_INLINE vi sgl_far_offset(const sgl_sampler_level *level, const sgl_corner *corner)
{
    return corner->offset +
           vi_keep(vi_lt((vi){0}, corner->weight[2]), vi_splat(level->layer_stride));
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
    if (sgl_stops_at_edge(wrap)) {
        texels = sgl_stop_at_edge(texels, last + 1);
    } else if (wrap != SGL_WRAP_REPEAT_POWER_OF_TWO) {
        const float margin = wrap == SGL_WRAP_BORDER ? 0.5f : 0;
        texels = vf_clamp(texels, -margin, (float)level->size[axis] + margin);
    }
    const sgl_axis_position position = sgl_position_at(texels, last + 1, filter);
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
