/* The ways in which an image's pixels lie in memory. */
#pragma once

#include "util/gl.h"
#include "util/macros.h"

/* The base format says what the channels mean: one is red, alpha, luminance or intensity, and two
 * are red and green, or luminance and alpha. RGB is stored as RGBA, and its alpha is never read.
 *
 * SGL_WORD is the fast case: 0xAARRGGBB for RGB and RGBA, a colour index in the low byte, or
 * stencil in the top byte over 24 bits of depth. A float depth is from +0 to 1, so its bits are
 * below 2^30 and compare as integers. SGL_D32F_S8 keeps its stencil values in an image of words
 * beside it. */
/* clang-format off */
#define SGL_FOR_EACH_COLOR_STORAGE(row)      \
    row(SGL_WORD, GL_UNSIGNED_BYTE, 1, 4)    \
    row(SGL_R8, GL_UNSIGNED_BYTE, 1, 1)      \
    row(SGL_RG8, GL_UNSIGNED_BYTE, 1, 2)     \
    row(SGL_R16, GL_UNSIGNED_SHORT, 2, 1)    \
    row(SGL_RG16, GL_UNSIGNED_SHORT, 2, 2)   \
    row(SGL_RGBA16, GL_UNSIGNED_SHORT, 2, 4) \
    row(SGL_R16F, GL_HALF_FLOAT, 2, 1)       \
    row(SGL_RG16F, GL_HALF_FLOAT, 2, 2)      \
    row(SGL_RGBA16F, GL_HALF_FLOAT, 2, 4)    \
    row(SGL_R32F, GL_FLOAT, 4, 1)            \
    row(SGL_RG32F, GL_FLOAT, 4, 2)           \
    row(SGL_RGBA32F, GL_FLOAT, 4, 4)
#define SGL_FOR_EACH_STORAGE(row)   \
    SGL_FOR_EACH_COLOR_STORAGE(row) \
    row(SGL_D32F, GL_FLOAT, 4, 1)   \
    row(SGL_D32F_S8, GL_FLOAT, 4, 1)
/* clang-format on */

#define SGL_STORAGE_NAME(name, type, channel_size, channels) name,
typedef enum sgl_storage { SGL_FOR_EACH_STORAGE(SGL_STORAGE_NAME) SGL_STORAGES } sgl_storage;

typedef struct sgl_storage_traits {
    uint16_t type;                              /* of a channel */
    uint8_t channel_size, channels, pixel_size; /* sizes are in bytes */
} sgl_storage_traits;

#define SGL_STORAGE_TRAITS(name, type, channel_size, channels) \
    {type, channel_size, channels, (channel_size) * (channels)},
static const sgl_storage_traits sgl_storages[SGL_STORAGES] = {
    SGL_FOR_EACH_STORAGE(SGL_STORAGE_TRAITS)};

#define SGL_MAX_PIXEL_SIZE 16
#define SGL_WORD_ALPHA 0xFF000000u

SGL_INLINE int sgl_pixel_size(sgl_storage storage)
{
    return sgl_storages[storage].pixel_size;
}

/* Whether it holds halves or floats, which colours are not clamped to fit. */
SGL_INLINE bool sgl_storage_is_float(sgl_storage storage)
{
    return sgl_storages[storage].type == GL_HALF_FLOAT || sgl_storages[storage].type == GL_FLOAT;
}

/* Whether a channel has more than 8 bits. */
SGL_INLINE bool sgl_storage_is_deep(sgl_storage storage)
{
    return sgl_storages[storage].channel_size > 1;
}

/* What it takes to make colours of an image's pixels, and pixels of colours. */
typedef struct sgl_color_format {
    sgl_storage storage;
    GLenum base;
    bool srgb; /* decode on loading, and encode on storing */
} sgl_color_format;
