/* From the text of ARB_vertex_program and ARB_fragment_program to an executable. */
#pragma once

#include "compiler/compiler.h"

/* What a program uses. */
typedef enum sgl_arb_resource {
    SGL_ARB_INSTRUCTIONS,
    SGL_ARB_TEMPORARIES,
    SGL_ARB_PARAMETERS,
    SGL_ARB_ATTRIBUTES,
    SGL_ARB_ADDRESS_REGISTERS,
    SGL_ARB_ALU_INSTRUCTIONS, /* these three are counted for fragment programs only */
    SGL_ARB_TEXTURE_INSTRUCTIONS,
    SGL_ARB_INDIRECTIONS,
    SGL_ARB_RESOURCES,
} sgl_arb_resource;

extern const int sgl_arb_limits[SGL_STAGES][SGL_ARB_RESOURCES];

typedef struct sgl_arb_outcome {
    /* NULL on failure. It has no uniforms. Its storage holds the textures' units, and from word
     * SGL_ARB_FIRST_LITERAL on, the vectors that SGL_STATE_LITERAL numbers. */
    sgl_linked_program *linked;
    int usage[SGL_ARB_RESOURCES];
    bool out_of_memory;
    int error_position; /* in bytes */
    char error[200];
} sgl_arb_outcome;

#define SGL_ARB_FIRST_LITERAL SGL_MAX_STAGE_TEXTURES

void sgl_compile_arb(sgl_stage stage, const char *text, int length, sgl_arb_outcome *outcome);
