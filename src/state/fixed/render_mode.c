/* Selection (section 5.2) and feedback (section 5.3). */
#include "state/draw/submit.h"

static void write_selection(sgl_selection *selection, GLuint value)
{
    if (selection->count < selection->size)
        selection->buffer[selection->count] = value;
    selection->count++;
}

/* Writes a hit record if anything was hit since the name stack last changed. */
static void end_hit(sgl_context *ctx)
{
    sgl_selection *selection = &ctx->selection;
    sgl_submit_pending(ctx);
    if (!selection->hit.found)
        return;
    write_selection(selection, (GLuint)selection->depth);
    write_selection(selection, (GLuint)((double)selection->hit.nearest * UINT32_MAX + 0.5));
    write_selection(selection, (GLuint)((double)selection->hit.farthest * UINT32_MAX + 0.5));
    for (int i = 0; i < selection->depth; i++)
        write_selection(selection, selection->names[i]);
    selection->hits++;
    selection->hit.found = false;
}

void sgl_InitNames(sgl_context *ctx)
{
    if (ctx->render_mode == GL_SELECT)
        end_hit(ctx);
    ctx->selection.depth = 0;
}

void sgl_LoadName(sgl_context *ctx, GLuint name)
{
    if (ctx->render_mode != GL_SELECT)
        return;
    SGL_REQUIRE(ctx->selection.depth, GL_INVALID_OPERATION, "the name stack is empty");
    end_hit(ctx);
    ctx->selection.names[ctx->selection.depth - 1] = name;
}

void sgl_PushName(sgl_context *ctx, GLuint name)
{
    if (ctx->render_mode != GL_SELECT)
        return;
    SGL_REQUIRE(ctx->selection.depth < SGL_MAX_NAME_DEPTH, GL_STACK_OVERFLOW,
                "the name stack is full");
    end_hit(ctx);
    ctx->selection.names[ctx->selection.depth++] = name;
}

void sgl_PopName(sgl_context *ctx)
{
    if (ctx->render_mode != GL_SELECT)
        return;
    SGL_REQUIRE(ctx->selection.depth, GL_STACK_UNDERFLOW, "the name stack is empty");
    end_hit(ctx);
    ctx->selection.depth--;
}

void sgl_SelectBuffer(sgl_context *ctx, GLsizei size, GLuint *buffer)
{
    SGL_REQUIRE_VALUE(size >= 0, size);
    SGL_REQUIRE(ctx->render_mode != GL_SELECT, GL_INVALID_OPERATION, "selection is under way");
    ctx->selection.buffer = buffer;
    ctx->selection.size = buffer ? size : 0;
    ctx->has_selection_buffer = true;
}

void sgl_FeedbackBuffer(sgl_context *ctx, GLsizei size, GLenum type, GLfloat *buffer)
{
    SGL_REQUIRE_ENUM(type >= GL_2D && type <= GL_4D_COLOR_TEXTURE, type);
    SGL_REQUIRE_VALUE(size >= 0, size);
    SGL_REQUIRE(ctx->render_mode != GL_FEEDBACK, GL_INVALID_OPERATION, "feedback is under way");
    ctx->feedback = (sgl_feedback){buffer, buffer ? size : 0, 0, type, ctx->color_index};
    ctx->has_feedback_buffer = true;
}

void sgl_PassThrough(sgl_context *ctx, GLfloat token)
{
    if (ctx->render_mode != GL_FEEDBACK)
        return;
    sgl_submit_pending(ctx);
    sgl_feedback_value(&ctx->feedback, GL_PASS_THROUGH_TOKEN);
    sgl_feedback_value(&ctx->feedback, token);
}

/* Returns what the mode produced, or -1 if that did not fit. */
static GLint leave_mode(sgl_context *ctx)
{
    sgl_selection *selection = &ctx->selection;
    int64_t result = 0;
    end_hit(ctx);
    if (ctx->render_mode == GL_SELECT)
        result = selection->count > selection->size ? -1 : selection->hits;
    else if (ctx->render_mode == GL_FEEDBACK)
        result = ctx->feedback.count > ctx->feedback.size ? -1 : ctx->feedback.count;
    ctx->feedback.count = selection->count = selection->hits = selection->depth = 0;
    return (GLint)result;
}

GLint sgl_RenderMode(sgl_context *ctx, GLenum mode)
{
    SGL_REQUIRE_ENUM_OR(0, SGL_ONE_OF(mode, GL_RENDER, GL_SELECT, GL_FEEDBACK), mode);
    SGL_REQUIRE_OR(0,
                   mode == GL_RENDER ||
                       (mode == GL_SELECT ? ctx->has_selection_buffer : ctx->has_feedback_buffer),
                   GL_INVALID_OPERATION, "mode 0x%04X has been given no buffer", mode);
    const GLint result = leave_mode(ctx);
    SGL_SET(ctx->render_mode, mode, SGL_DIRTY_SNAPSHOTS);
    ctx->capture = mode == GL_SELECT ? (sgl_capture){.hit = &ctx->selection.hit}
                                     : (sgl_capture){&ctx->feedback};
    return result;
}
