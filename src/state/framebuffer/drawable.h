/* The buffers behind a window, pixmap or off-screen surface, and the hooks that show them. */
#pragma once

#include "pixel/image.h"

typedef struct sgl_context sgl_context;
typedef struct sgl_drawable sgl_drawable;

/* Bits per channel. Up to 8, pixels are stored as SGL_WORD: a 5-bit channel holds its value scaled
 * to 8 bits, so its top 5 bits are the value. */
typedef struct sgl_visual {
    uint8_t red, green, blue; /* 1 to 8, 16 or 32; 0 in colour-index mode */
    uint8_t alpha;            /* 0 to 8, 16 or 32 */
    uint8_t index;            /* 1 to 8 in colour-index mode, else 0 */
    uint8_t depth;            /* 0, 16, 24, or 32 for floats */
    uint8_t stencil;          /* 0 or 8 */
    uint8_t accum;            /* 0 or 16 */
    uint8_t samples;          /* 0 or 4 */
    bool double_buffered;
    bool srgb;           /* GL_FRAMEBUFFER_SRGB has an effect */
    bool float_color;    /* the channels of 32 bits */
    bool may_never_swap; /* until the first swap, a flush shows the back buffer */
} sgl_visual;

/* How recent a native size has to be, if the program's connection has brought no news since. */
typedef enum sgl_size_need {
    SGL_SIZE_ROUTINE,
    SGL_SIZE_FOR_NEW_FRAME,
    SGL_SIZE_EXACT, /* worth a round trip */
} sgl_size_need;

/* Any hook may be NULL. They run on application threads, one at a time for a drawable, and must not
 * call back into this header's functions for that drawable. Rectangles have y upward. */
typedef struct sgl_drawable_hooks {
    /* Takes a lock that the program may hold while it calls us, and that must therefore come before
     * the drawable's. Precedes `present` and `fetch_front`. Returns what to unlock, or NULL. */
    void *(*lock_native)(void *native, bool holds_share_lock);
    void (*unlock_native)(void *locked);
    /* Reports the native size; false keeps the old one. The drawable need not be locked. */
    bool (*query_size)(void *native, sgl_size_need need, int *width, int *height);
    /* Supplies a single-sample image of words, such as one in shared memory. NULL: plain memory. */
    sgl_image *(*create_image)(void *native, int width, int height);
    /* Shows part of a finished single-sample image. After a swap, it may go on reading the image
     * until it next presents. */
    void (*present)(void *native, sgl_image *image, sgl_rect area);
    /* Takes the depth buffer at each flush that may have changed it. */
    void (*present_depth)(void *native, const sgl_image *image);
    /* A swap is about to finish its drawing. The drawable is not locked. */
    void (*expect_swap)(void *native);
    /* Returns once all that was presented has been shown. The drawable is not locked. */
    void (*wait_shown)(void *native);
    /* Called before we write to an image that `present` may still be reading. */
    void (*wait_until_read)(void *native, const sgl_image *image);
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

/* Returns once other clients of the window system can see all that was presented. */
void sgl_drawable_wait_shown(sgl_drawable *drawable);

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
