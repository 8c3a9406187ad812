/* Vectors of the widest kind that this translation unit is compiled for.
 *
 * Every operation gives each lane the same bits on every instruction set, NaN and overflow
 * included, which is what keeps pictures identical. The files under vec/ hold all intrinsics. */
#pragma once

#include <string.h>

#include "util/maths.h"

#if defined(__AVX512F__)
#define SGL_LANES 16
#elif defined(__AVX2__)
#define SGL_LANES 8
#else
#define SGL_LANES 4
#endif
#define SGL_ALL_LANES ((1u << SGL_LANES) - 1)

/* The lanes of a vector of pixels form a block, 4 wide and up to 4 high, bottom row first. A row is
 * a group: the 128 bits within which shuffles are cheap.
 *
 *     12 13 14 15    AVX-512
 *      8  9 10 11
 *      4  5  6  7    AVX2
 *      0  1  2  3    SSE2, NEON
 *
 * A lane is 32 bits, and a cast between the types below keeps them:
 *
 *     31      24 23      16 15       8 7        0
 *    |   alpha  |    red   |   green  |   blue   |   a colour
 *    |      high half      |      low half       |   vh, vs
 *
 * A vmask has a truth for each lane. As bits, lane i is bit i. */
#define SGL_BLOCK_WIDTH 4
#define SGL_BLOCK_HEIGHT (SGL_LANES / SGL_BLOCK_WIDTH)

#define SGL_VECTOR __attribute__((vector_size(SGL_LANES * 4)))
typedef float vf SGL_VECTOR;
typedef int32_t vi SGL_VECTOR;
typedef uint32_t vu SGL_VECTOR;
typedef uint16_t vh SGL_VECTOR; /* two halves to a lane */
typedef int16_t vs SGL_VECTOR;
typedef double vd SGL_VECTOR; /* half as many lanes */
typedef int32_t vi_half __attribute__((vector_size(SGL_LANES * 2)));

typedef struct vf4 {
    vf x, y, z, w;
} vf4;

/* Subtracting 0 spreads a scalar over the lanes, and unlike adding it keeps the sign of -0. */
SGL_INLINE vi vi_splat(int32_t value)
{
    return value - (vi){0};
}

SGL_INLINE vf vf_splat(float value)
{
    return value - (vf){0};
}

SGL_INLINE vi vi_load(const void *from)
{
    vi value;
    memcpy(&value, from, sizeof value);
    return value;
}

SGL_INLINE vf vf_load(const void *from)
{
    return (vf)vi_load(from);
}

SGL_INLINE void vi_store(void *to, vi value)
{
    memcpy(to, &value, sizeof value);
}

SGL_INLINE vi vi_iota(void)
{
    static const int32_t lanes[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    return vi_load(lanes);
}

SGL_INLINE vf vi_to_float(vi value)
{
    return __builtin_convertvector(value, vf);
}

#if defined(__SSE2__)
#include "util/vec/x86.h"
#else
#include "util/vec/neon.h"
#endif

SGL_INLINE vf vf_select(vmask mask, vf yes, vf no)
{
    return (vf)vi_select(mask, (vi)yes, (vi)no);
}

SGL_INLINE vi vi_keep(vmask mask, vi value)
{
    return vi_select(mask, value, (vi){0});
}

SGL_INLINE vf vf_keep(vmask mask, vf value)
{
    return vf_select(mask, value, (vf){0});
}

/* Takes `yes` where `bits` are set. */
SGL_INLINE vi vi_merge_bits(vi bits, vi yes, vi no)
{
    return (yes & bits) | (no & ~bits);
}

/* Shifts in zeros. */
SGL_INLINE vi vi_shift_down(vi value, int count)
{
    SGL_ASSERT(count >= 0 && count < 32);
    return (vi)((vu)value >> count);
}

SGL_INLINE vi vi_abs(vi value)
{
    return vi_max(value, -value);
}

SGL_INLINE vf vf_abs(vf value)
{
    return (vf)((vi)value & INT32_MAX);
}

SGL_INLINE vi vi_clamp(vi value, int32_t low, int32_t high)
{
    return vi_min(vi_max(value, vi_splat(low)), vi_splat(high));
}

/* A NaN becomes `low`. */
SGL_INLINE vf vf_clamp(vf value, float low, float high)
{
    return vf_min(vf_max(value, vf_splat(low)), vf_splat(high));
}

/* Processors make NaNs with different signs and payloads. This gives them all the same bits. */
SGL_INLINE vf vf_one_nan(vf value)
{
    return vf_select(vf_le(value, value), value, (vf)vi_splat(0x7FC00000));
}

/* The remainder of a non-negative value whose quotient is below 2^21. Three roundings of 2^-24
 * each leave the float quotient within 1/2 of the true one. So the nearest integer is its floor or
 * one more, and in the second case `rest` is negative and takes one period back. */
SGL_INLINE vi vi_modulo(vi value, int32_t period)
{
    SGL_ASSERT(period > 0);
    vi rest = value - vf_round(vi_to_float(value) * (1.0f / (float)period)) * period;
    return rest + ((rest >> 31) & period);
}

/* Within each group of four lanes, lane 0 takes lane `a`, lane 1 takes lane `b`, and so on. */
#if SGL_LANES == 4
#define SGL_GROUP_ORDER(a, b, c, d) a, b, c, d
#elif SGL_LANES == 8
#define SGL_GROUP_ORDER(a, b, c, d) a, b, c, d, 4 + a, 4 + b, 4 + c, 4 + d
#else
#define SGL_GROUP_ORDER(a, b, c, d)                                                             \
    a, b, c, d, 4 + a, 4 + b, 4 + c, 4 + d, 8 + a, 8 + b, 8 + c, 8 + d, 12 + a, 12 + b, 12 + c, \
        12 + d
#endif
#define SGL_SHUFFLE_GROUPS(value, a, b, c, d) \
    __builtin_shufflevector(value, value, SGL_GROUP_ORDER(a, b, c, d))

/* The bits of the first `count` lanes. */
SGL_INLINE unsigned sgl_first_lanes(int count)
{
    return count >= SGL_LANES ? SGL_ALL_LANES : (1u << count) - 1;
}

SGL_INLINE vf4 vf4_splat(const float value[4])
{
    return (vf4){vf_splat(value[0]), vf_splat(value[1]), vf_splat(value[2]), vf_splat(value[3])};
}

/* Loads four floats for each lane from `base` plus that lane's offset. */
SGL_INLINE vf4 vf4_gather(const void *base, const uint32_t *offsets, size_t scale)
{
    const void *addresses[SGL_LANES];
    SGL_UNROLL
    for (int lane = 0; lane < SGL_LANES; lane++)
        addresses[lane] = (const char *)base + offsets[lane] * scale;
    return vf4_load_lanes(addresses);
}

/* Fixed function's logarithm, exponential and power. Its pictures depend on their bits, so shaders
 * have their own closer ones, in shader/functions.h.
 *
 * With value = 2^exponent * mantissa, and the mantissa within a factor of sqrt(2) of 1, its log2 is
 * 2 / ln(2) * atanh(s), a short odd series. Absolute error below 1e-6, and exact at powers of two.
 * Takes positive finite values. */
SGL_INLINE vf vf_log2(vf value)
{
    const int32_t root_half = 0x3F3504F3;
    vi exponent = ((vi)value - root_half) >> 23;
    vf mantissa = (vf)((vi)value - (vi)((vu)exponent << 23));
    vf s = (mantissa - 1.0f) / (mantissa + 1.0f), s2 = s * s;
    return vi_to_float(exponent) + s * (2.88539129f + s2 * (0.96147063f + s2 * 0.59897386f));
}

/* A polynomial gives 2^f for |f| <= 1/2, and the whole part is added to its exponent's bits.
 * Relative error below 4e-6, and exact at integers. Arguments are clamped to [-100, 100], so the
 * exponent cannot overflow. */
SGL_INLINE vf vf_exp2(vf power)
{
    power = vf_clamp(power, -100.0f, 100.0f);
    vi whole = vf_round(power);
    vf f = power - vi_to_float(whole);
    vf fraction =
        1.0f + f * (0.69312420f + f * (0.24022349f + f * (0.05590643f + f * 0.00967101f)));
    return (vf)((vu)fraction + ((vu)whole << 23));
}

/* For a base of zero or more; 0 to the power 0 is 1 (section 2.14.1). A positive base gives at
 * least 2^-40, so that products with the result are not denormal. */
SGL_INLINE vf vf_pow(vf base, vf exponent)
{
    const vf zero = {0};
    vf power = vf_exp2(vf_max(exponent * vf_log2(vf_clamp(base, 1e-30f, 1e30f)), zero - 40.0f));
    return vf_keep(vf_lt(zero, base) | vf_le(exponent, zero), power);
}
