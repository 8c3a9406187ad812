/* Scalar arithmetic and 4x4 matrices that give the same bits on every processor. */
#pragma once

#include <math.h>
#include <string.h>

#include "util/macros.h"

typedef float sgl_vec4 __attribute__((vector_size(16), aligned(4)));

typedef int32_t sgl_ivec4 __attribute__((vector_size(16), aligned(4)));

/* Columns first, as GL has it. */
typedef struct sgl_matrix {
    sgl_vec4 column[4];
} sgl_matrix;

#define SGL_IDENTITY ((sgl_matrix){{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}})

SGL_INLINE sgl_vec4 sgl_vec4_load(const void *values)
{
    sgl_vec4 vector;
    memcpy(&vector, values, sizeof vector);
    return vector;
}

SGL_INLINE sgl_vec4 sgl_transform(const sgl_matrix *matrix, sgl_vec4 v)
{
    return matrix->column[0] * v[0] + matrix->column[1] * v[1] + matrix->column[2] * v[2] +
           matrix->column[3] * v[3];
}

SGL_INLINE sgl_matrix sgl_matrix_product(const sgl_matrix *a, const sgl_matrix *b)
{
    return (sgl_matrix){{sgl_transform(a, b->column[0]), sgl_transform(a, b->column[1]),
                         sgl_transform(a, b->column[2]), sgl_transform(a, b->column[3])}};
}

SGL_INLINE float sgl_dot3(sgl_vec4 a, sgl_vec4 b)
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

SGL_INLINE sgl_vec4 sgl_cross(sgl_vec4 a, sgl_vec4 b)
{
    return (sgl_vec4){a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2],
                      a[0] * b[1] - a[1] * b[0], 0};
}

/* Scales x, y and z to unit length and zeroes w. A zero vector stays zero. */
sgl_vec4 sgl_normalize(sgl_vec4 v);

sgl_matrix sgl_matrix_transpose(const sgl_matrix *matrix);

/* A plane's coefficients times the inverse of a matrix. A singular matrix leaves them alone. */
sgl_vec4 sgl_transform_plane(const sgl_matrix *matrix, sgl_vec4 plane);

/* Exact at multiples of 90 degrees. The C library's results vary between platforms. */
void sgl_sincos_degrees(double degrees, double *sine, double *cosine);

/* A NaN becomes 0, here and in the next. */
SGL_INLINE float sgl_saturate(float value)
{
    return SGL_CLAMP(value, 0.0f, 1.0f);
}

SGL_INLINE sgl_vec4 sgl_saturate4(sgl_vec4 v)
{
    const sgl_vec4 one = {1, 1, 1, 1};
    const sgl_ivec4 above = v > one;
    return (sgl_vec4)(((sgl_ivec4)v & (v > 0) & ~above) | ((sgl_ivec4)one & above));
}

/* The nearest integer, ties to even, to a value that is known to fit. Compilers vectorise these. */
SGL_INLINE int32_t sgl_round_small(double value)
{
    const double no_fraction = 0x1.8p52;
    return (int32_t)((value + no_fraction) - no_fraction);
}

/* For magnitudes below 2^22. */
SGL_INLINE int32_t sgl_round_float(float value)
{
    const float no_fraction = 0x1.8p23f;
    return (int32_t)((value + no_fraction) - no_fraction);
}

/* The nearest integer, ties to even, saturating; a NaN becomes 0. */
SGL_INLINE int32_t sgl_round(double value)
{
    if (!(fabs(value) < INT32_MAX + 0.5))
        return value > 0 ? INT32_MAX : value < 0 ? INT32_MIN : 0;
    return sgl_round_small(value);
}

/* Saturates like sgl_round, but a step short, so that the result can be negated or incremented. */
SGL_INLINE int32_t sgl_floor(double value)
{
    int32_t nearest = sgl_round(value);
    nearest = SGL_CLAMP(nearest, INT32_MIN + 2, INT32_MAX - 1);
    return nearest - (nearest > value);
}

SGL_INLINE int32_t sgl_ceil(double value)
{
    return -sgl_floor(-value);
}

/* Clamps a colour component and rounds it to a byte. */
SGL_INLINE uint32_t sgl_color_byte(float value)
{
    return (uint32_t)sgl_round_float(sgl_saturate(value) * 255.0f);
}

/* Clamps RGBA and joins it as 0xAARRGGBB. */
SGL_INLINE uint32_t sgl_pack_color(sgl_vec4 color)
{
    /* Adding 2^23 rounds a value into the low bits of the float. */
    const sgl_ivec4 bytes = (sgl_ivec4)(sgl_saturate4(color) * 255.0f + 0x1p23f) & 255;
    return (uint32_t)bytes[3] << 24 | (uint32_t)(bytes[0] << 16 | bytes[1] << 8 | bytes[2]);
}
