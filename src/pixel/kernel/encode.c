/* Writes a short row of pixels in any layout: section 4.3.2. */
#include "pixel/kernel/codec.h"
#include "util/convert.h"

/* The floor of each, where it is within 2^30 of 0. One that was limited comes out as +-2^30, which
 * have the same low 31 bits; then the row is done again in 64 bits. */
void sgl_find_index_bits(uint32_t *restrict bits, const double *indices, int count)
{
    /* Separate loops, because compilers vectorise each but not their union. */
    double limited[SGL_ROW_CHUNK];
    int32_t any_is_vast = 0;
    for (int x = 0; x < count; x++)
        limited[x] = SGL_CLAMP(indices[x], -0x1p30, 0x1p30);
    for (int x = 0; x < count; x++) {
        const double whole = (int32_t)limited[x];
        bits[x] = (uint32_t)(int32_t)(whole - (whole > limited[x] ? 1.0 : 0.0));
    }
    for (int x = 0; x < count; x++)
        any_is_vast |= (bits[x] & INT32_MAX) == 1u << 30;
    for (int x = 0; any_is_vast && x < count; x++)
        bits[x] = sgl_index_bits(indices[x]);
}

SGL_INLINE uint32_t float_bits(double value)
{
    const float narrow = (float)value;
    uint32_t bits;
    memcpy(&bits, &narrow, sizeof bits);
    return bits;
}

/* Table 4.7. A signed type takes ((2^b - 1) * c - 1) / 2, which rounds to floor((2^b - 1) * c / 2).
 */
SGL_INLINE uint32_t encode_fraction(GLenum type, double value)
{
    const double fraction = SGL_CLAMP(value, 0, 1);
    const uint32_t top = UINT32_MAX >> (32 - 8 * sgl_type_size(type));
    switch (type) {
    case GL_FLOAT: return float_bits(fraction);
    case GL_UNSIGNED_INT: return (uint32_t)(fraction * top + 0.5);
    case GL_UNSIGNED_BYTE:
    case GL_UNSIGNED_SHORT: return (uint32_t)(int32_t)(fraction * top + 0.5);
    default: return (uint32_t)(int32_t)(fraction * top / 2);
    }
}

SGL_INLINE void encode_floats(GLenum type, uint32_t *restrict out, const float *in, int count)
{
    for (int x = 0; x < count; x++)
        out[x] = encode_fraction(type, in[x]);
}

SGL_INLINE void encode_doubles(GLenum type, uint32_t *restrict out, const double *in, int count)
{
    for (int x = 0; x < count; x++)
        out[x] = encode_fraction(type, in[x]);
}

/* Processors differ in the NaNs that they make, so only one is ever written. */
static void keep_floats(uint32_t *restrict out, const float *in, int count)
{
    memcpy(out, in, (size_t)count * sizeof *out);
    for (int x = 0; x < count; x++)
        out[x] = (out[x] & INT32_MAX) > 0x7F800000 ? 0x7FC00000 : out[x];
}

static void add_field(uint32_t *restrict out, const float *in, int count, int shift, int bits)
{
    const double top = (1 << bits) - 1;
    for (int x = 0; x < count; x++)
        out[x] |= (uint32_t)(int32_t)(sgl_saturate(in[x]) * top + 0.5) << shift;
}

static void encode_stored_colors(uint32_t *restrict out, const sgl_pixel_row *row, int count)
{
    for (int x = 0; x < count; x++) {
        uint32_t word = 0;
        SGL_UNROLL
        for (int channel = 0; channel < 4; channel++)
            word |= sgl_color_byte(row->colors[channel][x]) << sgl_stored_shifts[channel];
        out[x] = word;
    }
}

static void encode_colors(const sgl_view *view, sgl_row_elements *out, const sgl_pixel_row *row)
{
    const sgl_layout *layout = &view->layout;
    const int count = view->width;
    float luminances[SGL_ROW_CHUNK];
    const float *channels[] = {row->colors[0], row->colors[1], row->colors[2], row->colors[3],
                               row->colors[0]};
    if (layout->channels[0] == SGL_CHANNEL_LUMINANCE && !view->luminance_is_red) {
        for (int x = 0; x < count; x++)
            luminances[x] = row->colors[0][x] + row->colors[1][x] + row->colors[2][x];
        channels[SGL_CHANNEL_LUMINANCE] = luminances;
    }
    if (layout->bits[0])
        memset(out->bits[0], 0, (size_t)count * sizeof(uint32_t));
    for (int i = 0; i < layout->components; i++) {
        const float *in = channels[layout->channels[i]];
        if (layout->bits[0])
            add_field(out->bits[0], in, count, layout->shifts[i], layout->bits[i]);
        else if (layout->type == GL_FLOAT && view->unclamped)
            keep_floats(out->bits[i], in, count);
        else
            SGL_WITH_TYPE(layout->type, encode_floats, out->bits[i], in, count)
    }
}

static bool holds_depth_and_stencil(const sgl_layout *layout)
{
    return layout->kind == SGL_PIXEL_DEPTH_STENCIL ||
           (layout->type == SGL_STORED_WORD && layout->kind != SGL_PIXEL_INDEX);
}

static void merge(uint32_t *restrict out, const uint32_t *in, int count, uint32_t mask, int shift)
{
    for (int x = 0; x < count; x++)
        out[x] = (out[x] & ~(mask << shift)) | (in[x] & mask) << shift;
}

static void merge_depths(GLenum type, uint32_t *out, const double *in, int count)
{
    uint32_t depths[SGL_ROW_CHUNK];
    for (int x = 0; x < count; x++)
        depths[x] = (uint32_t)sgl_round_small(SGL_CLAMP(in[x], 0, 1) * SGL_DEPTH_MAX);
    merge(out, depths, count, SGL_DEPTH_MAX, type == SGL_STORED_WORD ? 0 : 8);
}

static void merge_stencils(GLenum type, uint32_t *out, const double *in, int count)
{
    uint32_t bits[SGL_ROW_CHUNK];
    sgl_find_index_bits(bits, in, count);
    merge(out, bits, count, 255, type == SGL_STORED_WORD ? SGL_STENCIL_SHIFT : 0);
}

/* Table 4.6. */
static uint32_t index_mask(GLenum type)
{
    switch (type) {
    case SGL_STORED_WORD: return 255;
    case GL_BYTE: return INT8_MAX;
    case GL_SHORT: return INT16_MAX;
    case GL_INT: return INT32_MAX;
    default: return UINT32_MAX;
    }
}

static void encode_indices(GLenum type, uint32_t *out, const double *in, int count)
{
    if (type == GL_FLOAT) {
        for (int x = 0; x < count; x++)
            out[x] = float_bits(in[x]);
        return;
    }
    const uint32_t mask = index_mask(type);
    sgl_find_index_bits(out, in, count);
    for (int x = 0; x < count; x++)
        out[x] &= mask;
}

void sgl_encode_row(const sgl_view *to, const sgl_pixel_row *row, sgl_pixel_kind kind)
{
    const sgl_view view = sgl_as_elements(to);
    const GLenum type = view.layout.type;
    sgl_row_elements elements;
    uint32_t *const words = elements.bits[0];
    if (kind == SGL_PIXEL_DEPTH_STENCIL)
        kind = view.layout.kind;
    if (holds_depth_and_stencil(&view.layout)) {
        sgl_load_elements(&view, &elements);
        const bool has_float = type == GL_FLOAT_32_UNSIGNED_INT_24_8_REV;
        if (kind >= SGL_PIXEL_DEPTH && has_float)
            encode_doubles(GL_FLOAT, words, row->depths, view.width);
        else if (kind >= SGL_PIXEL_DEPTH)
            merge_depths(type, words, row->depths, view.width);
        if (kind != SGL_PIXEL_DEPTH && has_float)
            encode_indices(SGL_STORED_WORD, elements.bits[1], row->indices, view.width);
        else if (kind != SGL_PIXEL_DEPTH)
            merge_stencils(type, words, row->indices, view.width);
    } else if (sgl_has_stored_colors(&view)) {
        encode_stored_colors(words, row, view.width);
    } else if (kind == SGL_PIXEL_COLOR) {
        encode_colors(&view, &elements, row);
    } else if (kind == SGL_PIXEL_DEPTH) {
        SGL_WITH_TYPE(type, encode_doubles, words, row->depths, view.width)
    } else {
        encode_indices(type, words, row->indices, view.width);
    }
    sgl_store_elements(&view, &elements);
}
