/* Creating, binding, finishing and destroying contexts. */
#include "state/core/context.h"

#include <stdlib.h>

#include "state/core/attrib.h"
#include "state/core/debug.h"
#include "state/core/variables.h"
#include "state/draw/submit.h"
#include "state/fixed/evaluator.h"
#include "state/fixed/lighting.h"
#include "state/fixed/transform.h"
#include "state/framebuffer/drawable_buffers.h"
#include "state/framebuffer/framebuffer.h"
#include "state/list/list.h"
#include "state/texture/texture.h"
#include "util/fpenv.h"

/* glGet has no name for these, so the table of variables has no row to give them their values. */
static void set_unlisted_values(sgl_context *ctx)
{
    memset(ctx->values.polygon_stipple, 0xFF, sizeof ctx->values.polygon_stipple);
    ctx->client.arrays[SGL_NORMAL].size = 3;
    ctx->client.arrays[SGL_FOG_COORD].size = ctx->client.arrays[SGL_INDEX].size = 1;
    ctx->client.arrays[SGL_EDGE_FLAG] = (sgl_client_array){.size = 1, .type = GL_UNSIGNED_BYTE};
}

sgl_context *sgl_context_create(const sgl_dispatch_tables *tables, bool color_index, bool debug,
                                sgl_context *share)
{
    SGL_FP_GUARD();
    sgl_context *ctx = calloc(1, sizeof *ctx);
    if (!ctx)
        return NULL;
    sgl_set_initial_values(ctx);
    sgl_init_matrices(ctx);
    sgl_init_lighting(ctx);
    sgl_init_evaluators(ctx);
    set_unlisted_values(ctx);
    ctx->tables = tables;
    sgl_use_table(ctx, &tables->outside);
    ctx->color_index = ctx->feedback.color_index = color_index;
    ctx->debug_context = ctx->debug_output = debug;
    ctx->dirty = SGL_DIRTY_ALL;
    ctx->process_draw = sgl_choose_draw_kernel();
    ctx->share = share ? sgl_ref(share->share) : sgl_share_group_create();
    if (ctx->share && (ctx->queue = sgl_queue_create()) && sgl_init_textures(ctx) &&
        sgl_init_framebuffers(ctx))
        return ctx;
    sgl_context_destroy(ctx);
    return NULL;
}

void sgl_context_destroy(sgl_context *ctx)
{
    if (ctx->queue)
        sgl_context_bind(ctx, NULL, NULL);
    sgl_queue_destroy(ctx->queue);
    sgl_abandon_list(ctx);
    sgl_free_attribs(ctx);
    sgl_free_evaluators(ctx);
    sgl_free_textures(ctx);
    sgl_free_framebuffers(ctx);
    sgl_debug_free(ctx);
    sgl_unref(ctx->active_query);
    sgl_names_free(&ctx->queries, sgl_unref);
    sgl_unref(ctx->share);
    free(ctx);
}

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

/* A context can move between single- and double-buffered drawables. Until the program chooses,
 * it draws to the back buffer where there is one. */
static void choose_default_buffers(sgl_context *ctx)
{
    sgl_framebuffer *window = ctx->window_framebuffer;
    if (!window->draw_buffer_was_set)
        window->draw_buffer =
            sgl_drawable_visual(ctx->draw_drawable).double_buffered ? GL_BACK : GL_FRONT;
    if (!window->read_buffer_was_set)
        window->read_buffer =
            sgl_drawable_visual(ctx->read_drawable).double_buffered ? GL_BACK : GL_FRONT;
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
    choose_default_buffers(ctx);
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
