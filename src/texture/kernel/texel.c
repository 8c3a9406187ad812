/* The 8-bit filter's long way through one image: edges, borders and depths (section 3.8.14). */
#include "texture/kernel/texel.h"

/* Depth becomes a grey level here, so that it is filtered like any colour. */
SGL_INLINE vi resolve(const sgl_sampler *sampler, vi texel, vmask outside, const vf *reference)
{
    texel = vi_select(outside, vi_splat((int32_t)sampler->border_bits), texel);
    if (SGL_LIKELY(!sampler->depth))
        return texel;
    texel &= (int32_t)SGL_DEPTH_MAX;
    if (!sampler->compare)
        return sgl_all_bytes(vf_round(vi_to_float(texel) * (255.0f / (float)SGL_DEPTH_MAX)));
    vi depth = vf_round(vf_clamp(*reference, 0, 1) * (float)SGL_DEPTH_MAX);
    return vi_keep(sgl_compare(sampler->comparison, depth, texel), vi_splat(-1));
}

SGL_INLINE sgl_channels filter_row(const sgl_sampler *sampler, const vi texels[2],
                                   const sgl_axis_taps *s, vmask outside, const vf *reference)
{
    return sgl_lerp(sgl_split(resolve(sampler, texels[0], outside | s->outside[0], reference)),
                    sgl_split(resolve(sampler, texels[1], outside | s->outside[1], reference)),
                    s->weight);
}

/* Unless a lane is on the seam of a repeating texture, its taps lie in one square of texels. */
SGL_INLINE sgl_square fetch_taps(const sgl_sampler_level *level, int size, const sgl_axis_taps *s,
                                 const sgl_axis_taps *t, vi slice)
{
    sgl_square taps;
    if (vmask_bits(vi_lt(s->index[1], s->index[0]) | vi_lt(t->index[1], t->index[0]))) {
        SGL_UNROLL
        for (int i = 0; i < 2; i++) {
            taps.low[i] = sgl_fetch_word_at(
                level->texels, size, slice + sgl_row_offset(level, t->index[0]) + s->index[i]);
            taps.high[i] = sgl_fetch_word_at(
                level->texels, size, slice + sgl_row_offset(level, t->index[1]) + s->index[i]);
        }
        return taps;
    }
    /* Padding gives even a single texel a neighbour on each axis. */
    const vi left = vi_min(s->index[0], vi_max(s->index[1] - 1, (vi){0}));
    const vi bottom = vi_min(t->index[0], vi_max(t->index[1] - 1, (vi){0}));
    vi_spilled corner;
    vi_spill(&corner, slice + sgl_row_offset(level, bottom) + left);
    const sgl_square square = sgl_fetch_square(level, size, corner.lanes, SGL_SCATTERED);
    SGL_UNROLL
    for (int i = 0; i < 2; i++) {
        const vmask is_left = vi_eq(s->index[i], left);
        const vi low = vi_select(is_left, square.low[0], square.low[1]),
                 high = vi_select(is_left, square.high[0], square.high[1]);
        taps.low[i] = vi_select(vi_eq(t->index[0], bottom), low, high);
        taps.high[i] = vi_select(vi_eq(t->index[1], bottom), low, high);
    }
    return taps;
}

SGL_INLINE sgl_channels filter_slice(const sgl_sampler *sampler, const sgl_sampler_level *level,
                                     const sgl_axis_taps *s, const sgl_axis_taps *t, vi slice,
                                     vmask outside, const vf *reference)
{
    const sgl_square taps = fetch_taps(level, sgl_pixel_size(sampler->storage), s, t, slice);
    return sgl_lerp(filter_row(sampler, taps.low, s, outside | t->outside[0], reference),
                    filter_row(sampler, taps.high, s, outside | t->outside[1], reference),
                    t->weight);
}

SGL_INLINE vi sample(const sgl_sampler *sampler, const sgl_sampler_level *level, const vf at[3],
                     bool linear, int dimensions)
{
    const sgl_filter filter = linear ? SGL_LINEAR_BYTES : SGL_NEAREST;
    sgl_axis_taps s = sgl_find_taps(sampler, level, 0, at[0], filter), t = {0}, r = {0};
    if (dimensions > 1)
        t = sgl_find_taps(sampler, level, 1, at[1], filter);
    if (dimensions > 2)
        r = sgl_find_taps(sampler, level, 2, at[2], filter);
    const vi slice = r.index[0] * level->layer_stride;
    if (!linear)
        return resolve(sampler,
                       sgl_fetch_word_at(level->texels, sgl_pixel_size(sampler->storage),
                                         s.index[0] + sgl_row_offset(level, t.index[0]) + slice),
                       s.outside[0] | t.outside[0] | r.outside[0], &at[2]);

    sgl_channels near = filter_slice(sampler, level, &s, &t, slice, r.outside[0], &at[2]);
    if (dimensions < 3)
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
