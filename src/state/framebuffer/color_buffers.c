/* The choice of colour buffers to draw to and to read (sections 4.2.1 and 4.3.2). */
#include "state/framebuffer/drawable_buffers.h"
#include "state/framebuffer/framebuffer.h"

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
    if (sgl_framebuffer_for(ctx, target)->object.name)
        return buffer - GL_COLOR_ATTACHMENT0 < SGL_MAX_COLOR_ATTACHMENTS ? GL_NO_ERROR
                                                                         : GL_INVALID_OPERATION;
    const bool has_back = sgl_drawable_visual(sgl_bound_drawable(ctx, target)).double_buffered;
    const unsigned present = 1u << SGL_BUFFER_FRONT | (unsigned)has_back << SGL_BUFFER_BACK;
    return sgl_window_buffers(buffer) & present ? GL_NO_ERROR : GL_INVALID_OPERATION;
}

static sgl_buffer_choice *choice_of(const sgl_context *ctx, GLenum target)
{
    return target == GL_READ_FRAMEBUFFER ? &ctx->read_framebuffer->read
                                         : &ctx->draw_framebuffer->draw;
}

static bool name_same_buffers(const sgl_buffer_choice *a, const sgl_buffer_choice *b)
{
    return !sgl_differ(a->buffers, b->buffers, sizeof a->buffers);
}

static void choose_buffers(sgl_context *ctx, GLenum target, sgl_buffer_choice choice)
{
    SGL_LOCK_SHARED(ctx);
    sgl_buffer_choice *chosen = choice_of(ctx, target);
    const bool same = name_same_buffers(chosen, &choice);
    /* A framebuffer object's completeness depends on both choices. */
    if (sgl_framebuffer_for(ctx, target)->object.name ? !same || chosen->was_set != choice.was_set
                                                      : !same && target != GL_READ_FRAMEBUFFER)
        ctx->dirty |= SGL_DIRTY_TARGET;
    *chosen = choice;
}

static void choose_one_buffer(sgl_context *ctx, GLenum target, GLenum buffer)
{
    const GLenum error = check_color_buffer(ctx, target, buffer);
    SGL_REQUIRE(!error, error, "0x%04X is not a colour buffer of the framebuffer", buffer);
    choose_buffers(ctx, target, (sgl_buffer_choice){{(uint16_t)buffer}, true});
}

void sgl_DrawBuffer(sgl_context *ctx, GLenum buf)
{
    choose_one_buffer(ctx, GL_DRAW_FRAMEBUFFER, buf);
}

void sgl_ReadBuffer(sgl_context *ctx, GLenum src)
{
    choose_one_buffer(ctx, GL_READ_FRAMEBUFFER, src);
}

void sgl_DrawBuffers(sgl_context *ctx, GLsizei n, const GLenum *bufs)
{
    SGL_REQUIRE_VALUE(n >= 0 && n <= SGL_MAX_DRAW_BUFFERS, n);
    sgl_buffer_choice choice = {.was_set = true};
    for (int i = 0; bufs && i < n; i++) {
        const GLenum buffer = bufs[i];
        /* These name several buffers. Later versions, and programs, allow GL_BACK alone. */
        SGL_REQUIRE_ENUM(!(buffer >= GL_FRONT && buffer <= GL_FRONT_AND_BACK) ||
                             (buffer == GL_BACK && n == 1),
                         buffer);
        const GLenum error = check_color_buffer(ctx, GL_DRAW_FRAMEBUFFER, buffer);
        SGL_REQUIRE(!error, error, "0x%04X is not a colour buffer of the framebuffer", buffer);
        for (int earlier = 0; buffer != GL_NONE && earlier < i; earlier++)
            SGL_REQUIRE(choice.buffers[earlier] != buffer, GL_INVALID_OPERATION,
                        "0x%04X is named twice", buffer);
        choice.buffers[i] = (uint16_t)buffer;
    }
    choose_buffers(ctx, GL_DRAW_FRAMEBUFFER, choice);
}

sgl_buffer_choice sgl_chosen_buffer(const sgl_context *ctx, GLenum target)
{
    return *choice_of(ctx, target);
}

void sgl_restore_chosen_buffer(sgl_context *ctx, GLenum target, sgl_buffer_choice choice)
{
    const sgl_buffer_choice *chosen = choice_of(ctx, target);
    if (name_same_buffers(chosen, &choice) && chosen->was_set == choice.was_set)
        return;
    /* The destination of glXCopyContext has no drawable yet to say which buffers exist. */
    const bool awaits_drawable =
        !sgl_framebuffer_for(ctx, target)->object.name && !sgl_bound_drawable(ctx, target);
    for (int i = 0; i < SGL_MAX_DRAW_BUFFERS; i++)
        if (!(awaits_drawable && sgl_window_buffers(choice.buffers[i])) &&
            check_color_buffer(ctx, target, choice.buffers[i]) != GL_NO_ERROR)
            return;
    choose_buffers(ctx, target, choice);
}
