/* The float filter, for vectors of lookups. It blends in the 8-bit filter's order, with weights
 * that are not rounded. The short way and the long way do the same arithmetic. */
#include "texture/kernel/choice.h"
#include "texture/kernel/reader.h"

typedef struct float_filter {
    const sgl_sampler *sampler;
    bool compares;
    int channels;
} float_filter;

SGL_INLINE void blend_towards(sgl_texel *texel, const sgl_texel *other, int channels, vi weight)
{
    for (int i = 0; i < channels; i++)
        texel->channels[i] = sgl_lerp_floats(texel->channels[i], other->channels[i], weight, false);
}

static void sample_slice(const sgl_texel_reader *reader, const sgl_texel_source *source,
                         const sgl_axis_taps axes[3], int slice, sgl_texel *out)
{
    const sgl_sampler_level *level = source->level;
    const vi first = axes[2].index[slice] * level->layer_stride;
    sgl_texel taps[4];
    for (int tap = 0; tap < 4; tap++)
        reader->point(
            source, first + sgl_row_offset(level, axes[1].index[tap / 2]) + axes[0].index[tap % 2],
            axes[0].outside[tap % 2] | axes[1].outside[tap / 2] | axes[2].outside[slice],
            &taps[tap]);
    if (source->sampler->seamless)
        sgl_cross_seams(reader, source, axes, taps);
    sgl_blend_square(taps, reader->channels, (const vi[]){axes[0].weight, axes[1].weight}, false,
                     out);
}

static SGL_NOINLINE void sample_long_way(const sgl_texel_reader *reader,
                                         const sgl_texel_source *source, const vf at[3],
                                         sgl_filter filter, sgl_texel *out)
{
    const sgl_sampler *sampler = source->sampler;
    const sgl_sampler_level *level = source->level;
    sgl_axis_taps axes[3] = {0};
    for (int axis = 0; axis < sampler->dimensions; axis++)
        axes[axis] = sgl_find_taps(sampler, level, axis, at[axis], filter);
    if (filter == SGL_NEAREST) {
        reader->point(source,
                      axes[0].index[0] + sgl_row_offset(level, axes[1].index[0]) +
                          axes[2].index[0] * level->layer_stride,
                      axes[0].outside[0] | axes[1].outside[0] | axes[2].outside[0], out);
        return;
    }
    sample_slice(reader, source, axes, 0, out);
    if (sampler->dimensions == 3) {
        sgl_texel far;
        sample_slice(reader, source, axes, 1, &far);
        blend_towards(out, &far, reader->channels, axes[2].weight);
    }
}

static SGL_NOINLINE void blend_next_slice(const sgl_texel_reader *reader,
                                          const sgl_texel_source *source,
                                          sgl_corners_found *corners, sgl_texel *texels)
{
    sgl_texel far[SGL_BATCH];
    SGL_FOR_EACH_CORNER (i, corners)
        memcpy(corners->of[i].offset, corners->of[i].far_offset, sizeof(vi));
    reader->corners(source, 0, corners, far);
    SGL_FOR_EACH_CORNER (i, corners)
        blend_towards(&texels[i], &far[i], reader->channels, corners->of[i].weight[2]);
}

void sgl_filter_image_floats(const sgl_sampler *sampler, bool compares, int32_t key,
                             const sgl_coordinates *at, int count, sgl_texel *texels)
{
    const sgl_texel_reader *reader = sgl_reader_of(sampler);
    const sgl_filter filter = key & 1 ? SGL_LINEAR_FLOATS : SGL_NEAREST;
    sgl_texel_source source = {sampler, sgl_level_of_key(sampler, key),
                               compares ? at->of[2] : NULL};
    sgl_corners_found corners;
    sgl_find_corners(sampler, source.level, filter, at, count, &corners);
    reader->corners(&source, at->stride, &corners, texels);
    if (sampler->dimensions == 3 && corners.blends)
        blend_next_slice(reader, &source, &corners, texels);
    SGL_FOR_EACH_BIT (i, corners.at_edges) {
        const sgl_lookup lookup = sgl_lookup_at(at, i);
        source.reference = compares ? &lookup.at[2] : NULL;
        sample_long_way(reader, &source, lookup.at, filter, &texels[i]);
    }
}

static void sample_mixed_images(const float_filter *how, const sgl_coordinates *at,
                                const sgl_image_choice *choice, sgl_texel *first, sgl_texel *second)
{
    *first = *second = (sgl_texel){0};
    for (sgl_key_walk walk = sgl_start_keys(choice); sgl_next_key(choice, &walk);) {
        sgl_texel texel;
        sgl_filter_image_floats(how->sampler, how->compares, walk.key, at, 1, &texel);
        for (int i = 0; i < how->channels; i++) {
            first->channels[i] = vf_select(walk.is_first, texel.channels[i], first->channels[i]);
            second->channels[i] = vf_select(walk.is_second, texel.channels[i], second->channels[i]);
        }
    }
}

static void sample_images(const float_filter *how, const sgl_lookup *lookups,
                          const sgl_image_choice *choices, int count, sgl_texel *out)
{
    for (int done; count; count -= done, lookups += done, choices += done, out += done) {
        const sgl_coordinates at = sgl_coordinates_of(lookups);
        const int32_t key = choices->key[0];
        sgl_texel second[SGL_BATCH];
        if ((done = sgl_count_alike(choices, count))) {
            sgl_filter_image_floats(how->sampler, how->compares, key, &at, done, out);
            if (!vmask_bits(sgl_blends_images(choices)))
                continue;
            sgl_filter_image_floats(how->sampler, how->compares, key + SGL_NEXT_IMAGE, &at, done,
                                    second);
        } else {
            done = 1;
            sample_mixed_images(how, &at, choices, out, second);
        }
        for (int i = 0; i < done; i++)
            blend_towards(&out[i], &second[i], how->channels, choices[i].weight);
    }
}

static SGL_NOINLINE void sample_footprints(const float_filter *how, const sgl_lookup *lookups,
                                           const sgl_footprint *footprints,
                                           const sgl_image_choice *choices, int count,
                                           sgl_texel *out)
{
    sgl_texel texels[SGL_BATCH];
    sgl_tap_round round;
    memset(out, 0, (size_t)count * sizeof *out);
    for (int tap = 0; sgl_place_taps(&round, tap, lookups, footprints, choices, count); tap++) {
        sample_images(how, round.lookups, round.choices, round.count, texels);
        for (int i = 0; i < round.count; i++)
            for (int c = 0; c < how->channels; c++)
                out[round.vectors[i]].channels[c] +=
                    vf_keep(round.wanted[i], texels[i].channels[c]);
    }
    for (int i = 0; i < count; i++)
        for (int c = 0; c < how->channels; c++)
            out[i].channels[c] /= footprints[i].taps;
}

void sgl_filter_floats(const sgl_sampler *sampler, bool compares, const sgl_lookup *lookups,
                       const sgl_footprint *footprints, int count, sgl_texel *texels)
{
    const float_filter how = {sampler, compares, sgl_reader_of(sampler)->channels};
    if (!sgl_has_choice(sampler)) {
        const sgl_coordinates at = sgl_coordinates_of(lookups);
        sgl_filter_image_floats(sampler, compares, sampler->magnify_linear, &at, count, texels);
        return;
    }
    sgl_image_choice choices[SGL_BATCH];
    sgl_choose_for_batch(sampler, lookups, count, SGL_LINEAR_FLOATS, choices);
    if (footprints)
        sample_footprints(&how, lookups, footprints, choices, count, texels);
    else
        sample_images(&how, lookups, choices, count, texels);
}
