/* KHR_debug: labels on objects. */
#include <stdlib.h>

#include "state/core/debug.h"
#include "state/draw/fence.h"
#include "state/list/list.h"
#include "state/program/object.h"

static sgl_object *labelled_object(sgl_context *ctx, GLenum identifier, GLuint name)
{
    sgl_share_group *share = ctx->share;
    const bool is_shading = identifier == GL_SHADER || identifier == GL_PROGRAM;
    const sgl_names *names = identifier == GL_TEXTURE        ? &share->textures
                             : identifier == GL_BUFFER       ? &share->buffers
                             : identifier == GL_FRAMEBUFFER  ? &share->framebuffers
                             : identifier == GL_RENDERBUFFER ? &share->renderbuffers
                             : identifier == GL_DISPLAY_LIST ? &share->lists
                             : identifier == GL_QUERY        ? &ctx->queries
                             : identifier == GL_VERTEX_ARRAY ? &ctx->vertex_arrays
                             : is_shading                    ? &share->shader_objects
                                                             : NULL;
    SGL_REQUIRE_ENUM_OR(NULL, names, identifier);
    if (identifier == GL_DISPLAY_LIST && !sgl_realize_list(ctx, name))
        return NULL;
    sgl_object *object = sgl_names_get(names, name);
    SGL_REQUIRE_OR(NULL, is_shading ? sgl_is_shader_object_of(object, identifier) : !!object,
                   GL_INVALID_VALUE, "name %u is not an object of that kind", name);
    return object;
}

/* This and the next take NULL for an object that was not found. */
static void set_label(sgl_context *ctx, sgl_object *object, GLsizei length, const GLchar *label)
{
    if (!object)
        return;
    char *copy = NULL;
    if (label) {
        if (length < 0)
            length = (GLsizei)strnlen(label, SGL_MAX_LABEL_LENGTH);
        SGL_REQUIRE_VALUE(length < SGL_MAX_LABEL_LENGTH, length);
        copy = strndup(label, (size_t)length);
        SGL_REQUIRE_MEMORY(copy);
    }
    free(object->label);
    object->label = copy;
}

static void get_label(sgl_context *ctx, const sgl_object *object, GLsizei bufSize, GLsizei *length,
                      GLchar *label)
{
    if (!object)
        return;
    SGL_REQUIRE_VALUE(bufSize >= 0, bufSize);
    if (label && bufSize)
        sgl_return_text(object->label, bufSize, length, label);
    else if (length)
        *length = object->label ? (GLsizei)strlen(object->label) : 0;
}

void sgl_ObjectLabel(sgl_context *ctx, GLenum identifier, GLuint name, GLsizei length,
                     const GLchar *label)
{
    SGL_LOCK_SHARED(ctx);
    set_label(ctx, labelled_object(ctx, identifier, name), length, label);
}

void sgl_GetObjectLabel(sgl_context *ctx, GLenum identifier, GLuint name, GLsizei bufSize,
                        GLsizei *length, GLchar *label)
{
    SGL_LOCK_SHARED(ctx);
    get_label(ctx, labelled_object(ctx, identifier, name), bufSize, length, label);
}

void sgl_ObjectPtrLabel(sgl_context *ctx, const void *ptr, GLsizei length, const GLchar *label)
{
    SGL_LOCK_SHARED(ctx);
    set_label(ctx, sgl_find_fence(ctx, ptr), length, label);
}

void sgl_GetObjectPtrLabel(sgl_context *ctx, const void *ptr, GLsizei bufSize, GLsizei *length,
                           GLchar *label)
{
    SGL_LOCK_SHARED(ctx);
    get_label(ctx, sgl_find_fence(ctx, ptr), bufSize, length, label);
}
