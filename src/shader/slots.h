/* The numbered slots, of four floats each, in which stages meet. Either side may be fixed. */
#pragma once

#include "util/macros.h"

typedef enum sgl_stage { SGL_VERTEX_STAGE, SGL_FRAGMENT_STAGE, SGL_STAGES } sgl_stage;

#define SGL_MAX_TEXTURE_COORDS 8
#define SGL_MAX_GENERIC_ATTRIBUTES 16
#define SGL_MAX_GENERIC_VARYINGS 32
#define SGL_MAX_DRAW_BUFFERS 8
#define SGL_MAX_STAGE_TEXTURES 16 /* image units that one stage may use */
#define SGL_MAX_IMAGE_UNITS (SGL_STAGES * SGL_MAX_STAGE_TEXTURES)
#define SGL_MAX_UNIFORM_FLOATS 16384 /* for each stage */

/* What a vertex shader reads. */
typedef enum sgl_vertex_input {
    SGL_IN_GENERIC, /* the first is also the conventional position */
    SGL_IN_COLOR = SGL_IN_GENERIC + SGL_MAX_GENERIC_ATTRIBUTES,
    SGL_IN_SECONDARY_COLOR,
    SGL_IN_NORMAL,
    SGL_IN_FOG_COORD,
    SGL_IN_TEXCOORD,
    /* The position as fixed function's own code transforms it, so that the two agree to the bit. */
    SGL_IN_FIXED_POSITION = SGL_IN_TEXCOORD + SGL_MAX_TEXTURE_COORDS,
    SGL_IN_INSTANCE, /* an integer */
    SGL_VERTEX_INPUTS,
} sgl_vertex_input;

/* What a vertex shader writes and a fragment shader reads. */
typedef enum sgl_varying {
    SGL_VARYING_COLOR,
    SGL_VARYING_SECONDARY_COLOR,
    SGL_VARYING_FOG_COORD,
    SGL_VARYING_TEXCOORD,
    SGL_VARYING_GENERIC = SGL_VARYING_TEXCOORD + SGL_MAX_TEXTURE_COORDS,
    /* Written only. */
    SGL_VARYING_POSITION = SGL_VARYING_GENERIC + SGL_MAX_GENERIC_VARYINGS,
    SGL_VARYING_CLIP_VERTEX,
    SGL_VARYING_POINT_SIZE,
    SGL_VARYING_BACK_COLOR,
    SGL_VARYING_BACK_SECONDARY_COLOR,
    /* Read only: the rasterizer makes these. */
    SGL_VARYING_FRAG_COORD,
    SGL_VARYING_FRONT_FACING, /* a boolean: all bits set, or none */
    SGL_VARYING_POINT_COORD,
    SGL_VARYINGS,
} sgl_varying;

/* What a fragment shader writes. */
typedef enum sgl_fragment_output {
    SGL_OUT_DATA,                                        /* one for each draw buffer */
    SGL_OUT_COLOR = SGL_OUT_DATA + SGL_MAX_DRAW_BUFFERS, /* for all of them */
    SGL_OUT_DEPTH,
    SGL_FRAGMENT_OUTPUTS,
} sgl_fragment_output;

/* Where uniforms come from: a program's own words, or the vec4s of compiler/gl_state.h. */
typedef enum sgl_bank { SGL_STORAGE_BANK, SGL_STATE_BANK, SGL_BANKS } sgl_bank;

/* A set of the slots of one of the lists above. */
typedef uint64_t sgl_slot_set;
#define SGL_SLOT_BIT(slot) ((sgl_slot_set)1 << (slot))
#define SGL_MAX_SLOTS SGL_VARYINGS
