/* Counts finished frames, for STIPPLEGL_STATS and STIPPLEGL_SCREENSHOT. */
#include "winsys/frame.h"

#include <inttypes.h>
#include <unistd.h>

#include "util/log.h"
#include "util/options.h"
#include "winsys/clock.h"
#include "winsys/screenshot.h"

static atomic_uint frames;
static _Atomic pid_t drawing_process;

/* An off-screen program may read its pixels back and end without ever showing a frame. Its last
 * picture then counts as the only one. */
static sgl_image *_Atomic unshown;
static atomic_bool unshown_is_index;

static bool is_watching(void)
{
    return sgl_get_options()->stats || sgl_get_options()->screenshot;
}

void sgl_frame_enter_context(sgl_binding *binding)
{
    if (!is_watching() || binding->frame_start)
        return;
    binding->frame_start = sgl_now();
    drawing_process = getpid();
}

static void print_statistics(unsigned frame, sgl_binding *binding)
{
    sgl_statistics total = sgl_context_statistics(binding->gl);
    int64_t now = sgl_now(), microseconds = (now - binding->frame_start) / 1000;
    sgl_log("frame %u: %" PRId64 ".%03d ms, %" PRIu64 " primitives, %" PRIu64 " fragments", frame,
            microseconds / 1000, (int)(microseconds % 1000),
            total.primitives - binding->reported.primitives,
            total.fragments - binding->reported.fragments);
    binding->reported = total;
    binding->frame_start = now;
}

void sgl_frame_end(const sgl_image *image, bool color_index)
{
    if (!is_watching())
        return;
    const sgl_options *options = sgl_get_options();
    unsigned frame = ++frames;
    if (options->stats && sgl_any_current())
        print_statistics(frame, sgl_any_current());
    if (options->screenshot && frame == (unsigned)options->frame)
        sgl_save_screenshot(options->screenshot, image, color_index);
    sgl_image_unref(atomic_exchange(&unshown, NULL));
}

void sgl_frame_leave_surface(sgl_binding *binding)
{
    sgl_surface *surface = binding->draw;
    if (!sgl_get_options()->screenshot || frames || !surface || surface->type == SGL_WINDOW)
        return;
    unshown_is_index = surface->config.visual.index;
    sgl_image_unref(atomic_exchange(&unshown, sgl_surface_read(surface)));
}

__attribute__((destructor)) static void settle_screenshot(void)
{
    if (drawing_process != getpid() || !sgl_get_options()->screenshot)
        return;
    if (sgl_any_current())
        sgl_frame_leave_surface(sgl_any_current());
    sgl_image *image = atomic_exchange(&unshown, NULL);
    if (image && !frames)
        sgl_frame_end(image, unshown_is_index);
    sgl_image_unref(image);
    if (frames < (unsigned)sgl_get_options()->frame)
        sgl_log("no screenshot of frame %d: the program ended after %u", sgl_get_options()->frame,
                frames);
}
