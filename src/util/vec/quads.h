/* Each group of four lanes as a 2x2 quad of pixels:    2 3
 *                                                      0 1 */
#pragma once

#include "util/vec.h"

/* The change across a quad, in each lane's own row or column. */
SGL_INLINE vf sgl_quad_ddx(vf value)
{
    return SGL_SHUFFLE_GROUPS(value, 1, 1, 3, 3) - SGL_SHUFFLE_GROUPS(value, 0, 0, 2, 2);
}

SGL_INLINE vf sgl_quad_ddy(vf value)
{
    return SGL_SHUFFLE_GROUPS(value, 2, 3, 2, 3) - SGL_SHUFFLE_GROUPS(value, 0, 1, 0, 1);
}
