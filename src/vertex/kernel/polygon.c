/* Polygons that must be seen whole: unfilled (section 3.5.4), smooth, or captured. */
#include "vertex/capture.h"
#include "vertex/kernel/geometry.h"

/* What is left of a polygon after clipping. */
typedef struct outline {
    const uint32_t *numbers;
    int count;
    const sgl_clip_vertex *clipped; /* NULL if it is whole */
} outline;

typedef struct window_point {
    double x, y, z;
} window_point;

/* In sub-pixels and depth steps. */
SGL_INLINE window_point window_position(const sgl_geometry *geometry, uint32_t number)
{
    const char *vertex = sgl_vertex_at(geometry, number);
    const float *floats = (const float *)vertex;
    if (geometry->state->capture)
        return (window_point){(double)floats[0] * SGL_SUBPIXELS, (double)floats[1] * SGL_SUBPIXELS,
                              (double)floats[2] * SGL_DEPTH_MAX};
    return (window_point){((const int32_t *)vertex)[0], ((const int32_t *)vertex)[1], floats[2]};
}

/* The polygon's normal in window space. Its z is twice the area of equation 2.6. */
static window_point find_normal(const sgl_geometry *geometry, const outline *shape)
{
    const window_point origin = window_position(geometry, shape->numbers[0]);
    window_point normal = {0}, a = {0};
    for (int i = 1; i < shape->count; i++) {
        window_point b = window_position(geometry, shape->numbers[i]);
        b = (window_point){b.x - origin.x, b.y - origin.y, b.z - origin.z};
        normal.x += a.y * b.z - a.z * b.y;
        normal.y += a.z * b.x - a.x * b.z;
        normal.z += a.x * b.y - a.y * b.x;
        a = b;
    }
    return normal;
}

/* Section 3.5.5, for points and lines. */
static float find_offset(const sgl_vertex_state *state, window_point normal)
{
    double slope = normal.z == 0 ? 0
                                 : sqrt(normal.x * normal.x + normal.y * normal.y) /
                                       fabs(normal.z) * SGL_SUBPIXELS;
    return (float)(slope * state->offset_factor + state->offset_units * SGL_DEPTH_RESOLUTION);
}

static void draw_points(sgl_geometry *geometry, const sgl_polygon *polygon, const outline *shape,
                        const sgl_restyle *style)
{
    for (int i = 0; i < polygon->count; i++)
        if (sgl_is_boundary(geometry, polygon, i))
            sgl_draw_point(geometry, polygon->numbers[i], style);
    for (int i = 0; shape->clipped && i < shape->count; i++)
        if (shape->clipped[i].starts_cut ||
            (shape->clipped[i].is_new && shape->clipped[(i ? i : shape->count) - 1].starts_cut))
            sgl_draw_point(geometry, shape->numbers[i], style);
}

/* The polygon's own edges are clipped as lines, which keeps their stipple in phase. Edges that a
 * plane cut into it come after them (section 2.12). */
static void draw_edges(sgl_geometry *geometry, const sgl_polygon *polygon, const outline *shape,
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
    for (int i = 0; shape->clipped && i < shape->count; i++) {
        if (shape->clipped[i].starts_cut) {
            sgl_draw_line(geometry, shape->numbers[i], shape->numbers[(i + 1) % shape->count],
                          reset, style);
            reset = false;
        }
    }
}

/* The rasterizer wants the vertices of a smooth polygon side by side. */
static void fill_copy(sgl_geometry *geometry, const outline *shape, const sgl_restyle *style)
{
    sgl_capture *capture = geometry->state->capture;
    const uint32_t first = geometry->vertex_count, last = first + (uint32_t)shape->count - 1;
    for (int i = 0; i < shape->count; i++)
        if (sgl_copy_vertex(geometry, shape->numbers[i], style) == SGL_NO_VERTEX)
            return;
    if (!capture) {
        for (uint32_t second = first + 1; second < last; second++)
            sgl_list_add(sgl_list_for(geometry, SGL_RUN_SMOOTH_POLYGONS, false, 1), first, second,
                         last);
        return;
    }
    sgl_capture_primitive(capture, GL_POLYGON_TOKEN, shape->count);
    for (uint32_t number = first; number <= last; number++)
        sgl_capture_vertex(capture, geometry->raster, sgl_vertex_at(geometry, number));
    geometry->vertex_count = first;
}

/* The same triangles as assemble.c would make. */
static void fill_triangles(sgl_geometry *geometry, const sgl_polygon *polygon)
{
    const uint32_t *numbers = polygon->numbers;
    for (int i = 1; i + 1 < polygon->count; i++)
        sgl_clip_triangle(geometry, numbers[0], numbers[i], numbers[i + 1],
                          numbers[polygon->provoking]);
}

void sgl_draw_polygon(sgl_geometry *geometry, const sgl_polygon *polygon)
{
    const sgl_vertex_state *state = geometry->state;
    const sgl_raster_state *raster = geometry->raster;
    outline shape = {polygon->numbers, polygon->count};
    uint32_t any = 0, all = UINT32_MAX;
    for (int i = 0; geometry->any_code && i < polygon->count; i++) {
        any |= geometry->codes[polygon->numbers[i]];
        all &= geometry->codes[polygon->numbers[i]];
    }
    if (any && (all || any & SGL_CLIP_INVALID))
        return;
    if (any & state->polygon_planes) {
        shape.clipped = sgl_clip_polygon(geometry, polygon->numbers, &shape.count);
        if (shape.count < 3)
            return;
        for (int i = 0; i < shape.count; i++)
            geometry->outline[i] = shape.clipped[i].number;
        shape.numbers = geometry->outline;
    }

    sgl_restyle style = {.color_from = raster->shape.flat ? polygon->numbers[polygon->provoking]
                                                          : SGL_NO_VERTEX};
    if (state->facing_matters) {
        const window_point normal = find_normal(geometry, &shape);
        style.back = raster->shape.front_is_clockwise ? normal.z >= 0 : normal.z <= 0;
        if (state->culled & (style.back ? SGL_BACK_FACE : SGL_FRONT_FACE))
            return;
        if (state->offset_mode[style.back])
            style.depth_offset = find_offset(state, normal);
    }
    style.needed =
        raster->shape.flat || (style.back && raster->layout.back) || style.depth_offset != 0;

    const GLenum mode = state->polygon_mode[style.back];
    if (mode == GL_LINE && !any && !style.needed && !state->capture && !state->two_sided_stencil)
        sgl_list_outline(geometry, *polygon);
    else if (mode == GL_LINE)
        draw_edges(geometry, polygon, &shape, &style);
    else if (mode == GL_POINT)
        draw_points(geometry, polygon, &shape, &style);
    else if (state->capture || raster->shape.polygon_smooth)
        fill_copy(geometry, &shape, &style);
    else
        fill_triangles(geometry, polygon);
}
