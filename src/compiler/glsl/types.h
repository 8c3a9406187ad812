/* The types of the language. A value is a row of scalars: matrices by column, with no padding. */
#pragma once

#include "compiler/front/attempt.h"

typedef enum sgl_base {
    SGL_BOOL,
    SGL_INT,
    SGL_FLOAT,
    SGL_VOID,
    SGL_SAMPLER,
    SGL_STRUCT,
    SGL_ARRAY,
} sgl_base;

typedef struct sgl_field {
    const char *name;
    const struct sgl_type *type;
    int offset;
} sgl_field;

typedef struct sgl_type {
    const char *name; /* of its elements, for an array */
    uint8_t base;
    uint8_t rows, columns; /* a vector is one column; a sampler has a row for each coordinate */
    uint8_t depth;         /* of structs within it */
    bool has_sampler, has_array, is_shadow;
    GLenum gl_type;
    int size;   /* in scalars */
    int length; /* elements or fields; 0 for an array whose size is not yet known */
    const struct sgl_type *element;
    const sgl_field *fields;
} sgl_type;

enum {
    SGL_SAMPLER_1D,
    SGL_SAMPLER_2D,
    SGL_SAMPLER_3D,
    SGL_SAMPLER_CUBE,
    SGL_SAMPLER_RECT,
    SGL_SAMPLER_1D_SHADOW,
    SGL_SAMPLER_2D_SHADOW,
    SGL_SAMPLER_RECT_SHADOW,
    SGL_SAMPLER_TYPES,
};

extern const sgl_type sgl_void_type, sgl_vector_types[3][4], sgl_matrix_types[3][3],
    sgl_sampler_types[SGL_SAMPLER_TYPES];

#define SGL_VECTOR(base, rows) (&sgl_vector_types[base][(rows)-1])
#define SGL_SCALAR(base) SGL_VECTOR(base, 1)
#define SGL_MATRIX(columns, rows) (&sgl_matrix_types[(columns)-2][(rows)-2])

/* A scalar, a vector or a matrix. */
static inline bool sgl_is_basic(const sgl_type *type)
{
    return type->base <= SGL_FLOAT;
}

static inline bool sgl_is_matrix(const sgl_type *type)
{
    return type->columns > 1;
}

static inline bool sgl_is_unsized(const sgl_type *type)
{
    return type->base == SGL_ARRAY && !type->length;
}

/* The type itself, unless it is an array. */
static inline const sgl_type *sgl_without_array(const sgl_type *type)
{
    return type->base == SGL_ARRAY ? type->element : type;
}

const sgl_type *sgl_array_type(sgl_attempt *attempt, const sgl_type *element, int length);
/* Sets the offsets of the fields, and keeps a copy of them. */
const sgl_type *sgl_struct_type(sgl_attempt *attempt, const char *name, sgl_field *fields,
                                int count);

/* What indexing gives, and how many there are. NULL if the type cannot be indexed. */
const sgl_type *sgl_indexed_type(const sgl_type *type, int *count);
/* The basic type or sampler that holds one scalar of a value. */
const sgl_type *sgl_type_at(const sgl_type *type, int offset);
const sgl_field *sgl_field_at(const sgl_type *type, int offset);

/* Within a shader, where each definition of a struct is a type of its own. */
bool sgl_same_type(const sgl_type *a, const sgl_type *b);
/* Between shaders, where structs are compared by their names and fields. */
bool sgl_types_match(sgl_attempt *attempt, const sgl_type *a, const sgl_type *b);
/* Whether GLSL 1.20 converts one implicitly to the other, which differs. */
bool sgl_converts(const sgl_type *from, const sgl_type *to);

/* For a message. */
const char *sgl_type_name(sgl_attempt *attempt, const sgl_type *type);
