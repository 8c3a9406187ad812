/* The float filter, for vectors of lookups. It blends in the 8-bit filter's order, with weights
 * that are not rounded. The short way and the long way do the same arithmetic. */
#include "texture/kernel/choice.h"
#include "texture/kernel/reader.h"
#include "util/vec/gather.h"

typedef struct float_filter {
    const sgl_sampler *sampler;
    const sgl_texel_reader *reader;
    bool compares;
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

SGL_INLINE void sample_image(const sgl_texel_reader *reader, const sgl_texel_source *source,
                             const vf at[3], sgl_filter filter, int dimensions, sgl_texel *out)
{
    sgl_texel_request request = {.reference = at[2]};
    /* A square would take a row of padding along with a one-dimensional image. */
    if ((dimensions == 1 && filter != SGL_NEAREST) ||
        !sgl_find_corner(source->sampler, source->level, at, filter, dimensions, SGL_ANY_WRAP,
                         &request.corner)) {
        sample_long_way(reader, source, at, filter, out);
    } else if (filter == SGL_NEAREST) {
        reader->points(source, &request, 1, false, out);
    } else {
        reader->squares(source, &request, 1, false, out);
        if (dimensions == 3) {
            sgl_texel far;
            request.corner.offset = sgl_far_offset(source->level, &request.corner);
            reader->squares(source, &request, 1, false, &far);
            blend_towards(out, &far, reader->channels, request.corner.weight[2]);
        }
    }
}

#define BATCH 16 /* vectors */

/* For a two-dimensional sampler without a choice. All the vectors are addressed first, and then
 * read in one call, in the cheapest way that serves them all. */
SGL_INLINE void sample_batch(const float_filter *how, const sgl_lookup *lookups, int count,
                             sgl_filter filter, int wrap, sgl_texel *out)
{
    const sgl_sampler *sampler = how->sampler;
    const sgl_sampler_level level = sampler->levels[0];
    sgl_texel_request requests[BATCH];
    unsigned at_edges = 0;
    vi weights = {0}, not_near = {0};
    SGL_ASSERT(count > 0 && count <= BATCH);
    for (int i = 0; i == 0 || i < count; i++) {
        sgl_corner corner;
        if (!sgl_find_corner(sampler, &level, lookups[i].at, filter, 2, wrap, &corner)) {
            at_edges |= 1u << i;
            corner = (sgl_corner){vi_iota() & 3}; /* which does no harm, and is replaced below */
        }
        requests[i].corner.offset = corner.offset;
        requests[i].corner.weight[0] = corner.weight[0];
        requests[i].corner.weight[1] = corner.weight[1];
        requests[i].reference = lookups[i].at[2];
        weights |= corner.weight[0] | corner.weight[1];
        not_near |= vi_not_near(corner.offset);
    }
    sgl_texel_source source = {sampler, sampler->levels, how->compares ? &lookups->at[2] : NULL};
    (vi_is_zero(weights) ? how->reader->points : how->reader->squares)(&source, requests, count,
                                                                       vi_is_zero(not_near), out);
    SGL_FOR_EACH_BIT (i, at_edges) {
        source.reference = how->compares ? &lookups[i].at[2] : NULL;
        sample_long_way(how->reader, &source, lookups[i].at, filter, &out[i]);
    }
}

static void sample_only_image(const float_filter *how, const sgl_lookup *lookups, int count,
                              sgl_texel *out)
{
    const bool clamps = sgl_wraps_both_ways(how->sampler, SGL_WRAP_EDGE);
    if (how->sampler->magnify_linear)
        clamps ? sample_batch(how, lookups, count, SGL_LINEAR_FLOATS, SGL_WRAP_EDGE, out)
               : sample_batch(how, lookups, count, SGL_LINEAR_FLOATS, SGL_ANY_WRAP, out);
    else
        clamps ? sample_batch(how, lookups, count, SGL_NEAREST, SGL_WRAP_EDGE, out)
               : sample_batch(how, lookups, count, SGL_NEAREST, SGL_ANY_WRAP, out);
}

static void sample_key(const float_filter *filter, int32_t key, const vf at[3], sgl_texel *out)
{
    const sgl_sampler *sampler = filter->sampler;
    const sgl_texel_source source = {sampler, sgl_level_of_key(sampler, key),
                                     filter->compares ? &at[2] : NULL};
    if (sampler->dimensions != 2)
        sample_image(filter->reader, &source, at, key & 1 ? SGL_LINEAR_FLOATS : SGL_NEAREST,
                     sampler->dimensions, out);
    else if (key & 1)
        sample_image(filter->reader, &source, at, SGL_LINEAR_FLOATS, 2, out);
    else
        sample_image(filter->reader, &source, at, SGL_NEAREST, 2, out);
}

static void sample_images(const float_filter *filter, const vf at[3],
                          const sgl_image_choice *choice, sgl_texel *out)
{
    const int channels = filter->reader->channels;
    sgl_texel second;
    if (sgl_has_one_key(choice)) {
        sample_key(filter, choice->key[0], at, out);
        if (!vmask_bits(sgl_blends_images(choice)))
            return;
        sample_key(filter, choice->key[0] + SGL_NEXT_IMAGE, at, &second);
    } else {
        *out = second = (sgl_texel){0};
        for (sgl_key_walk walk = sgl_start_keys(choice); sgl_next_key(choice, &walk);) {
            sgl_texel texel;
            sample_key(filter, walk.key, at, &texel);
            for (int i = 0; i < channels; i++) {
                out->channels[i] = vf_select(walk.is_first, texel.channels[i], out->channels[i]);
                second.channels[i] =
                    vf_select(walk.is_second, texel.channels[i], second.channels[i]);
            }
        }
    }
    blend_towards(out, &second, channels, choice->weight);
}

static void sample_footprint(const float_filter *filter, const sgl_lookup *lookup,
                             const sgl_footprint *footprint, const sgl_image_choice *choice,
                             sgl_texel *out)
{
    const vf step = 1.0f / footprint->taps;
    sgl_texel sum = {0}, texel;
    for (int tap = 0;; tap++) {
        vf at[3];
        const vmask wanted = sgl_place_tap(lookup, footprint, step, tap, at);
        if (!vmask_bits(wanted))
            break;
        sample_images(filter, at, choice, &texel);
        for (int i = 0; i < filter->reader->channels; i++)
            sum.channels[i] += vf_keep(wanted, texel.channels[i]);
    }
    for (int i = 0; i < filter->reader->channels; i++)
        out->channels[i] = sum.channels[i] / footprint->taps;
}

void sgl_filter_floats(const sgl_sampler *sampler, bool compares, const sgl_lookup *lookups,
                       const sgl_footprint *footprints, int count, sgl_texel *texels)
{
    const float_filter filter = {sampler, sgl_reader_of(sampler), compares};
    if (!sgl_has_choice(sampler) && sampler->dimensions == 2) {
        for (int i = 0; i < count; i += BATCH)
            sample_only_image(&filter, lookups + i, SGL_MIN(count - i, BATCH), texels + i);
        return;
    }
    if (!sgl_has_choice(sampler)) {
        for (int i = 0; i < count; i++)
            sample_key(&filter, sampler->magnify_linear, lookups[i].at, &texels[i]);
        return;
    }
    for (int i = 0; i < count; i++) {
        const sgl_image_choice choice = sgl_choose_images(sampler, &lookups[i], SGL_LINEAR_FLOATS);
        if (footprints)
            sample_footprint(&filter, &lookups[i], &footprints[i], &choice, &texels[i]);
        else
            sample_images(&filter, lookups[i].at, &choice, &texels[i]);
    }
}
