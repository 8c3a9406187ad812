/* The images that a batch of drawing writes to. */
#pragma once

#include "pixel/format.h"
#include "pixel/image.h"
#include "pixel/samples.h"
#include "shader/slots.h"

/* The queue compares targets as bytes, so these two have no padding. */
typedef struct sgl_color_buffer {
    sgl_image *image;
    int layer;       /* of a 3D texture or an array: the first sample's */
    GLenum base;     /* the base format, or GL_COLOR_INDEX */
    int draw_buffer; /* whose mask, blend switch and shader output it takes */
    int srgb;        /* whether it can be drawn to with sRGB encoding */
} sgl_color_buffer;

typedef struct sgl_target {
    sgl_color_buffer color[SGL_MAX_DRAW_BUFFERS];
    sgl_image *depth, *stencil; /* may be one image, or NULL */
    int color_count;
    int depth_layer, stencil_layer;
    int width, height;
    int samples;           /* 1 or SGL_SAMPLES */
    int indexed;           /* colour-index mode */
    uint8_t color_bits[4]; /* by byte of a word: blue or index, green, red, alpha */
} sgl_target;
_Static_assert(sizeof(sgl_target) == offsetof(sgl_target, color_bits) + 4, "it has padding");

static inline void sgl_for_each_image(const sgl_target *target, void (*visit)(sgl_image *image))
{
    for (int i = 0; i < target->color_count; i++)
        if (target->color[i].image)
            visit(target->color[i].image);
    if (target->depth)
        visit(target->depth);
    if (target->stencil)
        visit(target->stencil);
}

static inline bool sgl_target_has_image(const sgl_target *target, const sgl_image *image)
{
    for (int i = 0; i < target->color_count; i++)
        if (target->color[i].image == image)
            return true;
    return image == target->depth || image == target->stencil ||
           (image->stencil && image->stencil == target->stencil);
}

/* `with_srgb` is GL_FRAMEBUFFER_SRGB. */
static inline sgl_color_format sgl_buffer_format(const sgl_color_buffer *buffer, bool with_srgb)
{
    return (sgl_color_format){buffer->image->storage, buffer->base, buffer->srgb && with_srgb};
}

/* Whether colours reach such a buffer as floats, and not as words of four bytes. */
static inline bool sgl_takes_floats(sgl_color_format format)
{
    return sgl_storage_is_deep(format.storage) || format.srgb;
}

static inline bool sgl_has_float_depth(const sgl_target *target)
{
    return target->depth && target->depth->storage != SGL_WORD;
}

/* The bits of a depth buffer's word that hold the depth. */
static inline uint32_t sgl_depth_bits(const sgl_target *target)
{
    return sgl_has_float_depth(target) ? UINT32_MAX : SGL_DEPTH_MAX;
}

/* Alpha bits that a colour pixel is taken to have, whatever is stored. */
static inline uint32_t sgl_opaque_bits(GLenum base)
{
    return sgl_base_is_opaque(base) ? 0xFF000000u : 0;
}

static inline bool sgl_target_is_coarse(const sgl_target *target)
{
    for (int channel = 0; channel < 4; channel++)
        if (target->color_bits[channel] % 8)
            return !target->indexed;
    return false;
}

/* Whether a colour's word must be changed to fit a buffer. */
static inline bool sgl_buffer_converts(const sgl_target *target, const sgl_color_buffer *buffer)
{
    return (buffer->base != GL_RGB && buffer->base != GL_RGBA) || sgl_target_is_coarse(target);
}
