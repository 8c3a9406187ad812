/* Bitmaps (section 3.7). */
#include "state/draw/submit.h"
#include "state/pixels/pixel_access.h"
#include "state/pixels/raster_position.h"

#define RUN_LENGTH 128
#define RUN_WEIGHT 384

static bool start_run(sgl_context *ctx)
{
    sgl_bitmap_run *bitmaps = &ctx->bitmaps;
    sgl_run run;
    if (!sgl_run_at_raster_position(ctx, SGL_RUN_BITMAPS, &run) ||
        !(run.rectangles = bitmaps->rectangles =
              sgl_batch_alloc(ctx, RUN_LENGTH * sizeof *bitmaps->rectangles)))
        return false;
    bitmaps->rectangles[0] = (sgl_rectangle){0};
    bitmaps->run = sgl_queue_add_run(ctx->queue, &run, RUN_WEIGHT);
    SGL_REQUIRE_MEMORY_OR(false, bitmaps->run);
    return true;
}

/* Only the part within the bounds is kept. */
static void add_bitmap(sgl_context *ctx, sgl_view *bits, int x, int y)
{
    const sgl_rect area = sgl_rect_intersect(sgl_rect_at(x, y, bits->width, bits->height),
                                             ctx->derived.raster.shape.bounds);
    if (sgl_rect_is_empty(area) || (!ctx->bitmaps.run && !start_run(ctx)))
        return;
    const int width = area.x1 - area.x0, height = area.y1 - area.y0;
    if (width < bits->width || height < bits->height)
        *bits = sgl_subview(bits, area.x0 - x, area.y0 - y, 0, width, height, 1);
    const ptrdiff_t stride = (width + 7) / 8 + 2;
    const size_t size = (size_t)(stride * (height + 2 * SGL_BITMAP_SPARE_ROWS));
    uint8_t *rows = sgl_batch_alloc(ctx, size);
    if (!rows)
        return;
    rows = (uint8_t *)memset(rows, 0, size) + SGL_BITMAP_SPARE_ROWS * stride;
    sgl_read_bitmap(bits, rows + 1, stride);

    sgl_run *run = ctx->bitmaps.run;
    SGL_CLAIM_AHEAD(ctx->bitmaps.rectangles + run->count, 0);
    ctx->bitmaps.rectangles[run->count++] =
        (sgl_rectangle){area, area.x0, area.y0, (int)stride, rows};
    run->y0 = (uint16_t)SGL_MIN(run->y0, area.y0);
    run->y1 = (uint16_t)SGL_MAX(run->y1, area.y1);
    if (run->count == RUN_LENGTH || size > UINT16_MAX)
        sgl_submit_pending(ctx);
}

static void draw_bitmap(sgl_context *ctx, GLsizei width, GLsizei height, GLfloat xorig,
                        GLfloat yorig, GLfloat xmove, GLfloat ymove, const GLubyte *bitmap)
{
    sgl_view bits;
    if (!sgl_unpack_view(ctx, &(sgl_client_image){GL_COLOR_INDEX, GL_BITMAP, 2, {width, height, 1}},
                         bitmap, &bits) ||
        ((ctx->dirty || !ctx->bitmaps.run) && !sgl_prepare_draw(ctx)))
        return;
    if (sgl_takes_rectangle(ctx, GL_BITMAP_TOKEN) && bits.data)
        add_bitmap(ctx, &bits, sgl_floor(sgl_raster_coordinate(ctx, 0) - xorig),
                   sgl_floor(sgl_raster_coordinate(ctx, 1) - yorig));
    if (ctx->values.raster.valid)
        ctx->values.raster.window += (sgl_vec4){xmove, ymove};
}

void sgl_Bitmap(sgl_context *ctx, GLsizei width, GLsizei height, GLfloat xorig, GLfloat yorig,
                GLfloat xmove, GLfloat ymove, const GLubyte *bitmap)
{
    /* Only an unpack buffer is shared, and a lock for each glyph costs more than drawing it. */
    if (ctx->client.buffers[SGL_UNPACK_BUFFER]) {
        SGL_LOCK_SHARED(ctx);
        draw_bitmap(ctx, width, height, xorig, yorig, xmove, ymove, bitmap);
    } else {
        draw_bitmap(ctx, width, height, xorig, yorig, xmove, ymove, bitmap);
    }
}
