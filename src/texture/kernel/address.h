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

/* Positions count steps: texels, or for the 8-bit linear filter, 256ths of one. */
SGL_INLINE float sgl_steps_per_texel(sgl_filter filter)
{
    return filter == SGL_LINEAR_BYTES ? 256 : 1;
}

/* Section 3.8.7, short of clamping. A power-of-two size repeats later, by masking the index. The
 * mirror is the triangle wave 1 - |2 * fraction(s / 2) - 1|. */
SGL_INLINE vf sgl_fold_coordinate(sgl_wrap wrap, vf coordinate)
{
    if (wrap == SGL_WRAP_MIRROR)
        return 1.0f - vf_abs(sgl_fraction(coordinate * 0.5f) * 2.0f - 1.0f);
    return wrap == SGL_WRAP_REPEAT ? sgl_fraction(coordinate) : coordinate;
}

SGL_INLINE vf sgl_to_steps(sgl_wrap wrap, vf coordinate, float scale, sgl_filter filter)
{
    return sgl_fold_coordinate(wrap, coordinate) * (scale * sgl_steps_per_texel(filter));
}

/* The first texel that a filter takes on an axis, and the weight of the next. */
typedef struct sgl_axis_position {
    vi index, weight;
} sgl_axis_position;

/* For the 8-bit filter. Beyond 2^31 steps either way, and for a NaN, it is far outside any image.
 */
SGL_INLINE vi sgl_whole_steps(vf steps, sgl_filter filter)
{
    return filter == SGL_NEAREST ? vf_truncate(vf_floor(steps)) : vf_round(steps);
}

/* The weight is in range whatever the position.
 *
 * An interpolated coordinate is good to a few times 2^-24. So the float filter takes one that is
 * within 2^-21 of a texel's centre, but no more than 1/512 of a texel, to be that centre. An image
 * that is drawn at its own size then comes out exact, and needs no blending. */
SGL_INLINE sgl_axis_position sgl_position_at(vf steps, int32_t size, sgl_filter filter)
{
    if (filter == SGL_NEAREST)
        return (sgl_axis_position){sgl_whole_steps(steps, filter)};
    if (filter == SGL_LINEAR_BYTES) {
        const vi fixed = sgl_whole_steps(steps, filter) - 128;
        return (sgl_axis_position){fixed >> 8, fixed & 255};
    }
    const float noise = (float)SGL_MIN(size, 4096) * 0x1p-21f;
    const vf first = vf_floor(steps - (0.5f - noise)), weight = steps - 0.5f - first;
    return (sgl_axis_position){vf_truncate(first),
                               (vi)vf_keep(vf_lt(vf_splat(noise), weight), weight)};
}

SGL_INLINE bool sgl_stops_at_edge(sgl_wrap wrap)
{
    return wrap == SGL_WRAP_EDGE || wrap == SGL_WRAP_MIRROR;
}

/* To within `margin` texels of the image. */
SGL_INLINE vf sgl_clamp_steps(vf steps, int32_t size, float margin, sgl_filter filter)
{
    return vf_clamp(steps, -margin * sgl_steps_per_texel(filter),
                    ((float)size + margin) * sgl_steps_per_texel(filter));
}

/* row * stride in one 16-bit multiplication. The stride's high half is 0, so the row's does not
 * count, even for the border's row of -1. */
SGL_INLINE vi sgl_row_offset(const sgl_sampler_level *level, vi row)
{
    SGL_ASSERT(level->stride > 0 && level->stride <= INT16_MAX && level->size[1] < INT16_MAX);
    return vi_dot_halves(row, vi_splat(level->stride));
}

/* The long way: both texels on one axis, each wrapped or clamped into the image. Where the short
 * way (corners.h) applies, these are its texels and its weight. */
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
    vf steps = sgl_to_steps(wrap, coordinate, level->scale[axis], filter);
    const float margin = sgl_stops_at_edge(wrap) ? -0.5f : wrap == SGL_WRAP_BORDER ? 0.5f : 0;
    if (wrap != SGL_WRAP_REPEAT_POWER_OF_TWO)
        steps = sgl_clamp_steps(steps, last + 1, margin, filter);
    const sgl_axis_position position = sgl_position_at(steps, last + 1, filter);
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
