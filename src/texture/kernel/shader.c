/* Turns a shader's request into lookups, and the filtered texels into its registers. */
#include "texture/kernel/shader.h"

#include "texture/kernel/scale.h"

#define CHUNK 16 /* vectors */

typedef struct chunk {
    int first, count;
    bool has_footprints;
    sgl_lookup lookups[CHUNK];
    sgl_footprint footprints[CHUNK];
} chunk;

/* Section 3.8.8: the sum of the biases is clamped, and then the biased level. */
SGL_INLINE vf find_lod(const sgl_sampler *sampler, const sgl_texture_request *request, int index,
                       const vf *from_derivatives)
{
    const vf given = request->lod ? request->lod[index] : (vf){0};
    const vf bias = vf_clamp((from_derivatives ? given : (vf){0}) + sampler->lod_bias,
                             -SGL_MAX_LOD_BIAS, SGL_MAX_LOD_BIAS);
    return vf_clamp((from_derivatives ? *from_derivatives : given) + bias, sampler->min_lod,
                    sampler->max_lod);
}

SGL_INLINE void find_lookups(const sgl_sampler *restrict sampler,
                             const sgl_texture_request *restrict request, chunk *restrict out,
                             int coordinates, bool cube, bool derives)
{
    for (int i = 0, index = out->first; i < out->count; i++, index++) {
        sgl_lookup *lookup = &out->lookups[i];
        sgl_coordinate at[3] = {0};
        SGL_UNROLL
        for (int axis = 0; axis < 3; axis++) {
            if (axis == coordinates)
                break;
            at[axis].value = request->at[axis][index];
            if (derives) {
                at[axis].dx = request->dx[axis][index];
                at[axis].dy = request->dy[axis][index];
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
        const vf lod =
            sgl_lod_of_scale(out->has_footprints ? sgl_find_footprint(&out->footprints[i], at,
                                                                      steps, sampler->anisotropy)
                                                 : vf_max(steps.along_x, steps.along_y),
                             SGL_LEAST_SQUARED_SCALE);
        lookup->lod = find_lod(sampler, request, index, &lod);
    }
}

SGL_INLINE void find_any_lookups(const sgl_sampler *sampler, const sgl_texture_request *request,
                                 chunk *out, bool derives)
{
    if (sampler->cube)
        find_lookups(sampler, request, out, 3, true, derives);
    else if (sampler->dimensions == 2)
        find_lookups(sampler, request, out, 2, false, derives);
    else
        find_lookups(sampler, request, out, sampler->dimensions, false, derives);
}

static void sample_bytes(const sgl_sampler *restrict sampler, const sgl_texture_request *request,
                         const chunk *in)
{
    vi texels[CHUNK];
    const int count = in->count;
    sgl_filter_bytes(sampler, in->lookups, in->has_footprints ? in->footprints : NULL, count,
                     texels);
    for (int component = 0; component < 4; component++) {
        vf *restrict out = request->color[component];
        for (int i = 0; out && i < count; i++)
            out[in->first + i] = sgl_swizzle_bytes(sampler, texels[i], component);
    }
}

static void sample_floats(const sgl_sampler *restrict sampler, const sgl_texture_request *request,
                          chunk *in)
{
    sgl_texel texels[CHUNK];
    const int count = in->count;
    const bool compares = sampler->compare && request->reference;
    for (int i = 0; compares && i < count; i++)
        in->lookups[i].at[2] = request->reference[in->first + i];
    sgl_filter_floats(sampler, compares, in->lookups, in->has_footprints ? in->footprints : NULL,
                      count, texels);
    for (int component = 0; component < 4; component++) {
        vf *restrict out = request->color[component];
        for (int i = 0; out && i < count; i++)
            out[in->first + i] = sgl_swizzle_floats(sampler, &texels[i], component);
    }
}

void sgl_sample_for_shader(const sgl_sampler *sampler, const sgl_texture_request *request)
{
    if (!sampler->level_count) {
        for (int component = 0; component < 4; component++)
            for (int i = 0; request->color[component] && i < request->count; i++)
                request->color[component][i] = vf_splat(component == 3);
        return;
    }
    const bool needs_lod = sgl_sampler_needs_lod(sampler), derives = needs_lod && request->dx[0];
    chunk part;
    part.has_footprints = derives && sgl_sampler_is_anisotropic(sampler);
    for (part.first = 0; part.first < request->count; part.first += CHUNK) {
        part.count = SGL_MIN(request->count - part.first, CHUNK);
        if (derives)
            find_any_lookups(sampler, request, &part, true);
        else
            find_any_lookups(sampler, request, &part, false);
        for (int i = 0; needs_lod && !derives && i < part.count; i++)
            part.lookups[i].lod = find_lod(sampler, request, part.first + i, NULL);
        if (sgl_sampler_needs_floats(sampler) || sampler->depth)
            sample_floats(sampler, request, &part);
        else
            sample_bytes(sampler, request, &part);
    }
}
