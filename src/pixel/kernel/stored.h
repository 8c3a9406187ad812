/* Loads and stores vectors of colours in any storage.
 *
 * A block is as in util/vec.h, and its stride is in pixels. A row is up to a vector of neighbours.
 * Loading gives what a framebuffer reads as: luminance and intensity in red, green and blue alike,
 * 0 for a missing colour and 1 for a missing alpha. Storing takes luminance and intensity from red.
 */
#pragma once

#include "pixel/storage.h"
#include "util/kernel.h"
#include "util/vec.h"

/* Bit 0 is red, and bit 3 alpha. */
#define SGL_ALL_CHANNELS 15u

#define sgl_load_block_colors SGL_KERNEL(sgl_load_block_colors)
#define sgl_store_block_colors SGL_KERNEL(sgl_store_block_colors)
#define sgl_load_row_colors SGL_KERNEL(sgl_load_row_colors)
#define sgl_store_row_colors SGL_KERNEL(sgl_store_row_colors)
#define sgl_load_block_words SGL_KERNEL(sgl_load_block_words)
#define sgl_store_block_words SGL_KERNEL(sgl_store_block_words)

void sgl_load_block_colors(const sgl_color_format *format, const void *pixels, ptrdiff_t stride,
                           vf4 *colors);

/* Other lanes and channels keep their bits. Fixed-point storage clamps and rounds to nearest, and a
 * NaN becomes 0; float storage takes any value, and has one NaN. */
void sgl_store_block_colors(const sgl_color_format *format, void *pixels, ptrdiff_t stride,
                            const vf4 *colors, unsigned lanes, unsigned channels);

/* These touch `count` pixels and no more. */
void sgl_load_row_colors(const sgl_color_format *format, const void *pixels, int count,
                         vf4 *colors);
void sgl_store_row_colors(const sgl_color_format *format, void *pixels, int count,
                          const vf4 *colors, unsigned channels);

/* SGL_R8 and SGL_RG8 as 0xAARRGGBB, for the 8-bit stages, by table 3.20. */
vi sgl_load_block_words(const sgl_color_format *format, const void *pixels, ptrdiff_t stride);
void sgl_store_block_words(const sgl_color_format *format, void *pixels, ptrdiff_t stride,
                           vi words);

SGL_INLINE vf4 sgl_colors_of_words(vi words)
{
    const float step = 1.0f / 255;
    return (vf4){vi_to_float(words >> 16 & 255) * step, vi_to_float(words >> 8 & 255) * step,
                 vi_to_float(words & 255) * step, vi_to_float(vi_shift_down(words, 24)) * step};
}

/* Clamps and rounds; a NaN becomes 0. */
SGL_INLINE vi sgl_words_of_colors(vf4 colors)
{
    /* A NaN passes the minimum. It and all negative numbers round to something that packs as 0. */
    const vf top = vf_splat(255);
    return vi_pack_color(
        vf_round(vf_min(top, colors.x * top)), vf_round(vf_min(top, colors.y * top)),
        vf_round(vf_min(top, colors.z * top)), vf_round(vf_min(top, colors.w * top)));
}
