/* What named objects have in common, and the group of contexts that shares them. */
#pragma once

#include <pthread.h>

#include "util/gl.h"
#include "util/names.h"
#include "util/shared.h"

typedef struct sgl_context sgl_context;

/* The first member of every object. Its name, and each binding of it, holds a reference. */
typedef struct sgl_object {
    sgl_shared shared;
    GLuint name;
    bool deleted; /* its name may mean another object now */
    char *label;
    void (*release)(struct sgl_object *self); /* frees what the object owns; may be NULL */
} sgl_object;

typedef struct sgl_share_group {
    sgl_shared shared;    /* a reference for each context */
    pthread_mutex_t lock; /* recursive; guards the names and the contents of objects */
    atomic_uint stamp;    /* changes with any texture, renderbuffer or attachment */
    sgl_names textures, buffers, lists, framebuffers, renderbuffers, fences;
    sgl_names shader_objects, arb_programs; /* shaders and programs share one set of names */
} sgl_share_group;

sgl_share_group *sgl_share_group_create(void);

static inline sgl_share_group *sgl_lock_group(sgl_share_group *share)
{
    pthread_mutex_lock(&share->lock);
    return share;
}

static inline void sgl_unlock_group(sgl_share_group *const *share)
{
    pthread_mutex_unlock(&(*share)->lock);
}

/* Holds the lock until the enclosing block ends. */
#define SGL_LOCK_SHARED(ctx)                                                                 \
    sgl_share_group *const locked_group __attribute__((cleanup(sgl_unlock_group), unused)) = \
        sgl_lock_group((ctx)->share)

/* A zeroed object with one reference, or NULL. */
void *sgl_new_object(size_t size, GLuint name, void (*release)(sgl_object *self));

/* Gives the object's reference to its name. On failure, or for NULL, raises GL_OUT_OF_MEMORY and
 * returns NULL. */
void *sgl_name_object(sgl_context *ctx, sgl_names *names, void *object);

/* glGen*, glDelete* and glIs*. `unbind` takes the object out of this context's state. */
void sgl_generate_names(sgl_context *ctx, sgl_names *names, GLsizei n, GLuint *out);
void sgl_delete_names(sgl_context *ctx, sgl_names *names, GLsizei n, const GLuint *list,
                      void (*unbind)(sgl_context *ctx, void *object));
GLboolean sgl_is_object(sgl_context *ctx, const sgl_names *names, GLuint name);

/* Makes a binding refer to an object, or to NULL. */
#define SGL_BIND(binding, object)    \
    do {                             \
        void *previous = (binding);  \
        (binding) = sgl_ref(object); \
        sgl_unref(previous);         \
    } while (0)

static inline GLuint sgl_name_of(const void *object)
{
    return object ? ((const sgl_object *)object)->name : 0;
}
