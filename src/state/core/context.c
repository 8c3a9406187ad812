/* Creating and destroying contexts. */
#include "state/core/context.h"

#include <stdlib.h>

#include "state/core/attrib.h"
#include "state/core/client_attrib.h"
#include "state/core/debug.h"
#include "state/core/variables.h"
#include "state/draw/arrays.h"
#include "state/draw/submit.h"
#include "state/fixed/evaluator.h"
#include "state/fixed/lighting.h"
#include "state/fixed/transform.h"
#include "state/framebuffer/framebuffer.h"
#include "state/list/list.h"
#include "state/program/stages.h"
#include "state/texture/texture.h"
#include "util/fpenv.h"

/* glGet has no names for these, so the table of variables has no rows to give them values. */
static void set_unlisted_values(sgl_values *values)
{
    sgl_vec4 *current = values->attributes;
    current[SGL_POSITION][3] = current[SGL_NORMAL][3] = current[SGL_FOG_COORD][3] = 1;
    for (int i = 0; i < SGL_MAX_GENERIC_ATTRIBUTES; i++)
        current[SGL_GENERIC + i][3] = 1;
    memset(values->polygon_stipple, 0xFF, sizeof values->polygon_stipple);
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
    sgl_init_arrays(&ctx->client.object);
    set_unlisted_values(&ctx->values);
    ctx->tables = tables;
    sgl_use_table(ctx, &tables->outside);
    ctx->color_index = ctx->feedback.color_index = color_index;
    ctx->debug_context = ctx->debug_output = debug;
    ctx->dirty = SGL_DIRTY_ALL;
    ctx->process_draw = sgl_choose_draw_kernel();
    ctx->share = share ? sgl_ref(share->share) : sgl_share_group_create();
    if (ctx->share && (ctx->queue = sgl_queue_create()) && sgl_init_textures(ctx) &&
        sgl_init_framebuffers(ctx) && sgl_init_programs(ctx))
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
    sgl_free_client_attribs(ctx);
    sgl_names_free(&ctx->vertex_arrays, sgl_unref);
    sgl_unref(ctx->default_vertex_array);
    sgl_free_evaluators(ctx);
    sgl_free_textures(ctx);
    sgl_free_framebuffers(ctx);
    sgl_free_programs(ctx);
    sgl_debug_free(ctx);
    sgl_unref(ctx->active_query);
    sgl_names_free(&ctx->queries, sgl_unref);
    sgl_unref(ctx->share);
    free(ctx);
}
