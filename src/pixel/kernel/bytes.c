/* Moves colours without floats: between like layouts, and between the common ones of one byte a
 * channel, by way of stored words. */
#include "pixel/kernel/codec.h"

#define CHUNK 64 /* pixels */

/* GL has no name for these orders of bytes. */
enum { ARGB = 1, RED_AND_ALPHA };

/* The order of a pixel's bytes in memory, as a format. */
static GLenum byte_format(const sgl_view *view, bool is_written)
{
    const sgl_layout *layout = &view->layout;
    const GLenum type = layout->type, format = layout->format;
    if (type == GL_UNSIGNED_BYTE && format == GL_NONE) /* compact storage */
        return layout->components == 1    ? layout->channels[0] ? GL_ALPHA : GL_RED
               : layout->channels[1] == 1 ? GL_RG
                                          : RED_AND_ALPHA;
    if (type == GL_UNSIGNED_BYTE && is_written && view->luminance_is_red)
        return format == GL_LUMINANCE         ? GL_RED
               : format == GL_LUMINANCE_ALPHA ? RED_AND_ALPHA
                                              : format;
    if (type == GL_UNSIGNED_BYTE)
        return format;
    if (type != GL_UNSIGNED_INT_8_8_8_8 && type != GL_UNSIGNED_INT_8_8_8_8_REV)
        return GL_NONE;
    if ((type == GL_UNSIGNED_INT_8_8_8_8) == view->swap_bytes)
        return format;
    return format == GL_BGRA ? ARGB : format == GL_RGBA ? GL_ABGR_EXT : GL_RGBA;
}

/* Bytes 0 and 2, rotated by 16 bits. */
SGL_INLINE uint32_t swap_red_and_blue(uint32_t word)
{
    const uint32_t both = word & 0x00FF00FFu;
    return (word ^ both) | both << 16 | both >> 16;
}

SGL_INLINE uint32_t load_word(const uint8_t *in, ptrdiff_t x)
{
    uint32_t word;
    memcpy(&word, in + 4 * x, sizeof word);
    return word;
}

/* Loads a whole word, but for the last pixel, where that would read past the row. */
SGL_INLINE uint32_t load_triple(const uint8_t *in, ptrdiff_t x, bool is_last)
{
    in += 3 * x;
    return is_last ? in[0] | (uint32_t)in[1] << 8 | (uint32_t)in[2] << 16 : load_word(in, 0);
}

SGL_INLINE uint32_t to_word(GLenum format, const uint8_t *in, ptrdiff_t x, bool is_last)
{
    const uint32_t opaque = SGL_WORD_ALPHA;
    switch (format) {
    case GL_RGBA: return swap_red_and_blue(load_word(in, x));
    case GL_ABGR_EXT: return load_word(in, x) >> 8 | load_word(in, x) << 24;
    case ARGB: return __builtin_bswap32(load_word(in, x));
    case GL_RGB: return __builtin_bswap32(load_triple(in, x, is_last)) >> 8 | opaque;
    case GL_BGR: return load_triple(in, x, is_last) | opaque;
    case GL_ALPHA: return (uint32_t)in[x] << 24;
    case GL_RED: return (uint32_t)in[x] << 16 | opaque;
    case GL_RG: return (uint32_t)in[2 * x] << 16 | (uint32_t)in[2 * x + 1] << 8 | opaque;
    case RED_AND_ALPHA: return (uint32_t)in[2 * x] << 16 | (uint32_t)in[2 * x + 1] << 24;
    case GL_LUMINANCE: return in[x] * 0x010101u | opaque;
    default: return in[2 * x] * 0x010101u | (uint32_t)in[2 * x + 1] << 24;
    }
}

SGL_INLINE ptrdiff_t pixel_size(GLenum format)
{
    switch (format) {
    case GL_ALPHA:
    case GL_RED:
    case GL_LUMINANCE: return 1;
    case GL_RG:
    case RED_AND_ALPHA:
    case GL_LUMINANCE_ALPHA: return 2;
    case GL_RGB:
    case GL_BGR: return 3;
    default: return 4;
    }
}

typedef struct row_pair {
    uint8_t *out;
    const uint8_t *in;
    const sgl_view *to, *from;
} row_pair;

/* The processor's own prefetching loses its way at each page and each row, which halves the speed
 * for an image larger than the cache. So each chunk asks for its place in the next row. */
SGL_INLINE void prefetch_chunk(const uint8_t *chunk, ptrdiff_t size, int64_t row_stride)
{
    for (ptrdiff_t offset = 0; offset < CHUNK * size; offset += SGL_CACHE_LINE)
        __builtin_prefetch(sgl_offset_address(chunk, (intptr_t)row_stride + offset));
}

SGL_INLINE void unpack_pixels(GLenum format, uint8_t *restrict out, const uint8_t *restrict in,
                              ptrdiff_t count, bool is_last, uint32_t force)
{
    for (ptrdiff_t x = 0; x < count; x++)
        memcpy(out + 4 * x, &(uint32_t){to_word(format, in, x, is_last) | force}, 4);
}

SGL_INLINE bool unpack(GLenum format, row_pair row)
{
    const ptrdiff_t size = pixel_size(format), last = row.from->width - 1;
    const uint32_t force = row.to->opaque ? SGL_WORD_ALPHA : 0;
    ptrdiff_t x = 0;
    for (; x + CHUNK <= last; x += CHUNK) {
        prefetch_chunk(row.in + size * x, size, row.from->row_stride);
        prefetch_chunk(row.out + 4 * x, 4, row.to->row_stride);
        unpack_pixels(format, row.out + 4 * x, row.in + size * x, CHUNK, false, force);
    }
    unpack_pixels(format, row.out + 4 * x, row.in + size * x, last - x, false, force);
    unpack_pixels(format, row.out + 4 * last, row.in + size * last, 1, true, force);
    return true;
}

SGL_INLINE void pack_pixels(GLenum format, uint8_t *restrict out, const uint8_t *restrict in,
                            ptrdiff_t count, uint32_t force)
{
    for (ptrdiff_t x = 0; x < count; x++) {
        uint32_t word = load_word(in, x) | force;
        if (format == GL_RGB || format == GL_RGBA || format == GL_RG || format == GL_RED)
            word = swap_red_and_blue(word);
        else if (format == GL_ALPHA || format == RED_AND_ALPHA)
            word >>= format == GL_ALPHA ? 24 : 16;
        else if (format == GL_ABGR_EXT)
            word = word << 8 | word >> 24;
        else if (format == ARGB)
            word = __builtin_bswap32(word);
        if (pixel_size(format) == 1)
            out[x] = (uint8_t)word;
        else if (pixel_size(format) == 2)
            memcpy(out + 2 * x, &(uint16_t){(uint16_t)word}, 2);
        else
            memcpy(out + pixel_size(format) * x, &word, (size_t)pixel_size(format));
    }
}

SGL_INLINE bool pack(GLenum format, row_pair row)
{
    const uint32_t force = row.from->opaque || row.to->opaque ? SGL_WORD_ALPHA : 0;
    const ptrdiff_t size = pixel_size(format), count = row.from->width;
    ptrdiff_t x = 0;
    for (; x + CHUNK <= count; x += CHUNK) {
        prefetch_chunk(row.in + 4 * x, 4, row.from->row_stride);
        prefetch_chunk(row.out + size * x, size, row.to->row_stride);
        pack_pixels(format, row.out + size * x, row.in + 4 * x, CHUNK, force);
    }
    pack_pixels(format, row.out + size * x, row.in + 4 * x, count - x, force);
    return true;
}

static SGL_NOINLINE bool pack_words(GLenum format, row_pair row)
{
    switch (format) {
    case GL_BGRA: return pack(GL_BGRA, row);
    case GL_RGBA: return pack(GL_RGBA, row);
    case GL_ABGR_EXT: return pack(GL_ABGR_EXT, row);
    case ARGB: return pack(ARGB, row);
    case GL_RGB: return pack(GL_RGB, row);
    case GL_BGR: return pack(GL_BGR, row);
    case GL_ALPHA: return pack(GL_ALPHA, row);
    case GL_RED: return pack(GL_RED, row);
    case GL_RG: return pack(GL_RG, row);
    case RED_AND_ALPHA: return pack(RED_AND_ALPHA, row);
    default: return false;
    }
}

static SGL_NOINLINE bool unpack_words(GLenum format, row_pair row)
{
    switch (format) {
    case GL_RGBA: return unpack(GL_RGBA, row);
    case GL_ABGR_EXT: return unpack(GL_ABGR_EXT, row);
    case ARGB: return unpack(ARGB, row);
    case GL_RGB: return unpack(GL_RGB, row);
    case GL_BGR: return unpack(GL_BGR, row);
    case GL_ALPHA: return unpack(GL_ALPHA, row);
    case GL_RED: return unpack(GL_RED, row);
    case GL_RG: return unpack(GL_RG, row);
    case RED_AND_ALPHA: return unpack(RED_AND_ALPHA, row);
    case GL_LUMINANCE: return unpack(GL_LUMINANCE, row);
    case GL_LUMINANCE_ALPHA: return unpack(GL_LUMINANCE_ALPHA, row);
    default: return false;
    }
}

static bool copy_through_words(GLenum to_format, GLenum from_format, row_pair row)
{
    uint32_t words[SGL_ROW_CHUNK];
    sgl_view part = sgl_view_of_words(words, 0, SGL_PIXEL_COLOR);
    for (ptrdiff_t x = 0; x < row.from->width; x += SGL_ROW_CHUNK) {
        part.width = (int)SGL_MIN(row.from->width - x, SGL_ROW_CHUNK);
        if (!unpack_words(
                from_format,
                (row_pair){(uint8_t *)words, row.in + x * pixel_size(from_format), &part, &part}) ||
            !pack_words(to_format, (row_pair){row.out + x * pixel_size(to_format), (uint8_t *)words,
                                              row.to, &part}))
            return false;
    }
    return true;
}

/* Whether colours come out with the bits that they went in with. A luminance of red alone is red.
 */
static bool have_like_layouts(const sgl_view *to, const sgl_view *from)
{
    const sgl_layout *a = &to->layout, *b = &from->layout;
    const bool is_float = a->type == GL_FLOAT || a->type == GL_HALF_FLOAT;
    bool alike =
        a->kind == SGL_PIXEL_COLOR && b->kind == SGL_PIXEL_COLOR && a->type == b->type &&
        a->components == b->components && !to->swap_bytes && !from->swap_bytes && !from->opaque &&
        (is_float ? to->unclamped : a->type == GL_UNSIGNED_BYTE || a->type == GL_UNSIGNED_SHORT);
    for (int i = 0; i < a->components; i++)
        alike &= a->channels[i] % SGL_CHANNEL_LUMINANCE == b->channels[i] % SGL_CHANNEL_LUMINANCE;
    return alike;
}

bool sgl_copy_bytes(const sgl_view *to, char *to_row, const sgl_view *from, const char *from_row)
{
    const row_pair row = {(uint8_t *)to_row, (const uint8_t *)from_row, to, from};
    const GLenum to_format = byte_format(to, true), from_format = byte_format(from, false);
    if (from_format == GL_BGRA)
        return pack_words(to_format, row);
    if (to_format == GL_BGRA)
        return unpack_words(from_format, row);
    if (have_like_layouts(to, from))
        return memcpy(to_row, from_row, (size_t)from->width * from->layout.pixel_size);
    return to_format && from_format && copy_through_words(to_format, from_format, row);
}
