/* Averages an image into a smaller one: the next mipmap level, or the resolve of its samples. */
#pragma once

#include "pixel/format.h"
#include "pixel/image.h"

/* Box-filters an image into the next mipmap level. `borders` is each axis's border width. */
void sgl_shrink(sgl_image *to, const sgl_image *from, const int borders[3], sgl_pixel_kind kind);

/* Averages the four layers of a colour image. */
void sgl_resolve(sgl_image *to, const sgl_image *from, sgl_rect area);

/* Trades a reference to a colour image for one whose `area` has a single sample, or for NULL. */
sgl_image *sgl_resolved(sgl_image *image, sgl_rect area);
