/* From GLSL text to executables. Nothing here knows a context, and any thread may call it. */
#pragma once

#include "compiler/gl_state.h"
#include "shader/slots.h"
#include "util/gl.h"
#include "util/shared.h"

typedef struct sgl_executable sgl_executable;

#define SGL_EXCERPT_SIZE 204

/* What a step has to tell. The caller frees `log`, which is NULL if there is nothing to say. */
typedef struct sgl_report {
    char *log;
    bool out_of_memory;
    /* The line of the first error and, below it, a caret; no last newline. Empty without one. */
    char excerpt[SGL_EXCERPT_SIZE];
} sgl_report;

/* The strings of glShaderSource, end to end. */
typedef struct sgl_source_text {
    const char *text;
    const size_t *ends; /* where each string ends in `text` */
    int count;
} sgl_source_text;

/* Starts with an sgl_shared, and never changes. */
typedef struct sgl_compiled_shader sgl_compiled_shader;

/* NULL on failure. `lenient` turns the slips that vendors' compilers allow into warnings. */
sgl_compiled_shader *sgl_compile_glsl(sgl_stage stage, sgl_source_text source, bool lenient,
                                      sgl_report *report);

/* An active uniform: a struct appears as its members. Each number takes one word of the program's
 * storage, with matrices by column and no padding. A boolean is the integer 0 or 1, and a sampler
 * is its unit's number. */
typedef struct sgl_uniform {
    const char *name; /* without a last "[0]" */
    GLenum type;
    int array_size; /* 0: not an array */
    int offset;     /* in the storage; -1 for built-in state */
} sgl_uniform;

typedef struct sgl_active_attribute {
    const char *name;
    GLenum type;
    int location; /* -1 for a built-in one */
} sgl_active_attribute;

/* One of the textures that an executable numbers. */
typedef struct sgl_texture_use {
    GLenum type; /* GL_SAMPLER_2D and so on */
    int offset;  /* of the word of storage that holds its unit */
} sgl_texture_use;

typedef struct sgl_linked_stage {
    sgl_executable *executable; /* NULL: the stage is left to fixed function */
    const sgl_state_name *state;
    const sgl_texture_use *textures;
    int state_count, texture_count;
} sgl_linked_stage;

/* Never changes. It owns all that it points to. */
typedef struct sgl_linked_program {
    sgl_shared shared;
    sgl_linked_stage stages[SGL_STAGES];
    const sgl_uniform *uniforms;
    const sgl_active_attribute *attributes;
    const uint32_t *initial_storage;
    int uniform_count, attribute_count, storage_words;
} sgl_linked_program;

typedef struct sgl_attribute_binding {
    char *name;
    int location;
} sgl_attribute_binding;

/* NULL on failure. */
sgl_linked_program *sgl_link_glsl(sgl_compiled_shader *const *shaders, int shader_count,
                                  const sgl_attribute_binding *bindings, int binding_count,
                                  sgl_report *report);
