/* What no shader may exceed. Passing a limit fails with a log that names it. */
#pragma once

#define SGL_LIMIT_SOURCE_BYTES (4 << 20)
#define SGL_LIMIT_TOKEN_BYTES 65536

/* Of brackets, statements, operators, structs, macro arguments and #if groups. It bounds the stack.
 * A series of binary operators such as a + b + c, or of `else if`, counts as one level. */
#define SGL_LIMIT_NESTING 128
/* The same, summed along a chain of inlined calls. */
#define SGL_LIMIT_INLINED_NESTING 384

/* Tokens that one shader's macros produce or take as arguments. */
#define SGL_LIMIT_MACRO_TOKENS (1 << 20)
/* Of a macro or a function. */
#define SGL_LIMIT_PARAMETERS 256
/* Numbers in one array or struct. */
#define SGL_LIMIT_TYPE_SCALARS 65536

/* Naming a vector again costs an ARB program no parameter, so its mentions have their own bound. */
#define SGL_LIMIT_ARB_BINDINGS 65536

/* Scalar operations, comparisons and look-ups of one compilation or link. It bounds the time. */
#define SGL_LIMIT_STEPS (16 << 20)
/* Held by the front end during one compilation or link. */
#define SGL_LIMIT_MEMORY_BYTES (128 << 20)

/* Later warnings are dropped, and that is no failure. */
#define SGL_LIMIT_WARNINGS 32
