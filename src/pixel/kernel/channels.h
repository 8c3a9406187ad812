/* Takes a vector of stored pixels apart into channels of floats, and puts it together again.
 *
 * Every function here is meant to be given a constant storage. */
#pragma once

#include "pixel/kernel/srgb.h"
#include "pixel/storage.h"
#include "util/vec/half.h"

/* Each lane's pixel, a word at a time. One that is shorter than a word is in the low bits. */
typedef struct sgl_pixel_bits {
    vi words[SGL_MAX_PIXEL_SIZE / 4];
} sgl_pixel_bits;

SGL_INLINE int sgl_words_per_pixel(sgl_storage storage)
{
    return (sgl_pixel_size(storage) + 3) / 4;
}

/* The first bit of a channel, within the pixel. */
SGL_INLINE int sgl_channel_position(sgl_storage storage, int channel)
{
    if (storage == SGL_WORD)
        return channel == 3 ? 24 : 16 - 8 * channel;
    return 8 * sgl_storages[storage].channel_size * channel;
}

SGL_INLINE uint32_t sgl_channel_top(sgl_storage storage)
{
    return UINT32_MAX >> (32 - 8 * sgl_storages[storage].channel_size);
}

/* For tops of 255 and 65535, top * (1 / top) rounds to exactly 1. */
SGL_INLINE vf sgl_channel_value(sgl_storage storage, const sgl_pixel_bits *pixel, int channel)
{
    const int position = sgl_channel_position(storage, channel);
    const vi bits = vi_shift_down(pixel->words[position / 32], position % 32);
    const uint32_t top = sgl_channel_top(storage);
    switch (sgl_storages[storage].type) {
    case GL_FLOAT: return (vf)bits;
    case GL_HALF_FLOAT: return vf_from_half(bits);
    default: return vi_to_float(bits & (int32_t)top) * (1.0f / (float)top);
    }
}

/* Processors differ in the NaNs that they make, so only one is ever stored. */
SGL_INLINE vi sgl_channel_bits(sgl_storage storage, vf value)
{
    switch (sgl_storages[storage].type) {
    case GL_FLOAT: return vi_select(vf_le(value, value), (vi)value, vi_splat(0x7FC00000));
    case GL_HALF_FLOAT: return vf_to_half(value);
    default: return vf_round(vf_clamp(value, 0, 1) * (float)sgl_channel_top(storage));
    }
}
