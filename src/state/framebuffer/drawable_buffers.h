/* What a context needs of a drawable. Window systems use state/framebuffer/drawable.h. */
#pragma once

#include "state/framebuffer/drawable.h"

sgl_visual sgl_drawable_visual(const sgl_drawable *drawable);
sgl_rect sgl_drawable_bounds(sgl_drawable *drawable);

/* Changes whenever images that were acquired earlier must be acquired again. */
uint32_t sgl_drawable_stamp(const sgl_drawable *drawable);

/* Takes on the native size, and keeps what has been drawn of the frame. `current` may be NULL. */
void sgl_drawable_follow_size(sgl_drawable *drawable, sgl_context *current, sgl_size_need need);

/* A viewport that reaches this far suggests a resize, unless the last frame had one like it. */
sgl_size_need sgl_drawable_judge_viewport(sgl_drawable *drawable, int right, int top);

bool sgl_drawable_has_begun_frame(const sgl_drawable *drawable);

/* For glViewport and glClear, with which programs answer a resized window. */
void sgl_follow_window_at_viewport(sgl_context *ctx);
void sgl_follow_window_at_clear(sgl_context *ctx);

/* Its pixels are four 16-bit channels, so it is twice as wide as the drawable. */
#define SGL_BUFFER_ACCUM (SGL_BUFFER_DEPTH_STENCIL + 1)
#define SGL_DRAWABLE_BUFFERS (SGL_BUFFER_ACCUM + 1)

typedef enum sgl_buffer_use {
    SGL_FOR_READING,
    SGL_FOR_DRAWING,
    SGL_FOR_OVERWRITING, /* all of the colour is about to be cleared */
} sgl_buffer_use;

/* Sets a new reference for each buffer in `wanted`, a bit each, that the visual has, and NULL for
 * the rest. They are all of one size. False: out of memory. */
bool sgl_drawable_acquire(sgl_drawable *drawable, unsigned wanted, sgl_buffer_use use,
                          sgl_image *images[SGL_DRAWABLE_BUFFERS]);

/* These follow the end of a context's drawing. */
void sgl_drawable_present_front(sgl_drawable *drawable);
void sgl_drawable_present_depth(sgl_drawable *drawable);
void sgl_drawable_present_unswapped(sgl_drawable *drawable);
