/* A window, pixmap or off-screen buffer, as GLX, EGL and OSMesa all see it. */
#include "winsys/surface.h"

#include <stdlib.h>

#include "dispatch/dispatch.h"
#include "util/clock.h"
#include "winsys/frame.h"
#include "winsys/refusal.h"

/* Software has no vertical retrace to wait for, so an interval counts frames of this length. */
#define VIDEO_FRAME (SGL_SECOND / 60)

/* The drawable's last reference, which need not be ours, frees the surface. */
static void destroy_surface(void *object)
{
    sgl_drawable_unref(((sgl_surface *)object)->drawable);
}

bool sgl_surface_init(sgl_surface *surface, sgl_surface_type type, const sgl_config *config,
                      int width, int height, const sgl_drawable_hooks *hooks)
{
    sgl_shared_init(surface, destroy_surface);
    surface->type = type;
    surface->config = *config;
    surface->width = width;
    surface->height = height;
    surface->preserved = true;
    surface->drawable = sgl_drawable_create(&config->visual, width, height, hooks, surface);
    return surface->drawable != NULL;
}

static void present_pbuffer(void *native, sgl_image *image, sgl_rect area)
{
    (void)area;
    sgl_surface_presented(native, image);
}

static sgl_surface *try_pbuffer(const sgl_config *config, int width, int height)
{
    static const sgl_drawable_hooks hooks = {.present = present_pbuffer, .destroy = free};
    if (width > SGL_MAX_IMAGE_SIZE || height > SGL_MAX_IMAGE_SIZE)
        return NULL;
    sgl_surface *surface = calloc(1, sizeof *surface);
    if (!surface || !sgl_surface_init(surface, SGL_PBUFFER, config, width, height, &hooks)) {
        free(surface);
        return NULL;
    }
    if (sgl_drawable_allocate(surface->drawable))
        return surface;
    sgl_unref(surface);
    return NULL;
}

sgl_surface *sgl_pbuffer_create(const sgl_config *config, int width, int height, bool largest)
{
    if (!largest)
        return try_pbuffer(config, width, height);
    width = SGL_MIN(width, SGL_MAX_IMAGE_SIZE);
    height = SGL_MIN(height, SGL_MAX_IMAGE_SIZE);
    sgl_surface *surface;
    while (!(surface = try_pbuffer(config, width, height)) && (width > 1 || height > 1))
        *(width > height ? &width : &height) /= 2;
    if (surface)
        surface->largest = true;
    return surface;
}

/* A late frame restarts the count, so that the next ones do not hurry to catch up. */
static void wait_for_turn(sgl_surface *surface)
{
    int interval = surface->swap_interval;
    if (!interval || surface->type != SGL_WINDOW)
        return;
    int64_t now = sgl_now(), due = surface->last_swap + interval * VIDEO_FRAME;
    surface->last_swap = SGL_MAX(now, due);
    sgl_sleep_until(due);
}

void sgl_surface_swap(sgl_surface *surface)
{
    sgl_context *current = sgl_get_current();
    if (surface->type == SGL_PIXMAP || !surface->config.visual.double_buffered) {
        if (current)
            sgl_context_finish(current);
        return;
    }
    wait_for_turn(surface);
    surface->swapping = surface->has_swapped = true;
    sgl_drawable_swap(surface->drawable, current);
    surface->swapping = false;
}

sgl_image *sgl_surface_read(sgl_surface *surface)
{
    bool has_back = surface->config.visual.double_buffered;
    return sgl_drawable_read(surface->drawable, sgl_get_current(),
                             has_back ? SGL_BUFFER_BACK : SGL_BUFFER_FRONT);
}

/* A frame ends with a swap or, on a surface that is never swapped, with any flush that shows. */
void sgl_surface_presented(sgl_surface *surface, const sgl_image *image)
{
    sgl_note_recovery();
    if (surface->swapping || !surface->has_swapped)
        sgl_frame_end(image, surface->config.visual.index);
}
