/* What a context and its share group keep for drawing, beyond plain values. */
#include "state/draw/objects.h"

#include "state/draw/arrays.h"

bool sgl_init_draw_objects(sgl_context *ctx)
{
    sgl_init_arrays(&ctx->client.object);
    /* A shader can read components that glGet cannot, so the table of variables does not set them.
     */
    sgl_vec4 *current = ctx->values.attributes;
    current[SGL_POSITION][3] = current[SGL_NORMAL][3] = current[SGL_FOG_COORD][3] = 1;
    for (int i = 0; i < SGL_MAX_GENERIC_ATTRIBUTES; i++)
        current[SGL_GENERIC + i][3] = 1;
    return true;
}

void sgl_free_draw_objects(sgl_context *ctx)
{
    sgl_names_free(&ctx->draw_objects.vertex_arrays, sgl_unref);
    sgl_unref(ctx->draw_objects.default_vertex_array);
}

void sgl_free_shared_draw_objects(sgl_shared_draw_objects *objects)
{
    sgl_names_free(&objects->syncs, sgl_unref);
}

bool sgl_get_draw_state(sgl_context *ctx, GLenum pname, sgl_result *result)
{
    if (pname != GL_CLIENT_ACTIVE_TEXTURE)
        return false;
    sgl_result_number(result, GL_TEXTURE0 + ctx->client.active_texture);
    return true;
}

bool sgl_get_array_pointer(const sgl_context *ctx, GLenum pname, const void **pointer)
{
    const sgl_client_array *arrays = ctx->client.object.arrays;
    switch (pname) {
    case GL_VERTEX_ARRAY_POINTER: *pointer = arrays[SGL_POSITION].pointer; break;
    case GL_NORMAL_ARRAY_POINTER: *pointer = arrays[SGL_NORMAL].pointer; break;
    case GL_COLOR_ARRAY_POINTER: *pointer = arrays[SGL_COLOR].pointer; break;
    case GL_SECONDARY_COLOR_ARRAY_POINTER: *pointer = arrays[SGL_SECONDARY_COLOR].pointer; break;
    case GL_FOG_COORD_ARRAY_POINTER: *pointer = arrays[SGL_FOG_COORD].pointer; break;
    case GL_INDEX_ARRAY_POINTER: *pointer = arrays[SGL_INDEX].pointer; break;
    case GL_EDGE_FLAG_ARRAY_POINTER: *pointer = arrays[SGL_EDGE_FLAG].pointer; break;
    case GL_TEXTURE_COORD_ARRAY_POINTER:
        *pointer = arrays[SGL_TEXCOORD + ctx->client.active_texture].pointer;
        break;
    default: return false;
    }
    return true;
}
