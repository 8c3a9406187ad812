/* Framebuffer objects' names and bindings, and the choice of colour buffers (4.2.1, 4.3.2). */
#include "state/framebuffer.h"

#include "state/drawable_buffers.h"

static void release_framebuffer(sgl_object *object)
{
    const sgl_framebuffer *framebuffer = (const sgl_framebuffer *)object;
    for (int point = 0; point < SGL_ATTACHMENT_POINTS; point++) {
        sgl_unref(framebuffer->attachments[point].texture);
        sgl_unref(framebuffer->attachments[point].renderbuffer);
    }
}

static sgl_framebuffer *new_framebuffer(GLuint name)
{
    sgl_framebuffer *framebuffer = sgl_new_object(sizeof *framebuffer, name, release_framebuffer);
    if (framebuffer && name)
        framebuffer->draw_buffer = framebuffer->read_buffer = GL_COLOR_ATTACHMENT0;
    return framebuffer;
}

bool sgl_init_framebuffers(sgl_context *ctx)
{
    ctx->window_framebuffer = new_framebuffer(0);
    SGL_BIND(ctx->draw_framebuffer, ctx->window_framebuffer);
    SGL_BIND(ctx->read_framebuffer, ctx->window_framebuffer);
    return ctx->window_framebuffer;
}

void sgl_free_framebuffers(sgl_context *ctx)
{
    sgl_unref(ctx->draw_framebuffer);
    sgl_unref(ctx->read_framebuffer);
    sgl_unref(ctx->window_framebuffer);
    sgl_unref(ctx->renderbuffer);
}

sgl_framebuffer *sgl_bound_framebuffer(sgl_context *ctx, GLenum target)
{
    SGL_REQUIRE_ENUM_OR(
        NULL, SGL_ONE_OF(target, GL_FRAMEBUFFER, GL_DRAW_FRAMEBUFFER, GL_READ_FRAMEBUFFER), target);
    return target == GL_READ_FRAMEBUFFER ? ctx->read_framebuffer : ctx->draw_framebuffer;
}

void sgl_BindFramebuffer(sgl_context *ctx, GLenum target, GLuint name)
{
    if (!sgl_bound_framebuffer(ctx, target))
        return;
    SGL_LOCK_SHARED(ctx);
    sgl_names *names = &ctx->share->framebuffers;
    sgl_framebuffer *framebuffer = name ? sgl_names_get(names, name) : ctx->window_framebuffer;
    if (!framebuffer && !(framebuffer = sgl_name_object(ctx, names, new_framebuffer(name))))
        return;
    if (target != GL_DRAW_FRAMEBUFFER)
        SGL_BIND(ctx->read_framebuffer, framebuffer);
    if (target != GL_READ_FRAMEBUFFER) {
        SGL_BIND(ctx->draw_framebuffer, framebuffer);
        ctx->dirty |= SGL_DIRTY_TARGET;
    }
}

void sgl_GenFramebuffers(sgl_context *ctx, GLsizei n, GLuint *framebuffers)
{
    sgl_generate_names(ctx, &ctx->share->framebuffers, n, framebuffers);
}

static void unbind_framebuffer(sgl_context *ctx, void *framebuffer)
{
    if (ctx->draw_framebuffer == framebuffer)
        sgl_BindFramebuffer(ctx, GL_DRAW_FRAMEBUFFER, 0);
    if (ctx->read_framebuffer == framebuffer)
        sgl_BindFramebuffer(ctx, GL_READ_FRAMEBUFFER, 0);
}

void sgl_DeleteFramebuffers(sgl_context *ctx, GLsizei n, const GLuint *framebuffers)
{
    sgl_delete_names(ctx, &ctx->share->framebuffers, n, framebuffers, unbind_framebuffer);
}

GLboolean sgl_IsFramebuffer(sgl_context *ctx, GLuint framebuffer)
{
    return sgl_is_object(ctx, &ctx->share->framebuffers, framebuffer);
}

unsigned sgl_window_buffers(GLenum buffer)
{
    const bool both = buffer == GL_LEFT || buffer == GL_FRONT_AND_BACK;
    return (unsigned)(both || buffer == GL_FRONT || buffer == GL_FRONT_LEFT) << SGL_BUFFER_FRONT |
           (unsigned)(both || buffer == GL_BACK || buffer == GL_BACK_LEFT) << SGL_BUFFER_BACK;
}

GLenum sgl_check_color_buffer(const sgl_context *ctx, GLenum buffer, bool for_reading)
{
    const GLenum attachment = buffer - GL_COLOR_ATTACHMENT0;
    if (buffer == GL_NONE)
        return GL_NO_ERROR;
    if (!(buffer >= GL_FRONT_LEFT && buffer <= GL_AUX3) && attachment >= 16)
        return GL_INVALID_ENUM;
    if ((for_reading ? ctx->read_framebuffer : ctx->draw_framebuffer)->object.name)
        return attachment < SGL_MAX_COLOR_ATTACHMENTS ? GL_NO_ERROR : GL_INVALID_OPERATION;
    const bool has_back =
        sgl_drawable_visual(for_reading ? ctx->read_drawable : ctx->draw_drawable).double_buffered;
    const unsigned present = 1u << SGL_BUFFER_FRONT | (unsigned)has_back << SGL_BUFFER_BACK;
    return sgl_window_buffers(buffer) & present ? GL_NO_ERROR : GL_INVALID_OPERATION;
}

void sgl_DrawBuffer(sgl_context *ctx, GLenum buf)
{
    const GLenum error = sgl_check_color_buffer(ctx, buf, false);
    SGL_REQUIRE(!error, error, "buf 0x%04X is not a colour buffer of the framebuffer", buf);
    SGL_LOCK_SHARED(ctx);
    SGL_SET(ctx->draw_framebuffer->draw_buffer, buf, SGL_DIRTY_TARGET);
    ctx->draw_framebuffer->draw_buffer_was_set = true;
}

void sgl_ReadBuffer(sgl_context *ctx, GLenum src)
{
    const GLenum error = sgl_check_color_buffer(ctx, src, true);
    SGL_REQUIRE(!error, error, "src 0x%04X is not a colour buffer of the framebuffer", src);
    SGL_LOCK_SHARED(ctx);
    /* A framebuffer object's completeness depends on it. */
    SGL_SET(ctx->read_framebuffer->read_buffer, src,
            ctx->draw_framebuffer->object.name ? SGL_DIRTY_TARGET : 0);
    ctx->read_framebuffer->read_buffer_was_set = true;
}
