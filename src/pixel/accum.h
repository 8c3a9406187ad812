/* Arithmetic on rows of the accumulation buffer: four signed 16-bit channels a pixel, blue first.
 */
#pragma once

#include "util/maths.h"

#define SGL_ACCUM_ONE 32767.0f

/* Each value becomes value * kept + colour * weight + addend, clamped. */
typedef struct sgl_accum_step {
    float kept, weight; /* the colour is from 0 to 255 */
    uint32_t force;     /* bits that each colour is taken to have */
    sgl_vec4 addend;    /* blue first; only without colours */
} sgl_accum_step;

/* `colors` may be NULL. */
typedef void sgl_accum_kernel(int16_t *values, const uint32_t *colors, int count,
                              const sgl_accum_step *step);

/* Scales values to colours from 0 to 255. */
typedef void sgl_accum_return_kernel(uint32_t *colors, const int16_t *values, int count,
                                     float scale);

/* The same two for colours that are floats, red first. `force` does not apply. */
typedef void sgl_float_accum_kernel(int16_t *values, const sgl_vec4 *colors, int count,
                                    const sgl_accum_step *step);
typedef void sgl_float_return_kernel(sgl_vec4 *colors, const int16_t *values, int count,
                                     float scale);
