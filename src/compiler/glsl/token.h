/* Tokens, and the names that they spell. */
#pragma once

#include "compiler/front/table.h"

/* The versions of the language, as a set. */
enum {
    SGL_GLSL_110 = 1,
    SGL_GLSL_120 = 2,
    SGL_GLSL_ES = 4,
    SGL_GLSL_DESKTOP = SGL_GLSL_110 | SGL_GLSL_120,
    SGL_GLSL_ANY = SGL_GLSL_DESKTOP | SGL_GLSL_ES,
};

/* A token of one character is that character. */
typedef enum sgl_token_kind {
    SGL_TOKEN_END,
    SGL_TOKEN_NEWLINE,
    SGL_TOKEN_NAME,
    SGL_TOKEN_NUMBER,
    SGL_TOKEN_STRAY,     /* a byte that the language does not use */
    SGL_TOKEN_PARAMETER, /* in a macro's body */

    SGL_TOKEN_SHIFT_LEFT_ASSIGN = 128,
    SGL_TOKEN_SHIFT_RIGHT_ASSIGN,
    SGL_TOKEN_INCREMENT,
    SGL_TOKEN_DECREMENT,
    SGL_TOKEN_SHIFT_LEFT,
    SGL_TOKEN_SHIFT_RIGHT,
    SGL_TOKEN_LESS_EQUAL,
    SGL_TOKEN_GREATER_EQUAL,
    SGL_TOKEN_EQUAL,
    SGL_TOKEN_NOT_EQUAL,
    SGL_TOKEN_AND,
    SGL_TOKEN_OR,
    SGL_TOKEN_XOR,
    SGL_TOKEN_ADD_ASSIGN,
    SGL_TOKEN_SUBTRACT_ASSIGN,
    SGL_TOKEN_MULTIPLY_ASSIGN,
    SGL_TOKEN_DIVIDE_ASSIGN,
    SGL_TOKEN_REMAINDER_ASSIGN,
    SGL_TOKEN_AND_ASSIGN,
    SGL_TOKEN_OR_ASSIGN,
    SGL_TOKEN_XOR_ASSIGN,
    SGL_TOKEN_PASTE,

    /* The parser makes these of names. */
    SGL_TOKEN_TYPE,
    SGL_TOKEN_RESERVED,
    SGL_TOKEN_ATTRIBUTE,
    SGL_TOKEN_BREAK,
    SGL_TOKEN_CENTROID,
    SGL_TOKEN_CONST,
    SGL_TOKEN_CONTINUE,
    SGL_TOKEN_DISCARD,
    SGL_TOKEN_DO,
    SGL_TOKEN_ELSE,
    SGL_TOKEN_FALSE,
    SGL_TOKEN_FOR,
    SGL_TOKEN_HIGHP,
    SGL_TOKEN_IF,
    SGL_TOKEN_IN,
    SGL_TOKEN_INOUT,
    SGL_TOKEN_INVARIANT,
    SGL_TOKEN_LOWP,
    SGL_TOKEN_MEDIUMP,
    SGL_TOKEN_OUT,
    SGL_TOKEN_PRECISION,
    SGL_TOKEN_RETURN,
    SGL_TOKEN_STRUCT,
    SGL_TOKEN_TRUE,
    SGL_TOKEN_UNIFORM,
    SGL_TOKEN_VARYING,
    SGL_TOKEN_WHILE,
} sgl_token_kind;

/* A byte's offset in the source. */
typedef uint32_t sgl_position;

/* There is one for each spelling of an identifier or a number, so that pointers compare them. */
typedef struct sgl_name {
    sgl_entry entry;
    struct sgl_macro *macro;
    struct sgl_symbol *symbol; /* the innermost in scope */
    const struct sgl_keyword *keyword;
    const struct sgl_builtin_function *builtin;
    struct sgl_function *overloads; /* in whatever scope they were declared */
    bool keyword_sought, builtin_sought;
    int16_t parameter; /* 1 + its place among those of the macro being defined */
} sgl_name;

typedef struct sgl_token {
    uint8_t kind;
    bool after_space : 1;
    bool unexpandable : 1; /* it was met inside the expansion of its own macro */
    uint16_t index;        /* a macro's parameter, or a stray byte */
    sgl_position position;
    sgl_name *name;
} sgl_token;

typedef SGL_LIST(sgl_token) sgl_token_list;

/* How tightly a binary operator binds, from 1 for `||`; 0 for any other token. */
int sgl_precedence(int kind);

typedef struct sgl_spelling {
    char text[4];
} sgl_spelling;

/* Of an operator or a punctuator. */
sgl_spelling sgl_spell(int kind);
