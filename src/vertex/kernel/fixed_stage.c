/* Shades a draw's vertices by fixed function, a vector at a time: sections 2.11 to 2.14. */
#include "vertex/kernel/placing.h"

/* Section 2.11.3: the transposed inverse of the upper 3x3, from its cofactors. Rescaling
 * divides by the length of its third column, so the determinant then gives only its sign. */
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

SGL_INLINE vf find_fog_coordinate(const sgl_vertices *vertices)
{
    const sgl_vertex_state *state = vertices->geometry->state;
    if (state->fog_from_eye_depth)
        return vertices->eye.z;
    return state->inputs & SGL_ATTRIBUTE_BIT(SGL_FOG_COORD) ? sgl_fetch(vertices, SGL_FOG_COORD).x
                                                            : (vf){0};
}

/* `secondary_w` is what follows the secondary colour's blue. */
SGL_INLINE void store_colors(const sgl_vertices *vertices, vf secondary_w)
{
    const sgl_vertex_state *state = vertices->geometry->state;
    const int secondary = vertices->geometry->raster->layout.secondary;
    if (state->lighting) {
        sgl_light_vertices(vertices, secondary_w);
        return;
    }
    sgl_store_slot(vertices, SGL_COLOR_OFFSET,
                   state->index_range != 0
                       ? sgl_masked_index(sgl_fetch(vertices, SGL_INDEX).x, state->index_range)
                       : sgl_limit_color(state, sgl_fetch(vertices, SGL_COLOR)));
    if (secondary) {
        vf4 slot = {0};
        if (state->inputs & SGL_ATTRIBUTE_BIT(SGL_SECONDARY_COLOR))
            slot = sgl_limit_color(state, sgl_fetch(vertices, SGL_SECONDARY_COLOR));
        slot.w = secondary_w;
        sgl_store_slot(vertices, secondary, slot);
    }
}

SGL_INLINE vf4 find_texcoords(const sgl_vertices *vertices, const sgl_texcoord_stage *stage)
{
    vf4 at = sgl_fetch(vertices, stage->attribute);
    if (stage->generates) {
        vf4 generated = at;
        sgl_generate_texcoords(vertices, stage, &generated);
        at = generated;
    }
    return stage->has_matrix ? vf4_transform(&stage->matrix, at) : at;
}

SGL_INLINE void store_for_fixed_fragments(const sgl_vertices *vertices)
{
    const sgl_vertex_state *state = vertices->geometry->state;
    const int texcoords = vertices->geometry->raster->layout.texcoords;
    store_colors(vertices, find_fog_coordinate(vertices));
    for (int i = 0; i < state->texcoord_count; i++)
        sgl_store_slot(vertices, texcoords + i * SGL_SLOT_SIZE,
                       sgl_limit_coordinates(find_texcoords(vertices, &state->texcoords[i])));
}

/* Varyings that fixed function does not make are (0, 0, 0, 1). */
static SGL_NOINLINE void store_for_shader(const sgl_vertices *vertices)
{
    const sgl_vertex_state *state = vertices->geometry->state;
    const vf zero = {0}, one = vf_splat(1);
    if (state->color_slot_count)
        store_colors(vertices, one);
    union {
        vf4 slots[SGL_VARYING_GENERIC];
        vf components[SGL_COMPONENT(SGL_VARYING_GENERIC, 0)];
    } made;
    const vf fog = find_fog_coordinate(vertices);
    made.slots[SGL_VARYING_FOG_COORD] =
        (vf4){state->fog_from_eye_depth ? vf_abs(fog) : fog, zero, zero, one};
    for (int i = 0; i < state->texcoord_count; i++)
        made.slots[SGL_VARYING_TEXCOORD + state->texcoords[i].attribute - SGL_TEXCOORD] =
            find_texcoords(vertices, &state->texcoords[i]);
    for (int slot = state->color_slot_count; slot < state->slot_count; slot++) {
        vf values[4];
        SGL_UNROLL
        for (int i = 0; i < 4; i++) {
            const unsigned number = state->components[4 * slot + i];
            values[i] = number < SGL_COUNT(made.components) ? made.components[number]
                        : number % 4 == 3                   ? one
                                                            : zero;
        }
        sgl_store_slot(vertices, (1 + slot) * SGL_SLOT_SIZE,
                       (vf4){values[0], values[1], values[2], values[3]});
    }
}

/* Section 3.3: size / sqrt(a + b d + c d^2), at the distance d from the eye. */
SGL_INLINE vf attenuated_size(const sgl_point_attenuation *point, vf4 eye)
{
    const vf squared = vf4_dot3(eye, eye);
    return point->size /
           vf_sqrt(point->coefficients[0] + vf_sqrt(squared) * point->coefficients[1] +
                   squared * point->coefficients[2]);
}

void sgl_shade_by_fixed_function(sgl_geometry *geometry)
{
    const sgl_vertex_state *state = geometry->state;
    const sgl_matrix *modelview = geometry->draw->modelview;
    const sgl_matrix to_clip = sgl_object_to_clip(geometry->draw);
    sgl_vec4 normal_matrix[3] = {0};
    if (state->needs_normal)
        find_normal_matrix(state, modelview, normal_matrix);

    sgl_placing placing = sgl_start_placing(state);
    sgl_vertices vertices;
    vertices.eye = (vf4){0};
    for (uint32_t first = 0; first < geometry->vertex_count; first += SGL_LANES) {
        sgl_move_to_vertex(&vertices, geometry, first);
        vertices.object = sgl_fetch(&vertices, SGL_POSITION);
        if (state->needs_eye_position)
            vertices.eye = vf4_transform(modelview, vertices.object);
        sgl_place_vertices(geometry, &vertices, vf4_transform(&to_clip, vertices.object), &placing);
        if (state->needs_normal)
            vertices.normal = find_normal(&vertices, normal_matrix);
        if (state->feeds_shader)
            store_for_shader(&vertices);
        else
            store_for_fixed_fragments(&vertices);
        if (geometry->raster->layout.point_size)
            sgl_store_slot(
                &vertices, geometry->raster->layout.point_size,
                sgl_point_slot(&state->point, attenuated_size(&state->point, vertices.eye)));
    }
    sgl_finish_placing(geometry, &placing);
}
