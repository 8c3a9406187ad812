/* Sends rectangles of pixels through the fragment pipeline. */
#include "state/pixels/pixel_rows.h"

#include "state/draw/submit.h"
#include "state/pixels/raster_position.h"

#define STRIP_PIXELS 32768

static bool keep_masks_only(sgl_context *ctx, sgl_run *run)
{
    const sgl_raster_state *full = run->state;
    const sgl_raster_state bare = {{.size = full->layout.size},
                                   .shape = {.bounds = full->shape.bounds},
                                   .fragment = {.sample_mask = UINT8_MAX,
                                                .dither = full->fragment.dither,
                                                .write_mask = full->fragment.write_mask}};
    return (run->state = sgl_batch_copy(ctx, &bare, sizeof bare));
}

static bool queue_strip(sgl_context *ctx, sgl_rect area, const sgl_row_source *source,
                        bool masks_only)
{
    const int x = area.x0 & -SGL_IMAGE_BLOCK, y = area.y0 & -SGL_IMAGE_BLOCK;
    const int stride = SGL_ALIGN_UP(area.x1 - x, SGL_IMAGE_BLOCK),
              count = stride * SGL_ALIGN_UP(area.y1 - y, SGL_IMAGE_BLOCK);
    sgl_run run;
    uint32_t *words;
    if (!sgl_prepare_draw(ctx) || !sgl_run_at_raster_position(ctx, SGL_RUN_PIXELS, &run) ||
        (masks_only && !keep_masks_only(ctx, &run)) ||
        !(words = sgl_batch_alloc(ctx, (size_t)count * sizeof *words)))
        return false;
    for (int row = area.y0; row < area.y1; row++)
        source->fill(source, row, words + (ptrdiff_t)(row - y) * stride + (area.x0 - x));
    const sgl_rectangle rectangle = {
        area, x, y, stride, NULL, source->is_depth ? NULL : words, source->is_depth ? words : NULL};
    run.y0 = (uint16_t)area.y0;
    run.y1 = (uint16_t)area.y1;
    run.count = 1;
    if (!(run.rectangles = sgl_batch_copy(ctx, &rectangle, sizeof rectangle)))
        return false;
    SGL_REQUIRE_MEMORY_OR(false, sgl_queue_add_run(ctx->queue, &run, count / 32));
    sgl_queue_advance(ctx->queue);
    return true;
}

void sgl_draw_rows(sgl_context *ctx, sgl_rect area, const sgl_row_source *source, bool masks_only)
{
    const int height = SGL_ALIGN_UP(STRIP_PIXELS / (area.x1 - area.x0), SGL_IMAGE_BLOCK);
    for (sgl_rect strip = area; strip.y0 < area.y1; strip.y0 = strip.y1) {
        strip.y1 = SGL_MIN((strip.y0 & -SGL_IMAGE_BLOCK) + height, area.y1);
        /* Another thread may have resized the drawable meanwhile; the bounds then cut the strip. */
        if (!queue_strip(ctx, strip, source, masks_only))
            return;
    }
}
