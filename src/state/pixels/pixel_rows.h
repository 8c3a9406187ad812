/* Sends rectangles of pixels through the fragment pipeline. */
#pragma once

#include "state/core/context.h"

/* Rows of the rectangle are asked for a strip at a time, from the bottom. */
typedef struct sgl_row_source {
    bool is_depth;
    /* Writes the words of row `y` of the window, for the columns of the area. */
    void (*fill)(const struct sgl_row_source *self, int y, uint32_t *out);
} sgl_row_source;

/* Draws them at the raster position's depth and with its data, in the current state; or, if
 * `masks_only`, with no fragment operation but dithering and the colour mask. */
void sgl_draw_rows(sgl_context *ctx, sgl_rect area, const sgl_row_source *source, bool masks_only);
