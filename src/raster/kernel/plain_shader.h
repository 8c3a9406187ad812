/* Runs a shader that only multiplies a texel by a colour on the 8-bit fixed stages. */
#pragma once

#include "raster/kernel/raster.h"

#define sgl_begin_plain_shader SGL_KERNEL(sgl_begin_plain_shader)
#define sgl_cover_plain_group SGL_KERNEL(sgl_cover_plain_group)
#define sgl_multiply_swizzled SGL_KERNEL(sgl_multiply_swizzled)

/* For a run of primitives that has a shader. False if the fixed stages cannot stand in for it. */
bool sgl_begin_plain_shader(sgl_raster *raster);

/* Then, in the place of sgl_cover_group. */
void sgl_cover_plain_group(sgl_raster *raster);

/* Where the texel's channels change places: from the texels in the fragments' `color`. */
void sgl_multiply_swizzled(sgl_raster *raster);
