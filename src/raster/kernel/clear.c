/* Clears a band, just before the drawing that follows finds it in the cache. */
#include "pixel/blank.h"
#include "raster/kernel/blend.h"
#include "raster/kernel/raster.h"

typedef struct fill_value {
    uint32_t word, mask;
    bool converts, dither; /* a colour that must be fitted to the target, pixel by pixel */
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
        if (value.converts)
            values = sgl_fit_to_target(
                         target, values,
                         sgl_dither_threshold(value.dither, vi_iota() + (area.x0 | y << 16))) |
                     (int32_t)sgl_opaque_bits(target->color_base);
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
    const bool is_uniform = image->strips && !value.converts && area.x0 == 0 &&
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

void sgl_clear_band(const sgl_raster *raster, const sgl_clear *clear)
{
    const sgl_target *target = raster->target;
    sgl_rect area = clear->area;
    area.y0 = SGL_MAX(area.y0, raster->band->y0);
    area.y1 = SGL_MIN(area.y1, raster->band->y1);
    const fill_value color = {clear->color | sgl_opaque_bits(target->color_base), clear->color_mask,
                              sgl_target_converts(target), clear->dither};
    for (int i = 0; i < SGL_MAX_COLOR_TARGETS; i++)
        clear_image(target, target->color[i], target->color_layer, area, color);
    /* A drawable without stencil has no top byte to keep. */
    const bool is_all_depth = target->depth && target->depth->strips && !target->stencil;
    const uint32_t depth_mask = !clear->depth ? 0 : is_all_depth ? UINT32_MAX : SGL_DEPTH_MAX;
    if (target->depth == target->stencil) {
        clear_image(target, target->depth, 0, area,
                    (fill_value){clear->depth_stencil, depth_mask | clear->stencil_mask});
    } else {
        clear_image(target, target->depth, 0, area, (fill_value){clear->depth_stencil, depth_mask});
        clear_image(target, target->stencil, 0, area,
                    (fill_value){clear->depth_stencil, clear->stencil_mask});
    }
}
