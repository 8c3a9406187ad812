/* What named objects have in common: making, naming and deleting them. */
#include <stdlib.h>

#include "state/core/context.h"

static void destroy_object(void *shared)
{
    sgl_object *object = shared;
    if (object->release)
        object->release(object);
    free(object->label);
    free(object);
}

void *sgl_new_object(size_t size, GLuint name, void (*release)(sgl_object *self))
{
    sgl_object *object = calloc(1, size);
    if (object) {
        sgl_shared_init(object, destroy_object);
        object->name = name;
        object->release = release;
    }
    return object;
}

void *sgl_name_object(sgl_context *ctx, sgl_names *names, void *object)
{
    if (object && sgl_names_set(names, sgl_name_of(object), object))
        return object;
    sgl_unref(object);
    sgl_out_of_memory(ctx);
    return NULL;
}

void sgl_generate_names(sgl_context *ctx, sgl_names *names, GLsizei n, GLuint *out)
{
    SGL_REQUIRE_VALUE(n >= 0, n);
    if (!n || !out)
        return;
    SGL_LOCK_SHARED(ctx);
    const GLuint first = sgl_names_reserve(names, (uint32_t)n);
    SGL_REQUIRE_MEMORY(first);
    for (GLsizei i = 0; i < n; i++)
        out[i] = first + (GLuint)i;
}

void sgl_delete_names(sgl_context *ctx, sgl_names *names, GLsizei n, const GLuint *list,
                      void (*unbind)(sgl_context *ctx, void *object))
{
    SGL_REQUIRE_VALUE(n >= 0, n);
    SGL_LOCK_SHARED(ctx);
    for (GLsizei i = 0; list && i < n; i++) {
        sgl_object *object = sgl_names_remove(names, list[i]);
        if (object) {
            object->deleted = true;
            unbind(ctx, object);
            sgl_unref(object);
        }
    }
}

GLboolean sgl_is_object(sgl_context *ctx, const sgl_names *names, GLuint name)
{
    SGL_LOCK_SHARED(ctx);
    return sgl_names_get(names, name) != NULL;
}
