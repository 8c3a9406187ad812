/* What happens to a colour on its way into the buffer: sections 4.1.8 to 4.1.10. */
#pragma once

#include "pixel/kernel/color.h"
#include "raster/state.h"

/* A byte for each channel. One minus a byte is its complement. */
SGL_INLINE vi sgl_blend_weight(const sgl_blend_factor *factor, vi source, vi destination,
                               vi source_alpha, vi destination_alpha)
{
    vi weight = (source & (int32_t)factor->source) | (destination & (int32_t)factor->destination) |
                (source_alpha & (int32_t)factor->source_alpha) |
                (destination_alpha & (int32_t)factor->destination_alpha);
    if (SGL_UNLIKELY(factor->saturate))
        weight |= vi_min_bytes(source_alpha, ~destination_alpha) & (int32_t)factor->saturate;
    return weight ^ (int32_t)factor->constant;
}

/* Each term is a channel times its weight, at most 255 * 255. Adding the headroom first makes the
 * sum saturate at that, and not at 65,535. */
SGL_INLINE vh sgl_blend_terms(GLenum equation, vh source, vh destination)
{
    if (equation == GL_FUNC_SUBTRACT)
        return sgl_divide_by_255(vh_subtract_saturate(source, destination));
    if (equation == GL_FUNC_REVERSE_SUBTRACT)
        return sgl_divide_by_255(vh_subtract_saturate(destination, source));
    const vh headroom = (vh){0} + (UINT16_MAX - 255 * 255);
    return sgl_divide_by_255(vh_add_saturate(source + headroom, destination) - headroom);
}

SGL_INLINE vi sgl_blend_equation(GLenum equation, vi source, vi destination, sgl_channels from,
                                 sgl_channels onto)
{
    if (SGL_UNLIKELY(equation == GL_MIN))
        return vi_min_bytes(source, destination);
    if (SGL_UNLIKELY(equation == GL_MAX))
        return vi_max_bytes(source, destination);
    return sgl_join((sgl_channels){sgl_blend_terms(equation, from.even, onto.even),
                                   sgl_blend_terms(equation, from.odd, onto.odd)});
}

SGL_INLINE sgl_channels sgl_weigh(vi color, vi weight)
{
    sgl_channels x = sgl_split(color), y = sgl_split(weight);
    return (sgl_channels){x.even * y.even, x.odd * y.odd};
}

SGL_INLINE vi sgl_blend(const sgl_fragment_state *state, sgl_blending blending, vi source,
                        vi destination)
{
    if (blending == SGL_BLEND_NONE)
        return source;
    if (blending == SGL_BLEND_OVER)
        return sgl_mix(source, destination, sgl_alpha_of(source));
    if (blending == SGL_BLEND_ADD) {
        const sgl_channels from = sgl_split(source);
        const vh weight =
            sgl_both_halves(sgl_alpha_of(source | (int32_t)state->source_factor.constant));
        return vi_add_bytes_saturate(
            destination, sgl_join((sgl_channels){sgl_divide_by_255(from.even * weight),
                                                 sgl_divide_by_255(from.odd * weight)}));
    }
    vi source_alpha = sgl_all_bytes(sgl_alpha_of(source));
    vi destination_alpha = sgl_all_bytes(sgl_alpha_of(destination));
    sgl_channels from =
        sgl_weigh(source, sgl_blend_weight(&state->source_factor, source, destination, source_alpha,
                                           destination_alpha));
    sgl_channels onto =
        sgl_weigh(destination, sgl_blend_weight(&state->destination_factor, source, destination,
                                                source_alpha, destination_alpha));
    if (SGL_LIKELY(state->color_equation == GL_FUNC_ADD && state->alpha_equation == GL_FUNC_ADD))
        return sgl_blend_equation(GL_FUNC_ADD, source, destination, from, onto);
    return vi_merge_bits(
        vi_splat(SGL_ALPHA_BITS),
        sgl_blend_equation(state->alpha_equation, source, destination, from, onto),
        sgl_blend_equation(state->color_equation, source, destination, from, onto));
}

/* The low four bits of the enumerant are the operation's truth table. */
SGL_INLINE vi sgl_logic_op(GLenum op, vi source, vi destination)
{
    return (source & destination & -(int32_t)(op & 1)) |
           (source & ~destination & -(int32_t)(op >> 1 & 1)) |
           (~source & destination & -(int32_t)(op >> 2 & 1)) |
           (~source & ~destination & -(int32_t)(op >> 3 & 1));
}

/* From 0 to 254: what is added before a channel is rounded down to fewer bits. The
 * 4x4 Bayer matrix is the low bits of x ^ y and of y, interleaved and reversed. */
SGL_INLINE vi sgl_dither_threshold(bool dither, vi xy)
{
    if (!dither)
        return vi_splat(127);
    vi y = xy >> 16, diagonal = xy ^ y;
    return ((diagonal & 1) << 7 | (y & 1) << 6 | (diagonal & 2) << 4 | (y & 2) << 3) + 8;
}

/* Makes a colour one that a buffer can hold, still scaled to 8 bits a channel. A coarse channel
 * takes level floor((value * top + threshold) / 255); the half keeps that quotient clear of whole
 * numbers, so the float product cannot fall short of one. */
SGL_INLINE vi sgl_fit_to_buffer(const sgl_target *target, GLenum base, vi color, vi threshold)
{
    vi red = color >> 16 & 255, alpha = color & SGL_ALPHA_BITS;
    switch (base) {
    case GL_COLOR_INDEX: return color & ((1 << target->color_bits[0]) - 1);
    case GL_ALPHA: return alpha;
    case GL_RED: return color & 0xFF0000;
    case GL_RG: return color & 0xFFFF00;
    case GL_INTENSITY: return sgl_all_bytes(red);
    case GL_LUMINANCE:
    case GL_LUMINANCE_ALPHA: return (sgl_all_bytes(red) & ~SGL_ALPHA_BITS) | alpha;
    default: break;
    }
    for (int channel = 0; channel < 4; channel++) {
        int shift = 8 * channel, top = (1 << target->color_bits[channel]) - 1;
        if (top == 255 || top == 0)
            continue;
        vf scaled = vi_to_float((color >> shift & 255) * top + threshold);
        vf level = vi_to_float(vf_truncate((scaled + 0.5f) * (1.0f / 255)));
        vu stored = (vu)vf_round(level * (255.0f / (float)top)) << shift;
        color = vi_merge_bits(vi_splat((int32_t)(255u << shift)), (vi)stored, color);
    }
    return color;
}

/* After a logic operation only the top bits of a coarse channel mean anything. */
SGL_INLINE vi sgl_refit_top_bits(const sgl_target *target, GLenum base, vi color)
{
    for (int channel = 0; sgl_target_is_coarse(target) && channel < 4; channel++) {
        int bits = target->color_bits[channel], shift = 8 * channel;
        if (bits % 8 == 0)
            continue;
        vf level = vi_to_float((color >> shift & 255) >> (8 - bits));
        vu stored = (vu)vf_round(level * (255.0f / (float)((1 << bits) - 1))) << shift;
        color = vi_merge_bits(vi_splat((int32_t)(255u << shift)), (vi)stored, color);
    }
    return sgl_fit_to_buffer(target, base, color, vi_splat(127));
}
