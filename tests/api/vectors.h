/* The little linear algebra that the tests of vertex processing need. */
#pragma once

#include "harness.h"

static inline float dot(const float *a, const float *b, int count)
{
    double sum = 0;

    for (int i = 0; i < count; i++)
        sum += (double)a[i] * b[i];
    return (float)sum;
}

/* Returns the length that the vector had. */
static inline float normalize(float vector[3])
{
    const float length = sqrtf(dot(vector, vector, 3));

    for (int i = 0; i < 3; i++)
        vector[i] /= length;
    return length;
}

static inline void random_direction(float vector[3])
{
    random_floats(vector, 3, -1, 1);
    normalize(vector);
}
