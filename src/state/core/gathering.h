/* The parts of a context in which vertices and display lists are gathered. */
#pragma once

#include "vertex/draw.h"

#define SGL_MAX_LIST_NESTING 64

typedef struct sgl_list sgl_list;

#define SGL_CARRIED_VERTICES 64

/* Vertices between Begin and End gather here, across many of each, until state changes. */
typedef struct sgl_immediate {
    sgl_vec4 *next, *end;
    int slots;                       /* of a vertex; the first is its position */
    uint8_t sources[SGL_ATTRIBUTES]; /* the attribute in each slot */
    sgl_attribute_set attributes;
    sgl_vec4 *start; /* NULL while nothing gathers; `carried` if nothing can be drawn */
    sgl_vec4 *primitive_start;
    int vertex_count; /* before primitive_start */
    GLenum mode;
    bool continues;
    int primitive_count;
    sgl_primitive primitives[SGL_DRAW_VERTICES + 1];
    sgl_vec4 loop_origin[SGL_ATTRIBUTES];
    sgl_vec4 carried[SGL_CARRIED_VERTICES][SGL_ATTRIBUTES];
} sgl_immediate;

typedef struct sgl_list_state {
    sgl_list *compiling;
    GLuint name;
    GLenum mode;
    bool argument_failed; /* the command being recorded has raised its error already */
    bool skips_primitive; /* a draw from arrays was played between Begin and End */
    int depth;            /* of glCallList */
    int overflows;        /* calls that met the nesting limit */
    int cut_depth;        /* if not 0, calls this deep are skipped to end a runaway recursion */
    sgl_list *playing[SGL_MAX_LIST_NESTING];
} sgl_list_state;
