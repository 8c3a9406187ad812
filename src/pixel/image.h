/* Reference-counted pixel storage: colour, depth and stencil buffers and texture levels alike. */
#pragma once

#include <stdatomic.h>

#include "pixel/storage.h"
#include "util/rect.h"

/* Depth and stencil in SGL_WORD. */
#define SGL_DEPTH_MAX 0xFFFFFFu
#define SGL_STENCIL_SHIFT 24

/* Rows and columns are padded to whole blocks of 4 x 4. */
#define SGL_IMAGE_BLOCK 4
#define SGL_MAX_IMAGE_SIZE 16384

typedef struct sgl_image sgl_image;
struct sgl_image {
    sgl_storage storage;
    uint32_t *pixels;       /* the lower left pixel of layer 0, whatever its size */
    int stride;             /* pixels from a row to the one above it; negative if top-down */
    int width, height;      /* without padding */
    int layers;             /* slices of a 3D texture, or samples */
    ptrdiff_t layer_stride; /* in pixels */
    sgl_image *stencil;     /* a reference, for SGL_D32F_S8 alone */
    atomic_int references;
    atomic_int queued_writers;         /* batches that have yet to finish drawing into it */
    void (*release)(sgl_image *image); /* frees `memory`; may run on any application thread */
    void *memory;
    _Atomic uint64_t *strips; /* NULL, or see pixel/blank.h */
    sgl_image *tiles;         /* NULL, or the memory of pixel/tiles.h */
};

/* Returns a zeroed image with one reference, or NULL. */
sgl_image *sgl_image_create_as(sgl_storage storage, int width, int height, int layers);

static inline sgl_image *sgl_image_create(int width, int height, int layers)
{
    return sgl_image_create_as(SGL_WORD, width, height, layers);
}

/* The padded size that an image of these dimensions occupies. */
int sgl_image_padded_width(int width);
int sgl_image_padded_height(int height);

/* Lays a top-down image over zeroed, 64-byte aligned memory of the padded size, as a window system
 * wants it: the padding rows come first. `release` finds `memory` in the image. Returns NULL on
 * failure, without calling `release`. */
sgl_image *sgl_image_wrap_top_down(int width, int height, uint32_t *first_row, void *memory,
                                   void (*release)(sgl_image *image));

sgl_image *sgl_image_clone(const sgl_image *image);

/* Both take NULL. */
sgl_image *sgl_image_ref(sgl_image *image);
void sgl_image_unref(sgl_image *image);

/* Copies a rectangle that both images hold, in every layer of `to`. A single layer is repeated.
 * They have one storage. */
void sgl_image_copy(sgl_image *to, const sgl_image *from, sgl_rect area);

static inline void *sgl_image_at(const sgl_image *image, int x, int y, int layer)
{
    return (char *)image->pixels +
           (x + (ptrdiff_t)y * image->stride + layer * image->layer_stride) *
               sgl_pixel_size(image->storage);
}

/* The image of words that holds a depth-stencil or stencil image's stencil values. */
static inline sgl_image *sgl_stencil_plane(sgl_image *image)
{
    return image->stencil ? image->stencil : image;
}

/* For pixels of four bytes. */
static inline uint32_t *sgl_image_row(const sgl_image *image, int y, int layer)
{
    SGL_ASSERT(sgl_pixel_size(image->storage) == sizeof(uint32_t));
    return image->pixels + (ptrdiff_t)y * image->stride + layer * image->layer_stride;
}

static inline sgl_rect sgl_image_bounds(const sgl_image *image)
{
    return (sgl_rect){0, 0, image->width, image->height};
}

static inline size_t sgl_image_bytes(const sgl_image *image)
{
    return (size_t)image->layer_stride * (size_t)image->layers *
           (size_t)sgl_pixel_size(image->storage);
}
