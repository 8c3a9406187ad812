/* Framebuffers, the window system's and the program's own, and what is attached to them. */
#pragma once

#include "state/texture/texture.h"

struct sgl_renderbuffer {
    sgl_object object;
    sgl_texture_image storage; /* its layers are the samples */
    GLint samples;
};

typedef struct sgl_attachment {
    sgl_texture *texture; /* at most one of the two, with a reference */
    sgl_renderbuffer *renderbuffer;
    int face, level, layer;
} sgl_attachment;

/* Naming one of these beyond the limit is an invalid operation, not an invalid enumerant. */
static inline bool sgl_is_color_attachment_name(GLenum name)
{
    return name >= GL_COLOR_ATTACHMENT0 && name <= GL_COLOR_ATTACHMENT15;
}

enum { SGL_DEPTH_POINT = SGL_MAX_COLOR_ATTACHMENTS, SGL_STENCIL_POINT, SGL_ATTACHMENT_POINTS };

/* The colour buffers to draw to, or the one to read, by their names. */
typedef struct sgl_buffer_choice {
    uint16_t buffers[SGL_MAX_DRAW_BUFFERS];
    bool was_set; /* by the program */
} sgl_buffer_choice;

/* The one named 0 is the window system's, and has no attachments. */
struct sgl_framebuffer {
    sgl_object object;
    sgl_buffer_choice draw, read;
    sgl_attachment attachments[SGL_ATTACHMENT_POINTS];
};

/* NULL if nothing is attached. */
static inline const sgl_texture_image *sgl_attached_image(const sgl_attachment *attachment)
{
    if (attachment->renderbuffer)
        return &attachment->renderbuffer->storage;
    return attachment->texture ? &attachment->texture->images[attachment->face][attachment->level]
                               : NULL;
}

/* 0 if it is not multisampled, or nothing is attached. */
static inline int sgl_attached_samples(const sgl_attachment *attachment)
{
    const sgl_texture_image *image = sgl_attached_image(attachment);
    return image ? image->samples : 0;
}

/* framebuffer.c */
bool sgl_init_framebuffers(sgl_context *ctx);
void sgl_free_framebuffers(sgl_context *ctx);

static inline sgl_framebuffer *sgl_framebuffer_for(const sgl_context *ctx, GLenum target)
{
    return target == GL_READ_FRAMEBUFFER ? ctx->read_framebuffer : ctx->draw_framebuffer;
}

/* The same for a `target` argument that is yet to be checked. Raises the error and gives NULL. */
sgl_framebuffer *sgl_bound_framebuffer(sgl_context *ctx, GLenum target);

/* The drawable behind the window system's framebuffer for a `target` argument, or NULL. */
static inline const sgl_drawable *sgl_bound_drawable(const sgl_context *ctx, GLenum target)
{
    return target == GL_READ_FRAMEBUFFER ? ctx->read_drawable : ctx->draw_drawable;
}

/* color_buffers.c */

/* `target` is GL_DRAW_FRAMEBUFFER or GL_READ_FRAMEBUFFER. A buffer that the framebuffer cannot have
 * is not restored. */
sgl_buffer_choice sgl_chosen_buffer(const sgl_context *ctx, GLenum target);
void sgl_restore_chosen_buffer(sgl_context *ctx, GLenum target, sgl_buffer_choice choice);

/* Bits of sgl_drawable_buffer, for a name of the window system's colour buffers. */
unsigned sgl_window_buffers(GLenum buffer);

/* attachment.c: takes a deleted texture or renderbuffer out of the bound framebuffers. */
void sgl_detach_from_bound(sgl_context *ctx, const void *object);

/* completeness.c */
GLenum sgl_framebuffer_status(sgl_context *ctx, const sgl_framebuffer *framebuffer,
                              const sgl_drawable *drawable);
sgl_visual sgl_visual_of(sgl_context *ctx, const sgl_framebuffer *framebuffer);
sgl_visual sgl_visual_of_format(const sgl_format *format); /* which may be NULL */

/* The size of red, green, blue, alpha, depth or stencil, in that order. */
static inline int sgl_visual_bits(sgl_visual visual, unsigned component)
{
    return (const int[]){visual.red,   visual.green, visual.blue,
                         visual.alpha, visual.depth, visual.stencil}[component];
}

/* bound_images.c. Both raise their own errors. */

/* Makes the draw framebuffer's images the queue's target. `overwrites` promises that all of the
 * colour is about to be cleared. */
bool sgl_update_target(sgl_context *ctx, bool overwrites);

/* The read framebuffer's images, as a target with references that the caller must release. */
bool sgl_acquire_read_target(sgl_context *ctx, bool color, sgl_target *target);
void sgl_release_images(const sgl_target *target);

/* pixels/read_pixels.c: a rectangle of the read framebuffer, as far as it lies inside, after all
 * drawing. */
typedef struct sgl_source {
    sgl_view views[2]; /* two for depth and stencil; none if the rectangle is outside */
    int view_count;
    int skipped_x, skipped_y; /* what was cut off at the left and the bottom */
    sgl_target images;
} sgl_source;

bool sgl_open_source(sgl_context *ctx, sgl_pixel_kind kind, GLint x, GLint y, GLsizei width,
                     GLsizei height, sgl_source *source);
void sgl_close_source(const sgl_source *source);
