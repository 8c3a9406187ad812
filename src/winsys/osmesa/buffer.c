/* A surface that shows its picture in the program's memory. */
#include "winsys/osmesa/buffer.h"

#include <stdlib.h>

static size_t row_length(const sgl_memory_surface *target)
{
    return (size_t)(target->row_length ? target->row_length : target->surface.width);
}

static uint8_t *pixel_address(const sgl_memory_surface *target, int x, int y)
{
    size_t row = (size_t)(target->y_up ? y : target->surface.height - 1 - y);
    return (uint8_t *)target->memory + (row * row_length(target) + x) * target->layout.bytes;
}

/* Rows shorter than the picture cut it off, or the last would run past the program's memory. */
static sgl_rect usable_area(const sgl_memory_surface *target)
{
    if (!target->memory)
        return (sgl_rect){0};
    return (sgl_rect){0, 0, SGL_MIN((int)row_length(target), target->surface.width),
                      target->surface.height};
}

static void present(void *native, sgl_image *image, sgl_rect area)
{
    sgl_memory_surface *target = native;
    area = sgl_rect_intersect(area, usable_area(target));
    if (sgl_rect_is_empty(area))
        return;
    for (int y = area.y0; y < area.y1; y++)
        sgl_native_layout_pack(&target->layout, pixel_address(target, area.x0, y),
                               sgl_image_row(image, y, 0) + area.x0, area.x1 - area.x0);
    sgl_surface_presented(&target->surface, image);
}

static void fetch_front(void *native, sgl_image *image)
{
    sgl_memory_surface *target = native;
    sgl_rect area = usable_area(target);
    for (int y = 0; y < area.y1; y++)
        sgl_native_layout_unpack(&target->layout, sgl_image_row(image, y, 0),
                                 pixel_address(target, 0, y), area.x1);
}

sgl_memory_surface *sgl_memory_surface_create(const sgl_config *config,
                                              const sgl_native_layout *layout, int width,
                                              int height)
{
    static const sgl_drawable_hooks hooks = {
        .present = present, .fetch_front = fetch_front, .destroy = free};
    sgl_memory_surface *target = calloc(1, sizeof *target);
    if (!target ||
        !sgl_surface_init(&target->surface, SGL_PBUFFER, config, width, height, &hooks)) {
        free(target);
        return NULL;
    }
    target->layout = *layout;
    if (sgl_drawable_allocate(target->surface.drawable))
        return target;
    sgl_unref(target);
    return NULL;
}
