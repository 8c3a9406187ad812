/* Cuts a batch's target into bands of rows, and deals out those that have work. */
#include "queue/band_plan.h"

/* Rows times the width: less than this is drawn in about the time that waking a thread takes. */
#define SOLO_PIXELS 65536

/* A power of two from 8 up, so a multiple of any block's height. Each thread should get three bands
 * or more, for their costs differ. */
static int choose_height(const sgl_target *target, int threads)
{
    int height =
        target->width * target->samples > 2048 ? 16 : 32; /* a band fits the second-level cache */
    while (height > 8 && target->height < 3 * threads * height)
        height /= 2;
    while (target->height > SGL_MAX_BANDS * height)
        height *= 2;
    return height;
}

void sgl_plan_bands(sgl_band_plan *plan, const sgl_target *target, const sgl_run_list *lists,
                    int list_count, int threads)
{
    int64_t rows = 0;
    int y0 = target->height, y1 = 0;
    for (const sgl_run_list *list = lists; list < lists + list_count; list++) {
        rows += list->row_total;
        y0 = SGL_MIN(y0, list->y0);
        y1 = SGL_MAX(y1, list->y1);
    }
    const int height = plan->height = choose_height(target, threads);
    plan->count = (target->height + height - 1) / height;
    SGL_ASSERT(plan->count <= SGL_MAX_BANDS);
    plan->waiting = 0;
    for (int band = 0; band < plan->count; band++) {
        plan->waits[band] = band * height < y1 && (band + 1) * height > y0;
        plan->waiting += plan->waits[band];
    }
    plan->solo = list_count == 1 && rows * target->width < SOLO_PIXELS;
}

/* Each thread starts from a home of its own, so a band tends to stay in one cache. */
int sgl_claim_band(sgl_band_plan *plan, int thread, int threads)
{
    SGL_ASSERT(plan->waiting > 0 && thread < threads);
    const int home = thread * (plan->count - 1) / SGL_MAX(threads - 1, 1);
    for (int distance = 0;; distance++) {
        for (int side = -1; side <= 1; side += 2) {
            const int band = home + side * distance;
            if (band >= 0 && band < plan->count && plan->waits[band]) {
                plan->waits[band] = false;
                plan->waiting--;
                return band * plan->height;
            }
        }
    }
}
