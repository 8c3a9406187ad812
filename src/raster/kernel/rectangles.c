/* Turns bitmaps and pixel rectangles into blocks. */
#include "raster/kernel/raster.h"

SGL_INLINE unsigned bitmap_mask(const sgl_rectangle *bitmap, int x, int y)
{
    unsigned bit = (unsigned)(x - bitmap->x + 8), mask = 0;
    const uint8_t *bytes = bitmap->bits + (ptrdiff_t)(y - bitmap->y) * bitmap->stride + bit / 8;
    SGL_UNROLL
    for (int row = 0; row < SGL_BLOCK_HEIGHT; row++, bytes += bitmap->stride) {
        uint16_t pair;
        memcpy(&pair, bytes, sizeof pair);
        mask |= (pair >> bit % 8 & 15u) << 4 * row;
    }
    return mask;
}

SGL_INLINE void load_pixels(sgl_raster *raster, int index, const sgl_rectangle *pixels, int x,
                            int y)
{
    ptrdiff_t offset = (ptrdiff_t)(y - pixels->y) * pixels->stride + (x - pixels->x);
    if (pixels->colors)
        raster->colors.words[0][index] = vi_load_block(pixels->colors + offset, pixels->stride);
    if (pixels->depths)
        raster->depths[index] = vi_load_block(pixels->depths + offset, pixels->stride) &
                                (int32_t)sgl_depth_bits(raster->target);
}

/* Returns how many blocks are waiting afterwards. */
SGL_INLINE int cover_rectangle(sgl_raster *raster, int count, const sgl_rectangle rectangle,
                               bool is_bitmap)
{
    const sgl_rect area = sgl_rect_intersect(rectangle.area, raster->bounds);
    for (int y = area.y0 & -SGL_BLOCK_HEIGHT; y < area.y1; y += SGL_BLOCK_HEIGHT) {
        vi row = (vi_iota() >> 2) + y, in_rows = (row - area.y1) & ~(row - area.y0);
        for (int x = area.x0 & -SGL_BLOCK_WIDTH; x < area.x1; x += SGL_BLOCK_WIDTH) {
            vi column = (vi_iota() & 3) + x;
            unsigned mask =
                vmask_bits(vi_lt(in_rows & (column - area.x1) & ~(column - area.x0), (vi){0}));
            if (is_bitmap)
                mask &= bitmap_mask(&rectangle, x, y);
            else
                load_pixels(raster, count, &rectangle, x, y);
            raster->blocks[count] =
                (sgl_block){(uint32_t)(x | y << 16), (uint16_t)mask, 0, (uint8_t)count};
            count += mask != 0;
            if (count == SGL_MAX_BLOCKS) {
                raster->pipeline(raster, count);
                count = 0;
            }
        }
    }
    return count;
}

void sgl_draw_rectangles(sgl_raster *raster)
{
    const sgl_run *run = raster->run;
    sgl_set_up_constant(raster);
    sgl_choose_pipeline(raster);
    int count = 0;
    for (const sgl_rectangle *each = run->rectangles; each < run->rectangles + run->count; each++) {
        if (each->area.y0 >= raster->bounds.y1 || each->area.y1 <= raster->bounds.y0)
            continue;
        raster->least_x = vi_min(raster->least_x, vi_splat(each->area.x0));
        raster->most_x = vi_max(raster->most_x, vi_splat(each->area.x1));
        count = run->kind == SGL_RUN_BITMAPS ? cover_rectangle(raster, count, *each, true)
                                             : cover_rectangle(raster, count, *each, false);
    }
    if (count)
        raster->pipeline(raster, count);
}
