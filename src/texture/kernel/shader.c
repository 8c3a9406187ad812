/* Turns a shader's request into lookups, and the filtered texels into its registers. */
#include "texture/kernel/shader.h"

#include "texture/kernel/choice.h"
#include "texture/kernel/scale.h"
#include "texture/kernel/texel.h"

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

/* The register that each stored channel goes to: that of the first component that wants it. */
typedef struct destinations {
    vf *of[4];
} destinations;

SGL_INLINE vf unit_of_byte(vi byte)
{
    return vi_to_float(byte) * (1.0f / 255);
}

static void sample_bytes(const sgl_sampler *sampler, const chunk *in, const destinations *to)
{
    vi texels[CHUNK];
    const int count = in->count;
    sgl_filter_bytes(sampler, in->lookups, in->has_footprints ? in->footprints : NULL, count,
                     texels);
    for (int channel = 0; channel < 4; channel++) {
        if (!to->of[channel])
            continue;
        vf *restrict out = to->of[channel] + in->first;
        const int position = sgl_channel_position(sampler->storage, channel);
        for (int i = 0; i < count; i++)
            out[i] = unit_of_byte(texels[i] >> position & 255);
    }
}

static void sample_floats(const sgl_sampler *sampler, const vf *reference, chunk *in,
                          const destinations *to)
{
    sgl_texel texels[CHUNK];
    const int count = in->count;
    const bool compares = sampler->compare && reference;
    for (int i = 0; compares && i < count; i++)
        in->lookups[i].at[2] = reference[in->first + i];
    sgl_filter_floats(sampler, compares, in->lookups, in->has_footprints ? in->footprints : NULL,
                      count, texels);
    for (int channel = 0; channel < 4; channel++) {
        if (!to->of[channel])
            continue;
        vf *restrict out = to->of[channel] + in->first;
        for (int i = 0; i < count; i++)
            out[i] = texels[i].channels[channel];
    }
}

static SGL_NOINLINE void sample_any(const sgl_sampler *sampler, const sgl_texture_request *request,
                                    const destinations *to)
{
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
            sample_floats(sampler, request->reference, &part, to);
        else
            sample_bytes(sampler, &part, to);
    }
}

SGL_INLINE void store_channels(destinations to, int index, sgl_channels texels)
{
    const vi bytes[4] = {vi_shift_down((vi)texels.even, 16), (vi)texels.odd & 0xFFFF,
                         (vi)texels.even & 0xFFFF, vi_shift_down((vi)texels.odd, 16)};
    SGL_UNROLL
    for (int channel = 0; channel < 4; channel++)
        if (to.of[channel])
            to.of[channel][index] = unit_of_byte(bytes[channel]);
}

/* The common case, one two-dimensional image of words, goes from register to register. Offsets that
 * are not near once seldom are again, so then it stops asking. */
SGL_INLINE void sample_only_image(const sgl_sampler *sampler, const sgl_texture_request *request,
                                  destinations to, bool linear, int wrap)
{
    const sgl_sampler_level level = sampler->levels[0];
    const vf *s = request->at[0], *t = request->at[1];
    bool are_near = wrap != SGL_WRAP_REPEAT_POWER_OF_TWO;
    for (int i = 0, count = request->count; i < count; i++) {
        sgl_corner corner;
        sgl_channels texels;
        if (!sgl_find_corner(sampler, &level, (const vf[3]){s[i], t[i]},
                             linear ? SGL_LINEAR_BYTES : SGL_NEAREST, 2, wrap, &corner))
            texels = sgl_split(
                sgl_sample_level(sampler, sampler->levels, (const vf[3]){s[i], t[i]}, linear));
        else if (!(are_near = are_near && vi_is_zero(vi_not_near(corner.offset))))
            texels =
                linear ? sgl_blend_words(sgl_fetch_square(&level, 4, corner.offset), corner.weight)
                       : sgl_split(sgl_fetch_word(level.texels, 4, corner.offset));
        else if (!linear || vi_is_zero(corner.weight[0] | corner.weight[1]))
            texels = sgl_split(sgl_fetch_near_word(&level, corner.offset));
        else
            texels = sgl_blend_words(sgl_fetch_near_square(&level, corner.offset), corner.weight);
        store_channels(to, i, texels);
    }
}

SGL_INLINE void sample_only_image_with(const sgl_sampler *sampler,
                                       const sgl_texture_request *request, destinations to,
                                       bool linear)
{
    if (sgl_wraps_both_ways(sampler, SGL_WRAP_EDGE))
        sample_only_image(sampler, request, to, linear, SGL_WRAP_EDGE);
    else if (sgl_wraps_both_ways(sampler, SGL_WRAP_REPEAT_POWER_OF_TWO))
        sample_only_image(sampler, request, to, linear, SGL_WRAP_REPEAT_POWER_OF_TWO);
    else
        sample_only_image(sampler, request, to, linear, SGL_ANY_WRAP);
}

void sgl_sample_for_shader(const sgl_sampler *sampler, const sgl_texture_request *request)
{
    static const sgl_swizzle opaque_black = {
        {SGL_SWIZZLE_ZERO, SGL_SWIZZLE_ZERO, SGL_SWIZZLE_ZERO, SGL_SWIZZLE_ONE}};
    const sgl_swizzle swizzle = sampler->level_count ? sampler->swizzle : opaque_black;
    destinations to = {0};
    unsigned left = 0; /* the components that are constants or copies */
    SGL_UNROLL
    for (int component = 0; component < 4; component++) {
        const int source = swizzle.of[component];
        if (source < SGL_SWIZZLE_ZERO && !to.of[source])
            to.of[source] = request->color[component];
        else if (request->color[component])
            left |= 1u << component;
    }
    if (sampler->dimensions == 2 && sampler->storage == SGL_WORD && !sampler->srgb &&
        !sampler->depth && !sgl_has_choice(sampler))
        sampler->magnify_linear ? sample_only_image_with(sampler, request, to, true)
                                : sample_only_image_with(sampler, request, to, false);
    else if (sampler->level_count)
        sample_any(sampler, request, &to);
    SGL_FOR_EACH_BIT (component, left) {
        const int source = swizzle.of[component];
        vf *out = request->color[component];
        for (int i = 0, count = request->count; i < count; i++)
            out[i] =
                source < SGL_SWIZZLE_ZERO ? to.of[source][i] : vf_splat(source == SGL_SWIZZLE_ONE);
    }
}
