/* The images that a batch of drawing writes to. */
#pragma once

#include "pixel/image.h"
#include "util/gl.h"

#define SGL_SAMPLES 4
#define SGL_MAX_COLOR_TARGETS 2 /* front and back */

typedef struct sgl_target {
    sgl_image *color[SGL_MAX_COLOR_TARGETS]; /* unused ones are NULL, and come last */
    sgl_image *depth, *stencil;              /* may be one image, or NULL */
    int width, height;
    int samples;           /* 1 or SGL_SAMPLES */
    int color_layer;       /* the slice of a 3D texture */
    GLenum color_base;     /* the base format, or GL_COLOR_INDEX */
    uint8_t color_bits[4]; /* by byte of the pixel: blue or index, green, red, alpha */
} sgl_target;

static inline void sgl_for_each_image(const sgl_target *target, void (*visit)(sgl_image *image))
{
    sgl_image *images[] = {target->color[0], target->color[1], target->depth, target->stencil};
    for (size_t i = 0; i < SGL_COUNT(images); i++)
        if (images[i])
            visit(images[i]);
}

/* Alpha bits that a colour pixel is taken to have, whatever is stored. */
static inline uint32_t sgl_opaque_bits(GLenum base)
{
    return base == GL_RGB || base == GL_LUMINANCE ? 0xFF000000u : 0;
}

static inline bool sgl_target_is_coarse(const sgl_target *target)
{
    for (int channel = 0; channel < 4; channel++)
        if (target->color_bits[channel] % 8)
            return target->color_base != GL_COLOR_INDEX;
    return false;
}

/* Whether a colour must be changed to fit the target. */
static inline bool sgl_target_converts(const sgl_target *target)
{
    return (target->color_base != GL_RGB && target->color_base != GL_RGBA) ||
           sgl_target_is_coarse(target);
}

/* Whether fragment colours are stored as they are, once. */
static inline bool sgl_target_is_plain(const sgl_target *target)
{
    return target->samples == 1 && !target->color[1] && !sgl_target_converts(target);
}
