/* What the parts of the ARB front end share. A program has no branches, so it is translated as it
 * is read, and each register is just the values that it holds at that point. The first error
 * ends the attempt. */
#pragma once

#include <string.h>

#include "compiler/arb.h"
#include "compiler/front/product.h"
#include "compiler/front/table.h"
#include "util/maths.h"

typedef enum arb_token_kind {
    ARB_END_OF_TEXT,
    ARB_WORD,
    ARB_INTEGER,
    ARB_REAL,
    ARB_MARK, /* punctuation */
} arb_token_kind;

typedef struct arb_token {
    arb_token_kind kind;
    int start, length;
} arb_token;

typedef enum arb_symbol_kind {
    ARB_TEMPORARY,
    ARB_ADDRESS,
    ARB_ATTRIBUTE,
    ARB_RESULT,
    ARB_PARAMETER,
    ARB_ARRAY,
} arb_symbol_kind;

typedef struct arb_symbol {
    arb_symbol_kind kind;
    int number; /* of its register, slot, or first item in `items` */
    int size;   /* of an array */
} arb_symbol;

/* There is one for each constant and each vector of state that the program names. */
typedef struct arb_vector {
    sgl_entry entry;
    sgl_state_name name;
    int place; /* 1 + its place in `state`, or 0 until it is read */
    bool is_counted, is_in_relative_array;
} arb_vector;

/* One mention of a vector. */
typedef struct arb_item {
    arb_vector *vector;
    int array_place; /* in the first of an array that is addressed relatively: 1 + its place in
                        `state` */
} arb_item;

typedef struct arb_register {
    sgl_value values[4]; /* 0: never written */
    /* The last nodes of the chain of texture indirections that did so, counting from 1. */
    int written_in, used_by_arithmetic_in;
} arb_register;

typedef enum arb_fog { ARB_NO_FOG, ARB_FOG_LINEAR, ARB_FOG_EXP, ARB_FOG_EXP2 } arb_fog;

#define ARB_MAX_TEMPORARIES 256
#define ARB_MAX_ADDRESS_REGISTERS 1

typedef struct arb_parser {
    sgl_attempt attempt;
    sgl_product product;
    sgl_stage stage;
    const char *text;
    int length;
    arb_token token; /* the next to be taken */
    sgl_arb_outcome *outcome;
    sgl_ir *ir;

    arb_fog fog;
    bool position_invariant, shadow_targets, draw_buffers;

    sgl_table symbols, vectors;
    SGL_LIST(arb_item) items;
    SGL_LIST(uint32_t) storage;
    SGL_LIST(sgl_state_name) state;
    sgl_slot_set attributes;
    bool binds_position, binds_first_generic;     /* which share a slot */
    GLenum texture_types[SGL_MAX_STAGE_TEXTURES]; /* 0: unused */

    sgl_value addresses[ARB_MAX_ADDRESS_REGISTERS];
    arb_register temporaries[ARB_MAX_TEMPORARIES], results[SGL_MAX_SLOTS];
} arb_parser;

/* tokens.c */

/* Notes the next token as the place of an error, and starts its log. */
void arb_log_position(sgl_attempt *attempt);
#define ARB_FAIL_AT(parser, position, ...) \
    ((parser)->token.start = (position), sgl_attempt_fail(&(parser)->attempt, __VA_ARGS__))
/* Says that `what` should have come in place of the next token. */
_Noreturn void arb_fail_expecting(arb_parser *parser, const char *what);
/* Counts more of a resource, and fails past its limit. */
void arb_use(arb_parser *parser, sgl_arb_resource resource, int amount);

void arb_advance(arb_parser *parser);
bool arb_token_is(const arb_parser *parser, arb_token token, const char *text);
/* These take the next token if it has that text. */
bool arb_accept(arb_parser *parser, const char *text);
void arb_expect(arb_parser *parser, const char *text);
/* Takes a full stop and that word, or neither. */
bool arb_accept_member(arb_parser *parser, const char *word);
/* Takes one of the words, which are separated by spaces, and gives its number. */
int arb_expect_one_of(arb_parser *parser, const char *words);
int arb_read_integer(arb_parser *parser, int limit); /* below the limit */
int arb_read_subscript(arb_parser *parser, int limit);
int arb_read_optional_subscript(arb_parser *parser, int limit);
bool arb_read_sign(arb_parser *parser); /* true for a minus */
float arb_read_number(arb_parser *parser);

/* bindings.c */

static inline const char *arb_attribute_word(const arb_parser *parser)
{
    return parser->stage == SGL_VERTEX_STAGE ? "vertex" : "fragment";
}

/* Both start after their first word, and give a slot. */
int arb_read_attribute(arb_parser *parser);
int arb_read_result(arb_parser *parser);

/* Starts after "state" or "program". Gives how many vectors follow on from `*first`, with rising
 * `part` in a matrix and rising `index` otherwise. */
int arb_read_state(arb_parser *parser, bool allow_range, sgl_state_name *first);
int arb_read_program_parameters(arb_parser *parser, bool allow_range, sgl_state_name *first);

/* parameters.c */

/* Adds one binding or constant to `items`. Only declarations let a scalar have a sign. */
void arb_read_items(arb_parser *parser, bool allow_range, bool allow_sign);
void arb_load_state(arb_parser *parser, sgl_state_name name, sgl_value values[4]);
void arb_load_item(arb_parser *parser, int item, sgl_value values[4]);
void arb_load_relative(arb_parser *parser, const arb_symbol *array, sgl_value index,
                       sgl_value values[4]);

/* declarations.c */

/* False if the next token starts no naming statement. */
bool arb_read_declaration(arb_parser *parser);
/* Takes a declared name. */
arb_symbol arb_read_symbol(arb_parser *parser);

/* operands.c */

typedef struct arb_source {
    sgl_value values[4];
    arb_register *temporary; /* if it is one */
} arb_source;

typedef struct arb_destination {
    arb_register *place;
    bool is_temporary;
    unsigned mask;
} arb_destination;

typedef enum arb_source_form { ARB_VECTOR, ARB_SCALAR, ARB_EXTENDED_SWIZZLE } arb_source_form;

arb_source arb_read_source(arb_parser *parser, arb_source_form form);
arb_destination arb_read_destination(arb_parser *parser);
sgl_value *arb_read_address(arb_parser *parser); /* with its ".x" */

/* instructions.c */

bool arb_is_instruction(const arb_parser *parser, arb_token token);
void arb_read_instruction(arb_parser *parser);
