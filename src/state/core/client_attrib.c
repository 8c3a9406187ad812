/* The client attribute stack (section 6.1.14). */
#include "state/core/client_attrib.h"

static void copy_client_values(sgl_client_values *to, const sgl_client_values *from,
                               GLbitfield mask)
{
    if (mask & GL_CLIENT_PIXEL_STORE_BIT) {
        to->pack = from->pack;
        to->unpack = from->unpack;
        SGL_BIND(to->buffers[SGL_PACK_BUFFER], from->buffers[SGL_PACK_BUFFER]);
        SGL_BIND(to->buffers[SGL_UNPACK_BUFFER], from->buffers[SGL_UNPACK_BUFFER]);
    }
    if (mask & GL_CLIENT_VERTEX_ARRAY_BIT) {
        to->active_texture = from->active_texture;
        to->locked_first = from->locked_first;
        to->locked_count = from->locked_count;
        for (size_t i = 0; i < SGL_COUNT(to->arrays); i++) {
            SGL_BIND(to->arrays[i].buffer, from->arrays[i].buffer);
            to->arrays[i] = from->arrays[i];
        }
        SGL_BIND(to->buffers[SGL_ARRAY_BUFFER], from->buffers[SGL_ARRAY_BUFFER]);
        SGL_BIND(to->buffers[SGL_ELEMENT_BUFFER], from->buffers[SGL_ELEMENT_BUFFER]);
    }
}

static void release_buffers(sgl_client_values *values)
{
    static const sgl_client_values unbound;
    copy_client_values(values, &unbound, GL_CLIENT_ALL_ATTRIB_BITS);
}

void sgl_PushClientAttrib(sgl_context *ctx, GLbitfield mask)
{
    const GLint depth = ctx->client_attrib_depth;
    SGL_REQUIRE(depth < SGL_MAX_ATTRIB_DEPTH, GL_STACK_OVERFLOW, "the stack is full");
    ctx->client_frames[depth].mask = mask;
    copy_client_values(&ctx->client_frames[depth].values, &ctx->client, mask);
    ctx->client_attrib_depth++;
}

void sgl_PopClientAttrib(sgl_context *ctx)
{
    SGL_REQUIRE(ctx->client_attrib_depth, GL_STACK_UNDERFLOW, "the stack is empty");
    const GLint depth = --ctx->client_attrib_depth;
    copy_client_values(&ctx->client, &ctx->client_frames[depth].values,
                       ctx->client_frames[depth].mask);
    release_buffers(&ctx->client_frames[depth].values);
    SGL_LOCK_SHARED(ctx);
    for (int target = 0; target < SGL_BUFFER_TARGETS; target++)
        if (ctx->client.buffers[target] && ((sgl_object *)ctx->client.buffers[target])->deleted)
            SGL_BIND(ctx->client.buffers[target], NULL);
}

void sgl_free_client_attribs(sgl_context *ctx)
{
    for (int depth = 0; depth < ctx->client_attrib_depth; depth++)
        release_buffers(&ctx->client_frames[depth].values);
    release_buffers(&ctx->client);
}
