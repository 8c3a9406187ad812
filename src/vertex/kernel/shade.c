/* Shades a draw's vertices, a vector at a time: sections 2.11 to 2.14. */
#include "vertex/kernel/shading.h"

/* Keeps interpolation finite. Beyond it a float has no fraction to pick a texel with. */
#define MAX_TEXCOORD 1e12f

void sgl_fetch_slowly(const sgl_array *array, const uint32_t *sources, vf4 *out)
{
    if (array->type == GL_UNSIGNED_BYTE && array->normalized && array->size == 4) {
        uint32_t words[SGL_LANES];
        for (int lane = 0; lane < SGL_LANES; lane++)
            memcpy(&words[lane], array->data + (size_t)sources[lane] * array->stride, 4);
        vi bytes = vi_load(words);
        *out = (vf4){vi_to_float(bytes & 255) / 255.0f, vi_to_float(bytes >> 8 & 255) / 255.0f,
                     vi_to_float(bytes >> 16 & 255) / 255.0f,
                     vi_to_float(vi_shift_down(bytes, 24)) / 255.0f};
        return;
    }
    sgl_vec4 values[SGL_LANES];
    const void *lanes[SGL_LANES];
    sgl_read_elements(array, sources, SGL_LANES, values);
    SGL_UNROLL
    for (int lane = 0; lane < SGL_LANES; lane++)
        lanes[lane] = &values[lane];
    *out = vf4_load_lanes(lanes);
}

/* Section 2.11.3: the transposed inverse of the upper 3x3, from its cofactors. */
static void find_normal_matrix(const sgl_vertex_state *state, const sgl_matrix *modelview,
                               sgl_vec4 columns[3])
{
    const sgl_vec4 *from = modelview->column;
    for (int i = 0; i < 3; i++)
        columns[i] = sgl_cross(from[(i + 1) % 3], from[(i + 2) % 3]);
    float divisor = sgl_dot3(from[0], columns[0]);
    if (state->rescale_normal)
        divisor = copysignf(sqrtf(sgl_dot3(columns[2], columns[2])), divisor);
    for (int i = 0; fabsf(divisor) > 0 && i < 3; i++)
        columns[i] /= divisor;
}

SGL_INLINE vf4 find_normal(const sgl_vertices *vertices, const sgl_vec4 columns[3])
{
    vf4 n = sgl_fetch(vertices, SGL_NORMAL);
    n = (vf4){n.x * columns[0][0] + n.y * columns[1][0] + n.z * columns[2][0],
              n.x * columns[0][1] + n.y * columns[1][1] + n.z * columns[2][1],
              n.x * columns[0][2] + n.y * columns[1][2] + n.z * columns[2][2]};
    return vertices->geometry->state->normalize ? vf4_normalize(n) : n;
}

SGL_INLINE vi code_unless(vmask inside, int bit)
{
    return vi_select(inside, (vi){0}, vi_splat(1 << bit));
}

SGL_INLINE vi side_codes(vf4 clip, const float limits[4], int first_bit)
{
    return code_unless(vf_le(clip.w * limits[0], clip.x), first_bit) |
           code_unless(vf_le(clip.x, clip.w * limits[1]), first_bit + 1) |
           code_unless(vf_le(clip.w * limits[2], clip.y), first_bit + 2) |
           code_unless(vf_le(clip.y, clip.w * limits[3]), first_bit + 3);
}

SGL_INLINE vi find_clip_codes(const sgl_vertex_state *state, vf4 clip, const vf4 *eye,
                              bool guard_holds_view)
{
    const vf zero = {0};
    const vmask usable_w = vf_lt(vf_splat(1e-30f), clip.w) & vf_lt(clip.w, vf_splat(1e30f));
    vi codes = {0};
    for (int i = 0; i < state->user_plane_count; i++)
        codes |= code_unless(vf_le(zero, sgl_plane_distance(state->user_planes[i], *eye)),
                             SGL_CLIP_USER_SHIFT + i);
    vmask in_view = vf_le(vf_abs(clip.x), clip.w) & vf_le(vf_abs(clip.y), clip.w) &
                    vf_le(vf_abs(clip.z), clip.w) & usable_w;
    if (guard_holds_view && vmask_bits(in_view) == SGL_ALL_LANES)
        return codes;

    static const float view[4] = {-1, 1, -1, 1};
    vi fixed = side_codes(clip, state->viewport.guard, SGL_CLIP_GUARD_SHIFT) |
               code_unless(vf_le(-clip.w, clip.z), SGL_CLIP_NEAR_SHIFT) |
               code_unless(vf_le(clip.z, clip.w), SGL_CLIP_NEAR_SHIFT + 1);
    vmask finite = vf_le(clip.x * 0.0f + clip.y * 0.0f + clip.z * 0.0f + clip.w * 0.0f, zero);
    vmask projectable = usable_w | vmask_not(vi_eq(fixed, (vi){0}));
    return codes | fixed | side_codes(clip, view, 0) |
           code_unless(finite & projectable, __builtin_ctz(SGL_CLIP_INVALID));
}

SGL_INLINE vf4 to_window(const sgl_vertex_state *state, vf4 clip)
{
    const sgl_viewport *viewport = &state->viewport;
    vf inverse_w = 1.0f / clip.w;
    vf x = clip.x * inverse_w * viewport->scale[0], y = clip.y * inverse_w * viewport->scale[1];
    vf z = clip.z / clip.w * viewport->scale[2] + viewport->depth_centre;
    if (SGL_UNLIKELY(state->capture))
        return (vf4){(x + (float)viewport->centre[0]) / (float)SGL_SUBPIXELS,
                     (y + (float)viewport->centre[1]) / (float)SGL_SUBPIXELS,
                     z / (float)SGL_DEPTH_MAX, clip.w};
    return (vf4){(vf)(vf_round(x) + viewport->centre[0]), (vf)(vf_round(y) + viewport->centre[1]),
                 z, inverse_w};
}

SGL_INLINE void store_colors(const sgl_vertices *vertices)
{
    const sgl_vertex_state *state = vertices->geometry->state;
    const int secondary = vertices->geometry->raster->layout.secondary;
    vf fog = {0};
    if (state->fog_from_eye_depth)
        fog = vertices->eye.z;
    else if (state->inputs & SGL_BIT(SGL_FOG_COORD))
        fog = sgl_fetch(vertices, SGL_FOG_COORD).x;
    if (state->lighting) {
        sgl_light_vertices(vertices, fog);
        return;
    }
    sgl_store_slot(vertices, SGL_COLOR_OFFSET,
                   state->index_range != 0
                       ? sgl_masked_index(sgl_fetch(vertices, SGL_INDEX).x, state->index_range)
                       : vf4_saturate(sgl_fetch(vertices, SGL_COLOR)));
    if (secondary) {
        vf4 slot = {0};
        if (state->inputs & SGL_BIT(SGL_SECONDARY_COLOR))
            slot = vf4_saturate(sgl_fetch(vertices, SGL_SECONDARY_COLOR));
        slot.w = fog;
        sgl_store_slot(vertices, secondary, slot);
    }
}

SGL_INLINE void store_texcoords(const sgl_vertices *vertices)
{
    const sgl_vertex_state *state = vertices->geometry->state;
    const sgl_raster_state *raster = vertices->geometry->raster;
    for (int i = 0; i < raster->stage_count; i++) {
        const sgl_texcoord_stage *stage = &state->texcoords[i];
        vf4 at = sgl_fetch(vertices, stage->attribute);
        if (stage->generates) {
            vf4 generated = at;
            sgl_generate_texcoords(vertices, stage, &generated);
            at = generated;
        }
        if (stage->has_matrix)
            at = vf4_transform(&stage->matrix, at);
        sgl_store_slot(vertices, raster->layout.texcoords + i * SGL_SLOT_SIZE,
                       (vf4){vf_clamp(at.x, -MAX_TEXCOORD, MAX_TEXCOORD),
                             vf_clamp(at.y, -MAX_TEXCOORD, MAX_TEXCOORD),
                             vf_clamp(at.z, -MAX_TEXCOORD, MAX_TEXCOORD),
                             vf_clamp(at.w, -MAX_TEXCOORD, MAX_TEXCOORD)});
    }
}

/* Section 3.3. The slot holds the size to draw, then the factor that fades alpha. */
SGL_INLINE vf4 find_point_size(const sgl_point_attenuation *point, vf4 eye)
{
    vf squared = vf4_dot3(eye, eye);
    vf divisor = point->coefficients[0] + vf_sqrt(squared) * point->coefficients[1] +
                 squared * point->coefficients[2];
    vf size = vf_clamp(point->size / vf_sqrt(divisor), point->smallest, point->largest);
    vf drawn = vf_max(size, vf_splat(point->fade_threshold)), ratio = size / drawn;
    return (vf4){vf_min(drawn, vf_splat(SGL_MAX_POINT_SIZE)), ratio * ratio};
}

void sgl_shade_vertices(sgl_geometry *geometry, uint32_t last_source)
{
    const sgl_vertex_state *state = geometry->state;
    const sgl_matrix *modelview = geometry->draw->modelview;
    const sgl_matrix to_clip = sgl_matrix_product(&state->projection, modelview);
    const float *guard = state->viewport.guard;
    const bool guard_holds_view =
        guard[0] <= -1 && guard[1] >= 1 && guard[2] <= -1 && guard[3] >= 1;
    sgl_vec4 normal_matrix[3] = {0};
    if (state->needs_normal)
        find_normal_matrix(state, modelview, normal_matrix);

    sgl_vertices vertices;
    vertices.geometry = geometry;
    vertices.eye = (vf4){0};
    vi any_code = {0};
    for (uint32_t first = 0; first < geometry->vertex_count; first += SGL_LANES) {
        vertices.sources = geometry->sources + first;
        vertices.last_source =
            geometry->sources_ascend ? vertices.sources[SGL_LANES - 1] : last_source;
        vertices.out = sgl_vertex_at(geometry, first);
        for (uint32_t at = 0; at < SGL_LANES * geometry->vertex_size; at += SGL_CACHE_LINE)
            SGL_CLAIM_AHEAD(vertices.out, at);
        vertices.object = sgl_fetch(&vertices, SGL_POSITION);
        if (state->needs_eye_position)
            vertices.eye = vf4_transform(modelview, vertices.object);
        if (state->user_plane_count)
            geometry->eye[first / SGL_LANES] = vertices.eye;
        vf4 clip = geometry->clip[first / SGL_LANES] = vf4_transform(&to_clip, vertices.object);
        vi codes = find_clip_codes(state, clip, &vertices.eye, guard_holds_view);
        vi_store(geometry->codes + first, codes);
        any_code |= codes;
        sgl_store_slot(&vertices, 0, to_window(state, clip));

        if (state->needs_normal)
            vertices.normal = find_normal(&vertices, normal_matrix);
        store_colors(&vertices);
        store_texcoords(&vertices);
        if (geometry->raster->layout.point_size)
            sgl_store_slot(&vertices, geometry->raster->layout.point_size,
                           find_point_size(&state->point, vertices.eye));
        if (state->inputs & SGL_BIT(SGL_EDGE_FLAG))
            vi_store(geometry->edge_flags + first, (vi)sgl_fetch(&vertices, SGL_EDGE_FLAG).x);
    }
    geometry->any_code = 0;
    SGL_FOR_EACH_BIT (lane, vmask_bits(vi_lt((vi){0}, any_code)))
        geometry->any_code |= (uint32_t)any_code[lane];
}
