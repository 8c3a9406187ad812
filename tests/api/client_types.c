/* Stores, loads and converts values of the GL's scalar types. */
#include "client_types.h"

union scalar {
    GLbyte b;
    GLubyte ub;
    GLshort s;
    GLushort us;
    GLint i;
    GLuint ui;
    GLfloat f;
    GLdouble d;
};

size_t type_size(GLenum type)
{
    if (type == GL_DOUBLE)
        return 8;
    if (type == GL_BYTE || type == GL_UNSIGNED_BYTE)
        return 1;
    return type == GL_SHORT || type == GL_UNSIGNED_SHORT ? 2 : 4;
}

bool is_floating(GLenum type)
{
    return type == GL_FLOAT || type == GL_DOUBLE;
}

bool is_signed(GLenum type)
{
    return type == GL_BYTE || type == GL_SHORT || type == GL_INT;
}

void store_scalar(GLenum type, void *memory, double value)
{
    union scalar scalar;

    switch (type) {
    case GL_BYTE: scalar.b = (GLbyte)value; break;
    case GL_UNSIGNED_BYTE: scalar.ub = (GLubyte)value; break;
    case GL_SHORT: scalar.s = (GLshort)value; break;
    case GL_UNSIGNED_SHORT: scalar.us = (GLushort)value; break;
    case GL_INT: scalar.i = (GLint)value; break;
    case GL_UNSIGNED_INT: scalar.ui = (GLuint)value; break;
    case GL_FLOAT: scalar.f = (GLfloat)value; break;
    default: scalar.d = value; break;
    }
    memcpy(memory, &scalar, type_size(type));
}

double load_scalar(GLenum type, const void *memory)
{
    union scalar scalar = {.d = 0};

    memcpy(&scalar, memory, type_size(type));
    switch (type) {
    case GL_BYTE: return scalar.b;
    case GL_UNSIGNED_BYTE: return scalar.ub;
    case GL_SHORT: return scalar.s;
    case GL_UNSIGNED_SHORT: return scalar.us;
    case GL_INT: return scalar.i;
    case GL_UNSIGNED_INT: return scalar.ui;
    case GL_FLOAT: return scalar.f;
    default: return scalar.d;
    }
}

static double span_of(GLenum type)
{
    return ldexp(1, 8 * (int)type_size(type)) - 1;
}

double to_normalized(GLenum type, double stored)
{
    if (is_floating(type))
        return stored;
    return (is_signed(type) ? 2 * stored + 1 : stored) / span_of(type);
}

double from_normalized(GLenum type, double value)
{
    if (is_floating(type))
        return value;
    return round(is_signed(type) ? (span_of(type) * value - 1) / 2 : span_of(type) * value);
}
