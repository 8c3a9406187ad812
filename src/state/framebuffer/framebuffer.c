/* Framebuffer objects' names and bindings. */
#include "state/framebuffer/framebuffer.h"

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
        framebuffer->draw.buffers[0] = framebuffer->read.buffers[0] = GL_COLOR_ATTACHMENT0;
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
    return sgl_framebuffer_for(ctx, target);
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
