/* The commands that draw from vertex arrays (section 2.8), and their errors. */
#include "state/draw/array_draw.h"
#include "state/draw/bound_arrays.h"
#include "state/list/list.h"

static void draw(sgl_context *ctx, GLenum mode, GLsizei instances, sgl_element_list elements)
{
    sgl_array_draw call = {mode, (uint32_t)instances, elements};
    call.elements.restarts = ctx->client.restarts;
    call.elements.restart_index = ctx->client.restart_index;
    SGL_LOCK_SHARED(ctx);
    const sgl_attribute_set enabled = sgl_enabled_arrays(ctx);
    if (sgl_check_unmapped(ctx, enabled, elements.index_size))
        (ctx->list.compiling ? sgl_compile_array_draw : sgl_queue_array_draw)(ctx, &call, enabled);
}

static sgl_element_list in_order(GLint first, GLsizei count)
{
    return (sgl_element_list){.first = (uint32_t)first, .count = (uint32_t)count};
}

static sgl_element_list indexed(GLsizei count, GLenum type, const void *indices, GLint base)
{
    return (sgl_element_list){indices, sgl_type_size(type), 0, (uint32_t)count, (uint32_t)base};
}

static bool check_call(sgl_context *ctx, GLenum mode, const GLint *firsts, const GLsizei *counts,
                       GLsizei drawcount)
{
    SGL_REQUIRE_LISTED_OR(false, drawcount >= 0, GL_INVALID_VALUE, drawcount);
    SGL_REQUIRE_LISTED_OR(false, mode <= GL_POLYGON, GL_INVALID_ENUM, mode);
    for (GLsizei i = 0; i < drawcount; i++) {
        const GLint first = firsts ? firsts[i] : 0, count = counts[i];
        SGL_REQUIRE_LISTED_OR(false, count >= 0, GL_INVALID_VALUE, count);
        SGL_REQUIRE_LISTED_OR(false, first >= 0, GL_INVALID_VALUE, first);
    }
    return true;
}

static bool check_index_type(sgl_context *ctx, GLenum type)
{
    SGL_REQUIRE_LISTED_OR(false,
                          SGL_ONE_OF(type, GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_UNSIGNED_INT),
                          GL_INVALID_ENUM, type);
    return true;
}

static bool check_instances(sgl_context *ctx, GLsizei instancecount)
{
    SGL_REQUIRE_OR(false, !ctx->list.compiling, GL_INVALID_OPERATION,
                   "instances cannot be compiled into a list");
    SGL_REQUIRE_VALUE_OR(false, instancecount >= 0, instancecount);
    return true;
}

void sgl_MultiDrawArrays(sgl_context *ctx, GLenum mode, const GLint *first, const GLsizei *count,
                         GLsizei drawcount)
{
    if (check_call(ctx, mode, first, count, drawcount))
        for (GLsizei i = 0; i < drawcount; i++)
            draw(ctx, mode, 1, in_order(first[i], count[i]));
}

void sgl_DrawArrays(sgl_context *ctx, GLenum mode, GLint first, GLsizei count)
{
    sgl_MultiDrawArrays(ctx, mode, &first, &count, 1);
}

void sgl_DrawArraysInstanced(sgl_context *ctx, GLenum mode, GLint first, GLsizei count,
                             GLsizei instancecount)
{
    if (check_instances(ctx, instancecount) && check_call(ctx, mode, &first, &count, 1))
        draw(ctx, mode, instancecount, in_order(first, count));
}

void sgl_MultiDrawElementsBaseVertex(sgl_context *ctx, GLenum mode, const GLsizei *count,
                                     GLenum type, const void *const *indices, GLsizei drawcount,
                                     const GLint *basevertex)
{
    if (check_call(ctx, mode, NULL, count, drawcount) && check_index_type(ctx, type))
        for (GLsizei i = 0; i < drawcount; i++)
            draw(ctx, mode, 1, indexed(count[i], type, indices[i], basevertex ? basevertex[i] : 0));
}

void sgl_MultiDrawElements(sgl_context *ctx, GLenum mode, const GLsizei *count, GLenum type,
                           const void *const *indices, GLsizei drawcount)
{
    sgl_MultiDrawElementsBaseVertex(ctx, mode, count, type, indices, drawcount, NULL);
}

void sgl_DrawElementsBaseVertex(sgl_context *ctx, GLenum mode, GLsizei count, GLenum type,
                                const void *indices, GLint basevertex)
{
    if (check_call(ctx, mode, NULL, &count, 1) && check_index_type(ctx, type))
        draw(ctx, mode, 1, indexed(count, type, indices, basevertex));
}

void sgl_DrawElements(sgl_context *ctx, GLenum mode, GLsizei count, GLenum type,
                      const void *indices)
{
    sgl_DrawElementsBaseVertex(ctx, mode, count, type, indices, 0);
}

void sgl_DrawElementsInstancedBaseVertex(sgl_context *ctx, GLenum mode, GLsizei count, GLenum type,
                                         const void *indices, GLsizei instancecount,
                                         GLint basevertex)
{
    if (check_instances(ctx, instancecount) && check_call(ctx, mode, NULL, &count, 1) &&
        check_index_type(ctx, type))
        draw(ctx, mode, instancecount, indexed(count, type, indices, basevertex));
}

void sgl_DrawElementsInstanced(sgl_context *ctx, GLenum mode, GLsizei count, GLenum type,
                               const void *indices, GLsizei instancecount)
{
    sgl_DrawElementsInstancedBaseVertex(ctx, mode, count, type, indices, instancecount, 0);
}

/* Programs get the range wrong too often for it to be trusted. */
void sgl_DrawRangeElementsBaseVertex(sgl_context *ctx, GLenum mode, GLuint start, GLuint end,
                                     GLsizei count, GLenum type, const void *indices,
                                     GLint basevertex)
{
    SGL_REQUIRE_LISTED(start <= end, GL_INVALID_VALUE, end);
    sgl_DrawElementsBaseVertex(ctx, mode, count, type, indices, basevertex);
}

void sgl_DrawRangeElements(sgl_context *ctx, GLenum mode, GLuint start, GLuint end, GLsizei count,
                           GLenum type, const void *indices)
{
    sgl_DrawRangeElementsBaseVertex(ctx, mode, start, end, count, type, indices, 0);
}
