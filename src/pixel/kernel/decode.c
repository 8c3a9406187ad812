/* Reads and writes short rows of pixels in any layout: sections 3.6.4 and 4.3.2. */
#include "pixel/codec.h"

#include "util/convert.h"

uint32_t sgl_index_bits(double index)
{
    if (!(fabs(index) < 0x1p62))
        return 0;
    int64_t whole = (int64_t)index;
    return (uint32_t)(whole - ((double)whole > index));
}

SGL_INLINE uint32_t swapped(uint32_t bits, int size)
{
    return __builtin_bswap32(bits) >> (32 - 8 * size);
}

/* Elements are in the processor's order, which on all that we run on is little-endian. */
SGL_INLINE uint32_t load_element(const sgl_view *view, int index)
{
    const int size = view->layout.element_size;
    uint32_t bits = 0;
    if (size == 4)
        memcpy(&bits, view->data + (ptrdiff_t)4 * index, 4);
    else if (size == 2)
        memcpy(&bits, view->data + (ptrdiff_t)2 * index, 2);
    else
        bits = (uint8_t)view->data[index];
    return view->swap_bytes ? swapped(bits, size) : bits;
}

SGL_INLINE void store_element(const sgl_view *view, int index, uint32_t bits)
{
    const int size = view->layout.element_size;
    bits = view->swap_bytes ? swapped(bits, size) : bits;
    if (size == 4)
        memcpy(view->data + (ptrdiff_t)4 * index, &bits, 4);
    else if (size == 2)
        memcpy(view->data + (ptrdiff_t)2 * index, &bits, 2);
    else
        view->data[index] = (char)bits;
}

SGL_INLINE double load_number(const sgl_view *view, int index)
{
    const uint64_t bits = load_element(view, index);
    return sgl_read_number(view->layout.type, &bits);
}

static uint8_t *bit_address(const sgl_view *view, int x, int *shift)
{
    const int bit = view->first_bit + x;
    *shift = view->lsb_first ? bit % 8 : 7 - bit % 8;
    return (uint8_t *)view->data + bit / 8;
}

/* `type` is the view's; passing it as a constant makes a loop for that type. */
SGL_INLINE void decode_colors(const sgl_view view, GLenum type, sgl_vec4 *colors)
{
    const sgl_layout *layout = &view.layout;
    for (int x = 0; x < view.width; x++)
        colors[x] = (sgl_vec4){0, 0, 0, 1};
    for (int i = 0; i < layout->components; i++) {
        const uint32_t top = (1u << layout->bits[i]) - 1;
        const int channel = layout->channels[i] % SGL_CHANNEL_LUMINANCE;
        for (int x = 0; x < view.width; x++) {
            const uint64_t bits = load_element(&view, top ? x : x * layout->components + i);
            colors[x][channel] =
                top ? (float)((uint32_t)bits >> layout->shifts[i] & top) / (float)top
                    : sgl_normalized(type, sgl_read_number(type, &bits));
        }
    }
    for (int x = 0; layout->channels[0] == SGL_CHANNEL_LUMINANCE && x < view.width; x++)
        colors[x][1] = colors[x][2] = colors[x][0];
}

static void decode_any_colors(const sgl_view *view, sgl_vec4 *colors)
{
    if (sgl_has_stored_colors(view)) {
        for (ptrdiff_t x = 0; x < view->width; x++) {
            uint32_t word;
            memcpy(&word, view->data + 4 * x, sizeof word);
            colors[x] = sgl_unpack_color((word & view->keep) | view->force);
        }
    } else if (view->layout.type == GL_FLOAT) {
        decode_colors(*view, GL_FLOAT, colors);
    } else {
        decode_colors(*view, view->layout.type, colors);
    }
}

static double decode_depth(const sgl_view *view, int x)
{
    switch (view->layout.type) {
    case SGL_STORED_WORD: return (load_element(view, x) & SGL_DEPTH_MAX) / (double)SGL_DEPTH_MAX;
    case GL_UNSIGNED_INT_24_8: return (load_element(view, x) >> 8) / (double)SGL_DEPTH_MAX;
    case GL_UNSIGNED_INT: return load_element(view, x) / (double)UINT32_MAX;
    default: return sgl_normalized(view->layout.type, load_number(view, x));
    }
}

static double decode_index(const sgl_view *view, int x)
{
    int shift = view->layout.kind == SGL_PIXEL_INDEX ? 0 : SGL_STENCIL_SHIFT;
    switch (view->layout.type) {
    case SGL_STORED_WORD: return load_element(view, x) >> shift & 255;
    case GL_UNSIGNED_INT_24_8: return load_element(view, x) & 255;
    case GL_BITMAP: {
        const uint8_t *byte = bit_address(view, x, &shift);
        return *byte >> shift & 1;
    }
    default: return load_number(view, x);
    }
}

void sgl_decode_row(const sgl_view *from, sgl_pixel_row *row)
{
    const sgl_view view = *from;
    const sgl_pixel_kind kind = view.layout.kind;
    if (kind == SGL_PIXEL_COLOR) {
        decode_any_colors(&view, row->colors);
        return;
    }
    for (int x = 0; x < view.width; x++) {
        if (kind >= SGL_PIXEL_DEPTH)
            row->depths[x] = decode_depth(&view, x);
        if (kind != SGL_PIXEL_DEPTH)
            row->indices[x] = decode_index(&view, x);
    }
}

SGL_INLINE uint32_t float_bits(double value)
{
    const float narrow = (float)value;
    uint32_t bits;
    memcpy(&bits, &narrow, sizeof bits);
    return bits;
}

SGL_INLINE uint32_t scale_to(double fraction, uint32_t top)
{
    return (uint32_t)(int64_t)(SGL_CLAMP(fraction, 0, 1) * top + 0.5);
}

/* Table 4.7. A signed type has a bit less, as the fraction is never negative. */
SGL_INLINE uint32_t encode_fraction(const sgl_layout *layout, double fraction)
{
    if (layout->type == GL_FLOAT)
        return float_bits(SGL_CLAMP(fraction, 0, 1));
    const uint32_t top = UINT32_MAX >> (32 - 8 * layout->element_size);
    if (layout->type == GL_BYTE || layout->type == GL_SHORT || layout->type == GL_INT)
        return (uint32_t)(SGL_CLAMP(fraction, 0, 1) * top / 2);
    return scale_to(fraction, top);
}

static void encode_color(const sgl_view *view, int x, sgl_vec4 color)
{
    const sgl_layout *layout = &view->layout;
    const float rgba[5] = {color[0], color[1], color[2], color[3],
                           view->luminance_is_red ? color[0] : color[0] + color[1] + color[2]};
    uint32_t packed = 0;
    for (int i = 0; i < layout->components; i++) {
        const float value = rgba[layout->channels[i]];
        if (layout->bits[0])
            packed |= scale_to(value, (1u << layout->bits[i]) - 1) << layout->shifts[i];
        else
            store_element(view, x * layout->components + i, encode_fraction(layout, value));
    }
    if (layout->bits[0])
        store_element(view, x, packed);
}

static void merge_element(const sgl_view *view, int x, uint32_t value, uint32_t mask, int shift)
{
    store_element(view, x, (load_element(view, x) & ~(mask << shift)) | (value & mask) << shift);
}

static void encode_depth(const sgl_view *view, int x, double depth)
{
    const GLenum type = view->layout.type;
    if (type == SGL_STORED_WORD || type == GL_UNSIGNED_INT_24_8)
        merge_element(view, x, (uint32_t)sgl_round(SGL_CLAMP(depth, 0, 1) * SGL_DEPTH_MAX),
                      SGL_DEPTH_MAX, type == SGL_STORED_WORD ? 0 : 8);
    else
        store_element(view, x, encode_fraction(&view->layout, depth));
}

/* Table 4.6. */
static void encode_index(const sgl_view *view, int x, double index)
{
    const uint32_t bits = sgl_index_bits(index);
    int shift;
    switch (view->layout.type) {
    case SGL_STORED_WORD:
        if (view->layout.kind == SGL_PIXEL_INDEX)
            store_element(view, x, bits & 255);
        else
            merge_element(view, x, bits, 255, SGL_STENCIL_SHIFT);
        break;
    case GL_UNSIGNED_INT_24_8: merge_element(view, x, bits, 255, 0); break;
    case GL_BITMAP: {
        uint8_t *byte = bit_address(view, x, &shift);
        *byte = (uint8_t)((*byte & ~(1u << shift)) | (bits & 1) << shift);
        break;
    }
    case GL_FLOAT: store_element(view, x, float_bits(index)); break;
    case GL_BYTE: store_element(view, x, bits & INT8_MAX); break;
    case GL_SHORT: store_element(view, x, bits & INT16_MAX); break;
    case GL_INT: store_element(view, x, bits & INT32_MAX); break;
    default: store_element(view, x, bits); break;
    }
}

void sgl_encode_row(const sgl_view *to, const sgl_pixel_row *row, sgl_pixel_kind kind)
{
    const sgl_view view = *to;
    if (kind == SGL_PIXEL_DEPTH_STENCIL)
        kind = view.layout.kind;
    if (sgl_has_stored_colors(&view)) {
        for (ptrdiff_t x = 0; x < view.width; x++)
            memcpy(view.data + 4 * x, &(uint32_t){sgl_pack_color(row->colors[x])},
                   sizeof(uint32_t));
        return;
    }
    for (int x = 0; x < view.width; x++) {
        if (kind == SGL_PIXEL_COLOR)
            encode_color(&view, x, row->colors[x]);
        if (kind >= SGL_PIXEL_DEPTH)
            encode_depth(&view, x, row->depths[x]);
        if (kind != SGL_PIXEL_COLOR && kind != SGL_PIXEL_DEPTH)
            encode_index(&view, x, row->indices[x]);
    }
}
