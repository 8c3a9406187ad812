/* Reference-counted pixel storage: colour, depth and stencil buffers and texture levels alike. */
#include "pixel/image.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "pixel/blank.h"
#include "pixel/tiles.h"
#include "util/pages.h"

#define MAX_BYTES ((uint64_t)(sizeof(void *) > 4 ? 4096 : 1024) << 20)

#define PAGE_WORDS 1024
#define LAYER_SKEW (13 * 16) /* pixels: whole cache lines, about a fifth of a page */

int sgl_image_padded_width(int width)
{
    if (width < 64)
        return SGL_ALIGN_UP(width, SGL_IMAGE_BLOCK);
    /* An odd number of cache lines spreads a column over all the sets of the cache. */
    return SGL_ALIGN_UP(width, 16) | 16;
}

int sgl_image_padded_height(int height)
{
    return SGL_ALIGN_UP(height, SGL_IMAGE_BLOCK);
}

static sgl_image *new_header(int width, int height, int layers)
{
    sgl_image *image = calloc(1, sizeof *image);
    if (image) {
        image->width = width;
        image->height = height;
        image->layers = layers;
        image->stride = sgl_image_padded_width(width);
        image->layer_stride = (ptrdiff_t)image->stride * sgl_image_padded_height(height);
        /* Layers a whole number of pages apart would have a pixel's samples evict each other. */
        if (layers > 1 && image->layer_stride % PAGE_WORDS == 0)
            image->layer_stride += LAYER_SKEW;
        atomic_init(&image->references, 1);
    }
    return image;
}

/* A filter reads the row above its texel even where that has no weight, and a vector load may reach
 * past the end of that. */
static size_t bytes_with_slack(const sgl_image *image)
{
    return sgl_image_bytes(image) + (size_t)image->stride * (size_t)sgl_pixel_size(image->storage) +
           (size_t)2 * SGL_CACHE_LINE;
}

static void free_heap(sgl_image *image)
{
    free(image->memory);
}

static void free_mapping(sgl_image *image)
{
    munmap(image->memory, bytes_with_slack(image));
}

static uint32_t *align_to(void *memory, size_t alignment)
{
    return (uint32_t *)((char *)memory + (-(uintptr_t)memory & (alignment - 1)));
}

static sgl_image *new_plane(sgl_storage storage, int width, int height, int layers)
{
    /* The sampler's offsets are 32 bits, and count bytes or words, whichever a pixel fills. */
    const uint64_t pixels = (uint64_t)width * (uint64_t)height * (uint64_t)layers;
    sgl_image *image = pixels * (uint64_t)SGL_MAX(sgl_pixel_size(storage), 4) <= MAX_BYTES
                           ? new_header(width, height, layers)
                           : NULL;
    if (!image)
        return NULL;
    image->storage = storage;
    if (sgl_image_bytes(image) >= SGL_HUGE_PAGE) {
        image->memory = image->pixels = sgl_map_private_pages(bytes_with_slack(image));
        image->release = free_mapping;
    } else if ((image->memory = calloc(1, bytes_with_slack(image) + SGL_CACHE_LINE))) {
        image->release = free_heap;
        image->pixels = align_to(image->memory, SGL_CACHE_LINE);
    }
    if (image->memory)
        return image;
    free(image);
    return NULL;
}

sgl_image *sgl_image_create_as(sgl_storage storage, int width, int height, int layers)
{
    sgl_image *image = new_plane(storage, width, height, layers);
    if (image && storage == SGL_D32F_S8 &&
        !(image->stencil = new_plane(SGL_WORD, width, height, layers))) {
        sgl_image_unref(image);
        return NULL;
    }
    return image;
}

sgl_image *sgl_image_wrap_top_down(int width, int height, uint32_t *first_row, void *memory,
                                   void (*release)(sgl_image *image))
{
    sgl_image *image = new_header(width, height, 1);
    if (image) {
        image->pixels = first_row + image->layer_stride - image->stride;
        image->stride = -image->stride;
        image->memory = memory;
        image->release = release;
    }
    return image;
}

sgl_image *sgl_image_clone(const sgl_image *image)
{
    sgl_image *clone =
        sgl_image_create_as(image->storage, image->width, image->height, image->layers);
    if (clone)
        sgl_image_copy(clone, image, sgl_image_bounds(image));
    return clone;
}

sgl_image *sgl_image_ref(sgl_image *image)
{
    if (image)
        atomic_fetch_add_explicit(&image->references, 1, memory_order_relaxed);
    return image;
}

static void destroy(sgl_image *image)
{
    if (image->release)
        image->release(image);
    free(image->strips);
    free(image);
}

void sgl_image_unref(sgl_image *image)
{
    while (image && atomic_fetch_sub(&image->references, 1) == 1) {
        sgl_image *stencil = image->stencil;
        if (image->tiles)
            destroy(image->tiles);
        destroy(image);
        image = stencil;
    }
}

static void copy_plane(sgl_image *to, const sgl_image *from, sgl_rect area)
{
    if (sgl_rect_contains(area, sgl_image_bounds(to)) && sgl_image_copy_tiles(to, from))
        return;
    sgl_image_untile(from, area);
    sgl_image_untile(to, area);
    sgl_image_touch(to, area);
    for (int layer = 0; layer < to->layers; layer++)
        for (int y = area.y0; y < area.y1; y++)
            memcpy(sgl_image_at(to, area.x0, y, layer),
                   sgl_image_at(from, area.x0, y, SGL_MIN(layer, from->layers - 1)),
                   (size_t)(area.x1 - area.x0) * (size_t)sgl_pixel_size(to->storage));
}

void sgl_image_copy(sgl_image *to, const sgl_image *from, sgl_rect area)
{
    SGL_ASSERT(to->storage == from->storage);
    if (sgl_rect_is_empty(area))
        return;
    copy_plane(to, from, area);
    if (to->stencil)
        copy_plane(to->stencil, from->stencil, area);
}
