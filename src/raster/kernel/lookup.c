/* Texture coordinates and level of detail for packed fragments: sections 3.8.6 and 3.8.8.
 *
 * Derivatives come from the planes, not from neighbouring pixels, so each fragment stands alone. */
#include "raster/kernel/interpolate.h"

/* A coordinate, and how it changes from one pixel to the next. */
typedef struct varying {
    vf value, dx, dy;
} varying;

typedef struct weight_slopes {
    sgl_slope p1, p2;
} weight_slopes;

SGL_INLINE weight_slopes slopes_of(const sgl_planes *planes, sgl_weights at, sgl_owner owner)
{
    vf w_dx = sgl_owned(&planes->w.dx, owner), w_dy = sgl_owned(&planes->w.dy, owner);
    return (weight_slopes){{(sgl_owned(&planes->b1.dx, owner) - at.p1 * w_dx) * at.inverse_w,
                            (sgl_owned(&planes->b1.dy, owner) - at.p1 * w_dy) * at.inverse_w},
                           {(sgl_owned(&planes->b2.dx, owner) - at.p2 * w_dx) * at.inverse_w,
                            (sgl_owned(&planes->b2.dy, owner) - at.p2 * w_dy) * at.inverse_w}};
}

SGL_INLINE varying vary(const sgl_gradient *gradient, sgl_weights at, weight_slopes slopes,
                        sgl_owner owner)
{
    return (varying){sgl_datum(gradient, at, owner),
                     sgl_change(gradient, slopes.p1.dx, slopes.p2.dx, owner),
                     sgl_change(gradient, slopes.p1.dy, slopes.p2.dy, owner)};
}

SGL_INLINE varying divide(varying top, varying bottom, vf inverse_bottom)
{
    vf value = top.value * inverse_bottom;
    return (varying){value, (top.dx - value * bottom.dx) * inverse_bottom,
                     (top.dy - value * bottom.dy) * inverse_bottom};
}

SGL_INLINE varying choose(vmask mask, varying yes, varying no)
{
    return (varying){vf_select(mask, yes.value, no.value), vf_select(mask, yes.dx, no.dx),
                     vf_select(mask, yes.dy, no.dy)};
}

SGL_INLINE varying scaled(varying v, vf factor)
{
    return (varying){v.value * factor, v.dx * factor, v.dy * factor};
}

/* Table 3.19. The face replaces the third coordinate. */
SGL_INLINE void project_on_cube(varying at[3])
{
    const varying x = at[0], y = at[1], z = at[2];
    const vf one = vf_splat(1);
    vf size_x = vf_abs(x.value), size_y = vf_abs(y.value), size_z = vf_abs(z.value);
    vmask on_x = vf_le(size_y, size_x) & vf_le(size_z, size_x);
    vmask on_y = vmask_not(on_x) & vf_le(size_z, size_y);
    varying major = choose(on_x, x, choose(on_y, y, z));
    vmask negative = vf_lt(major.value, (vf){0});
    vf sign = vf_select(negative, -one, one);
    major = scaled(major, sign);
    varying s = choose(on_x, scaled(z, -sign), scaled(x, vf_select(on_y, one, sign)));
    varying t = choose(on_y, scaled(z, sign), scaled(y, -one));
    vf inverse = 1.0f / major.value;
    at[0] = scaled(divide(s, major, inverse), one * 0.5f);
    at[1] = scaled(divide(t, major, inverse), one * 0.5f);
    at[0].value += 0.5f;
    at[1].value += 0.5f;
    at[2].value =
        vf_select(on_x, (vf){0}, vf_select(on_y, one * 2, one * 4)) + vf_keep(negative, one);
}

/* Half the base-2 logarithm, good to 0.0005 and exact at powers of two. */
SGL_INLINE vf half_log2(vf value)
{
    vi bits = (vi)value;
    vf m = (vf)((bits & 0x7FFFFF) | 0x3F800000) - 1.0f;
    return vi_to_float((bits >> 23) - 127) * 0.5f +
           m * (0.7114326f + m * (-0.2910425f + m * 0.0796099f));
}

/* EXT_texture_filter_anisotropic. Returns the squared scale factor that is left to mipmaps. */
SGL_INLINE vf find_footprint(sgl_footprint *out, const varying at[3], vf along_x, vf along_y,
                             float limit)
{
    vf longer = vf_max(along_x, along_y), shorter = vf_min(along_x, along_y);
    /* Taps closer than a texel add nothing. */
    vf ratio = vf_sqrt(longer / vf_max(shorter, vf_splat(1)));
    vf taps = -vf_floor(0.01f - vf_clamp(ratio, 1, limit));
    vmask x_is_longer = vf_lt(along_y, along_x);
    *out = (sgl_footprint){vf_select(x_is_longer, at[0].dx, at[0].dy),
                           vf_select(x_is_longer, at[1].dx, at[1].dy), taps};
    return longer / (taps * taps);
}

SGL_INLINE void find_lookups(sgl_raster *raster, int stage, const int coordinates, bool needs_lod,
                             bool ordinary, bool mixed)
{
    sgl_fragments *fragments = &raster->fragments;
    const sgl_planes *planes = &raster->planes;
    const sgl_sampler *sampler = raster->state->stages[stage].sampler;
    const sgl_gradient *gradients = planes->texcoords[stage];
    const float bias = raster->state->stages[stage].lod_bias;
    const sgl_run_kind kind = raster->run->kind;
    const bool is_line = kind == SGL_RUN_LINES;
    /* Points, bitmaps and pixel rectangles have a scale factor of 1; sprites have their own. */
    const bool is_sprite =
        raster->state->shape.point_sprite && raster->state->stages[stage].sprite_coordinates;
    const float least_scale =
        kind >= SGL_RUN_BITMAPS || (kind == SGL_RUN_POINTS && !is_sprite) ? 1 : 0x1p-100f;
    for (int i = 0, count = fragments->count; i < count; i++) {
        const sgl_owner owner = sgl_packed_owner(fragments, i, mixed);
        const sgl_weights weights = fragments->weights[i];
        const weight_slopes slopes = slopes_of(planes, weights, owner);
        varying at[3] = {0};
        SGL_UNROLL
        for (int axis = 0; axis < coordinates; axis++)
            at[axis] = vary(&gradients[axis], weights, slopes, owner);
        if (!ordinary && sampler->cube) {
            project_on_cube(at);
        } else if (!ordinary && planes->projective[stage]) {
            varying q = vary(&gradients[3], weights, slopes, owner);
            vf inverse_q = 1.0f / q.value;
            SGL_UNROLL
            for (int axis = 0; axis < coordinates; axis++)
                at[axis] = divide(at[axis], q, inverse_q);
        }
        SGL_UNROLL
        for (int axis = 0; axis < coordinates; axis++)
            fragments->lookups[i].at[axis] = at[axis].value;
        if (!needs_lod)
            continue;

        vf along_x = {0}, along_y = {0};
        SGL_UNROLL
        for (int axis = 0; axis < coordinates; axis++) {
            if (!ordinary && axis >= sampler->dimensions)
                break;
            float texels = sampler->levels[0].scale[axis];
            vf dx = at[axis].dx * texels, dy = at[axis].dy * texels;
            along_x = axis ? along_x + dx * dx : dx * dx;
            along_y = axis ? along_y + dy * dy : dy * dy;
        }
        /* A line's data varies only along it, so the sum is equation 3.16. */
        vf scale = !ordinary && sgl_sampler_is_anisotropic(sampler)
                       ? find_footprint(&fragments->footprints[i], at, along_x, along_y,
                                        sampler->anisotropy)
                   : is_line ? along_x + along_y
                             : vf_max(along_x, along_y);
        fragments->lookups[i].lod =
            vf_clamp(half_log2(vf_clamp(scale, least_scale, 0x1p100f)) + bias, sampler->min_lod,
                     sampler->max_lod);
    }
}

void sgl_find_lookups(sgl_raster *raster, int stage)
{
    const sgl_sampler *sampler = raster->state->stages[stage].sampler;
    bool needs_lod = sgl_sampler_needs_lod(sampler);
    bool ordinary = (sampler->dimensions == 2 || (sampler->dimensions == 1 && !needs_lod)) &&
                    !sampler->cube && !sampler->compare && !sgl_sampler_is_anisotropic(sampler) &&
                    !raster->planes.projective[stage];
    const bool mixed = raster->fragments.mixed;
    if (ordinary && needs_lod)
        mixed ? find_lookups(raster, stage, 2, true, true, true)
              : find_lookups(raster, stage, 2, true, true, false);
    else if (ordinary)
        mixed ? find_lookups(raster, stage, 2, false, true, true)
              : find_lookups(raster, stage, 2, false, true, false);
    else if (needs_lod)
        find_lookups(raster, stage, 3, true, false, true);
    else
        find_lookups(raster, stage, 3, false, false, true);
}
