/* Moves the common layouts of one byte a channel to and from stored words, without floats. */
#include "pixel/codec.h"

/* GL_UNSIGNED_INT_8_8_8_8_REV is the same bytes. */
static GLenum byte_format(const sgl_view *view)
{
    const GLenum type = view->layout.type;
    return type == GL_UNSIGNED_BYTE || (type == GL_UNSIGNED_INT_8_8_8_8_REV && !view->swap_bytes)
               ? view->layout.format
               : GL_NONE;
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
    case GL_RGB: return __builtin_bswap32(load_triple(in, x, is_last)) >> 8 | opaque;
    case GL_BGR: return load_triple(in, x, is_last) | opaque;
    case GL_ALPHA: return (uint32_t)in[x] << 24;
    case GL_LUMINANCE: return in[x] * 0x010101u | opaque;
    default: return in[2 * x] * 0x010101u | (uint32_t)in[2 * x + 1] << 24;
    }
}

SGL_INLINE bool unpack(GLenum format, uint8_t *restrict out, const uint8_t *restrict in,
                       ptrdiff_t count)
{
    for (ptrdiff_t x = 0; x < count - 1; x++)
        memcpy(out + 4 * x, &(uint32_t){to_word(format, in, x, false)}, 4);
    memcpy(out + 4 * (count - 1), &(uint32_t){to_word(format, in, count - 1, true)}, 4);
    return true;
}

SGL_INLINE bool pack(GLenum format, uint8_t *restrict out, const uint8_t *restrict in,
                     const sgl_view *from)
{
    const uint32_t keep = from->keep, force = from->force;
    const ptrdiff_t size = format == GL_RGB || format == GL_BGR ? 3 : 4;
    for (ptrdiff_t x = 0, count = from->width; x < count; x++) {
        uint32_t word = (load_word(in, x) & keep) | force;
        if (format == GL_RGB || format == GL_RGBA)
            word = swap_red_and_blue(word);
        memcpy(out + size * x, &word, (size_t)size);
    }
    return true;
}

bool sgl_copy_bytes(const sgl_view *to, char *to_row, const sgl_view *from, const char *from_row)
{
    uint8_t *out = (uint8_t *)to_row;
    const uint8_t *in = (const uint8_t *)from_row;
    if (byte_format(from) == GL_BGRA) {
        switch (byte_format(to)) {
        case GL_BGRA: return pack(GL_BGRA, out, in, from);
        case GL_RGBA: return pack(GL_RGBA, out, in, from);
        case GL_BGR: return pack(GL_BGR, out, in, from);
        case GL_RGB: return pack(GL_RGB, out, in, from);
        default: return false;
        }
    }
    switch (byte_format(to) == GL_BGRA ? byte_format(from) : GL_NONE) {
    case GL_RGBA: return unpack(GL_RGBA, out, in, from->width);
    case GL_RGB: return unpack(GL_RGB, out, in, from->width);
    case GL_BGR: return unpack(GL_BGR, out, in, from->width);
    case GL_ALPHA: return unpack(GL_ALPHA, out, in, from->width);
    case GL_LUMINANCE: return unpack(GL_LUMINANCE, out, in, from->width);
    case GL_LUMINANCE_ALPHA: return unpack(GL_LUMINANCE_ALPHA, out, in, from->width);
    default: return false;
    }
}
