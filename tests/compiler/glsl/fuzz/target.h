/* What the fuzzers of shader text share. */
#pragma once

#include <stdlib.h>
#include <string.h>

#include "compiler/compiler.h"

typedef struct span {
    const char *start;
    size_t length;
} span;

/* Each target defines this. It says whether the text was accepted, and aborts on a fault. */
bool try_text(span text);

/* checks.c */

/* Takes the next shader off the text. A form feed parts them, and one that names gl_Frag is a
 * fragment shader. */
span take_shader(span *text, sgl_stage *stage);
/* Aborts unless all that the state layer indexes by is in range. */
void check_program(const sgl_linked_program *program);

/* mutate.c */

/* Changes a token, a call or a statement, with material from `donor`, which lies elsewhere.
 * Returns the new length. */
size_t mutate_text(char *text, size_t length, size_t capacity, span donor, uint64_t seed);
