/* Finds the surface behind a GLXDrawable, and keeps those of X windows that are used bare. */
#include "winsys/glx/glx.h"

static bool is_bare_window(const sgl_surface *surface)
{
    return surface->handle.name == surface->native;
}

typedef struct shared_name {
    GLXDrawable name;
    const char *server;
} shared_name;

static bool has_shared_name(const void *object, const void *key)
{
    const sgl_surface *surface = object;
    const shared_name *wanted = key;
    const sgl_x11_connection *owner = surface->handle.owner; /* open while it has listed handles */
    return surface->handle.name == wanted->name && !is_bare_window(surface) &&
           strcmp(owner->server, wanted->server) == 0;
}

/* A GLX drawable is good on every connection to its server. */
static sgl_surface *find_listed(sgl_x11_connection *connection, GLXDrawable name)
{
    sgl_surface *surface = sgl_handle_find(SGL_GLX_SURFACE, connection, name);
    if (!surface)
        surface = sgl_handle_search(SGL_GLX_SURFACE, NULL, has_shared_name,
                                    &(shared_name){name, connection->server});
    if (surface || !(surface = sgl_x11_find_surface(SGL_GLX_SURFACE, connection, name)))
        return surface;
    if (surface->type == SGL_WINDOW)
        return surface;
    sgl_unref(surface);
    return NULL;
}

typedef struct sweep {
    uintptr_t after; /* windows are visited by rising XID */
    uintptr_t *next;
} sweep;

static bool note_next_window(const void *object, const void *key)
{
    const sgl_surface *surface = object;
    const sweep *state = key;
    if (is_bare_window(surface) && surface->native > state->after)
        *state->next = SGL_MIN(*state->next, surface->native);
    return false;
}

/* Nothing tells us when a bare window is destroyed. So whenever their number has doubled, we ask
 * which are left, and free the buffers of the others. */
static void sweep_bare_windows(sgl_x11_connection *connection)
{
    if (connection->windows_until_sweep > 1) {
        connection->windows_until_sweep--;
        return;
    }
    unsigned survivors = 0;
    for (uintptr_t window = 0;;) {
        uintptr_t next = UINTPTR_MAX;
        sgl_handle_search(SGL_GLX_SURFACE, connection, note_next_window, &(sweep){window, &next});
        if (next == UINTPTR_MAX)
            break;
        window = next;
        SGL_HELD sgl_surface *surface = sgl_handle_find(SGL_GLX_SURFACE, connection, window);
        if (sgl_x11_surface_has_gone(surface))
            sgl_handle_retire(surface);
        else
            survivors++;
    }
    connection->windows_until_sweep = survivors;
}

static bool covers(const sgl_config *surface, const sgl_config *user)
{
    const sgl_visual *has = &surface->visual, *needs = &user->visual;
    return sgl_config_compatible(surface, user) && has->alpha >= needs->alpha &&
           has->depth >= needs->depth && has->stencil >= needs->stencil &&
           has->accum >= needs->accum && has->samples == needs->samples &&
           has->double_buffered == needs->double_buffered && has->srgb >= needs->srgb &&
           has->may_never_swap >= needs->may_never_swap;
}

/* A bare window takes its buffers from the context and not from its visual. That is all we can do
 * where configs share a visual, and it forgives programs that draw to a window of the default one.
 */
static sgl_surface *adopt_window(sgl_x11_connection *connection, GLXDrawable name,
                                 const sgl_config *user, sgl_surface *previous, int *error)
{
    sgl_x11_native native;
    *error = SGL_GLX_ERROR(GLXBadDrawable);
    if (!sgl_x11_describe(connection, name, &native) || native.type != SGL_WINDOW)
        return NULL;
    *error = BadMatch;
    if (!sgl_x11_fits(connection, &native, user))
        return NULL;
    *error = BadAlloc;
    sgl_surface *surface = sgl_x11_surface_create(connection, &native, user);
    if (!surface)
        return NULL;
    if (previous) {
        surface->swap_interval = previous->swap_interval;
        surface->event_mask = previous->event_mask;
    }
    sgl_handle_retire(previous);
    sweep_bare_windows(connection);
    return sgl_handle_publish(surface, SGL_GLX_SURFACE, connection, name);
}

sgl_surface *sgl_glx_find_surface(Display *display, GLXDrawable name, const sgl_config *user,
                                  int *error)
{
    SGL_HELD sgl_x11_connection *connection = sgl_x11_connect(display);
    SGL_HELD sgl_surface *surface = connection ? find_listed(connection, name) : NULL;
    *error = SGL_GLX_ERROR(GLXBadDrawable);
    if (!user || !connection)
        return sgl_ref(surface);
    if (surface &&
        !(is_bare_window(surface) && (surface->guessed || !covers(&surface->config, user))))
        return sgl_ref(surface);
    return adopt_window(connection, name, user, surface, error);
}

static sgl_surface *adopt_by_visual(Display *display, GLXDrawable name)
{
    SGL_HELD sgl_x11_connection *connection = sgl_x11_connect(display);
    sgl_x11_native native;
    if (!connection || !sgl_x11_describe(connection, name, &native))
        return NULL;
    SGL_HELD sgl_x11_screen *screen = sgl_x11_get_screen(connection, native.screen);
    const sgl_config *config =
        screen ? sgl_x11_config_of_visual(screen, native.visual, NULL, NULL) : NULL;
    int error;
    sgl_surface *surface = config ? adopt_window(connection, name, config, NULL, &error) : NULL;
    if (surface)
        surface->guessed = true;
    return surface;
}

sgl_surface *sgl_glx_surface_named(Display *display, GLXDrawable name)
{
    /* A drawable that is destroyed while current lives on until it is released. */
    sgl_binding *current = sgl_current(SGL_GLX_CONTEXT);
    if (name && current && current->display == display && current->draw_name == name)
        return sgl_ref(current->draw);

    int error;
    sgl_surface *surface = sgl_glx_find_surface(display, name, NULL, &error);
    return surface ? surface : adopt_by_visual(display, name);
}

sgl_surface *sgl_glx_require_surface(Display *display, GLXDrawable name, int request)
{
    sgl_surface *surface = sgl_glx_surface_named(display, name);
    if (!surface)
        sgl_glx_fail(display, request, SGL_GLX_ERROR(GLXBadDrawable), name);
    return surface;
}
