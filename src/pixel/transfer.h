/* The one path between any two views of pixels: decode, transfer (section 3.6.5), encode. */
#pragma once

#include "pixel/view.h"
#include "util/maths.h"

#define SGL_MAX_PIXEL_MAP 256
#define SGL_PIXEL_MAPS 10 /* from GL_PIXEL_MAP_I_TO_I on */

typedef struct sgl_pixel_map {
    GLint size;
    float values[SGL_MAX_PIXEL_MAP];
} sgl_pixel_map;

/* glPixelTransfer. */
typedef struct sgl_transfer_modes {
    bool map_color, map_stencil;
    GLint index_shift, index_offset;
    float scale[4], bias[4];
    float depth_scale, depth_bias;
} sgl_transfer_modes;

typedef struct sgl_transfer {
    const sgl_transfer_modes *modes;
    const sgl_pixel_map *maps;
} sgl_transfer;

/* Converts as many pixels as `from` has. The views are of one kind, or index and colour, or one is
 * depth and stencil and the other either. A stored word keeps the part that is not converted.
 * `transfer` may be NULL, except from index to colour. */
void sgl_convert(const sgl_view *to, const sgl_view *from, const sgl_transfer *transfer);

/* Does the work of sgl_convert, for one instruction set. */
typedef void sgl_convert_kernel(const sgl_view *to, const sgl_view *from,
                                const sgl_transfer *transfer);

/* The integer part of an index, modulo 2^32. */
uint32_t sgl_index_bits(double index);
