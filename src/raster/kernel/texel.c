/* Wraps, fetches and filters the texels of one image: sections 3.8.7, 3.8.8 and 3.8.14. */
#include "raster/kernel/texel.h"

/* The texels on one axis that a sample blends, with the second one's weight out of 256. */
typedef struct axis_taps {
    vi index[2], weight;
    vmask outside[2]; /* takes the border colour */
} axis_taps;

SGL_INLINE axis_taps find_taps(const sgl_sampler *sampler, const sgl_sampler_level *level, int axis,
                               vf coordinate, bool linear)
{
    const sgl_wrap wrap = sampler->wrap[axis];
    const int32_t last = level->size[axis] - 1;
    axis_taps taps = {0};
    vf texel = sgl_to_texels(wrap, coordinate, level->scale[axis]);
    if (wrap != SGL_WRAP_REPEAT_POWER_OF_TWO) {
        float margin = wrap == SGL_WRAP_BORDER ? 0.5f : 0;
        texel = vf_clamp(texel, -margin, (float)level->size[axis] + margin);
    }
    if (linear) {
        vi position = sgl_linear_position(texel);
        taps.index[0] = position >> 8;
        taps.index[1] = taps.index[0] + 1;
        taps.weight = position & 255;
    } else {
        taps.index[0] = taps.index[1] = vf_truncate(vf_floor(texel));
    }

    if (wrap == SGL_WRAP_REPEAT_POWER_OF_TWO) {
        taps.index[0] &= last;
        taps.index[1] &= last;
    } else if (wrap == SGL_WRAP_REPEAT && linear) {
        taps.index[0] += (taps.index[0] >> 31) & (last + 1);
        taps.index[1] &= (taps.index[1] - (last + 1)) >> 31;
    } else {
        bool bordered = wrap == SGL_WRAP_BORDER || (wrap == SGL_WRAP_CLAMP && linear);
        int32_t reach = bordered && sampler->border_texels;
        SGL_UNROLL
        for (int i = 0; i < 2; i++) {
            vi inside = vi_clamp(taps.index[i], -reach, last + reach);
            if (bordered && !reach)
                taps.outside[i] = vmask_not(vi_eq(inside, taps.index[i]));
            taps.index[i] = inside;
        }
    }
    return taps;
}

/* Depth becomes a grey level here, so that it is filtered like any colour. */
SGL_INLINE vi fetch(const sgl_sampler *sampler, const sgl_sampler_level *level, vi offset,
                    vmask outside, const vf *reference)
{
    vi texel =
        vi_select(outside, vi_splat((int32_t)sampler->border), vi_gather(level->texels, offset));
    if (SGL_LIKELY(!sampler->depth))
        return texel;
    texel &= (int32_t)SGL_DEPTH_MAX;
    if (!sampler->compare)
        return sgl_all_bytes(vf_round(vi_to_float(texel) * (255.0f / (float)SGL_DEPTH_MAX)));
    vi depth = vf_round(vf_clamp(*reference, 0, 1) * (float)SGL_DEPTH_MAX);
    return vi_keep(sgl_compare(sampler->comparison, depth, texel), vi_splat(-1));
}

SGL_INLINE sgl_channels filter_row(const sgl_sampler *sampler, const sgl_sampler_level *level,
                                   const axis_taps *s, vi offset, vmask outside,
                                   const vf *reference)
{
    vi left = fetch(sampler, level, offset + s->index[0], outside | s->outside[0], reference);
    vi right = fetch(sampler, level, offset + s->index[1], outside | s->outside[1], reference);
    return sgl_lerp(sgl_split(left), sgl_split(right), s->weight);
}

SGL_INLINE sgl_channels filter_slice(const sgl_sampler *sampler, const sgl_sampler_level *level,
                                     const axis_taps *s, const axis_taps *t, vi offset,
                                     vmask outside, const vf *reference)
{
    return sgl_lerp(filter_row(sampler, level, s, offset + sgl_row_offset(level, t->index[0]),
                               outside | t->outside[0], reference),
                    filter_row(sampler, level, s, offset + sgl_row_offset(level, t->index[1]),
                               outside | t->outside[1], reference),
                    t->weight);
}

SGL_INLINE vi sample(const sgl_sampler *sampler, const sgl_sampler_level *level, const vf at[3],
                     bool linear, int dimensions)
{
    axis_taps s = find_taps(sampler, level, 0, at[0], linear), t = {0}, r = {0};
    if (dimensions > 1)
        t = find_taps(sampler, level, 1, at[1], linear);
    if (dimensions > 2)
        r = find_taps(sampler, level, 2, at[2], linear);
    const vi slice = r.index[0] * level->layer_stride;
    if (!linear)
        return fetch(sampler, level, s.index[0] + sgl_row_offset(level, t.index[0]) + slice,
                     s.outside[0] | t.outside[0] | r.outside[0], &at[2]);
    if (dimensions == 1)
        return sgl_join(filter_row(sampler, level, &s, slice, r.outside[0], &at[2]));
    sgl_channels near = filter_slice(sampler, level, &s, &t, slice, r.outside[0], &at[2]);
    if (dimensions == 2)
        return sgl_join(near);
    return sgl_join(sgl_lerp(near,
                             filter_slice(sampler, level, &s, &t, r.index[1] * level->layer_stride,
                                          r.outside[1], &at[2]),
                             r.weight));
}

vi sgl_sample_level(const sgl_sampler *sampler, const sgl_sampler_level *level, const vf at[3],
                    bool linear)
{
    if (!linear)
        return sample(sampler, level, at, false, sampler->dimensions);
    return sampler->dimensions == 2 ? sample(sampler, level, at, true, 2)
                                    : sample(sampler, level, at, true, sampler->dimensions);
}
