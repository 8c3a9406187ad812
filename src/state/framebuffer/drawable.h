/* The buffers behind a window, pixmap or off-screen surface, and the hooks that show them. */
#pragma once

#include "pixel/image.h"

typedef struct sgl_context sgl_context;
typedef struct sgl_drawable sgl_drawable;

/* Bits per channel. Whatever they are, pixels are stored as pixel/image.h says: a 5-bit channel
 * holds its value scaled to 8 bits, so its top 5 bits are the value. */
typedef struct sgl_visual {
    uint8_t red, green, blue; /* 1 to 8, or 0 in colour-index mode */
    uint8_t alpha;            /* 0 to 8 */
    uint8_t index;            /* 1 to 8 in colour-index mode, else 0 */
    uint8_t depth;            /* 0, 16 or 24 */
    uint8_t stencil;          /* 0 or 8 */
    uint8_t accum;            /* 0 or 16 */
    uint8_t samples;          /* 0 or 4 */
    bool double_buffered;
} sgl_visual;

/* Any hook may be NULL. They run on application threads, one at a time for a drawable, and must not
 * call back into this header's functions for that drawable. Rectangles have y upward. */
typedef struct sgl_drawable_hooks {
    /* Reports the native size; false keeps the old one. Asked when the drawable is bound, on
     * glViewport and after a swap or a flush of the front buffer. */
    bool (*query_size)(void *native, int *width, int *height);
    /* Supplies a single-sample colour or depth image, such as one in shared memory. NULL: plain
     * memory. */
    sgl_image *(*create_image)(void *native, int width, int height);
    /* Shows part of a finished single-sample image. It may go on reading the image afterwards. */
    void (*present)(void *native, sgl_image *image, sgl_rect area);
    /* Returns once nothing reads an image that was presented. Called before we write to it. */
    void (*wait_presented)(void *native, sgl_image *image);
    /* Loads what the native drawable shows into the front image. Called before the front buffer's
     * first use, and its first use after sgl_drawable_invalidate_front. */
    void (*fetch_front)(void *native, sgl_image *image);
    /* The last reference has gone. Images that `create_image` made may outlive this call. */
    void (*destroy)(void *native);
} sgl_drawable_hooks;

/* Returns a drawable with one reference, or NULL. Buffers are allocated when first used. Sizes are
 * clamped to [1, SGL_MAX_IMAGE_SIZE]. */
sgl_drawable *sgl_drawable_create(const sgl_visual *visual, int width, int height,
                                  const sgl_drawable_hooks *hooks, void *native);
void sgl_drawable_unref(sgl_drawable *drawable);

/* Allocates the buffers that drawing needs now, for surfaces whose creation must report failure. */
bool sgl_drawable_allocate(sgl_drawable *drawable);

/* In the next three, `current` is the calling thread's context or NULL. Its drawing is finished
 * first. Without a back buffer that is all they do. */

/* Presents the back buffer and makes it the front. The back buffer keeps its picture. */
void sgl_drawable_swap(sgl_drawable *drawable, sgl_context *current);

/* Copies part of the back buffer to the front and presents it. */
void sgl_drawable_copy_to_front(sgl_drawable *drawable, sgl_context *current, sgl_rect area);

/* Native rendering has changed what the drawable shows: `fetch_front` will be asked for it. */
void sgl_drawable_invalidate_front(sgl_drawable *drawable, sgl_context *current);

typedef enum sgl_drawable_buffer {
    SGL_BUFFER_FRONT,
    SGL_BUFFER_BACK,
    SGL_BUFFER_DEPTH_STENCIL,
} sgl_drawable_buffer;

/* Finishes drawing and returns a new reference to a buffer, colour with its samples resolved.
 * NULL if the visual lacks it or memory ran out. */
sgl_image *sgl_drawable_read(sgl_drawable *drawable, sgl_context *current,
                             sgl_drawable_buffer buffer);
