/* The sRGB transfer function and its inverse (EXT_texture_sRGB, ARB_framebuffer_sRGB).
 *
 * Square roots leave a power that a short polynomial fits. Each is a minimax fit in the distance
 * from 1, so 1 stays exactly 1. Every 8-bit code survives decoding and then encoding. */
#pragma once

#include "util/vec.h"

/* For a code from 0 to 1: t^2.4 = t^2 * sqrt(t)^0.8. The relative error is below 5e-6. */
SGL_INLINE vf sgl_decode_srgb(vf code)
{
    const vf t = 1.0f + (code - 1.0f) * (1 / 1.055f), d = vf_sqrt(t) - 1.0f;
    const vf high = -0.123903205f + d * (-0.160874324f + d * -0.120821091f);
    const vf power =
        1.0f + d * (0.799822361f + d * (-0.0840719795f + d * (0.000946359881f + d * high)));
    return vf_select(vf_le(code, vf_splat(0.04045f)), code * (1 / 12.92f), t * t * power);
}

/* Clamps first: x^(1/2.4) = sqrt(sqrt(x))^(5/3). The absolute error is below 2e-6. */
SGL_INLINE vf sgl_encode_srgb(vf linear)
{
    linear = vf_clamp(linear, 0, 1);
    const vf d = vf_sqrt(vf_sqrt(linear)) - 1.0f;
    const vf high = 0.0786318103f + d * (0.0809305828f + d * 0.0625959583f);
    const vf fall = d * (1.66676966f + d * (0.557901556f + d * (-0.0442208475f + d * high)));
    return vf_select(vf_lt(linear, vf_splat(0.0031308f)), linear * 12.92f, 1.0f + 1.055f * fall);
}
