/* The inside of an executable: the steps that the code generator writes and the machine runs.
 *
 * A value that differs between lanes lives in a register. One that is the same in all of them lives
 * in a word: constants, uniforms, what the prologue computes from them for each draw, and what
 * scalar steps compute during a run, such as loop counters. */
#pragma once

#include "shader/executable.h"
#include "shader/opcodes.h"

/* Where a value lives: twice the number of its register or word, and 1 more for a word. */
typedef uint32_t sgl_place;
#define SGL_NO_PLACE UINT32_MAX
#define SGL_REGISTER_PLACE(index) ((index) << 1)
#define SGL_WORD_PLACE(index) ((index) << 1 | 1)
#define SGL_IS_WORD(place) ((place)&1)
#define SGL_PLACE_INDEX(place) ((place) >> 1)

/* Two operations in one step, with both roundings. X(NAME, name, INNER, OUTER, swapped) is
 * OUTER(INNER(a, b), c), or OUTER(c, INNER(a, b)) if swapped. */
#define SGL_PAIRS(X)                      \
    X(MUL_ADD, mul_add, MUL, ADD, false)  \
    X(MUL_SUB, mul_sub, MUL, SUB, false)  \
    X(MUL_FROM, mul_from, MUL, SUB, true) \
    X(MUL_MUL, mul_mul, MUL, MUL, false)  \
    X(ADD_MUL, add_mul, ADD, MUL, false)  \
    X(SUB_MUL, sub_mul, SUB, MUL, false)  \
    X(ADD_ADD, add_add, ADD, ADD, false)

/* The other kinds of step, beyond the arithmetic of opcodes.h, as results <- operands; numbers.
 *
 * The machine has a set of active lanes, and for each open scope a set that waits at its end. A
 * step's `frame` numbers that scope by its depth. Whenever no lane is active, it goes to `skip`,
 * the next step that can wake some. */
#define SGL_OTHER_KINDS(X)                                                                    \
    X(DOT2, dot2) /* sum <- a0, b0, a1, b1 ... and perhaps a last term */                     \
    X(DOT3, dot3)                                                                             \
    X(DOT4, dot4)                                                                             \
    X(MOVE, move)                                                                             \
    X(MOVE_ACTIVE, move_active)   /* leaves other lanes alone */                              \
    X(ZERO, zero)                 /* first <- ; count */                                      \
    X(READ_UNIFORM, read_uniform) /* up to 4 in a row <- index; stride, count, first, bank */ \
    X(READ_ARRAY, read_array)     /* value <- index, first; stride, count */                  \
    X(WRITE_ARRAY, write_array)   /* first <- index, value; stride, count */                  \
    X(DDX, ddx)                                                                               \
    X(DDY, ddy)                                                                               \
    X(LOOKUP, lookup)           /* r, g, b, a <- as in opcodes.h; texture, count, explicit */ \
    X(JUMP, jump)               /* ; target */                                                \
    X(JUMP_UNLESS, jump_unless) /* <- a word; target */                                       \
    X(IF, if)                   /* <- condition; skip, frame */                               \
    X(ELSE, else)               /* ; skip, frame */                                           \
    X(OPEN, open)               /* a loop or block; frame */                                  \
    X(EXIT, exit)               /* <- condition; skip, frame */                               \
    X(REPEAT, repeat)           /* ; target, frame */                                         \
    X(END, end)                 /* ; skip, frame */                                           \
    X(DISCARD, discard)         /* <- condition; skip, the outermost loop's frame */          \
    X(STOP, stop)

#define SGL_NO_FRAME UINT32_MAX
#define SGL_MAX_FRAMES 512

/* The kinds of arithmetic steps are their opcodes. */
typedef enum sgl_step_kind {
    SGL_STEP_LAST_ARITHMETIC = SGL_ARITHMETIC_COUNT - 1,
#define SGL_KIND_NAME(NAME, ...) SGL_STEP_##NAME,
    SGL_PAIRS(SGL_KIND_NAME) SGL_OTHER_KINDS(SGL_KIND_NAME) SGL_STEP_KINDS
} sgl_step_kind;

/* A step's form chooses among the machine's copies of its code. For cheap arithmetic, pairs and
 * moves, bit i is set if operand i is a word. For sums of products and for conditions: */
enum { SGL_WORD_FACTORS = 1, SGL_REGISTER_TERM = 2, SGL_WORD_TERM = 4 };
enum { SGL_INVERTED = 1, SGL_IF_LESS = 2, SGL_IF_LESS_OR_EQUAL = 4 }; /* these two compare floats */

#define SGL_ACTION(kind, form) ((kind) << 3 | (form))
#define SGL_KIND_OF(action) ((action) >> 3 & 127)
#define SGL_SCALAR_ACTION 1024 /* added for a step that has only words */

typedef struct sgl_step {
    uint16_t action;
    uint8_t results : 4, operands : 4;
    uint8_t size;  /* in words, with this header */
    uint32_t at[]; /* the results' places, the operands' places, then the numbers */
} sgl_step;

SGL_INLINE const sgl_step *sgl_step_at(const void *steps, uint32_t offset)
{
    return (const sgl_step *)((const uint32_t *)steps + offset);
}

SGL_INLINE const uint32_t *sgl_numbers_of(const sgl_step *step)
{
    return step->at + step->results + step->operands;
}

/* Whether the first number is the offset of a step. */
SGL_INLINE bool sgl_has_target(int kind)
{
    return kind >= SGL_STEP_JUMP && kind < SGL_STEP_STOP && kind != SGL_STEP_OPEN;
}

/* How far element `index` is from the first, for a step whose numbers start with stride, count. */
SGL_INLINE uint32_t sgl_element_offset(const uint32_t *numbers, uint32_t index)
{
    return numbers[0] * (uint32_t)SGL_CLAMP((int32_t)index, 0, (int32_t)numbers[1] - 1);
}

typedef struct sgl_fetch {
    uint32_t word, source;
} sgl_fetch;

typedef struct sgl_span {
    uint32_t first, end;
} sgl_span;

/* How a bank's uniforms reach a bound shader. */
typedef struct sgl_bank_use {
    const sgl_fetch *fetches; /* one by one, into words */
    uint32_t fetch_count;
    sgl_span indexed; /* all that an index may reach */
    sgl_span copied;  /* that part of it for which the index is known only during a run */
    uint32_t copy_at; /* in the bound shader's words */
} sgl_bank_use;

/* The words in which the prologue leaves an sgl_plain_color. */
enum {
    SGL_PLAIN_VALID,
    SGL_PLAIN_TEXEL,
    SGL_PLAIN_VARYING = SGL_PLAIN_TEXEL + 4,
    SGL_PLAIN_FACTOR = SGL_PLAIN_VARYING + 4,
    SGL_PLAIN_WORDS = SGL_PLAIN_FACTOR + 4,
};

struct sgl_code {
    const sgl_step *prologue, *steps; /* each list ends with a stop */
    const uint32_t *initial_words;    /* the constants, which come first */
    uint32_t constant_count, word_count, register_count;
    bool writes_words; /* during a run, so each machine needs its own copy */
    sgl_bank_use banks[SGL_BANKS];

    bool may_be_plain;
    sgl_plain_color plain; /* its lookup */
    uint32_t plain_words[SGL_PLAIN_WORDS];

    /* For a shader that is too large for a machine's own room, in case the heap runs out. */
    void *spare_room;
    atomic_bool spare_room_taken;
    atomic_bool told_of_endless_loop;
};

/* The bytes that a machine needs, as a multiple of the cache line. */
SGL_INLINE size_t sgl_room_needed(const sgl_code *code, size_t lanes)
{
    const size_t words = code->register_count * lanes + (code->writes_words ? code->word_count : 0);
    return SGL_ALIGN_UP(words * 4, SGL_CACHE_LINE);
}

/* Runs scalar steps up to the first other one, and returns that. `banks` point to their words 0. */
const sgl_step *sgl_run_scalar_steps(const sgl_step *step, uint32_t *words,
                                     const void *const banks[SGL_BANKS]);
