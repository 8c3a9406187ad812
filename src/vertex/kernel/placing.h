/* What follows either kind of vertex stage: clip codes, and the position in the window. */
#pragma once

#include "vertex/kernel/shading.h"
#include "vertex/kernel/viewport.h"

typedef struct sgl_placing {
    bool guard_holds_view; /* so a vertex in view has no code but from user planes */
    vi any_code;
} sgl_placing;

SGL_INLINE sgl_placing sgl_start_placing(const sgl_vertex_state *state)
{
    const float *guard = state->viewport.guard;
    return (sgl_placing){guard[0] <= -1 && guard[1] >= 1 && guard[2] <= -1 && guard[3] >= 1};
}

/* A comparison with NaN is false, so such a vertex is outside. */
SGL_INLINE vi sgl_code_unless(vmask inside, int bit)
{
    return vi_select(inside, (vi){0}, vi_splat(1 << bit));
}

SGL_INLINE vi sgl_side_codes(vf4 clip, const float limits[4], int first_bit)
{
    return sgl_code_unless(vf_le(clip.w * limits[0], clip.x), first_bit) |
           sgl_code_unless(vf_le(clip.x, clip.w * limits[1]), first_bit + 1) |
           sgl_code_unless(vf_le(clip.w * limits[2], clip.y), first_bit + 2) |
           sgl_code_unless(vf_le(clip.y, clip.w * limits[3]), first_bit + 3);
}

SGL_INLINE vi sgl_find_clip_codes(const sgl_vertex_state *state, vf4 clip, const vf4 *eye,
                                  bool guard_holds_view)
{
    const vf zero = {0};
    const vmask usable_w = vf_lt(vf_splat((float)SGL_LEAST_W), clip.w) &
                           vf_lt(clip.w, vf_splat((float)SGL_GREATEST_W));
    vi codes = {0};
    for (int i = 0; i < state->user_plane_count; i++)
        codes |= sgl_code_unless(vf_le(zero, sgl_plane_distance(state->user_planes[i], *eye)),
                                 SGL_CLIP_USER_SHIFT + i);
    vmask in_view = vf_le(vf_abs(clip.x), clip.w) & vf_le(vf_abs(clip.y), clip.w) &
                    vf_le(vf_abs(clip.z), clip.w) & usable_w;
    if (guard_holds_view && vmask_bits(in_view) == SGL_ALL_LANES)
        return codes;

    static const float view[4] = {-1, 1, -1, 1};
    const vf reach = clip.w * state->viewport.depth_reach;
    vi cuts = sgl_side_codes(clip, state->viewport.guard, SGL_CLIP_GUARD_SHIFT) |
              sgl_code_unless(vf_le(-reach, clip.z), SGL_CLIP_NEAR_SHIFT) |
              sgl_code_unless(vf_le(clip.z, reach), SGL_CLIP_NEAR_SHIFT + 1);
    /* x * 0 is 0, but NaN for an infinite x. A vertex that will be cut off needs no usable w. */
    vmask finite = vf_le(clip.x * 0.0f + clip.y * 0.0f + clip.z * 0.0f + clip.w * 0.0f, zero);
    vmask projectable = usable_w | vmask_not(vi_eq(cuts, (vi){0}));
    return codes | cuts | sgl_side_codes(clip, view, 0) |
           sgl_code_unless(finite & projectable, __builtin_ctz(SGL_CLIP_INVALID));
}

/* The position slot: see raster/vertex_layout.h, and for a captured vertex capture.h. */
SGL_INLINE vf4 sgl_to_window(const sgl_vertex_state *state, vf4 clip)
{
    const sgl_viewport *viewport = &state->viewport;
    const vf inverse_w = 1.0f / clip.w;
    const vf x = SGL_FROM_CENTRE(viewport, clip.x * inverse_w, 0);
    const vf y = SGL_FROM_CENTRE(viewport, clip.y * inverse_w, 1);
    const vf z = SGL_WINDOW_DEPTH(viewport, clip.z / clip.w); /* exact on the near and far planes */
    if (SGL_UNLIKELY(state->capture))
        return (vf4){x + (float)viewport->centre[0], y + (float)viewport->centre[1], z, clip.w};
    return (vf4){(vf)(vf_round(x) + viewport->centre[0]), (vf)(vf_round(y) + viewport->centre[1]),
                 z, inverse_w};
}

/* Stores all that assembly and clipping need of the vertices. User planes apply to their `eye`. */
SGL_INLINE void sgl_place_vertices(sgl_geometry *geometry, const sgl_vertices *vertices, vf4 clip,
                                   sgl_placing *placing)
{
    const sgl_vertex_state *state = geometry->state;
    const uint32_t first = vertices->first;
    for (uint32_t at = 0; at < SGL_LANES * geometry->vertex_size; at += SGL_CACHE_LINE)
        SGL_CLAIM_AHEAD(vertices->out, at);
    if (state->user_plane_count)
        geometry->eye[first / SGL_LANES] = vertices->eye;
    geometry->clip[first / SGL_LANES] = clip;
    const vi codes = sgl_find_clip_codes(state, clip, &vertices->eye, placing->guard_holds_view);
    vi_store(geometry->codes + first, codes);
    placing->any_code |= codes;
    sgl_store_slot(vertices, 0, sgl_to_window(state, clip));
    if (state->inputs & SGL_ATTRIBUTE_BIT(SGL_EDGE_FLAG))
        vi_store(geometry->edge_flags + first, (vi)sgl_fetch(vertices, SGL_EDGE_FLAG).x);
}

SGL_INLINE void sgl_finish_placing(sgl_geometry *geometry, const sgl_placing *placing)
{
    geometry->any_code = 0;
    SGL_FOR_EACH_BIT (lane, vmask_bits(vi_lt((vi){0}, placing->any_code)))
        geometry->any_code |= (uint32_t)placing->any_code[lane];
}

/* Section 3.3. The slot holds the size to draw, then the factor that fades alpha. */
SGL_INLINE vf4 sgl_point_slot(const sgl_point_attenuation *point, vf size)
{
    size = vf_clamp(size, point->smallest, point->largest);
    const vf drawn = vf_max(size, vf_splat(point->fade_threshold)), ratio = size / drawn;
    return (vf4){vf_min(drawn, vf_splat(SGL_MAX_POINT_SIZE)), ratio * ratio};
}
