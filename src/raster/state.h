/* The immutable snapshot of state that rasterization and fragment processing work from. */
#pragma once

#include "raster/features.h"
#include "raster/target.h"
#include "raster/texture_stage.h"
#include "raster/vertex_layout.h"
#include "shader/executable.h"

#define SGL_SUBPIXEL_BITS 8
#define SGL_SUBPIXELS (1 << SGL_SUBPIXEL_BITS)
#define SGL_HALF_PIXEL (1 << (SGL_SUBPIXEL_BITS - 1))

_Static_assert(SGL_SUBPIXEL_BITS == 8, "the kernels' bounds, and the samples' places, take this");

/* Window coordinates stay in this range of pixels, where differences fit 24 bits of sub-pixels. */
#define SGL_GUARD_MIN (-24576)
#define SGL_GUARD_MAX 32000
_Static_assert((SGL_GUARD_MAX - SGL_GUARD_MIN) * SGL_SUBPIXELS < 1 << 24,
               "floats hold them exactly");
_Static_assert(SGL_MAX_IMAGE_SIZE <= INT16_MAX, "a pixel's x and y fit the halves of a lane");

#define SGL_MAX_LINE_WIDTH 255
#define SGL_MAX_POINT_SIZE 255

/* The unit of polygon offset, in depth steps. One step could be lost to rounding. */
#define SGL_DEPTH_RESOLUTION 2.0f

/* The stipple counter of smooth and multisampled lines counts fractions of a pixel. */
#define SGL_SOFT_STIPPLE_UNIT 4096

/* The 4x4 block of the polygon stipple at each row and each fourth column. */
typedef struct sgl_stipple_blocks {
    uint16_t masks[32][8];
} sgl_stipple_blocks;

/* `rows` has x = 0 in bit 0. */
void sgl_stipple_blocks_from_rows(sgl_stipple_blocks *blocks, const uint32_t rows[32]);

typedef struct sgl_shape_state {
    sgl_rect bounds;         /* the scissor box within the target */
    sgl_rect polygon_bounds; /* and within the viewport */
    bool multisample;
    bool flat;
    bool first_vertex_provokes; /* a flat line takes its colours from its start, not its end */
    bool depth_clamp;           /* depths may lie outside the range, and fragments are clamped */
    bool point_smooth, point_sprite, sprite_origin_is_lower;
    bool line_smooth, line_stipple;
    bool polygon_smooth, front_is_clockwise;
    uint8_t sprite_coordinates; /* a bit for each set of texture coordinates that sprites replace */
    float point_size, line_width;
    int whole_line_width;
    uint16_t stipple_pattern, stipple_factor;
    float offset_factor, offset_units; /* for filled polygons */
    float nearest, farthest;           /* what depths are clamped to, in depth steps */
    const sgl_stipple_blocks *polygon_stipple;
} sgl_shape_state;

/* Lines that are drawn as rectangles, not by the diamond-exit rule. */
static inline bool sgl_lines_are_soft(const sgl_shape_state *shape)
{
    return shape->line_smooth || shape->multisample;
}

static inline int32_t sgl_stipple_period(const sgl_shape_state *shape)
{
    return 16 * shape->stipple_factor * (sgl_lines_are_soft(shape) ? SGL_SOFT_STIPPLE_UNIT : 1);
}

typedef struct sgl_fog_state {
    GLenum mode; /* 0: no fog */
    bool from_eye_depth;
    float scale, end;
    uint32_t color;
    float index;
} sgl_fog_state;

typedef struct sgl_stencil_face {
    sgl_comparison comparison;
    uint8_t reference, value_mask, write_mask;
    uint16_t on_fail, on_depth_fail, on_pass;
} sgl_stencil_face;

/* Each member masks the channels that take that term; the result is XORed with `constant`. */
typedef struct sgl_blend_factor {
    uint32_t source, destination, source_alpha, destination_alpha, saturate, constant;
} sgl_blend_factor;

sgl_blend_factor sgl_blend_factor_for(GLenum color, GLenum alpha, uint32_t blend_color);

typedef enum sgl_blending {
    SGL_BLEND_NONE,
    SGL_BLEND_OVER, /* GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA */
    SGL_BLEND_ADD,  /* GL_ONE, with GL_SRC_ALPHA or GL_ONE for the source */
    SGL_BLEND_GENERAL,
} sgl_blending;

typedef struct sgl_sample_counter {
    sgl_shared shared;
    _Alignas(8) atomic_ullong passed;
} sgl_sample_counter;

/* What takes the place of the words of sgl_fragment_state, where colours are floats. */
typedef struct sgl_float_state {
    sgl_vec4 fog_color, blend_color;
    float alpha_reference;
    uint16_t alpha_function;
    uint16_t factors[2][2]; /* of the source, then the destination: for RGB, then for alpha */
} sgl_float_state;

/* Tests that the target has no buffer for are off. */
typedef struct sgl_fragment_state {
    sgl_features features;
    bool color_sum;
    bool float_color, clamps_color; /* only float colours can go unclamped */
    bool alpha_to_coverage, alpha_to_one;
    uint8_t sample_mask;
    bool alpha_test, stencil_test, depth_test, depth_write;
    bool depth_only_tightens; /* what fails the depth test now will still fail it later */
    bool dither, srgb;
    bool needs_facing; /* for the stencil test or the shader */
    uint8_t alpha_reference;
    uint8_t written, blended; /* a bit for each colour buffer of the target */
    /* The colours that a fragment has, a bit for each draw buffer. A lone first one serves all,
     * unless `separate_outputs`. */
    uint8_t outputs;
    bool separate_outputs;
    sgl_comparison alpha, depth;
    sgl_stencil_face stencil[2]; /* front, back */
    sgl_fog_state fog;
    sgl_blending blending; /* of the buffers that are blended */
    GLenum color_equation, alpha_equation;
    sgl_blend_factor source_factor, destination_factor;
    GLenum logic_op;                            /* 0: none */
    uint32_t write_masks[SGL_MAX_DRAW_BUFFERS]; /* for each colour buffer: bits of a word */
    sgl_sample_counter *counter;
    sgl_float_state floats;
} sgl_fragment_state;

/* features.c: the value for state->features. */
sgl_features sgl_fragment_features(const sgl_fragment_state *state, const sgl_target *target);

typedef struct sgl_raster_state {
    sgl_vertex_layout layout;
    int stage_count;
    const sgl_texture_stage *stages;
    const sgl_bound_shader *shader; /* NULL: the fixed stages */
    sgl_shape_state shape;
    sgl_fragment_state fragment;
} sgl_raster_state;

/* All the features but those of a run's primitives. */
static inline sgl_features sgl_state_features(const sgl_raster_state *state)
{
    return state->fragment.features | (state->stage_count ? SGL_FEATURE_TEXTURE : 0) |
           (state->shader ? SGL_FEATURE_SHADER : 0) |
           (state->shader && state->shader->needs_quads ? SGL_FEATURE_QUADS : 0);
}

/* Whether a pixel rectangle's colours must come as floats. */
static inline bool sgl_needs_float_pixels(const sgl_raster_state *state)
{
    return state->shader || state->fragment.float_color;
}

/* Whether the depth that is tested is the shader's. */
static inline bool sgl_shades_depth(const sgl_raster_state *state)
{
    return state->shader && state->fragment.depth_test &&
           state->shader->executable->outputs.components[SGL_OUT_DEPTH];
}
