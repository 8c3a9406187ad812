/* The table of state variables, which drives defaults, queries, enables and attribute groups. */
#pragma once

#include "state/core/context.h"
#include "state/core/parameters.h"

typedef enum sgl_variable_type {
    SGL_CAPABILITY, /* a bool that glEnable sets */
    SGL_CLIENT_CAPABILITY,
    SGL_BOOLEAN,
    SGL_INTEGER, /* enumerants and masks too */
    SGL_FLOAT,
    SGL_NORMALIZED, /* floats that integer queries scale: colours and normals */
    SGL_DEPTH,      /* doubles, scaled likewise */
    SGL_OBJECT,     /* a pointer, which is queried as the object's name */
    SGL_CONSTANT,   /* it has no place: its value is `initial` */
} sgl_variable_type;

/* What picks one of several copies of a variable. */
typedef enum sgl_selector {
    SGL_SINGLE,
    SGL_BY_UNIT, /* an error for the image units that fixed function lacks */
    SGL_BY_CLIENT_UNIT,
    SGL_BY_STENCIL_FACE,
    SGL_BY_IMAGE_UNIT,
    SGL_BY_DRAW_BUFFER, /* the first is queried, and glEnable sets them all */
} sgl_selector;

typedef struct sgl_variable {
    GLenum name;
    uint8_t type, count, selector;
    uint16_t stride; /* between the copies */
    uint32_t offset; /* in the context */
    float initial[4];
} sgl_variable;

typedef struct sgl_variable_table {
    const sgl_variable *rows;
    size_t count; /* below 256 */
} sgl_variable_table;

extern const sgl_variable_table sgl_context_variables, sgl_fragment_variables,
    sgl_program_variables, sgl_texture_variables, sgl_vertex_variables;

void sgl_set_initial_values(sgl_context *ctx);

/* Stores a validated value in the variable of that name. */
void sgl_set_variable(sgl_context *ctx, GLenum name, const double *values);

static inline void sgl_set_number(sgl_context *ctx, GLenum name, double value)
{
    sgl_set_variable(ctx, name, (const double[4]){value});
}

static inline void sgl_set_vector(sgl_context *ctx, GLenum name, sgl_vec4 value)
{
    sgl_set_variable(ctx, name, (const double[4]){value[0], value[1], value[2], value[3]});
}

/* Whether the active unit has coordinates and an environment. Raises the error if not. */
static inline bool sgl_check_fixed_unit(sgl_context *ctx)
{
    SGL_REQUIRE_OR(false, ctx->values.texture.active < SGL_MAX_TEXTURE_UNITS, GL_INVALID_OPERATION,
                   "texture unit %d is only for shaders", ctx->values.texture.active);
    return true;
}

/* False if the table has no such variable. */
bool sgl_read_variable(sgl_context *ctx, GLenum name, sgl_result *result);
