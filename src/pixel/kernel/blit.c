/* Copies a rectangle from one image to another, with scaling and flipping. */
#include "pixel/blit.h"

#include "pixel/blank.h"
#include "util/kernel.h"
#include "util/maths.h"

#define CHUNK 256 /* columns */

static double source_coordinate(const sgl_blit *blit, int axis, int at)
{
    const int64_t *to = blit->to_corners + axis, *from = blit->from_corners + axis;
    return (double)from[0] +
           (at + 0.5 - (double)to[0]) * (double)(from[2] - from[0]) / (double)(to[2] - to[0]);
}

/* The two source pixels that a linear filter blends along an axis, and the second one's weight. */
typedef struct taps {
    int32_t first, second;
    float weight;
} taps;

static taps find_taps(double at, int low, int end)
{
    const int first = sgl_floor(at - 0.5);
    return (taps){SGL_CLAMP(first, low, end - 1), SGL_CLAMP(first + 1, low, end - 1),
                  (float)(at - 0.5 - first)};
}

/* Neighbouring columns of the destination whose source is readable, and what each of them reads. */
typedef struct columns {
    int x0, count;
    int32_t nearest[CHUNK], first[CHUNK], second[CHUNK];
    float weight[CHUNK];
} columns;

/* The readable columns lie side by side, as the mapping is linear. */
static void find_columns(const sgl_blit *blit, int x0, int x1, columns *out)
{
    out->count = 0;
    for (int x = x0; x < x1; x++) {
        const double u = source_coordinate(blit, 0, x);
        if (!(u >= blit->readable.x0 && u < blit->readable.x1))
            continue;
        const taps across = find_taps(u, blit->readable.x0, blit->readable.x1);
        const int i = out->count++;
        out->x0 = x - i;
        out->nearest[i] = (int32_t)u;
        out->first[i] = across.first;
        out->second[i] = across.second;
        out->weight[i] = across.weight;
    }
}

static void gather(uint32_t *restrict out, const uint32_t *row, const int32_t *at, int count)
{
    for (int i = 0; i < count; i++)
        out[i] = row[at[i]];
}

static void filter_linear(uint32_t *restrict out, const sgl_blit *blit, const columns *across,
                          double v, int layer)
{
    const taps up = find_taps(v, blit->readable.y0, blit->readable.y1);
    uint32_t corners[4][CHUNK];
    for (int i = 0; i < 4; i++)
        gather(corners[i], sgl_image_row(blit->from, i / 2 ? up.second : up.first, layer),
               i % 2 ? across->second : across->first, across->count);
    for (int x = 0; x < across->count; x++) {
        const float right = across->weight[x];
        uint32_t word = 0;
        SGL_UNROLL
        for (int shift = 0; shift < 32; shift += 8) {
            float sum = 0;
            SGL_UNROLL
            for (int i = 0; i < 4; i++)
                sum += (float)(int32_t)(corners[i][x] >> shift & 255) / 255.0f *
                       ((i % 2 ? right : 1 - right) * (i / 2 ? up.weight : 1 - up.weight));
            word |= sgl_color_byte(sum) << shift;
        }
        out[x] = word;
    }
}

static bool keeps_size(const sgl_blit *blit, int axis)
{
    return blit->to_corners[axis + 2] - blit->to_corners[axis] ==
           blit->from_corners[axis + 2] - blit->from_corners[axis];
}

static void blit_row(const sgl_blit *blit, const columns *across, int y, int sample)
{
    const int layer = blit->from_layer + (blit->by_sample ? sample : 0), count = across->count;
    const double v = source_coordinate(blit, 1, y);
    if (!(v >= blit->readable.y0 && v < blit->readable.y1))
        return;
    const uint32_t *in = sgl_image_row(blit->from, (int)v, layer);
    uint32_t words[CHUNK];
    if (blit->linear && !(keeps_size(blit, 0) && keeps_size(blit, 1)))
        filter_linear(words, blit, across, v, layer);
    else if (keeps_size(blit, 0))
        memcpy(words, in + across->nearest[0], (size_t)count * sizeof *words);
    else
        gather(words, in, across->nearest, count);

    const uint32_t mask = blit->mask, keep = blit->keep, force = blit->force;
    uint32_t *out = sgl_image_row(blit->to, y, blit->to_layer + sample) + across->x0;
    for (int x = 0; x < count; x++)
        out[x] = (out[x] & ~mask) | (((words[x] & keep) | force) & mask);
    sgl_fit_to_base(blit->base, out, count);
}

sgl_blit_kernel SGL_KERNEL(sgl_run_blit);

void SGL_KERNEL(sgl_run_blit)(const sgl_blit *blit)
{
    const sgl_rect area = blit->area;
    if (sgl_rect_is_empty(area))
        return;
    sgl_image_touch(blit->to, area);
    for (int x = area.x0; x < area.x1; x += CHUNK) {
        columns across;
        find_columns(blit, x, SGL_MIN(x + CHUNK, area.x1), &across);
        for (int sample = 0; across.count && sample < blit->to_layer_count; sample++)
            for (int y = area.y0; y < area.y1; y++)
                blit_row(blit, &across, y, sample);
    }
}
