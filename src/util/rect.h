/* Integer rectangles. */
#pragma once

#include "util/macros.h"

/* Holds the pixels with x0 <= x < x1 and y0 <= y < y1. */
typedef struct sgl_rect {
    int x0, y0, x1, y1;
} sgl_rect;

/* Coordinates saturate far outside any image, where widths can still be taken without overflow. */
static inline int sgl_rect_coordinate(int64_t value)
{
    const int64_t limit = (1 << 30) - 1;
    return (int)SGL_CLAMP(value, -limit, limit);
}

static inline sgl_rect sgl_rect_at(int64_t x, int64_t y, int64_t width, int64_t height)
{
    return (sgl_rect){sgl_rect_coordinate(x), sgl_rect_coordinate(y),
                      sgl_rect_coordinate(x + width), sgl_rect_coordinate(y + height)};
}

static inline sgl_rect sgl_rect_intersect(sgl_rect a, sgl_rect b)
{
    return (sgl_rect){SGL_MAX(a.x0, b.x0), SGL_MAX(a.y0, b.y0), SGL_MIN(a.x1, b.x1),
                      SGL_MIN(a.y1, b.y1)};
}

static inline bool sgl_rect_is_empty(sgl_rect rect)
{
    return rect.x0 >= rect.x1 || rect.y0 >= rect.y1;
}

static inline bool sgl_rect_contains(sgl_rect outer, sgl_rect inner)
{
    return outer.x0 <= inner.x0 && outer.y0 <= inner.y0 && outer.x1 >= inner.x1 &&
           outer.y1 >= inner.y1;
}
