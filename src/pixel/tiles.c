/* Gives multisampled images their tiles, and is the way to them from outside the kernels. */
#include "pixel/tiles.h"

#include "pixel/blank.h"
#include "util/kernel.h"

SGL_DECLARE_KERNELS(sgl_untile_kernel, sgl_untile_area);
SGL_DECLARE_KERNELS(sgl_tile_copy_kernel, sgl_copy_tiles);

/* Tiles take address space of their own, though pages are used only where samples are written. */
#define MAX_TILED_BYTES ((size_t)(sizeof(void *) > 4 ? 1024 : 64) << 20)

void sgl_image_expect_drawing(sgl_image *image)
{
    SGL_ASSERT(image->storage == SGL_WORD && (image->layers == 1 || image->layers == SGL_SAMPLES));
    if (image->layers == 1)
        sgl_image_track_clears(image);
    else if (sgl_get_options()->fused && sgl_image_bytes(image) <= MAX_TILED_BYTES)
        image->tiles = sgl_image_create(image->width, image->height, SGL_TILE_LAYERS);
}

void sgl_image_untile(const sgl_image *image, sgl_rect area)
{
    if (image && image->tiles &&
        !sgl_rect_is_empty(area = sgl_rect_intersect(area, sgl_image_bounds(image))))
        SGL_CHOOSE_KERNEL(sgl_untile_area)(image, area);
}

bool sgl_image_copy_tiles(const sgl_image *to, const sgl_image *from)
{
    if (!to->tiles || !from->tiles || to->width != from->width || to->height != from->height)
        return false;
    SGL_CHOOSE_KERNEL(sgl_copy_tiles)(to, from);
    return true;
}
