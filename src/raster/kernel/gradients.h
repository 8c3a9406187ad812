/* Loads a slot of the vertices of a group's primitives, as gradients. */
#pragma once

#include "raster/kernel/raster.h"

SGL_INLINE unsigned sgl_nonzero_lanes(vf value)
{
    return vmask_bits(vmask_not(vi_eq((vi)value & INT32_MAX, (vi){0})));
}

SGL_INLINE vf4 sgl_unit_scale(void)
{
    return (vf4){vf_splat(1), vf_splat(1), vf_splat(1), vf_splat(1)};
}

/* `slots` points to the slot in the vertex at offset 0. */
SGL_INLINE void sgl_load_gradients(sgl_gradient out[4], const char *slots, const sgl_corners *from,
                                   vf4 scale)
{
    vf4 value[3];
    SGL_UNROLL
    for (int i = 0; i < 3; i++) {
        if (i == 0 || i < from->count) {
            vf4 v = vf4_gather(slots, from->offsets[i], 1);
            value[i] = (vf4){v.x * scale.x, v.y * scale.y, v.z * scale.z, v.w * scale.w};
        } else {
            value[i] = value[0];
        }
    }
    const vf4 a = value[0], b = value[1], c = value[2];
    out[0] = (sgl_gradient){a.x, b.x - a.x, c.x - a.x};
    out[1] = (sgl_gradient){a.y, b.y - a.y, c.y - a.y};
    out[2] = (sgl_gradient){a.z, b.z - a.z, c.z - a.z};
    out[3] = (sgl_gradient){a.w, b.w - a.w, c.w - a.w};
}

/* The same corners, but moved to the back colours where the primitive faces back. */
SGL_INLINE sgl_corners sgl_facing_corners(const sgl_raster *raster, const sgl_corners *from,
                                          uint32_t room[3][SGL_LANES])
{
    sgl_corners side = *from;
    if (raster->state->layout.back) {
        const vi shift = vi_keep(vmask_from_bits(raster->planes.back_facing),
                                 vi_splat(raster->state->layout.back));
        SGL_UNROLL
        for (int i = 0; i < from->count; i++) {
            vi_store(room[i], vi_load(from->offsets[i]) + shift);
            side.offsets[i] = room[i];
        }
    }
    return side;
}

/* Notes whether planes->color is constant over each live primitive. */
SGL_INLINE void sgl_note_constant_color(sgl_planes *planes, unsigned live)
{
    const sgl_gradient *color = planes->color;
    vi varies = {0};
    SGL_UNROLL
    for (int i = 0; i < 4; i++)
        varies |= (vi)color[i].d1 | (vi)color[i].d2;
    planes->constant_color = !(sgl_nonzero_lanes((vf)varies) & live);
    if (planes->constant_color)
        planes->flat_color = vi_pack_color(vf_round(color[0].base), vf_round(color[1].base),
                                           vf_round(color[2].base), vf_round(color[3].base));
}

/* Notes whether any live primitive's texture coordinates must be divided by q. */
SGL_INLINE void sgl_note_projection(sgl_planes *planes, int stage, unsigned live)
{
    const sgl_gradient *q = &planes->texcoords[stage][3];
    const vi not_one = (vi)(q->base - 1.0f) | (vi)q->d1 | (vi)q->d2;
    planes->projective[stage] = sgl_nonzero_lanes((vf)not_one) & live;
}

/* A point's weights are its offsets from the centre in units of its size, so s = 1/2 + p1 and
 * t = 1/2 + p2 (section 3.3.1). */
SGL_INLINE void sgl_set_sprite_gradients(sgl_gradient out[4])
{
    const vf zero = {0};
    out[0] = (sgl_gradient){zero + 0.5f, zero + 1.0f, zero};
    out[1] = (sgl_gradient){zero + 0.5f, zero, zero + 1.0f};
    out[2] = (sgl_gradient){zero};
    out[3] = (sgl_gradient){zero + 1.0f};
}
