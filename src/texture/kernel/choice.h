/* Chooses the images that a lookup samples, and their filters (sections 3.8.8 and 3.8.9). */
#pragma once

#include "texture/kernel/corners.h"

/* A key is twice an image's number, plus one if it is filtered linearly. Each lane blends its key's
 * image with, by the weight, the next smaller one. Either kind of weight is positive as an integer
 * unless it is 0, and it is 0 at the last level. */
typedef struct sgl_image_choice {
    vi key, weight;
} sgl_image_choice;

#define SGL_NEXT_IMAGE 2

/* False if every lane's key is `magnify_linear`. */
SGL_INLINE bool sgl_has_choice(const sgl_sampler *sampler)
{
    return sgl_sampler_needs_lod(sampler) || sampler->cube;
}

/* `linear` says which kind of weight to give. */
SGL_INLINE sgl_image_choice sgl_choose_images(const sgl_sampler *sampler, const sgl_lookup *lookup,
                                              sgl_filter linear)
{
    const vf lod = sgl_sampler_needs_lod(sampler) ? lookup->lod : (vf){0};
    /* Section 3.8.9: the switch-over point keeps a minified texture from looking sharper. */
    const bool late_switch =
        sampler->magnify_linear && !sampler->minify_linear && sampler->mipmapping != SGL_MIP_NONE;
    const vmask minified = vf_lt(vf_splat(late_switch ? 0.5f : 0), lod);
    const vf level = vf_keep(minified, vf_min(lod, vf_splat((float)(sampler->level_count - 1))));
    vi number, weight = {0};
    if (sampler->mipmapping != SGL_MIP_LINEAR) {
        number = -vf_truncate(vf_floor(0.5f - level)); /* ceiling(level + 1/2) - 1 */
    } else if (linear == SGL_LINEAR_BYTES) {
        const vi fixed = vf_round(level * 256.0f);
        number = fixed >> 8;
        weight = fixed & 255;
    } else {
        number = vf_truncate(level);
        weight = (vi)(level - vi_to_float(number));
    }
    if (sampler->cube)
        number += vf_truncate(lookup->at[2] * (float)sampler->level_count);
    return (sgl_image_choice){number * 2 + vi_select(minified, vi_splat(sampler->minify_linear),
                                                     vi_splat(sampler->magnify_linear)),
                              weight};
}

SGL_INLINE void sgl_choose_for_batch(const sgl_sampler *restrict sampler, const sgl_lookup *lookups,
                                     int count, sgl_filter linear,
                                     sgl_image_choice *restrict choices)
{
    SGL_ASSERT(count > 0 && count <= SGL_BATCH);
    int i = 0;
    do
        choices[i] = sgl_choose_images(sampler, &lookups[i], linear);
    while (++i < count);
}

SGL_INLINE const sgl_sampler_level *sgl_level_of_key(const sgl_sampler *sampler, int32_t key)
{
    SGL_ASSERT(key >= 0 && (size_t)key / 2 < sgl_image_count(sampler));
    return &sampler->levels[key >> 1];
}

SGL_INLINE vmask sgl_blends_images(const sgl_image_choice *choice)
{
    return vi_lt((vi){0}, choice->weight);
}

/* How many vectors from the first have its one key, and like it blend two images or do not. */
SGL_INLINE int sgl_count_alike(const sgl_image_choice *choices, int count)
{
    const vi key = vi_splat(choices->key[0]);
    const bool blends = vmask_bits(sgl_blends_images(choices));
    int alike = 0;
    while (alike < count && vmask_bits(vi_eq(choices[alike].key, key)) == SGL_ALL_LANES &&
           (vmask_bits(sgl_blends_images(&choices[alike])) != 0) == blends)
        alike++;
    return alike;
}

/* Then a level of detail, in 256ths of a level, is a whole choice for the 8-bit filter. */
SGL_INLINE bool sgl_is_trilinear(const sgl_sampler *sampler)
{
    return sampler->mipmapping == SGL_MIP_LINEAR && sampler->magnify_linear &&
           sampler->minify_linear && sampler->level_count > 1 && !sampler->cube;
}

/* Vectors from the first that are alike, as above. */
typedef struct sgl_trilinear_run {
    int count;
    int32_t key;
    bool blends;
} sgl_trilinear_run;

/* Chooses and counts in one, and gives their weights. */
SGL_INLINE sgl_trilinear_run sgl_find_trilinear_run(const sgl_sampler *sampler,
                                                    const sgl_lookup *lookups, int count,
                                                    vi *restrict weights)
{
    const float last = (float)(sampler->level_count - 1);
    const vi first = vf_round(vf_clamp(lookups->lod, 0, last) * 256.0f);
    const int32_t level = first[0] >> 8;
    sgl_trilinear_run run = {0, 2 * level + 1, !vi_is_zero(first & 255)};
    for (; run.count < count; run.count++) {
        const vi weight = weights[run.count] =
            vf_round(vf_clamp(lookups[run.count].lod, 0, last) * 256.0f) - 256 * level;
        if (!vi_is_zero(weight & ~255) || vi_is_zero(weight) == run.blends)
            break;
    }
    return run;
}

/* Where keys differ, each is served once, for all the lanes that want it. */
typedef struct sgl_key_walk {
    uint32_t pending; /* low half: lanes that lack their first sample; high half: their second */
    int32_t key;
    vmask is_first, is_second;
} sgl_key_walk;

SGL_INLINE sgl_key_walk sgl_start_keys(const sgl_image_choice *choice)
{
    _Static_assert(SGL_LANES <= 16, "two sets of lanes fit a word");
    return (sgl_key_walk){SGL_ALL_LANES | vmask_bits(sgl_blends_images(choice)) << 16};
}

SGL_INLINE bool sgl_next_key(const sgl_image_choice *choice, sgl_key_walk *walk)
{
    if (!walk->pending)
        return false;
    const unsigned wish = (unsigned)__builtin_ctz(walk->pending);
    walk->key = choice->key[wish & 15] + (int32_t)(wish >> 4) * SGL_NEXT_IMAGE;
    walk->is_first = vi_eq(choice->key, vi_splat(walk->key));
    walk->is_second = vi_eq(choice->key, vi_splat(walk->key - SGL_NEXT_IMAGE));
    walk->pending &= ~(vmask_bits(walk->is_first) | vmask_bits(walk->is_second) << 16);
    return true;
}

/* One round of a batch's anisotropic samples: those of the vectors that have one of this number. */
typedef struct sgl_tap_round {
    int count;
    uint8_t vectors[SGL_BATCH];
    vmask wanted[SGL_BATCH];
    sgl_lookup lookups[SGL_BATCH];
    sgl_image_choice choices[SGL_BATCH];
} sgl_tap_round;

/* Sample i of n lies (i + 1/2) / n - 1/2 of the way along the footprint. False if there are none.
 */
SGL_INLINE bool sgl_place_taps(sgl_tap_round *round, int tap, const sgl_lookup *lookups,
                               const sgl_footprint *footprints, const sgl_image_choice *choices,
                               int count)
{
    int placed = 0;
    for (int i = 0; i < count; i++) {
        const sgl_footprint *footprint = &footprints[i];
        const vmask wanted = vf_lt(vf_splat((float)tap), footprint->taps);
        if (!vmask_bits(wanted))
            continue;
        const vf along = vf_keep(wanted, ((float)tap + 0.5f) * (1.0f / footprint->taps) - 0.5f);
        const vf *at = lookups[i].at;
        round->lookups[placed] =
            (sgl_lookup){{at[0] + footprint->ds * along, at[1] + footprint->dt * along, at[2]}};
        round->choices[placed] = choices[i];
        round->wanted[placed] = wanted;
        round->vectors[placed++] = (uint8_t)i;
    }
    return (round->count = placed);
}
