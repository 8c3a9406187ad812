/* The viewport mapping (section 2.11.1), of vectors of floats in shading and of doubles in
 * clipping.
 *
 *     x, y = centre + ndc * scale     in sub-pixels
 *     z    = centre + ndc * scale     in depth steps
 *
 * A centre is a whole number of sub-pixels, and is added after rounding: a float could not hold the
 * sum's fraction, and a primitive would then change as the viewport moves. */
#pragma once

#include "vertex/state.h"

#define SGL_FROM_CENTRE(viewport, ndc, axis) ((ndc) * (viewport)->scale[axis])
#define SGL_WINDOW_DEPTH(viewport, ndc) \
    (SGL_FROM_CENTRE(viewport, ndc, 2) + (viewport)->depth_centre)

/* A clip w between these has a finite reciprocal that is not denormal. */
#define SGL_LEAST_W 1e-30
#define SGL_GREATEST_W 1e30
