/* Converts the arguments and results of the commands that come in several types (2.3.1, 6.1.2). */
#pragma once

#include "util/gl.h"
#include "util/maths.h"

/* A scalar command cannot take a vector's name: this turns such a name into SGL_VECTOR_PNAME, which
 * is no enumerant. glMaterial, glLightModel, glTexGen and glTexParameter ignore it without the
 * error, which other drivers do not raise either and piglit relies on. */
#define SGL_VECTOR_PNAME 0x7FFFFFFFu
GLenum sgl_scalar_pname(GLenum pname);

/* Reads as many values as `pname` takes. Integer colours are scaled. */
sgl_vec4 sgl_read_parameter(GLenum pname, GLenum type, const void *values);

/* An enumerant that arrived as a parameter. */
static inline GLenum sgl_enum_of(sgl_vec4 value)
{
    return (GLenum)sgl_round(value[0]);
}

/* What a query found. After an error it is empty, and the caller's memory is left alone. */
typedef struct sgl_result {
    int count;
    bool normalized; /* as integers, [-1, 1] spans the whole range */
    double values[16];
} sgl_result;

/* `type` is GL_BOOL, GL_INT, GL_UNSIGNED_INT, GL_INT64_ARB, GL_FLOAT or GL_DOUBLE. */
void sgl_store_result(const sgl_result *result, GLenum type, void *out);

static inline void sgl_result_number(sgl_result *result, double value)
{
    result->count = 1;
    result->normalized = false;
    result->values[0] = value;
}

static inline void sgl_result_vector(sgl_result *result, sgl_vec4 value, int count, bool normalized)
{
    result->count = count;
    result->normalized = normalized;
    for (int i = 0; i < 4; i++)
        result->values[i] = value[i];
}
