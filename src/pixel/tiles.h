/* A second home for the samples of a multisampled image of words, made for drawing.
 *
 * Each block of pixels is a tile, which holds its samples side by side, or in short where they are
 * alike: see kernel/tiles.h. A tile is either there or in the image's layers. So whoever reads or
 * writes the layers calls sgl_image_untile first, and drawing takes the tiles back as it needs. */
#pragma once

#include "pixel/image.h"
#include "pixel/samples.h"

/* The size of `image->tiles`, in layers of the image. */
#define SGL_TILE_LAYERS 6

/* For a new image of words that will be drawn to: prepares what makes clearing it cheap. That is
 * tiles if it has samples, or else the record of pixel/blank.h, if there is memory for either. */
void sgl_image_expect_drawing(sgl_image *image);

/* Brings the layers up to date in an area. Takes NULL, and images without tiles. */
void sgl_image_untile(const sgl_image *image, sgl_rect area);

/* Copies all of an image, if the two have tiles and one size. Returns whether it did. */
bool sgl_image_copy_tiles(const sgl_image *to, const sgl_image *from);

typedef void sgl_untile_kernel(const sgl_image *image, sgl_rect area);
typedef void sgl_tile_copy_kernel(const sgl_image *to, const sgl_image *from);
