/* What named objects have in common, and the group of contexts that shares them. */
#include <stdlib.h>

#include "state/core/context.h"

typedef struct listed_group {
    sgl_share_group share;
    struct listed_group *next;
} listed_group;

static pthread_mutex_t groups_lock = PTHREAD_MUTEX_INITIALIZER;
static listed_group *groups;

static void reset_lock(sgl_share_group *share)
{
    share->lock = (pthread_mutex_t)PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;
}

/* A thread that was using shared objects at a fork would leave them locked, and half changed. */
static void before_fork(void)
{
    pthread_mutex_lock(&groups_lock);
    for (listed_group *group = groups; group; group = group->next)
        pthread_mutex_lock(&group->share.lock);
}

static void after_fork_in_parent(void)
{
    for (listed_group *group = groups; group; group = group->next)
        pthread_mutex_unlock(&group->share.lock);
    pthread_mutex_unlock(&groups_lock);
}

/* The thread has a new id here, so it no longer owns a recursive lock. */
static void after_fork_in_child(void)
{
    for (listed_group *group = groups; group; group = group->next)
        reset_lock(&group->share);
    pthread_mutex_unlock(&groups_lock);
}

/* Registered after the other layers' handlers, to run before them: this lock is the outermost. */
__attribute__((constructor)) static void watch_forks(void)
{
    pthread_atfork(before_fork, after_fork_in_parent, after_fork_in_child);
}

static void unlist_group(const listed_group *group)
{
    pthread_mutex_lock(&groups_lock);
    listed_group **link = &groups;
    while (*link != group)
        link = &(*link)->next;
    *link = group->next;
    pthread_mutex_unlock(&groups_lock);
}

static void destroy_group(void *shared)
{
    sgl_share_group *share = shared;
    unlist_group((listed_group *)share);
    sgl_names *tables[] = {&share->textures,     &share->buffers,       &share->lists,
                           &share->framebuffers, &share->renderbuffers, &share->shader_objects,
                           &share->arb_programs, &share->fences};
    for (size_t i = 0; i < SGL_COUNT(tables); i++)
        sgl_names_free(tables[i], sgl_unref);
    pthread_mutex_destroy(&share->lock);
    free(share);
}

sgl_share_group *sgl_share_group_create(void)
{
    listed_group *group = calloc(1, sizeof *group);
    if (!group)
        return NULL;
    sgl_shared_init(&group->share, destroy_group);
    reset_lock(&group->share);
    pthread_mutex_lock(&groups_lock);
    group->next = groups;
    groups = group;
    pthread_mutex_unlock(&groups_lock);
    return &group->share;
}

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
