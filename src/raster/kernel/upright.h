/* Draws a triangle of an upright image, as toolkits, players and viewers make them, row by row. */
#pragma once

#include "raster/kernel/raster.h"

/* For narrower triangles, setting up costs more than it saves. */
#define SGL_LEAST_UPRIGHT_WIDTH 48

/* How s (axis 0) or t (1) of the first stage changes with x (direction 0) or y (1), if affine. */
SGL_INLINE vf sgl_gradient_along(const sgl_planes *planes, int axis, int direction)
{
    const sgl_gradient *gradient = &planes->texcoords[0][axis];
    return (direction ? planes->b1.dy : planes->b1.dx) * gradient->d1 +
           (direction ? planes->b2.dy : planes->b2.dx) * gradient->d2;
}

/* For a region that no stipple masks. */
SGL_INLINE bool sgl_is_upright(const sgl_raster *raster, unsigned lane)
{
    const sgl_planes *planes = &raster->planes;
    return raster->features & SGL_FEATURE_TEXTURE &&
           sgl_allows(raster, SGL_UPRIGHT_IMAGES_SUPPORT) &&
           raster->run->kind == SGL_RUN_TRIANGLES && raster->state->stage_count == 1 &&
           planes->affine && planes->constant_color && !planes->projective[0] &&
           raster->regions.box.x1[lane] - raster->regions.box.x0[lane] >= SGL_LEAST_UPRIGHT_WIDTH &&
           sgl_gradient_along(planes, 0, 1)[lane] == 0 &&
           sgl_gradient_along(planes, 1, 0)[lane] == 0;
}

#define sgl_draw_upright SGL_KERNEL(sgl_draw_upright)

/* False, with nothing drawn, if the texture does not allow it. No blocks may be waiting. */
bool sgl_draw_upright(sgl_raster *raster, unsigned lane);
