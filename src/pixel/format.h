/* The tables of formats: those that images are stored in, and those that clients use. */
#pragma once

#include "pixel/storage.h"

/* What a pixel means. */
typedef enum sgl_pixel_kind {
    SGL_PIXEL_COLOR,
    SGL_PIXEL_INDEX,
    SGL_PIXEL_STENCIL,
    SGL_PIXEL_DEPTH,
    SGL_PIXEL_DEPTH_STENCIL,
} sgl_pixel_kind;

/* An internal format. */
typedef struct sgl_format {
    GLenum name, base;
    sgl_storage storage;
    bool srgb;
    uint8_t block_bytes; /* of 4x4 texels, for S3TC */
    bool generic_compressed;
} sgl_format;

/* NULL for an unknown name. */
const sgl_format *sgl_find_format(GLenum internal_format);

/* OpenGL 1.0's internal formats are the numbers 1 to 4. */
static inline bool sgl_is_component_count(GLenum internal_format)
{
    return internal_format >= 1 && internal_format <= 4;
}

/* Whether a renderbuffer or a multisample texture may have it. Takes NULL. */
static inline bool sgl_is_renderable(const sgl_format *format)
{
    return format && !sgl_is_component_count(format->name) && !format->block_bytes &&
           !format->generic_compressed;
}

sgl_pixel_kind sgl_kind_of_base(GLenum base);

static inline sgl_color_format sgl_color_format_of(const sgl_format *format)
{
    return (sgl_color_format){format->storage, format->base, format->srgb};
}

/* The resolution that a base format has, when stored as words, for GL_RED, GL_GREEN, GL_BLUE,
 * GL_ALPHA, GL_LUMINANCE, GL_INTENSITY, GL_DEPTH or GL_STENCIL. */
int sgl_base_bits(GLenum base, GLenum component);

/* The same for an internal format. */
int sgl_format_bits(const sgl_format *format, GLenum component);

/* Where each of red, green, blue and alpha comes from: a stored channel, or a constant. */
enum { SGL_SWIZZLE_ZERO = 4, SGL_SWIZZLE_ONE, SGL_SWIZZLE_SOURCES };
typedef struct sgl_swizzle {
    uint8_t of[4];
} sgl_swizzle;

/* Table 3.20. */
SGL_INLINE const sgl_swizzle *sgl_swizzle_of_base(GLenum base)
{
    enum { ZERO = SGL_SWIZZLE_ZERO, ONE = SGL_SWIZZLE_ONE };
    static const sgl_swizzle rgba = {{0, 1, 2, 3}}, rgb = {{0, 1, 2, ONE}},
                             rg = {{0, 1, ZERO, ONE}}, red = {{0, ZERO, ZERO, ONE}},
                             alpha = {{ZERO, ZERO, ZERO, 0}}, luminance = {{0, 0, 0, ONE}},
                             luminance_alpha = {{0, 0, 0, 1}}, intensity = {{0, 0, 0, 0}};
    switch (base) {
    case GL_RGB: return &rgb;
    case GL_RG: return &rg;
    case GL_RED: return &red;
    case GL_ALPHA: return &alpha;
    case GL_LUMINANCE: return &luminance;
    case GL_LUMINANCE_ALPHA: return &luminance_alpha;
    case GL_INTENSITY: return &intensity;
    default: return &rgba;
    }
}

/* Whether alpha reads as 1, whatever is stored. */
SGL_INLINE bool sgl_base_is_opaque(GLenum base)
{
    return sgl_swizzle_of_base(base)->of[3] == SGL_SWIZZLE_ONE;
}

/* Table 3.15: which of red, green, blue and alpha a stored channel takes. */
SGL_INLINE int sgl_stored_component(GLenum base, int channel)
{
    return base == GL_ALPHA || (base == GL_LUMINANCE_ALPHA && channel == 1) ? 3 : channel;
}

/* A swizzle of a pixel of bytes into 0xAARRGGBB: the sum of each byte times its spread, and force.
 */
typedef struct sgl_byte_swizzle {
    uint32_t spread[4], force;
} sgl_byte_swizzle;

SGL_INLINE sgl_byte_swizzle sgl_byte_swizzle_of(sgl_storage storage, const sgl_swizzle *swizzle)
{
    static const uint8_t byte_in_word[4] = {2, 1, 0, 3};
    sgl_byte_swizzle bytes = {0};
    for (int i = 0; i < 4; i++) {
        const int source = swizzle->of[i];
        const uint32_t place = 1u << 8 * byte_in_word[i];
        if (source < SGL_SWIZZLE_ZERO)
            bytes.spread[storage == SGL_WORD ? byte_in_word[source] : source] |= place;
        else if (source == SGL_SWIZZLE_ONE)
            bytes.force |= 255 * place;
    }
    return bytes;
}

enum { SGL_CHANNEL_LUMINANCE = 4 };

/* The word of pixel/image.h, as a type. */
#define SGL_STORED_WORD GL_NONE

/* A client's format and type. */
typedef struct sgl_layout {
    GLenum format, type;
    sgl_pixel_kind kind;
    uint8_t components;
    uint8_t channels[4];              /* what each component is: 0 to 3 for RGBA, or luminance */
    uint8_t element_size, pixel_size; /* both 0 for GL_BITMAP */
    uint8_t bits[4], shifts[4];       /* of each component of a packed type, else 0 */
} sgl_layout;

/* Returns GL_NO_ERROR, GL_INVALID_ENUM, or GL_INVALID_OPERATION for a mismatched pair. */
GLenum sgl_find_layout(GLenum format, GLenum type, sgl_layout *layout);
