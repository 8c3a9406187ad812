/* Arithmetic on rows of the accumulation buffer (section 4.2.4). */
#include "pixel/accum.h"

#include "util/kernel.h"

#define CHUNK 256 /* pixels */

SGL_INLINE int16_t to_value(float sum)
{
    return (int16_t)sgl_round_float(SGL_CLAMP(sum, -SGL_ACCUM_ONE, SGL_ACCUM_ONE));
}

static void add_colors(int16_t *restrict values, const uint32_t *colors, int count,
                       sgl_accum_step step)
{
    uint32_t forced[CHUNK] = {0};
    for (int x = 0; x < count; x++)
        forced[x] = colors[x] | step.force;
    for (int i = 0; i < 4 * count; i++)
        values[i] =
            to_value((float)values[i] * step.kept + (float)((uint8_t *)forced)[i] * step.weight);
}

static void add_constant(int16_t *values, int count, sgl_accum_step step)
{
    for (ptrdiff_t x = 0; x < count; x++) {
        SGL_UNROLL
        for (int i = 0; i < 4; i++)
            values[4 * x + i] = to_value((float)values[4 * x + i] * step.kept + step.addend[i]);
    }
}

sgl_accum_kernel SGL_KERNEL(sgl_accumulate_row);
sgl_accum_return_kernel SGL_KERNEL(sgl_return_row);

void SGL_KERNEL(sgl_accumulate_row)(int16_t *values, const uint32_t *colors, int count,
                                    const sgl_accum_step *step)
{
    if (!colors)
        add_constant(values, count, *step);
    for (ptrdiff_t x = 0; colors && x < count; x += CHUNK)
        add_colors(values + 4 * x, colors + x, (int)SGL_MIN(count - x, CHUNK), *step);
}

void SGL_KERNEL(sgl_return_row)(uint32_t *colors, const int16_t *restrict values, int count,
                                float scale)
{
    uint8_t *restrict bytes = (uint8_t *)colors;
    for (int i = 0; i < 4 * count; i++)
        bytes[i] = (uint8_t)sgl_round_float(SGL_CLAMP((float)values[i] * scale, 0, 255));
}

/* Red and blue change places. */
static const int other_order[4] = {2, 1, 0, 3};

sgl_float_accum_kernel SGL_KERNEL(sgl_accumulate_floats);
sgl_float_return_kernel SGL_KERNEL(sgl_return_floats);

void SGL_KERNEL(sgl_accumulate_floats)(int16_t *values, const sgl_vec4 *colors, int count,
                                       const sgl_accum_step *step)
{
    for (ptrdiff_t x = 0; x < count; x++)
        for (int i = 0; i < 4; i++)
            values[4 * x + i] = to_value((float)values[4 * x + i] * step->kept +
                                         colors[x][other_order[i]] * step->weight);
}

void SGL_KERNEL(sgl_return_floats)(sgl_vec4 *colors, const int16_t *values, int count, float scale)
{
    for (ptrdiff_t x = 0; x < count; x++)
        for (int i = 0; i < 4; i++)
            colors[x][i] = (float)values[4 * x + other_order[i]] * scale;
}
