/* A draw: a bounded piece of geometry with the state to process it, as a job for the queue. */
#pragma once

#include "queue/queue.h"
#include "shader/executable.h"
#include "vertex/state.h"

/* The most elements in a draw. Indices repeat vertices, so there may be more of them. */
#define SGL_DRAW_VERTICES 1536
#define SGL_DRAW_INDICES 4608

enum {
    SGL_CONTINUES = 1,   /* an earlier draw holds its start */
    SGL_UNFINISHED = 2,  /* a later draw holds its end */
    SGL_CLOSES_LOOP = 4, /* its last element is the first of the whole primitive */
    SGL_FROM_ARRAYS = 8, /* in a list: it was one command, so it fails as a whole */
};

/* The elements of one Begin and End, or some of them. */
typedef struct sgl_primitive {
    uint8_t mode, flags;
    uint16_t count;
} sgl_primitive;

/* One piece of a primitive that is too long for one draw. */
typedef struct sgl_piece {
    sgl_primitive primitive;
    uint32_t first;
    bool starts_at_origin; /* its first element is the first of the whole primitive, not `first` */
} sgl_piece;

/* The number of elements that make whole primitives. */
static inline uint32_t sgl_usable_count(GLenum mode, uint32_t count)
{
    switch (mode) {
    case GL_POINTS: return count;
    case GL_LINES: return count & ~1u;
    case GL_LINE_LOOP:
    case GL_LINE_STRIP: return count < 2 ? 0 : count;
    case GL_TRIANGLES: return count - count % 3;
    case GL_QUADS: return count & ~3u;
    case GL_QUAD_STRIP: return count < 4 ? 0 : count & ~1u;
    default: return count < 3 ? 0 : count;
    }
}

/* Whether primitives of this mode can be joined end to end. */
static inline bool sgl_is_independent(GLenum mode)
{
    return (1u << GL_POINTS | 1u << GL_LINES | 1u << GL_TRIANGLES | 1u << GL_QUADS) >> mode & 1;
}

/* How many elements a piece shares with the next; a fan's first is its origin. Pieces of a multiple
 * of 12 elements end on a whole primitive and keep a strip's winding. */
int sgl_overlap(GLenum mode);

static inline bool sgl_is_fan(GLenum mode)
{
    return mode == GL_TRIANGLE_FAN || mode == GL_POLYGON;
}

/* Steps through the pieces, of at most `limit` elements, of a primitive with a usable count. Start
 * from a zeroed piece; returns false after the last. */
bool sgl_next_piece(sgl_piece *piece, GLenum mode, uint32_t count, uint32_t limit);

/* Which element of the whole primitive a piece has at place `i`. */
static inline uint32_t sgl_element_of_piece(const sgl_piece *piece, uint32_t i)
{
    const bool closes = i + 1 == piece->primitive.count && piece->primitive.flags & SGL_CLOSES_LOOP;
    return closes || (i == 0 && piece->starts_at_origin) ? 0 : piece->first + i;
}

/* Adds a primitive whose elements follow those of the last, joining the two if it can. */
SGL_INLINE void sgl_append_primitive(sgl_primitive *primitives, int *count, sgl_primitive added)
{
    sgl_primitive *next = &primitives[*count];
    if (*count && next[-1].mode == added.mode && sgl_is_independent(added.mode)) {
        next[-1].count += added.count;
    } else if (added.count) {
        *next = added;
        ++*count;
    }
}

/* Which vertices a draw's elements are. */
typedef struct sgl_elements {
    const char *indices; /* NULL: element i is vertex i */
    uint8_t index_size;
    bool starts_at_origin;
    uint16_t count;
    uint32_t first, origin;
    uint32_t last_vertex; /* larger indices read this one */
    uint32_t base_vertex; /* added to each index before that */
    /* All are drawn again for each later instance; together they are within SGL_DRAW_INDICES. */
    uint32_t first_instance, later_instances;
} sgl_elements;

typedef struct sgl_draw {
    sgl_job job;
    const sgl_vertex_state *state;
    const sgl_raster_state *raster;
    const sgl_matrix *modelview;
    const sgl_vec4 *materials;      /* for those that have no array */
    const sgl_bound_shader *shader; /* NULL: fixed function */
    sgl_elements elements;
    const sgl_vec4 *box; /* the centre and half-size of a box that holds the vertices, or NULL */
    const sgl_primitive *primitives;
    int primitive_count;
    sgl_attribute_set attributes;
    sgl_array arrays[]; /* one for each bit of `attributes` */
} sgl_draw;

typedef void sgl_draw_kernel(const sgl_job *job, sgl_run_list *out, void *scratch);

/* The `produce` function of every draw. */
sgl_draw_kernel *sgl_choose_draw_kernel(void);
