/* The vector operations that are particular to NEON. See util/vec.h and vec/x86.h. */
#pragma once

#include <arm_neon.h>

SGL_INLINE vf4 vf4_transpose(vf4 v)
{
    float32x4_t xz_low = vzip1q_f32(v.x, v.z), xz_high = vzip2q_f32(v.x, v.z);
    float32x4_t yw_low = vzip1q_f32(v.y, v.w), yw_high = vzip2q_f32(v.y, v.w);
    return (vf4){vzip1q_f32(xz_low, yw_low), vzip2q_f32(xz_low, yw_low),
                 vzip1q_f32(xz_high, yw_high), vzip2q_f32(xz_high, yw_high)};
}

#include "util/vec/four_lanes.h"

#define SGL_NEON_BINARY(type, name, native, operation) \
    SGL_INLINE type name(type a, type b)               \
    {                                                  \
        return (type)operation((native)a, (native)b);  \
    }

SGL_NEON_BINARY(vh, vh_add_saturate, uint16x8_t, vqaddq_u16)
SGL_NEON_BINARY(vh, vh_subtract_saturate, uint16x8_t, vqsubq_u16)
SGL_NEON_BINARY(vs, vs_min, int16x8_t, vminq_s16)
SGL_NEON_BINARY(vs, vs_max, int16x8_t, vmaxq_s16)
SGL_NEON_BINARY(vi, vi_min_bytes, uint8x16_t, vminq_u8)
SGL_NEON_BINARY(vi, vi_max_bytes, uint8x16_t, vmaxq_u8)
SGL_NEON_BINARY(vi, vi_add_bytes_saturate, uint8x16_t, vqaddq_u8)
SGL_NEON_BINARY(vd, vd_min, float64x2_t, vminq_f64)
SGL_NEON_BINARY(vd, vd_max, float64x2_t, vmaxq_f64)

SGL_INLINE unsigned vmask_bits(vmask mask)
{
    return (unsigned)vaddvq_s32(mask & (vi){1, 2, 4, 8});
}

SGL_INLINE vh vh_multiply_high(vh a, vh b)
{
    uint32x4_t low = vmull_u16(vget_low_u16(a), vget_low_u16(b));
    return vuzp2q_u16((uint16x8_t)low, (uint16x8_t)vmull_high_u16(a, b));
}

SGL_INLINE vi vi_dot_halves(vi a, vi b)
{
    int32x4_t low = vmull_s16(vget_low_s16((int16x8_t)a), vget_low_s16((int16x8_t)b));
    return vpaddq_s32(low, vmull_high_s16((int16x8_t)a, (int16x8_t)b));
}

/* NEON's own minimum, maximum and conversions treat NaN and overflow unlike x86's. */
SGL_INLINE vf vf_min(vf a, vf b)
{
    return (vf)vi_select(a < b, (vi)a, (vi)b);
}

SGL_INLINE vf vf_max(vf a, vf b)
{
    return (vf)vi_select(a > b, (vi)a, (vi)b);
}

SGL_INLINE vi vi_unless_overflow(vf source, vi converted)
{
    return vi_select((vi)vcaltq_f32(source, vf_splat(2147483648.0f)), converted,
                     vi_splat(INT32_MIN));
}

SGL_INLINE vi vf_round(vf value)
{
    return vi_unless_overflow(value, vcvtnq_s32_f32(value));
}

SGL_INLINE vi vf_truncate(vf value)
{
    return vi_unless_overflow(value, vcvtq_s32_f32(value));
}

SGL_INLINE vf vf_sqrt(vf value)
{
    return vsqrtq_f32(value);
}

SGL_INLINE vf vf_floor(vf value)
{
    return vrndmq_f32(value);
}

SGL_INLINE vi vi_pack_color(vi red, vi green, vi blue, vi alpha)
{
    uint8x8_t blue_green = vqmovn_u16(vqmovun_high_s32(vqmovun_s32(blue), green));
    uint8x16_t planar = vqmovn_high_u16(blue_green, vqmovun_high_s32(vqmovun_s32(red), alpha));
    return (vi)vqtbl1q_u8(planar, (uint8x16_t)(vi_iota() * 0x01010101 + 0x0C080400));
}

SGL_INLINE void vi_gather_pairs(const uint32_t *base, const int32_t at[SGL_LANES], vi words[2])
{
    const uint32x4_t first = vcombine_u32(vld1_u32(base + at[0]), vld1_u32(base + at[1]));
    const uint32x4_t second = vcombine_u32(vld1_u32(base + at[2]), vld1_u32(base + at[3]));
    words[0] = (vi)vuzp1q_u32(first, second);
    words[1] = (vi)vuzp2q_u32(first, second);
}
