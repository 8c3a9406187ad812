/* The group of contexts that share objects, and the state of its lock across a fork. */
#include <stdlib.h>

#include "state/core/object.h"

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
