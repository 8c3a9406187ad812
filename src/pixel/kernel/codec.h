/* A short row of pixels on its way between two views, and the steps that move it.
 *
 * Each step is a plain loop over one array, which compilers turn into vector code. */
#pragma once

#include "pixel/transfer.h"
#include "util/kernel.h"

#define SGL_ROW_CHUNK 256

/* Which members are used depends on the kind of the pixels. */
typedef struct sgl_pixel_row {
    _Alignas(SGL_CACHE_LINE) float colors[4][SGL_ROW_CHUNK];
    double depths[SGL_ROW_CHUNK];
    double indices[SGL_ROW_CHUNK]; /* of colour or stencil; they may have a fraction */
} sgl_pixel_row;

/* The bits of each pixel's first element, its second, and so on. A packed pixel has one. A
 * half is widened to a float. */
typedef struct sgl_row_elements {
    _Alignas(SGL_CACHE_LINE) uint32_t bits[4][SGL_ROW_CHUNK];
} sgl_row_elements;

#define sgl_load_elements SGL_KERNEL(sgl_load_elements)
#define sgl_store_elements SGL_KERNEL(sgl_store_elements)
#define sgl_decode_row SGL_KERNEL(sgl_decode_row)
#define sgl_encode_row SGL_KERNEL(sgl_encode_row)
#define sgl_find_index_bits SGL_KERNEL(sgl_find_index_bits)
#define sgl_copy_bytes SGL_KERNEL(sgl_copy_bytes)

/* The next four take the first row of a view no wider than a chunk. */
void sgl_load_elements(const sgl_view *from, sgl_row_elements *elements);
void sgl_store_elements(const sgl_view *to, sgl_row_elements *elements);
void sgl_decode_row(const sgl_view *from, sgl_pixel_row *row);

/* `kind` is what the row holds. Depths are clamped, and colours unless the view says otherwise. */
void sgl_encode_row(const sgl_view *to, const sgl_pixel_row *row, sgl_pixel_kind kind);

/* sgl_index_bits for each of a row's indices. */
void sgl_find_index_bits(uint32_t *bits, const double *indices, int count);

/* Converts a row between common byte layouts, or returns false. */
bool sgl_copy_bytes(const sgl_view *to, char *out, const sgl_view *from, const char *in);

/* Calls an inline function with the type as a constant, which makes a loop for each type. */
#define SGL_WITH_TYPE(type, function, ...)                                   \
    switch (type) {                                                          \
    case GL_BYTE: function(GL_BYTE, __VA_ARGS__); break;                     \
    case GL_UNSIGNED_BYTE: function(GL_UNSIGNED_BYTE, __VA_ARGS__); break;   \
    case GL_SHORT: function(GL_SHORT, __VA_ARGS__); break;                   \
    case GL_UNSIGNED_SHORT: function(GL_UNSIGNED_SHORT, __VA_ARGS__); break; \
    case GL_INT: function(GL_INT, __VA_ARGS__); break;                       \
    case GL_FLOAT: function(GL_FLOAT, __VA_ARGS__); break;                   \
    default: function(GL_UNSIGNED_INT, __VA_ARGS__); break;                  \
    }

/* Where each of red, green, blue and alpha lies in a stored word. */
static const int sgl_stored_shifts[4] = {16, 8, 0, 24};

/* Stored colours are handled as whole words, and halves as floats of two bytes. */
SGL_INLINE sgl_view sgl_as_elements(const sgl_view *view)
{
    sgl_view elements = *view;
    if (sgl_has_stored_colors(view))
        elements.layout.element_size = sizeof(uint32_t);
    if (view->layout.type == GL_HALF_FLOAT)
        elements.layout.type = GL_FLOAT;
    return elements;
}
