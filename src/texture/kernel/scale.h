/* From coordinates and their derivatives to a lookup: a cube's face, and the level of detail
 * (sections 3.8.6 and 3.8.8). Fixed function and shaders differ only in how they get derivatives.
 */
#pragma once

#include "texture/kernel/sample.h"

/* A coordinate, and how it changes from one pixel to the next. */
typedef struct sgl_coordinate {
    vf value, dx, dy;
} sgl_coordinate;

/* The quotient rule: (a / b)' = (a' - (a / b) * b') / b. */
SGL_INLINE sgl_coordinate sgl_divide_coordinate(sgl_coordinate top, sgl_coordinate bottom,
                                                vf inverse_bottom)
{
    vf value = top.value * inverse_bottom;
    return (sgl_coordinate){value, (top.dx - value * bottom.dx) * inverse_bottom,
                            (top.dy - value * bottom.dy) * inverse_bottom};
}

SGL_INLINE sgl_coordinate sgl_select_coordinate(vmask mask, sgl_coordinate yes, sgl_coordinate no)
{
    return (sgl_coordinate){vf_select(mask, yes.value, no.value), vf_select(mask, yes.dx, no.dx),
                            vf_select(mask, yes.dy, no.dy)};
}

SGL_INLINE sgl_coordinate sgl_scale_coordinate(sgl_coordinate v, vf factor)
{
    return (sgl_coordinate){v.value * factor, v.dx * factor, v.dy * factor};
}

/* Table 3.19. The face, always a whole number from 0 to 5, replaces the third coordinate. */
SGL_INLINE void sgl_project_on_cube(sgl_coordinate at[3])
{
    const sgl_coordinate x = at[0], y = at[1], z = at[2];
    const vf one = vf_splat(1);
    vf size_x = vf_abs(x.value), size_y = vf_abs(y.value), size_z = vf_abs(z.value);
    vmask on_x = vf_le(size_y, size_x) & vf_le(size_z, size_x);
    vmask on_y = vmask_not(on_x) & vf_le(size_z, size_y);
    sgl_coordinate major = sgl_select_coordinate(on_x, x, sgl_select_coordinate(on_y, y, z));
    vmask negative = vf_lt(major.value, (vf){0});
    vf sign = vf_select(negative, -one, one);
    major = sgl_scale_coordinate(major, sign);
    sgl_coordinate s = sgl_select_coordinate(on_x, sgl_scale_coordinate(z, -sign),
                                             sgl_scale_coordinate(x, vf_select(on_y, one, sign)));
    sgl_coordinate t =
        sgl_select_coordinate(on_y, sgl_scale_coordinate(z, sign), sgl_scale_coordinate(y, -one));
    vf inverse = 1.0f / major.value;
    at[0] = sgl_scale_coordinate(sgl_divide_coordinate(s, major, inverse), one * 0.5f);
    at[1] = sgl_scale_coordinate(sgl_divide_coordinate(t, major, inverse), one * 0.5f);
    at[0].value += 0.5f;
    at[1].value += 0.5f;
    at[2].value =
        vf_select(on_x, (vf){0}, vf_select(on_y, one * 2, one * 4)) + vf_keep(negative, one);
}

/* The squares of how many texels of the base level a step of one pixel crosses (equation 3.18). */
typedef struct sgl_texel_steps {
    vf along_x, along_y;
} sgl_texel_steps;

SGL_INLINE sgl_texel_steps sgl_find_steps(const sgl_sampler *sampler, const sgl_coordinate at[3],
                                          int dimensions)
{
    sgl_texel_steps steps = {0};
    SGL_UNROLL
    for (int axis = 0; axis < 3; axis++) {
        if (axis == dimensions)
            break;
        const float texels = sampler->levels[0].scale[axis];
        const vf dx = at[axis].dx * texels, dy = at[axis].dy * texels;
        steps.along_x = axis ? steps.along_x + dx * dx : dx * dx;
        steps.along_y = axis ? steps.along_y + dy * dy : dy * dy;
    }
    return steps;
}

/* EXT_texture_filter_anisotropic: ceiling(longer / shorter) taps, from 1 to the limit, forgiving a
 * hundredth. Returns the squared scale factor that is left to mipmaps. */
SGL_INLINE vf sgl_find_footprint(sgl_footprint *out, const sgl_coordinate at[3],
                                 sgl_texel_steps steps, float limit)
{
    SGL_ASSERT(limit >= 1 && limit <= SGL_MAX_ANISOTROPY);
    vf longer = vf_max(steps.along_x, steps.along_y),
       shorter = vf_min(steps.along_x, steps.along_y);
    /* Taps closer than a texel add nothing. */
    vf ratio = vf_sqrt(longer / vf_max(shorter, vf_splat(1)));
    vf taps = -vf_floor(0.01f - vf_clamp(ratio, 1, limit));
    vmask x_is_longer = vf_lt(steps.along_y, steps.along_x);
    *out = (sgl_footprint){vf_select(x_is_longer, at[0].dx, at[0].dy),
                           vf_select(x_is_longer, at[1].dx, at[1].dy), taps};
    return longer / (taps * taps);
}

#define SGL_LEAST_SQUARED_SCALE 0x1p-100f

/* log2(sqrt(squared)): half the exponent, and a cubic in the mantissa that is exact at 1 and 2 and
 * good to 0.0005 between. A NaN counts as `least`. */
SGL_INLINE vf sgl_lod_of_scale(vf squared, float least)
{
    vi bits = (vi)vf_clamp(squared, least, 0x1p100f);
    vf m = (vf)((bits & 0x7FFFFF) | 0x3F800000) - 1.0f;
    return vi_to_float((bits >> 23) - 127) * 0.5f +
           m * (0.7114326f + m * (-0.2910425f + m * 0.0796099f));
}
