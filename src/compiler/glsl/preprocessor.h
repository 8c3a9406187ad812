/* Obeys directives and expands macros, a token at a time. */
#pragma once

#include "compiler/glsl/input.h"

typedef struct sgl_macro {
    enum { SGL_MACRO_OBJECT, SGL_MACRO_FUNCTION, SGL_MACRO_LINE, SGL_MACRO_FILE } kind;
    bool predefined, expanding;
    int parameter_count;
    sgl_name **parameters;
    sgl_token_list body;
} sgl_macro;

/* Tokens that are read before the rest of the text. */
typedef struct sgl_expansion {
    const sgl_token *next, *end;
    sgl_macro *macro; /* NULL for an argument, whose end reads as SGL_TOKEN_END */
    sgl_position position;
} sgl_expansion;

/* From #if to #endif. */
typedef struct sgl_if_group {
    sgl_position position;
    bool decided; /* no later branch may be taken */
    bool taking, had_else;
} sgl_if_group;

typedef struct sgl_preprocessor {
    sgl_input input;
    SGL_LIST(sgl_expansion) expansions;
    SGL_LIST(sgl_if_group) groups;
    sgl_token held; /* read from the text, and put back */
    bool holding;
    bool mid_line, had_directive, had_code;
    int open_braces, macro_tokens;
} sgl_preprocessor;

/* directives.c */

/* Reads as far as the version. `input` has its source, stage and leniency. */
void sgl_start_preprocessing(sgl_preprocessor *pp);
/* The next token that the parser should see. */
sgl_token sgl_preprocess(sgl_preprocessor *pp);
/* The next token of the text that is no part of a directive, or of a group that is left out. Within
 * a directive, it is the next on the line, and the end of the line repeats. */
sgl_token sgl_read_text(sgl_preprocessor *pp);
void sgl_unread_text(sgl_preprocessor *pp, sgl_token token);

/* macros.c */

sgl_token sgl_read_unexpanded(sgl_preprocessor *pp);
sgl_token sgl_read_expanded(sgl_preprocessor *pp);
void sgl_predefine_macros(sgl_preprocessor *pp, int version_number);
/* These read the rest of their directive, but for the end of the line. */
void sgl_define_macro(sgl_preprocessor *pp);
void sgl_undefine_macro(sgl_preprocessor *pp);

/* condition.c */

/* Evaluates the expression that starts with `*token`, and leaves there the token after it. */
int64_t sgl_evaluate_directive(sgl_preprocessor *pp, sgl_token *token);
