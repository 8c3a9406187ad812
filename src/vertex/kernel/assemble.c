/* Turns the elements of each Begin and End into points, lines, triangles or polygons (2.6.1). */
#include "vertex/kernel/geometry.h"

static void assemble_points(sgl_geometry *geometry, const uint32_t *v, int count)
{
    if (geometry->any_code || geometry->state->capture ||
        geometry->state->point.fade_threshold > 0) {
        for (int i = 0; i < count; i++)
            sgl_draw_point(geometry, v[i], &sgl_as_shaded);
        return;
    }
    for (int done = 0; done < count; done += SGL_LIST_SIZE) {
        const int size = SGL_MIN(count - done, SGL_LIST_SIZE);
        sgl_primitive_list *list = sgl_list_for(geometry, SGL_RUN_POINTS, false, size);
        memcpy(list->a + list->count, v + done, (size_t)size * sizeof *v);
        list->count += size;
    }
}

SGL_INLINE void add_line(sgl_geometry *geometry, uint32_t a, uint32_t b, bool reset, bool plain)
{
    if (!plain && (geometry->state->capture || (geometry->codes[a] | geometry->codes[b]))) {
        sgl_draw_line(geometry, a, b, reset, &sgl_as_shaded);
        return;
    }
    sgl_primitive_list *list = sgl_list_for(geometry, SGL_RUN_LINES, false, 1);
    list->length[list->count] = -1;
    sgl_list_add(list, a, b, reset);
}

/* `plain` promises that nothing is clipped or captured. */
SGL_INLINE void assemble_lines(sgl_geometry *geometry, sgl_primitive primitive, const uint32_t *v,
                               bool plain)
{
    const int count = primitive.count;
    if (primitive.mode == GL_LINES) {
        for (int i = 0; i < count; i += 2)
            add_line(geometry, v[i], v[i + 1], true, plain);
        return;
    }
    add_line(geometry, v[0], v[1], !(primitive.flags & SGL_CONTINUES), plain);
    for (int i = 2; i < count; i++)
        add_line(geometry, v[i - 1], v[i], false, plain);
    if (primitive.mode == GL_LINE_LOOP)
        add_line(geometry, v[count - 1], v[0], false, plain);
}

/* The list's count stays in a register while triangles are added. */
typedef struct triangle_sink {
    sgl_geometry *geometry;
    int count;
    bool may_clip;
} triangle_sink;

SGL_INLINE void add_triangle(triangle_sink *sink, uint32_t a, uint32_t b, uint32_t c, uint32_t flat)
{
    sgl_geometry *geometry = sink->geometry;
    sgl_primitive_list *list = &geometry->list;
    bool visible = true;
    if (sink->may_clip) {
        const uint32_t *codes = geometry->codes;
        visible = !(codes[a] & codes[b] & codes[c]);
        if (SGL_UNLIKELY(visible & !!((codes[a] | codes[b] | codes[c]) &
                                      (geometry->state->polygon_planes | SGL_CLIP_INVALID)))) {
            list->count = sink->count;
            sgl_clip_triangle(geometry, a, b, c, flat);
            sink->count = list->count;
            visible = false;
        }
    }
    list->a[sink->count] = a;
    list->b[sink->count] = b;
    list->c[sink->count] = c;
    list->d[sink->count] = flat;
    sink->count += visible;
    if (SGL_UNLIKELY(sink->count >= SGL_LIST_SIZE)) {
        list->count = sink->count;
        sgl_flush_list(geometry);
        sink->count = 0;
    }
}

/* The last argument of each is the vertex that gives the flat colour (table 2.12). */
SGL_INLINE void assemble_triangles(sgl_geometry *geometry, sgl_primitive primitive,
                                   const uint32_t *v, bool may_clip)
{
    triangle_sink sink = {geometry, sgl_list_for(geometry, SGL_RUN_TRIANGLES, false, 1)->count,
                          may_clip};
    const int count = primitive.count;
    switch (primitive.mode) {
    case GL_TRIANGLES:
        for (int i = 0; i < count; i += 3)
            add_triangle(&sink, v[i], v[i + 1], v[i + 2], v[i + 2]);
        break;
    case GL_TRIANGLE_STRIP:
        for (int i = 0; i + 2 < count; i++)
            add_triangle(&sink, v[i + (i & 1)], v[i + 1 - (i & 1)], v[i + 2], v[i + 2]);
        break;
    case GL_TRIANGLE_FAN:
        for (int i = 1; i + 1 < count; i++)
            add_triangle(&sink, v[0], v[i], v[i + 1], v[i + 1]);
        break;
    case GL_QUADS:
        for (int i = 0; i < count; i += 4) {
            add_triangle(&sink, v[i], v[i + 1], v[i + 2], v[i + 3]);
            add_triangle(&sink, v[i], v[i + 2], v[i + 3], v[i + 3]);
        }
        break;
    case GL_QUAD_STRIP:
        for (int i = 0; i + 3 < count; i += 2) {
            add_triangle(&sink, v[i], v[i + 1], v[i + 3], v[i + 3]);
            add_triangle(&sink, v[i], v[i + 3], v[i + 2], v[i + 3]);
        }
        break;
    default:
        for (int i = 1; i + 1 < count; i++)
            add_triangle(&sink, v[0], v[i], v[i + 1], v[0]);
        break;
    }
    geometry->list.count = sink.count;
}

/* Outlines that need no clipping, facing or restyling are only lines. */
SGL_INLINE void add_polygon(sgl_geometry *geometry, const sgl_polygon polygon, bool plain_outline)
{
    if (plain_outline)
        sgl_list_outline(geometry, polygon);
    else
        sgl_draw_polygon(geometry, &polygon);
}

SGL_INLINE void assemble_polygons(sgl_geometry *geometry, sgl_primitive primitive,
                                  const uint32_t *v, bool plain)
{
    const int count = primitive.count;
    switch (primitive.mode) {
    case GL_TRIANGLES:
        for (int i = 0; i < count; i += 3)
            add_polygon(geometry, (sgl_polygon){v + i, 3, 2, true}, plain);
        break;
    case GL_QUADS:
        for (int i = 0; i < count; i += 4)
            add_polygon(geometry, (sgl_polygon){v + i, 4, 3, true}, plain);
        break;
    case GL_TRIANGLE_STRIP:
        for (int i = 0; i + 2 < count; i++) {
            const uint32_t corners[] = {v[i + (i & 1)], v[i + 1 - (i & 1)], v[i + 2]};
            add_polygon(geometry, (sgl_polygon){corners, 3, 2}, plain);
        }
        break;
    case GL_TRIANGLE_FAN:
        for (int i = 1; i + 1 < count; i++)
            add_polygon(geometry, (sgl_polygon){(uint32_t[]){v[0], v[i], v[i + 1]}, 3, 2}, plain);
        break;
    case GL_QUAD_STRIP:
        for (int i = 0; i + 3 < count; i += 2)
            add_polygon(geometry,
                        (sgl_polygon){(uint32_t[]){v[i], v[i + 1], v[i + 3], v[i + 2]}, 4, 2},
                        plain);
        break;
    default: add_polygon(geometry, (sgl_polygon){v, count, 0, true, primitive.flags}, plain); break;
    }
}

void sgl_assemble(sgl_geometry *geometry)
{
    const sgl_draw *draw = geometry->draw;
    const sgl_vertex_state *state = geometry->state;
    const uint32_t *v = geometry->numbers;
    const bool plain_outlines = state->polygon_mode[0] == GL_LINE && !state->facing_matters &&
                                !state->capture && !geometry->raster->shape.flat &&
                                !geometry->any_code;
    for (int i = 0; i < draw->primitive_count; i++) {
        const sgl_primitive primitive = draw->primitives[i];
        if (primitive.mode == GL_POINTS)
            assemble_points(geometry, v, primitive.count);
        else if (primitive.mode < GL_TRIANGLES && (geometry->any_code || state->capture))
            assemble_lines(geometry, primitive, v, false);
        else if (primitive.mode < GL_TRIANGLES)
            assemble_lines(geometry, primitive, v, true);
        else if (plain_outlines)
            assemble_polygons(geometry, primitive, v, true);
        else if (!state->simple_polygons)
            assemble_polygons(geometry, primitive, v, false);
        else if (geometry->any_code & (state->polygon_planes | SGL_CLIP_INVALID))
            assemble_triangles(geometry, primitive, v, true);
        else
            assemble_triangles(geometry, primitive, v, false);
        v += primitive.count;
    }
}
