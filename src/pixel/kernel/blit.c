/* Copies a rectangle from one image to another, with scaling and flipping. */
#include "pixel/blit.h"

#include "pixel/blank.h"
#include "util/maths.h"

static double source_coordinate(const sgl_blit *blit, int axis, int at)
{
    const int64_t *to = blit->to_corners + axis, *from = blit->from_corners + axis;
    return (double)from[0] +
           (at + 0.5 - (double)to[0]) * (double)(from[2] - from[0]) / (double)(to[2] - to[0]);
}

static uint32_t filter_linear(const sgl_blit *blit, double u, double v, int layer)
{
    const sgl_rect edges = blit->readable;
    const int x = sgl_floor(u - 0.5), y = sgl_floor(v - 0.5);
    const float right = (float)(u - 0.5 - x), up = (float)(v - 0.5 - y);
    sgl_vec4 sum = {0};
    for (int j = 0; j < 2; j++) {
        const uint32_t *row =
            sgl_image_row(blit->from, SGL_CLAMP(y + j, edges.y0, edges.y1 - 1), layer);
        for (int i = 0; i < 2; i++)
            sum += sgl_unpack_color(row[SGL_CLAMP(x + i, edges.x0, edges.x1 - 1)]) *
                   ((i ? right : 1 - right) * (j ? up : 1 - up));
    }
    return sgl_pack_color(sum);
}

SGL_INLINE uint32_t blit_pixel(const sgl_blit *blit, uint32_t stored, uint32_t word)
{
    return (stored & ~blit->mask) | (((word & blit->keep) | blit->force) & blit->mask);
}

static void blit_row(const sgl_blit blit, int y, int sample)
{
    const int from_layer = blit.from_layer + (blit.by_sample ? sample : 0);
    const double v = source_coordinate(&blit, 1, y);
    const sgl_rect readable = blit.readable;
    if (!(v >= readable.y0 && v < readable.y1))
        return;
    const uint32_t *in = sgl_image_row(blit.from, (int)v, from_layer);
    uint32_t *out = sgl_image_row(blit.to, y, blit.to_layer + sample);
    if (!blit.linear &&
        blit.to_corners[2] - blit.to_corners[0] == blit.from_corners[2] - blit.from_corners[0]) {
        const int64_t shift = blit.from_corners[0] - blit.to_corners[0];
        const int64_t end = SGL_MIN(blit.area.x1, readable.x1 - shift);
        for (int64_t x = SGL_MAX(blit.area.x0, readable.x0 - shift); x < end; x++)
            out[x] = blit_pixel(&blit, out[x], in[x + shift]);
    } else {
        for (int x = blit.area.x0; x < blit.area.x1; x++) {
            const double u = source_coordinate(&blit, 0, x);
            if (u >= readable.x0 && u < readable.x1)
                out[x] =
                    blit_pixel(&blit, out[x],
                               blit.linear ? filter_linear(&blit, u, v, from_layer) : in[(int)u]);
        }
    }
    sgl_fit_to_base(blit.base, out + blit.area.x0, blit.area.x1 - blit.area.x0);
}

void sgl_run_blit(const sgl_blit *blit)
{
    if (sgl_rect_is_empty(blit->area))
        return;
    sgl_image_touch(blit->to, blit->area);
    for (int sample = 0; sample < blit->to_layer_count; sample++)
        for (int y = blit->area.y0; y < blit->area.y1; y++)
            blit_row(*blit, y, sample);
}
