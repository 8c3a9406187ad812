/* The one table of operations, for the intermediate form and the machine alike.
 *
 * A value is 32 bits: a float (F), an integer (I), or a boolean (B) with all bits set or none.
 * Every operation has a result for every operand, and shader/arithmetic.h defines it. */
#pragma once

#include "util/macros.h"

/* X(NAME, name, operands, traits). The operands are a, b, c, d. A cheap operation is short enough
 * to be unrolled for each form, and runs on the accumulator (shader/code.h). */
#define SGL_CHEAP_OPCODES(X)                                                                      \
    X(ADD, add, 2, SGL_COMMUTES)                                                                  \
    X(SUB, sub, 2, 0)                                                                             \
    X(MUL, mul, 2, SGL_COMMUTES)                                                                  \
    X(DIV, div, 2, SGL_SLOW)                                                                      \
    X(NEG, neg, 1, 0)                                                                             \
    X(ABS, abs, 1, 0)                                                                             \
    X(MIN, min, 2, 0) /* a NaN loses, here and in the next */                                     \
    X(MAX, max, 2, 0)                                                                             \
    X(CLAMP, clamp, 3, 0) /* min(max(a, b), c) */                                                 \
    X(MIX, mix, 3, 0)     /* a * (1 - c) + b * c */                                               \
    X(FLOOR, floor, 1, 0)                                                                         \
    X(FRACT, fract, 1, 0)                                                                         \
    X(MOD, mod, 2, SGL_SLOW) /* a - b * floor(a / b) */                                           \
    X(RSQ, rsq, 1, SGL_SLOW) /* 1 / sqrt(a) */                                                    \
    X(EXP2, exp2, 1, SGL_SLOW)                                                                    \
    X(SIN, sin, 1, SGL_SLOW)                                                                      \
    X(COS, cos, 1, SGL_SLOW)                                                                      \
    X(SQRT, sqrt, 1, SGL_SLOW)                                                                    \
    X(LT, lt, 2, 0) /* F, F to B. Swap the operands for "greater" */                              \
    X(LE, le, 2, 0)                                                                               \
    X(EQ, eq, 2, SGL_COMMUTES)                                                                    \
    X(NE, ne, 2, SGL_COMMUTES)                                                                    \
    X(IADD, iadd, 2, SGL_COMMUTES) /* integers wrap round */                                      \
    X(ISUB, isub, 2, 0)                                                                           \
    X(IMUL, imul, 2, SGL_COMMUTES)                                                                \
    X(ILT, ilt, 2, 0)                                                                             \
    X(ILE, ile, 2, 0)                                                                             \
    X(IEQ, ieq, 2, SGL_COMMUTES) /* this and the next compare booleans too */                     \
    X(INE, ine, 2, SGL_COMMUTES)                                                                  \
    X(AND, and, 2, SGL_COMMUTES) /* bitwise, so and(B, 1.0) makes a float and and(B, 1) an int */ \
    X(OR, or, 2, SGL_COMMUTES)                                                                    \
    X(XOR, xor, 2, SGL_COMMUTES)                                                                  \
    X(NOT, not, 1, 0)                                                                             \
    X(SELECT, select, 3, 0)     /* a ? b : c, bit by bit */                                       \
    X(TO_FLOAT, to_float, 1, 0) /* I to F */                                                      \
    X(TO_INT, to_int, 1, 0)     /* F to I, towards zero; INT32_MIN for what does not fit */

#define SGL_COSTLY_OPCODES(X)                                                \
    X(SIGN, sign, 1, 0)                                                      \
    X(CEIL, ceil, 1, 0)                                                      \
    X(SMOOTHSTEP, smoothstep, 3, 0) /* of c, between the edges a and b */    \
    X(IDIV, idiv, 2, 0)             /* towards zero; 0 for a divisor of 0 */ \
    X(LOG2, log2, 1, 0)                                                      \
    X(POW, pow, 2, 0) /* of |a|; 0 to the power 0 is 1 */                    \
    X(TAN, tan, 1, 0)                                                        \
    X(ASIN, asin, 1, 0)                                                      \
    X(ACOS, acos, 1, 0)                                                      \
    X(ATAN2, atan2, 2, 0) /* of a / b; atan(a) is atan2(a, 1) */             \
    X(NOISE, noise, 4, 0) /* smooth, in [-1, 1]; pass 0 for dimensions that are not wanted */

/* The arithmetic: results depend on the operands alone. */
#define SGL_ARITHMETIC_OPCODES(X) SGL_CHEAP_OPCODES(X) SGL_COSTLY_OPCODES(X)

/* Made by the functions of compiler/ir/builder.h. */
#define SGL_STRUCTURAL_OPCODES(X)                                                       \
    X(CONSTANT, constant, 0, SGL_LEAF)                                                  \
    X(NOTHING, nothing, 0, SGL_STATEMENT) /* where a pass has removed an instruction */ \
    X(INPUT, input, 0, SGL_LEAF)                                                        \
    X(UNIFORM, uniform, 0, SGL_LEAF)                                                    \
    X(UNIFORM_AT, uniform_at, 1, 0)                                                     \
    X(DDX, ddx, 1, 0)                                                                   \
    X(DDY, ddy, 1, 0)                                                                   \
    X(LOOKUP, lookup, SGL_LOOKUP_OPERANDS, 0)                                           \
    X(CHANNEL, channel, 1, 0)                                                           \
    X(LOAD, load, 0, SGL_READS_VARIABLE)                                                \
    X(LOAD_AT, load_at, 1, SGL_READS_VARIABLE)                                          \
    X(STORE, store, 1, SGL_STATEMENT | SGL_WRITES_VARIABLE)                             \
    X(STORE_AT, store_at, 2, SGL_STATEMENT | SGL_WRITES_VARIABLE)                       \
    X(OUTPUT, output, 1, SGL_STATEMENT)                                                 \
    X(DISCARD, discard, 1, SGL_STATEMENT)                                               \
    X(EXIT, exit, 1, SGL_STATEMENT)                                                     \
    X(IF, if, 1, SGL_STATEMENT | SGL_OPENS)                                             \
    X(ELSE, else, 0, SGL_STATEMENT | SGL_CLOSES | SGL_OPENS)                            \
    X(LOOP, loop, 0, SGL_STATEMENT | SGL_OPENS)                                         \
    X(BLOCK, block, 0, SGL_STATEMENT | SGL_OPENS)                                       \
    X(END, end, 0, SGL_STATEMENT | SGL_CLOSES)

#define SGL_OPCODES(X) SGL_ARITHMETIC_OPCODES(X) SGL_STRUCTURAL_OPCODES(X)

enum {
    SGL_COMMUTES = 1,  /* its two operands may be swapped */
    SGL_LEAF = 2,      /* has its value from the start, so it is in scope everywhere */
    SGL_STATEMENT = 4, /* has an effect, and no value */
    SGL_READS_VARIABLE = 8,
    SGL_WRITES_VARIABLE = 16,
    SGL_OPENS = 32, /* a scope */
    SGL_CLOSES = 64,
    SGL_SLOW = 128, /* among the cheap ones */
};

/* The operands of a lookup. Any may be absent. */
enum {
    SGL_LOOKUP_COORDINATE,                            /* s, t, r */
    SGL_LOOKUP_REFERENCE = SGL_LOOKUP_COORDINATE + 3, /* of a shadow lookup */
    SGL_LOOKUP_LOD,
    SGL_LOOKUP_DDX,
    SGL_LOOKUP_DDY = SGL_LOOKUP_DDX + 3,
    SGL_LOOKUP_ELEMENT = SGL_LOOKUP_DDY + 3, /* of an array of samplers */
    SGL_LOOKUP_OPERANDS,
};

#define SGL_MAX_ARITHMETIC_OPERANDS 4

typedef enum sgl_opcode {
#define SGL_OPCODE_NAME(NAME, name, operands, traits) SGL_OP_##NAME,
    SGL_OPCODES(SGL_OPCODE_NAME) SGL_OPCODE_COUNT,
    SGL_CHEAP_COUNT = SGL_OP_SIGN,
    SGL_ARITHMETIC_COUNT = SGL_OP_CONSTANT,
} sgl_opcode;

typedef struct sgl_opcode_info {
    char name[12];
    uint8_t operands, traits;
} sgl_opcode_info;

extern const sgl_opcode_info sgl_opcodes[SGL_OPCODE_COUNT];

/* The result of arithmetic, to the bit as the machine gives it. */
uint32_t sgl_evaluate(sgl_opcode opcode, const uint32_t *operands);
