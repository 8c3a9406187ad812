/* Adds copies of shaded vertices to a draw: for clipping to move, or in a polygon's own style. */
#include "vertex/kernel/geometry.h"

static bool grow_vertices(sgl_geometry *geometry)
{
    sgl_arena *arena = geometry->out->arena;
    const size_t size = geometry->vertex_size, used = geometry->vertex_capacity * size;
    const uint32_t few = 8;
    if (geometry->vertices + used == arena->next &&
        (size_t)(arena->end - arena->next) >= few * size) {
        sgl_arena_alloc(arena, few * size);
        geometry->vertex_capacity += few;
        return true;
    }
    /* Runs that were already written keep the old copy. */
    const uint32_t capacity = geometry->vertex_capacity * 3 / 2 + few;
    char *moved = sgl_arena_alloc(arena, capacity * size);
    if (!moved)
        return false;
    geometry->vertices = memcpy(moved, geometry->vertices, used);
    geometry->vertex_capacity = capacity;
    return true;
}

uint32_t sgl_copy_vertex(sgl_geometry *geometry, uint32_t number, const sgl_restyle *style)
{
    if (geometry->vertex_count == geometry->vertex_capacity && !grow_vertices(geometry)) {
        geometry->out->out_of_memory = true;
        return SGL_NO_VERTEX;
    }
    const sgl_vertex_layout layout = geometry->raster->layout;
    char *copy = sgl_vertex_at(geometry, geometry->vertex_count);
    const char *original = sgl_vertex_at(geometry, number);
    for (int offset = 0; offset < layout.size; offset += SGL_SLOT_SIZE)
        memcpy(copy + offset, original + offset, SGL_SLOT_SIZE);
    if (!style->needed)
        return geometry->vertex_count++;

    const char *colors =
        style->color_from == SGL_NO_VERTEX ? original : sgl_vertex_at(geometry, style->color_from);
    const int sides = layout.colorless ? 0 : layout.back ? 2 : 1;
    for (int side = 0; side < sides; side++) {
        const int to = side * layout.back, from = style->back ? layout.back : to;
        memcpy(copy + SGL_COLOR_OFFSET + to, colors + SGL_COLOR_OFFSET + from, SGL_SLOT_SIZE);
        if (layout.secondary && geometry->state->feeds_shader)
            memcpy(copy + layout.secondary + to, colors + layout.secondary + from, SGL_SLOT_SIZE);
        else if (layout.secondary) /* the fog coordinate is never flat */
            memcpy(copy + layout.secondary + to, colors + layout.secondary + from,
                   3 * sizeof(float));
    }
    ((float *)copy)[2] += style->depth_offset;
    return geometry->vertex_count++;
}
