/* Copies a rectangle from one image to another, with scaling, flipping and resolving. */
#pragma once

#include "pixel/format.h"
#include "pixel/image.h"

/* One end of a blit. Depth and stencil are words, with a base of GL_NONE. */
typedef struct sgl_blit_image {
    sgl_image *image;
    sgl_color_format format;
    int layer, samples; /* the samples are that layer and those after it */
    int64_t corners[4]; /* in either order */
} sgl_blit_image;

typedef struct sgl_blit {
    sgl_blit_image to, from;
    sgl_rect readable;
    bool linear;
    bool averages; /* the source's samples; otherwise it gives each its own, or the first */
    uint32_t mask; /* for words: the bits to write */
} sgl_blit;

static inline bool sgl_blits_words(const sgl_blit *blit)
{
    const sgl_color_format *to = &blit->to.format, *from = &blit->from.format;
    return to->storage == SGL_WORD && from->storage == SGL_WORD && !to->srgb && !from->srgb;
}

/* If not, the source must be untiled first: threads that share the rows could meet in a tile. */
static inline bool sgl_blit_reads_tiles(const sgl_blit *blit)
{
    return blit->from.image->tiles && blit->to.samples == 1 && sgl_blits_words(blit);
}

/* Section 4.3.3 of ARB_framebuffer_object, for `area` of the destination. Pixels whose source is
 * not readable stay as they are. */
typedef void sgl_blit_kernel(const sgl_blit *blit, sgl_rect area);
