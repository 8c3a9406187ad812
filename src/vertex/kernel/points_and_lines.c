/* Points and lines that need more than listing: clipped, captured, or a polygon's outline. */
#include "vertex/capture.h"
#include "vertex/kernel/geometry.h"

static bool faces_back(const sgl_geometry *geometry, const sgl_restyle *style)
{
    return style->back && geometry->state->passes_facing;
}

static void capture(sgl_geometry *geometry, uint32_t number)
{
    sgl_capture_vertex(geometry->state, &geometry->raster->layout, sgl_vertex_at(geometry, number));
}

void sgl_draw_point(sgl_geometry *geometry, uint32_t number, const sgl_restyle *style)
{
    const sgl_vertex_state *state = geometry->state;
    const int size_offset = geometry->raster->layout.point_size;
    /* The rasterizer fades the alpha that a fragment shader gives. */
    const bool fades = size_offset && state->point.fade_threshold > 0 && !state->feeds_shader;
    if (number < geometry->shaded_count && geometry->codes[number])
        return;
    if ((style->needed || fades) &&
        (number = sgl_copy_vertex(geometry, number, style)) == SGL_NO_VERTEX)
        return;
    if (fades) {
        char *vertex = sgl_vertex_at(geometry, number);
        ((float *)(vertex + SGL_COLOR_OFFSET))[3] *= ((float *)(vertex + size_offset))[1];
    }
    if (state->capture) {
        sgl_capture_primitive(state->capture, GL_POINT_TOKEN, 1);
        capture(geometry, number);
    } else {
        sgl_list_add(sgl_list_for(geometry, SGL_RUN_POINTS, faces_back(geometry, style), 1), number,
                     0, 0);
    }
}

void sgl_draw_line(sgl_geometry *geometry, uint32_t a, uint32_t b, bool reset,
                   const sgl_restyle *style)
{
    const sgl_vertex_state *state = geometry->state;
    sgl_clipped_line line = {a, b, 0, SGL_WHOLE_LINE};
    if (a < geometry->shaded_count && b < geometry->shaded_count &&
        (geometry->codes[a] | geometry->codes[b]))
        line = sgl_clip_line(geometry, a, b);

    /* A flat line has its colours from one end, which must keep them if it is cut off. */
    const bool from_start = geometry->raster->shape.first_vertex_provokes;
    const uint32_t provoking = from_start ? a : b;
    sgl_restyle flat_style;
    if (!style->needed && geometry->raster->shape.flat &&
        ((from_start ? line.a : line.b) != provoking || state->capture)) {
        flat_style = (sgl_restyle){true, style->back, provoking};
        style = &flat_style;
    }
    if (style->needed && line.a != SGL_NO_VERTEX) {
        line.a = sgl_copy_vertex(geometry, line.a, style);
        line.b = sgl_copy_vertex(geometry, line.b, style);
    }
    const bool visible = line.a != SGL_NO_VERTEX && line.b != SGL_NO_VERTEX;

    if (state->capture) {
        geometry->reset_is_due |= reset;
        if (!visible)
            return;
        sgl_capture_primitive(state->capture,
                              geometry->reset_is_due ? GL_LINE_RESET_TOKEN : GL_LINE_TOKEN, 2);
        capture(geometry, line.a);
        capture(geometry, line.b);
        geometry->reset_is_due = false;
    } else if (visible || geometry->raster->shape.line_stipple) {
        /* A line that is gone still moves the stipple counter: it is listed with no length. */
        sgl_primitive_list *list =
            sgl_list_for(geometry, SGL_RUN_LINES, faces_back(geometry, style), 1);
        list->lead[list->count] = line.lead;
        list->length[list->count] = line.length;
        sgl_list_add(list, visible ? line.a : 0, visible ? line.b : 0, reset);
    }
}
