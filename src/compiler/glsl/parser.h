/* Parses by recursive descent, and checks each construct as soon as it is read. The first error
 * ends the attempt. */
#pragma once

#include "compiler/glsl/builtins.h"
#include "compiler/glsl/preprocessor.h"

typedef struct sgl_overload {
    struct sgl_overload *next;
    const sgl_function *function;
} sgl_overload;

/* What a name means in one scope. Only GLSL 1.10 lets it be both a variable and functions. */
typedef struct sgl_symbol {
    sgl_name *name;
    struct sgl_symbol *hidden, *declared_before;
    int level;
    sgl_declared *variable;
    const sgl_type *type;
    sgl_overload *overloads;
} sgl_symbol;

typedef struct sgl_scope {
    sgl_symbol *latest;
    int level;                    /* 0 is the global scope */
    uint8_t default_precision[3]; /* by sgl_base */
} sgl_scope;

typedef struct sgl_parser {
    sgl_preprocessor pp;
    sgl_token token;
    sgl_scope scope;
    sgl_function *function;    /* outside any, the one for initializers */
    sgl_statement **statement; /* where the next goes */
    int open_loops;
    /* A type that was read as the start of a declaration, and turned out to be a constructor. */
    const sgl_type *constructor;
    sgl_position constructor_position;
    SGL_LIST(sgl_node *) arguments; /* of the calls that are being read */
    SGL_LIST(sgl_declared *) globals;
    SGL_LIST(sgl_function *) functions;
    sgl_compiled_shader *result;
} sgl_parser;

#define SGL_INPUT(p) (&(p)->pp.input)
#define SGL_ATTEMPT(p) (&(p)->pp.input.attempt)
#define SGL_ERROR(p, ...) sgl_error_at(SGL_INPUT(p), __VA_ARGS__)
#define SGL_SLIP(p, ...) sgl_slip_at(SGL_INPUT(p), __VA_ARGS__)
#define SGL_TYPE_NAME(p, type) sgl_type_name(SGL_ATTEMPT(p), type)

static inline bool sgl_is_version(const sgl_parser *p, int versions)
{
    return p->pp.input.version & versions;
}

/* words.c */

void sgl_advance(sgl_parser *p);
bool sgl_accept(sgl_parser *p, int kind);
void sgl_expect(sgl_parser *p, int kind);
sgl_token sgl_expect_name(sgl_parser *p, const char *wanted);
/* The kind of a token that starts something. A name that means nothing here, but is a keyword in
 * another version, becomes that keyword as a slip. */
int sgl_starting_kind(sgl_parser *p);
/* The type that the token names, or NULL. */
const sgl_type *sgl_named_type(sgl_parser *p);
/* A slip, unless the shader is in GLSL 1.20. */
void sgl_need_120(sgl_parser *p, sgl_position at, const char *what);

/* scopes.c */

/* Returns the outer scope, to be given back. */
sgl_scope sgl_open_scope(sgl_parser *p);
void sgl_close_scope(sgl_parser *p, sgl_scope outer);
/* NULL unless it was declared in the innermost scope. */
sgl_symbol *sgl_symbol_here(const sgl_parser *p, const sgl_name *name);
/* A copy, which has its number but no name in scope. */
sgl_declared *sgl_new_variable(sgl_parser *p, const sgl_declared *variable);
void sgl_declare_variable(sgl_parser *p, sgl_token named, sgl_declared *variable);
void sgl_declare_type(sgl_parser *p, sgl_token named, const sgl_type *type);
void sgl_declare_function(sgl_parser *p, sgl_token named, const sgl_function *function);
sgl_declared *sgl_find_variable(sgl_parser *p, sgl_token named);
void sgl_check_available(sgl_parser *p, sgl_token named, sgl_availability where);
bool sgl_is_reserved_name(const sgl_name *name);
void sgl_note_use(sgl_parser *p, sgl_use **uses, int number);

/* specifiers.c */

typedef struct sgl_qualifiers {
    uint8_t storage, direction, precision;
    bool invariant, centroid;
} sgl_qualifiers;

bool sgl_starts_qualifier(int kind);
sgl_qualifiers sgl_parse_qualifiers(sgl_parser *p);
/* With the definition of a struct, and with the brackets of an array. */
const sgl_type *sgl_parse_type(sgl_parser *p);
/* Makes an array of the type, if brackets follow. */
const sgl_type *sgl_parse_brackets(sgl_parser *p, const sgl_type *type);
/* The precision that something of the type has, given its qualifier or 0. */
uint8_t sgl_settle_precision(sgl_parser *p, sgl_position at, const sgl_type *type, int precision);
void sgl_parse_precision_statement(sgl_parser *p);

/* declarations.c */

/* Reads a declaration or, in the global scope, a function. False if an expression comes instead. */
bool sgl_parse_declaration(sgl_parser *p);
/* A loop's test, which may declare a variable. */
sgl_node *sgl_parse_loop_condition(sgl_parser *p);

/* functions.c */

/* From the bracket after its name. */
void sgl_parse_function(sgl_parser *p, const sgl_type *result, sgl_token named);

/* statements.c */

sgl_statement *sgl_add_statement(sgl_parser *p, sgl_statement_kind kind,
                                 const sgl_node *expression);
/* From the opening brace, in the current scope. */
void sgl_parse_braces(sgl_parser *p);

/* expressions.c */

sgl_node *sgl_parse_expression(sgl_parser *p);
/* One without a comma. */
sgl_node *sgl_parse_assignment(sgl_parser *p);

/* nodes.c */

sgl_node *sgl_new_node(sgl_parser *p, sgl_node_kind kind, const sgl_type *type, sgl_position at,
                       sgl_node *const *operands, int count);
/* Turns the node into a constant, if its operands are. */
sgl_node *sgl_fold(sgl_parser *p, sgl_node *node);
sgl_node *sgl_scalar_node(sgl_parser *p, sgl_position at, sgl_base base, uint32_t bits);
sgl_node *sgl_variable_node(sgl_parser *p, sgl_position at, sgl_declared *variable);
sgl_node *sgl_conversion_node(sgl_parser *p, sgl_node *node, const sgl_type *type);
/* Converts implicitly. `what` says in an error what the value is for. */
sgl_node *sgl_coerce(sgl_parser *p, sgl_node *node, const sgl_type *type, const char *what);
void sgl_need_constant(sgl_parser *p, const sgl_node *node, const char *what);
void sgl_mark_written(sgl_parser *p, const sgl_node *target);

/* operators.c */

sgl_node *sgl_check_unary(sgl_parser *p, sgl_token operation, sgl_node *operand);
sgl_node *sgl_check_binary(sgl_parser *p, sgl_token operation, sgl_node *left, sgl_node *right);
sgl_node *sgl_check_assignment(sgl_parser *p, sgl_token operation, sgl_node *target,
                               sgl_node *value);
sgl_node *sgl_check_increment(sgl_parser *p, sgl_token operation, sgl_node *target, bool postfix);
sgl_node *sgl_check_conditional(sgl_parser *p, sgl_position at, sgl_node *operands[3]);

/* selections.c */

sgl_node *sgl_check_index(sgl_parser *p, sgl_node *base, sgl_node *index);
sgl_node *sgl_check_member(sgl_parser *p, sgl_node *base, sgl_token member);
sgl_node *sgl_check_method(sgl_parser *p, sgl_node *base, sgl_token method);

/* constructors.c and calls.c. They may replace the arguments with conversions of them. */

sgl_node *sgl_check_constructor(sgl_parser *p, sgl_position at, const sgl_type *type,
                                sgl_node **arguments, int count);
sgl_node *sgl_check_call(sgl_parser *p, sgl_token named, sgl_node **arguments, int count);
