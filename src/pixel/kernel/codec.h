/* Reads and writes short rows of pixels in any layout. */
#pragma once

#include "pixel/view.h"
#include "util/maths.h"

#define SGL_ROW_CHUNK 128

/* Which members are used depends on the kind of the pixels. */
typedef struct sgl_pixel_row {
    sgl_vec4 colors[SGL_ROW_CHUNK];
    double depths[SGL_ROW_CHUNK];
    double indices[SGL_ROW_CHUNK]; /* of colour or stencil; they may have a fraction */
} sgl_pixel_row;

/* These take the first row of a view no wider than a chunk. */
void sgl_decode_row(const sgl_view *from, sgl_pixel_row *row);

/* `kind` is what the row holds. Colours and depths are clamped. */
void sgl_encode_row(const sgl_view *to, const sgl_pixel_row *row, sgl_pixel_kind kind);

/* The integer part of an index, modulo 2^32. */
uint32_t sgl_index_bits(double index);

/* Converts a row between common byte layouts, or returns false. */
bool sgl_copy_bytes(const sgl_view *to, char *out, const sgl_view *from, const char *in);
