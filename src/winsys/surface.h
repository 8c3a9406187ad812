/* A window, pixmap or off-screen buffer, as GLX, EGL and OSMesa all see it. */
#pragma once

#include "winsys/config.h"
#include "winsys/handle.h"

#define SGL_MAX_SWAP_INTERVAL 1000

typedef enum sgl_surface_type { SGL_WINDOW, SGL_PIXMAP, SGL_PBUFFER } sgl_surface_type;

/* A kind of surface embeds this first. Its hooks get the surface as `native`, and its `destroy`
 * hook frees it. */
typedef struct sgl_surface {
    sgl_handle handle;
    sgl_surface_type type;
    sgl_config config;
    sgl_drawable *drawable;
    uint32_t native;   /* the X window or pixmap, or 0 */
    int width, height; /* when it was made */
    atomic_int bindings;
    atomic_int swap_interval;
    int64_t last_swap;
    atomic_bool swapping, has_swapped;
    bool guessed; /* a bare X window that no context has used: its config is its visual's */

    /* Attributes that change nothing here, but which programs may set and query. */
    bool largest, preserved;
    unsigned long event_mask;
    int gl_colorspace, multisample_resolve;
} sgl_surface;

/* Completes a zeroed surface. On failure no hook has run and the caller frees it. */
bool sgl_surface_init(sgl_surface *surface, sgl_surface_type type, const sgl_config *config,
                      int width, int height, const sgl_drawable_hooks *hooks);

/* NULL if there is no room, unless `largest` lets it settle for a smaller size. */
sgl_surface *sgl_pbuffer_create(const sgl_config *config, int width, int height, bool largest);

/* Waits out the swap interval and shows the back buffer. */
void sgl_surface_swap(sgl_surface *surface);

/* Finishes drawing and returns a reference to the buffer that is drawn to by default, or NULL. */
sgl_image *sgl_surface_read(sgl_surface *surface);

/* Every `present` hook calls this, so that frames are counted. */
void sgl_surface_presented(sgl_surface *surface, const sgl_image *image);
