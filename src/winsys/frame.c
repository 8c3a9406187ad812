/* Counts finished frames, for STIPPLEGL_STATS and STIPPLEGL_SCREENSHOT. */
#include "winsys/frame.h"

#include <inttypes.h>
#include <stdlib.h>
#include <unistd.h>

#include "util/clock.h"
#include "util/log.h"
#include "util/options.h"
#include "winsys/screenshot.h"

typedef struct frame_cost {
    int64_t microseconds;
    uint64_t primitives, fragments;
} frame_cost;

static atomic_uint frames;
static _Atomic pid_t drawing_process;

/* An off-screen program may read its pixels back and end without ever showing a frame. Its last
 * picture then counts as the only one. */
typedef struct unshown_frame {
    sgl_image *image;
    bool color_index;
    frame_cost cost;
} unshown_frame;

static unshown_frame *_Atomic unshown;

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

static frame_cost cost_so_far(const sgl_binding *binding, int64_t now)
{
    const sgl_statistics total = sgl_context_statistics(binding->gl);
    return (frame_cost){(now - binding->frame_start) / 1000,
                        total.primitives - binding->reported.primitives,
                        total.fragments - binding->reported.fragments};
}

static void print_cost(unsigned frame, frame_cost cost)
{
    sgl_log("frame %u: %" PRId64 ".%03d ms, %" PRIu64 " primitives, %" PRIu64 " fragments", frame,
            cost.microseconds / 1000, (int)(cost.microseconds % 1000), cost.primitives,
            cost.fragments);
}

static void print_statistics(unsigned frame, sgl_binding *binding)
{
    const int64_t now = sgl_now();
    print_cost(frame, cost_so_far(binding, now));
    binding->reported = sgl_context_statistics(binding->gl);
    binding->frame_start = now;
}

static void save_if_wanted(unsigned frame, const sgl_image *image, bool color_index)
{
    const sgl_options *options = sgl_get_options();
    if (!options->screenshot || frame < (unsigned)options->frames.first ||
        frame > (unsigned)options->frames.last)
        return;
    char path[PATH_MAX];
    if (sgl_name_frame(path, options->screenshot, options->frames, (int)frame))
        sgl_save_screenshot(path, image, color_index);
    else
        sgl_log("cannot save the screenshot of frame %u: the path is too long", frame);
}

static void free_unshown(unshown_frame *frame)
{
    if (frame)
        sgl_image_unref(frame->image);
    free(frame);
}

void sgl_frame_end(const sgl_image *image, bool color_index)
{
    if (!is_watching())
        return;
    unsigned frame = ++frames;
    if (sgl_get_options()->stats && sgl_any_current())
        print_statistics(frame, sgl_any_current());
    save_if_wanted(frame, image, color_index);
    free_unshown(atomic_exchange(&unshown, NULL));
}

void sgl_frame_leave_surface(sgl_binding *binding)
{
    sgl_surface *surface = binding->draw;
    if (!is_watching() || frames || !surface || surface->type == SGL_WINDOW)
        return;
    unshown_frame *frame = malloc(sizeof *frame);
    if (!frame)
        return;
    frame->image = sgl_surface_read(surface); /* first, as it finishes the drawing */
    frame->color_index = surface->config.visual.index;
    frame->cost = cost_so_far(binding, sgl_now());
    free_unshown(atomic_exchange(&unshown, frame));
}

__attribute__((destructor)) static void settle_last_frame(void)
{
    if (drawing_process != getpid())
        return;
    const sgl_options *options = sgl_get_options();
    if (sgl_any_current())
        sgl_frame_leave_surface(sgl_any_current());
    unshown_frame *last = atomic_exchange(&unshown, NULL);
    if (last && last->image && !frames) {
        frames = 1;
        if (options->stats)
            print_cost(1, last->cost);
        save_if_wanted(1, last->image, last->color_index);
    }
    free_unshown(last);
    if (options->screenshot && frames < (unsigned)options->frames.last)
        sgl_log("no screenshot of frame %d: the program ended after %u", options->frames.last,
                frames);
}
