/* The exact area of each pixel that convex shapes cover (section 3.2). */
#pragma once

#include "harness.h"

struct coverage {
    double area[SIZE][SIZE];
    bool has_corner[SIZE][SIZE]; /* a corner of some shape is in the pixel or next to it */
};

/* Corners are x, y pairs, in either winding. */
void cover_polygon(struct coverage *coverage, int count, const float *corners);

/* The unit rectangles that the stipple keeps along a strip (section 3.4.2), numbered by arc length
 * from its start. */
void cover_strip(struct coverage *coverage, int count, const float *vertices, float width,
                 int factor, unsigned pattern);

/* Red is the area, give or take a fraction of a pixel. */
void expect_coverage(const struct coverage *coverage, double tolerance, double corner_tolerance);
