/* Aliased lines by brute force, straight from the words of sections 3.4.1 and 3.4.2. */
#pragma once

#include "harness.h"

enum { SUBPIXELS = 256 };

/* A window position in units of 1/SUBPIXELS. */
struct subpixel {
    int x, y;
};

struct pen {
    int width;
    int factor;
    unsigned pattern;
    int counter; /* the stipple counter s */
};

/* Adds one to `hits` for each fragment of the segment from a to b, and advances the counter. */
void oracle_draw_segment(struct plane *hits, struct pen *pen, struct subpixel a, struct subpixel b);
