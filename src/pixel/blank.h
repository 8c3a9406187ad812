/* Remembers which parts of an image still hold the value of its last clear.
 *
 * Most programs clear every frame and draw over only part of it. The next clear to the same value
 * then rewrites just that part. The record is a range of columns for each strip of rows. */
#pragma once

#include "pixel/image.h"

#define SGL_STRIP_HEIGHT 8

/* A strip's record is one word, since contexts on several threads may draw to one window. */
typedef union sgl_strip {
    uint64_t word;
    struct {
        uint32_t value;
        uint32_t x0 : 15, x1 : 15;  /* the columns that may hold something else */
        uint32_t with_top_byte : 1; /* a clear of depth alone leaves the stencil values unknown */
    };
} sgl_strip;

#define SGL_UNKNOWN_STRIP ((sgl_strip){.x1 = SGL_MAX_IMAGE_SIZE})

/* Starts keeping the record, if there is memory for it. Whoever writes to the image from then on
 * must call sgl_image_touch. */
void sgl_image_track_clears(sgl_image *image);

/* Notes that these pixels may have changed. Takes NULL. */
void sgl_image_touch(const sgl_image *image, sgl_rect area);

/* Notes that a strip is about to be cleared across its width, and narrows `area`, the strip, to
 * the columns that do not hold the value already. The mask has at least the low 24 bits. */
static inline sgl_rect sgl_image_clear_strip(const sgl_image *image, sgl_rect area, uint32_t value,
                                             uint32_t mask)
{
    sgl_strip blank = {0};
    blank.value = value;
    blank.x0 = SGL_MAX_IMAGE_SIZE;
    blank.with_top_byte = mask == UINT32_MAX;
    const sgl_strip before = {atomic_exchange_explicit(&image->strips[area.y0 / SGL_STRIP_HEIGHT],
                                                       blank.word, memory_order_relaxed)};
    if (!((before.value ^ value) & mask) && (before.with_top_byte || mask == SGL_DEPTH_MAX)) {
        area.x0 = before.x0 & -16; /* whole cache lines */
        area.x1 = SGL_MIN(area.x1, SGL_ALIGN_UP(before.x1, 16));
    }
    return area;
}
