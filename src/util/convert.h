/* GL's number types as floats: table 2.9. */
#pragma once

#include <string.h>

#include "util/gl.h"
#include "util/macros.h"

/* 0 for anything but GL_BYTE to GL_FLOAT and GL_DOUBLE. */
SGL_INLINE int sgl_type_size(GLenum type)
{
    switch (type) {
    case GL_BYTE:
    case GL_UNSIGNED_BYTE: return 1;
    case GL_SHORT:
    case GL_UNSIGNED_SHORT: return 2;
    case GL_INT:
    case GL_UNSIGNED_INT:
    case GL_FLOAT: return 4;
    case GL_DOUBLE: return 8;
    default: return 0;
    }
}

/* Reads a number at any alignment. */
SGL_INLINE double sgl_read_number(GLenum type, const void *from)
{
#define SGL_READ_AS(c_type)                   \
    {                                         \
        c_type number;                        \
        memcpy(&number, from, sizeof number); \
        return number;                        \
    }
    switch (type) {
    case GL_BYTE: SGL_READ_AS(GLbyte)
    case GL_UNSIGNED_BYTE: SGL_READ_AS(GLubyte)
    case GL_SHORT: SGL_READ_AS(GLshort)
    case GL_UNSIGNED_SHORT: SGL_READ_AS(GLushort)
    case GL_INT: SGL_READ_AS(GLint)
    case GL_UNSIGNED_INT: SGL_READ_AS(GLuint)
    case GL_FLOAT: SGL_READ_AS(GLfloat)
    default: SGL_READ_AS(GLdouble)
    }
#undef SGL_READ_AS
}

/* Maps an integer type's range onto [0, 1] or [-1, 1]. */
SGL_INLINE float sgl_normalized(GLenum type, double value)
{
    switch (type) {
    case GL_BYTE: return (float)(2 * value + 1) / 255.0f;
    case GL_UNSIGNED_BYTE: return (float)value / 255.0f;
    case GL_SHORT: return (float)(2 * value + 1) / 65535.0f;
    case GL_UNSIGNED_SHORT: return (float)value / 65535.0f;
    case GL_INT: return (float)((2 * value + 1) / 4294967295.0);
    case GL_UNSIGNED_INT: return (float)(value / 4294967295.0);
    default: return (float)value;
    }
}

/* The per-vertex commands cannot afford SGL_FP_GUARD. These conversions do without: no step of
 * theirs rounds, so the host's rounding mode and traps do not matter. */

extern const float sgl_unsigned_byte_values[256], sgl_signed_byte_values[256];

float sgl_narrow_guarded(double value);

/* Rounds to a float's 24 bits in integers, after which the conversion is exact: adding just under
 * half of the 29 dropped bits, plus the last kept bit, gives ties to even. Zero apart, exponents
 * outside [-126, 126] could underflow or overflow, and take the guard. */
SGL_INLINE float sgl_narrow(double value)
{
    const uint64_t dropped = (UINT64_C(1) << 29) - 1;
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    uint32_t exponent = (uint32_t)(bits >> 52) & 0x7FF;
    if (SGL_UNLIKELY((exponent - (1023 - 126) > 252) & (bits << 1 != 0)))
        return sgl_narrow_guarded(value);
    bits = (bits + dropped / 2 + (bits >> 29 & 1)) & ~dropped;
    memcpy(&value, &bits, sizeof bits);
    return (float)value;
}
