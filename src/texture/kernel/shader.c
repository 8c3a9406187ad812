/* Turns a shader's request into lookups, and the filtered texels into its registers. */
#include "texture/kernel/shader.h"

#include "texture/kernel/choice.h"
#include "texture/kernel/scale.h"
#include "util/vec/quads.h"

typedef struct batch {
    bool has_footprints;
    sgl_lookup lookups[SGL_BATCH];
    sgl_footprint footprints[SGL_BATCH];
} batch;

/* Section 3.8.8: the sum of the biases is clamped, and then the biased level. */
SGL_INLINE vf sum_biases(const sgl_sampler *sampler, vf given)
{
    return vf_clamp(given + sampler->lod_bias, -SGL_MAX_LOD_BIAS, SGL_MAX_LOD_BIAS);
}

SGL_INLINE vf bound_lod(const sgl_sampler *sampler, vf lod)
{
    return vf_clamp(lod, sampler->min_lod, sampler->max_lod);
}

SGL_INLINE void find_lookups(const sgl_sampler *restrict sampler,
                             const sgl_texture_request *restrict request, batch *restrict out,
                             int coordinates, bool cube, bool derives)
{
    for (int i = 0; i < request->count; i++) {
        sgl_lookup *lookup = &out->lookups[i];
        sgl_coordinate at[3] = {0};
        SGL_UNROLL
        for (int axis = 0; axis < 3; axis++) {
            if (axis == coordinates)
                break;
            at[axis].value = request->at[axis][i];
            if (derives && !request->dx[0]) {
                at[axis].dx = sgl_quad_ddx(at[axis].value);
                at[axis].dy = sgl_quad_ddy(at[axis].value);
            } else if (derives) {
                at[axis].dx = request->dx[axis][i];
                at[axis].dy = request->dy[axis][i];
            }
        }
        if (cube)
            sgl_project_on_cube(at);
        SGL_UNROLL
        for (int axis = 0; axis < 3; axis++)
            lookup->at[axis] = at[axis].value;
        if (!derives)
            continue;
        const sgl_texel_steps steps = sgl_find_steps(sampler, at, cube ? 2 : coordinates);
        lookup->lod = out->has_footprints
                          ? sgl_find_footprint(&out->footprints[i], at, steps, sampler->anisotropy)
                          : vf_max(steps.along_x, steps.along_y);
    }
}

/* Turns each squared scale factor into a level. Two short loops overlap better than a long one. */
SGL_INLINE void take_logarithms(const sgl_sampler *restrict sampler, const vf *biases, int count,
                                sgl_lookup *restrict lookups)
{
    const vf own_bias = sum_biases(sampler, (vf){0});
    for (int i = 0; i < count; i++)
        lookups[i].lod =
            bound_lod(sampler, sgl_lod_of_scale(lookups[i].lod, SGL_LEAST_SQUARED_SCALE) +
                                   (biases ? sum_biases(sampler, biases[i]) : own_bias));
}

SGL_INLINE void find_any_lookups(const sgl_sampler *sampler, const sgl_texture_request *request,
                                 batch *out, bool derives)
{
    if (sampler->cube)
        find_lookups(sampler, request, out, 3, true, derives);
    else if (sampler->dimensions == 2)
        find_lookups(sampler, request, out, 2, false, derives);
    else
        find_lookups(sampler, request, out, sampler->dimensions, false, derives);
}

/* The results of one filter or the other. */
typedef union filtered {
    vi bytes[SGL_BATCH];
    sgl_texel floats[SGL_BATCH];
} filtered;

static SGL_NOINLINE void filter_chosen_images(const sgl_sampler *sampler,
                                              const sgl_texture_request *request, bool as_floats,
                                              bool compares, filtered *out)
{
    const bool needs_lod = sgl_sampler_needs_lod(sampler);
    const bool derives = needs_lod && (request->dx[0] || request->in_quads);
    const int count = request->count;
    batch all;
    all.has_footprints = derives && sgl_sampler_is_anisotropic(sampler);
    if (derives) {
        find_any_lookups(sampler, request, &all, true);
        take_logarithms(sampler, request->lod, count, all.lookups);
    } else {
        find_any_lookups(sampler, request, &all, false);
    }
    for (int i = 0; needs_lod && !derives && i < count; i++)
        all.lookups[i].lod = bound_lod(sampler, (request->lod ? request->lod[i] : (vf){0}) +
                                                    sum_biases(sampler, (vf){0}));
    for (int i = 0; compares && i < count; i++)
        all.lookups[i].at[2] = request->reference[i];
    const sgl_footprint *footprints = all.has_footprints ? all.footprints : NULL;
    if (as_floats)
        sgl_filter_floats(sampler, compares, all.lookups, footprints, count, out->floats);
    else
        sgl_filter_bytes(sampler, all.lookups, footprints, count, out->bytes);
}

/* With one image, the coordinates are read from their registers. */
SGL_INLINE void filter(const sgl_sampler *sampler, const sgl_texture_request *request,
                       bool as_floats, filtered *out)
{
    const bool compares = sampler->compare && request->reference;
    if (sgl_has_choice(sampler)) {
        filter_chosen_images(sampler, request, as_floats, compares, out);
        return;
    }
    const vf *const *given = request->at;
    const sgl_coordinates at = {{given[0], given[sampler->dimensions > 1],
                                 compares ? request->reference : given[sampler->dimensions - 1]},
                                1};
    if (as_floats)
        sgl_filter_image_floats(sampler, compares, sampler->magnify_linear, &at, request->count,
                                out->floats);
    else
        sgl_filter_image_bytes(sampler, sampler->magnify_linear, &at, request->count, out->bytes);
}

SGL_INLINE void spread_byte(vf *restrict out, const vi *bytes, int count, int position)
{
    if (position == 24) {
        for (int i = 0; i < count; i++)
            out[i] = sgl_unit_of_byte(bytes[i], 24);
        return;
    }
    for (int i = 0; i < count; i++)
        out[i] = sgl_unit_of_byte(bytes[i], position);
}

void sgl_sample_for_shader(const sgl_sampler *sampler, const sgl_texture_request *request)
{
    static const sgl_swizzle opaque_black = {
        {SGL_SWIZZLE_ZERO, SGL_SWIZZLE_ZERO, SGL_SWIZZLE_ZERO, SGL_SWIZZLE_ONE}};
    const sgl_swizzle swizzle = sampler->level_count ? sampler->swizzle : opaque_black;
    const bool as_floats = sgl_sampler_needs_floats(sampler) || sampler->depth;
    const sgl_storage storage = sampler->storage;
    const int count = request->count;
    SGL_ASSERT(count > 0 && count <= SGL_BATCH);
    filtered texels;
    if (sampler->level_count)
        filter(sampler, request, as_floats, &texels);
    SGL_UNROLL
    for (int component = 0; component < 4; component++) {
        vf *restrict out = request->color[component];
        const int source = swizzle.of[component];
        if (!out)
            continue;
        if (source >= SGL_SWIZZLE_ZERO)
            for (int i = 0; i < count; i++)
                out[i] = vf_splat(source == SGL_SWIZZLE_ONE);
        else if (as_floats)
            for (int i = 0; i < count; i++)
                out[i] = texels.floats[i].channels[source];
        else
            spread_byte(out, texels.bytes, count, sgl_channel_position(storage, source));
    }
}
