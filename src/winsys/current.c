/* A context as programs hold it, and its binding to a thread and to surfaces. */
#include "winsys/current.h"

#include <pthread.h>
#include <stdlib.h>

#include "dispatch/dispatch.h"
#include "winsys/frame.h"
#include "winsys/refusal.h"

static _Thread_local sgl_binding *current;
static pthread_key_t exit_key;
static bool has_exit_key;

void sgl_binding_destroy(void *binding)
{
    sgl_context_destroy(((sgl_binding *)binding)->gl);
    free(binding);
}

void *sgl_binding_create(size_t size, const sgl_config *config, bool debug, sgl_binding *share)
{
    sgl_binding *binding = calloc(1, size);
    if (!binding)
        return NULL;
    sgl_shared_init(binding, sgl_binding_destroy);
    binding->config = *config;
    binding->gl =
        sgl_context_create(&sgl_tables, config->visual.index, debug, share ? share->gl : NULL);
    if (binding->gl) {
        sgl_note_recovery();
        return binding;
    }
    free(binding);
    return NULL;
}

static void replace_surface(sgl_surface **slot, sgl_surface *surface)
{
    sgl_surface *previous = *slot;
    *slot = sgl_ref(surface);
    if (surface)
        surface->bindings++;
    if (previous)
        previous->bindings--;
    sgl_unref(previous);
}

static void bind_surfaces(sgl_binding *binding, sgl_surface *draw, sgl_surface *read)
{
    if (binding->draw != draw)
        sgl_frame_leave_surface(binding);
    sgl_context_bind(binding->gl, draw ? draw->drawable : NULL, read ? read->drawable : NULL);
    replace_surface(&binding->draw, draw);
    replace_surface(&binding->read, read);
    binding->draws_to_surface = draw != NULL;
    binding->draws_to_back = draw && draw->config.visual.double_buffered;
}

static void release(void)
{
    sgl_binding *binding = current;
    if (!binding)
        return;
    bind_surfaces(binding, NULL, NULL);
    sgl_set_current(NULL);
    current = NULL;
    binding->in_use = false;
    sgl_unref(binding);
}

static void release_at_thread_exit(void *unused)
{
    (void)unused;
    release();
}

static void create_exit_key(void)
{
    has_exit_key = pthread_key_create(&exit_key, release_at_thread_exit) == 0;
}

bool sgl_make_current(sgl_binding *binding, sgl_surface *draw, sgl_surface *read)
{
    if (binding != current) {
        if (atomic_exchange(&binding->in_use, true))
            return false;
        release();
        current = sgl_ref(binding);
        sgl_set_current(binding->gl);
        sgl_frame_enter_context(binding);

        static pthread_once_t once = PTHREAD_ONCE_INIT;
        pthread_once(&once, create_exit_key);
        if (has_exit_key)
            pthread_setspecific(exit_key, &exit_key);
    }
    bind_surfaces(binding, draw, read);
    sgl_note_recovery();
    return true;
}

sgl_binding *sgl_any_current(void)
{
    return current;
}

sgl_binding *sgl_current(sgl_handle_kind kind)
{
    return current && current->handle.kind == kind ? current : NULL;
}

void sgl_release_current(sgl_handle_kind kind)
{
    if (sgl_current(kind))
        release();
}

void sgl_wait_native(sgl_binding *binding)
{
    if (binding->draw && binding->draw->native)
        sgl_drawable_invalidate_front(binding->draw->drawable, binding->gl);
    if (binding->read != binding->draw && binding->read->native)
        sgl_drawable_invalidate_front(binding->read->drawable, binding->gl);
}
