/* Shared objects that programs name by pointer or XID, and the list that checks those names. */
#pragma once

#include <string.h>

#include "util/shared.h"

typedef enum sgl_handle_kind {
    SGL_X11_CONNECTION,
    SGL_X11_SCREEN,
    SGL_GLX_CONTEXT,
    SGL_GLX_SURFACE,
    SGL_EGL_DISPLAY,
    SGL_EGL_INSTANCE,
    SGL_EGL_CONTEXT,
    SGL_EGL_SURFACE,
    SGL_EGL_IMAGE,
    SGL_EGL_SYNC,
    SGL_OSMESA_CONTEXT,
} sgl_handle_kind;

/* The first member of each object. The functions below take and return whole objects. */
typedef struct sgl_handle sgl_handle;
struct sgl_handle {
    sgl_shared shared;
    sgl_handle *next;
    sgl_handle_kind kind;
    const void *owner; /* only ever compared */
    uintptr_t name;
};

/* Lists the object, which then lives at least until it is retired. Takes the caller's reference and
 * returns one to whichever object has the name: another thread may have been first. */
void *sgl_handle_publish(void *object, sgl_handle_kind kind, const void *owner, uintptr_t name);

/* Lists an object under its own address, which it returns. Takes the caller's reference. */
void *sgl_handle_publish_pointer(void *object, sgl_handle_kind kind, const void *owner);

/* These return a new reference, or NULL. A NULL owner stands for any. `match` runs under the lock
 * of the list and may only read. */
void *sgl_handle_find(sgl_handle_kind kind, const void *owner, uintptr_t name);
void *sgl_handle_search(sgl_handle_kind kind, const void *owner,
                        bool (*match)(const void *object, const void *key), const void *key);

/* Makes names invalid. Objects that are in use live on. */
void sgl_handle_retire(void *object);
void sgl_handle_retire_owned(const void *owner);

static inline void sgl_handle_drop_variable(void *variable)
{
    void *object;
    memcpy(&object, variable, sizeof object);
    sgl_unref(object);
}

/* Marks a variable whose reference is dropped when its block ends. */
#define SGL_HELD __attribute__((cleanup(sgl_handle_drop_variable), unused))
