/* Copies a rectangle from one image to another, with scaling and flipping. */
#pragma once

#include "pixel/format.h"
#include "pixel/image.h"

typedef struct sgl_blit {
    sgl_image *to;
    const sgl_image *from;
    int to_layer, to_layer_count; /* each of these samples is written */
    int from_layer;
    bool by_sample; /* each takes its own sample of the source */
    /* Corners, in either order; `area` is the part of the destination that may change. */
    int64_t to_corners[4], from_corners[4];
    sgl_rect area, readable;
    bool linear;
    uint32_t mask;        /* the bits to write */
    uint32_t keep, force; /* the source is read as (word & keep) | force */
    GLenum base;          /* of the destination */
} sgl_blit;

/* Section 4.3.3 of ARB_framebuffer_object. Pixels whose source is not readable stay as they are. */
typedef void sgl_blit_kernel(const sgl_blit *blit);
