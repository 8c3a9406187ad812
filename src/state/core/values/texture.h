/* The state variables of texture units and pixel transfer. */
#pragma once

#include "pixel/transfer.h"
#include "shader/slots.h"
#include "texture/sampler.h"
#include "util/maths.h"

typedef enum sgl_texture_target {
    /* In rising order of precedence. */
    SGL_TEXTURE_1D,
    SGL_TEXTURE_2D,
    SGL_TEXTURE_RECTANGLE,
    SGL_TEXTURE_3D,
    SGL_TEXTURE_CUBE,
    SGL_SAMPLED_TARGETS,
    SGL_TEXTURE_MULTISAMPLE = SGL_SAMPLED_TARGETS,
    SGL_TEXTURE_MULTISAMPLE_ARRAY,
    SGL_TEXTURE_TARGETS,
} sgl_texture_target;

typedef struct sgl_texgen_values {
    sgl_vec4 object_plane, eye_plane;
    GLenum mode;
    bool enabled;
} sgl_texgen_values;

typedef struct sgl_combine_values {
    GLenum function, sources[3], operands[3];
    float scale;
} sgl_combine_values;

typedef struct sgl_unit_values {
    bool enabled[SGL_SAMPLED_TARGETS];
    GLenum mode;
    float lod_bias;
    sgl_vec4 color; /* not clamped */
    sgl_combine_values rgb, alpha;
    sgl_texgen_values texgen[4];
} sgl_unit_values;

typedef struct sgl_texture_values {
    GLint active;         /* from 0 */
    GLint highest_active; /* so far. Units beyond it still have their initial state. */
    bool seamless_cubes;
    sgl_unit_values units[SGL_MAX_IMAGE_UNITS]; /* fixed function uses SGL_MAX_TEXTURE_UNITS */
} sgl_texture_values;

typedef struct sgl_pixel_values {
    sgl_transfer_modes transfer;
    float zoom[2];
} sgl_pixel_values;
