/* The client attribute stack (section 6.1.14). A frame holds references as the client state does.
 */
#include "state/core/client_attrib.h"

#include "state/draw/vertex_array_object.h"

static void copy_pixel_store(sgl_client_values *to, const sgl_client_values *from)
{
    to->pack = from->pack;
    to->unpack = from->unpack;
    SGL_BIND(to->buffers[SGL_PACK_BUFFER], from->buffers[SGL_PACK_BUFFER]);
    SGL_BIND(to->buffers[SGL_UNPACK_BUFFER], from->buffers[SGL_UNPACK_BUFFER]);
}

/* The part of the vertex-array group that no vertex array object has. */
static void copy_array_settings(sgl_client_values *to, const sgl_client_values *from)
{
    to->active_texture = from->active_texture;
    to->locked_first = from->locked_first;
    to->locked_count = from->locked_count;
    to->restarts = from->restarts;
    to->restart_index = from->restart_index;
    SGL_BIND(to->buffers[SGL_ARRAY_BUFFER], from->buffers[SGL_ARRAY_BUFFER]);
}

static void release(sgl_client_values *values, bool has_arrays)
{
    for (int target = 0; target < SGL_BUFFER_TARGETS; target++)
        SGL_BIND(values->buffers[target], NULL);
    SGL_BIND(values->vertex_array, NULL);
    if (has_arrays)
        sgl_unref_array_buffers(&values->object);
}

void sgl_PushClientAttrib(sgl_context *ctx, GLbitfield mask)
{
    const GLint depth = ctx->client_attrib_depth;
    SGL_REQUIRE(depth < SGL_MAX_ATTRIB_DEPTH, GL_STACK_OVERFLOW, "the stack is full");
    sgl_client_values *saved = &ctx->client_frames[depth].values;
    ctx->client_frames[depth].mask = mask;
    if (mask & GL_CLIENT_PIXEL_STORE_BIT)
        copy_pixel_store(saved, &ctx->client);
    if (mask & GL_CLIENT_VERTEX_ARRAY_BIT) {
        copy_array_settings(saved, &ctx->client);
        saved->vertex_array = sgl_ref(ctx->client.vertex_array);
        saved->object = ctx->client.object;
        sgl_ref_array_buffers(&saved->object);
    }
    ctx->client_attrib_depth++;
}

static void unbind_if_deleted(sgl_buffer **binding)
{
    if (*binding && ((sgl_object *)*binding)->deleted)
        SGL_BIND(*binding, NULL);
}

void sgl_PopClientAttrib(sgl_context *ctx)
{
    SGL_REQUIRE(ctx->client_attrib_depth, GL_STACK_UNDERFLOW, "the stack is empty");
    const GLint depth = --ctx->client_attrib_depth;
    const GLbitfield mask = ctx->client_frames[depth].mask;
    sgl_client_values *saved = &ctx->client_frames[depth].values;
    bool has_arrays = mask & GL_CLIENT_VERTEX_ARRAY_BIT;
    if (mask & GL_CLIENT_PIXEL_STORE_BIT)
        copy_pixel_store(&ctx->client, saved);
    if (has_arrays)
        copy_array_settings(&ctx->client, saved);
    /* A deleted vertex array object does not come back. */
    if (has_arrays && !(saved->vertex_array && saved->vertex_array->object.deleted)) {
        sgl_bind_vertex_array(ctx, saved->vertex_array);
        sgl_unref_array_buffers(&ctx->client.object);
        ctx->client.object = saved->object;
        has_arrays = false;
    }
    release(saved, has_arrays);
    SGL_LOCK_SHARED(ctx);
    for (int target = 0; target < SGL_BUFFER_TARGETS; target++)
        unbind_if_deleted(&ctx->client.buffers[target]);
    if (!ctx->client.vertex_array) /* an object keeps a buffer that was deleted while it was idle */
        unbind_if_deleted(&ctx->client.object.indices);
}

void sgl_free_client_attribs(sgl_context *ctx)
{
    for (int depth = 0; depth < ctx->client_attrib_depth; depth++)
        release(&ctx->client_frames[depth].values,
                ctx->client_frames[depth].mask & GL_CLIENT_VERTEX_ARRAY_BIT);
    release(&ctx->client, true);
}
