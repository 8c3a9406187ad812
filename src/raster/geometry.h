/* Exact rules on sub-pixel coordinates, which binning and rasterization must agree on. */
#pragma once

#include "raster/state.h"
#include "util/vec.h"

typedef struct sgl_position {
    vi x, y;
    vf z, inverse_w;
} sgl_position;

SGL_INLINE sgl_position sgl_load_positions(const char *vertices, const uint32_t *offsets)
{
    vf4 slot = vf4_gather(vertices, offsets, 1);
    return (sgl_position){(vi)slot.x, (vi)slot.y, slot.z, slot.w};
}

/* Twice the signed area, with the exact sign: where the floats cancel, the low 32 bits of the
 * integer products are the whole answer. Differences are below 2^24, so the floats are off by less
 * than 2^26, and a rough area below 2^30 is one that fits 32 bits. */
SGL_INLINE vf sgl_doubled_area(vi dx1, vi dy1, vi dx2, vi dy2)
{
    vf rough = vi_to_float(dx1) * vi_to_float(dy2) - vi_to_float(dx2) * vi_to_float(dy1);
    return vf_select(vf_lt(vf_abs(rough), vf_splat(0x1p30f)), vi_to_float(dx1 * dy2 - dx2 * dy1),
                     rough);
}

typedef struct sgl_box {
    vi x0, y0, x1, y1;
} sgl_box;

/* The pixels whose centres lie within `margin` of a range of sub-pixels, low ends included. The
 * first centre at or after x is that of pixel ceil((x - 128) / 256) = (x + 127) >> 8. */
SGL_INLINE sgl_box sgl_pixels_in(sgl_box range, int32_t margin)
{
    const int32_t low = SGL_HALF_PIXEL - 1 - margin, high = SGL_HALF_PIXEL - 1 + margin;
    return (sgl_box){(range.x0 + low) >> SGL_SUBPIXEL_BITS, (range.y0 + low) >> SGL_SUBPIXEL_BITS,
                     (range.x1 + high) >> SGL_SUBPIXEL_BITS,
                     (range.y1 + high) >> SGL_SUBPIXEL_BITS};
}

SGL_INLINE sgl_box sgl_range_of(sgl_position a, sgl_position b, sgl_position c)
{
    return (sgl_box){vi_min(vi_min(a.x, b.x), c.x), vi_min(vi_min(a.y, b.y), c.y),
                     vi_max(vi_max(a.x, b.x), c.x), vi_max(vi_max(a.y, b.y), c.y)};
}

SGL_INLINE sgl_box sgl_box_within(sgl_box box, sgl_rect bounds)
{
    return (sgl_box){vi_max(box.x0, vi_splat(bounds.x0)), vi_max(box.y0, vi_splat(bounds.y0)),
                     vi_min(box.x1, vi_splat(bounds.x1)), vi_min(box.y1, vi_splat(bounds.y1))};
}

SGL_INLINE unsigned sgl_box_is_occupied(sgl_box box)
{
    return vmask_bits(vi_lt(box.x0, box.x1) & vi_lt(box.y0, box.y1));
}

SGL_INLINE sgl_box sgl_triangle_box(const sgl_shape_state *shape, sgl_position a, sgl_position b,
                                    sgl_position c)
{
    return sgl_pixels_in(sgl_range_of(a, b, c), shape->multisample ? SGL_SAMPLE_REACH : 0);
}

/* The pixels that smooth polygons touch, each given by the offsets of its first and last vertex.
 * Lanes of `clockwise` become -1 or 0. */
SGL_INLINE sgl_box sgl_polygon_boxes(const char *vertices, uint32_t vertex_size,
                                     const uint32_t *first, const uint32_t *last, unsigned live,
                                     vi *clockwise)
{
    sgl_box range = {0};
    *clockwise = (vi){0};
    SGL_FOR_EACH_BIT (lane, live) {
        const int32_t *previous = (const int32_t *)(vertices + last[lane]);
        sgl_rect all = {previous[0], previous[1], previous[0], previous[1]};
        int64_t area = 0;
        for (uint32_t offset = first[lane]; offset <= last[lane]; offset += vertex_size) {
            const int32_t *at = (const int32_t *)(vertices + offset);
            all = (sgl_rect){SGL_MIN(all.x0, at[0]), SGL_MIN(all.y0, at[1]), SGL_MAX(all.x1, at[0]),
                             SGL_MAX(all.y1, at[1])};
            area += (int64_t)previous[0] * at[1] - (int64_t)at[0] * previous[1];
            previous = at;
        }
        range.x0[lane] = all.x0, range.y0[lane] = all.y0;
        range.x1[lane] = all.x1, range.y1[lane] = all.y1;
        (*clockwise)[lane] = -(area < 0);
    }
    return sgl_pixels_in(range, SGL_HALF_PIXEL);
}

SGL_INLINE vf sgl_point_sizes(const sgl_raster_state *state, const char *vertices,
                              const uint32_t *offsets)
{
    if (!state->layout.point_size)
        return vf_splat(state->shape.point_size);
    return vf4_gather(vertices + state->layout.point_size, offsets, 1).x;
}

/* Section 3.3.1. A sprite is the square of its exact size (ARB_point_sprite). */
SGL_INLINE sgl_box sgl_point_box(const sgl_shape_state *shape, sgl_position at, vf size)
{
    bool soft = shape->point_smooth || shape->multisample;
    if (soft || shape->point_sprite) {
        vi radius = vf_round(size * (float)SGL_HALF_PIXEL);
        sgl_box range = {at.x - radius, at.y - radius, at.x + radius, at.y + radius};
        return sgl_pixels_in(range, soft ? SGL_HALF_PIXEL : 0);
    }
    vi width = vi_max(vf_truncate(size + 0.5f), vi_splat(1));
    vi back = (width - 1) * SGL_HALF_PIXEL;
    vi x0 = (at.x - back) >> SGL_SUBPIXEL_BITS, y0 = (at.y - back) >> SGL_SUBPIXEL_BITS;
    return (sgl_box){x0, y0, x0 + width, y0 + width};
}

/* The diamond-exit rule of section 3.4.1, in closed form.
 *
 * An x-major line passes through exactly one diamond in each column. A segment produces those that
 * it has left at its end but not at its start. So this returns, for a point on the line, the first
 * column (or row, if y-major) whose diamond is yet to be left. The point is moved by (-e, -e^2): a
 * pixel boundary counts to the pixel before, and the diamond keeps its right-hand edges, which is
 * why a point right of the centre has 1 taken off its distance |dx| + |dy|. */
SGL_INLINE vi sgl_next_diamond(vi x, vi y, vmask x_major, vmask backward)
{
    vi from_centre_x = ((x - 1) & (SGL_SUBPIXELS - 1)) - (SGL_HALF_PIXEL - 1);
    vi from_centre_y = ((y - 1) & (SGL_SUBPIXELS - 1)) - (SGL_HALF_PIXEL - 1);
    vi distance = vi_abs(from_centre_x) + vi_abs(from_centre_y) + (-from_centre_x >> 31);
    vmask outside = vi_lt(vi_splat(SGL_HALF_PIXEL - 1), distance);
    vmask past_centre = vi_lt((vi){0}, vi_select(x_major, from_centre_x, from_centre_y)) ^ backward;
    vi step = vi_select(backward, vi_splat(-1), vi_splat(1));
    return ((vi_select(x_major, x, y) - 1) >> SGL_SUBPIXEL_BITS) +
           vi_keep(outside & past_centre, step);
}

typedef struct sgl_line_walk {
    vmask x_major, backward;
    vi first, count; /* columns or rows along the major axis */
    sgl_box box;
} sgl_line_walk;

/* A wide line is the thin one moved down or left by (width - 1) / 2 and replicated (3.4.2). */
SGL_INLINE sgl_line_walk sgl_walk_line(sgl_position a, sgl_position b, int width)
{
    sgl_line_walk walk;
    vi dx = b.x - a.x, dy = b.y - a.y, shift = vi_splat((width - 1) * SGL_HALF_PIXEL);
    vmask x_major = walk.x_major = vmask_not(vi_lt(vi_abs(dx), vi_abs(dy)));
    walk.backward = vi_lt(vi_select(x_major, dx, dy), (vi){0});
    vi shift_y = vi_keep(x_major, shift), shift_x = shift - shift_y;
    walk.first = sgl_next_diamond(a.x - shift_x, a.y - shift_y, x_major, walk.backward);
    vi end = sgl_next_diamond(b.x - shift_x, b.y - shift_y, x_major, walk.backward);
    walk.count = vi_select(walk.backward, walk.first - end, end - walk.first);

    vi along0 = vi_select(walk.backward, end + 1, walk.first), along1 = along0 + walk.count;
    vi minor_a = vi_select(x_major, a.y, a.x) - shift,
       minor_b = vi_select(x_major, b.y, b.x) - shift;
    vi across0 = (vi_min(minor_a, minor_b) - 1) >> SGL_SUBPIXEL_BITS;
    vi across1 = (vi_max(minor_a, minor_b) >> SGL_SUBPIXEL_BITS) + width;
    walk.box = (sgl_box){vi_select(x_major, along0, across0), vi_select(x_major, across0, along0),
                         vi_select(x_major, along1, across1), vi_select(x_major, across1, along1)};
    return walk;
}

/* In sub-pixels. */
SGL_INLINE vf sgl_line_length(sgl_position a, sgl_position b)
{
    vf dx = vi_to_float(b.x - a.x), dy = vi_to_float(b.y - a.y);
    return vf_sqrt(dx * dx + dy * dy);
}

SGL_INLINE sgl_box sgl_soft_line_box(const sgl_shape_state *shape, sgl_position a, sgl_position b)
{
    return sgl_pixels_in(sgl_range_of(a, b, b),
                         (int32_t)(shape->line_width * SGL_HALF_PIXEL) + SGL_HALF_PIXEL + 1);
}
