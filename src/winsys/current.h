/* A context as programs hold it, and its binding to a thread and to surfaces. */
#pragma once

#include "state/core/lifecycle.h"
#include "winsys/surface.h"

/* A window system that needs more embeds this first. */
typedef struct sgl_binding {
    sgl_handle handle;
    sgl_context *gl;
    sgl_config config; /* id 0 for a context without one */
    atomic_bool in_use;
    atomic_bool draws_to_surface, draws_to_back; /* what other threads may know of `draw` */

    /* These belong to the thread to which it is current. */
    sgl_surface *draw, *read;
    void *display, *x_display;      /* the same in GLX; in EGL the second may be NULL */
    uintptr_t draw_name, read_name; /* one X window can go by two names */
    sgl_statistics reported;
    int64_t frame_start;
} sgl_binding;

/* Allocates `size` zeroed bytes that start with a binding. `share` may be NULL. */
void *sgl_binding_create(size_t size, const sgl_config *config, bool debug, sgl_binding *share);

/* For the `destroy` function of a larger binding, in place of free. */
void sgl_binding_destroy(void *binding);

/* Replaces this thread's binding, whichever window system made it. False, with nothing changed, if
 * the new one is current to another thread. */
bool sgl_make_current(sgl_binding *binding, sgl_surface *draw, sgl_surface *read);

/* This thread's binding, or NULL. No reference is added. */
sgl_binding *sgl_any_current(void);

/* The same, but NULL if another window system made it. */
sgl_binding *sgl_current(sgl_handle_kind kind);

/* Leaves the thread without a context, unless another window system made it. */
void sgl_release_current(sgl_handle_kind kind);

/* Native drawing to the current surfaces will show in their front buffers from now on. */
void sgl_wait_native(sgl_binding *binding);
