/* Clears a band, just before the drawing that follows finds it in the cache. */
#include "raster/kernel/blend.h"
#include "raster/kernel/raster.h"

/* `values` repeats every four pixels, starting at x0. */
SGL_INLINE void fill_row(uint32_t *row, int x0, int x1, vi values, uint32_t mask)
{
    int x = x0;
    if (mask == UINT32_MAX) {
        for (; x + SGL_LANES <= x1; x += SGL_LANES)
            vi_store(row + x, values);
    } else {
        for (; x + SGL_LANES <= x1; x += SGL_LANES)
            vi_store(row + x, vi_merge_bits(vi_splat((int32_t)mask), values, vi_load(row + x)));
    }
    for (int lane = 0; x < x1; x++, lane++)
        row[x] = (row[x] & ~mask) | ((uint32_t)values[lane] & mask);
}

static void fill(const sgl_raster *raster, sgl_surface surface, sgl_rect area, uint32_t value,
                 uint32_t mask, const sgl_clear *as_color)
{
    const sgl_target *target = raster->target;
    const bool converts = as_color && sgl_target_converts(target);
    for (int y = area.y0; surface.pixels && mask && y < area.y1; y++) {
        vi values = vi_splat((int32_t)value);
        if (converts)
            values = sgl_fit_to_target(
                target, values,
                sgl_dither_threshold(as_color->dither, vi_iota() + (area.x0 | y << 16)));
        if (as_color)
            values |= (int32_t)sgl_opaque_bits(target->color_base);
        for (int sample = 0; sample < target->samples; sample++)
            fill_row(surface.pixels + sample * surface.sample_stride + y * surface.stride, area.x0,
                     area.x1, values, mask);
    }
}

void sgl_clear_band(const sgl_raster *raster, const sgl_clear *clear)
{
    sgl_rect area = clear->area;
    area.y0 = SGL_MAX(area.y0, raster->band->y0);
    area.y1 = SGL_MIN(area.y1, raster->band->y1);
    for (int i = 0; i < SGL_MAX_COLOR_TARGETS; i++)
        fill(raster, raster->color[i], area, clear->color, clear->color_mask, clear);
    uint32_t depth_mask = clear->depth ? SGL_DEPTH_MAX : 0;
    if (raster->depth.pixels == raster->stencil.pixels) {
        fill(raster, raster->depth, area, clear->depth_stencil, depth_mask | clear->stencil_mask,
             NULL);
    } else {
        fill(raster, raster->depth, area, clear->depth_stencil, depth_mask, NULL);
        fill(raster, raster->stencil, area, clear->depth_stencil, clear->stencil_mask, NULL);
    }
}
