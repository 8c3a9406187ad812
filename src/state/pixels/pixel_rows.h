/* Sends rectangles of pixels through the fragment pipeline, or past it. */
#pragma once

#include "pixel/transfer.h"
#include "state/core/context.h"

/* Rows of the rectangle are asked for a strip at a time, from the bottom. */
typedef struct sgl_row_source {
    bool is_depth;
    bool is_float; /* colours are sgl_vec4; see sgl_needs_float_pixels */
    /* Writes the pixels of row `y` of the window, for the columns of the area. */
    void (*fill)(const struct sgl_row_source *self, int y, void *out);
} sgl_row_source;

static inline size_t sgl_row_pixel_size(const sgl_row_source *source)
{
    return source->is_float ? sizeof(sgl_vec4) : sizeof(uint32_t);
}

/* A row of words, of float depths or of float RGBA. */
sgl_view sgl_view_of_stored_row(void *pixels, sgl_storage storage, int width, sgl_pixel_kind kind);

/* Draws them at the raster position's depth and with its data, in the current state; or, if
 * `masks_only`, with no fragment operation but dithering and the colour masks. */
void sgl_draw_rows(sgl_context *ctx, sgl_rect area, const sgl_row_source *source, bool masks_only);

/* Has the writer write the rows of `area` of the prepared target, after all earlier drawing, and
 * waits for it. If `in_bands`, the threads share the rows, and find what was just drawn in the
 * cache. */
void sgl_write_rows(sgl_context *ctx, const sgl_row_writer *writer, sgl_rect area, bool in_bands);

/* sgl_convert, from a rectangle that was just drawn into memory of our own. The threads share a
 * large one as they shared the target's bands. */
void sgl_convert_in_bands(sgl_context *ctx, const sgl_view *to, const sgl_view *from,
                          const sgl_transfer *transfer);
