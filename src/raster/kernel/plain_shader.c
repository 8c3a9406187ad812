/* Runs a shader that only multiplies a texel by a colour on the 8-bit fixed stages.
 *
 * Those clamp the colour before they multiply, where the shader would clamp after. So a primitive
 * with a colour above 1 at some vertex runs the shader after all. The choice depends on the state
 * and on that primitive alone, and so is the same for any size of group. */
#include "raster/kernel/plain_shader.h"

#include "pixel/kernel/color.h"
#include "raster/kernel/gradients.h"

static bool can_sample(const sgl_sampler *sampler)
{
    return sampler->level_count && !sgl_sampler_needs_floats(sampler) && !sampler->depth;
}

static void make_stage(sgl_plain_shader *plain, const sgl_plain_color *color,
                       const sgl_sampler *sampler)
{
    uint32_t channels = 0;
    bool is_white = true;
    for (int c = 0; c < 4; c++) {
        plain->swizzles |= color->texel_channel[c] >= 0 && color->texel_channel[c] != c;
        if (color->texel_channel[c] >= 0) {
            channels |= 255u << sgl_channel_position(SGL_WORD, c);
            is_white &= color->varying[c] < 0 && color->factor[c] == 1;
        }
    }
    /* As for a sprite, a point's level of detail comes from its derivatives, even if they are 0. */
    plain->stage = (sgl_texture_stage){
        sampler, SGL_CLAMP(sampler->lod_bias, -SGL_MAX_LOD_BIAS, SGL_MAX_LOD_BIAS),
        .sprite_coordinates = true,
        .function = is_white || plain->swizzles ? SGL_TEXTURE_REPLACE : SGL_TEXTURE_MODULATE,
        .channels = plain->swizzles ? UINT32_MAX : channels};
}

bool sgl_begin_plain_shader(sgl_raster *raster)
{
    const sgl_bound_shader *shader = raster->state->shader;
    const sgl_executable *executable = shader->executable;
    const sgl_slot_set not_interpolated =
        SGL_SLOT_BIT(SGL_VARYING_FRAG_COORD) | SGL_SLOT_BIT(SGL_VARYING_FRONT_FACING);
    if (!shader->is_plain || raster->features & SGL_FEATURE_FLOAT_COLOR ||
        executable->inputs.slots & not_interpolated ||
        (executable->centroids && raster->has_sample_masks))
        return false;
    sgl_plain_shader *plain = &raster->plain;
    plain->swizzles = false;
    plain->features = raster->features & ~(sgl_features)(SGL_FEATURE_SHADER | SGL_FEATURE_QUADS);
    if (shader->plain.texture < 0)
        return true;
    const sgl_sampler *sampler = shader->samplers[shader->plain.texture];
    if (!can_sample(sampler))
        return false;
    make_stage(plain, &shader->plain, sampler);
    plain->features |= SGL_FEATURE_TEXTURE;
    plain->state = *raster->state;
    plain->state.stage_count = 1;
    plain->state.stages = &plain->stage;
    raster->state = &plain->state;
    return true;
}

SGL_INLINE sgl_gradient input_or(const sgl_varyings *varyings, int input, float constant)
{
    return input < 0 ? (sgl_gradient){vf_splat(constant)} : varyings->gradients[input];
}

/* Returns the primitives that the fixed stages can draw. */
static unsigned set_up(sgl_raster *raster)
{
    const sgl_plain_color *color = &raster->state->shader->plain;
    sgl_planes *planes = &raster->planes;
    unsigned fit = SGL_ALL_LANES;
    if (raster->varyings.interpolated_count)
        sgl_set_up_varyings(raster);
    for (int c = 0; c < 4; c++) {
        const sgl_gradient input = input_or(&raster->varyings, color->varying[c], 1);
        const float scale = color->factor[c] * 255;
        const sgl_gradient scaled = planes->color[c] =
            (sgl_gradient){input.base * scale, input.d1 * scale, input.d2 * scale};
        /* Without a texel, it only has to fit an integer. */
        const vf limit = vf_splat(color->texel_channel[c] < 0 ? 0x1p24f : 255.25f);
        fit &= vmask_bits(vf_le(scaled.base, limit) & vf_le(scaled.base + scaled.d1, limit) &
                          vf_le(scaled.base + scaled.d2, limit));
    }
    sgl_note_constant_color(planes, raster->regions.live & fit);
    if (color->texture >= 0) {
        for (int axis = 0; axis < 3; axis++)
            planes->texcoords[0][axis] = input_or(&raster->varyings, color->coordinate[axis], 0);
        planes->texcoords[0][3] = input_or(&raster->varyings, color->divisor, 1);
        sgl_note_projection(planes, 0, raster->regions.live & fit);
    }
    return fit;
}

void sgl_cover_plain_group(sgl_raster *raster)
{
    const sgl_features with_shader = raster->features;
    const unsigned fit = set_up(raster);
    /* Each round draws the next primitives that are all of one kind, which keeps their order. */
    for (unsigned rest = raster->regions.live; rest;) {
        const bool is_plain = fit & rest & -rest;
        const unsigned others = rest & (is_plain ? ~fit : fit);
        raster->regions.live = rest & ((others & -others) - 1);
        rest &= ~raster->regions.live;
        raster->features = is_plain ? raster->plain.features : with_shader;
        sgl_choose_pipeline(raster);
        sgl_cover_group(raster);
    }
    raster->features = with_shader;
}

void sgl_multiply_swizzled(sgl_raster *raster)
{
    const sgl_plain_color *color = &raster->state->shader->plain;
    sgl_fragments *fragments = &raster->fragments;
    for (int i = 0; i < fragments->count; i++) {
        vu texel = {0};
        SGL_UNROLL
        for (int c = 0; c < 4; c++) {
            const int8_t from = color->texel_channel[c];
            const vu byte =
                from < 0 ? (vu){0} + 255
                         : (vu)fragments->color[i] >> sgl_channel_position(SGL_WORD, from) & 255;
            texel |= byte << sgl_channel_position(SGL_WORD, c);
        }
        fragments->color[i] = sgl_multiply((vi)texel, fragments->primary[i]);
    }
}
