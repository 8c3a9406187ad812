/* The GL context. Each topic's file owns its part; see docs/architecture.md. */
#pragma once

#include "compiler/gl_state.h"
#include "shader/slots.h"
#include "state/core/dispatch_tables.h"
#include "state/core/error.h"
#include "state/core/gathering.h"
#include "state/core/lifecycle.h"
#include "state/core/object.h"
#include "state/core/parameters.h"
#include "state/core/program_bindings.h"
#include "state/core/values.h"
#include "util/bytes.h"
#include "vertex/draw.h"

#define SGL_MAX_MATRIX_DEPTH 32
#define SGL_MAX_TEXTURE_MATRIX_DEPTH 10
#define SGL_MAX_PROGRAM_MATRIX_DEPTH 4
#define SGL_MAX_ATTRIB_DEPTH 16
#define SGL_MAX_NAME_DEPTH 128
#define SGL_MAX_EVAL_ORDER 30
#define SGL_MAX_COLOR_ATTACHMENTS 8

typedef struct sgl_texture sgl_texture;
typedef struct sgl_framebuffer sgl_framebuffer;
typedef struct sgl_renderbuffer sgl_renderbuffer;
typedef struct sgl_query sgl_query;
typedef struct sgl_debug sgl_debug;
typedef struct sgl_executable sgl_executable;
typedef struct sgl_bound_shader sgl_bound_shader;
typedef struct sgl_attrib_frame sgl_attrib_frame;

typedef struct sgl_matrix_stack {
    sgl_matrix *top, *bottom;
    int capacity;
    uint32_t dirty;
} sgl_matrix_stack;

/* Copies of state in the open batch's memory, and the working forms that they were copied from. */
typedef struct sgl_derived {
    const sgl_vertex_state *vertex_snapshot;
    const sgl_raster_state *raster_snapshot;
    const sgl_matrix *modelview;
    const sgl_vec4 *materials;
    const sgl_executable *executables[SGL_STAGES]; /* NULL: the stage is fixed */
    const sgl_bound_shader *shaders[SGL_STAGES];   /* those, with their uniforms and textures */
    uint32_t batch_serial, share_stamp, drawable_stamp;
    bool draws_to_front;
    uint8_t stage_units[SGL_MAX_TEXTURE_UNITS];
    sgl_vertex_state vertex;
    sgl_raster_state raster;
} sgl_derived;

/* Bitmaps gather in one run while nothing else changes, as the glyphs of a string do. */
typedef struct sgl_bitmap_run {
    sgl_run *run;
    sgl_rectangle *rectangles;
} sgl_bitmap_run;

typedef struct sgl_evaluator_map {
    GLint order[2];
    float domain[4];
    sgl_vec4 *points; /* NULL: the initial single point */
} sgl_evaluator_map;

typedef struct sgl_selection {
    GLuint *buffer;
    GLint size, depth;
    int64_t count, hits;
    sgl_hit hit;
    GLuint names[SGL_MAX_NAME_DEPTH];
} sgl_selection;

struct sgl_context {
    const sgl_dispatch *dispatch; /* `execute`, or the compiling table */
    const sgl_dispatch *execute;  /* the table for inside or outside Begin and End */
    const sgl_dispatch_tables *tables;
    uint32_t dirty;
    GLenum error;
    bool color_index;
    bool front_changed; /* and has yet to be presented */
    sgl_values values;
    sgl_client_values client;

    sgl_queue *queue; /* use sgl_queue_of, unless vertices or bitmaps may stay gathered */
    sgl_draw_kernel *process_draw;
    sgl_derived derived;
    sgl_bitmap_run bitmaps;

    sgl_matrix_stack modelview, projection, texture_matrices[SGL_MAX_TEXTURE_UNITS];
    sgl_matrix_stack program_matrices[SGL_PROGRAM_MATRICES];
    sgl_share_group *share;
    sgl_texture *textures[SGL_MAX_IMAGE_UNITS][SGL_TEXTURE_TARGETS];
    sgl_texture *default_textures[SGL_TEXTURE_TARGETS], *proxies[SGL_TEXTURE_TARGETS];
    sgl_framebuffer *draw_framebuffer, *read_framebuffer, *window_framebuffer;
    sgl_renderbuffer *renderbuffer;
    sgl_drawable *draw_drawable, *read_drawable;
    GLbitfield sized_boxes; /* GL_VIEWPORT_BIT and GL_SCISSOR_BIT, once a drawable has set each */

    sgl_names vertex_arrays;
    sgl_vertex_array *default_vertex_array; /* NULL until another is bound */
    sgl_names queries;
    sgl_query *active_query;
    sgl_list_state list;
    GLenum render_mode;
    bool has_feedback_buffer, has_selection_buffer;
    sgl_capture capture;
    sgl_feedback feedback;
    sgl_selection selection;
    sgl_evaluator_map maps[2][SGL_MAP_TARGETS];

    bool debug_context, debug_output, debug_synchronous;
    sgl_debug *debug; /* NULL until it is needed */

    GLint attrib_depth, client_attrib_depth;
    sgl_attrib_frame *attrib_frames[SGL_MAX_ATTRIB_DEPTH];
    struct {
        GLbitfield mask;
        sgl_client_values values;
    } client_frames[SGL_MAX_ATTRIB_DEPTH];

    sgl_program_bindings programs;
    sgl_pixel_map pixel_maps[SGL_PIXEL_MAPS];
    sgl_matrix matrices[2 * SGL_MAX_MATRIX_DEPTH +
                        SGL_MAX_TEXTURE_UNITS * SGL_MAX_TEXTURE_MATRIX_DEPTH +
                        SGL_PROGRAM_MATRICES * SGL_MAX_PROGRAM_MATRIX_DEPTH];
    sgl_immediate immediate;
};

/* Assigns a state variable. Setting the value that it has already outdates nothing. */
#define SGL_SET(place, value, dirty_bits)                         \
    do {                                                          \
        const __typeof__(place) new_value = (value);              \
        if (sgl_differ(&(place), &new_value, sizeof new_value)) { \
            (place) = new_value;                                  \
            ctx->dirty |= (dirty_bits);                           \
        }                                                         \
    } while (0)

SGL_INLINE bool sgl_differ(const void *a, const void *b, size_t size)
{
    return memcmp(a, b, size) != 0;
}

static inline void sgl_use_table(sgl_context *ctx, const sgl_dispatch *execute)
{
    ctx->execute = execute;
    ctx->dispatch = ctx->list.compiling ? &ctx->tables->compiling : execute;
}

static inline bool sgl_is_inside_begin_end(const sgl_context *ctx)
{
    return ctx->execute == &ctx->tables->inside;
}

static inline sgl_unit_values *sgl_active_unit(sgl_context *ctx)
{
    return &ctx->values.texture.units[ctx->values.texture.active];
}

static inline bool sgl_is_comparison(GLenum function)
{
    return function >= GL_NEVER && function <= GL_ALWAYS;
}

/* SGL_FRONT_FACE and SGL_BACK_FACE, or 0 for an enumerant that names no face. */
static inline unsigned sgl_faces(GLenum face)
{
    return face == GL_FRONT            ? SGL_FRONT_FACE
           : face == GL_BACK           ? SGL_BACK_FACE
           : face == GL_FRONT_AND_BACK ? SGL_FRONT_FACE | SGL_BACK_FACE
                                       : 0;
}

/* Whether `value` is one of the enumerants that follow it. */
#define SGL_ONE_OF(value, ...)                            \
    sgl_is_listed((value), (const GLenum[]){__VA_ARGS__}, \
                  SGL_COUNT(((const GLenum[]){__VA_ARGS__})))

SGL_INLINE bool sgl_is_listed(GLenum value, const GLenum *list, size_t count)
{
    SGL_UNROLL
    for (size_t i = 0; i < count; i++)
        if (list[i] == value)
            return true;
    return false;
}
