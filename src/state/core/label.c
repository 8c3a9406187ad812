/* KHR_debug: labels on objects. */
#include <stdlib.h>

#include "state/core/debug.h"
#include "state/list/list.h"

static sgl_object *labelled_object(sgl_context *ctx, GLenum identifier, GLuint name)
{
    sgl_share_group *share = ctx->share;
    const sgl_names *names = identifier == GL_TEXTURE        ? &share->textures
                             : identifier == GL_BUFFER       ? &share->buffers
                             : identifier == GL_FRAMEBUFFER  ? &share->framebuffers
                             : identifier == GL_RENDERBUFFER ? &share->renderbuffers
                             : identifier == GL_DISPLAY_LIST ? &share->lists
                             : identifier == GL_QUERY        ? &ctx->queries
                                                             : NULL;
    SGL_REQUIRE_ENUM_OR(NULL, names, identifier);
    if (identifier == GL_DISPLAY_LIST && !sgl_realize_list(ctx, name))
        return NULL;
    sgl_object *object = sgl_names_get(names, name);
    SGL_REQUIRE_OR(NULL, object, GL_INVALID_VALUE, "name %u is not an object of that kind", name);
    return object;
}

void sgl_ObjectLabel(sgl_context *ctx, GLenum identifier, GLuint name, GLsizei length,
                     const GLchar *label)
{
    SGL_LOCK_SHARED(ctx);
    sgl_object *object = labelled_object(ctx, identifier, name);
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

void sgl_GetObjectLabel(sgl_context *ctx, GLenum identifier, GLuint name, GLsizei bufSize,
                        GLsizei *length, GLchar *label)
{
    SGL_REQUIRE_VALUE(bufSize >= 0, bufSize);
    SGL_LOCK_SHARED(ctx);
    const sgl_object *object = labelled_object(ctx, identifier, name);
    if (!object)
        return;
    const char *text = object->label ? object->label : "";
    GLsizei size = (GLsizei)strlen(text);
    if (label && bufSize) {
        size = SGL_MIN(size, bufSize - 1);
        *(char *)mempcpy(label, text, (size_t)size) = '\0';
    }
    if (length)
        *length = size;
}

/* Only sync objects are named by pointers, and this version has none. */

void sgl_ObjectPtrLabel(sgl_context *ctx, const void *ptr, GLsizei length, const GLchar *label)
{
    (void)length, (void)label;
    sgl_error(ctx, GL_INVALID_VALUE, "ptr %p is not a sync object", ptr);
}

void sgl_GetObjectPtrLabel(sgl_context *ctx, const void *ptr, GLsizei bufSize, GLsizei *length,
                           GLchar *label)
{
    (void)length;
    sgl_ObjectPtrLabel(ctx, ptr, bufSize, label);
}
