/* Framebuffer objects' names and bindings, and the choice of colour buffers (4.2.1, 4.3.2). */
#include "state/framebuffer/framebuffer.h"

#include "state/framebuffer/drawable_buffers.h"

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

static sgl_framebuffer *framebuffer_for(const sgl_context *ctx, GLenum target)
{
    return target == GL_READ_FRAMEBUFFER ? ctx->read_framebuffer : ctx->draw_framebuffer;
}

sgl_framebuffer *sgl_bound_framebuffer(sgl_context *ctx, GLenum target)
{
    SGL_REQUIRE_ENUM_OR(
        NULL, SGL_ONE_OF(target, GL_FRAMEBUFFER, GL_DRAW_FRAMEBUFFER, GL_READ_FRAMEBUFFER), target);
    return framebuffer_for(ctx, target);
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

/* The error for choosing this colour buffer, or GL_NO_ERROR. */
static GLenum check_color_buffer(const sgl_context *ctx, GLenum target, GLenum buffer)
{
    if (buffer == GL_NONE)
        return GL_NO_ERROR;
    if (!(buffer >= GL_FRONT_LEFT && buffer <= GL_AUX3) && !sgl_is_color_attachment_name(buffer))
        return GL_INVALID_ENUM;
    if (framebuffer_for(ctx, target)->object.name)
        return buffer - GL_COLOR_ATTACHMENT0 < SGL_MAX_COLOR_ATTACHMENTS ? GL_NO_ERROR
                                                                         : GL_INVALID_OPERATION;
    const bool has_back = sgl_drawable_visual(sgl_bound_drawable(ctx, target)).double_buffered;
    const unsigned present = 1u << SGL_BUFFER_FRONT | (unsigned)has_back << SGL_BUFFER_BACK;
    return sgl_window_buffers(buffer) & present ? GL_NO_ERROR : GL_INVALID_OPERATION;
}

static void choose_buffer(sgl_context *ctx, GLenum target, sgl_buffer_choice choice)
{
    SGL_LOCK_SHARED(ctx);
    sgl_framebuffer *framebuffer = framebuffer_for(ctx, target);
    /* A framebuffer object's completeness depends on both choices. */
    const uint32_t completeness = framebuffer->object.name ? SGL_DIRTY_TARGET : 0;
    if (target == GL_READ_FRAMEBUFFER) {
        SGL_SET(framebuffer->read_buffer, choice.buffer, completeness);
        SGL_SET(framebuffer->read_buffer_was_set, choice.was_set, completeness);
    } else {
        SGL_SET(framebuffer->draw_buffer, choice.buffer, SGL_DIRTY_TARGET);
        SGL_SET(framebuffer->draw_buffer_was_set, choice.was_set, completeness);
    }
}

void sgl_DrawBuffer(sgl_context *ctx, GLenum buf)
{
    const GLenum error = check_color_buffer(ctx, GL_DRAW_FRAMEBUFFER, buf);
    SGL_REQUIRE(!error, error, "buf 0x%04X is not a colour buffer of the framebuffer", buf);
    choose_buffer(ctx, GL_DRAW_FRAMEBUFFER, (sgl_buffer_choice){buf, true});
}

void sgl_ReadBuffer(sgl_context *ctx, GLenum src)
{
    const GLenum error = check_color_buffer(ctx, GL_READ_FRAMEBUFFER, src);
    SGL_REQUIRE(!error, error, "src 0x%04X is not a colour buffer of the framebuffer", src);
    choose_buffer(ctx, GL_READ_FRAMEBUFFER, (sgl_buffer_choice){src, true});
}

sgl_buffer_choice sgl_chosen_buffer(const sgl_context *ctx, GLenum target)
{
    const sgl_framebuffer *framebuffer = framebuffer_for(ctx, target);
    return target == GL_READ_FRAMEBUFFER
               ? (sgl_buffer_choice){framebuffer->read_buffer, framebuffer->read_buffer_was_set}
               : (sgl_buffer_choice){framebuffer->draw_buffer, framebuffer->draw_buffer_was_set};
}

void sgl_restore_chosen_buffer(sgl_context *ctx, GLenum target, sgl_buffer_choice choice)
{
    /* The destination of glXCopyContext has no drawable yet to say which buffers exist. */
    const bool awaits_drawable =
        !framebuffer_for(ctx, target)->object.name && !sgl_bound_drawable(ctx, target);
    if ((awaits_drawable && sgl_window_buffers(choice.buffer)) ||
        check_color_buffer(ctx, target, choice.buffer) == GL_NO_ERROR)
        choose_buffer(ctx, target, choice);
}
