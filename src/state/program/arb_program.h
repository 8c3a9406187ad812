/* The program objects of ARB_vertex_program and ARB_fragment_program. */
#pragma once

#include "compiler/arb.h"
#include "state/core/context.h"

struct sgl_arb_program {
    sgl_object object;
    sgl_stage stage;
    char *text;
    int length;
    int usage[SGL_ARB_RESOURCES];
    sgl_installation *installation;         /* NULL until a string has loaded */
    sgl_vec4 local[SGL_MAX_ARB_PARAMETERS]; /* like uniforms, these take no lock */
};

/* NULL: out of memory. */
sgl_arb_program *sgl_new_arb_program(GLuint name, sgl_stage stage);
