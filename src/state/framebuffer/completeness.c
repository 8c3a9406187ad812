/* Whether a framebuffer can be used, and what it is made of. */
#include "state/framebuffer/drawable_buffers.h"
#include "state/framebuffer/framebuffer.h"
#include "util/options.h"

sgl_visual sgl_visual_of_format(const sgl_format *format)
{
    if (!format)
        return (sgl_visual){0};
    const int intensity = sgl_format_bits(format, GL_INTENSITY);
    return (sgl_visual){(uint8_t)(sgl_format_bits(format, GL_RED) +
                                  sgl_format_bits(format, GL_LUMINANCE) + intensity),
                        (uint8_t)sgl_format_bits(format, GL_GREEN),
                        (uint8_t)sgl_format_bits(format, GL_BLUE),
                        (uint8_t)(sgl_format_bits(format, GL_ALPHA) + intensity),
                        .depth = (uint8_t)sgl_format_bits(format, GL_DEPTH),
                        .stencil = (uint8_t)sgl_format_bits(format, GL_STENCIL),
                        .srgb = format->srgb,
                        .float_color = sgl_kind_of_base(format->base) == SGL_PIXEL_COLOR &&
                                       sgl_storage_is_float(format->storage)};
}

sgl_visual sgl_visual_of(sgl_context *ctx, const sgl_framebuffer *framebuffer)
{
    if (!framebuffer->object.name)
        return sgl_drawable_visual(ctx->draw_drawable);
    SGL_LOCK_SHARED(ctx);
    sgl_visual visual = {0};
    for (int point = 0; point < SGL_ATTACHMENT_POINTS; point++) {
        const sgl_attachment *attachment = &framebuffer->attachments[point];
        const sgl_texture_image *image = sgl_attached_image(attachment);
        if (!image)
            continue;
        const sgl_visual bits = sgl_visual_of_format(image->format);
        if (point == SGL_DEPTH_POINT)
            visual.depth = bits.depth;
        else if (point == SGL_STENCIL_POINT)
            visual.stencil = bits.stencil;
        else if (framebuffer->draw.buffers[0] == GL_COLOR_ATTACHMENT0 + (GLenum)point ||
                 !(visual.red | visual.alpha))
            visual = bits; /* colours come first */
        visual.samples = (uint8_t)sgl_attached_samples(attachment);
    }
    return visual;
}

static bool suits(const sgl_attachment *attachment, int point)
{
    const sgl_texture_image *image = sgl_attached_image(attachment);
    if (!image->image || image->format->block_bytes || attachment->layer >= image->size[2])
        return false;
    const GLenum base = image->format->base;
    return point < SGL_DEPTH_POINT
               ? sgl_kind_of_base(base) == SGL_PIXEL_COLOR
               : sgl_base_bits(base, point == SGL_DEPTH_POINT ? GL_DEPTH : GL_STENCIL);
}

/* As in OpenGL 4.1, programs expect a depth-only framebuffer to work without GL_NONE. */
static bool lacks(const sgl_framebuffer *framebuffer, const sgl_buffer_choice *choice)
{
    for (int i = 0; choice->was_set && i < SGL_MAX_DRAW_BUFFERS; i++)
        if (choice->buffers[i] != GL_NONE &&
            !sgl_attached_image(
                &framebuffer->attachments[choice->buffers[i] - GL_COLOR_ATTACHMENT0]))
            return true;
    return false;
}

GLenum sgl_framebuffer_status(sgl_context *ctx, const sgl_framebuffer *framebuffer,
                              const sgl_drawable *drawable)
{
    if (!framebuffer->object.name)
        return drawable ? GL_FRAMEBUFFER_COMPLETE : GL_FRAMEBUFFER_UNDEFINED;
    SGL_LOCK_SHARED(ctx);
    uint32_t sample_counts = 0, location_kinds = 0;
    for (int point = 0; point < SGL_ATTACHMENT_POINTS; point++) {
        const sgl_attachment *attachment = &framebuffer->attachments[point];
        if (!sgl_attached_image(attachment))
            continue;
        if (!suits(attachment, point))
            return GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT;
        sample_counts |= SGL_BIT(sgl_attached_samples(attachment));
        location_kinds |= SGL_BIT(sgl_attached_image(attachment)->locations_may_vary);
    }
    if (!sample_counts)
        return GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT;
    if (sgl_count_bits(sample_counts) > 1 || sgl_count_bits(location_kinds) > 1)
        return GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE;
    /* ARB_ES2_compatibility drops these two rules. */
    const bool checks_buffers = sgl_get_options()->base_version_only;
    if (checks_buffers && lacks(framebuffer, &framebuffer->draw))
        return GL_FRAMEBUFFER_INCOMPLETE_DRAW_BUFFER;
    if (checks_buffers && lacks(framebuffer, &framebuffer->read))
        return GL_FRAMEBUFFER_INCOMPLETE_READ_BUFFER;
    return ctx->color_index ? GL_FRAMEBUFFER_UNSUPPORTED : GL_FRAMEBUFFER_COMPLETE;
}

GLenum sgl_CheckFramebufferStatus(sgl_context *ctx, GLenum target)
{
    const sgl_framebuffer *framebuffer = sgl_bound_framebuffer(ctx, target);
    return framebuffer ? sgl_framebuffer_status(ctx, framebuffer, sgl_bound_drawable(ctx, target))
                       : 0;
}
