/* The 8-bit filter for an upright image, where s follows the column and t the row.
 *
 * The filter blends along s first and rounds. So a row of texels is stretched to the columns once,
 * and serves every row of pixels that needs it, with the bits that sampling each pixel would give.
 */
#pragma once

#include "texture/kernel/texel.h"

#define SGL_STRETCH_WIDTH 512 /* pixels; all of the working set then fits the first-level cache */
#define SGL_STRETCH_VECTORS (SGL_STRETCH_WIDTH / SGL_LANES)

typedef enum sgl_column_kind {
    SGL_NEAR_COLUMNS,   /* pairs of neighbouring words, all within two loads of a vector */
    SGL_PAIRED_COLUMNS, /* pairs of neighbouring words */
    SGL_ANY_COLUMNS,
} sgl_column_kind;

/* A vector of columns. */
typedef struct sgl_columns {
    vi places; /* of their first texels, from `first` */
    vh weights;
} sgl_columns;

typedef struct sgl_stretched_row {
    int32_t number;
    sgl_channels texels[SGL_STRETCH_VECTORS];
} sgl_stretched_row;

typedef struct sgl_stretch {
    /* The caller sets these: a two-dimensional image of colours in bytes, and its filter. */
    const sgl_sampler *sampler;
    const sgl_sampler_level *level;
    sgl_filter filter;
    ptrdiff_t ahead; /* bytes from a texel to the one that is likely to be needed next */

    int count; /* of vectors */
    bool is_copy;
    int32_t copy_start; /* the texel of column 0, if each column takes the next texel whole */
    vi positions[SGL_STRETCH_VECTORS];
    int32_t first[SGL_STRETCH_VECTORS];
    uint8_t kinds[SGL_STRETCH_VECTORS];
    sgl_columns columns[SGL_STRETCH_VECTORS];
    sgl_stretched_row rows[2];
    sgl_axis_taps taps[SGL_STRETCH_VECTORS]; /* only for SGL_ANY_COLUMNS */
} sgl_stretch;

/* What one row of pixels blends. */
typedef struct sgl_row_taps {
    int32_t number[2], weight;
} sgl_row_taps;

#define SGL_BORDER_ROW INT32_MAX

SGL_INLINE sgl_row_taps sgl_row_taps_of(const sgl_axis_taps *taps, int lane)
{
    sgl_row_taps row = {.weight = taps->weight[lane]};
    for (int i = 0; i < 2; i++)
        row.number[i] =
            vmask_bits(taps->outside[i]) >> lane & 1 ? SGL_BORDER_ROW : taps->index[i][lane];
    return row;
}

/* Coordinates with the same position take the same texels and weight, within 2^22 texels of 0. */
SGL_INLINE vi sgl_stretch_position(const sgl_stretch *stretch, int axis, vf coordinate)
{
    return sgl_whole_steps(sgl_to_steps(stretch->sampler->wrap[axis], coordinate,
                                        stretch->level->scale[axis], stretch->filter),
                           stretch->filter);
}

#define sgl_begin_stretch SGL_KERNEL(sgl_begin_stretch)
#define sgl_move_columns SGL_KERNEL(sgl_move_columns)
#define sgl_stretch_row SGL_KERNEL(sgl_stretch_row)

/* `s` has the coordinates of columns 0 to `end`, of which those from `start` on matter. */
void sgl_begin_stretch(sgl_stretch *stretch, const vf *s, int start, int end);

/* Gives the vectors that `which` lists the coordinates that are listed in `s`. */
void sgl_move_columns(sgl_stretch *stretch, const int32_t *which, const vf *s, int count);

/* Bytes as they are stored. */
void sgl_stretch_row(sgl_stretch *stretch, sgl_row_taps taps, vi *out);

/* The same row, where it lies ready in the image; or NULL. */
SGL_INLINE const uint32_t *sgl_row_in_image(const sgl_stretch *stretch, sgl_row_taps taps)
{
    if (!stretch->is_copy || taps.weight || taps.number[0] == SGL_BORDER_ROW)
        return NULL;
    const int32_t offset = taps.number[0] * stretch->level->stride + stretch->copy_start;
    return offset < 0 ? NULL : (const uint32_t *)stretch->level->texels + offset;
}
