/* Polygons that must be seen whole: unfilled (section 3.5.4), smooth, or captured. */
#include "vertex/capture.h"
#include "vertex/kernel/geometry.h"

/* What is left of a polygon after clipping. */
typedef struct visible_part {
    const uint32_t *numbers;
    int count;
    const sgl_clip_vertex *clipped; /* NULL if it is whole */
} visible_part;

typedef struct window_point {
    double x, y, z;
} window_point;

/* In sub-pixels and depth steps. */
SGL_INLINE window_point window_position(const sgl_geometry *geometry, uint32_t number)
{
    const char *vertex = sgl_vertex_at(geometry, number);
    const float *floats = (const float *)vertex;
    if (geometry->state->capture)
        return (window_point){floats[0], floats[1], floats[2]};
    return (window_point){((const int32_t *)vertex)[0], ((const int32_t *)vertex)[1], floats[2]};
}

/* The polygon's normal in window space. Its z is twice the area of equation 2.6. */
static window_point find_normal(const sgl_geometry *geometry, const visible_part *part)
{
    const window_point origin = window_position(geometry, part->numbers[0]);
    window_point normal = {0}, a = {0};
    for (int i = 1; i < part->count; i++) {
        window_point b = window_position(geometry, part->numbers[i]);
        b = (window_point){b.x - origin.x, b.y - origin.y, b.z - origin.z};
        normal.x += a.y * b.z - a.z * b.y;
        normal.y += a.z * b.x - a.x * b.z;
        normal.z += a.x * b.y - a.y * b.x;
        a = b;
    }
    return normal;
}

/* Section 3.5.5, for points and lines. The depth slope is |(n.x, n.y)| / |n.z| for each sub-pixel.
 */
static float find_offset(const sgl_vertex_state *state, window_point normal)
{
    double slope = normal.z == 0 ? 0
                                 : sqrt(normal.x * normal.x + normal.y * normal.y) /
                                       fabs(normal.z) * SGL_SUBPIXELS;
    return (float)(slope * state->offset_factor + state->offset_units * SGL_DEPTH_RESOLUTION);
}

static void draw_points(sgl_geometry *geometry, const sgl_polygon *polygon,
                        const visible_part *part, const sgl_restyle *style)
{
    for (int i = 0; i < polygon->count; i++)
        if (sgl_is_boundary(geometry, polygon, i))
            sgl_draw_point(geometry, polygon->numbers[i], style);
    for (int i = 0; part->clipped && i < part->count; i++)
        if (part->clipped[i].starts_cut ||
            (part->clipped[i].is_new && part->clipped[(i ? i : part->count) - 1].starts_cut))
            sgl_draw_point(geometry, part->numbers[i], style);
}

/* The polygon's own edges are clipped as lines, which keeps their stipple in phase. Edges that a
 * plane cut into it come after them (section 2.12). */
static void draw_edges(sgl_geometry *geometry, const sgl_polygon *polygon, const visible_part *part,
                       const sgl_restyle *style)
{
    bool reset = !(polygon->flags & SGL_CONTINUES);
    for (int i = 0; i < polygon->count; i++) {
        if (sgl_is_boundary(geometry, polygon, i)) {
            sgl_draw_line(geometry, polygon->numbers[i],
                          polygon->numbers[i + 1 < polygon->count ? i + 1 : 0], reset, style);
            reset = false;
        }
    }
    for (int i = 0; part->clipped && i < part->count; i++) {
        if (part->clipped[i].starts_cut) {
            sgl_draw_line(geometry, part->numbers[i], part->numbers[(i + 1) % part->count], reset,
                          style);
            reset = false;
        }
    }
}

/* The rasterizer wants the vertices of a smooth polygon side by side. */
static void fill_copy(sgl_geometry *geometry, const visible_part *part, const sgl_restyle *style)
{
    sgl_capture *capture = geometry->state->capture;
    const uint32_t first = geometry->vertex_count, last = first + (uint32_t)part->count - 1;
    for (int i = 0; i < part->count; i++)
        if (sgl_copy_vertex(geometry, part->numbers[i], style) == SGL_NO_VERTEX)
            return;
    if (!capture) {
        for (uint32_t second = first + 1; second < last; second++)
            sgl_list_add(sgl_list_for(geometry, SGL_RUN_SMOOTH_POLYGONS, false, 1), first, second,
                         last);
        return;
    }
    sgl_capture_primitive(capture, GL_POLYGON_TOKEN, part->count);
    for (uint32_t number = first; number <= last; number++)
        sgl_capture_vertex(geometry->state, &geometry->raster->layout,
                           sgl_vertex_at(geometry, number));
    geometry->vertex_count = first;
}

static void fill_triangles(sgl_geometry *geometry, const sgl_polygon *polygon)
{
    const uint32_t *numbers = polygon->numbers;
    SGL_FOR_EACH_TRIANGLE (i, polygon->count)
        sgl_clip_triangle(geometry, numbers[0], numbers[i], numbers[i + 1], polygon->provoking);
}

void sgl_draw_polygon(sgl_geometry *geometry, const sgl_polygon *polygon)
{
    const sgl_vertex_state *state = geometry->state;
    const sgl_raster_state *raster = geometry->raster;
    visible_part part = {polygon->numbers, polygon->count};
    uint32_t any = 0, all = UINT32_MAX;
    for (int i = 0; geometry->any_code && i < polygon->count; i++) {
        any |= geometry->codes[polygon->numbers[i]];
        all &= geometry->codes[polygon->numbers[i]];
    }
    if (any && (all || any & SGL_CLIP_INVALID))
        return;
    if (any & state->polygon_planes) {
        part.clipped = sgl_clip_polygon(geometry, polygon->numbers, &part.count);
        if (part.count < 3)
            return;
        for (int i = 0; i < part.count; i++)
            geometry->outline[i] = part.clipped[i].number;
        part.numbers = geometry->outline;
    }

    sgl_restyle style = {.color_from = raster->shape.flat ? polygon->provoking : SGL_NO_VERTEX};
    if (state->facing_matters) {
        const window_point normal = find_normal(geometry, &part);
        style.back = raster->shape.front_is_clockwise ? normal.z >= 0 : normal.z <= 0;
        if (state->culled & (style.back ? SGL_BACK_FACE : SGL_FRONT_FACE))
            return;
        if (state->offset_mode[style.back])
            style.depth_offset = find_offset(state, normal);
    }
    style.needed =
        raster->shape.flat || (style.back && raster->layout.back) || style.depth_offset != 0;

    const GLenum mode = state->polygon_mode[style.back];
    if (mode == GL_LINE && !any && !style.needed && !state->capture && !state->passes_facing)
        sgl_list_outline(geometry, *polygon);
    else if (mode == GL_LINE)
        draw_edges(geometry, polygon, &part, &style);
    else if (mode == GL_POINT)
        draw_points(geometry, polygon, &part, &style);
    else if (state->capture || raster->shape.polygon_smooth)
        fill_copy(geometry, &part, &style);
    else
        fill_triangles(geometry, polygon);
}
