/* The plain state variables of section 6.2, laid out by attribute group. */
#pragma once

#include "shader/slots.h"
#include "state/core/values/fragment.h"
#include "state/core/values/texture.h"
#include "state/core/values/vertex.h"

typedef struct sgl_values {
    sgl_vec4 attributes[SGL_ATTRIBUTES]; /* current values, then materials */
    sgl_raster_position raster;
    sgl_point_values point;
    sgl_line_values line;
    sgl_polygon_values polygon;
    uint32_t polygon_stipple[32]; /* x = 0 is bit 0 */
    sgl_pixel_values pixel;
    sgl_lighting_values lighting;
    sgl_fog_values fog;
    sgl_depth_values depth;
    sgl_vec4 accum_clear;
    sgl_stencil_values stencil;
    sgl_viewport_values viewport;
    sgl_transform_values transform;
    sgl_color_values color;
    struct {
        GLenum perspective, point, line, polygon, fog, mipmap, compression, derivative;
    } hint;
    sgl_evaluator_values evaluator;
    GLuint list_base;
    sgl_texture_values texture;
    sgl_scissor_values scissor;
    sgl_multisample_values multisample;
    struct {
        GLenum vertex, fragment, read; /* GL_TRUE, GL_FALSE or GL_FIXED_ONLY */
    } clamp;
    struct {
        bool enabled[SGL_STAGES]; /* ARB programs */
        bool point_size, two_sided;
    } program;
} sgl_values;

/* Which parts of the derived state a change outdates. */
enum {
    SGL_DIRTY_MODELVIEW = 1 << 0,
    SGL_DIRTY_MATERIAL = 1 << 1,
    SGL_DIRTY_LIGHTING = 1 << 2,
    SGL_DIRTY_VERTEX = 1 << 3,
    SGL_DIRTY_TEXTURE = 1 << 4,
    SGL_DIRTY_SHAPE = 1 << 5,
    SGL_DIRTY_STIPPLE = 1 << 6,
    SGL_DIRTY_FRAGMENT = 1 << 7,
    SGL_DIRTY_PROGRAM = 1 << 8,  /* which executable runs a stage */
    SGL_DIRTY_UNIFORMS = 1 << 9, /* or a parameter of an ARB program */
    SGL_DIRTY_SNAPSHOTS = (1 << 10) - 1,
    SGL_DIRTY_TARGET = 1 << 10,
    SGL_DIRTY_RASTER_POSITION = 1 << 11, /* other than its x and y */
    SGL_DIRTY_ALL = (1 << 12) - 1,
};
