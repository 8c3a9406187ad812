/* Runs: primitives of one kind and one state, in window coordinates, ready for any band. */
#pragma once

#include "raster/state.h"
#include "util/arena.h"

#define SGL_MAX_RUN_LENGTH 2048

typedef enum sgl_run_kind {
    SGL_RUN_POINTS,          /* a */
    SGL_RUN_LINES,           /* from a to b; c is the stipple counter at a */
    SGL_RUN_TRIANGLES,       /* a, b, c; if shading is flat, d gives the colour */
    SGL_RUN_SMOOTH_POLYGONS, /* a, b and the vertex after b, in the fan of vertices a to c */
    SGL_RUN_BITMAPS,         /* this and the next: `rectangles`, with the data of one vertex */
    SGL_RUN_PIXELS,
    SGL_RUN_CLEAR,
    SGL_RUN_ROWS,
} sgl_run_kind;

/* Bitmap rows have the leftmost pixel in the lowest bit of their second byte, and end in a spare
 * byte. These, and the spare rows above and below, are zero, so any block can be read whole. */
#define SGL_BITMAP_SPARE_ROWS 3

typedef struct sgl_rectangle {
    sgl_rect area; /* what to draw, within the state's bounds */
    int x, y;      /* where the data starts; for pixels, a multiple of 4 */
    int stride;    /* of bitmap bytes or of pixels */
    const uint8_t *bits;
    /* For pixels, one of these, padded to whole blocks. Depths are as the target stores them. */
    const uint32_t *colors, *depths;
    const sgl_vec4 *float_colors;
} sgl_rectangle;

typedef struct sgl_clear {
    sgl_rect area;
    sgl_vec4 float_color; /* for the buffers that take floats */
    bool dither, srgb;
    uint32_t color, color_masks[SGL_MAX_DRAW_BUFFERS]; /* as words */
    uint32_t depth, depth_mask;                        /* as it is stored */
    uint32_t stencil, stencil_mask;                    /* in place, in the top byte */
} sgl_clear;

/* Writes rows of the target by itself, without fragments. Threads call it for different rows. */
typedef struct sgl_row_writer sgl_row_writer;
struct sgl_row_writer {
    void (*write)(const sgl_row_writer *self, int y0, int y1);
};

typedef struct sgl_run {
    uint16_t y0, y1; /* the rows that it may touch */
    uint8_t kind;
    bool back_facing; /* points and lines of a back-facing polygon */
    int count;
    int carried; /* this many first lines count on from the stipple counter of the task before */
    const sgl_raster_state *state;
    const char *vertices;
    union {
        /* `count` words each of rows (y0 | y1 << 16), then a to d: offsets into `vertices`. */
        const uint32_t *words;
        const sgl_rectangle *rectangles;
        const sgl_clear *clear;
        const sgl_row_writer *writer;
    };
    uint16_t x0, x1; /* about the columns that it touches, as a hint; both 0 if unknown */
} sgl_run;

/* How many of a, b, c and d the primitives of a run have. */
static inline int sgl_word_count(sgl_run_kind kind, const sgl_shape_state *shape)
{
    return kind == SGL_RUN_POINTS ? 1 : 3 + (kind == SGL_RUN_TRIANGLES && shape->flat);
}

/* What one geometry task produces. */
typedef struct sgl_run_list {
    sgl_arena *arena;
    sgl_run *runs;
    uint32_t *rows; /* y0 | y1 << 16 of each run, for bands to scan */
    int count, capacity;
    int y0, y1;
    int64_t row_total; /* a measure of the fragment work */
    uint64_t primitives;
    bool out_of_memory;
    /* Until a reset, the counter is relative to `stipple_in`, which is known only afterwards. */
    bool stipple_was_reset;
    int32_t stipple_counter, stipple_period, stipple_in;
} sgl_run_list;

void sgl_run_list_add(sgl_run_list *list, const sgl_run *run);

/* Hands the counter from each finished list to the next, and returns it as the last leaves it. */
int32_t sgl_pass_stipple_counter(sgl_run_list *lists, int count, int32_t counter);

/* The part of a batch that one task draws. */
typedef struct sgl_band {
    const sgl_target *target;
    int y0, y1; /* y0 is a multiple of 4 */
    bool fused; /* false: no fast path is taken */
    uint64_t fragments;
} sgl_band;

/* Draws the runs of the lists, in order, as far as they lie in the band. */
typedef void sgl_band_kernel(sgl_band *band, const sgl_run_list *lists, int count, void *scratch);
