/* A texture unit's way of applying its texture in fixed function. */
#pragma once

#include "texture/sampler.h"
#include "util/maths.h"

/* Arguments below SGL_MAX_TEXTURE_UNITS name an entry of the list of active units. */
enum { SGL_SOURCE_CONSTANT = SGL_MAX_TEXTURE_UNITS, SGL_SOURCE_PRIMARY, SGL_SOURCE_PREVIOUS };

typedef struct sgl_combine_argument {
    uint8_t source;
    bool alpha, invert;
} sgl_combine_argument;

typedef struct sgl_combiner {
    GLenum function;
    uint8_t shift; /* log2 of the scale */
    uint8_t argument_count;
    sgl_combine_argument arguments[3];
} sgl_combiner;

typedef enum sgl_texture_function {
    SGL_TEXTURE_MODULATE, /* of the channels in `channels` */
    SGL_TEXTURE_REPLACE,  /* likewise */
    SGL_TEXTURE_COMBINE,  /* every other mode is expressed as this */
} sgl_texture_function;

typedef struct sgl_texture_stage {
    const sgl_sampler *sampler;
    float lod_bias;
    bool sprite_coordinates;
    sgl_texture_function function;
    uint32_t channels, constant; /* as 0xAARRGGBB */
    sgl_vec4 constant_floats;    /* not clamped */
    sgl_combiner color, alpha;
} sgl_texture_stage;
