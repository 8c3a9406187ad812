/* Fixed-function texturing of packed fragments, whose weights have been found. */
#pragma once

#include "raster/kernel/raster.h"

#define sgl_find_some_lookups SGL_KERNEL(sgl_find_some_lookups)
#define sgl_apply_textures SGL_KERNEL(sgl_apply_textures)
#define sgl_apply_textures_floats SGL_KERNEL(sgl_apply_textures_floats)

/* lookup.c: for `count` vectors of fragments. */
void sgl_find_some_lookups(sgl_raster *raster, int stage, int first, int count);

/* combine.c: every stage, from the fragments' `primary` to their `color`. There is at least one. */
void sgl_apply_textures(sgl_raster *raster);

/* combine_floats.c: the same, from the primary colours in `colors` to the results there. */
void sgl_apply_textures_floats(sgl_raster *raster, vf4 *colors, bool clamps);
