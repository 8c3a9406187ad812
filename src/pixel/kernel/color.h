/* Arithmetic on packed 0xAARRGGBB colours, in 16-bit halves. */
#pragma once

#include "pixel/comparison.h"
#include "pixel/storage.h"
#include "util/vec.h"

#define SGL_ALPHA_BITS ((int32_t)SGL_WORD_ALPHA)

/* Blue and red in one vector, green and alpha in the other. */
typedef struct sgl_channels {
    vh even, odd;
} sgl_channels;

SGL_INLINE sgl_channels sgl_split(vi color)
{
    return (sgl_channels){(vh)color & 0xFF, (vh)color >> 8};
}

SGL_INLINE vi sgl_join(sgl_channels channels)
{
    return (vi)(channels.even | channels.odd << 8);
}

/* Copies a value below 2^16 into both halves of its lane. */
SGL_INLINE vh sgl_both_halves(vi value)
{
    return (vh)((vu)value | (vu)value << 16);
}

SGL_INLINE vi sgl_all_bytes(vi value)
{
    vh halves = sgl_both_halves(value);
    return (vi)(halves | halves << 8);
}

SGL_INLINE vi sgl_alpha_of(vi color)
{
    return vi_shift_down(color, 24);
}

/* Rounds exactly, for values up to 255 * 255. */
SGL_INLINE vh sgl_divide_by_255(vh value)
{
    return vh_multiply_high(value + 128, (vh){0} + 257);
}

SGL_INLINE vi sgl_multiply(vi a, vi b)
{
    sgl_channels x = sgl_split(a), y = sgl_split(b);
    return sgl_join(
        (sgl_channels){sgl_divide_by_255(x.even * y.even), sgl_divide_by_255(x.odd * y.odd)});
}

/* a * weight + b * (1 - weight), for a weight from 0 to 255. */
SGL_INLINE vi sgl_mix(vi a, vi b, vi weight)
{
    sgl_channels x = sgl_split(a), y = sgl_split(b);
    vh of_a = sgl_both_halves(weight), of_b = of_a ^ 255;
    return sgl_join((sgl_channels){sgl_divide_by_255(x.even * of_a + y.even * of_b),
                                   sgl_divide_by_255(x.odd * of_a + y.odd * of_b)});
}

/* Of four samples that lie `step` words apart. Rounds halves up; four bytes add up in a half. */
SGL_INLINE vi sgl_average_samples(const uint32_t *first, ptrdiff_t step)
{
    sgl_channels sum = {(vh){0} + 2, (vh){0} + 2};
    SGL_UNROLL
    for (int sample = 0; sample < 4; sample++) {
        const sgl_channels each = sgl_split(vi_load(first + sample * step));
        sum = (sgl_channels){sum.even + each.even, sum.odd + each.odd};
    }
    return sgl_join((sgl_channels){sum.even >> 2, sum.odd >> 2});
}

/* Section 3.12. */
SGL_INLINE vi sgl_scale_alpha(vi color, vi coverage)
{
    vu alpha = (vu)sgl_divide_by_255((vh)sgl_alpha_of(color) * (vh)coverage);
    return (color & ~SGL_ALPHA_BITS) | (vi)(alpha << 24);
}

/* A NaN becomes 0. */
SGL_INLINE vf4 vf4_clamp_colors(vf4 colors)
{
    return (vf4){vf_clamp(colors.x, 0, 1), vf_clamp(colors.y, 0, 1), vf_clamp(colors.z, 0, 1),
                 vf_clamp(colors.w, 0, 1)};
}

SGL_INLINE vmask vi_is_below(vi value, int32_t limit)
{
    return vi_lt(value, vi_splat(limit));
}

SGL_INLINE vmask sgl_compare(sgl_comparison comparison, vi a, vi b)
{
    return SGL_DIFFERENCE_PASSES(comparison, a - b, vi_is_below);
}
