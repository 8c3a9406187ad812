/* A shader's text: its tokens before preprocessing, its dialect, and messages about places in it.
 */
#pragma once

#include "compiler/glsl/token.h"

typedef enum sgl_extension {
    SGL_NO_EXTENSION,
    SGL_ARB_DRAW_BUFFERS,
    SGL_ARB_DRAW_INSTANCED,
    SGL_ARB_SHADER_TEXTURE_LOD,
    SGL_ARB_TEXTURE_MULTISAMPLE,
    SGL_ARB_TEXTURE_RECTANGLE,
    SGL_OES_STANDARD_DERIVATIVES,
    SGL_EXTENSIONS,
} sgl_extension;

typedef enum sgl_behavior { SGL_DISABLE, SGL_WARN, SGL_ENABLE } sgl_behavior;

/* What #line says of the text from `position` on. */
typedef struct sgl_line_mark {
    sgl_position position;
    int line, string; /* a negative `string` leaves it as it is */
} sgl_line_mark;

typedef struct sgl_text_location {
    sgl_position position, line_start;
    int string, line;
    int strings_passed, marks_passed;
} sgl_text_location;

typedef struct sgl_input {
    sgl_attempt attempt;
    sgl_source_text source;
    const char *next, *end;
    sgl_position latest; /* of the token scanned last */
    bool in_directive;
    sgl_table names;

    sgl_stage stage;
    uint8_t version; /* one bit of SGL_GLSL_ANY */
    bool lenient, all_invariant;
    uint8_t behaviors[SGL_EXTENSIONS];

    SGL_LIST(sgl_line_mark) marks;
    sgl_text_location located; /* last, so that going on from there is cheap */
    int warnings, nesting;
} sgl_input;

/* scanner.c */

void sgl_start_scanning(sgl_input *input);
sgl_token sgl_scan(sgl_input *input);
sgl_name *sgl_intern(sgl_input *input, const char *text, size_t length);
/* The one token that two spell together, or one of kind SGL_TOKEN_END. */
sgl_token sgl_paste(sgl_input *input, sgl_token left, sgl_token right);
/* Whether a number is an integer of at most 64 bits, in any of the three bases. */
bool sgl_read_integer(sgl_input *input, const sgl_name *number, uint64_t *value);

/* messages.c */

sgl_text_location sgl_locate(sgl_input *input, sgl_position position);
void sgl_log_latest_position(sgl_attempt *attempt);

SGL_PRINTF(3)
_Noreturn void sgl_error_at(sgl_input *input, sgl_position at, const char *format, ...);
SGL_PRINTF(3) void sgl_warning_at(sgl_input *input, sgl_position at, const char *format, ...);
/* An error that vendors' compilers let through: a warning if the input is lenient. */
SGL_PRINTF(3) void sgl_slip_at(sgl_input *input, sgl_position at, const char *format, ...);
_Noreturn void sgl_expected(sgl_input *input, const char *wanted, sgl_token found);

/* Brackets a step of recursion. */
static inline void sgl_nest(sgl_input *input)
{
    if (++input->nesting > SGL_LIMIT_NESTING)
        sgl_attempt_exceed(&input->attempt, "nesting", SGL_LIMIT_NESTING, "levels");
}

static inline void sgl_unnest(sgl_input *input)
{
    input->nesting--;
}

/* extensions.c */

/* NULL if the input's version does not have it. */
const char *sgl_extension_name(const sgl_input *input, sgl_extension extension);
/* Reports the use of `what`, unless its extension is enabled. */
void sgl_use_extension(sgl_input *input, sgl_extension extension, sgl_position at,
                       const char *what);
