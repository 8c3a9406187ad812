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
    if (ctx->draw_drawable && ctx->draw_drawable != draw) /* no glFinish will wait for it */
        sgl_drawable_wait_shown(ctx->draw_drawable);
    sgl_release_target(ctx);
    SGL_BIND(ctx->draw_drawable, draw);
    SGL_BIND(ctx->read_drawable, read);
    ctx->dirty = SGL_DIRTY_ALL;
    if (!draw || !read)
        return;
    sgl_drawable_follow_size(draw, ctx, SGL_SIZE_EXACT);
    if (read != draw)
        sgl_drawable_follow_size(read, ctx, SGL_SIZE_EXACT);
    size_boxes(ctx);
    sgl_choose_default_buffers(ctx);
}

void sgl_context_finish(sgl_context *ctx)
{
    SGL_FP_GUARD();
    sgl_finish_drawing(ctx);
    if (ctx->draw_drawable)
        sgl_drawable_present_depth(ctx->draw_drawable);
    if (ctx->front_changed && ctx->draw_drawable)
        sgl_drawable_present_front(ctx->draw_drawable);
    ctx->front_changed = false;
}

/* The calling thread draws instead of waiting, so finishing costs a flush nothing extra. */
void sgl_Flush(sgl_context *ctx)
{
    sgl_context_finish(ctx);
    if (ctx->draw_drawable)
        sgl_drawable_present_unswapped(ctx->draw_drawable);
}

void sgl_context_wait_shown(sgl_context *ctx)
{
    SGL_FP_GUARD();
    sgl_Flush(ctx);
    if (ctx->draw_drawable)
        sgl_drawable_wait_shown(ctx->draw_drawable);
}

void sgl_Finish(sgl_context *ctx)
{
    sgl_context_wait_shown(ctx);
}

bool sgl_context_shares_objects(const sgl_context *ctx)
{
    return ctx->share->shared.references > 1;
}

/* A list runs under the lock of its share group, for which a thread that holds the window system's
 * lock may be waiting. */
static bool may_ask_size(const sgl_context *ctx)
{
    return ctx->draw_drawable && !(ctx->list.depth && sgl_context_shares_objects(ctx));
}

void sgl_follow_window_at_viewport(sgl_context *ctx)
{
    const GLint *box = ctx->values.viewport.box;
    const int right = SGL_MIN(box[0], SGL_MAX_IMAGE_SIZE) + box[2],
              top = SGL_MIN(box[1], SGL_MAX_IMAGE_SIZE) + box[3];
    if (may_ask_size(ctx))
        sgl_drawable_follow_size(ctx->draw_drawable, ctx,
                                 sgl_drawable_judge_viewport(ctx->draw_drawable, right, top));
}

void sgl_follow_window_at_clear(sgl_context *ctx)
{
    if (may_ask_size(ctx) && !ctx->draw_framebuffer->object.name &&
        !sgl_drawable_has_begun_frame(ctx->draw_drawable))
        sgl_drawable_follow_size(ctx->draw_drawable, ctx, SGL_SIZE_FOR_NEW_FRAME);
}

bool sgl_context_is_inside_begin_end(const sgl_context *ctx)
{
    return sgl_is_inside_begin_end(ctx);
}

sgl_statistics sgl_context_statistics(const sgl_context *ctx)
{
    return (sgl_statistics){ctx->queue->primitives, ctx->queue->fragments};
}
