/* The list of objects that programs may name. Nothing else is locked or called under its lock. */
#include "winsys/handle.h"

#include <pthread.h>

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static sgl_handle *handles;

static void lock(void)
{
    pthread_mutex_lock(&mutex);
}

static void unlock(void)
{
    pthread_mutex_unlock(&mutex);
}

/* Handlers registered first run last before a fork, which suits an innermost lock. */
__attribute__((constructor(101))) static void survive_fork(void)
{
    pthread_atfork(lock, unlock, unlock);
}

static bool has_name(const void *object, const void *name)
{
    return ((const sgl_handle *)object)->name == *(const uintptr_t *)name;
}

static sgl_handle *search_locked(sgl_handle_kind kind, const void *owner,
                                 bool (*match)(const void *, const void *), const void *key)
{
    for (sgl_handle *handle = handles; handle; handle = handle->next)
        if (handle->kind == kind && (!owner || handle->owner == owner) && match(handle, key))
            return sgl_ref(handle);
    return NULL;
}

void *sgl_handle_search(sgl_handle_kind kind, const void *owner,
                        bool (*match)(const void *object, const void *key), const void *key)
{
    lock();
    sgl_handle *found = search_locked(kind, owner, match, key);
    unlock();
    return found;
}

void *sgl_handle_find(sgl_handle_kind kind, const void *owner, uintptr_t name)
{
    return sgl_handle_search(kind, owner, has_name, &name);
}

void *sgl_handle_publish(void *object, sgl_handle_kind kind, const void *owner, uintptr_t name)
{
    sgl_handle *handle = object;
    lock();
    sgl_handle *earlier = search_locked(kind, owner, has_name, &name);
    if (!earlier) {
        handle->kind = kind;
        handle->owner = owner;
        handle->name = name;
        handle->next = handles;
        handles = sgl_ref(handle);
    }
    unlock();
    if (!earlier)
        return handle;
    sgl_unref(handle);
    return earlier;
}

void *sgl_handle_publish_pointer(void *object, sgl_handle_kind kind, const void *owner)
{
    sgl_unref(sgl_handle_publish(object, kind, owner, (uintptr_t)object));
    return object;
}

/* Retires one object that is `object` or belongs to `owner`; false if there is none. */
static bool retire_one(const void *object, const void *owner)
{
    lock();
    sgl_handle **link = &handles;
    while (*link && *link != object && !(owner && (*link)->owner == owner))
        link = &(*link)->next;
    sgl_handle *found = *link;
    if (found)
        *link = found->next;
    unlock();
    sgl_unref(found);
    return found != NULL;
}

void sgl_handle_retire(void *object)
{
    retire_one(object, NULL);
}

void sgl_handle_retire_owned(const void *owner)
{
    while (retire_one(NULL, owner))
        continue;
}
