/* The state variables of rasterization and the per-fragment operations. */
#pragma once

#include "raster/state.h"
#include "shader/slots.h"
#include "util/maths.h"

/* The least width and size of smooth lines and points. Any larger value is drawn as it is. */
#define SGL_SMOOTH_STEP 0.0625f

typedef struct sgl_stencil_face_values {
    GLenum function, on_fail, on_depth_fail, on_pass;
    GLint reference;
    GLuint value_mask, write_mask;
} sgl_stencil_face_values;

typedef struct sgl_point_values {
    bool smooth, sprite, coord_replace[SGL_MAX_TEXTURE_UNITS];
    float size, smallest, largest, fade_threshold, attenuation[3];
    GLenum sprite_origin;
} sgl_point_values;

typedef struct sgl_line_values {
    bool smooth, stipple;
    float width;
    GLint pattern, factor;
} sgl_line_values;

typedef struct sgl_polygon_values {
    bool cull, smooth, stipple, offset_point, offset_line, offset_fill;
    GLenum cull_face, front_face, modes[2];
    float offset_factor, offset_units;
} sgl_polygon_values;

typedef struct sgl_fog_values {
    bool enabled, color_sum;
    GLenum mode, source;
    float density, start, end, index;
    sgl_vec4 color;
} sgl_fog_values;

typedef struct sgl_depth_values {
    bool test, write;
    GLenum function;
    double clear;
} sgl_depth_values;

typedef struct sgl_stencil_values {
    bool test, two_sided;
    GLenum active_face;
    GLint clear;
    sgl_stencil_face_values faces[2]; /* front, and the back of EXT_stencil_two_side */
    sgl_stencil_face_values back;     /* that of OpenGL 2.0, in use unless `two_sided` */
} sgl_stencil_values;

/* Colours and the alpha reference are kept as they were given, and clamped where they are used. */
typedef struct sgl_color_values {
    bool alpha_test, dither, index_logic_op, color_logic_op, srgb;
    bool blend[SGL_MAX_DRAW_BUFFERS], masks[SGL_MAX_DRAW_BUFFERS][4];
    GLenum alpha_function, logic_op;
    GLenum source_rgb, destination_rgb, source_alpha, destination_alpha;
    GLenum equation_rgb, equation_alpha;
    GLuint index_mask;
    float alpha_reference, clear_index;
    sgl_vec4 blend_color, clear;
} sgl_color_values;

typedef struct sgl_scissor_values {
    bool test;
    GLint box[4];
} sgl_scissor_values;

typedef struct sgl_multisample_values {
    bool enabled, alpha_to_coverage, alpha_to_one, coverage, invert, masked;
    float value;
    GLbitfield mask;
} sgl_multisample_values;
