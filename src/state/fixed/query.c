/* Occlusion queries (sections 4.1.7 and 6.1.12). */
#include "state/fixed/query.h"

#include <stdlib.h>

#include "state/core/parameters.h"
#include "state/draw/submit.h"

static void release_query(sgl_object *object)
{
    sgl_unref(((sgl_query *)object)->counter);
}

void sgl_GenQueries(sgl_context *ctx, GLsizei n, GLuint *ids)
{
    sgl_generate_names(ctx, &ctx->queries, n, ids);
}

/* OpenGL 1.5 makes deleting an active query an error. Later versions, and piglit, do not. */
static void end_if_active(sgl_context *ctx, void *query)
{
    if (ctx->active_query == query)
        sgl_EndQuery(ctx, ctx->active_query->target);
}

void sgl_DeleteQueries(sgl_context *ctx, GLsizei n, const GLuint *ids)
{
    sgl_delete_names(ctx, &ctx->queries, n, ids, end_if_active);
}

GLboolean sgl_IsQuery(sgl_context *ctx, GLuint id)
{
    return sgl_is_object(ctx, &ctx->queries, id);
}

static bool is_query_target(GLenum target)
{
    return target == GL_SAMPLES_PASSED || target == GL_ANY_SAMPLES_PASSED;
}

/* The two targets exclude each other, so there is one active query at most. */
static const sgl_query *active_query(const sgl_context *ctx, GLenum target)
{
    return ctx->active_query && ctx->active_query->target == target ? ctx->active_query : NULL;
}

void sgl_BeginQuery(sgl_context *ctx, GLenum target, GLuint id)
{
    SGL_REQUIRE_ENUM(is_query_target(target), target);
    SGL_REQUIRE(!ctx->active_query, GL_INVALID_OPERATION, "a query is active already");
    SGL_REQUIRE(id, GL_INVALID_OPERATION, "id 0 cannot name a query");
    sgl_query *query = sgl_names_get(&ctx->queries, id);
    SGL_REQUIRE(!query || query->target == target, GL_INVALID_OPERATION,
                "id %u is a query of another target", id);
    sgl_sample_counter *counter = calloc(1, sizeof *counter);
    SGL_REQUIRE_MEMORY(counter);
    sgl_shared_init(counter, free);
    if (!query && !(query = sgl_name_object(ctx, &ctx->queries,
                                            sgl_new_object(sizeof *query, id, release_query)))) {
        free(counter);
        return;
    }
    sgl_unref(query->counter);
    query->counter = counter;
    query->target = target;
    SGL_BIND(ctx->active_query, query);
    ctx->dirty |= SGL_DIRTY_FRAGMENT;
}

void sgl_EndQuery(sgl_context *ctx, GLenum target)
{
    SGL_REQUIRE_ENUM(is_query_target(target), target);
    SGL_REQUIRE(active_query(ctx, target), GL_INVALID_OPERATION, "no such query is active");
    SGL_BIND(ctx->active_query, NULL);
    ctx->dirty |= SGL_DIRTY_FRAGMENT;
}

void sgl_GetQuery(sgl_context *ctx, GLenum target, GLenum pname, sgl_result *result)
{
    SGL_REQUIRE_ENUM(is_query_target(target), target);
    SGL_REQUIRE_ENUM(pname == GL_CURRENT_QUERY || pname == GL_QUERY_COUNTER_BITS, pname);
    const unsigned bits = target == GL_SAMPLES_PASSED ? 32 : 1;
    sgl_result_number(result,
                      pname == GL_CURRENT_QUERY ? sgl_name_of(active_query(ctx, target)) : bits);
}

void sgl_GetQueryObject(sgl_context *ctx, GLuint id, GLenum pname, sgl_result *result)
{
    const sgl_query *query = sgl_names_get(&ctx->queries, id);
    SGL_REQUIRE(query && query != ctx->active_query, GL_INVALID_OPERATION,
                "id %u is not a query that has ended", id);
    SGL_REQUIRE_ENUM(pname == GL_QUERY_RESULT || pname == GL_QUERY_RESULT_AVAILABLE, pname);
    /* Each batch that still counts into it holds a reference. */
    if (query->counter->shared.references > 1)
        sgl_finish_drawing(ctx);
    const uint64_t passed = query->counter->passed;
    const uint64_t value = query->target == GL_SAMPLES_PASSED ? passed : passed != 0;
    sgl_result_number(result, pname == GL_QUERY_RESULT ? (double)value : GL_TRUE);
}
