/* Binding a context to its drawables, and finishing its drawing. */
#include "state/core/context.h"
#include "state/draw/submit.h"
#include "state/framebuffer/context_state.h"
#include "state/framebuffer/drawable_buffers.h"
#include "state/framebuffer/framebuffer.h"
#include "util/fpenv.h"

/* The first drawable sets the viewport and the scissor box, unless another context's was copied. */
static void size_boxes(sgl_context *ctx)
{
    const sgl_rect size = sgl_drawable_bounds(ctx->draw_drawable);
    const GLint box[4] = {0, 0, size.x1, size.y1};
    if (!(ctx->sized_boxes & GL_VIEWPORT_BIT))
        memcpy(ctx->values.viewport.box, box, sizeof box);
    if (!(ctx->sized_boxes & GL_SCISSOR_BIT))
        memcpy(ctx->values.scissor.box, box, sizeof box);
    ctx->sized_boxes = GL_VIEWPORT_BIT | GL_SCISSOR_BIT;
}

void sgl_context_bind(sgl_context *ctx, sgl_drawable *draw, sgl_drawable *read)
{
    SGL_FP_GUARD();
    sgl_context_finish(ctx);
    sgl_release_target(ctx);
    SGL_BIND(ctx->draw_drawable, draw);
    SGL_BIND(ctx->read_drawable, read);
    ctx->dirty = SGL_DIRTY_ALL;
    if (!draw || !read)
        return;
    sgl_drawable_update_size(draw);
    if (read != draw)
        sgl_drawable_update_size(read);
    size_boxes(ctx);
    sgl_choose_default_buffers(ctx);
}

void sgl_context_finish(sgl_context *ctx)
{
    SGL_FP_GUARD();
    sgl_finish_drawing(ctx);
    if (ctx->front_changed && ctx->draw_drawable)
        sgl_drawable_present_front(ctx->draw_drawable);
    ctx->front_changed = false;
}

/* The calling thread draws instead of waiting, so finishing costs a flush nothing extra. */
void sgl_Flush(sgl_context *ctx)
{
    sgl_context_finish(ctx);
}

void sgl_Finish(sgl_context *ctx)
{
    sgl_context_finish(ctx);
}

bool sgl_context_is_inside_begin_end(const sgl_context *ctx)
{
    return sgl_is_inside_begin_end(ctx);
}

unsigned sgl_context_render_mode(const sgl_context *ctx)
{
    return ctx->render_mode;
}

sgl_statistics sgl_context_statistics(const sgl_context *ctx)
{
    return (sgl_statistics){ctx->queue->primitives, ctx->queue->fragments};
}
