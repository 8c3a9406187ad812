/* Gives packed fragments their colour: interpolation, textures, colour sum and fog. */
#include "pixel/kernel/color.h"
#include "raster/kernel/combine.h"
#include "raster/kernel/packing.h"
#include "raster/kernel/plain_shader.h"

/* With `restrict`, the planes stay in registers. Divisions overlap better in a loop of their own.
 */
SGL_INLINE void find_some_weights(const sgl_raster *raster, sgl_weights *restrict out, bool mixed,
                                  bool affine)
{
    const sgl_fragments *fragments = &raster->fragments;
    const sgl_planes *planes = &raster->planes;
    const int count = fragments->count;
    for (int i = 0; i < count; i++) {
        sgl_owner owner = sgl_packed_owner(fragments, i, mixed);
        out[i] = sgl_undivided_weights(planes, sgl_offset_of(planes, fragments->xy[i], owner),
                                       owner, affine);
    }
    for (int i = 0; !affine && i < count; i++)
        out[i] = sgl_divide_weights(out[i]);
}

SGL_INLINE void find_weights(sgl_raster *raster, bool mixed)
{
    if (raster->planes.affine)
        find_some_weights(raster, raster->fragments.weights, mixed, true);
    else
        find_some_weights(raster, raster->fragments.weights, mixed, false);
}

SGL_INLINE void interpolate_colors(const sgl_raster *raster, vi *restrict out, bool mixed,
                                   bool alpha_varies)
{
    const sgl_fragments *fragments = &raster->fragments;
    for (int i = 0, count = fragments->count; i < count; i++)
        out[i] = sgl_color_at(raster->planes.color, fragments->weights[i],
                              sgl_packed_owner(fragments, i, mixed), alpha_varies);
}

SGL_INLINE void find_primary(sgl_raster *raster, vi *restrict out, bool mixed)
{
    sgl_fragments *fragments = &raster->fragments;
    const sgl_planes *planes = &raster->planes;
    const int count = fragments->count;
    if (planes->constant_color) {
        for (int i = 0; i < count; i++)
            out[i] = (vi)sgl_owned((const vf *)&planes->flat_color,
                                   sgl_packed_owner(fragments, i, mixed));
        return;
    }
    if (sgl_alpha_varies(raster))
        interpolate_colors(raster, out, mixed, true);
    else
        interpolate_colors(raster, out, mixed, false);
}

/* Section 3.9. */
SGL_INLINE void add_secondary(sgl_raster *raster, bool mixed)
{
    sgl_fragments *fragments = &raster->fragments;
    for (int i = 0, count = fragments->count; i < count; i++) {
        vi secondary = sgl_color_at(raster->planes.secondary, fragments->weights[i],
                                    sgl_packed_owner(fragments, i, mixed), false);
        fragments->color[i] =
            vi_add_bytes_saturate(fragments->color[i], secondary & ~SGL_ALPHA_BITS);
    }
}

/* Section 3.10. For the exponential modes, the scale includes the change to base 2. */
SGL_INLINE vf fog_factor(const sgl_raster *raster, const sgl_fog_state *fog, int index, bool mixed)
{
    const sgl_fragments *fragments = &raster->fragments;
    vf distance = sgl_datum(&raster->planes.secondary[3], fragments->weights[index],
                            sgl_packed_owner(fragments, index, mixed));
    if (fog->from_eye_depth)
        distance = vf_abs(distance);
    if (fog->mode == GL_LINEAR)
        return vf_clamp((fog->end - distance) * fog->scale, 0, 1);
    vf power = (fog->mode == GL_EXP ? distance : distance * distance) * fog->scale;
    return vf_min(vf_exp2(power), vf_splat(1));
}

SGL_INLINE void apply_fog(sgl_raster *raster, bool mixed)
{
    sgl_fragments *fragments = &raster->fragments;
    const sgl_fog_state fog = raster->state->fragment.fog;
    for (int i = 0, count = fragments->count; i < count; i++) {
        vi color = fragments->color[i];
        vi fogged = sgl_mix(color, vi_splat((int32_t)fog.color),
                            vf_round(fog_factor(raster, &fog, i, mixed) * 255.0f));
        fragments->color[i] = vi_merge_bits(vi_splat(SGL_ALPHA_BITS), color, fogged);
    }
}

SGL_INLINE void shade_indices(sgl_raster *raster, bool mixed)
{
    sgl_fragments *fragments = &raster->fragments;
    const sgl_fog_state *fog = &raster->state->fragment.fog;
    for (int i = 0; i < fragments->count; i++) {
        vf index = raster->has_colors ? vi_to_float(fragments->primary[i] & 0xFFFF)
                                      : sgl_datum(&raster->planes.color[0], fragments->weights[i],
                                                  sgl_packed_owner(fragments, i, mixed));
        if (fog->mode)
            index += (1.0f - fog_factor(raster, fog, i, mixed)) * fog->index;
        fragments->color[i] = vf_round(index) & 255;
    }
}

SGL_INLINE void shade(sgl_raster *raster, bool mixed)
{
    const sgl_raster_state *state = raster->state;
    sgl_fragments *fragments = &raster->fragments;
    const bool indexed = raster->target->indexed;
    if (indexed || !raster->planes.constant_color ||
        raster->features & (SGL_FEATURE_TEXTURE | SGL_FEATURE_COLOR_SUM | SGL_FEATURE_FOG))
        find_weights(raster, mixed);
    if (indexed) {
        shade_indices(raster, mixed);
        return;
    }
    if (!raster->has_colors)
        find_primary(raster, state->stage_count ? fragments->primary : fragments->color, mixed);
    else if (!state->stage_count)
        memcpy(fragments->color, fragments->primary, (size_t)fragments->count * sizeof(vi));

    if (state->stage_count)
        sgl_apply_textures(raster);
    if (state->shader && raster->plain.swizzles)
        sgl_multiply_swizzled(raster);
    if (state->fragment.color_sum)
        add_secondary(raster, mixed);
    if (state->fragment.fog.mode)
        apply_fog(raster, mixed);
}

void sgl_shade_fragments(sgl_raster *raster)
{
    if (raster->fragments.mixed)
        shade(raster, true);
    else
        shade(raster, false);
}

SGL_INLINE vf4 clamp_if(bool clamps, vf4 color)
{
    return clamps ? vf4_clamp_colors(color) : color;
}

void sgl_shade_floats(sgl_raster *raster, vf4 *colors)
{
    const sgl_fragment_state *state = &raster->state->fragment;
    const sgl_fragments *fragments = &raster->fragments;
    const sgl_planes *planes = &raster->planes;
    const bool clamps = state->clamps_color;
    find_weights(raster, true);
    for (int i = 0; i < fragments->count; i++)
        colors[i] = clamp_if(clamps, raster->has_colors
                                         ? sgl_rectangle_colors(raster->run, fragments->xy[i])
                                         : sgl_data(planes->color, fragments->weights[i],
                                                    sgl_packed_owner(fragments, i, true)));
    if (raster->state->stage_count)
        sgl_apply_textures_floats(raster, colors, clamps);
    for (int i = 0; state->color_sum && i < fragments->count; i++) {
        const vf4 a = colors[i], b = sgl_data(planes->secondary, fragments->weights[i],
                                              sgl_packed_owner(fragments, i, true));
        colors[i] = clamp_if(clamps, (vf4){a.x + b.x, a.y + b.y, a.z + b.z, a.w});
    }
    for (int i = 0; state->fog.mode && i < fragments->count; i++) {
        const sgl_vec4 fog = state->floats.fog_color;
        const vf kept = fog_factor(raster, &state->fog, i, true), lost = 1.0f - kept;
        const vf4 a = colors[i];
        colors[i] = (vf4){a.x * kept + lost * fog[0], a.y * kept + lost * fog[1],
                          a.z * kept + lost * fog[2], a.w};
    }
}
