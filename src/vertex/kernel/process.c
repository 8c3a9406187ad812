/* Processes one draw: finds the vertices that its elements use, each once, then runs the steps. */
#include "vertex/kernel/geometry.h"

_Static_assert(sizeof(sgl_geometry) <= SGL_SCRATCH_SIZE, "a draw's state must fit the scratch");

static void count_from(uint32_t *out, uint32_t first, uint32_t count)
{
    /* Spare lanes repeat the last vertex. */
    for (uint32_t i = 0; i < count; i += SGL_LANES)
        vi_store(out + i,
                 vi_min(vi_iota() + (int32_t)i, vi_splat((int32_t)count - 1)) + (int32_t)first);
}

static uint32_t index_at(const sgl_elements *elements, uint32_t element)
{
    uint32_t index = element;
    if (elements->indices)
        sgl_read_indices(elements->indices + (size_t)element * elements->index_size,
                         elements->index_size, 1, &index);
    return index;
}

static void read_indices(const sgl_draw *draw, uint32_t *out)
{
    const sgl_elements *elements = &draw->elements;
    const bool closes_loop = draw->primitives[0].flags & SGL_CLOSES_LOOP;
    const int count = elements->count - closes_loop;
    if (elements->indices)
        sgl_read_indices(elements->indices + (size_t)elements->first * elements->index_size,
                         elements->index_size, count, out);
    else
        count_from(out, elements->first, (uint32_t)count);
    if (elements->starts_at_origin)
        out[0] = index_at(elements, elements->origin);
    if (closes_loop)
        out[count] = index_at(elements, elements->origin);
}

/* For indices that are spread out. A table of recent ones finds nearly all the repeats. */
static void number_by_first_use(sgl_geometry *geometry, int count)
{
    uint32_t *numbers = geometry->numbers, *sources = geometry->sources, found = 0;
    for (int i = 0; i < count; i++) {
        const uint32_t index = numbers[i];
        uint16_t *recent = &geometry->recent[index % SGL_COUNT(geometry->recent)];
        uint32_t number = SGL_MIN(*recent, found);
        sources[found] = index;
        number = sources[number] == index ? number : found;
        found += number == found;
        *recent = (uint16_t)(numbers[i] = number);
    }
    vi_store(sources + found, vi_splat((int32_t)sources[0]));
    geometry->vertex_count = found;
    geometry->sources_ascend = false;
}

/* Returns the highest array index in use. */
static uint32_t find_vertices(sgl_geometry *geometry)
{
    const sgl_elements *elements = &geometry->draw->elements;
    uint32_t *restrict numbers = geometry->numbers;
    const int count = elements->count;
    geometry->sources_ascend = true;
    if (!elements->indices && !elements->starts_at_origin &&
        !(geometry->draw->primitives[0].flags & SGL_CLOSES_LOOP)) {
        geometry->vertex_count = (uint32_t)count;
        count_from(numbers, 0, (uint32_t)count);
        count_from(geometry->sources, elements->first, (uint32_t)count);
        return elements->first + (uint32_t)count - 1;
    }

    read_indices(geometry->draw, numbers);
    vi_store(numbers + count, vi_splat((int32_t)numbers[0]));
    /* Flipping the sign bit lets signed minima order unsigned indices. */
    const vi limit = vi_splat((int32_t)elements->last_vertex ^ INT32_MIN);
    vi lowest = limit, highest = vi_splat(INT32_MIN);
    for (int i = 0; i < count; i += SGL_LANES) {
        vi index = vi_min(vi_load(numbers + i) ^ INT32_MIN, limit);
        lowest = vi_min(lowest, index);
        highest = vi_max(highest, index);
        vi_store(numbers + i, index ^ INT32_MIN);
    }
    const uint32_t low = (uint32_t)(vi_smallest(lowest) ^ INT32_MIN);
    const uint32_t high = (uint32_t)(~vi_smallest(~highest) ^ INT32_MIN);
    if (high - low >= (uint32_t)count) {
        number_by_first_use(geometry, count);
    } else {
        geometry->vertex_count = high - low + 1;
        count_from(geometry->sources, low, geometry->vertex_count);
        for (int i = 0; i < count; i += SGL_LANES)
            vi_store(numbers + i, vi_load(numbers + i) - (int32_t)low);
    }
    return high;
}

/* Whether a box lies outside one of the planes of the view volume, with room for rounding. */
static bool is_out_of_view(const sgl_draw *draw)
{
    const sgl_matrix to_clip = sgl_matrix_product(&draw->state->projection, draw->modelview);
    const sgl_matrix rows = sgl_matrix_transpose(&to_clip);
    const sgl_vec4 centre = draw->box[0], half = draw->box[1];
    for (int side = 0; side < 6; side++) {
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
    /* Hidden lines still move the stipple counter. */
    if (draw->box && !draw->raster->shape.line_stipple && is_out_of_view(draw))
        return;
    geometry->draw = draw;
    geometry->state = draw->state;
    geometry->raster = draw->raster;
    geometry->out = out;
    geometry->vertex_size = draw->raster->layout.size;
    const sgl_array *array = draw->arrays;
    SGL_FOR_EACH_BIT (attribute, draw->attributes)
        geometry->arrays[attribute] = array++;

    const uint32_t last_source = find_vertices(geometry);
    const size_t size = (size_t)geometry->vertex_count * geometry->vertex_size;
    const size_t room = size + (size_t)SGL_LANES * geometry->vertex_size;
    if (!(geometry->vertices = sgl_arena_alloc(out->arena, room))) {
        out->out_of_memory = true;
        return;
    }
    sgl_shade_vertices(geometry, last_source);
    sgl_arena_trim(out->arena, geometry->vertices, room, size);
    geometry->vertex_capacity = geometry->shaded_count = geometry->vertex_count;

    geometry->list.count = 0;
    geometry->list.kind = SGL_RUN_TRIANGLES;
    geometry->list.back_facing = geometry->reset_is_due = false;
    sgl_assemble(geometry);
    sgl_flush_list(geometry);
}
