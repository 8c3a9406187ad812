/* Remembers which parts of an image still hold the value of its last clear. */
#include "pixel/blank.h"

#include <stdlib.h>

void sgl_image_track_clears(sgl_image *image)
{
    const size_t count = ((size_t)image->height + SGL_STRIP_HEIGHT - 1) / SGL_STRIP_HEIGHT;
    image->strips = malloc(count * sizeof *image->strips);
    for (size_t i = 0; image->strips && i < count; i++)
        atomic_init(&image->strips[i], SGL_UNKNOWN_STRIP.word);
}

void sgl_image_touch(const sgl_image *image, sgl_rect area)
{
    if (!image || !image->strips ||
        sgl_rect_is_empty(area = sgl_rect_intersect(area, sgl_image_bounds(image))))
        return;
    for (int i = area.y0 / SGL_STRIP_HEIGHT; i * SGL_STRIP_HEIGHT < area.y1; i++) {
        sgl_strip old = {atomic_load_explicit(&image->strips[i], memory_order_relaxed)}, wider;
        do {
            wider = old;
            wider.x0 = (uint32_t)SGL_MIN((int)old.x0, area.x0);
            wider.x1 = (uint32_t)SGL_MAX((int)old.x1, area.x1);
        } while (wider.word != old.word &&
                 !atomic_compare_exchange_weak(&image->strips[i], &old.word, wider.word));
    }
}
