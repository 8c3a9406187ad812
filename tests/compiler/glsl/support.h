/* Compiles, links and runs shaders with no GL context. */
#pragma once

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "compiler/compiler.h"
#include "invoke.h"
#include "unit.h"

#define V120 "#version 120\n"
#define V100 "#version 100\n"
#define PLAIN_VERTEX "void main() { gl_Position = gl_Vertex; }"

#define MOST_SHADERS 4

typedef struct recipe {
    const char *vertex[MOST_SHADERS], *fragment[MOST_SHADERS];
    const char *arb; /* in place of those */
    const sgl_attribute_binding *bindings;
    int binding_count;
    bool lenient, only_compile;
} recipe;

/* Of compiling each shader until one fails, and then linking. */
typedef struct outcome {
    sgl_linked_program *program; /* for the caller to release */
    bool compiled, succeeded, out_of_memory;
    char log[8192], excerpt[SGL_EXCERPT_SIZE];
} outcome;

/* Asserts nothing, so any thread may call it. */
outcome build(const recipe *from);

/* Each takes the fields of a recipe. */
#define BUILD(...) build(&(recipe){__VA_ARGS__})
#define LINKED(...) linked(&(recipe){__VA_ARGS__})
#define ACCEPTS(...) sgl_unref(LINKED(__VA_ARGS__))
#define REFUSES(words, ...) refuses(words, &(recipe){__VA_ARGS__})

sgl_linked_program *linked(const recipe *from);
void refuses(const char *words_in_log, const recipe *from);
void assert_contains(const char *text, const char *words);

const sgl_uniform *find_uniform(const sgl_linked_program *program, const char *name);

/* With the initial storage. Component c of the stage's state vec4 n is 4 * n + c. */
slots run_stage(const sgl_linked_program *program, sgl_stage stage, const slots *inputs);
/* gl_FragColor, with gl_TexCoord[0] set to a value that the compiler cannot know. */
sgl_vec4 shade(const char *fragment_text, bool lenient, sgl_vec4 input);
void assert_vec4(sgl_vec4 found, sgl_vec4 expected, const char *what);
