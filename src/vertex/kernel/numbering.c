/* Finds the vertices that a draw's elements use, so that each is shaded once. */
#include "vertex/kernel/geometry.h"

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

/* For indices that are spread out. A table of recent ones finds nearly all the repeats, and is
 * never cleared: a guess counts only if `sources` confirms it. Writing the index there first makes
 * a guess of `found` or more confirm itself as the new vertex, without a branch. */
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

/* Returns the highest array index in use. Indices that span fewer vertices than there are elements
 * take the whole span, which needs no search. */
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
        vi index =
            vi_min((vi)((vu)vi_load(numbers + i) + elements->base_vertex) ^ INT32_MIN, limit);
        lowest = vi_min(lowest, index);
        highest = vi_max(highest, index);
        vi_store(numbers + i, index ^ INT32_MIN);
    }
    const uint32_t low = (uint32_t)(vi_smallest(lowest) ^ INT32_MIN);
    const uint32_t high = (uint32_t)(~vi_smallest(~highest) ^ INT32_MIN); /* ~ reverses order */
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

/* Each later instance has its own copies of the vertices, so that small ones share vectors. */
static void repeat_for_instances(sgl_geometry *geometry, uint32_t later_instances)
{
    uint32_t *sources = geometry->sources;
    const uint32_t size = geometry->instance_size, total = size * (1 + later_instances);
    for (uint32_t i = size; i < total; i++)
        sources[i] = sources[i - size];
    vi_store(sources + total, vi_splat((int32_t)sources[total - 1]));
    geometry->vertex_count = total;
    geometry->sources_ascend = false;
}

void sgl_number_vertices(sgl_geometry *geometry)
{
    const sgl_elements *elements = &geometry->draw->elements;
    SGL_ASSERT(elements->count &&
               elements->count * ((uint64_t)elements->later_instances + 1) <= SGL_DRAW_INDICES);
    geometry->last_source = find_vertices(geometry);
    geometry->instance_size = geometry->vertex_count;
    if (elements->later_instances)
        repeat_for_instances(geometry, elements->later_instances);
}
