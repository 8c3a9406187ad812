/* Surfaces that show their picture in an X window or pixmap.
 *
 * A swap sends a GetGeometry request before it finishes the drawing, and takes the reply
 * afterwards. That says both that the server is done with the last frame and how large the window
 * is, so a steady animation never waits for a round trip. No reply may be left to come after we
 * return: programs that see their socket become readable call XNextEvent, which would then block.
 */
#include "winsys/x11/target.h"

#include <stdlib.h>

#include "util/clock.h"
#include "winsys/current.h"
#include "winsys/x11/transfer.h"

#define REPLY_BYTES 32

/* How long a resize can escape us when the program hears of it through another connection. */
static const int64_t size_lifetimes[] = {[SGL_SIZE_ROUTINE] = SGL_SECOND / 20,
                                         [SGL_SIZE_FOR_NEW_FRAME] = SGL_SECOND / 500,
                                         [SGL_SIZE_EXACT] = 0};

typedef struct x11_target {
    sgl_surface surface;
    sgl_x11_canvas canvas;
    unsigned generation;
    sgl_x11_segment *segment;

    /* Guarded by the connection. */
    sgl_x11_attachment attachment;
    int width, height;
    bool gone;
    bool awaiting_reply;
    unsigned sequence;           /* of that reply */
    const sgl_image *being_read; /* until the next reply; only ever compared */
    atomic_bool is_showing;      /* the server may not have got to the last picture yet */

    /* The traffic that the size accounts for. Any more may be news of a resize. */
    uint64_t bytes_read;
    unsigned long host_request;
    int64_t checked_at;
} x11_target;

bool sgl_x11_describe(sgl_x11_connection *connection, XID id, sgl_x11_native *native)
{
    xcb_connection_t *xcb = id == (uint32_t)id ? sgl_x11_lock(connection) : NULL;
    if (!xcb)
        return false;
    unsigned first = sgl_x.xcb_get_geometry(xcb, (uint32_t)id).sequence;
    unsigned second = sgl_x.xcb_get_window_attributes(xcb, (uint32_t)id).sequence;
    xcb_get_geometry_reply_t *geometry = sgl_x11_reply(xcb, first);
    xcb_get_window_attributes_reply_t *window = sgl_x11_reply(xcb, second);
    bool found = geometry && geometry->depth;
    if (found) {
        *native = (sgl_x11_native){.id = (uint32_t)id,
                                   .type = window ? SGL_WINDOW : SGL_PIXMAP,
                                   .width = geometry->width,
                                   .height = geometry->height,
                                   .depth = geometry->depth,
                                   .visual = window ? window->visual : 0};
        for (int i = 0; i < ScreenCount(connection->display); i++)
            if (RootWindow(connection->display, i) == geometry->root)
                native->screen = i;
    }
    sgl_x11_unlock(connection);
    free(geometry);
    free(window);
    return found;
}

/* A pixmap has no visual and takes the config's. Depths of 24 and 32 differ only by alpha. */
static bool find_format(sgl_x11_connection *connection, const sgl_x11_native *native,
                        const sgl_config *config, sgl_x11_format *format)
{
    const int shallower = SGL_MIN(native->depth, config->native_depth),
              deeper = SGL_MAX(native->depth, config->native_depth);
    if (native->type == SGL_PIXMAP && shallower != deeper && !(shallower == 24 && deeper == 32))
        return false;
    return native->screen == config->screen &&
           sgl_x11_find_format(connection->display, native->screen,
                               native->visual ? native->visual : config->native_visual,
                               native->depth, format) &&
           sgl_visual_same_color(&format->color, &config->visual);
}

bool sgl_x11_fits(sgl_x11_connection *connection, const sgl_x11_native *native,
                  const sgl_config *config)
{
    sgl_x11_format format;
    return find_format(connection, native, config, &format);
}

static void probe_shared_memory(sgl_x11_connection *connection)
{
    if (!sgl_x11_lock(connection))
        return;
    sgl_x11_probe_shared_memory(connection);
    sgl_x11_unlock(connection);
}

/* After a fork, two processes that wrote to one socket would garble it for both. The child shows
 * the surfaces that it inherited through a connection of its own. */
static bool leave_parent(x11_target *target)
{
    if (target->generation == sgl_x11_generation())
        return true;
    sgl_x11_connection *inherited = target->canvas.connection;
    sgl_x11_connection *own = inherited->closed ? NULL : sgl_x11_reconnect(inherited);
    if (!own)
        return false;
    if (inherited->display) /* disconnecting one of ours would shut down the parent's socket */
        sgl_unref(inherited);
    probe_shared_memory(own);
    sgl_x11_detach(NULL, &target->attachment);
    target->canvas.connection = own;
    target->canvas.gc = 0;
    target->awaiting_reply = false;
    target->is_showing = false;
    target->generation = sgl_x11_generation();
    return true;
}

static xcb_connection_t *lock(x11_target *target)
{
    return leave_parent(target) ? sgl_x11_lock(target->canvas.connection) : NULL;
}

static void unlock(x11_target *target)
{
    sgl_x11_unlock(target->canvas.connection);
}

/* A thread that holds the display may be waiting for a share group that has several contexts. */
static void *lock_native(void *native, bool holds_share_lock)
{
    x11_target *target = native;
    const sgl_binding *current = sgl_any_current();
    if (holds_share_lock && current && sgl_context_shares_objects(current->gl))
        return NULL;
    return leave_parent(target) && sgl_x11_hold_display(target->canvas.connection)
               ? target->canvas.connection
               : NULL;
}

static void unlock_native(void *connection)
{
    sgl_x11_release_display(connection);
}

static bool can_count_traffic(const x11_target *target)
{
    return target->canvas.connection->display && sgl_x.xcb_total_read;
}

static void ask_size(x11_target *target, xcb_connection_t *xcb)
{
    if (target->awaiting_reply)
        return;
    if (can_count_traffic(target)) {
        target->bytes_read = sgl_x.xcb_total_read(xcb) + REPLY_BYTES;
        target->host_request = NextRequest(target->canvas.connection->display);
    }
    target->sequence = sgl_x.xcb_get_geometry(xcb, target->canvas.drawable).sequence;
    target->awaiting_reply = true;
    sgl_x.xcb_flush(xcb);
}

/* Makes a round trip, or ends the one that is under way. */
static void catch_up(x11_target *target, xcb_connection_t *xcb)
{
    ask_size(target, xcb);
    xcb_get_geometry_reply_t *geometry = sgl_x11_reply(xcb, target->sequence);
    if (geometry) {
        target->width = geometry->width;
        target->height = geometry->height;
    }
    target->gone = !geometry;
    target->awaiting_reply = false;
    target->is_showing = false;
    target->being_read = NULL;
    target->checked_at = sgl_now();
    free(geometry);
}

/* A program learns of a resize from an event or a reply, or causes it with a request. If the
 * connection has carried none of these since we asked, it knows no more than we do. */
static void refresh_size(x11_target *target, xcb_connection_t *xcb, sgl_size_need need)
{
    if (target->awaiting_reply)
        catch_up(target, xcb);
    if (!can_count_traffic(target) || sgl_x.xcb_total_read(xcb) != target->bytes_read ||
        NextRequest(target->canvas.connection->display) != target->host_request ||
        sgl_now() - target->checked_at >= size_lifetimes[need])
        catch_up(target, xcb);
}

static bool query_size(void *native, sgl_size_need need, int *width, int *height)
{
    x11_target *target = native;
    xcb_connection_t *xcb = lock(target);
    if (xcb)
        refresh_size(target, xcb, need);
    *width = target->width;
    *height = target->height;
    bool exists = xcb && !target->gone;
    if (xcb)
        unlock(target);
    return exists;
}

void sgl_x11_surface_size(sgl_surface *surface, int *width, int *height)
{
    *width = surface->width;
    *height = surface->height;
    if (surface->type == SGL_WINDOW)
        query_size(surface, SGL_SIZE_EXACT, width, height);
}

bool sgl_x11_surface_has_gone(sgl_surface *surface)
{
    int width, height;
    return surface && surface->type == SGL_WINDOW &&
           !query_size(surface, SGL_SIZE_ROUTINE, &width, &height);
}

static sgl_image *create_image(void *native, int width, int height)
{
    x11_target *target = native;
    const bool shares = sgl_native_layout_is_ours(&target->canvas.format.layout) &&
                        leave_parent(target) && target->canvas.connection->shm == SGL_SHM_WORKS;
    return shares ? sgl_x11_create_shared_image(&target->segment, width, height) : NULL;
}

static void expect_swap(void *native)
{
    x11_target *target = native;
    xcb_connection_t *xcb = lock(target);
    if (!xcb)
        return;
    ask_size(target, xcb);
    unlock(target);
}

static void present(void *native, sgl_image *image, sgl_rect area)
{
    x11_target *target = native;
    xcb_connection_t *xcb = lock(target);
    if (xcb) {
        if (target->awaiting_reply || target->is_showing) /* at most one frame ahead */
            catch_up(target, xcb);
        target->being_read = sgl_x11_put(&target->canvas, image, area) ? image : NULL;
        target->is_showing = true;
        /* Only a swap leaves us another image to draw to, and nothing orders a connection of our
         * own with the program's. */
        if (target->surface.swapping && target->canvas.connection->display)
            sgl_x.xcb_flush(xcb);
        else
            catch_up(target, xcb);
        unlock(target);
    }
    sgl_surface_presented(&target->surface, image);
}

static void wait_shown(void *native)
{
    x11_target *target = native;
    xcb_connection_t *xcb = target->is_showing ? lock(target) : NULL;
    if (!xcb)
        return;
    catch_up(target, xcb);
    unlock(target);
}

/* Without the display we may not ask. That is so only for drawing to the front buffer just after a
 * swap, and such drawing may show at any time. */
static void wait_until_read(void *native, const sgl_image *image)
{
    x11_target *target = native;
    xcb_connection_t *xcb = sgl_x11_thread_holds_display() ? lock(target) : NULL;
    if (!xcb)
        return;
    if (target->being_read == image)
        catch_up(target, xcb);
    unlock(target);
}

/* For a thread that may not wait for the program's display. What the program has drawn is there
 * all the same, since binding and glXWaitX make a round trip. */
static void fetch_through_own_connection(x11_target *target, sgl_image *image)
{
    const sgl_x11_connection *programs = target->canvas.connection;
    SGL_HELD sgl_x11_connection *own = programs->closed ? NULL : sgl_x11_reconnect(programs);
    if (!own || !sgl_x11_lock(own))
        return;
    sgl_x11_get(&(sgl_x11_canvas){own, target->canvas.drawable, .format = target->canvas.format},
                image);
    sgl_x11_unlock(own);
}

static void fetch_front(void *native, sgl_image *image)
{
    x11_target *target = native;
    if (!sgl_x11_thread_holds_display()) {
        fetch_through_own_connection(target, image);
    } else if (lock(target)) {
        sgl_x11_get(&target->canvas, image);
        unlock(target);
    }
}

static void destroy(void *native)
{
    x11_target *target = native;
    sgl_unref(target->segment);
    bool inherited = target->generation != sgl_x11_generation();
    xcb_connection_t *xcb = inherited ? NULL : lock(target);
    if (xcb) {
        if (target->awaiting_reply)
            sgl_x.xcb_discard_reply(xcb, target->sequence);
        sgl_x11_close_canvas(&target->canvas);
        unlock(target);
    }
    sgl_x11_detach(NULL, &target->attachment);
    if (!inherited || target->canvas.connection->display)
        sgl_unref(target->canvas.connection);
    free(target);
}

sgl_surface *sgl_x11_surface_create(sgl_x11_connection *connection, const sgl_x11_native *native,
                                    const sgl_config *config)
{
    static const sgl_drawable_hooks hooks = {lock_native,
                                             unlock_native,
                                             query_size,
                                             create_image,
                                             present,
                                             .expect_swap = expect_swap,
                                             .wait_shown = wait_shown,
                                             .wait_until_read = wait_until_read,
                                             .fetch_front = fetch_front,
                                             .destroy = destroy};
    probe_shared_memory(connection);
    x11_target *target = calloc(1, sizeof *target);
    if (!target)
        return NULL;
    target->canvas.connection = sgl_ref(connection);
    target->canvas.attachment = &target->attachment;
    target->canvas.drawable = target->surface.native = native->id;
    target->generation = sgl_x11_generation();
    target->width = native->width;
    target->height = native->height;
    if (find_format(connection, native, config, &target->canvas.format) &&
        sgl_surface_init(&target->surface, native->type, config, native->width, native->height,
                         &hooks))
        return &target->surface;
    destroy(target);
    return NULL;
}

static bool is_on_native(const void *surface, const void *native)
{
    return ((const sgl_surface *)surface)->native == *(const XID *)native;
}

sgl_surface *sgl_x11_find_surface(sgl_handle_kind kind, const void *owner, XID native)
{
    return native ? sgl_handle_search(kind, owner, is_on_native, &native) : NULL;
}

void sgl_x11_copy_image(sgl_x11_connection *connection, const sgl_x11_native *native,
                        const sgl_config *config, const sgl_image *image)
{
    sgl_x11_canvas canvas = {connection, native->id};
    xcb_connection_t *xcb = sgl_x11_lock(connection);
    if (!xcb)
        return;
    if (find_format(connection, native, config, &canvas.format))
        sgl_x11_put(&canvas, image, sgl_image_bounds(image));
    free(sgl_x11_reply(xcb, sgl_x.xcb_get_geometry(xcb, native->id).sequence));
    sgl_x11_close_canvas(&canvas);
    sgl_x11_unlock(connection);
}
