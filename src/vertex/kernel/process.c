/* Processes one draw, by taking it through the steps of geometry.h. */
#include "vertex/kernel/geometry.h"

_Static_assert(sizeof(sgl_geometry) <= SGL_SCRATCH_SIZE, "a draw's state must fit the scratch");

/* Whether a box lies outside one of the planes of the view volume. Its greatest distance inside a
 * plane p is p . centre + |p| . half. The margin, 1e-4 of the terms, is far above their rounding.
 */
static bool is_out_of_view(const sgl_draw *draw)
{
    const sgl_matrix to_clip = sgl_object_to_clip(draw);
    const sgl_matrix rows = sgl_matrix_transpose(&to_clip);
    const sgl_vec4 centre = draw->box[0], half = draw->box[1];
    const int sides = draw->state->viewport.depth_reach == 1 ? 6 : 4;
    for (int side = 0; side < sides; side++) {
        const sgl_vec4 w = rows.column[3], row = rows.column[side / 2],
                       plane = side % 2 ? w - row : w + row;
        float farthest = 0, magnitude = 0;
        for (int i = 0; i < 4; i++) {
            farthest += plane[i] * centre[i] + fabsf(plane[i]) * half[i];
            magnitude += (fabsf(w[i]) + fabsf(row[i])) * (fabsf(centre[i]) + half[i]);
        }
        if (farthest < -1e-4f * magnitude)
            return true;
    }
    return false;
}

sgl_draw_kernel SGL_KERNEL(sgl_process_draw);

void SGL_KERNEL(sgl_process_draw)(const sgl_job *job, sgl_run_list *out, void *scratch)
{
    const sgl_draw *draw = (const sgl_draw *)job;
    sgl_geometry *geometry = scratch;
    /* A shader may move vertices anywhere, and hidden lines still move the stipple counter. */
    if (draw->box && !draw->shader && !draw->raster->shape.line_stipple && is_out_of_view(draw))
        return;
    geometry->draw = draw;
    geometry->state = draw->state;
    geometry->raster = draw->raster;
    geometry->out = out;
    geometry->vertex_size = draw->raster->layout.size;
    const sgl_array *array = draw->arrays;
    SGL_FOR_EACH_ATTRIBUTE (attribute, draw->attributes)
        geometry->arrays[attribute] = array++;

    sgl_number_vertices(geometry);
    const size_t size = (size_t)geometry->vertex_count * geometry->vertex_size;
    const size_t room = size + (size_t)SGL_LANES * geometry->vertex_size;
    if (!(geometry->vertices = sgl_arena_alloc(out->arena, room))) {
        out->out_of_memory = true;
        return;
    }
    if (draw->shader)
        sgl_shade_by_program(geometry);
    else
        sgl_shade_by_fixed_function(geometry);
    sgl_arena_trim(out->arena, geometry->vertices, room, size);
    geometry->vertex_capacity = geometry->shaded_count = geometry->vertex_count;

    geometry->list.count = 0;
    geometry->list.kind = SGL_RUN_TRIANGLES;
    geometry->list.back_facing = geometry->reset_is_due = false;
    sgl_assemble(geometry);
    for (uint32_t instance = 0; instance < draw->elements.later_instances; instance++) {
        for (uint32_t *at = geometry->numbers; at < geometry->numbers + draw->elements.count;
             at += SGL_LANES)
            vi_store(at, (vi)((vu)vi_load(at) + geometry->instance_size));
        sgl_assemble(geometry);
    }
    sgl_flush_list(geometry);
}
