/* The shading languages' transcendental functions, from plain arithmetic.
 *
 * Each reduces its argument to a short range and applies a minimax polynomial there. The bounds
 * include rounding, and tests/compiler/test_functions.c checks them against double precision. */
#pragma once

#include <float.h>

#include "util/vec.h"

#define SGL_PI 3.14159265f

/* 2^x = 2^floor(x) * 2^f. Relative error below 2e-7, and exact at integers. It is infinite from 128
 * on. Below `least`, which is -126 or more, it is 0, as denormal numbers are slow to compute with.
 */
SGL_INLINE vf sgl_exp2(vf x, float least)
{
    const vmask vanishes = vf_lt(x, vf_splat(least));
    x = vf_min(vf_splat(128), x); /* a NaN stays */
    const vf whole = vf_floor(x), f = x - whole, f2 = f * f;
    const vf tail = (0.24016445f + f * 0.0557999138f) + f2 * (0.00901702953f + f * 0.00186713038f);
    const vf fraction = 1.0f + (f * 0.693151312f + f2 * tail);
    const vf scale = (vf)(((vu)vf_truncate(whole) + 127) << 23); /* 2^whole, as bits */
    return vf_keep(vmask_not(vanishes), fraction * scale);
}

/* For a normal positive x = 2^e * m, with m within a factor of sqrt(2) of 1:
 * log2(m) = 2 / ln(2) * atanh(s), where s = (m - 1) / (m + 1) is at most 0.172.
 * Taking the bits of sqrt(1/2) from x borrows from its exponent just when that makes e. */
typedef struct sgl_log_parts {
    vf e, s;
} sgl_log_parts;

SGL_INLINE sgl_log_parts sgl_split_for_log(vf x)
{
    const uint32_t root_half = 0x3F3504F3;
    const vi exponent = (vi)((vu)x - root_half) >> 23;
    const vf m = (vf)((vu)x - ((vu)exponent << 23));
    return (sgl_log_parts){vi_to_float(exponent), (m - 1.0f) / (m + 1.0f)};
}

SGL_INLINE vf sgl_finish_log2(sgl_log_parts x)
{
    const vf s2 = x.s * x.s;
    return x.e + x.s * (2.88539042f + s2 * (0.961588325f + s2 * 0.59578076f));
}

/* Relative error below 4e-7, and exact at powers of two. A denormal number counts as 0. */
SGL_INLINE vf sgl_log2(vf x)
{
    const vmask normal = vf_le(vf_splat(FLT_MIN), x) & vf_le(x, vf_splat(FLT_MAX));
    const vf special = vf_select(vf_lt(vf_abs(x), vf_splat(FLT_MIN)), vf_splat(-INFINITY),
                                 vf_select(vf_lt((vf){0}, x), x, vf_splat(NAN)));
    return vf_select(normal, sgl_finish_log2(sgl_split_for_log(x)), special);
}

/* A power is 2^(y * log2 |x|), with a relative error below 2e-7 + 3e-7 * |log2 of the result|. A
 * result below 2^SGL_LEAST_POWER is 0, so that a highlight's faint edge makes no denormal colours.
 * A base that is denormal or NaN counts as 0, whose logarithm is finite here so that 0^0 is 1. An
 * infinite one counts as 2^128. */
#define SGL_LEAST_POWER (-100)

SGL_INLINE sgl_log_parts sgl_split_base(vf x)
{
    sgl_log_parts parts = sgl_split_for_log(vf_abs(x));
    parts.e = vf_select(vf_le(vf_splat(FLT_MIN), vf_abs(x)), parts.e, vf_splat(-0x1p64f));
    return parts;
}

/* But for a whole y from 1 to 128, as a shininess nearly always is, it is a few products: for each
 * bit of y from the top, square, and multiply by x if the bit is set. The relative error is below
 * 6e-8 * y. */
#define SGL_WHOLE_POWER_BITS 8

SGL_INLINE vmask sgl_is_whole_power(vf y)
{
    const vi whole = vi_clamp(vf_truncate(y), 1, 1 << (SGL_WHOLE_POWER_BITS - 1));
    return vi_eq((vi)vi_to_float(whole), (vi)y);
}

/* A smaller base counts as 0 in those products. A float's bits are about 2^23 * (127 + its log2),
 * so this is near 2^(-100 / y), and its own power lies between 2^-100 and 2^-72. */
SGL_INLINE vf sgl_least_base(vf y)
{
    return (vf)((vu)vf_splat(1) + (vu)vf_truncate(SGL_LEAST_POWER * 0x1p23f / y));
}

SGL_INLINE vf sgl_whole_power_base(vf x, vf least)
{
    return vf_keep(vf_le(least, vf_abs(x)), vf_abs(x));
}

SGL_INLINE vf sgl_pow(vf x, vf y)
{
    const vf power = sgl_exp2(y * sgl_finish_log2(sgl_split_base(x)), SGL_LEAST_POWER);
    const vmask is_whole = sgl_is_whole_power(y);
    if (!vmask_bits(is_whole))
        return power;
    const vf base = sgl_whole_power_base(x, sgl_least_base(y));
    const vi bits = vi_keep(is_whole, vf_truncate(y));
    vf product = vf_splat(1);
    for (int bit = SGL_WHOLE_POWER_BITS; bit-- > 0;)
        product = product * product * vf_select(vi_eq(bits & 1 << bit, (vi){0}), vf_splat(1), base);
    return vf_select(is_whole, product, power);
}

/* Sines and cosines have an absolute error below 3e-7 up to |x| = 1000, and below 4e-6 up to
 * 100,000. They are never outside [-1, 1].
 *
 * This gives the angle within pi / 2 of 0 that has the sine of x + quarter_turns * pi / 2, for 0 or
 * 1 of them. With n the nearest number of half turns, it is (-1)^n * (x - k * pi), where
 * k = n - quarter_turns / 2. Pi comes in three parts. The first two have 8 bits or fewer, so their
 * products are exact for k below 2^15. */
SGL_INLINE vf sgl_reduce_angle(vf x, int quarter_turns)
{
    const float no_fraction = 0x1.8p23f; /* adding it leaves n in the low bits */
    const vf half_turns = x * (1 / SGL_PI);
    const vf shifted = (quarter_turns ? half_turns + 0.5f : half_turns) + no_fraction;
    const vf k = quarter_turns ? (shifted - no_fraction) - 0.5f : shifted - no_fraction;
    const vf rest = ((x - k * 3.140625f) - k * 0x1.FCp-11f) + k * 1.27951568e-6f;
    return (vf)((vu)rest ^ (vu)shifted << 31);
}

SGL_INLINE vf sgl_sine_of_reduced(vf r)
{
    const vf r2 = r * r;
    const vf tail =
        -0.166666592f + r2 * (0.0083330557f + r2 * (-0.000198087815f + r2 * 2.6052e-6f));
    return vf_min(vf_splat(1), vf_max(vf_splat(-1), r + r * r2 * tail));
}

SGL_INLINE vf sgl_sin(vf x)
{
    return sgl_sine_of_reduced(sgl_reduce_angle(x, 0));
}

SGL_INLINE vf sgl_cos(vf x)
{
    return sgl_sine_of_reduced(sgl_reduce_angle(x, 1));
}

/* The angle of (x, y), with a relative error below 4e-7. That of the origin is 0. The polynomial
 * covers the first eighth of the circle, and the rest are its mirror images. */
SGL_INLINE vf sgl_atan2(vf y, vf x)
{
    const vf zero = {0}, across = vf_abs(x), up = vf_abs(y);
    const vmask steep = vf_lt(across, up);
    const vf longer = vf_select(steep, up, across), shorter = vf_select(steep, across, up);
    const vf t = shorter / vf_select(vf_le(longer, zero), vf_splat(1), longer), t2 = t * t;
    const vf high =
        0.0996847514f + t2 * (-0.0602031615f + t2 * (0.024734087f - t2 * 0.0048225412f));
    const vf tail = -0.333323916f + t2 * (0.199742142f + t2 * (-0.140413284f + t2 * high));
    vf angle = t + t * t2 * tail;
    angle = vf_select(steep, SGL_PI / 2 - angle, angle);
    angle = vf_select(vf_lt(x, zero), SGL_PI - angle, angle);
    return vf_select(vf_lt(y, zero), -angle, angle);
}

/* sqrt(1 - x^2), and 0 beyond 1. With it sgl_atan2 gives asin and acos, within a relative 5e-7. */
SGL_INLINE vf sgl_other_leg(vf x)
{
    return vf_sqrt(vf_max((vf){0}, (1.0f - x) * (1.0f + x)));
}

/* A value in [-1, 1] for each point of the integer lattice. */
SGL_INLINE vf sgl_lattice_value(vu key)
{
    key = (key ^ key >> 15) * 0x2C1B3C6Du;
    key = (key ^ key >> 12) * 0x297A2D39u;
    return vi_to_float((vi)(key ^ key >> 15)) * 0x1p-31f;
}

/* Blends the 16 lattice values round a point, with weights 3 f^2 - 2 f^3 along each axis. So the
 * first derivatives are continuous, the mean is 0, and features are about 1 apart. */
static inline vf sgl_noise(vf4 point)
{
    static const uint32_t steps[4] = {0x9E3779B1u, 0x85EBCA77u, 0xC2B2AE3Du, 0x27D4EB2Fu};
    const vf axes[4] = {point.x, point.y, point.z, point.w};
    vf weights[4], corners[16];
    vu keys[16] = {(vu)vi_splat(0x165667B1)};
    for (int axis = 0; axis < 4; axis++) {
        const vf whole = vf_floor(axes[axis]), f = axes[axis] - whole;
        weights[axis] = f * f * (3.0f - 2.0f * f);
        for (int corner = 0; corner < 1 << axis; corner++) {
            keys[corner] += (vu)vf_truncate(whole) * steps[axis];
            keys[corner + (1 << axis)] = keys[corner] + steps[axis];
        }
    }
    for (int corner = 0; corner < 16; corner++)
        corners[corner] = sgl_lattice_value(keys[corner]);
    for (int axis = 3; axis >= 0; axis--)
        for (int corner = 0; corner < 1 << axis; corner++)
            corners[corner] += (corners[corner + (1 << axis)] - corners[corner]) * weights[axis];
    return corners[0];
}
