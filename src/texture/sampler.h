/* An immutable view of a complete texture. */
#pragma once

#include "pixel/comparison.h"
#include "pixel/format.h"
#include "pixel/image.h"
#include "util/shared.h"

#define SGL_MAX_TEXTURE_UNITS 8
#define SGL_MAX_TEXTURE_LEVELS 15
#define SGL_CUBE_FACES 6
#define SGL_MAX_ANISOTROPY 16
#define SGL_MAX_LOD_BIAS 16

typedef enum sgl_wrap {
    SGL_WRAP_REPEAT_POWER_OF_TWO,
    SGL_WRAP_REPEAT,
    SGL_WRAP_EDGE,
    SGL_WRAP_MIRROR,
    SGL_WRAP_CLAMP, /* this and the next reach the border */
    SGL_WRAP_BORDER,
} sgl_wrap;

typedef enum sgl_mipmapping { SGL_MIP_NONE, SGL_MIP_NEAREST, SGL_MIP_LINEAR } sgl_mipmapping;

typedef struct sgl_sampler_level {
    const void *texels;           /* the first texel inside the border */
    int32_t stride, layer_stride; /* in texels */
    int32_t size[3];              /* without the border */
    float scale[3];               /* texels to a unit of texture coordinate */
    sgl_image *image;             /* a reference that keeps the texels */
} sgl_sampler_level;

/* Texels are filtered as they are stored, channel by channel, and the result is then swizzled. */
typedef struct sgl_sampler {
    sgl_shared shared;
    int dimensions; /* 1 to 3; a cube has 2 */
    bool cube, seamless;
    bool border_texels;
    bool magnify_linear, minify_linear;
    sgl_wrap wrap[3];
    sgl_mipmapping mipmapping;
    float lod_bias, min_lod, max_lod;
    float anisotropy;
    sgl_storage storage;
    bool srgb;           /* every channel but that of alpha is decoded */
    bool depth, compare; /* a depth is one channel */
    sgl_comparison comparison;
    GLenum base; /* the format that the texture function sees */
    sgl_swizzle swizzle;
    float border[4]; /* by channel */
    /* The same two, for the 8-bit filter and a depth's comparison. */
    sgl_byte_swizzle byte_swizzle;
    uint32_t border_bits;
    int level_count;
    sgl_sampler_level levels[]; /* face by face, from the base level */
} sgl_sampler;

/* It has no levels. */
extern const sgl_sampler sgl_incomplete_sampler;

static inline size_t sgl_image_count(const sgl_sampler *sampler)
{
    return (size_t)sampler->level_count * (sampler->cube ? SGL_CUBE_FACES : 1);
}

/* Whether the 8-bit filter cannot serve it. That can also make a grey level of a 24-bit depth. */
static inline bool sgl_sampler_needs_floats(const sgl_sampler *sampler)
{
    return sgl_storage_is_deep(sampler->storage) || sampler->srgb || sampler->seamless;
}

/* Without mipmaps to fall back on, a long footprint would need a tap for every texel. */
static inline bool sgl_sampler_is_anisotropic(const sgl_sampler *sampler)
{
    return sampler->anisotropy > 1 && sampler->level_count > 1;
}

/* False if every fragment samples one level with one filter. */
static inline bool sgl_sampler_needs_lod(const sgl_sampler *sampler)
{
    return sampler->level_count > 1 || sampler->magnify_linear != sampler->minify_linear;
}
