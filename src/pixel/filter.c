/* Averages an image into a smaller one: the next mipmap level, or the resolve of its samples. */
#include "pixel/filter.h"

SGL_INLINE uint32_t average_of_four(uint32_t a, uint32_t b, uint32_t c, uint32_t d)
{
    const uint32_t even = 0x00FF00FFu, half = 0x00020002u;
    uint32_t low = (a & even) + (b & even) + (c & even) + (d & even) + half;
    uint32_t high = (a >> 8 & even) + (b >> 8 & even) + (c >> 8 & even) + (d >> 8 & even) + half;
    return (low >> 2 & even) | (high << 6 & ~even);
}

void sgl_resolve(sgl_image *to, const sgl_image *from, sgl_rect area)
{
    const ptrdiff_t next = from->layer_stride;
    for (int y = area.y0; y < area.y1; y++) {
        const uint32_t *restrict in = sgl_image_row(from, y, 0);
        uint32_t *restrict out = sgl_image_row(to, y, 0);
        for (int x = area.x0; x < area.x1; x++)
            out[x] = average_of_four(in[x], in[x + next], in[x + 2 * next], in[x + 3 * next]);
    }
}

sgl_image *sgl_resolved(sgl_image *image, sgl_rect area)
{
    if (image->layers == 1)
        return image;
    sgl_image *resolved = sgl_image_create(image->width, image->height, 1);
    if (resolved)
        sgl_resolve(resolved, image, sgl_rect_intersect(area, sgl_image_bounds(image)));
    sgl_image_unref(image);
    return resolved;
}

typedef struct texel_range {
    int first, end;
} texel_range;

/* The source texels under one texel of the smaller image. A border shrinks only along itself. */
static texel_range covered_texels(int at, int to_size, int from_size, int border)
{
    if (border && (at == 0 || at == to_size - 1))
        return at ? (texel_range){from_size - 1, from_size} : (texel_range){0, 1};
    const int inner = at - border, to_inner = to_size - 2 * border,
              from_inner = from_size - 2 * border;
    return (texel_range){border + inner * from_inner / to_inner,
                         border + ((inner + 1) * from_inner + to_inner - 1) / to_inner};
}

static uint32_t average_of_box(const sgl_image *from, const texel_range box[3], sgl_pixel_kind kind)
{
    uint32_t sums[4] = {0}, depth_sum = 0, count = 0, word = 0;
    for (int z = box[2].first; z < box[2].end; z++) {
        for (int y = box[1].first; y < box[1].end; y++) {
            for (int x = box[0].first; x < box[0].end; x++, count++) {
                word = sgl_image_row(from, y, z)[x];
                depth_sum += word & SGL_DEPTH_MAX;
                for (int i = 0; i < 4; i++)
                    sums[i] += word >> 8 * i & 255;
            }
        }
    }
    count = SGL_MAX(count, 1);
    if (kind != SGL_PIXEL_COLOR)
        return (word & ~SGL_DEPTH_MAX) | (depth_sum + count / 2) / count;
    word = 0;
    for (int i = 0; i < 4; i++)
        word |= (sums[i] + count / 2) / count << 8 * i;
    return word;
}

static void halve_row(uint32_t *restrict out, const uint32_t *low, const uint32_t *high,
                      ptrdiff_t count)
{
    for (ptrdiff_t x = 0; x < count; x++)
        out[x] = average_of_four(low[2 * x], low[2 * x + 1], high[2 * x], high[2 * x + 1]);
}

void sgl_shrink(sgl_image *to, const sgl_image *from, const int borders[3], sgl_pixel_kind kind)
{
    const bool halves = kind == SGL_PIXEL_COLOR && !borders[0] && from->layers == 1 &&
                        from->width == 2 * to->width && from->height == 2 * to->height;
    for (int z = 0; z < to->layers; z++) {
        for (int y = 0; y < to->height; y++) {
            uint32_t *out = sgl_image_row(to, y, z);
            if (halves) {
                halve_row(out, sgl_image_row(from, 2 * y, 0), sgl_image_row(from, 2 * y + 1, 0),
                          to->width);
                continue;
            }
            texel_range box[3] = {{0},
                                  covered_texels(y, to->height, from->height, borders[1]),
                                  covered_texels(z, to->layers, from->layers, borders[2])};
            for (int x = 0; x < to->width; x++) {
                box[0] = covered_texels(x, to->width, from->width, borders[0]);
                out[x] = average_of_box(from, box, kind);
            }
        }
    }
}
