/* A rectangle of pixels in memory, ours or the client's, in any layout (section 3.6.4). */
#pragma once

#include "pixel/format.h"
#include "pixel/image.h"

/* The pack or unpack half of glPixelStore. */
typedef struct sgl_pixel_store {
    bool swap_bytes, lsb_first;
    bool invert; /* MESA_pack_invert */
    GLint row_length, image_height;
    GLint skip_pixels, skip_rows, skip_images;
    GLint alignment;
} sgl_pixel_store;

typedef struct sgl_view {
    sgl_layout layout;
    char *data; /* the byte that holds the first pixel */
    int64_t row_stride, image_stride;
    int width, height, depth;
    int first_bit;
    bool swap_bytes, lsb_first;
    bool opaque;           /* the fourth component is read as 1, and in words written as 1 */
    bool luminance_is_red; /* and not the sum of red, green and blue */
    bool unclamped;        /* halves and floats take colours as they come */
} sgl_view;

/* The bytes that a view of client memory covers, from the pointer that was given. */
typedef struct sgl_byte_range {
    uint64_t start, end;
} sgl_byte_range;

/* Lays out a view, leaving `data` for the caller to set at `range->start`. Sizes are not negative.
 * False if no address space could hold it. */
bool sgl_view_of_client(sgl_view *view, sgl_byte_range *range, const sgl_layout *layout,
                        const sgl_pixel_store *store, int dimensions, const int size[3]);

/* Stored words of one kind. */
sgl_view sgl_view_of_words(uint32_t *words, int width, sgl_pixel_kind kind);

/* One row of red, green, blue and alpha. */
sgl_view sgl_view_of_floats(float *colors, int width);

/* An image from one layer on, as reading gives it back: luminance and intensity go to red. The
 * depths and the stencil values of SGL_D32F_S8 take a view each. */
sgl_view sgl_view_of_image(const sgl_image *image, int layer, GLenum base, sgl_pixel_kind kind);

/* The part of a view that starts at (x, y, z). */
sgl_view sgl_subview(const sgl_view *view, int x, int y, int z, int width, int height, int depth);

/* The same rows, from the last to the first. */
static inline void sgl_invert_view(sgl_view *view)
{
    view->data += (view->height - 1) * view->row_stride;
    view->row_stride = -view->row_stride;
}

static inline char *sgl_view_row(const sgl_view *view, int y, int z)
{
    return view->data + y * view->row_stride + z * view->image_stride;
}

static inline bool sgl_has_stored_colors(const sgl_view *view)
{
    return view->layout.format == GL_BGRA && view->layout.type == GL_UNSIGNED_BYTE;
}

/* The first image of a GL_BITMAP view, each row's leftmost pixel in the lowest bit. Unused bits of
 * a row's last byte are zero. */
void sgl_read_bitmap(const sgl_view *view, uint8_t *out, ptrdiff_t stride);
