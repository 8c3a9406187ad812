/* Where a group's lines lie within their boxes, for the two ways of walking along them. */
#pragma once

#include "raster/kernel/sink.h"

/* More than the rounding error of a course, in pixels. */
#define SGL_COURSE_MARGIN 0.0625f

/* In pixel numbers. The major range may hold a column or two where the line is outside its box. */
typedef struct sgl_line_course {
    vi first, last, minor_first, minor_last;
    vf low, width; /* the strip's extent across the line, at `first` */
    vf slope;
} sgl_line_course;

SGL_INLINE sgl_line_course sgl_course_of(const sgl_regions *regions)
{
    const sgl_edge *low = &regions->edges[0], *high = &regions->edges[1];
    const sgl_box box = regions->box;
    const vmask x_major = vmask_from_bits(regions->x_major);
    const float pixel = 1.0f / SGL_SUBPIXELS;
    sgl_line_course course;
    course.slope = -vi_to_float(vi_select(x_major, low->a, low->b)) /
                   vi_to_float(vi_select(x_major, low->b, low->a));
    course.width = vi_to_float(high->x - low->x + high->y - low->y) * pixel;
    course.minor_first = vi_select(x_major, box.y0, box.x0);
    course.minor_last = vi_select(x_major, box.y1, box.x1) - 1;

    /* The low edge passes through (along, across). Only part of the line may lie in the band. */
    const vf along = vi_to_float(vi_select(x_major, low->x, low->y)) * pixel - 0.5f;
    const vf across = vi_to_float(vi_select(x_major, low->y, low->x)) * pixel - 0.5f;
    const vf inverse_slope = 1.0f / vf_select(vf_lt(vf_abs(course.slope), vf_splat(1e-7f)),
                                              vf_splat(1e-7f), course.slope);
    const vf enters =
        along + (vi_to_float(course.minor_first) - SGL_COURSE_MARGIN - course.width - across) *
                    inverse_slope;
    const vf leaves =
        along + (vi_to_float(course.minor_last) + SGL_COURSE_MARGIN - across) * inverse_slope;
    course.first = vi_max(vi_select(x_major, box.x0, box.y0),
                          vf_truncate(vf_clamp(vf_min(enters, leaves), 0, SGL_MAX_IMAGE_SIZE)));
    course.last = vi_min(vi_select(x_major, box.x1, box.y1) - 1,
                         vf_truncate(vf_clamp(vf_max(enters, leaves), 0, SGL_MAX_IMAGE_SIZE)) + 1);
    course.low = across + (vi_to_float(course.first) - along) * course.slope;
    return course;
}

/* An edge function at pixel (0, 0), in whole-pixel steps and modulo 2^32. Near a line the function
 * is small, so there that is enough, however long the line is.
 *
 * Write the edge's point as 256 * (X, Y) + (128, 128) - (u, v), with X and Y whole pixels. At the
 * centre of pixel (i, j) the function is 256 * (a * (i - X) + b * (j - Y)) + a * u + b * v + bias.
 * Dividing by 256 and rounding down keeps its sign and gives a * i + b * j + c, where
 *
 *     c = floor((a * u + b * v + bias) / 256) - a * X - b * Y.
 *
 * a * u may not fit 32 bits, so a and b are split at bit 8: only their low bytes need the floor. */
SGL_INLINE vi sgl_edge_at_origin(const sgl_edge *edge)
{
    const int32_t fraction = SGL_SUBPIXELS - 1;
    vi u = SGL_HALF_PIXEL - (edge->x & fraction), v = SGL_HALF_PIXEL - (edge->y & fraction);
    vi low = vi_dot_halves(sgl_join_halves(edge->a & fraction, edge->b & fraction),
                           sgl_join_halves(u, v));
    return (edge->a >> SGL_SUBPIXEL_BITS) * u + (edge->b >> SGL_SUBPIXEL_BITS) * v +
           ((low + edge->bias) >> SGL_SUBPIXEL_BITS) - edge->a * (edge->x >> SGL_SUBPIXEL_BITS) -
           edge->b * (edge->y >> SGL_SUBPIXEL_BITS);
}
