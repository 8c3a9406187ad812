/* Averages an image into a smaller one: the next mipmap level, or the resolve of its samples. */
#pragma once

#include "pixel/format.h"
#include "pixel/image.h"

/* Box-filters an image into the next mipmap level. `borders` is each axis's border width. sRGB
 * colours, here and below, are averaged as light. */
typedef void sgl_shrink_kernel(sgl_image *to, const sgl_image *from, const int borders[3],
                               const sgl_color_format *format);
sgl_shrink_kernel sgl_shrink;

/* Averages four layers of a colour image into one of the same storage. */
typedef void sgl_resolve_kernel(sgl_image *to, const sgl_image *from, int first_layer,
                                const sgl_color_format *format, sgl_rect area);
sgl_resolve_kernel sgl_resolve_slice;

/* The same for the first four layers, channel by channel as they are stored. */
void sgl_resolve(sgl_image *to, const sgl_image *from, sgl_rect area);

/* Trades a reference to a colour image for one whose `area` has a single sample, or for NULL. */
sgl_image *sgl_resolved(sgl_image *image, sgl_rect area);

typedef struct sgl_texel_range {
    int first, end;
} sgl_texel_range;

/* The source texels under one texel of the smaller image: 2, or 3 where the size was odd. A border
 * shrinks only along itself. */
static inline sgl_texel_range sgl_covered_texels(int at, int to_size, int from_size, int border)
{
    if (border && (at == 0 || at == to_size - 1))
        return at ? (sgl_texel_range){from_size - 1, from_size} : (sgl_texel_range){0, 1};
    const int inner = at - border, to_inner = to_size - 2 * border,
              from_inner = from_size - 2 * border;
    return (sgl_texel_range){border + inner * from_inner / to_inner,
                             border + ((inner + 1) * from_inner + to_inner - 1) / to_inner};
}
