/* Moves the common layouts of one byte a channel to and from stored words, without floats. */
#include "pixel/kernel/codec.h"

#define CHUNK 64 /* pixels */

/* GL has no name for this order of bytes. */
#define ARGB 1

/* The order of a pixel's bytes in memory, as a format. */
static GLenum byte_format(const sgl_view *view)
{
    const GLenum type = view->layout.type, format = view->layout.format;
    if (type == GL_UNSIGNED_BYTE)
        return format;
    if (type != GL_UNSIGNED_INT_8_8_8_8 && type != GL_UNSIGNED_INT_8_8_8_8_REV)
        return GL_NONE;
    if ((type == GL_UNSIGNED_INT_8_8_8_8) == view->swap_bytes)
        return format;
    return format == GL_BGRA ? ARGB : format == GL_RGBA ? GL_ABGR_EXT : GL_RGBA;
}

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
    const uint32_t opaque = 0xFF000000u;
    switch (format) {
    case GL_RGBA: return swap_red_and_blue(load_word(in, x));
    case GL_ABGR_EXT: return load_word(in, x) >> 8 | load_word(in, x) << 24;
    case ARGB: return __builtin_bswap32(load_word(in, x));
    case GL_RGB: return __builtin_bswap32(load_triple(in, x, is_last)) >> 8 | opaque;
    case GL_BGR: return load_triple(in, x, is_last) | opaque;
    case GL_ALPHA: return (uint32_t)in[x] << 24;
    case GL_LUMINANCE: return in[x] * 0x010101u | opaque;
    default: return in[2 * x] * 0x010101u | (uint32_t)in[2 * x + 1] << 24;
    }
}

SGL_INLINE ptrdiff_t pixel_size(GLenum format)
{
    switch (format) {
    case GL_ALPHA:
    case GL_LUMINANCE: return 1;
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
                              ptrdiff_t count, bool is_last)
{
    for (ptrdiff_t x = 0; x < count; x++)
        memcpy(out + 4 * x, &(uint32_t){to_word(format, in, x, is_last)}, 4);
}

SGL_INLINE bool unpack(GLenum format, row_pair row)
{
    const ptrdiff_t size = pixel_size(format), last = row.from->width - 1;
    ptrdiff_t x = 0;
    for (; x + CHUNK <= last; x += CHUNK) {
        prefetch_chunk(row.in + size * x, size, row.from->row_stride);
        prefetch_chunk(row.out + 4 * x, 4, row.to->row_stride);
        unpack_pixels(format, row.out + 4 * x, row.in + size * x, CHUNK, false);
    }
    unpack_pixels(format, row.out + 4 * x, row.in + size * x, last - x, false);
    unpack_pixels(format, row.out + 4 * last, row.in + size * last, 1, true);
    return true;
}

SGL_INLINE void pack_pixels(GLenum format, uint8_t *restrict out, const uint8_t *restrict in,
                            ptrdiff_t count, uint32_t keep, uint32_t force)
{
    for (ptrdiff_t x = 0; x < count; x++) {
        uint32_t word = (load_word(in, x) & keep) | force;
        if (format == GL_RGB || format == GL_RGBA)
            word = swap_red_and_blue(word);
        else if (format == GL_ABGR_EXT)
            word = word << 8 | word >> 24;
        else if (format == ARGB)
            word = __builtin_bswap32(word);
        memcpy(out + pixel_size(format) * x, &word, (size_t)pixel_size(format));
    }
}

SGL_INLINE bool pack(GLenum format, row_pair row)
{
    const uint32_t keep = row.from->keep, force = row.from->force;
    const ptrdiff_t size = pixel_size(format), count = row.from->width;
    ptrdiff_t x = 0;
    for (; x + CHUNK <= count; x += CHUNK) {
        prefetch_chunk(row.in + 4 * x, 4, row.from->row_stride);
        prefetch_chunk(row.out + size * x, size, row.to->row_stride);
        pack_pixels(format, row.out + size * x, row.in + 4 * x, CHUNK, keep, force);
    }
    pack_pixels(format, row.out + size * x, row.in + 4 * x, count - x, keep, force);
    return true;
}

bool sgl_copy_bytes(const sgl_view *to, char *to_row, const sgl_view *from, const char *from_row)
{
    const row_pair row = {(uint8_t *)to_row, (const uint8_t *)from_row, to, from};
    if (byte_format(from) == GL_BGRA) {
        switch (byte_format(to)) {
        case GL_BGRA: return pack(GL_BGRA, row);
        case GL_RGBA: return pack(GL_RGBA, row);
        case GL_ABGR_EXT: return pack(GL_ABGR_EXT, row);
        case ARGB: return pack(ARGB, row);
        case GL_BGR: return pack(GL_BGR, row);
        case GL_RGB: return pack(GL_RGB, row);
        default: return false;
        }
    }
    switch (byte_format(to) == GL_BGRA ? byte_format(from) : GL_NONE) {
    case GL_RGBA: return unpack(GL_RGBA, row);
    case GL_ABGR_EXT: return unpack(GL_ABGR_EXT, row);
    case ARGB: return unpack(ARGB, row);
    case GL_RGB: return unpack(GL_RGB, row);
    case GL_BGR: return unpack(GL_BGR, row);
    case GL_ALPHA: return unpack(GL_ALPHA, row);
    case GL_LUMINANCE: return unpack(GL_LUMINANCE, row);
    case GL_LUMINANCE_ALPHA: return unpack(GL_LUMINANCE_ALPHA, row);
    default: return false;
    }
}
