/* Texture coordinates and level of detail for packed fragments: sections 3.8.6 and 3.8.8.
 *
 * Derivatives come from the planes, not from neighbouring pixels, so each fragment stands alone. */
#include "raster/kernel/combine.h"
#include "raster/kernel/interpolate.h"
#include "texture/kernel/scale.h"

typedef struct weight_slopes {
    sgl_slope p1, p2;
} weight_slopes;

/* A weight is p = b / w, so its slope is (b' - p * w') / w. A shader takes differences within a
 * quad instead, and those are the same but for the neighbour's w as the divisor. That is one pixel
 * up from an even coordinate, and one down from an odd one. This gives 1 / w for each neighbour. */
SGL_INLINE sgl_slope neighbours_inverse_w(vf w_dx, vf w_dy, vf inverse_w, vu xy)
{
    const vf ratio_x = 1.0f + (vf)((vu)w_dx ^ xy << 31) * inverse_w,
             ratio_y = 1.0f + (vf)((vu)w_dy ^ xy >> 16 << 31) * inverse_w;
    const vf shared = inverse_w / (ratio_x * ratio_y);
    return (sgl_slope){shared * ratio_y, shared * ratio_x};
}

SGL_INLINE weight_slopes slopes_of(const sgl_planes *planes, sgl_weights at, sgl_owner owner,
                                   const vi *in_quads_at)
{
    vf w_dx = sgl_owned(&planes->w.dx, owner), w_dy = sgl_owned(&planes->w.dy, owner);
    const sgl_slope along = in_quads_at
                                ? neighbours_inverse_w(w_dx, w_dy, at.inverse_w, (vu)*in_quads_at)
                                : (sgl_slope){at.inverse_w, at.inverse_w};
    return (weight_slopes){{(sgl_owned(&planes->b1.dx, owner) - at.p1 * w_dx) * along.dx,
                            (sgl_owned(&planes->b1.dy, owner) - at.p1 * w_dy) * along.dy},
                           {(sgl_owned(&planes->b2.dx, owner) - at.p2 * w_dx) * along.dx,
                            (sgl_owned(&planes->b2.dy, owner) - at.p2 * w_dy) * along.dy}};
}

SGL_INLINE sgl_coordinate vary(const sgl_gradient *gradient, sgl_weights at, weight_slopes slopes,
                               sgl_owner owner)
{
    return (sgl_coordinate){sgl_datum(gradient, at, owner),
                            sgl_change(gradient, slopes.p1.dx, slopes.p2.dx, owner),
                            sgl_change(gradient, slopes.p1.dy, slopes.p2.dy, owner)};
}

SGL_INLINE void find_lookups(sgl_raster *raster, sgl_lookup *restrict out, int stage, int first,
                             int end, const int coordinates, bool needs_lod, bool ordinary,
                             bool mixed)
{
    sgl_fragments *fragments = &raster->fragments;
    const sgl_planes *planes = &raster->planes;
    const sgl_sampler *sampler = raster->state->stages[stage].sampler;
    const sgl_gradient *gradients = planes->texcoords[stage];
    const bool is_line = raster->run->kind == SGL_RUN_LINES;
    const bool in_quads = raster->state->shader && !planes->affine;
    for (int i = first; i < end; i++) {
        const sgl_owner owner = sgl_packed_owner(fragments, i, mixed);
        const sgl_weights weights = fragments->weights[i];
        const weight_slopes slopes =
            slopes_of(planes, weights, owner, in_quads ? &fragments->xy[i] : NULL);
        sgl_coordinate at[3] = {0};
        SGL_UNROLL
        for (int axis = 0; axis < coordinates; axis++)
            at[axis] = vary(&gradients[axis], weights, slopes, owner);
        if (!ordinary && sampler->cube) {
            sgl_project_on_cube(at);
        } else if (!ordinary && planes->projective[stage]) {
            sgl_coordinate q = vary(&gradients[3], weights, slopes, owner);
            vf inverse_q = 1.0f / q.value;
            SGL_UNROLL
            for (int axis = 0; axis < coordinates; axis++)
                at[axis] = sgl_divide_coordinate(at[axis], q, inverse_q);
        }
        SGL_UNROLL
        for (int axis = 0; axis < coordinates; axis++)
            out[i].at[axis] = at[axis].value;
        if (!needs_lod)
            continue;

        const sgl_texel_steps steps =
            sgl_find_steps(sampler, at, ordinary ? 2 : sampler->dimensions);
        /* A line's data varies only along it, so the sum is equation 3.16. */
        out[i].lod =
            !ordinary && sgl_sampler_is_anisotropic(sampler)
                ? sgl_find_footprint(&fragments->footprints[i], at, steps, sampler->anisotropy)
            : is_line ? steps.along_x + steps.along_y
                      : vf_max(steps.along_x, steps.along_y);
    }
}

/* The same for a shader's two coordinates, in fewer operations and so with other roundings. The
 * terms that do not depend on the fragment are taken out: a coordinate is base + c, with
 * c = p1 * d1 + p2 * d2, and its slope is (b1' * d1 + b2' * d2 - c * w') / w. */
SGL_INLINE void find_shader_lookups(const sgl_raster *raster, sgl_lookup *restrict out, int first,
                                    int end, bool mixed)
{
    const sgl_fragments *fragments = &raster->fragments;
    const sgl_planes *planes = &raster->planes;
    const sgl_sampler *sampler = raster->state->stages->sampler;
    const sgl_gradient *gradients = planes->texcoords[0];
    const float *texels = sampler->levels[0].scale;
    sgl_slope tops[2];
    SGL_UNROLL
    for (int axis = 0; axis < 2; axis++) {
        const vf d1 = gradients[axis].d1 * texels[axis], d2 = gradients[axis].d2 * texels[axis];
        tops[axis] = (sgl_slope){planes->b1.dx * d1 + planes->b2.dx * d2,
                                 planes->b1.dy * d1 + planes->b2.dy * d2};
    }
    for (int i = first; i < end; i++) {
        const sgl_owner owner = sgl_packed_owner(fragments, i, mixed);
        const sgl_weights weights = fragments->weights[i];
        const vf w_dx = sgl_owned(&planes->w.dx, owner), w_dy = sgl_owned(&planes->w.dy, owner);
        const sgl_slope along =
            neighbours_inverse_w(w_dx, w_dy, weights.inverse_w, (vu)fragments->xy[i]);
        sgl_texel_steps steps;
        SGL_UNROLL
        for (int axis = 0; axis < 2; axis++) {
            const vf change = sgl_change(&gradients[axis], weights.p1, weights.p2, owner);
            const vf dx = sgl_owned(&tops[axis].dx, owner) - change * texels[axis] * w_dx,
                     dy = sgl_owned(&tops[axis].dy, owner) - change * texels[axis] * w_dy;
            out[i].at[axis] = sgl_owned(&gradients[axis].base, owner) + change;
            steps = axis ? (sgl_texel_steps){steps.along_x + dx * dx, steps.along_y + dy * dy}
                         : (sgl_texel_steps){dx * dx, dy * dy};
        }
        out[i].lod =
            vf_max(steps.along_x * (along.dx * along.dx), steps.along_y * (along.dy * along.dy));
    }
}

/* Those two leave squared scale factors. Two short loops overlap better than a long one. */
SGL_INLINE void take_logarithms(const sgl_raster *raster, const sgl_texture_stage *stage,
                                sgl_lookup *lookups, int count)
{
    /* Points, bitmaps and pixel rectangles have a scale factor of 1; sprites have their own. */
    const sgl_run_kind kind = raster->run->kind;
    const bool is_sprite = raster->state->shape.point_sprite && stage->sprite_coordinates;
    const float least_scale = kind >= SGL_RUN_BITMAPS || (kind == SGL_RUN_POINTS && !is_sprite)
                                  ? 1
                                  : SGL_LEAST_SQUARED_SCALE;
    const float bias = stage->lod_bias, least = stage->sampler->min_lod,
                most = stage->sampler->max_lod;
    for (int i = 0; i < count; i++)
        lookups[i].lod =
            vf_clamp(sgl_lod_of_scale(lookups[i].lod, least_scale) + bias, least, most);
}

void sgl_find_some_lookups(sgl_raster *raster, int stage, int first, int count)
{
    const int end = first + count;
    const sgl_sampler *sampler = raster->state->stages[stage].sampler;
    bool needs_lod = sgl_sampler_needs_lod(sampler);
    bool ordinary = (sampler->dimensions == 2 || (sampler->dimensions == 1 && !needs_lod)) &&
                    !sampler->cube && !sampler->compare && !sgl_sampler_is_anisotropic(sampler) &&
                    !raster->planes.projective[stage];
    const bool mixed = raster->fragments.mixed;
    sgl_lookup *out = raster->fragments.lookups;
    /* Being projective is a matter of the group, and must not choose between different bits. */
    const sgl_bound_shader *shader = raster->state->shader;
    if (ordinary && needs_lod && shader && shader->plain.divisor < 0 &&
        raster->run->kind == SGL_RUN_TRIANGLES)
        mixed ? find_shader_lookups(raster, out, first, end, true)
              : find_shader_lookups(raster, out, first, end, false);
    else if (ordinary && needs_lod)
        mixed ? find_lookups(raster, out, stage, first, end, 2, true, true, true)
              : find_lookups(raster, out, stage, first, end, 2, true, true, false);
    else if (ordinary)
        mixed ? find_lookups(raster, out, stage, first, end, 2, false, true, true)
              : find_lookups(raster, out, stage, first, end, 2, false, true, false);
    else if (needs_lod)
        find_lookups(raster, out, stage, first, end, 3, true, false, true);
    else
        mixed ? find_lookups(raster, out, stage, first, end, 3, false, false, true)
              : find_lookups(raster, out, stage, first, end, 3, false, false, false);
    if (needs_lod)
        take_logarithms(raster, &raster->state->stages[stage], out + first, count);
}
