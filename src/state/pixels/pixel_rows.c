/* Sends rectangles of pixels through the fragment pipeline, or past it. */
#include "state/pixels/pixel_rows.h"

#include "state/draw/derive.h"
#include "state/draw/submit.h"
#include "state/pixels/raster_position.h"

#define STRIP_PIXELS 32768

/* Less than this is converted in about the time that waking a thread takes. */
#define SHARED_PIXELS 131072

sgl_view sgl_view_of_stored_row(void *pixels, sgl_storage storage, int width, sgl_pixel_kind kind)
{
    if (storage == SGL_WORD)
        return sgl_view_of_words(pixels, width, kind);
    const sgl_image row = {storage, pixels, width, width, .height = 1, .layers = 1};
    return sgl_view_of_image(&row, 0, kind == SGL_PIXEL_DEPTH ? GL_DEPTH_COMPONENT : GL_RGBA, kind);
}

static bool keep_masks_only(sgl_context *ctx, sgl_run *run)
{
    const sgl_target *target = &ctx->queue->target;
    const sgl_fragment_state *full = &run->state->fragment;
    sgl_raster_state bare = {{.size = 2 * SGL_SLOT_SIZE},
                             .shape = {.bounds = run->state->shape.bounds},
                             .fragment = {.sample_mask = UINT8_MAX,
                                          .dither = full->dither,
                                          .outputs = 1,
                                          .float_color = full->float_color,
                                          .clamps_color = full->clamps_color}};
    for (int i = 0; i < target->color_count; i++)
        if ((bare.fragment.write_masks[i] = sgl_write_mask(ctx, &target->color[i])))
            bare.fragment.written |= (uint8_t)(1u << i);
    bare.fragment.features = sgl_fragment_features(&bare.fragment, target);
    /* Of its vertex, only the position and a colour that the pixels replace are read. */
    static const sgl_vec4 vertex[2] = {{0, 0, 0, 1}};
    run->vertices = (const char *)vertex;
    return (run->state = sgl_batch_copy(ctx, &bare, sizeof bare));
}

static bool queue_strip(sgl_context *ctx, sgl_rect area, const sgl_row_source *source,
                        bool masks_only)
{
    const int x = area.x0 & -SGL_IMAGE_BLOCK, y = area.y0 & -SGL_IMAGE_BLOCK;
    const int stride = SGL_ALIGN_UP(area.x1 - x, SGL_IMAGE_BLOCK),
              count = stride * SGL_ALIGN_UP(area.y1 - y, SGL_IMAGE_BLOCK);
    sgl_run run;
    const size_t size = sgl_row_pixel_size(source);
    void *pixels;
    if (!sgl_prepare_draw(ctx) || !sgl_run_at_raster_position(ctx, SGL_RUN_PIXELS, &run) ||
        (masks_only && !keep_masks_only(ctx, &run)) ||
        !(pixels = sgl_batch_alloc(ctx, (size_t)count * size)))
        return false;
    for (int row = area.y0; row < area.y1; row++)
        source->fill(source, row,
                     (char *)pixels + (size_t)((row - y) * stride + area.x0 - x) * size);
    sgl_rectangle rectangle = {area, x, y, stride};
    if (source->is_depth)
        rectangle.depths = pixels;
    else if (source->is_float)
        rectangle.float_colors = pixels;
    else
        rectangle.colors = pixels;
    /* Another thread may have changed the target's format, or the program, since the first strip.
     */
    if (!source->is_depth && source->is_float != sgl_needs_float_pixels(run.state))
        return false;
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

void sgl_write_rows(sgl_context *ctx, const sgl_row_writer *writer, sgl_rect area, bool in_bands)
{
    const sgl_run run = {(uint16_t)area.y0, (uint16_t)area.y1, SGL_RUN_ROWS, .writer = writer};
    const bool queued = in_bands && sgl_queue_add_run(sgl_queue_of(ctx), &run, 0);
    sgl_finish_drawing(ctx);
    if (!queued)
        writer->write(writer, area.y0, area.y1);
}

typedef struct shared_conversion {
    sgl_row_writer writer;
    const sgl_view *to, *from;
    const sgl_transfer *transfer;
    int band_rows; /* of the target, over which the views' rows are spread */
} shared_conversion;

static void convert_band(const sgl_row_writer *writer, int y0, int y1)
{
    const shared_conversion *self = (const shared_conversion *)writer;
    const int width = self->from->width, first = y0 * self->from->height / self->band_rows,
              count = y1 * self->from->height / self->band_rows - first;
    const sgl_view to = sgl_subview(self->to, 0, first, 0, width, count, 1),
                   from = sgl_subview(self->from, 0, first, 0, width, count, 1);
    sgl_convert(&to, &from, self->transfer);
}

void sgl_convert_in_bands(sgl_context *ctx, const sgl_view *to, const sgl_view *from,
                          const sgl_transfer *transfer)
{
    SGL_ASSERT(from->depth == 1 && from->height <= SGL_MAX_IMAGE_SIZE);
    const shared_conversion job = {
        {convert_band}, to, from, transfer, sgl_queue_of(ctx)->target.height};
    if (job.band_rows && from->width * from->height >= SHARED_PIXELS)
        sgl_write_rows(ctx, &job.writer, (sgl_rect){.y1 = job.band_rows}, true);
    else
        sgl_convert(to, from, transfer);
}
