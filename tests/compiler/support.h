/* What the tests of the compiler's back end share. */
#pragma once

#include <stdlib.h>

#include "../unit/unit.h"
#include "compiler/codegen/codegen.h"
#include "compiler/ir/fold.h"
#include "lanes.h"

typedef enum treatment { VERBATIM, FOLDED } treatment;

/* Builds what sgl_ir_print writes. A variable named v10 to v19 is in one group with the others of
 * its ten; those below are each alone. Statements may also end with a semicolon. */
sgl_ir *parse(sgl_stage stage, treatment how, const char *text);

/* These two ignore indentation, and take semicolons for the ends of lines. The first frees
 * `actual`, and the second validates and destroys `ir`. */
void assert_text(char *actual, const char *expected);
void assert_code(sgl_ir *ir, const char *expected);

/* It destroys `ir`. */
sgl_executable *make_executable(sgl_ir *ir);

/* With `uniforms` as both banks, and incomplete textures. The caller frees it. */
sgl_bound_shader *bind_uniforms(const sgl_executable *executable, const void *uniforms);

static inline uint32_t bits_of(float value)
{
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static inline float float_of(uint32_t bits)
{
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

/* Any NaN is as good as any other. */
static inline bool same_floats(uint32_t a, uint32_t b)
{
    return a == b || (isnan(float_of(a)) && isnan(float_of(b)));
}
