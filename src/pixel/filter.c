/* Averages an image into a smaller one: the next mipmap level, or the resolve of its samples. */
#include "pixel/filter.h"

#include <string.h>

#include "pixel/blit.h"
#include "pixel/tiles.h"
#include "util/kernel.h"

SGL_DECLARE_KERNELS(sgl_blit_kernel, sgl_blit_area);
SGL_DECLARE_KERNELS(sgl_shrink_kernel, sgl_shrink_floats);
SGL_DECLARE_KERNELS(sgl_resolve_kernel, sgl_resolve_floats);

static bool needs_floats(const sgl_color_format *format)
{
    return format->srgb || sgl_storage_is_deep(format->storage);
}

/* (a + b + c + d + 2) / 4 in each byte. Every other byte has the 10 bits that its sum needs. */
SGL_INLINE uint32_t average_of_four(uint32_t a, uint32_t b, uint32_t c, uint32_t d)
{
    const uint32_t even = 0x00FF00FFu, half = 0x00020002u;
    uint32_t low = (a & even) + (b & even) + (c & even) + (d & even) + half;
    uint32_t high = (a >> 8 & even) + (b >> 8 & even) + (c >> 8 & even) + (d >> 8 & even) + half;
    return (low >> 2 & even) | (high << 6 & ~even);
}

/* As a blit, which is vectorised and reads tiles. */
static void resolve_words(sgl_image *to, const sgl_image *from, int first_layer, sgl_rect area)
{
    const sgl_color_format format = {SGL_WORD, GL_RGBA};
    const sgl_blit blit = {{to, format, 0, 1, {0, 0, 1, 1}},
                           {(sgl_image *)from, format, first_layer, 4, {0, 0, 1, 1}},
                           .readable = area,
                           .averages = true,
                           .mask = UINT32_MAX};
    SGL_CHOOSE_KERNEL(sgl_blit_area)(&blit, area);
}

static void resolve_bytes(uint8_t *restrict out, const uint8_t *in, ptrdiff_t next, int count)
{
    for (int x = 0; x < count; x++)
        out[x] = (uint8_t)((in[x] + in[x + next] + in[x + 2 * next] + in[x + 3 * next] + 2) / 4);
}

void sgl_resolve_slice(sgl_image *to, const sgl_image *from, int first_layer,
                       const sgl_color_format *format, sgl_rect area)
{
    SGL_ASSERT(to->storage == from->storage && from->storage == format->storage);
    if (needs_floats(format)) {
        sgl_image_untile(from, area);
        SGL_CHOOSE_KERNEL(sgl_resolve_floats)(to, from, first_layer, format, area);
        return;
    }
    if (from->storage == SGL_WORD) {
        resolve_words(to, from, first_layer, area);
        return;
    }
    const int size = sgl_pixel_size(from->storage), width = area.x1 - area.x0;
    for (int y = area.y0; width > 0 && y < area.y1; y++)
        resolve_bytes(sgl_image_at(to, area.x0, y, 0), sgl_image_at(from, area.x0, y, first_layer),
                      from->layer_stride * size, width * size);
}

void sgl_resolve(sgl_image *to, const sgl_image *from, sgl_rect area)
{
    sgl_resolve_slice(to, from, 0, &(sgl_color_format){from->storage, GL_RGBA}, area);
}

sgl_image *sgl_resolved(sgl_image *image, sgl_rect area)
{
    if (image->layers == 1)
        return image;
    sgl_image *resolved = sgl_image_create_as(image->storage, image->width, image->height, 1);
    if (resolved)
        sgl_resolve(resolved, image, sgl_rect_intersect(area, sgl_image_bounds(image)));
    sgl_image_unref(image);
    return resolved;
}

/* At most 27 texels, so a sum of depths fits a word. */
static uint32_t average_of_box(const sgl_image *from, const sgl_texel_range box[3], bool is_depth)
{
    uint32_t sums[4] = {0}, depth_sum = 0, count = 0, word = 0;
    for (int z = box[2].first; z < box[2].end; z++) {
        for (int y = box[1].first; y < box[1].end; y++) {
            for (int x = box[0].first; x < box[0].end; x++, count++) {
                /* The bytes past a narrow texel are averaged too, and then dropped. */
                memcpy(&word, sgl_image_at(from, x, y, z), sizeof word);
                depth_sum += word & SGL_DEPTH_MAX;
                for (int i = 0; i < 4; i++)
                    sums[i] += word >> 8 * i & 255;
            }
        }
    }
    count = SGL_MAX(count, 1);
    if (is_depth)
        return (word & ~SGL_DEPTH_MAX) | (depth_sum + count / 2) / count;
    word = 0;
    for (int i = 0; i < 4; i++)
        word |= (sums[i] + count / 2) / count << 8 * i;
    return word;
}

static void halve_words(uint32_t *restrict out, const uint32_t *low, const uint32_t *high,
                        ptrdiff_t count)
{
    for (ptrdiff_t x = 0; x < count; x++)
        out[x] = average_of_four(low[2 * x], low[2 * x + 1], high[2 * x], high[2 * x + 1]);
}

SGL_INLINE void halve_bytes(uint8_t *restrict out, const uint8_t *low, const uint8_t *high,
                            ptrdiff_t count, int size)
{
    for (ptrdiff_t x = 0; x < count; x++, out += size, low += 2L * size, high += 2L * size)
        for (int i = 0; i < size; i++)
            out[i] = (uint8_t)((low[i] + low[i + size] + high[i] + high[i + size] + 2) / 4);
}

static void halve_row(sgl_image *to, const sgl_image *from, int y)
{
    void *out = sgl_image_at(to, 0, y, 0);
    const void *low = sgl_image_at(from, 0, 2 * y, 0), *high = sgl_image_at(from, 0, 2 * y + 1, 0);
    if (to->storage == SGL_WORD)
        halve_words(out, low, high, to->width);
    else if (to->storage == SGL_R8)
        halve_bytes(out, low, high, to->width, 1);
    else
        halve_bytes(out, low, high, to->width, 2);
}

void sgl_shrink(sgl_image *to, const sgl_image *from, const int borders[3],
                const sgl_color_format *format)
{
    const bool is_depth = sgl_kind_of_base(format->base) != SGL_PIXEL_COLOR;
    if (needs_floats(format)) {
        static const sgl_color_format depths = {SGL_R32F, GL_RED};
        SGL_CHOOSE_KERNEL(sgl_shrink_floats)(to, from, borders, is_depth ? &depths : format);
        return;
    }
    const bool halves = !is_depth && !borders[0] && from->layers == 1 &&
                        from->width == 2 * to->width && from->height == 2 * to->height;
    for (int z = 0; z < to->layers; z++) {
        for (int y = 0; y < to->height; y++) {
            if (halves) {
                halve_row(to, from, y);
                continue;
            }
            sgl_texel_range box[3] = {{0},
                                      sgl_covered_texels(y, to->height, from->height, borders[1]),
                                      sgl_covered_texels(z, to->layers, from->layers, borders[2])};
            for (int x = 0; x < to->width; x++) {
                box[0] = sgl_covered_texels(x, to->width, from->width, borders[0]);
                memcpy(sgl_image_at(to, x, y, z), &(uint32_t){average_of_box(from, box, is_depth)},
                       (size_t)sgl_pixel_size(to->storage));
            }
        }
    }
}
