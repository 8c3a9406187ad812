/* Copies a rectangle from one image to another, with scaling, flipping and resolving. */
#include "pixel/blit.h"

#include "pixel/blank.h"
#include "pixel/kernel/color.h"
#include "pixel/kernel/stored.h"
#include "pixel/kernel/tiles.h"

#define CHUNK 512 /* columns */

static double source_coordinate(const sgl_blit *blit, int axis, int at)
{
    const int64_t *to = blit->to.corners + axis, *from = blit->from.corners + axis;
    return (double)from[0] +
           (at + 0.5 - (double)to[0]) * (double)(from[2] - from[0]) / (double)(to[2] - to[0]);
}

static bool keeps_size(const sgl_blit *blit, int axis)
{
    return blit->to.corners[axis + 2] - blit->to.corners[axis] ==
           blit->from.corners[axis + 2] - blit->from.corners[axis];
}

static bool filters(const sgl_blit *blit)
{
    return blit->linear && blit->from.samples == 1 && !(keeps_size(blit, 0) && keeps_size(blit, 1));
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
    if (keeps_size(blit, 0) && !filters(blit)) {
        const int64_t shift = blit->from.corners[0] - blit->to.corners[0];
        const int64_t first = SGL_MAX(x0, blit->readable.x0 - shift),
                      end = SGL_MIN(x1, blit->readable.x1 - shift);
        out->count = (int)SGL_MAX(end - first, 0);
        out->x0 = (int)SGL_MIN(first, x1);
        for (int i = 0; i < out->count; i++)
            out->nearest[i] = (int32_t)(first + shift) + i;
        return;
    }
    out->count = 0;
    memset(out->weight, 0, sizeof out->weight); /* it is read in whole vectors */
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
        gather(corners[i], sgl_image_row(blit->from.image, i / 2 ? up.second : up.first, layer),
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

/* A multisampled source is never scaled, so its columns are neighbours, forward or backward. */
static void resolve_words(uint32_t *out, const sgl_blit *blit, const uint32_t *row,
                          const columns *across)
{
    const ptrdiff_t next = blit->from.image->layer_stride;
    const int count = across->count, whole = keeps_size(blit, 0) ? count & -SGL_LANES : 0;
    SGL_ASSERT(blit->from.samples == 4);
    int x = 0;
    for (; x < whole; x += SGL_LANES)
        vi_store(out + x, sgl_average_samples(row + across->nearest[0] + x, next));
    for (; x < count; x += SGL_LANES) {
        uint32_t samples[4][SGL_LANES] = {0};
        for (int sample = 0; sample < 4; sample++)
            gather(samples[sample], row + sample * next, across->nearest + x,
                   SGL_MIN(count - x, SGL_LANES));
        vi_store(out + x, sgl_average_samples(samples[0], SGL_LANES));
    }
}

/* A row of the source's tiles, as pixels of one sample, for the columns in hand. */
typedef struct tile_rows {
    int y0; /* negative until some are read */
    uint32_t words[SGL_BLOCK_HEIGHT][CHUNK + 2 * SGL_BLOCK_WIDTH];
} tile_rows;

/* Returns where column 0 of row `y` would be. */
static const uint32_t *read_tiled_row(const sgl_blit *blit, const columns *across, int y,
                                      tile_rows *rows)
{
    const int first = across->nearest[0], last = across->nearest[across->count - 1];
    const int x0 = SGL_MIN(first, last) & -SGL_BLOCK_WIDTH, y0 = y & -SGL_BLOCK_HEIGHT;
    if (rows->y0 != y0) {
        const sgl_tiles tiles = sgl_tiles_of(blit->from.image);
        SGL_ASSERT(SGL_MAX(first, last) - SGL_MIN(first, last) < CHUNK);
        sgl_read_tiles(
            &tiles, (uint32_t)(x0 | y0 << 16), (SGL_MAX(first, last) - x0) / SGL_BLOCK_WIDTH + 1,
            blit->averages ? SGL_AVERAGE_SAMPLE : 0, rows->words[0], SGL_COUNT(rows->words[0]));
        rows->y0 = y0;
    }
    return (const uint32_t *)sgl_offset_address(rows->words[y - y0],
                                                -(intptr_t)sizeof(uint32_t) * x0);
}

static void blit_words(const sgl_blit *blit, const columns *across, double v, int layer,
                       uint32_t *out, tile_rows *tiled)
{
    const int count = across->count;
    const uint32_t *in = tiled ? read_tiled_row(blit, across, (int)v, tiled)
                               : sgl_image_row(blit->from.image, (int)v, layer);
    uint32_t room[CHUNK + SGL_LANES];
    const uint32_t *words = room;
    if (blit->averages && !tiled)
        resolve_words(room, blit, in, across);
    else if (filters(blit))
        filter_linear(room, blit, across, v, layer);
    else if (!keeps_size(blit, 0))
        gather(room, in, across->nearest, count);
    else if (blit->to.image == blit->from.image) /* the two rows may overlap */
        memcpy(room, in + across->nearest[0], (size_t)count * sizeof *room);
    else
        words = in + across->nearest[0];

    const uint32_t mask = blit->mask;
    if (mask == UINT32_MAX) {
        const bool opaque = blit->from.format.base == GL_RGB || blit->to.format.base == GL_RGB;
        const uint32_t force = opaque ? SGL_WORD_ALPHA : 0;
        int x = 0;
        for (; x + SGL_LANES <= count; x += SGL_LANES)
            vi_store(out + x, vi_load(words + x) | (int32_t)force);
        for (; x < count; x++)
            out[x] = words[x] | force;
    } else {
        for (int x = 0; x < count; x++)
            out[x] = (out[x] & ~mask) | (words[x] & mask);
    }
}

/* Adds `weight` times the colours of up to a vector of the source's pixels. Luminance and intensity
 * are read as red alone (section 4.3.2). */
static void add_colors(vf4 *sum, vf weight, const sgl_blit *blit, const int32_t *at, int count,
                       int y, int layer)
{
    const sgl_color_format *format = &blit->from.format;
    const size_t size = (size_t)sgl_pixel_size(format->storage);
    const char *row = sgl_image_at(blit->from.image, 0, y, layer);
    _Alignas(vi) char pixels[SGL_LANES * SGL_MAX_PIXEL_SIZE];
    const bool are_neighbours = keeps_size(blit, 0) && !filters(blit);
    for (int i = 0; !are_neighbours && i < count; i++)
        memcpy(pixels + (size_t)i * size, row + (size_t)at[i] * size, size);
    vf4 colors;
    sgl_load_row_colors(format, are_neighbours ? row + (size_t)at[0] * size : pixels, count,
                        &colors);
    if (sgl_swizzle_of_base(format->base)->of[1] == 0) /* green is a copy of red */
        colors = (vf4){colors.x, .w = format->base == GL_INTENSITY ? vf_splat(1) : colors.w};
    /* An infinite colour that has no weight must not show. */
    const vmask counts = vf_lt((vf){0}, weight);
    for (int c = 0; c < 4; c++)
        (&sum->x)[c] += vf_keep(counts, (&colors.x)[c] * weight);
}

static void blit_colors(const sgl_blit *blit, const columns *across, double v, int layer, char *out)
{
    const taps up = find_taps(v, blit->readable.y0, blit->readable.y1);
    const int samples = blit->averages ? blit->from.samples : 1;
    for (int x = 0; x < across->count; x += SGL_LANES) {
        const int count = SGL_MIN(across->count - x, SGL_LANES);
        const vf minus_zero = vf_splat(-0.0f); /* adding to it changes no value */
        vf4 sum = {minus_zero, minus_zero, minus_zero, minus_zero};
        if (filters(blit)) {
            const vf right = vf_load(across->weight + x);
            for (int i = 0; i < 4; i++)
                add_colors(&sum,
                           (i % 2 ? right : 1.0f - right) * (i / 2 ? up.weight : 1 - up.weight),
                           blit, (i % 2 ? across->second : across->first) + x, count,
                           i / 2 ? up.second : up.first, layer);
        } else {
            for (int sample = 0; sample < samples; sample++)
                add_colors(&sum, vf_splat(1.0f / (float)samples), blit, across->nearest + x, count,
                           (int)v, layer + sample);
        }
        sgl_store_row_colors(&blit->to.format,
                             out + (ptrdiff_t)x * sgl_pixel_size(blit->to.format.storage), count,
                             &sum, SGL_ALL_CHANNELS);
    }
}

sgl_blit_kernel SGL_KERNEL(sgl_blit_area);

void SGL_KERNEL(sgl_blit_area)(const sgl_blit *blit, sgl_rect area)
{
    const bool as_words = sgl_blits_words(blit);
    const bool by_sample = blit->from.samples == blit->to.samples;
    sgl_image_untile(blit->to.image, area);
    sgl_image_touch(blit->to.image, area);
    for (int x = area.x0; x < area.x1; x += CHUNK) {
        columns across;
        tile_rows tiled;
        tiled.y0 = -1;
        find_columns(blit, x, SGL_MIN(x + CHUNK, area.x1), &across);
        for (int sample = 0; across.count && sample < blit->to.samples; sample++) {
            const int layer = blit->from.layer + (by_sample ? sample : 0);
            for (int y = area.y0; y < area.y1; y++) {
                const double v = source_coordinate(blit, 1, y);
                if (!(v >= blit->readable.y0 && v < blit->readable.y1))
                    continue;
                void *out = sgl_image_at(blit->to.image, across.x0, y, blit->to.layer + sample);
                if (as_words)
                    blit_words(blit, &across, v, layer, out,
                               sgl_blit_reads_tiles(blit) ? &tiled : NULL);
                else
                    blit_colors(blit, &across, v, layer, out);
            }
        }
    }
}
