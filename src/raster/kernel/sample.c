/* Wraps, fetches and filters texels: sections 3.8.7 to 3.8.9, and 3.8.14. */
#include "raster/kernel/color.h"
#include "raster/kernel/raster.h"

/* The texels on one axis that a sample blends, with the second one's weight out of 256. */
typedef struct axis_taps {
    vi index[2], weight;
    vmask outside[2]; /* takes the border colour */
} axis_taps;

SGL_INLINE vf fraction(vf value)
{
    return value - vf_floor(value);
}

/* `plain` promises a wrap mode that stays inside the image. */
SGL_INLINE axis_taps find_taps(const sgl_sampler *sampler, const sgl_sampler_level *level, int axis,
                               vf coordinate, bool linear, bool plain)
{
    const sgl_wrap wrap = sampler->wrap[axis];
    const int32_t last = level->size[axis] - 1;
    const float size = (float)level->size[axis];
    axis_taps taps = {0};
    if (wrap == SGL_WRAP_REPEAT)
        coordinate = fraction(coordinate);
    else if (wrap == SGL_WRAP_MIRROR)
        coordinate = 1.0f - vf_abs(fraction(coordinate * 0.5f) * 2.0f - 1.0f);
    vf texel = coordinate * level->scale[axis];
    if (wrap != SGL_WRAP_REPEAT_POWER_OF_TWO) {
        float margin = !plain && wrap == SGL_WRAP_BORDER ? 0.5f : 0;
        texel = vf_clamp(texel, -margin, size + margin);
    }
    if (linear) {
        vi fixed = vf_round(texel * 256.0f) - 128;
        taps.index[0] = fixed >> 8;
        taps.index[1] = taps.index[0] + 1;
        taps.weight = fixed & 255;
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
        bool bordered = !plain && (wrap == SGL_WRAP_BORDER || (wrap == SGL_WRAP_CLAMP && linear));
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
                    vmask outside, vf reference, bool plain)
{
    vi texel = vi_gather(level->texels, offset);
    if (plain)
        return texel;
    texel = vi_select(outside, vi_splat((int32_t)sampler->border), texel);
    if (!sampler->depth)
        return texel;
    texel &= (int32_t)SGL_DEPTH_MAX;
    if (!sampler->compare)
        return sgl_all_bytes(vf_round(vi_to_float(texel) * (255.0f / (float)SGL_DEPTH_MAX)));
    vi depth = vf_round(vf_clamp(reference, 0, 1) * (float)SGL_DEPTH_MAX);
    return vi_keep(sgl_compare(sampler->comparison, depth, texel), vi_splat(-1));
}

SGL_INLINE sgl_channels lerp(sgl_channels a, sgl_channels b, vi weight)
{
    vh both = sgl_both_halves(weight);
    return (sgl_channels){vh_lerp(a.even, b.even, both), vh_lerp(a.odd, b.odd, both)};
}

SGL_INLINE vi row_offset(const sgl_sampler_level *level, vi row)
{
    return vi_dot_halves(row, vi_splat(level->stride));
}

SGL_INLINE sgl_channels filter_row(const sgl_sampler *sampler, const sgl_sampler_level *level,
                                   const axis_taps *s, vi offset, vmask outside, vf reference,
                                   bool plain)
{
    vi left =
        fetch(sampler, level, offset + s->index[0], outside | s->outside[0], reference, plain);
    vi right =
        fetch(sampler, level, offset + s->index[1], outside | s->outside[1], reference, plain);
    return lerp(sgl_split(left), sgl_split(right), s->weight);
}

SGL_INLINE sgl_channels filter_slice(const sgl_sampler *sampler, const sgl_sampler_level *level,
                                     const axis_taps *s, const axis_taps *t, vi offset,
                                     vmask outside, vf reference, bool plain)
{
    return lerp(filter_row(sampler, level, s, offset + row_offset(level, t->index[0]),
                           outside | t->outside[0], reference, plain),
                filter_row(sampler, level, s, offset + row_offset(level, t->index[1]),
                           outside | t->outside[1], reference, plain),
                t->weight);
}

/* `plain` promises two dimensions, colour texels and no border. */
SGL_INLINE vi sample_level(const sgl_sampler *sampler, const sgl_sampler_level *level,
                           const vf at[3], bool linear, bool plain)
{
    const int dimensions = plain ? 2 : sampler->dimensions;
    const vf reference = plain ? (vf){0} : at[2];
    axis_taps s = find_taps(sampler, level, 0, at[0], linear, plain), t = {0}, r = {0};
    if (dimensions > 1)
        t = find_taps(sampler, level, 1, at[1], linear, plain);
    if (dimensions > 2)
        r = find_taps(sampler, level, 2, at[2], linear, plain);
    const vi slice = r.index[0] * level->layer_stride;
    if (!linear)
        return fetch(sampler, level, s.index[0] + row_offset(level, t.index[0]) + slice,
                     s.outside[0] | t.outside[0] | r.outside[0], reference, plain);
    if (dimensions == 1)
        return sgl_join(filter_row(sampler, level, &s, slice, r.outside[0], reference, plain));
    sgl_channels near = filter_slice(sampler, level, &s, &t, slice, r.outside[0], reference, plain);
    if (dimensions == 2)
        return sgl_join(near);
    return sgl_join(lerp(near,
                         filter_slice(sampler, level, &s, &t, r.index[1] * level->layer_stride,
                                      r.outside[1], reference, plain),
                         r.weight));
}

SGL_INLINE vi sample_level_either(const sgl_sampler *sampler, const sgl_sampler_level *level,
                                  const vf at[3], bool linear, bool plain)
{
    return linear ? sample_level(sampler, level, at, true, plain)
                  : sample_level(sampler, level, at, false, plain);
}

/* Lanes may want different images and filters. Each wish is a key, twice the image's number plus
 * one if linear, and each key in the vector is served once, for all the lanes that hold it. */
SGL_INLINE vi sample_levels(const sgl_sampler *sampler, const vf at[3], vf lod, bool plain)
{
    /* Section 3.8.9: the switch-over point keeps a minified texture from looking sharper. */
    const bool late_switch =
        sampler->magnify_linear && !sampler->minify_linear && sampler->mipmapping != SGL_MIP_NONE;
    const vmask minified = vf_lt(vf_splat(late_switch ? 0.5f : 0), lod);
    const vf level = vf_keep(minified, vf_min(lod, vf_splat((float)(sampler->level_count - 1))));
    vi number, weight = {0};
    if (sampler->mipmapping == SGL_MIP_LINEAR) {
        vi fixed = vf_round(level * 256.0f);
        number = fixed >> 8;
        weight = fixed & 255;
    } else {
        number = -vf_truncate(vf_floor(0.5f - level));
    }
    if (!plain && sampler->cube)
        number += vf_truncate(at[2] * (float)sampler->level_count);
    const vi first_key = number * 2 + vi_select(minified, vi_splat(sampler->minify_linear),
                                                vi_splat(sampler->magnify_linear));
    vi first = {0}, second = {0};
    const unsigned blended = vmask_bits(vi_lt((vi){0}, weight));
    /* The low half has the lanes that lack their first sample, the high half their second. */
    for (uint32_t pending = SGL_ALL_LANES | blended << 16; pending;) {
        unsigned wish = (unsigned)__builtin_ctz(pending);
        int32_t key = first_key[wish & 15] + (int32_t)(wish >> 4) * 2;
        vi texels = sample_level_either(sampler, &sampler->levels[key >> 1], at, key & 1, plain);
        vmask is_first = vi_eq(first_key, vi_splat(key));
        vmask is_second = vi_eq(first_key, vi_splat(key - 2));
        first = vi_select(is_first, texels, first);
        second = vi_select(is_second, texels, second);
        pending &= ~(vmask_bits(is_first) | vmask_bits(is_second) << 16);
    }
    return blended ? sgl_join(lerp(sgl_split(first), sgl_split(second), weight)) : first;
}

/* Averages each lane's own number of samples, spread along its footprint. */
SGL_INLINE vi sample_footprint(const sgl_sampler *sampler, const sgl_lookup *lookup,
                               const sgl_footprint *footprint, bool plain)
{
    const vf step = 1.0f / footprint->taps;
    sgl_channels sum = {0};
    vmask wanted = vmask_from_bits(SGL_ALL_LANES);
    for (int tap = 0; vmask_bits(wanted);) {
        vf along = vf_keep(wanted, ((float)tap + 0.5f) * step - 0.5f);
        const vf at[3] = {lookup->at[0] + footprint->ds * along,
                          lookup->at[1] + footprint->dt * along, lookup->at[2]};
        sgl_channels texels =
            sgl_split(vi_keep(wanted, sample_levels(sampler, at, lookup->lod, plain)));
        sum = (sgl_channels){sum.even + texels.even, sum.odd + texels.odd};
        wanted = vf_lt(vf_splat((float)++tap), footprint->taps);
    }
    vh share = sgl_both_halves(vf_round(step * 4096.0f));
    return sgl_join((sgl_channels){(vh_multiply_high(sum.even << 4, share << 3) + 4) >> 3,
                                   (vh_multiply_high(sum.odd << 4, share << 3) + 4) >> 3});
}

SGL_INLINE void sample_all(sgl_fragments *fragments, const sgl_sampler *sampler, vi *restrict out,
                           bool plain)
{
    const int count = fragments->count;
    const sgl_lookup *lookups = fragments->lookups;
    const int32_t keep = (int32_t)sampler->keep, force = (int32_t)sampler->force;
    if (sampler->anisotropy > 1) {
        for (int i = 0; i < count; i++)
            out[i] =
                (sample_footprint(sampler, &lookups[i], &fragments->footprints[i], plain) & keep) |
                force;
    } else if (sgl_sampler_needs_lod(sampler)) {
        for (int i = 0; i < count; i++)
            out[i] = (sample_levels(sampler, lookups[i].at, lookups[i].lod, plain) & keep) | force;
    } else {
        for (int i = 0; i < count; i++)
            out[i] = (sample_level_either(sampler, sampler->levels, lookups[i].at,
                                          sampler->magnify_linear, plain) &
                      keep) |
                     force;
    }
}

static SGL_NOINLINE void sample_plain(sgl_fragments *fragments, const sgl_sampler *sampler, vi *out)
{
    sample_all(fragments, sampler, out, true);
}

static SGL_NOINLINE void sample_any(sgl_fragments *fragments, const sgl_sampler *sampler, vi *out)
{
    sample_all(fragments, sampler, out, false);
}

void sgl_sample_texture(sgl_fragments *fragments, const sgl_sampler *sampler, vi *texels)
{
    if (sampler->dimensions == 2 && !sampler->cube && !sampler->depth &&
        sampler->wrap[0] < SGL_WRAP_CLAMP && sampler->wrap[1] < SGL_WRAP_CLAMP)
        sample_plain(fragments, sampler, texels);
    else
        sample_any(fragments, sampler, texels);
}
