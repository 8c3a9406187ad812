/* A surface that shows its picture in the program's memory. */
#include "winsys/osmesa/buffer.h"

#include <stdlib.h>

#include "dispatch/dispatch.h"

static size_t row_length(const sgl_memory_surface *target)
{
    return (size_t)(target->row_length ? target->row_length : target->surface.width);
}

static uint8_t *pixel_address(const sgl_memory_surface *target, int x, int y)
{
    size_t row = (size_t)(target->y_up ? y : target->surface.height - 1 - y);
    return (uint8_t *)target->memory +
           (row * row_length(target) + x) * target->layout.bytes * target->channel_size;
}

/* Rows shorter than the picture cut it off, or the last would run past the program's memory. */
static sgl_rect usable_area(const sgl_memory_surface *target)
{
    if (!target->memory)
        return (sgl_rect){0};
    return (sgl_rect){0, 0, SGL_MIN((int)row_length(target), target->surface.width),
                      target->surface.height};
}

SGL_INLINE void copy_channels(const sgl_native_layout *layout, size_t size, uint8_t *ours,
                              uint8_t *theirs, int count, bool to_program)
{
    const uint32_t masks[4] = {layout->red, layout->green, layout->blue, layout->alpha};
    const size_t pixel_size = (size_t)layout->bytes * size;
    for (size_t channel = 0; channel < 4 && masks[channel]; channel++) {
        uint8_t *our = ours + channel * size,
                *their = theirs + __builtin_ctz(masks[channel]) / 8 * size;
        for (int x = 0; x < count; x++, our += 4 * size, their += pixel_size)
            memcpy(to_program ? their : our, to_program ? our : their, size);
    }
}

/* A deep image has the program's type of channel, so only their order can differ. */
static void copy_row(const sgl_memory_surface *target, sgl_image *image, sgl_rect area, int y,
                     bool to_program)
{
    void *ours = sgl_image_at(image, area.x0, y, 0), *theirs = pixel_address(target, area.x0, y);
    const int count = area.x1 - area.x0;
    if (target->channel_size == sizeof(float))
        copy_channels(&target->layout, sizeof(float), ours, theirs, count, to_program);
    else if (target->channel_size == sizeof(uint16_t))
        copy_channels(&target->layout, sizeof(uint16_t), ours, theirs, count, to_program);
    else if (to_program)
        sgl_native_layout_pack(&target->layout, theirs, ours, count);
    else
        sgl_native_layout_unpack(&target->layout, ours, theirs, count);
}

static void present(void *native, sgl_image *image, sgl_rect area)
{
    sgl_memory_surface *target = native;
    area = sgl_rect_intersect(area, usable_area(target));
    if (sgl_rect_is_empty(area))
        return;
    for (int y = area.y0; y < area.y1; y++)
        copy_row(target, image, area, y, true);
    sgl_surface_presented(&target->surface, image);
}

static void fetch_front(void *native, sgl_image *image)
{
    sgl_memory_surface *target = native;
    sgl_rect area = usable_area(target);
    for (int y = 0; y < area.y1; y++)
        copy_row(target, image, area, y, false);
}

int sgl_memory_depth_size(const sgl_memory_surface *target)
{
    return target->surface.config.visual.depth > 16 ? 4 : 2;
}

static void present_depth(void *native, const sgl_image *image)
{
    const sgl_memory_surface *target = native;
    const bool is_wide = sgl_memory_depth_size(target) == 4;
    for (int y = 0; target->depths && y < image->height; y++) {
        const uint32_t *row = sgl_image_row(image, y, 0);
        uint32_t *wide = (uint32_t *)target->depths + (size_t)y * image->width;
        uint16_t *narrow = (uint16_t *)target->depths + (size_t)y * image->width;
        for (int x = 0; x < image->width; x++) {
            if (is_wide)
                wide[x] = row[x] & SGL_DEPTH_MAX;
            else
                narrow[x] = (uint16_t)((row[x] & SGL_DEPTH_MAX) >> 8);
        }
    }
}

void *sgl_memory_depths(sgl_memory_surface *target)
{
    const sgl_surface *surface = &target->surface;
    sgl_image *image =
        surface->config.visual.depth
            ? sgl_drawable_read(surface->drawable, sgl_get_current(), SGL_BUFFER_DEPTH_STENCIL)
            : NULL;
    if (!image)
        return NULL;
    if (!target->depths)
        target->depths =
            malloc((size_t)image->width * image->height * sgl_memory_depth_size(target));
    present_depth(target, image);
    sgl_image_unref(image);
    return target->depths;
}

static void destroy(void *native)
{
    free(((sgl_memory_surface *)native)->depths);
    free(native);
}

sgl_memory_surface *sgl_memory_surface_create(const sgl_config *config,
                                              const sgl_native_layout *layout, int width,
                                              int height)
{
    static const sgl_drawable_hooks hooks = {.present = present,
                                             .present_depth = present_depth,
                                             .fetch_front = fetch_front,
                                             .destroy = destroy};
    sgl_memory_surface *target = calloc(1, sizeof *target);
    if (!target ||
        !sgl_surface_init(&target->surface, SGL_PBUFFER, config, width, height, &hooks)) {
        free(target);
        return NULL;
    }
    target->layout = *layout;
    target->channel_size = SGL_MAX(config->visual.red / 8, 1);
    if (sgl_drawable_allocate(target->surface.drawable))
        return target;
    sgl_unref(target);
    return NULL;
}
