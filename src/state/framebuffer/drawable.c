/* The buffers behind a window, pixmap or off-screen surface. */
#include <pthread.h>
#include <stdlib.h>

#include "pixel/blank.h"
#include "pixel/filter.h"
#include "state/draw/submit.h"
#include "state/framebuffer/drawable_buffers.h"

struct sgl_drawable {
    sgl_shared shared;
    sgl_visual visual;
    sgl_drawable_hooks hooks;
    void *native;
    atomic_uint stamp;

    pthread_mutex_t lock;
    int width, height;
    sgl_image *buffers[SGL_DRAWABLE_BUFFERS];
    sgl_image *resolved; /* what a multisampled drawable presents */
    /* A swap exchanges the images. The back one gets its picture again unless it is cleared. */
    bool back_is_stale;
    bool front_is_stale; /* the native drawable knows better */
};

static sgl_drawable *lock(sgl_drawable *drawable)
{
    pthread_mutex_lock(&drawable->lock);
    return drawable;
}

static void unlock(sgl_drawable *const *drawable)
{
    pthread_mutex_unlock(&(*drawable)->lock);
}

#define LOCK(drawable) \
    sgl_drawable *const locked __attribute__((cleanup(unlock), unused)) = lock(drawable)

static void drop_images(sgl_drawable *drawable)
{
    for (int i = 0; i < SGL_DRAWABLE_BUFFERS; i++) {
        sgl_image_unref(drawable->buffers[i]);
        drawable->buffers[i] = NULL;
    }
    sgl_image_unref(drawable->resolved);
    drawable->resolved = NULL;
    drawable->back_is_stale = false;
    drawable->front_is_stale = true;
    drawable->stamp++;
}

static void destroy(void *shared)
{
    sgl_drawable *drawable = shared;
    drop_images(drawable);
    if (drawable->hooks.destroy)
        drawable->hooks.destroy(drawable->native);
    pthread_mutex_destroy(&drawable->lock);
    free(drawable);
}

static bool resize(sgl_drawable *drawable, int width, int height)
{
    width = SGL_CLAMP(width, 1, SGL_MAX_IMAGE_SIZE);
    height = SGL_CLAMP(height, 1, SGL_MAX_IMAGE_SIZE);
    if (width == drawable->width && height == drawable->height)
        return false;
    drawable->width = width;
    drawable->height = height;
    drop_images(drawable);
    return true;
}

sgl_drawable *sgl_drawable_create(const sgl_visual *visual, int width, int height,
                                  const sgl_drawable_hooks *hooks, void *native)
{
    sgl_drawable *drawable = calloc(1, sizeof *drawable);
    if (!drawable)
        return NULL;
    sgl_shared_init(drawable, destroy);
    pthread_mutex_init(&drawable->lock, NULL);
    drawable->visual = *visual;
    if (hooks)
        drawable->hooks = *hooks;
    drawable->native = native;
    resize(drawable, width, height);
    return drawable;
}

void sgl_drawable_unref(sgl_drawable *drawable)
{
    sgl_unref(drawable);
}

sgl_visual sgl_drawable_visual(const sgl_drawable *drawable)
{
    return drawable ? drawable->visual : (sgl_visual){0};
}

sgl_rect sgl_drawable_bounds(sgl_drawable *drawable)
{
    LOCK(drawable);
    return (sgl_rect){0, 0, drawable->width, drawable->height};
}

uint32_t sgl_drawable_stamp(const sgl_drawable *drawable)
{
    return drawable ? drawable->stamp : 0;
}

static bool update_size(sgl_drawable *drawable)
{
    int width, height;
    return drawable->hooks.query_size &&
           drawable->hooks.query_size(drawable->native, &width, &height) &&
           resize(drawable, width, height);
}

bool sgl_drawable_update_size(sgl_drawable *drawable)
{
    LOCK(drawable);
    return update_size(drawable);
}

static sgl_image *new_single_sample(const sgl_drawable *drawable)
{
    sgl_image *image = NULL;
    if (drawable->hooks.create_image)
        image = drawable->hooks.create_image(drawable->native, drawable->width, drawable->height);
    return image ? image : sgl_image_create(drawable->width, drawable->height, 1);
}

static void wait_until_presented(const sgl_drawable *drawable, sgl_image *image)
{
    if (drawable->hooks.wait_presented && image->layers == 1)
        drawable->hooks.wait_presented(drawable->native, image);
}

static sgl_image *allocate(sgl_drawable *drawable, int buffer)
{
    sgl_image **image = &drawable->buffers[buffer];
    const int samples = SGL_MAX(drawable->visual.samples, 1);
    if (*image)
        return *image;
    if (buffer == SGL_BUFFER_ACCUM)
        return *image = sgl_image_create(2 * drawable->width, drawable->height, 1);
    *image = samples > 1 ? sgl_image_create(drawable->width, drawable->height, samples)
                         : new_single_sample(drawable);
    if (*image)
        sgl_image_track_clears(*image);
    return *image;
}

static sgl_image *resolved_image(sgl_drawable *drawable)
{
    if (!drawable->resolved)
        drawable->resolved = new_single_sample(drawable);
    if (drawable->resolved)
        wait_until_presented(drawable, drawable->resolved);
    return drawable->resolved;
}

static void fetch_front(sgl_drawable *drawable, sgl_image *front)
{
    sgl_image *fetched = front->layers > 1 ? resolved_image(drawable) : front;
    if (!fetched)
        return;
    wait_until_presented(drawable, fetched);
    drawable->hooks.fetch_front(drawable->native, fetched);
    sgl_image_touch(fetched, sgl_image_bounds(fetched));
    if (fetched != front)
        sgl_image_copy(front, fetched, sgl_image_bounds(front));
}

static bool refresh_back(sgl_drawable *drawable, bool keep_picture)
{
    sgl_image *back = allocate(drawable, SGL_BUFFER_BACK);
    if (!back)
        return false;
    wait_until_presented(drawable, back);
    if (keep_picture)
        sgl_image_copy(back, drawable->buffers[SGL_BUFFER_FRONT], sgl_image_bounds(back));
    drawable->back_is_stale = false;
    return true;
}

static sgl_image *prepare(sgl_drawable *drawable, int buffer, sgl_buffer_use use)
{
    sgl_image *image = allocate(drawable, buffer);
    if (!image || buffer > SGL_BUFFER_BACK)
        return image;
    const bool is_front = buffer == SGL_BUFFER_FRONT;
    /* A stale back buffer must take its copy before the front one changes. */
    if (drawable->back_is_stale &&
        (!is_front || use != SGL_FOR_READING || drawable->front_is_stale) &&
        !refresh_back(drawable, is_front || use != SGL_FOR_OVERWRITING))
        return NULL;
    if (is_front && drawable->front_is_stale) {
        if (drawable->hooks.fetch_front && use != SGL_FOR_OVERWRITING)
            fetch_front(drawable, image);
        drawable->front_is_stale = false;
    }
    if (use != SGL_FOR_READING)
        wait_until_presented(drawable, image);
    return image;
}

bool sgl_drawable_acquire(sgl_drawable *drawable, unsigned wanted, sgl_buffer_use use,
                          sgl_image *images[SGL_DRAWABLE_BUFFERS])
{
    const sgl_visual visual = drawable->visual;
    const bool exists[SGL_DRAWABLE_BUFFERS] = {true, visual.double_buffered,
                                               visual.depth || visual.stencil, visual.accum};
    LOCK(drawable);
    bool complete = true;
    for (int i = 0; i < SGL_DRAWABLE_BUFFERS; i++) {
        const bool needed = wanted >> i & 1 && exists[i];
        images[i] = needed ? prepare(drawable, i, use) : NULL;
        complete &= !needed || images[i];
    }
    for (int i = 0; i < SGL_DRAWABLE_BUFFERS; i++)
        images[i] = complete ? sgl_image_ref(images[i]) : NULL;
    return complete;
}

bool sgl_drawable_allocate(sgl_drawable *drawable)
{
    const sgl_visual visual = drawable->visual;
    LOCK(drawable);
    return allocate(drawable, visual.double_buffered ? SGL_BUFFER_BACK : SGL_BUFFER_FRONT) &&
           (!(visual.depth || visual.stencil) || allocate(drawable, SGL_BUFFER_DEPTH_STENCIL));
}

static void present(sgl_drawable *drawable, sgl_rect area)
{
    sgl_image *front = drawable->buffers[SGL_BUFFER_FRONT];
    if (front && drawable->hooks.present) {
        sgl_image *shown = front->layers > 1 ? resolved_image(drawable) : front;
        area = sgl_rect_intersect(area, sgl_image_bounds(front));
        if (shown && shown != front)
            sgl_resolve(shown, front, area);
        if (shown && !sgl_rect_is_empty(area))
            drawable->hooks.present(drawable->native, shown, area);
    }
    drawable->stamp++;
}

static const sgl_rect everything = {0, 0, SGL_MAX_IMAGE_SIZE, SGL_MAX_IMAGE_SIZE};

void sgl_drawable_present_front(sgl_drawable *drawable)
{
    LOCK(drawable);
    present(drawable, everything);
    update_size(drawable);
}

void sgl_drawable_swap(sgl_drawable *drawable, sgl_context *current)
{
    const bool swaps = drawable->visual.double_buffered;
    if (current) {
        current->front_changed &= !(swaps && current->draw_drawable == drawable);
        sgl_context_finish(current);
    }
    if (!swaps)
        return;
    LOCK(drawable);
    sgl_image **buffers = drawable->buffers;
    if (!drawable->back_is_stale && allocate(drawable, SGL_BUFFER_BACK)) {
        sgl_image *drawn = buffers[SGL_BUFFER_BACK];
        buffers[SGL_BUFFER_BACK] = buffers[SGL_BUFFER_FRONT];
        buffers[SGL_BUFFER_FRONT] = drawn;
        drawable->back_is_stale = true;
    }
    drawable->front_is_stale &= !drawable->back_is_stale;
    present(drawable, everything);
    update_size(drawable);
}

void sgl_drawable_copy_to_front(sgl_drawable *drawable, sgl_context *current, sgl_rect area)
{
    if (current)
        sgl_context_finish(current);
    if (!drawable->visual.double_buffered)
        return;
    LOCK(drawable);
    const sgl_image *back = prepare(drawable, SGL_BUFFER_BACK, SGL_FOR_READING);
    sgl_image *front = prepare(drawable, SGL_BUFFER_FRONT, SGL_FOR_DRAWING);
    if (back && front) {
        sgl_image_copy(front, back, sgl_rect_intersect(area, sgl_image_bounds(front)));
        present(drawable, area);
    }
}

void sgl_drawable_invalidate_front(sgl_drawable *drawable, sgl_context *current)
{
    if (current)
        sgl_context_finish(current);
    LOCK(drawable);
    drawable->front_is_stale = true;
    drawable->stamp++;
}

sgl_image *sgl_drawable_read(sgl_drawable *drawable, sgl_context *current,
                             sgl_drawable_buffer buffer)
{
    if (current)
        sgl_finish_drawing(current);
    sgl_image *images[SGL_DRAWABLE_BUFFERS];
    sgl_drawable_acquire(drawable, 1u << buffer, SGL_FOR_READING, images);
    sgl_image *image = images[buffer];
    return image && buffer != SGL_BUFFER_DEPTH_STENCIL
               ? sgl_resolved(image, sgl_image_bounds(image))
               : image;
}
