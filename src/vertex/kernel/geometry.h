/* A thread's working state while it processes a draw, and the steps that share it.
 *
 * Numbering finds the distinct vertices, and the fixed or the programmable stage shades them, a
 * vector at a time. Assembly lists primitives by vertex number, clipping the few that need it. The
 * lists are then culled, again in vectors, and become runs.
 *
 *     element  --numbers[]-->  vertex number  --sources[]-->  index in the arrays */
#pragma once

#include "raster/geometry.h"
#include "shader/kernel/machine.h"
#include "util/kernel.h"
#include "vertex/draw.h"

/* Whole vectors are stored from any element on, the one after the last included. */
#define SGL_ELEMENT_ROOM (SGL_DRAW_INDICES + 2 * SGL_LANES)
#define SGL_LIST_SIZE SGL_MAX_RUN_LENGTH

/* A long polygon comes in pieces of SGL_DRAW_VERTICES, even if indexed; clipping adds a few. */
#define SGL_MAX_POLYGON (SGL_DRAW_VERTICES + 32)

typedef struct sgl_clip_vertex {
    double clip[4], eye[4];
    uint32_t number;
    bool is_new;
    bool starts_cut; /* the edge that starts here lies in a depth or user plane */
} sgl_clip_vertex;

#define SGL_WHOLE_LINE (-1)

/* Primitives of one kind that wait to be culled. */
typedef struct sgl_primitive_list {
    sgl_run_kind kind;
    bool back_facing;
    int count;
    /* Vertex numbers. For a line, c tells whether the stipple counter is reset before it. For a
     * triangle, d is the provoking vertex. */
    _Alignas(vi) uint32_t a[SGL_LIST_SIZE + SGL_LANES], b[SGL_LIST_SIZE + SGL_LANES],
        c[SGL_LIST_SIZE + SGL_LANES], d[SGL_LIST_SIZE + SGL_LANES];
    /* For stippled lines that were clipped: how far the counter would have moved before their
     * start, and over all their length. The length of any other line is SGL_WHOLE_LINE. */
    _Alignas(vi) int32_t lead[SGL_LIST_SIZE + SGL_LANES], length[SGL_LIST_SIZE + SGL_LANES];
} sgl_primitive_list;

typedef struct sgl_geometry {
    const sgl_draw *draw;
    const sgl_vertex_state *state;
    const sgl_raster_state *raster;
    sgl_run_list *out;
    const sgl_array *arrays[SGL_ATTRIBUTES]; /* set for the draw's attributes only */

    char *vertices; /* shaded, in the output arena */
    uint32_t vertex_size, vertex_count, vertex_capacity;
    uint32_t shaded_count; /* later vertices were made by clipping or copying, and have no codes */
    uint32_t any_code;     /* the union of the clip codes */
    bool reset_is_due;     /* in feedback, for a line whose predecessor was clipped away */

    uint32_t instance_size; /* in vertices; those of each instance follow those of the last */
    uint32_t last_source;   /* the highest */
    bool sources_ascend;
    _Alignas(vi) uint32_t numbers[SGL_ELEMENT_ROOM]; /* the shaded vertex of each element */
    _Alignas(vi) uint32_t sources[SGL_ELEMENT_ROOM]; /* the array index of each shaded vertex */
    _Alignas(vi) uint32_t codes[SGL_ELEMENT_ROOM], edge_flags[SGL_ELEMENT_ROOM];
    sgl_primitive_list list;
    /* The list's survivors: their rows, then a, b, c and d as a run holds them. */
    _Alignas(vi) uint32_t kept[5][SGL_LIST_SIZE + SGL_LANES];
    vf4 clip[SGL_ELEMENT_ROOM / SGL_LANES], eye[SGL_ELEMENT_ROOM / SGL_LANES];
    uint16_t recent[4096]; /* a likely vertex number for an array index; it may be stale */
    uint32_t outline[SGL_MAX_POLYGON];
    union {
        sgl_machine machine;                          /* while shading */
        sgl_clip_vertex polygons[2][SGL_MAX_POLYGON]; /* afterwards */
    };
} sgl_geometry;

/* A polygon, with its vertices in order around it. */
typedef struct sgl_polygon {
    const uint32_t *numbers;
    int count;
    uint32_t provoking; /* a vertex number */
    bool has_edge_flags;
    uint8_t flags; /* of the primitive, if it is one piece of a polygon */
} sgl_polygon;

/* A filled polygon is the fan of the triangles with its corners 0, i and i + 1. */
#define SGL_FOR_EACH_TRIANGLE(i, corner_count) \
    _Pragma("GCC unroll 2") for (int i = 1; (i) + 1 < (corner_count); (i)++)

#define sgl_number_vertices SGL_KERNEL(sgl_number_vertices)
#define sgl_shade_by_fixed_function SGL_KERNEL(sgl_shade_by_fixed_function)
#define sgl_shade_by_program SGL_KERNEL(sgl_shade_by_program)
#define sgl_assemble SGL_KERNEL(sgl_assemble)
#define sgl_draw_point SGL_KERNEL(sgl_draw_point)
#define sgl_draw_line SGL_KERNEL(sgl_draw_line)
#define sgl_draw_polygon SGL_KERNEL(sgl_draw_polygon)
#define sgl_clip_line SGL_KERNEL(sgl_clip_line)
#define sgl_clip_polygon SGL_KERNEL(sgl_clip_polygon)
#define sgl_clip_triangle SGL_KERNEL(sgl_clip_triangle)
#define sgl_copy_vertex SGL_KERNEL(sgl_copy_vertex)
#define sgl_flush_list SGL_KERNEL(sgl_flush_list)

/* numbering.c: sets `numbers` for the first instance, and `sources` for all. */
void sgl_number_vertices(sgl_geometry *geometry);

/* fixed_stage.c and programmable_stage.c */
void sgl_shade_by_fixed_function(sgl_geometry *geometry);
void sgl_shade_by_program(sgl_geometry *geometry);

/* assemble.c: one instance. */
void sgl_assemble(sgl_geometry *geometry);

/* How the vertices of a polygon's points and lines differ from those that were shaded. */
typedef struct sgl_restyle {
    bool needed;
    bool back;
    uint32_t color_from; /* a vertex number, or SGL_NO_VERTEX for each one's own */
    float depth_offset;
} sgl_restyle;
#define SGL_NO_VERTEX UINT32_MAX
static const sgl_restyle sgl_as_shaded = {.color_from = SGL_NO_VERTEX};

/* points_and_lines.c */
void sgl_draw_point(sgl_geometry *geometry, uint32_t number, const sgl_restyle *style);
void sgl_draw_line(sgl_geometry *geometry, uint32_t a, uint32_t b, bool reset,
                   const sgl_restyle *style);

/* polygon.c: polygons that are unfilled, smooth or captured. */
void sgl_draw_polygon(sgl_geometry *geometry, const sgl_polygon *polygon);

/* clip.c */
typedef struct sgl_clipped_line {
    uint32_t a, b;        /* both SGL_NO_VERTEX if nothing is left */
    int32_t lead, length; /* as in sgl_primitive_list */
} sgl_clipped_line;
sgl_clipped_line sgl_clip_line(sgl_geometry *geometry, uint32_t a, uint32_t b);

/* Returns the vertices that are left, and updates the count. */
const sgl_clip_vertex *sgl_clip_polygon(sgl_geometry *geometry, const uint32_t *numbers,
                                        int *count);
void sgl_clip_triangle(sgl_geometry *geometry, uint32_t a, uint32_t b, uint32_t c,
                       uint32_t provoking);

/* copy.c. The copy is SGL_NO_VERTEX if memory ran out; making it may move the vertices. */
uint32_t sgl_copy_vertex(sgl_geometry *geometry, uint32_t number, const sgl_restyle *style);

/* cull.c */
void sgl_flush_list(sgl_geometry *geometry);

/* ftransform() gives fixed function's bits because both multiply by this matrix, in the same way.
 */
SGL_INLINE sgl_matrix sgl_object_to_clip(const sgl_draw *draw)
{
    return sgl_matrix_product(&draw->state->projection, draw->modelview);
}

SGL_INLINE char *sgl_vertex_at(const sgl_geometry *geometry, uint32_t number)
{
    SGL_ASSERT(number <= geometry->vertex_count);
    return geometry->vertices + (size_t)number * geometry->vertex_size;
}

/* Makes the list take `count` more primitives of a kind. */
SGL_INLINE sgl_primitive_list *sgl_list_for(sgl_geometry *geometry, sgl_run_kind kind, bool back,
                                            int count)
{
    sgl_primitive_list *list = &geometry->list;
    SGL_ASSERT(count <= SGL_LIST_SIZE);
    if (list->kind != kind || list->back_facing != back || list->count + count > SGL_LIST_SIZE) {
        sgl_flush_list(geometry);
        list->kind = kind;
        list->back_facing = back;
    }
    return list;
}

SGL_INLINE void sgl_list_add(sgl_primitive_list *list, uint32_t a, uint32_t b, uint32_t c)
{
    int at = list->count++;
    list->a[at] = a;
    list->b[at] = b;
    list->c[at] = c;
}

/* Section 2.6.2. The edges that part the pieces of a long polygon are not its own. */
SGL_INLINE bool sgl_is_boundary(const sgl_geometry *geometry, const sgl_polygon *polygon, int edge)
{
    return !(polygon->has_edge_flags && !geometry->edge_flags[polygon->numbers[edge]]) &&
           !(polygon->flags & SGL_CONTINUES && edge == 0) &&
           !(polygon->flags & SGL_UNFINISHED && edge == polygon->count - 1);
}

/* Lists a polygon's edges as they are. The stipple is reset at the first (section 3.5.4). */
SGL_INLINE void sgl_list_outline(sgl_geometry *geometry, const sgl_polygon polygon)
{
    sgl_primitive_list *list = sgl_list_for(geometry, SGL_RUN_LINES, false, polygon.count);
    bool reset = !(polygon.flags & SGL_CONTINUES);
    int at = list->count;
    for (int i = 0; i < polygon.count; i++) {
        const bool drawn = sgl_is_boundary(geometry, &polygon, i);
        list->a[at] = polygon.numbers[i];
        list->b[at] = polygon.numbers[i + 1 < polygon.count ? i + 1 : 0];
        list->c[at] = reset;
        list->length[at] = SGL_WHOLE_LINE;
        reset &= !drawn;
        at += drawn;
    }
    list->count = at;
}
