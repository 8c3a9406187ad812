/* GL's eight comparison functions, as one subtraction and one test. */
#pragma once

#include "util/gl.h"
#include "util/macros.h"

/* A test of `a` against `b`, as a range for a - b: it passes if a - b + offset < limit. */
typedef struct sgl_comparison {
    int32_t offset, limit;
} sgl_comparison;

/* `is_below` is the signed less-than for the type of `difference`: a number or a vector. The sum
 * may wrap around: the offset takes the first passing difference to INT32_MIN. */
#define SGL_DIFFERENCE_PASSES(comparison, difference, is_below) \
    is_below((difference) + (comparison).offset, (comparison).limit)

/* For GL_NEVER to GL_ALWAYS, on values below 2^30. */
sgl_comparison sgl_comparison_for(GLenum function);
