/* The buffers behind a window, pixmap or off-screen surface. */
#include <pthread.h>
#include <stdlib.h>

#include "pixel/blank.h"
#include "pixel/filter.h"
#include "pixel/tiles.h"
#include "state/draw/submit.h"
#include "state/framebuffer/drawable_buffers.h"
#include "state/pixels/pixel_rows.h"

/* Bounds the round trips of a frame whose viewports are all new. */
#define SIZE_QUERIES_PER_FRAME 8

/* The upper right corners of a frame's viewports. */
typedef struct corners {
    int count;
    struct {
        int x, y;
    } at[32];
} corners;

struct sgl_drawable {
    sgl_shared shared;
    sgl_visual visual;
    sgl_drawable_hooks hooks;
    void *native;
    atomic_uint stamp;
    atomic_uint drawn; /* a bit for each buffer that was acquired for writing in this frame */
    atomic_bool has_swapped;
    atomic_bool front_is_stale; /* the native drawable knows better */

    pthread_mutex_t lock;
    int width, height;
    sgl_image *buffers[SGL_DRAWABLE_BUFFERS];
    sgl_image *resolved; /* what a multisampled drawable presents */
    /* A swap exchanges the images. The back one gets its picture again unless it is cleared. */
    bool back_is_stale;
    corners viewports, last_viewports;
    int size_queries;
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

typedef struct native_lock {
    void (*unlock)(void *locked);
    void *locked;
} native_lock;

static native_lock lock_native(const sgl_drawable *drawable, bool holds_share_lock)
{
    const sgl_drawable_hooks *hooks = &drawable->hooks;
    return (native_lock){hooks->unlock_native,
                         hooks->lock_native ? hooks->lock_native(drawable->native, holds_share_lock)
                                            : NULL};
}

static void unlock_native(const native_lock *held)
{
    if (held->locked)
        held->unlock(held->locked);
}

#define NATIVE_LOCK const native_lock native __attribute__((cleanup(unlock_native), unused))

#define LOCK_TO_PRESENT(drawable)               \
    NATIVE_LOCK = lock_native(drawable, false); \
    LOCK(drawable)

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

static int clamp_size(int size)
{
    return SGL_CLAMP(size, 1, SGL_MAX_IMAGE_SIZE);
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
    drawable->width = clamp_size(width);
    drawable->height = clamp_size(height);
    drop_images(drawable);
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

static sgl_storage storage_of(const sgl_visual *visual, int buffer)
{
    if (buffer == SGL_BUFFER_DEPTH_STENCIL)
        return visual->depth < 32 ? SGL_WORD : visual->stencil ? SGL_D32F_S8 : SGL_D32F;
    return visual->float_color ? SGL_RGBA32F : visual->red > 8 ? SGL_RGBA16 : SGL_WORD;
}

static sgl_image *new_image(const sgl_drawable *drawable, int buffer, int samples)
{
    const sgl_storage storage = storage_of(&drawable->visual, buffer);
    sgl_image *image = NULL;
    if (drawable->hooks.create_image && storage == SGL_WORD && samples == 1)
        image = drawable->hooks.create_image(drawable->native, drawable->width, drawable->height);
    return image ? image : sgl_image_create_as(storage, drawable->width, drawable->height, samples);
}

static void wait_until_read(const sgl_drawable *drawable, const sgl_image *image)
{
    if (drawable->hooks.wait_until_read && image->layers == 1)
        drawable->hooks.wait_until_read(drawable->native, image);
}

static sgl_image *allocate(sgl_drawable *drawable, int buffer)
{
    sgl_image **image = &drawable->buffers[buffer];
    const int samples = SGL_MAX(drawable->visual.samples, 1);
    if (*image)
        return *image;
    if (buffer == SGL_BUFFER_ACCUM)
        return *image = sgl_image_create(2 * drawable->width, drawable->height, 1);
    *image = new_image(drawable, buffer, samples);
    if (*image && (*image)->storage == SGL_WORD)
        sgl_image_expect_drawing(*image);
    return *image;
}

/* The upper right pixel holds the colour or depth of the last clear, unless it was drawn over. */
static void fill_with_corner(sgl_image *to, const sgl_image *from)
{
    const size_t size = (size_t)sgl_pixel_size(to->storage);
    sgl_image_untile(from, sgl_rect_at(from->width - 1, from->height - 1, 1, 1));
    sgl_image_untile(to, sgl_image_bounds(to));
    for (int layer = 0; layer < to->layers; layer++) {
        const void *corner = sgl_image_at(from, from->width - 1, from->height - 1, layer);
        char *first_row = sgl_image_at(to, 0, 0, layer);
        for (int x = 0; x < to->width; x++)
            memcpy(first_row + x * size, corner, size);
        for (int y = 1; y < to->height; y++)
            memcpy(sgl_image_at(to, 0, y, layer), first_row, to->width * size);
    }
    sgl_image_touch(to, sgl_image_bounds(to));
}

/* Programs clear before they set the viewport, so the frame that they have begun is carried over.
 */
static void resize(sgl_drawable *drawable, int width, int height)
{
    if (width == drawable->width && height == drawable->height)
        return;
    sgl_image *kept[SGL_BUFFER_ACCUM];
    for (int i = 0; i < SGL_BUFFER_ACCUM; i++)
        kept[i] = drawable->drawn >> i & 1 ? sgl_image_ref(drawable->buffers[i]) : NULL;
    drawable->width = width;
    drawable->height = height;
    drawable->viewports.count = drawable->last_viewports.count = 0;
    drop_images(drawable);
    for (int i = 0; i < SGL_BUFFER_ACCUM; i++) {
        sgl_image *image = kept[i] ? allocate(drawable, i) : NULL;
        if (image) {
            fill_with_corner(image, kept[i]);
            if (image->stencil)
                fill_with_corner(image->stencil, kept[i]->stencil);
            sgl_image_copy(image, kept[i],
                           sgl_rect_intersect(sgl_image_bounds(image), sgl_image_bounds(kept[i])));
        }
        if (image && i == SGL_BUFFER_FRONT)
            drawable->front_is_stale = false;
        sgl_image_unref(kept[i]);
    }
}

void sgl_drawable_follow_size(sgl_drawable *drawable, sgl_context *current, sgl_size_need need)
{
    int width, height;
    if (!drawable->hooks.query_size ||
        !drawable->hooks.query_size(drawable->native, need, &width, &height))
        return;
    const sgl_rect bounds = sgl_drawable_bounds(drawable);
    if (clamp_size(width) == bounds.x1 && clamp_size(height) == bounds.y1)
        return;
    if (current)
        sgl_finish_drawing(current);
    LOCK(drawable);
    resize(drawable, clamp_size(width), clamp_size(height));
}

static bool has_corner(const corners *set, int x, int y)
{
    for (int i = 0; i < set->count; i++)
        if (set->at[i].x == x && set->at[i].y == y)
            return true;
    return false;
}

sgl_size_need sgl_drawable_judge_viewport(sgl_drawable *drawable, int right, int top)
{
    if (!drawable->hooks.query_size)
        return SGL_SIZE_ROUTINE;
    LOCK(drawable);
    corners *seen = &drawable->viewports;
    if (seen->count < (int)SGL_COUNT(seen->at) && !has_corner(seen, right, top)) {
        seen->at[seen->count].x = right;
        seen->at[seen->count++].y = top;
    }
    const bool is_usual = (right == drawable->width && top == drawable->height) ||
                          has_corner(&drawable->last_viewports, right, top);
    if (is_usual || drawable->size_queries == SIZE_QUERIES_PER_FRAME)
        return drawable->drawn ? SGL_SIZE_ROUTINE : SGL_SIZE_FOR_NEW_FRAME;
    drawable->size_queries++;
    return SGL_SIZE_EXACT;
}

bool sgl_drawable_has_begun_frame(const sgl_drawable *drawable)
{
    return drawable->drawn != 0;
}

static sgl_image *resolved_image(sgl_drawable *drawable)
{
    if (!drawable->resolved)
        drawable->resolved = new_image(drawable, SGL_BUFFER_FRONT, 1);
    if (drawable->resolved)
        wait_until_read(drawable, drawable->resolved);
    return drawable->resolved;
}

static void fetch_front(sgl_drawable *drawable, sgl_image *front)
{
    sgl_image *fetched = front->layers > 1 ? resolved_image(drawable) : front;
    if (!fetched)
        return;
    wait_until_read(drawable, fetched);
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
        wait_until_read(drawable, image);
    return image;
}

bool sgl_drawable_acquire(sgl_drawable *drawable, unsigned wanted, sgl_buffer_use use,
                          sgl_image *images[SGL_DRAWABLE_BUFFERS])
{
    const sgl_visual visual = drawable->visual;
    const bool exists[SGL_DRAWABLE_BUFFERS] = {true, visual.double_buffered,
                                               visual.depth || visual.stencil, visual.accum};
    const bool fetches =
        wanted >> SGL_BUFFER_FRONT & 1 && drawable->front_is_stale && use != SGL_FOR_OVERWRITING;
    NATIVE_LOCK = fetches ? lock_native(drawable, true) : (native_lock){0};
    LOCK(drawable);
    if (use != SGL_FOR_READING)
        drawable->drawn |= wanted;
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

/* `in_resolved` is NULL, or an image whose samples `resolved` holds already. */
static void present(sgl_drawable *drawable, sgl_rect area, const sgl_image *in_resolved)
{
    sgl_image *front = drawable->buffers[SGL_BUFFER_FRONT];
    if (front && drawable->hooks.present) {
        sgl_image *shown = front->layers > 1 ? resolved_image(drawable) : front;
        area = sgl_rect_intersect(area, sgl_image_bounds(front));
        if (shown && shown != front && front != in_resolved)
            sgl_resolve(shown, front, area);
        if (shown && !sgl_rect_is_empty(area))
            drawable->hooks.present(drawable->native, shown, area);
    }
    drawable->stamp++;
}

static void end_frame(sgl_drawable *drawable)
{
    drawable->drawn = 0;
    drawable->last_viewports = drawable->viewports;
    drawable->viewports.count = drawable->size_queries = 0;
}

static const sgl_rect everything = {0, 0, SGL_MAX_IMAGE_SIZE, SGL_MAX_IMAGE_SIZE};

static void present_front(sgl_drawable *drawable)
{
    LOCK_TO_PRESENT(drawable);
    present(drawable, everything, NULL);
    if (!(drawable->drawn >> SGL_BUFFER_BACK & 1))
        end_frame(drawable);
}

void sgl_drawable_present_front(sgl_drawable *drawable)
{
    present_front(drawable);
    sgl_drawable_follow_size(drawable, NULL, SGL_SIZE_ROUTINE);
}

void sgl_drawable_present_depth(sgl_drawable *drawable)
{
    if (!drawable->hooks.present_depth || !(drawable->drawn >> SGL_BUFFER_DEPTH_STENCIL & 1))
        return;
    LOCK(drawable);
    if (drawable->buffers[SGL_BUFFER_DEPTH_STENCIL])
        drawable->hooks.present_depth(drawable->native,
                                      drawable->buffers[SGL_BUFFER_DEPTH_STENCIL]);
}

void sgl_drawable_present_unswapped(sgl_drawable *drawable)
{
    if (drawable->visual.may_never_swap && !drawable->has_swapped &&
        drawable->drawn >> SGL_BUFFER_BACK & 1)
        sgl_drawable_copy_to_front(drawable, NULL, everything);
}

void sgl_drawable_wait_shown(sgl_drawable *drawable)
{
    if (drawable->hooks.wait_shown)
        drawable->hooks.wait_shown(drawable->native);
}

/* With a reference to each image, or NULL. */
typedef struct resolved_rows {
    sgl_row_writer writer;
    sgl_image *to, *from;
} resolved_rows;

static void resolve_rows(const sgl_row_writer *writer, int y0, int y1)
{
    const resolved_rows *rows = (const resolved_rows *)writer;
    sgl_resolve(rows->to, rows->from, (sgl_rect){0, y0, rows->from->width, y1});
}

/* Finds nothing unless the bands of `target` cover the samples that a swap would present. */
static resolved_rows find_rows_to_resolve(sgl_drawable *drawable, const sgl_target *target)
{
    if (!drawable->visual.samples || !drawable->hooks.present)
        return (resolved_rows){0};
    LOCK_TO_PRESENT(drawable);
    sgl_image *back = drawable->buffers[SGL_BUFFER_BACK];
    if (!back || drawable->back_is_stale || target->height < back->height ||
        !resolved_image(drawable))
        return (resolved_rows){0};
    return (resolved_rows){{resolve_rows}, sgl_image_ref(drawable->resolved), sgl_image_ref(back)};
}

static void swap(sgl_drawable *drawable, const resolved_rows *resolved)
{
    LOCK_TO_PRESENT(drawable);
    sgl_image **buffers = drawable->buffers;
    if (!drawable->back_is_stale && allocate(drawable, SGL_BUFFER_BACK)) {
        sgl_image *drawn = buffers[SGL_BUFFER_BACK];
        buffers[SGL_BUFFER_BACK] = buffers[SGL_BUFFER_FRONT];
        buffers[SGL_BUFFER_FRONT] = drawn;
        drawable->back_is_stale = true;
    }
    if (drawable->back_is_stale)
        drawable->front_is_stale = false;
    drawable->has_swapped = true;
    present(drawable, everything, resolved->to == drawable->resolved ? resolved->from : NULL);
    end_frame(drawable);
}

void sgl_drawable_swap(sgl_drawable *drawable, sgl_context *current)
{
    const bool swaps = drawable->visual.double_buffered;
    const bool is_bound = current && current->draw_drawable == drawable;
    if (swaps && drawable->hooks.expect_swap)
        drawable->hooks.expect_swap(drawable->native);
    if (current) {
        current->front_changed &= !(swaps && is_bound);
        sgl_context_finish(current);
    }
    if (!swaps)
        return;
    const resolved_rows resolved =
        is_bound ? find_rows_to_resolve(drawable, &current->queue->target) : (resolved_rows){0};
    if (resolved.from)
        sgl_write_rows(current, &resolved.writer, sgl_image_bounds(resolved.from), true);
    swap(drawable, &resolved);
    sgl_image_unref(resolved.to);
    sgl_image_unref(resolved.from);
    if (!is_bound) /* no glFinish will wait for it */
        sgl_drawable_wait_shown(drawable);
    sgl_drawable_follow_size(drawable, NULL, SGL_SIZE_ROUTINE);
}

static void copy_to_front(sgl_drawable *drawable, sgl_rect area)
{
    LOCK_TO_PRESENT(drawable);
    const sgl_image *back = prepare(drawable, SGL_BUFFER_BACK, SGL_FOR_READING);
    sgl_image *front = prepare(drawable, SGL_BUFFER_FRONT, SGL_FOR_DRAWING);
    if (back && front) {
        sgl_image_copy(front, back, sgl_rect_intersect(area, sgl_image_bounds(front)));
        present(drawable, area, NULL);
        end_frame(drawable);
    }
}

void sgl_drawable_copy_to_front(sgl_drawable *drawable, sgl_context *current, sgl_rect area)
{
    if (current)
        sgl_context_finish(current);
    if (drawable->visual.double_buffered)
        copy_to_front(drawable, area);
}

void sgl_drawable_invalidate_front(sgl_drawable *drawable, sgl_context *current)
{
    if (current)
        sgl_context_finish(current);
    /* The round trip also completes the program's native drawing. */
    sgl_drawable_follow_size(drawable, current, SGL_SIZE_EXACT);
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
    if (image && buffer != SGL_BUFFER_DEPTH_STENCIL)
        return sgl_resolved(image, sgl_image_bounds(image));
    sgl_image_untile(image, everything);
    return image;
}
