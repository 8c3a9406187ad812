/* A compiled shader: a tree that has been checked, with its types known and its constants folded.
 */
#pragma once

#include "compiler/glsl/token.h"
#include "compiler/glsl/types.h"

typedef enum sgl_storage_qualifier {
    SGL_STORAGE_NONE,
    SGL_STORAGE_CONST,
    SGL_STORAGE_UNIFORM,
    SGL_STORAGE_ATTRIBUTE,
    SGL_STORAGE_VARYING,
    SGL_STORAGE_INPUT, /* a built-in one that is neither an attribute nor a varying */
    SGL_STORAGE_OUTPUT,
} sgl_storage_qualifier;

enum { SGL_COPY_IN = 1, SGL_COPY_OUT = 2 };

typedef struct sgl_declared {
    const char *name;
    const sgl_type *type;
    const struct sgl_builtin_variable *builtin;
    /* The value of a constant, or what a global starts with. A boolean has all bits set, or none.
     */
    const uint32_t *constant;
    int number;        /* among the globals of its shader, or the locals of its function */
    int least_length;  /* that its constant indices ask of an array */
    int other_uses;    /* than with a constant index */
    uint8_t storage;   /* an sgl_storage_qualifier */
    uint8_t direction; /* of a parameter */
    uint8_t precision; /* the token; 0 if there is none */
    bool is_global, read_only, invariant, centroid, has_initializer;
    bool used, written; /* anywhere in the text; an initializer is neither */
    const struct sgl_function *last_user;
} sgl_declared;

typedef enum sgl_node_kind {
    SGL_NODE_CONSTANT,
    SGL_NODE_VARIABLE,
    SGL_NODE_INDEX,
    SGL_NODE_FIELD,
    SGL_NODE_SWIZZLE,
    SGL_NODE_UNARY,
    SGL_NODE_BINARY, /* with && and || and the comma */
    SGL_NODE_CONSTRUCT,
    SGL_NODE_BUILTIN,
    SGL_NODE_CONDITIONAL,
    SGL_NODE_CALL,
    SGL_NODE_ASSIGN, /* `operation` is '=' or arithmetic; ++ and -- add and subtract a constant */
} sgl_node_kind;

/* An expression. Implicit conversions appear as constructors, but for those of `out` arguments. */
typedef struct sgl_node {
    uint8_t kind;
    uint8_t operation; /* a token kind */
    uint8_t depth;     /* how far a walk recurses, if it loops over left operands of binary nodes */
    uint8_t cost;      /* roughly in operations, up to 255 */
    bool has_effects : 1;
    bool gives_old_value : 1; /* a postfix ++ or -- */
    bool needs_120 : 1;       /* a constant that GLSL 1.10 does not count as one */
    bool is_whole : 1;        /* floats that other compilers take for integers: see calls.c */
    sgl_position position;
    int count;
    const sgl_type *type;
    union {
        const uint32_t *constant;
        sgl_declared *variable;
        const sgl_field *field;
        uint8_t swizzle[4];
        const struct sgl_builtin_function *builtin;
        const struct sgl_function *function;
    };
    struct sgl_node *operands[];
} sgl_node;

typedef enum sgl_statement_kind {
    SGL_STATEMENT_EXPRESSION,
    SGL_STATEMENT_DECLARE, /* `expression` is its initializer, or NULL */
    SGL_STATEMENT_IF,
    SGL_STATEMENT_LOOP, /* runs `head`, tests `expression` if there is one, runs `body` and `tail`
                         */
    SGL_STATEMENT_DO,
    SGL_STATEMENT_BREAK,
    SGL_STATEMENT_CONTINUE,
    SGL_STATEMENT_RETURN,
    SGL_STATEMENT_DISCARD,
} sgl_statement_kind;

/* Braces leave no trace, since names are already resolved. */
typedef struct sgl_statement {
    uint8_t kind;
    struct sgl_statement *next;
    const sgl_node *expression;
    union {
        const sgl_declared *variable;
        struct sgl_statement *body;
    };
    union {
        struct sgl_statement *otherwise;
        struct sgl_statement *head;
    };
    struct sgl_statement *tail;
} sgl_statement;

/* A function that another calls, or a global that it uses, by its number in the shader. */
typedef struct sgl_use {
    struct sgl_use *next;
    int number;
} sgl_use;

typedef struct sgl_function {
    const char *name;
    const sgl_type *result;
    sgl_declared **parameters; /* the first locals */
    int number, parameter_count, local_count, return_count;
    bool defined;
    sgl_statement *body;
    sgl_use *calls, *globals;
    struct sgl_function *next_overload;
} sgl_function;

struct sgl_compiled_shader {
    sgl_shared shared;
    sgl_heap heap;
    sgl_stage stage;
    uint8_t version;
    bool lenient, all_invariant;
    sgl_declared **globals; /* with the built-in ones that it names */
    /* The first has no name, and holds the initializers of globals that are not constant. */
    sgl_function **functions;
    int global_count, function_count;
};

static inline bool sgl_is_selection(const sgl_node *node)
{
    return node->kind == SGL_NODE_INDEX || node->kind == SGL_NODE_FIELD ||
           node->kind == SGL_NODE_SWIZZLE;
}
