/* Reads a short row of pixels in any layout: section 3.6.4. */
#include "pixel/kernel/codec.h"
#include "util/convert.h"

SGL_INLINE double number_of(GLenum type, uint32_t bits)
{
    switch (type) {
    case GL_BYTE: return (int8_t)bits;
    case GL_SHORT: return (int16_t)bits;
    case GL_UNSIGNED_INT: return bits;
    case GL_FLOAT: return sgl_read_number(GL_FLOAT, &bits);
    default: return (int32_t)bits;
    }
}

SGL_INLINE void decode_numbers(GLenum type, double *restrict out, const uint32_t *in, int count)
{
    for (int x = 0; x < count; x++)
        out[x] = number_of(type, in[x]);
}

SGL_INLINE void normalize(GLenum type, float *restrict out, const uint32_t *in, int count)
{
    if (type == GL_FLOAT) {
        memcpy(out, in, (size_t)count * sizeof *out);
        return;
    }
    /* Below 2^24, the way through an integer is exact, and twice as many lanes wide. */
    for (int x = 0; x < count; x++)
        out[x] = type == GL_UNSIGNED_BYTE || type == GL_UNSIGNED_SHORT
                     ? (float)(int32_t)in[x] / (type == GL_UNSIGNED_BYTE ? 255.0f : 65535.0f)
                     : sgl_normalized(type, number_of(type, in[x]));
}

static void decode_fractions(GLenum type, float *out, const uint32_t *in, int count)
{
    SGL_WITH_TYPE(type, normalize, out, in, count)
}

static void decode_field(float *restrict out, const uint32_t *in, int count, int shift, int bits)
{
    const uint32_t top = (1u << bits) - 1;
    for (int x = 0; x < count; x++)
        out[x] = (float)(int32_t)(in[x] >> shift & top) / (float)top;
}

static void decode_stored_colors(const sgl_view *view, uint32_t *words, sgl_pixel_row *row)
{
    const int count = view->width;
    for (int x = 0; view->opaque && x < count; x++)
        words[x] |= SGL_WORD_ALPHA;
    for (int channel = 0; channel < 4; channel++)
        decode_field(row->colors[channel], words, count, sgl_stored_shifts[channel], 8);
}

static void decode_colors(const sgl_view *view, const sgl_row_elements *in, sgl_pixel_row *row)
{
    const sgl_layout *layout = &view->layout;
    const int count = view->width;
    uint32_t missing = 15;
    for (int i = 0; i < (view->opaque ? 3 : layout->components); i++) {
        const int channel = layout->channels[i] % SGL_CHANNEL_LUMINANCE;
        missing &= ~(1u << channel);
        if (layout->bits[i])
            decode_field(row->colors[channel], in->bits[0], count, layout->shifts[i],
                         layout->bits[i]);
        else
            decode_fractions(layout->type, row->colors[channel], in->bits[i], count);
    }
    const bool is_luminance = layout->channels[0] == SGL_CHANNEL_LUMINANCE;
    SGL_FOR_EACH_BIT (channel, missing) {
        if (is_luminance && channel < 3)
            memcpy(row->colors[channel], row->colors[0], (size_t)count * sizeof(float));
        else
            for (int x = 0; x < count; x++)
                row->colors[channel][x] = channel == 3;
    }
}

static void decode_depths(GLenum type, double *restrict out, const uint32_t *in, int count)
{
    if (type == SGL_STORED_WORD || type == GL_UNSIGNED_INT_24_8) {
        const int shift = type == SGL_STORED_WORD ? 0 : 8;
        for (int x = 0; x < count; x++)
            out[x] = (int32_t)(in[x] >> shift & SGL_DEPTH_MAX) / (double)SGL_DEPTH_MAX;
    } else if (type == GL_UNSIGNED_INT) {
        for (int x = 0; x < count; x++)
            out[x] = in[x] / (double)UINT32_MAX;
    } else {
        float fractions[SGL_ROW_CHUNK];
        decode_fractions(type == GL_FLOAT_32_UNSIGNED_INT_24_8_REV ? GL_FLOAT : type, fractions, in,
                         count);
        for (int x = 0; x < count; x++)
            out[x] = fractions[x];
    }
}

static void decode_indices(const sgl_layout *layout, double *restrict out, const uint32_t *in,
                           int count)
{
    if (layout->type == SGL_STORED_WORD || layout->kind == SGL_PIXEL_DEPTH_STENCIL) {
        const int shift = layout->type == SGL_STORED_WORD && layout->kind != SGL_PIXEL_INDEX
                              ? SGL_STENCIL_SHIFT
                              : 0;
        for (int x = 0; x < count; x++)
            out[x] = (int32_t)(in[x] >> shift & 255);
    } else {
        SGL_WITH_TYPE(layout->type, decode_numbers, out, in, count)
    }
}

void sgl_decode_row(const sgl_view *from, sgl_pixel_row *row)
{
    const sgl_view view = sgl_as_elements(from);
    const sgl_pixel_kind kind = view.layout.kind;
    sgl_row_elements elements;
    sgl_load_elements(&view, &elements);
    if (sgl_has_stored_colors(&view))
        decode_stored_colors(&view, elements.bits[0], row);
    else if (kind == SGL_PIXEL_COLOR)
        decode_colors(&view, &elements, row);
    else if (kind != SGL_PIXEL_DEPTH)
        decode_indices(&view.layout, row->indices,
                       elements.bits[view.layout.type == GL_FLOAT_32_UNSIGNED_INT_24_8_REV],
                       view.width);
    if (kind >= SGL_PIXEL_DEPTH)
        decode_depths(view.layout.type, row->depths, elements.bits[0], view.width);
}
