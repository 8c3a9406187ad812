/* The built-in functions, variables and types: constant tables, searched when a shader names one.
 */
#pragma once

#include "compiler/glsl/compute.h"
#include "compiler/glsl/input.h"

#define SGL_MAX_BUILTIN_PARAMETERS 4

/* Traits of a function or a variable. */
enum {
    SGL_VERTEX_ONLY = 1,
    SGL_FRAGMENT_ONLY = 2,
    SGL_CORE_IN_VERTEX = 4, /* only a fragment shader needs the extension */
    SGL_NOT_CONSTANT = 8,
    SGL_LOOKUP = 16,
    SGL_PROJECTIVE = 32,
    SGL_EXPLICIT_LOD = 64,
    SGL_GRADIENTS = 128,
    SGL_KEEPS_WHOLE = 256, /* whole numbers give a whole number */
};

typedef struct sgl_availability {
    uint8_t versions;  /* that have it without an extension */
    uint8_t extension; /* that gives it to the others */
    uint16_t traits;
} sgl_availability;

typedef struct sgl_builtin_call {
    sgl_ir *ir;
    const sgl_node *node;
    const sgl_value *const *arguments;
    sgl_value *result;
} sgl_builtin_call;

/* `signatures` has a word "result=parameters" for each overload, with a letter for each type:
 *
 *     f 2 3 4 B   float, vec2, vec3, vec4, bool
 *     g           float or a vector of floats
 *     v i b       a vector of floats, integers or booleans, of the same size throughout
 *     m t r       a matrix whose columns are v; its transpose; one of its rows
 *     s a         the function's sampler; a bias, which only a fragment shader may give */
typedef struct sgl_builtin_function {
    char name[26], signatures[26];
    sgl_availability where;
    uint8_t detail; /* for `compute`: an opcode or an operator; for a lookup, its sampler */
    /* NULL for a lookup and for ftransform, which need the linker. */
    void (*compute)(const sgl_builtin_call *call);
} sgl_builtin_function;

/* NULL if there is none in any version. */
const sgl_builtin_function *sgl_find_builtin_function(const char *name);

/* Where one field of a built-in uniform comes from. */
typedef struct sgl_state_source {
    uint8_t kind, part, component;
} sgl_state_source;

typedef struct sgl_builtin_variable {
    char name[48];
    const sgl_type *type;
    int8_t length; /* 0: not an array; negative: an array without a size, at most this long */
    uint8_t storage;
    sgl_availability where;
    uint8_t state_flags;
    int number;                      /* the value of a constant, or a slot */
    const sgl_state_source *sources; /* of a uniform: one for each field, or else just one */
} sgl_builtin_variable;

/* Prefers one that the stage has. NULL if there is none in any stage or version. */
const sgl_builtin_variable *sgl_find_builtin_variable(const char *name, sgl_stage stage);
const sgl_type *sgl_find_builtin_struct(const char *name);

/* The vec4 of state that holds one scalar of a built-in uniform, and its component there. */
sgl_state_name sgl_builtin_state(const sgl_builtin_variable *variable, int offset, int *component);

static inline bool sgl_is_in_stage(sgl_availability where, sgl_stage stage)
{
    return !(where.traits & (stage == SGL_VERTEX_STAGE ? SGL_FRAGMENT_ONLY : SGL_VERTEX_ONLY));
}
