/* A context's share of shaders and ARB programs. */
#pragma once

#include "compiler/gl_state.h"
#include "shader/slots.h"
#include "util/gl.h"
#include "util/maths.h"

typedef struct sgl_program sgl_program;
typedef struct sgl_installation sgl_installation;
typedef struct sgl_arb_program sgl_arb_program;
typedef struct sgl_sampler sgl_sampler;

/* Every object here holds a reference. */
typedef struct sgl_program_bindings {
    sgl_program *current;
    sgl_installation *installed; /* outlives a failed link of `current` */
    uint32_t uniform_stamp;      /* the installation's, when its uniforms were last taken */

    sgl_arb_program *arb[SGL_STAGES], *default_arb[SGL_STAGES];
    GLint error_position;
    char error_text[200];

    /* What runs each stage: one of the above, or NULL. */
    sgl_installation *active[SGL_STAGES];
    bool reads_materials;
    const sgl_sampler *samplers[SGL_STAGES][SGL_MAX_STAGE_TEXTURES]; /* which the batch holds */

    sgl_vec4 environment[SGL_STAGES][SGL_MAX_ARB_PARAMETERS];
} sgl_program_bindings;
