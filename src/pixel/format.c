/* The tables of formats: those that images are stored in, and those that clients use. */
#include "pixel/format.h"

#include <string.h>

#include "util/convert.h"

/* clang-format off */
#define SRGB .srgb = true
#define GENERIC .generic_compressed = true
static const sgl_format formats[] = {
    {GL_RGBA, GL_RGBA, SGL_WORD}, {4, GL_RGBA, SGL_WORD}, {GL_RGBA8, GL_RGBA, SGL_WORD},
    {GL_RGBA2, GL_RGBA, SGL_WORD}, {GL_RGBA4, GL_RGBA, SGL_WORD}, {GL_RGB5_A1, GL_RGBA, SGL_WORD},
    {GL_RGB10_A2, GL_RGBA, SGL_RGBA16}, {GL_RGBA12, GL_RGBA, SGL_RGBA16},
    {GL_RGBA16, GL_RGBA, SGL_RGBA16}, {GL_RGBA16F, GL_RGBA, SGL_RGBA16F},
    {GL_RGBA32F, GL_RGBA, SGL_RGBA32F},

    {GL_RGB, GL_RGB, SGL_WORD}, {3, GL_RGB, SGL_WORD}, {GL_RGB8, GL_RGB, SGL_WORD},
    {GL_R3_G3_B2, GL_RGB, SGL_WORD}, {GL_RGB4, GL_RGB, SGL_WORD}, {GL_RGB5, GL_RGB, SGL_WORD},
    {GL_RGB565, GL_RGB, SGL_WORD}, {GL_RGB10, GL_RGB, SGL_RGBA16}, {GL_RGB12, GL_RGB, SGL_RGBA16},
    {GL_RGB16, GL_RGB, SGL_RGBA16}, {GL_RGB16F, GL_RGB, SGL_RGBA16F},
    {GL_RGB32F, GL_RGB, SGL_RGBA32F},

    {GL_ALPHA, GL_ALPHA, SGL_R8}, {GL_ALPHA4, GL_ALPHA, SGL_R8}, {GL_ALPHA8, GL_ALPHA, SGL_R8},
    {GL_ALPHA12, GL_ALPHA, SGL_R16}, {GL_ALPHA16, GL_ALPHA, SGL_R16},
    {GL_ALPHA16F_ARB, GL_ALPHA, SGL_R16F}, {GL_ALPHA32F_ARB, GL_ALPHA, SGL_R32F},

    {GL_LUMINANCE, GL_LUMINANCE, SGL_R8}, {1, GL_LUMINANCE, SGL_R8},
    {GL_LUMINANCE4, GL_LUMINANCE, SGL_R8}, {GL_LUMINANCE8, GL_LUMINANCE, SGL_R8},
    {GL_LUMINANCE12, GL_LUMINANCE, SGL_R16}, {GL_LUMINANCE16, GL_LUMINANCE, SGL_R16},
    {GL_LUMINANCE16F_ARB, GL_LUMINANCE, SGL_R16F}, {GL_LUMINANCE32F_ARB, GL_LUMINANCE, SGL_R32F},

    {GL_LUMINANCE_ALPHA, GL_LUMINANCE_ALPHA, SGL_RG8}, {2, GL_LUMINANCE_ALPHA, SGL_RG8},
    {GL_LUMINANCE4_ALPHA4, GL_LUMINANCE_ALPHA, SGL_RG8},
    {GL_LUMINANCE6_ALPHA2, GL_LUMINANCE_ALPHA, SGL_RG8},
    {GL_LUMINANCE8_ALPHA8, GL_LUMINANCE_ALPHA, SGL_RG8},
    {GL_LUMINANCE12_ALPHA4, GL_LUMINANCE_ALPHA, SGL_RG16},
    {GL_LUMINANCE12_ALPHA12, GL_LUMINANCE_ALPHA, SGL_RG16},
    {GL_LUMINANCE16_ALPHA16, GL_LUMINANCE_ALPHA, SGL_RG16},
    {GL_LUMINANCE_ALPHA16F_ARB, GL_LUMINANCE_ALPHA, SGL_RG16F},
    {GL_LUMINANCE_ALPHA32F_ARB, GL_LUMINANCE_ALPHA, SGL_RG32F},

    {GL_INTENSITY, GL_INTENSITY, SGL_R8}, {GL_INTENSITY4, GL_INTENSITY, SGL_R8},
    {GL_INTENSITY8, GL_INTENSITY, SGL_R8}, {GL_INTENSITY12, GL_INTENSITY, SGL_R16},
    {GL_INTENSITY16, GL_INTENSITY, SGL_R16}, {GL_INTENSITY16F_ARB, GL_INTENSITY, SGL_R16F},
    {GL_INTENSITY32F_ARB, GL_INTENSITY, SGL_R32F},

    {GL_RED, GL_RED, SGL_R8}, {GL_R8, GL_RED, SGL_R8}, {GL_R16, GL_RED, SGL_R16},
    {GL_R16F, GL_RED, SGL_R16F}, {GL_R32F, GL_RED, SGL_R32F}, {GL_RG, GL_RG, SGL_RG8},
    {GL_RG8, GL_RG, SGL_RG8}, {GL_RG16, GL_RG, SGL_RG16}, {GL_RG16F, GL_RG, SGL_RG16F},
    {GL_RG32F, GL_RG, SGL_RG32F},

    {GL_SRGB, GL_RGB, SGL_WORD, SRGB}, {GL_SRGB8, GL_RGB, SGL_WORD, SRGB},
    {GL_SRGB_ALPHA, GL_RGBA, SGL_WORD, SRGB}, {GL_SRGB8_ALPHA8, GL_RGBA, SGL_WORD, SRGB},
    {GL_SLUMINANCE, GL_LUMINANCE, SGL_R8, SRGB}, {GL_SLUMINANCE8, GL_LUMINANCE, SGL_R8, SRGB},
    {GL_SLUMINANCE_ALPHA, GL_LUMINANCE_ALPHA, SGL_RG8, SRGB},
    {GL_SLUMINANCE8_ALPHA8, GL_LUMINANCE_ALPHA, SGL_RG8, SRGB},

    {GL_DEPTH_COMPONENT, GL_DEPTH_COMPONENT, SGL_WORD},
    {GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT, SGL_WORD},
    {GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT, SGL_WORD},
    {GL_DEPTH_COMPONENT32, GL_DEPTH_COMPONENT, SGL_WORD},
    {GL_DEPTH_COMPONENT32F, GL_DEPTH_COMPONENT, SGL_D32F},
    {GL_DEPTH_STENCIL, GL_DEPTH_STENCIL, SGL_WORD},
    {GL_DEPTH24_STENCIL8, GL_DEPTH_STENCIL, SGL_WORD},
    {GL_DEPTH32F_STENCIL8, GL_DEPTH_STENCIL, SGL_D32F_S8},

    {GL_STENCIL_INDEX, GL_STENCIL_INDEX, SGL_WORD}, {GL_STENCIL_INDEX1, GL_STENCIL_INDEX, SGL_WORD},
    {GL_STENCIL_INDEX4, GL_STENCIL_INDEX, SGL_WORD},
    {GL_STENCIL_INDEX8, GL_STENCIL_INDEX, SGL_WORD},
    {GL_STENCIL_INDEX16, GL_STENCIL_INDEX, SGL_WORD},

    /* Compressing would only cost time and quality, so these stay as their base formats. */
    {GL_COMPRESSED_ALPHA, GL_ALPHA, SGL_R8, GENERIC},
    {GL_COMPRESSED_LUMINANCE, GL_LUMINANCE, SGL_R8, GENERIC},
    {GL_COMPRESSED_LUMINANCE_ALPHA, GL_LUMINANCE_ALPHA, SGL_RG8, GENERIC},
    {GL_COMPRESSED_INTENSITY, GL_INTENSITY, SGL_R8, GENERIC},
    {GL_COMPRESSED_RED, GL_RED, SGL_R8, GENERIC}, {GL_COMPRESSED_RG, GL_RG, SGL_RG8, GENERIC},
    {GL_COMPRESSED_RGB, GL_RGB, SGL_WORD, GENERIC},
    {GL_COMPRESSED_RGBA, GL_RGBA, SGL_WORD, GENERIC},
    {GL_COMPRESSED_SLUMINANCE, GL_LUMINANCE, SGL_R8, SRGB, GENERIC},
    {GL_COMPRESSED_SLUMINANCE_ALPHA, GL_LUMINANCE_ALPHA, SGL_RG8, SRGB, GENERIC},
    {GL_COMPRESSED_SRGB, GL_RGB, SGL_WORD, SRGB, GENERIC},
    {GL_COMPRESSED_SRGB_ALPHA, GL_RGBA, SGL_WORD, SRGB, GENERIC},

    {GL_COMPRESSED_RGB_S3TC_DXT1_EXT, GL_RGB, SGL_WORD, .block_bytes = 8},
    {GL_COMPRESSED_RGBA_S3TC_DXT1_EXT, GL_RGBA, SGL_WORD, .block_bytes = 8},
    {GL_COMPRESSED_RGBA_S3TC_DXT3_EXT, GL_RGBA, SGL_WORD, .block_bytes = 16},
    {GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, GL_RGBA, SGL_WORD, .block_bytes = 16},
    {GL_COMPRESSED_SRGB_S3TC_DXT1_EXT, GL_RGB, SGL_WORD, SRGB, .block_bytes = 8},
    {GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT, GL_RGBA, SGL_WORD, SRGB, .block_bytes = 8},
    {GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT, GL_RGBA, SGL_WORD, SRGB, .block_bytes = 16},
    {GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT, GL_RGBA, SGL_WORD, SRGB, .block_bytes = 16},
};

static const struct client_format {
    GLenum name;
    sgl_pixel_kind kind;
    uint8_t components, channels[4];
} client_formats[] = {
    {GL_RGBA, SGL_PIXEL_COLOR, 4, {0, 1, 2, 3}},
    {GL_RGB, SGL_PIXEL_COLOR, 3, {0, 1, 2}},
    {GL_COLOR_INDEX, SGL_PIXEL_INDEX, 1},
    {GL_BGRA, SGL_PIXEL_COLOR, 4, {2, 1, 0, 3}},
    {GL_BGR, SGL_PIXEL_COLOR, 3, {2, 1, 0}},
    {GL_ABGR_EXT, SGL_PIXEL_COLOR, 4, {3, 2, 1, 0}},
    {GL_RED, SGL_PIXEL_COLOR, 1, {0}},
    {GL_RG, SGL_PIXEL_COLOR, 2, {0, 1}},
    {GL_GREEN, SGL_PIXEL_COLOR, 1, {1}},
    {GL_BLUE, SGL_PIXEL_COLOR, 1, {2}},
    {GL_ALPHA, SGL_PIXEL_COLOR, 1, {3}},
    {GL_LUMINANCE, SGL_PIXEL_COLOR, 1, {SGL_CHANNEL_LUMINANCE}},
    {GL_LUMINANCE_ALPHA, SGL_PIXEL_COLOR, 2, {SGL_CHANNEL_LUMINANCE, 3}},
    {GL_STENCIL_INDEX, SGL_PIXEL_STENCIL, 1},
    {GL_DEPTH_COMPONENT, SGL_PIXEL_DEPTH, 1},
    {GL_DEPTH_STENCIL, SGL_PIXEL_DEPTH_STENCIL, 2},
};

/* Tables 3.8 to 3.11. */
static const struct packed_type {
    GLenum name;
    uint8_t size, components, bits[4], shifts[4];
} packed_types[] = {
    {GL_UNSIGNED_BYTE_3_3_2, 1, 3, {3, 3, 2}, {5, 2, 0}},
    {GL_UNSIGNED_BYTE_2_3_3_REV, 1, 3, {3, 3, 2}, {0, 3, 6}},
    {GL_UNSIGNED_SHORT_5_6_5, 2, 3, {5, 6, 5}, {11, 5, 0}},
    {GL_UNSIGNED_SHORT_5_6_5_REV, 2, 3, {5, 6, 5}, {0, 5, 11}},
    {GL_UNSIGNED_SHORT_4_4_4_4, 2, 4, {4, 4, 4, 4}, {12, 8, 4, 0}},
    {GL_UNSIGNED_SHORT_4_4_4_4_REV, 2, 4, {4, 4, 4, 4}, {0, 4, 8, 12}},
    {GL_UNSIGNED_SHORT_5_5_5_1, 2, 4, {5, 5, 5, 1}, {11, 6, 1, 0}},
    {GL_UNSIGNED_SHORT_1_5_5_5_REV, 2, 4, {5, 5, 5, 1}, {0, 5, 10, 15}},
    {GL_UNSIGNED_INT_8_8_8_8, 4, 4, {8, 8, 8, 8}, {24, 16, 8, 0}},
    {GL_UNSIGNED_INT_8_8_8_8_REV, 4, 4, {8, 8, 8, 8}, {0, 8, 16, 24}},
    {GL_UNSIGNED_INT_10_10_10_2, 4, 4, {10, 10, 10, 2}, {22, 12, 2, 0}},
    {GL_UNSIGNED_INT_2_10_10_10_REV, 4, 4, {10, 10, 10, 2}, {0, 10, 20, 30}},
    {GL_UNSIGNED_INT_24_8, 4, 2, {24, 8}, {8, 0}},
    {GL_FLOAT_32_UNSIGNED_INT_24_8_REV, 8, 2},
};
/* clang-format on */

const sgl_format *sgl_find_format(GLenum internal_format)
{
    for (size_t i = 0; i < SGL_COUNT(formats); i++)
        if (formats[i].name == internal_format)
            return &formats[i];
    return NULL;
}

sgl_pixel_kind sgl_kind_of_base(GLenum base)
{
    switch (base) {
    case GL_COLOR_INDEX: return SGL_PIXEL_INDEX;
    case GL_STENCIL_INDEX: return SGL_PIXEL_STENCIL;
    case GL_DEPTH_COMPONENT: return SGL_PIXEL_DEPTH;
    case GL_DEPTH_STENCIL: return SGL_PIXEL_DEPTH_STENCIL;
    default: return SGL_PIXEL_COLOR;
    }
}

int sgl_base_bits(GLenum base, GLenum component)
{
    switch (component) {
    case GL_ALPHA: return 8 * (base == GL_RGBA || base == GL_ALPHA || base == GL_LUMINANCE_ALPHA);
    case GL_LUMINANCE: return 8 * (base == GL_LUMINANCE || base == GL_LUMINANCE_ALPHA);
    case GL_INTENSITY: return 8 * (base == GL_INTENSITY);
    case GL_DEPTH: return 24 * (base == GL_DEPTH_COMPONENT || base == GL_DEPTH_STENCIL);
    case GL_STENCIL: return 8 * (base == GL_STENCIL_INDEX || base == GL_DEPTH_STENCIL);
    case GL_RED: return 8 * (base == GL_RED || base == GL_RG || base == GL_RGB || base == GL_RGBA);
    case GL_GREEN: return 8 * (base == GL_RG || base == GL_RGB || base == GL_RGBA);
    default: return 8 * (base == GL_RGB || base == GL_RGBA);
    }
}

int sgl_format_bits(const sgl_format *format, GLenum component)
{
    const int bits = sgl_base_bits(format->base, component);
    return !bits || format->storage == SGL_WORD || component == GL_STENCIL
               ? bits
               : 8 * sgl_storages[format->storage].channel_size;
}

GLenum sgl_find_layout(GLenum format, GLenum type, sgl_layout *layout)
{
    *layout = (sgl_layout){format, type};
    for (size_t i = 0; i < SGL_COUNT(client_formats) && !layout->components; i++) {
        if (client_formats[i].name == format) {
            layout->kind = client_formats[i].kind;
            layout->components = client_formats[i].components;
            memcpy(layout->channels, client_formats[i].channels, sizeof layout->channels);
        }
    }
    if (type == GL_BITMAP)
        return format == GL_COLOR_INDEX || format == GL_STENCIL_INDEX ? GL_NO_ERROR
                                                                      : GL_INVALID_ENUM;
    if ((type >= GL_BYTE && type <= GL_FLOAT) || type == GL_HALF_FLOAT) {
        layout->element_size = (uint8_t)(type == GL_HALF_FLOAT ? 2 : sgl_type_size(type));
        layout->pixel_size = layout->element_size * layout->components;
        return layout->components && format != GL_DEPTH_STENCIL ? GL_NO_ERROR : GL_INVALID_ENUM;
    }
    for (const struct packed_type *packed = packed_types;
         packed < packed_types + SGL_COUNT(packed_types); packed++) {
        if (packed->name != type)
            continue;
        layout->pixel_size = packed->size;
        layout->element_size = SGL_MIN(packed->size, 4);
        memcpy(layout->bits, packed->bits, sizeof layout->bits);
        memcpy(layout->shifts, packed->shifts, sizeof layout->shifts);
        return packed->components == layout->components && format != GL_BGR &&
                       (packed->components > 2 || format == GL_DEPTH_STENCIL)
                   ? GL_NO_ERROR
                   : GL_INVALID_OPERATION;
    }
    return GL_INVALID_ENUM;
}
