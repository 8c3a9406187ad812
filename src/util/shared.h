/* Reference counting for objects that threads share and queued drawing keeps alive. */
#pragma once

#include <stdatomic.h>

#include "util/macros.h"

/* The first member of the object that it counts. */
typedef struct sgl_shared sgl_shared;
struct sgl_shared {
    atomic_int references;
    void (*destroy)(void *object);
};

/* Gives a new object its first reference. */
static inline void sgl_shared_init(void *object, void (*destroy)(void *object))
{
    sgl_shared *shared = object;
    atomic_init(&shared->references, 1);
    shared->destroy = destroy;
}

/* Both take an object that starts with an sgl_shared, or NULL. */
static inline void *sgl_ref(void *object)
{
    if (object)
        atomic_fetch_add_explicit(&((sgl_shared *)object)->references, 1, memory_order_relaxed);
    return object;
}

static inline void sgl_unref(void *object)
{
    sgl_shared *shared = object;
    if (shared && atomic_fetch_sub(&shared->references, 1) == 1)
        shared->destroy(shared);
}
