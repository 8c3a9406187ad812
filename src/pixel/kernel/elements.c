/* Moves the elements of a short row between memory and one array for each place in the pixel.
 *
 * Elements are in the processor's byte order, which on all that we run on is little-endian. */
#include "pixel/kernel/codec.h"
#include "util/vec/half.h"

typedef uint16_t unaligned_half __attribute__((aligned(1), may_alias));
typedef uint32_t unaligned_word __attribute__((aligned(1), may_alias));

SGL_INLINE void load(sgl_row_elements *restrict out, const uint8_t *restrict in, ptrdiff_t width,
                     int size, int count)
{
    for (ptrdiff_t x = 0; x < width; x++) {
        SGL_UNROLL
        for (int i = 0; i < count; i++)
            out->bits[i][x] = size == 1   ? in[x * count + i]
                              : size == 2 ? ((const unaligned_half *)in)[x * count + i]
                                          : ((const unaligned_word *)in)[x * count + i];
    }
}

SGL_INLINE void store(const sgl_row_elements *restrict in, uint8_t *restrict out, ptrdiff_t width,
                      int size, int count)
{
    for (ptrdiff_t x = 0; x < width; x++) {
        SGL_UNROLL
        for (int i = 0; i < count; i++) {
            if (size == 1)
                out[x * count + i] = (uint8_t)in->bits[i][x];
            else if (size == 2)
                ((unaligned_half *)out)[x * count + i] = (uint16_t)in->bits[i][x];
            else
                ((unaligned_word *)out)[x * count + i] = in->bits[i][x];
        }
    }
}

SGL_INLINE void move(const sgl_view *view, sgl_row_elements *elements, bool stores, int size,
                     int count)
{
    if (stores)
        store(elements, (uint8_t *)view->data, view->width, size, count);
    else
        load(elements, (const uint8_t *)view->data, view->width, size, count);
}

SGL_INLINE void move_sized(const sgl_view *view, sgl_row_elements *elements, bool stores, int size)
{
    switch (view->layout.pixel_size / size) {
    case 1: move(view, elements, stores, size, 1); break;
    case 2: move(view, elements, stores, size, 2); break;
    case 3: move(view, elements, stores, size, 3); break;
    default: move(view, elements, stores, size, 4); break;
    }
}

static void move_bits(const sgl_view *view, uint32_t *bits, bool stores)
{
    for (int x = 0; x < view->width; x++) {
        const int bit = view->first_bit + x, shift = view->lsb_first ? bit % 8 : 7 - bit % 8;
        uint8_t *byte = (uint8_t *)view->data + bit / 8;
        if (stores)
            *byte = (uint8_t)((*byte & ~(1u << shift)) | (bits[x] & 1) << shift);
        else
            bits[x] = *byte >> shift & 1;
    }
}

SGL_INLINE void move_any(const sgl_view *view, sgl_row_elements *elements, bool stores)
{
    switch (view->layout.element_size) {
    case 0: move_bits(view, elements->bits[0], stores); break;
    case 1: move_sized(view, elements, stores, 1); break;
    case 2: move_sized(view, elements, stores, 2); break;
    default: move_sized(view, elements, stores, 4); break;
    }
}

static void swap_bytes(const sgl_view *view, sgl_row_elements *elements)
{
    const int size = view->layout.element_size, width = view->width;
    for (int i = 0; i < view->layout.pixel_size / size; i++)
        for (int x = 0; x < width; x++)
            elements->bits[i][x] = __builtin_bswap32(elements->bits[i][x]) >> (32 - 8 * size);
}

/* Whole vectors at a time, so the rest of the last one is made zero first. */
SGL_INLINE void convert_halves(const sgl_view *view, sgl_row_elements *elements, bool widens)
{
    if (view->layout.type != GL_FLOAT || view->layout.element_size != 2)
        return;
    for (int i = 0; i < view->layout.components; i++) {
        uint32_t *bits = elements->bits[i];
        for (int x = view->width; x % SGL_LANES; x++)
            bits[x] = 0;
        for (int x = 0; x < view->width; x += SGL_LANES)
            vi_store(bits + x,
                     widens ? (vi)vf_from_half(vi_load(bits + x)) : vf_to_half(vf_load(bits + x)));
    }
}

void sgl_load_elements(const sgl_view *from, sgl_row_elements *elements)
{
    SGL_ASSERT(from->width <= SGL_ROW_CHUNK);
    move_any(from, elements, false);
    if (from->swap_bytes)
        swap_bytes(from, elements);
    convert_halves(from, elements, true);
}

void sgl_store_elements(const sgl_view *to, sgl_row_elements *elements)
{
    SGL_ASSERT(to->width <= SGL_ROW_CHUNK);
    convert_halves(to, elements, false);
    if (to->swap_bytes)
        swap_bytes(to, elements);
    move_any(to, elements, true);
}
