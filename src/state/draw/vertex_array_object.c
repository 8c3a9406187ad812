/* ARB_vertex_array_object. The objects belong to one context. */
#include "state/draw/vertex_array_object.h"

#include "state/draw/arrays.h"

void sgl_ref_array_buffers(const sgl_array_values *values)
{
    for (size_t i = 0; i < SGL_COUNT(values->arrays); i++)
        sgl_ref(values->arrays[i].buffer);
    sgl_ref(values->indices);
}

void sgl_unref_array_buffers(const sgl_array_values *values)
{
    for (size_t i = 0; i < SGL_COUNT(values->arrays); i++)
        sgl_unref(values->arrays[i].buffer);
    sgl_unref(values->indices);
}

static void release_vertex_array(sgl_object *object)
{
    const sgl_vertex_array *array = (sgl_vertex_array *)object;
    if (!array->is_bound)
        sgl_unref_array_buffers(&array->values);
}

static sgl_vertex_array *new_vertex_array(GLuint name)
{
    sgl_vertex_array *array = sgl_new_object(sizeof *array, name, release_vertex_array);
    if (array)
        sgl_init_arrays(&array->values);
    return array;
}

void sgl_bind_vertex_array(sgl_context *ctx, sgl_vertex_array *array)
{
    sgl_client_values *client = &ctx->client;
    if (array == client->vertex_array)
        return;
    sgl_vertex_array *unnamed = ctx->default_vertex_array;
    sgl_vertex_array *from = client->vertex_array ? client->vertex_array : unnamed;
    sgl_vertex_array *to = array ? array : unnamed;
    from->values = client->object;
    from->is_bound = false;
    client->object = to->values;
    to->is_bound = true;
    SGL_BIND(client->vertex_array, array);
}

void sgl_BindVertexArray(sgl_context *ctx, GLuint array)
{
    sgl_name_entry *entry = array ? sgl_names_find(&ctx->vertex_arrays, array) : NULL;
    SGL_REQUIRE(entry || !array, GL_INVALID_OPERATION, "array %u is not from glGenVertexArrays",
                array);
    if (entry && !ctx->default_vertex_array) {
        SGL_REQUIRE_MEMORY(ctx->default_vertex_array = new_vertex_array(0));
        ctx->default_vertex_array->is_bound = true;
    }
    if (entry && !entry->object)
        SGL_REQUIRE_MEMORY(entry->object = new_vertex_array(array));
    sgl_bind_vertex_array(ctx, entry ? entry->object : NULL);
}

void sgl_GenVertexArrays(sgl_context *ctx, GLsizei n, GLuint *arrays)
{
    sgl_generate_names(ctx, &ctx->vertex_arrays, n, arrays);
}

static void unbind_vertex_array(sgl_context *ctx, void *object)
{
    if (ctx->client.vertex_array == object)
        sgl_bind_vertex_array(ctx, NULL);
}

void sgl_DeleteVertexArrays(sgl_context *ctx, GLsizei n, const GLuint *arrays)
{
    sgl_delete_names(ctx, &ctx->vertex_arrays, n, arrays, unbind_vertex_array);
}

GLboolean sgl_IsVertexArray(sgl_context *ctx, GLuint array)
{
    return sgl_is_object(ctx, &ctx->vertex_arrays, array);
}
