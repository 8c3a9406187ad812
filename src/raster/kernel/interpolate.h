/* Evaluates a group's planes at fragments. Every pipeline gets depth and colour from here. */
#pragma once

#include "raster/kernel/raster.h"

/* Fragments of several primitives share a vector only where lanes can be permuted cheaply. */
#define SGL_PACKS_FRAGMENTS (SGL_LANES > 4)

/* Which primitive each lane belongs to: one for all, or each its own. */
typedef struct sgl_owner {
    bool mixed;
    unsigned lane;
    vi lanes;
} sgl_owner;

SGL_INLINE sgl_owner sgl_single_owner(unsigned lane)
{
    return (sgl_owner){.lane = lane};
}

/* `mixed` is the fragments' own flag, passed as a constant to make a loop for each case. */
SGL_INLINE sgl_owner sgl_packed_owner(const sgl_fragments *fragments, int index, bool mixed)
{
    return (sgl_owner){SGL_PACKS_FRAGMENTS && mixed,
                       (unsigned)fragments->owners[mixed ? index : 0][0], fragments->owners[index]};
}

SGL_INLINE vf sgl_owned(const vf *group, sgl_owner owner)
{
#if SGL_PACKS_FRAGMENTS
    if (owner.mixed)
        return (vf)vi_pick((const vi *)group, owner.lanes);
#endif
    return vf_of(group, owner.lane);
}

/* Pixel centres relative to the primitive's origin. */
typedef struct sgl_offset {
    vf x, y;
} sgl_offset;

SGL_INLINE sgl_offset sgl_offset_of(const sgl_planes *planes, vi xy, sgl_owner owner)
{
    return (sgl_offset){vi_to_float(xy & 0xFFFF) - sgl_owned(&planes->origin_x, owner),
                        vi_to_float(xy >> 16) - sgl_owned(&planes->origin_y, owner)};
}

SGL_INLINE sgl_offset sgl_block_offset(const sgl_planes *planes, sgl_block block)
{
    return sgl_offset_of(planes, sgl_block_lanes(block.xy), sgl_single_owner(block.lane));
}

SGL_INLINE sgl_offset sgl_at_sample(sgl_offset centre, int sample)
{
    return (sgl_offset){centre.x + (float)sgl_sample_x[sample] * SGL_SAMPLE_STEP,
                        centre.y + (float)sgl_sample_y[sample] * SGL_SAMPLE_STEP};
}

SGL_INLINE vf sgl_along(const sgl_slope *slope, sgl_offset at, sgl_owner owner)
{
    return at.x * sgl_owned(&slope->dx, owner) + at.y * sgl_owned(&slope->dy, owner);
}

/* In depth steps, as are the next two. */
SGL_INLINE vf sgl_unclamped_depth(const sgl_planes *planes, sgl_offset at, sgl_owner owner)
{
    return sgl_owned(&planes->z, owner) + sgl_along(&planes->z_slope, at, owner);
}

SGL_INLINE vf sgl_exact_depth(const sgl_planes *planes, sgl_offset at, sgl_owner owner)
{
    return vf_min(
        vf_max(sgl_unclamped_depth(planes, at, owner), sgl_owned(&planes->nearest, owner)),
        sgl_owned(&planes->farthest, owner));
}

SGL_INLINE vi sgl_depth_at(const sgl_planes *planes, sgl_offset at, sgl_owner owner)
{
    return vf_round(sgl_exact_depth(planes, at, owner));
}

/* From depth steps to [0, 1], with the bits of a division by 2^24 - 1. That multiplies by
 * 2^-24 * (1 + 2^-24 + ...), and the last factor adds just over half a float's spacing or more, but
 * under one and a half: it always gives the next float. */
SGL_INLINE vf sgl_unit_depth(vf steps)
{
    const vf scaled = steps * 0x1p-24f;
    return scaled + scaled * 0x1.000002p-24f;
}

/* Section 3.5.1: with window-space weights a0, a1, a2, vertex i weighs (ai / wi) / sum(aj / wj).
 * Set-up multiplies above and below by w0, so b1 = a1 * w0 / w1 and the sum is 1 + w. That falls to
 * zero only outside the primitive, where the floor keeps the weights finite. */
SGL_INLINE sgl_weights sgl_undivided_weights(const sgl_planes *planes, sgl_offset at,
                                             sgl_owner owner, bool affine)
{
    return (sgl_weights){sgl_along(&planes->b1, at, owner), sgl_along(&planes->b2, at, owner),
                         affine ? vf_splat(1) : sgl_along(&planes->w, at, owner) + 1.0f};
}

/* The sum comes in the place of its inverse. */
SGL_INLINE sgl_weights sgl_divide_weights(sgl_weights undivided)
{
    const vf inverse_w = 1.0f / vf_max(undivided.inverse_w, vf_splat(0x1p-32f));
    return (sgl_weights){undivided.p1 * inverse_w, undivided.p2 * inverse_w, inverse_w};
}

SGL_INLINE sgl_weights sgl_weights_at(const sgl_planes *planes, sgl_offset at, sgl_owner owner,
                                      bool affine)
{
    const sgl_weights weights = sgl_undivided_weights(planes, at, owner, affine);
    return affine ? weights : sgl_divide_weights(weights);
}

SGL_INLINE vf sgl_change(const sgl_gradient *gradient, vf p1, vf p2, sgl_owner owner)
{
    return p1 * sgl_owned(&gradient->d1, owner) + p2 * sgl_owned(&gradient->d2, owner);
}

SGL_INLINE vf sgl_datum(const sgl_gradient *gradient, sgl_weights weights, sgl_owner owner)
{
    return sgl_owned(&gradient->base, owner) + sgl_change(gradient, weights.p1, weights.p2, owner);
}

/* Whether any primitive's alpha has a gradient. If none has, leaving that out changes no bit. */
SGL_INLINE bool sgl_alpha_varies(const sgl_raster *raster)
{
    const sgl_gradient *alpha = &raster->planes.color[3];
    const vi gradients = ((vi)alpha->d1 | (vi)alpha->d2) & INT32_MAX;
    return vmask_bits(vi_eq(gradients, (vi){0})) != SGL_ALL_LANES;
}

SGL_INLINE vi sgl_color_at(const sgl_gradient color[4], sgl_weights weights, sgl_owner owner,
                           bool alpha_varies)
{
    const vf alpha =
        alpha_varies ? sgl_datum(&color[3], weights, owner) : sgl_owned(&color[3].base, owner);
    return vi_pack_color(vf_round(sgl_datum(&color[0], weights, owner)),
                         vf_round(sgl_datum(&color[1], weights, owner)),
                         vf_round(sgl_datum(&color[2], weights, owner)), vf_round(alpha));
}

SGL_INLINE vf4 sgl_data(const sgl_gradient gradients[4], sgl_weights weights, sgl_owner owner)
{
    return (vf4){sgl_datum(&gradients[0], weights, owner), sgl_datum(&gradients[1], weights, owner),
                 sgl_datum(&gradients[2], weights, owner),
                 sgl_datum(&gradients[3], weights, owner)};
}
