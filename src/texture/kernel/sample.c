/* Samples a texture for vectors of lookups: chooses images and filters (sections 3.8.8 and 3.8.9),
 * and takes the short way wherever no lane is at an image's edge. */
#include "texture/kernel/texel.h"

typedef enum sampler_kind {
    UNUSUAL, /* three-dimensional, or of depths */
    ONE_ROW,
    ORDINARY,
    REPEATING, /* ordinary, and repeats a power of two both ways */
} sampler_kind;

/* The bits of an index that wrapping keeps. */
SGL_INLINE int32_t index_mask(sgl_wrap wrap, int32_t size)
{
    return wrap == SGL_WRAP_REPEAT_POWER_OF_TWO ? size - 1 : -1;
}

SGL_INLINE sgl_channels sample_image(const sgl_sampler *sampler, const sgl_sampler_level *level,
                                     const vf at[3], bool linear, sampler_kind kind)
{
    if (kind == UNUSUAL)
        return sgl_split(sgl_sample_level(sampler, level, at, linear));
    const int dimensions = kind == ONE_ROW ? 1 : 2;
    vi index[2] = {0}, weight[2] = {0}, outside = {0};
    SGL_UNROLL
    for (int axis = 0; axis < dimensions; axis++) {
        const sgl_wrap wrap =
            kind == REPEATING ? SGL_WRAP_REPEAT_POWER_OF_TWO : sampler->wrap[axis];
        const vf texels = sgl_to_texels(wrap, at[axis], level->scale[axis]);
        const vi position = linear ? sgl_linear_position(texels) : vf_truncate(vf_floor(texels));
        index[axis] = (linear ? position >> 8 : position) & index_mask(wrap, level->size[axis]);
        weight[axis] = position & 255;
        outside |= (level->size[axis] - 1 - linear - index[axis]) |
                   (kind == REPEATING ? (vi){0} : index[axis]);
    }
    if (SGL_UNLIKELY((linear || kind != REPEATING) && vmask_bits(vi_lt(outside, (vi){0}))))
        return sgl_split(sgl_sample_level(sampler, level, at, linear));
    const vi offset = index[0] + sgl_row_offset(level, index[1]);
    if (!linear)
        return sgl_split(vi_gather(level->texels, offset));
    if (kind == ONE_ROW) {
        vi pair[2];
        vi_gather_pairs(level->texels, (const int32_t *)&offset, pair);
        return sgl_lerp(sgl_split(pair[0]), sgl_split(pair[1]), weight[0]);
    }
    const vi_square texels = vi_gather_squares(level->texels, level->stride, offset);
    return sgl_lerp(sgl_lerp(sgl_split(texels.low[0]), sgl_split(texels.low[1]), weight[0]),
                    sgl_lerp(sgl_split(texels.high[0]), sgl_split(texels.high[1]), weight[0]),
                    weight[1]);
}

/* A key is twice an image's number, plus one if it is filtered linearly. */
SGL_INLINE sgl_channels sample_key(const sgl_sampler *sampler, int32_t key, const vf at[3],
                                   sampler_kind kind)
{
    const sgl_sampler_level *level = &sampler->levels[key >> 1];
    return key & 1 ? sample_image(sampler, level, at, true, kind)
                   : sample_image(sampler, level, at, false, kind);
}

/* The images that each lane blends: its key's, and by the weight out of 256, the next smaller. */
typedef struct image_choice {
    vi key, weight;
} image_choice;

SGL_INLINE image_choice choose_images(const sgl_sampler *sampler, const sgl_lookup *lookup)
{
    /* Section 3.8.9: the switch-over point keeps a minified texture from looking sharper. */
    const bool late_switch =
        sampler->magnify_linear && !sampler->minify_linear && sampler->mipmapping != SGL_MIP_NONE;
    const vmask minified = vf_lt(vf_splat(late_switch ? 0.5f : 0), lookup->lod);
    const vf level =
        vf_keep(minified, vf_min(lookup->lod, vf_splat((float)(sampler->level_count - 1))));
    vi number, weight = {0};
    if (sampler->mipmapping == SGL_MIP_LINEAR) {
        vi fixed = vf_round(level * 256.0f);
        number = fixed >> 8;
        weight = fixed & 255;
    } else {
        number = -vf_truncate(vf_floor(0.5f - level));
    }
    if (sampler->cube)
        number += vf_truncate(lookup->at[2] * (float)sampler->level_count);
    return (image_choice){number * 2 + vi_select(minified, vi_splat(sampler->minify_linear),
                                                 vi_splat(sampler->magnify_linear)),
                          weight};
}

/* Each key in the vector is served once, for all the lanes that hold it. */
static SGL_NOINLINE vi sample_mixed_images(const sgl_sampler *sampler, const vf at[3],
                                           const image_choice *choice, sampler_kind kind)
{
    vi first = {0}, second = {0};
    /* The low half has the lanes that lack their first sample, the high half their second. */
    for (uint32_t pending = SGL_ALL_LANES | vmask_bits(vi_lt((vi){0}, choice->weight)) << 16;
         pending;) {
        const unsigned wish = (unsigned)__builtin_ctz(pending);
        const int32_t key = choice->key[wish & 15] + (int32_t)(wish >> 4) * 2;
        const vi texels =
            sgl_join(sample_key(sampler, key, at, kind < ORDINARY ? UNUSUAL : ORDINARY));
        const vmask is_first = vi_eq(choice->key, vi_splat(key)),
                    is_second = vi_eq(choice->key, vi_splat(key - 2));
        first = vi_select(is_first, texels, first);
        second = vi_select(is_second, texels, second);
        pending &= ~(vmask_bits(is_first) | vmask_bits(is_second) << 16);
    }
    return sgl_join(sgl_lerp(sgl_split(first), sgl_split(second), choice->weight));
}

SGL_INLINE sgl_channels sample_images(const sgl_sampler *sampler, const vf at[3],
                                      const image_choice *choice, sampler_kind kind)
{
    const int32_t key = choice->key[0];
    if (vmask_bits(vi_eq(choice->key, vi_splat(key))) != SGL_ALL_LANES)
        return sgl_split(sample_mixed_images(sampler, at, choice, kind));
    const sgl_channels first = sample_key(sampler, key, at, kind);
    if (!vmask_bits(vi_lt((vi){0}, choice->weight)))
        return first;
    return sgl_lerp(first, sample_key(sampler, key + 2, at, kind), choice->weight);
}

/* Averages each lane's own number of samples, spread along its footprint. */
SGL_INLINE sgl_channels sample_footprint(const sgl_sampler *sampler, const sgl_lookup *lookup,
                                         const sgl_footprint *footprint, const image_choice *choice,
                                         sampler_kind kind)
{
    const vf step = 1.0f / footprint->taps;
    sgl_channels sum = {0};
    vmask wanted = vmask_from_bits(SGL_ALL_LANES);
    for (int tap = 0; vmask_bits(wanted);) {
        const vf along = vf_keep(wanted, ((float)tap + 0.5f) * step - 0.5f);
        const vf at[3] = {lookup->at[0] + footprint->ds * along,
                          lookup->at[1] + footprint->dt * along, lookup->at[2]};
        const sgl_channels texels = sample_images(sampler, at, choice, kind);
        sum.even += (vh)vi_keep(wanted, (vi)texels.even);
        sum.odd += (vh)vi_keep(wanted, (vi)texels.odd);
        wanted = vf_lt(vf_splat((float)++tap), footprint->taps);
    }
    const vh share = sgl_both_halves(vf_round(step * 4096.0f));
    return (sgl_channels){(vh_multiply_high(sum.even << 4, share << 3) + 4) >> 3,
                          (vh_multiply_high(sum.odd << 4, share << 3) + 4) >> 3};
}

SGL_INLINE void sample_all(const sgl_sampler *sampler, const sgl_lookup *lookups,
                           const sgl_footprint *footprints, int count, vi *restrict out,
                           sampler_kind kind)
{
    const int32_t keep = (int32_t)sampler->keep, force = (int32_t)sampler->force;
    if (!sgl_sampler_needs_lod(sampler)) {
        for (int i = 0; i < count; i++)
            out[i] = (sgl_join(sample_key(sampler, sampler->magnify_linear, lookups[i].at, kind)) &
                      keep) |
                     force;
        return;
    }
    /* Choosing first keeps its latency out of the way of the branches that depend on it. */
    image_choice choices[SGL_MAX_LOOKUPS];
    for (int i = 0; i < count; i++)
        choices[i] = choose_images(sampler, &lookups[i]);
    if (kind != ONE_ROW && sgl_sampler_is_anisotropic(sampler)) {
        for (int i = 0; i < count; i++)
            out[i] = (sgl_join(sample_footprint(sampler, &lookups[i], &footprints[i], &choices[i],
                                                kind)) &
                      keep) |
                     force;
    } else {
        for (int i = 0; i < count; i++)
            out[i] =
                (sgl_join(sample_images(sampler, lookups[i].at, &choices[i], kind)) & keep) | force;
    }
}

void sgl_sample_texture(const sgl_sampler *sampler, const sgl_lookup *lookups,
                        const sgl_footprint *footprints, int count, vi *texels)
{
    if (sampler->dimensions == 3 || sampler->depth)
        sample_all(sampler, lookups, footprints, count, texels, UNUSUAL);
    else if (sampler->dimensions == 1)
        sample_all(sampler, lookups, footprints, count, texels, ONE_ROW);
    else if (sampler->wrap[0] == SGL_WRAP_REPEAT_POWER_OF_TWO &&
             sampler->wrap[1] == SGL_WRAP_REPEAT_POWER_OF_TWO)
        sample_all(sampler, lookups, footprints, count, texels, REPEATING);
    else
        sample_all(sampler, lookups, footprints, count, texels, ORDINARY);
}
