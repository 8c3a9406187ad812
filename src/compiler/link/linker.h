/* What the steps of a link share. Compiled shaders never change, so all that the linker learns
 * about their variables and functions is kept here. */
#pragma once

#include "compiler/front/product.h"
#include "compiler/glsl/builtins.h"

typedef struct sgl_unit sgl_unit;

/* The declarations of one name: in all of a stage's shaders or, for a uniform, in both stages. */
typedef struct sgl_global {
    sgl_declared merged; /* `used` means: in a function that main can reach */
    /* A uniform's word of storage, an attribute's slot, or a varying's scalar among the generic
     * slots. -1 if it has none. */
    int location;
    bool was_unsized;
    uint8_t counted_in;    /* a bit for each stage whose limit a uniform has been charged to */
    bool *touched;         /* by scalar: the state that is read, or the outputs that are assigned */
    struct sgl_home *home; /* while a stage is lowered */
} sgl_global;

/* A function's definition. */
typedef struct sgl_routine {
    const sgl_function *function;
    const sgl_unit *unit;
    struct sgl_routine *next_overload;
    enum { SGL_UNVISITED, SGL_VISITING, SGL_VISITED } visit;
} sgl_routine;

/* A shader, and what its globals and functions stand for, by their numbers. */
struct sgl_unit {
    const sgl_compiled_shader *shader;
    sgl_global **globals;
    sgl_routine **routines; /* NULL where no shader defines the function */
};

typedef SGL_LIST(sgl_global *) sgl_global_list;

typedef struct sgl_stage_link {
    sgl_stage stage;
    SGL_LIST(sgl_unit *) units;
    sgl_table names;
    sgl_global_list globals;
    const sgl_routine *main;
    SGL_LIST(sgl_state_name) state;
    SGL_LIST(sgl_texture_use) textures;
    int uniform_floats;
} sgl_stage_link;

typedef struct sgl_linker {
    sgl_attempt attempt;
    sgl_compiled_shader *const *shaders;
    const sgl_attribute_binding *bindings;
    int shader_count, binding_count, warnings;
    bool is_es, lenient;

    sgl_stage_link stages[SGL_STAGES];
    sgl_table uniform_names, stored_constants;
    sgl_global_list uniforms;
    SGL_LIST(uint32_t) storage;

    sgl_product product;
} sgl_linker;

static inline const char *sgl_stage_name(sgl_stage stage)
{
    return stage == SGL_VERTEX_STAGE ? "vertex" : "fragment";
}

/* link.c */

/* An error about `name`, unless a shader was compiled leniently. */
void sgl_link_slip(sgl_linker *linker, const char *name, const char *complaint);

/* globals.c */

void sgl_merge_globals(sgl_linker *linker, sgl_stage_link *stage);
/* Gives arrays that still have no size, and uniform ones, the least that their uses allow. */
void sgl_size_arrays(sgl_linker *linker, sgl_stage_link *stage);
sgl_global *sgl_find_global(sgl_linker *linker, sgl_stage_link *stage, const char *name);

/* call_graph.c */

/* Finds main and each function's definition, refuses recursion, and marks the globals in use. */
void sgl_resolve_calls(sgl_linker *linker, sgl_stage_link *stage);

/* attributes.c */

void sgl_place_attributes(sgl_linker *linker);

/* varyings.c */

void sgl_check_outputs(sgl_linker *linker);
void sgl_place_varyings(sgl_linker *linker);
/* Whether it is an error for the fragment stage to read this varying of the vertex stage. */
bool sgl_is_unwritten_varying(const sgl_linker *linker, const sgl_global *varying);
/* Once there are executables. */
void sgl_check_varyings_written(sgl_linker *linker);

/* uniforms.c. A uniform becomes active when lowering first reads it. */

/* The first word of its storage. */
int sgl_use_uniform(sgl_linker *linker, sgl_stage_link *stage, sgl_global *uniform);
/* Puts constants in words of storage that no uniform has, so that they can be indexed. */
int sgl_store_constants(sgl_linker *linker, const uint32_t *bits, int count);
/* The first of `count` consecutive vec4s of the stage's state. */
int sgl_use_state(sgl_linker *linker, sgl_stage_link *stage, const sgl_state_name *names,
                  int count);
int sgl_use_texture(sgl_linker *linker, sgl_stage_link *stage, sgl_texture_use texture);
void sgl_list_uniforms(sgl_linker *linker);

/* lower_stage.c */

/* Fills the stage's sgl_ir. */
void sgl_lower_stage(sgl_linker *linker, sgl_stage_link *stage);
