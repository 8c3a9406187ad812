/* Generic vertex attributes: their current values (section 2.7) and their queries (6.1.14). */
#include "state/core/parameters.h"
#include "state/draw/immediate.h"
#include "state/list/list.h"

void sgl_VertexAttrib(sgl_context *ctx, GLuint index, sgl_vec4 value)
{
    SGL_REQUIRE_LISTED(index < SGL_MAX_GENERIC_ATTRIBUTES, GL_INVALID_VALUE, index);
    if (index)
        ctx->dispatch->Attribute(ctx, SGL_GENERIC + index, value);
    else if (ctx->list.compiling)
        sgl_record_Vertex(ctx, value);
    else
        sgl_provoke_vertex(ctx, value);
}

void sgl_GetVertexAttrib(sgl_context *ctx, GLuint index, GLenum pname, sgl_result *result)
{
    SGL_REQUIRE_VALUE(index < SGL_MAX_GENERIC_ATTRIBUTES, index);
    const sgl_client_array *array = &ctx->client.object.arrays[SGL_GENERIC + index];
    double value;
    switch (pname) {
    case GL_VERTEX_ATTRIB_ARRAY_ENABLED:
        value = ctx->client.object.enabled[SGL_GENERIC + index];
        break;
    case GL_VERTEX_ATTRIB_ARRAY_SIZE: value = array->size; break;
    case GL_VERTEX_ATTRIB_ARRAY_STRIDE: value = array->stride; break;
    case GL_VERTEX_ATTRIB_ARRAY_TYPE: value = array->type; break;
    case GL_VERTEX_ATTRIB_ARRAY_NORMALIZED: value = array->normalized; break;
    case GL_VERTEX_ATTRIB_ARRAY_DIVISOR: value = array->divisor; break;
    case GL_VERTEX_ATTRIB_ARRAY_BUFFER_BINDING: value = (GLint)sgl_name_of(array->buffer); break;
    default:
        SGL_REQUIRE_ENUM(pname == GL_CURRENT_VERTEX_ATTRIB, pname);
        SGL_REQUIRE(index, GL_INVALID_OPERATION, "attribute 0 has no current value");
        sgl_result_vector(result, ctx->values.attributes[SGL_GENERIC + index], 4, false);
        return;
    }
    sgl_result_number(result, value);
}

void sgl_GetVertexAttribPointerv(sgl_context *ctx, GLuint index, GLenum pname, void **pointer)
{
    SGL_REQUIRE_VALUE(index < SGL_MAX_GENERIC_ATTRIBUTES, index);
    SGL_REQUIRE_ENUM(pname == GL_VERTEX_ATTRIB_ARRAY_POINTER, pname);
    if (pointer)
        *pointer = (void *)ctx->client.object.arrays[SGL_GENERIC + index].pointer;
}
