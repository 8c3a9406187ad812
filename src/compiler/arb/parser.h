/* What the parts of the ARB front end share. A program has no branches, so it is translated as it
 * is read, and each register is just the values that it holds at that point.
 *
 * The first error is kept. After it the text seems to have ended, so every loop stops. */
#pragma once

#include "compiler/arb/arb.h"
#include "compiler/ir/builder.h"
#include "util/bytes.h"
#include "util/maths.h"
#include "util/names.h"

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
    arb_token name;
    arb_symbol_kind kind;
    int number; /* of its register, slot, or first item in `items` */
    int size;   /* of an array */
    int next;   /* in its bucket, counting from 1 */
} arb_symbol;

/* A vector that a PARAM statement names. */
typedef struct arb_item {
    sgl_state_name name;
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
#define ARB_BUCKETS 512

typedef struct arb_parser {
    sgl_stage stage;
    const char *text;
    int length;
    arb_token token; /* the next to be taken */
    bool failed;
    sgl_arb_outcome *outcome;
    sgl_ir *ir;

    arb_fog fog;
    bool position_invariant, shadow_targets, draw_buffers;

    sgl_byte_buffer symbols, items; /* of arb_symbol and arb_item */
    sgl_byte_buffer literals;       /* of sgl_vec4 */
    sgl_byte_buffer state;          /* of sgl_state_name: the executable's bank */
    sgl_names bound;                /* see parameters.c */
    sgl_slot_set attributes;
    bool binds_position, binds_first_generic;     /* which share a slot */
    GLenum texture_types[SGL_MAX_STAGE_TEXTURES]; /* 0: unused */

    int buckets[ARB_BUCKETS];
    sgl_value addresses[ARB_MAX_ADDRESS_REGISTERS];
    arb_register temporaries[ARB_MAX_TEMPORARIES], results[SGL_MAX_SLOTS];
} arb_parser;

/* tokens.c */

void arb_fail_at(arb_parser *parser, int position, const char *format, ...) SGL_PRINTF(3);
void arb_fail_for_memory(arb_parser *parser);
/* Says that `what` should have come in place of the next token. */
void arb_fail_expecting(arb_parser *parser, const char *what);
/* Counts more of a resource, and fails past its limit. */
bool arb_use(arb_parser *parser, sgl_arb_resource resource, int amount);
/* Adds to one of the parser's buffers. */
bool arb_append(arb_parser *parser, sgl_byte_buffer *buffer, const void *element, size_t size);

void arb_advance(arb_parser *parser);
bool arb_token_is(const arb_parser *parser, arb_token token, const char *text);
/* These take the next token if it has that text. */
bool arb_accept(arb_parser *parser, const char *text);
void arb_expect(arb_parser *parser, const char *text);
/* Takes a full stop and that word, or neither. */
bool arb_accept_member(arb_parser *parser, const char *word);
/* Takes one of the words, which are separated by spaces, and gives its number; or 0, on failure. */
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
int arb_item_count(const arb_parser *parser);
void arb_load_state(arb_parser *parser, sgl_state_name name, sgl_value values[4]);
void arb_load_item(arb_parser *parser, int item, sgl_value values[4]);
void arb_load_relative(arb_parser *parser, const arb_symbol *array, sgl_value index,
                       sgl_value values[4]);

/* declarations.c */

/* False if the next token starts no naming statement. */
bool arb_read_declaration(arb_parser *parser);
/* Takes a declared name. On failure it gives the first temporary. */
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
