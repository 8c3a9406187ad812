/* Clears a band, just before the drawing that follows finds it in the cache. */
#include "pixel/blank.h"
#include "pixel/kernel/stored.h"
#include "raster/kernel/write.h"

typedef struct fill_value {
    uint32_t word, mask;
    GLenum fitted_base; /* not 0: a colour that must be fitted to this base, pixel by pixel */
    bool dither;
} fill_value;

/* `values` repeats every four pixels, starting at x0. A large image is not in the cache, so the
 * next row is asked for meanwhile. */
SGL_INLINE void fill_row(uint32_t *row, ptrdiff_t stride, int x0, int x1, vi values, uint32_t mask)
{
    int x = x0;
    if (mask == UINT32_MAX) {
        for (; x + SGL_LANES <= x1; x += SGL_LANES) {
            __builtin_prefetch(sgl_offset_address(row + x, stride * (ptrdiff_t)sizeof *row), 1);
            vi_store(row + x, values);
        }
    } else {
        for (; x + SGL_LANES <= x1; x += SGL_LANES)
            vi_store(row + x, vi_merge_bits(vi_splat((int32_t)mask), values, vi_load(row + x)));
    }
    for (int lane = 0; x < x1; x++, lane++)
        row[x] = (row[x] & ~mask) | ((uint32_t)values[lane] & mask);
}

static void fill(const sgl_target *target, const sgl_image *image, int layer, sgl_rect area,
                 fill_value value)
{
    for (int y = area.y0; y < area.y1; y++) {
        vi values = vi_splat((int32_t)value.word);
        if (value.fitted_base)
            values = sgl_fit_to_buffer(
                         target, value.fitted_base, values,
                         sgl_dither_threshold(value.dither, vi_iota() + (area.x0 | y << 16))) |
                     (int32_t)sgl_opaque_bits(value.fitted_base);
        for (int sample = 0; sample < target->samples; sample++)
            fill_row(sgl_image_row(image, y, layer + sample), image->stride, area.x0, area.x1,
                     values, value.mask);
    }
}

static void clear_image(const sgl_target *target, const sgl_image *image, int layer, sgl_rect area,
                        fill_value value)
{
    if (!image || !value.mask)
        return;
    if (image->tiles && !value.fitted_base) {
        const sgl_tiles tiles = sgl_tiles_of(image);
        sgl_clear_tiles(&tiles, area, value.word, value.mask);
        return;
    }
    sgl_image_untile(image, area);
    const bool is_uniform = image->strips && !value.fitted_base && area.x0 == 0 &&
                            area.x1 == image->width &&
                            (value.mask & SGL_DEPTH_MAX) == SGL_DEPTH_MAX;
    for (sgl_rect strip = area; strip.y0 < area.y1; strip.y0 = strip.y1) {
        const int top = SGL_MIN(strip.y0 / SGL_STRIP_HEIGHT * SGL_STRIP_HEIGHT + SGL_STRIP_HEIGHT,
                                image->height);
        strip.y1 = SGL_MIN(top, area.y1);
        if (is_uniform && strip.y0 % SGL_STRIP_HEIGHT == 0 && strip.y1 == top) {
            fill(target, image, layer, sgl_image_clear_strip(image, strip, value.word, value.mask),
                 value);
        } else {
            fill(target, image, layer, strip, value);
            sgl_image_touch(image, strip);
        }
    }
}

/* For buffers that take floats or are not words. A first row is converted, and the rest copy it. */
static void clear_any_colors(const sgl_target *target, const sgl_color_buffer *buffer,
                             sgl_rect area, const sgl_clear *clear, uint32_t mask)
{
    const sgl_color_format format = sgl_buffer_format(buffer, clear->srgb);
    const sgl_vec4 color = clear->float_color;
    const vf4 colors = {vf_splat(color[0]), vf_splat(color[1]), vf_splat(color[2]),
                        vf_splat(color[3])};
    const void *whole_row = NULL;
    sgl_image_untile(buffer->image, area);
    for (int layer = buffer->layer; layer < buffer->layer + target->samples; layer++) {
        for (int y = area.y0; y < area.y1; y++) {
            void *row = sgl_image_at(buffer->image, area.x0, y, layer);
            if (whole_row) {
                memcpy(row, whole_row,
                       (size_t)(area.x1 - area.x0) * (size_t)sgl_pixel_size(format.storage));
                continue;
            }
            for (int x = area.x0; x < area.x1; x += SGL_LANES)
                sgl_store_row_colors(&format, sgl_image_at(buffer->image, x, y, layer),
                                     SGL_MIN(area.x1 - x, SGL_LANES), &colors,
                                     sgl_channels_of_mask(mask));
            whole_row = mask == UINT32_MAX ? row : NULL;
        }
    }
    sgl_image_touch(buffer->image, area);
}

void sgl_clear_band(const sgl_raster *raster, const sgl_clear *clear)
{
    const sgl_target *target = raster->target;
    sgl_rect area = clear->area;
    area.y0 = SGL_MAX(area.y0, raster->band->y0);
    area.y1 = SGL_MIN(area.y1, raster->band->y1);
    for (int i = 0; i < target->color_count; i++) {
        const sgl_color_buffer *buffer = &target->color[i];
        const sgl_color_format format = sgl_buffer_format(buffer, clear->srgb);
        const uint32_t mask = clear->color_masks[i];
        if (format.storage == SGL_WORD && !format.srgb)
            clear_image(target, buffer->image, buffer->layer, area,
                        (fill_value){clear->color | sgl_opaque_bits(buffer->base), mask,
                                     sgl_buffer_converts(target, buffer) ? buffer->base : 0,
                                     clear->dither});
        else if (mask)
            clear_any_colors(target, buffer, area, clear, mask);
    }
    if (target->depth == target->stencil && target->depth_layer == target->stencil_layer) {
        clear_image(
            target, target->depth, target->depth_layer, area,
            (fill_value){clear->depth | clear->stencil, clear->depth_mask | clear->stencil_mask});
    } else {
        clear_image(target, target->depth, target->depth_layer, area,
                    (fill_value){clear->depth, clear->depth_mask});
        clear_image(target, target->stencil, target->stencil_layer, area,
                    (fill_value){clear->stencil, clear->stencil_mask});
    }
}
