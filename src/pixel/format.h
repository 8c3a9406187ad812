/* The tables of formats: those that images are stored in, and those that clients use. */
#pragma once

#include "util/gl.h"
#include "util/macros.h"

/* What a pixel means. */
typedef enum sgl_pixel_kind {
    SGL_PIXEL_COLOR,
    SGL_PIXEL_INDEX,
    SGL_PIXEL_STENCIL,
    SGL_PIXEL_DEPTH,
    SGL_PIXEL_DEPTH_STENCIL,
} sgl_pixel_kind;

/* An internal format. Whatever it asks for, colour has 8 bits a channel, depth 24 and stencil 8. */
typedef struct sgl_format {
    GLenum name, base;
    uint8_t block_bytes; /* of 4x4 texels, for S3TC */
    bool generic_compressed;
} sgl_format;

/* NULL for an unknown name. */
const sgl_format *sgl_find_format(GLenum internal_format);

sgl_pixel_kind sgl_kind_of_base(GLenum base);

/* The resolution that a base format has for GL_RED, GL_GREEN, GL_BLUE, GL_ALPHA, GL_LUMINANCE,
 * GL_INTENSITY, GL_DEPTH or GL_STENCIL. */
int sgl_base_bits(GLenum base, GLenum component);

/* Table 3.15: makes RGBA pixels texels of a base format, as sampling is to return them. */
void sgl_fit_to_base(GLenum base, uint32_t *pixels, int count);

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
