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
    list->length[list->count] = SGL_WHOLE_LINE;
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

/* What becomes of a draw's polygons. Each way gets its own copy of the loops below. */
typedef enum polygon_way {
    TRIANGLES_IN_VIEW, /* filled, and none needs clipping */
    TRIANGLES,
    PLAIN_OUTLINES, /* only lines: they need no clipping, facing or restyling */
    WHOLE_POLYGONS,
} polygon_way;

typedef struct polygon_sink {
    sgl_geometry *geometry;
    polygon_way way;
    int listed; /* the list's count, which stays in a register while triangles are added */
} polygon_sink;

SGL_INLINE void add_triangle(polygon_sink *sink, uint32_t a, uint32_t b, uint32_t c,
                             uint32_t provoking)
{
    sgl_geometry *geometry = sink->geometry;
    sgl_primitive_list *list = &geometry->list;
    bool visible = true;
    if (sink->way == TRIANGLES) {
        const uint32_t *codes = geometry->codes;
        visible = !(codes[a] & codes[b] & codes[c]);
        if (SGL_UNLIKELY(visible & !!((codes[a] | codes[b] | codes[c]) &
                                      (geometry->state->polygon_planes | SGL_CLIP_INVALID)))) {
            list->count = sink->listed;
            sgl_clip_triangle(geometry, a, b, c, provoking);
            sink->listed = list->count;
            visible = false;
        }
    }
    list->a[sink->listed] = a;
    list->b[sink->listed] = b;
    list->c[sink->listed] = c;
    list->d[sink->listed] = provoking;
    sink->listed += visible;
    if (SGL_UNLIKELY(sink->listed >= SGL_LIST_SIZE)) {
        list->count = sink->listed;
        sgl_flush_list(geometry);
        sink->listed = 0;
    }
}

SGL_INLINE void add_polygon(polygon_sink *sink, const sgl_polygon polygon)
{
    if (sink->way == WHOLE_POLYGONS) {
        sgl_draw_polygon(sink->geometry, &polygon);
    } else if (sink->way == PLAIN_OUTLINES) {
        sgl_list_outline(sink->geometry, polygon);
    } else {
        SGL_FOR_EACH_TRIANGLE (i, polygon.count)
            add_triangle(sink, polygon.numbers[0], polygon.numbers[i], polygon.numbers[i + 1],
                         polygon.provoking);
    }
}

/* The corners of each polygon, in order around it, and its provoking vertex (table 2.12). That is
 * its last element, or under the first-vertex convention its first, not counting a fan's centre. */
SGL_INLINE void assemble_polygons(sgl_geometry *geometry, sgl_primitive primitive,
                                  const uint32_t *v, polygon_way way)
{
    const bool lists_triangles = way == TRIANGLES_IN_VIEW || way == TRIANGLES;
    polygon_sink sink = {geometry, way};
    if (lists_triangles)
        sink.listed = sgl_list_for(geometry, SGL_RUN_TRIANGLES, false, 1)->count;
    const int count = primitive.count, last = !geometry->raster->shape.first_vertex_provokes;
    switch (primitive.mode) {
    case GL_TRIANGLES:
        for (int i = 0; i < count; i += 3)
            add_polygon(&sink, (sgl_polygon){v + i, 3, v[i + 2 * last], true});
        break;
    case GL_QUADS:
        for (int i = 0; i < count; i += 4)
            add_polygon(&sink, (sgl_polygon){v + i, 4, v[i + 3 * last], true});
        break;
    case GL_TRIANGLE_STRIP:
        for (int i = 0; i + 2 < count; i++) {
            const uint32_t corners[] = {v[i + (i & 1)], v[i + 1 - (i & 1)], v[i + 2]};
            add_polygon(&sink, (sgl_polygon){corners, 3, v[i + 2 * last]});
        }
        break;
    case GL_TRIANGLE_FAN:
        for (int i = 1; i + 1 < count; i++) {
            const uint32_t corners[] = {v[0], v[i], v[i + 1]};
            add_polygon(&sink, (sgl_polygon){corners, 3, v[i + last]});
        }
        break;
    case GL_QUAD_STRIP:
        for (int i = 0; i + 3 < count; i += 2) {
            const uint32_t corners[] = {v[i], v[i + 1], v[i + 3], v[i + 2]};
            add_polygon(&sink, (sgl_polygon){corners, 4, v[i + 3 * last]});
        }
        break;
    default: add_polygon(&sink, (sgl_polygon){v, count, v[0], true, primitive.flags}); break;
    }
    if (lists_triangles)
        geometry->list.count = sink.listed;
}

static polygon_way choose_way(const sgl_geometry *geometry)
{
    const sgl_vertex_state *state = geometry->state;
    if (state->simple_polygons)
        return geometry->any_code & (state->polygon_planes | SGL_CLIP_INVALID) ? TRIANGLES
                                                                               : TRIANGLES_IN_VIEW;
    return state->polygon_mode[0] == GL_LINE && !state->facing_matters && !state->capture &&
                   !geometry->raster->shape.flat && !geometry->any_code
               ? PLAIN_OUTLINES
               : WHOLE_POLYGONS;
}

void sgl_assemble(sgl_geometry *geometry)
{
    const sgl_draw *draw = geometry->draw;
    const uint32_t *v = geometry->numbers;
    const polygon_way way = choose_way(geometry);
    for (int i = 0; i < draw->primitive_count; i++) {
        const sgl_primitive primitive = draw->primitives[i];
        SGL_ASSERT(primitive.count &&
                   primitive.count == sgl_usable_count(primitive.mode, primitive.count));
        if (primitive.mode == GL_POINTS)
            assemble_points(geometry, v, primitive.count);
        else if (primitive.mode < GL_TRIANGLES && (geometry->any_code || geometry->state->capture))
            assemble_lines(geometry, primitive, v, false);
        else if (primitive.mode < GL_TRIANGLES)
            assemble_lines(geometry, primitive, v, true);
        else if (way == TRIANGLES_IN_VIEW)
            assemble_polygons(geometry, primitive, v, TRIANGLES_IN_VIEW);
        else if (way == TRIANGLES)
            assemble_polygons(geometry, primitive, v, TRIANGLES);
        else if (way == PLAIN_OUTLINES)
            assemble_polygons(geometry, primitive, v, PLAIN_OUTLINES);
        else
            assemble_polygons(geometry, primitive, v, WHOLE_POLYGONS);
        v += primitive.count;
    }
    SGL_ASSERT(v == geometry->numbers + draw->elements.count);
}
