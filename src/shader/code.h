/* The inside of an executable: the steps that the code generator writes and the machine runs.
 *
 * A value that differs between lanes lives in a register. One that is the same in all of them lives
 * in a word: constants, uniforms, what the prologue computes from them for each draw, and what
 * scalar steps compute during an execution, such as loop counters.
 *
 * Loads and stores, not arithmetic, bound an interpreter. So a row of cheap steps is a chain, which
 * passes one value along in the accumulator: the processor's own vector registers. Such a step has
 * one operand there, its `held` one, and leaves its result there. It loads the first, and stores
 * the second, only if they have a place:
 *
 *     acc = mul r0, w3       loads r0
 *     acc = fract acc
 *     r2 = sub 1, acc        stores r2
 *     r4 = mul acc, r1       needs no load for r2 */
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

/* Two operations in one step, with both roundings. X(NAME, name, OUTER, swapped) is
 * OUTER(a * b, c), or OUTER(c, a * b) if swapped. */
#define SGL_PAIRS(X)                \
    X(MUL_ADD, mul_add, ADD, false) \
    X(MUL_SUB, mul_sub, SUB, false) \
    X(MUL_FROM, mul_from, SUB, true)

/* The other kinds of step, beyond the arithmetic of opcodes.h, as results <- operands; numbers.
 *
 * The machine has a set of active lanes, and for each open scope a set that waits at its end. A
 * step's `frame` numbers that scope by its depth. Whenever no lane is active, it goes to `skip`,
 * the next step that can wake some. A condition is a word, or with no operand the latest test's. */
#define SGL_OTHER_KINDS(X)                                                                    \
    X(DOT2, dot2) /* sum <- a0, b0, a1, b1 ... and perhaps a last term */                     \
    X(DOT3, dot3)                                                                             \
    X(DOT4, dot4)                                                                             \
    X(LENGTH2, length2) /* sqrt(x * x + y * y) <- x, y, which are not words */                \
    X(LENGTH3, length3)                                                                       \
    X(NORMALIZE, normalize) /* x, y, z <- x, y, z; holds nothing */                           \
    X(MOVE, move)                                                                             \
    X(MOVE_ACTIVE, move_active) /* leaves other lanes alone */                                \
    X(TEST, test)               /* <- condition, for the step after it; how */                \
    X(TEST_LT, test_lt)         /* <- a, b, compared as by the opcode; how */                 \
    X(TEST_LE, test_le)                                                                       \
    X(PAUSE, pause)               /* may end a chain */                                       \
    X(ZERO, zero)                 /* first <- ; count */                                      \
    X(READ_UNIFORM, read_uniform) /* up to 4 in a row <- index; stride, count, first, bank */ \
    X(READ_ARRAY, read_array)     /* value <- index, first; stride, count */                  \
    X(WRITE_ARRAY, write_array)   /* first <- index, value; stride, count */                  \
    X(DDX, ddx)                                                                               \
    X(DDY, ddy)                                                                               \
    X(LOOKUP, lookup)           /* r, g, b, a <- see opcodes.h; texture, count, explicit */   \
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

/* How a test's lanes are taken: perhaps inverted, and then perhaps joined with the last test's. */
enum { SGL_TEST_NOT = 1, SGL_TEST_OR = 2, SGL_TEST_AND = 4 };

#define SGL_NO_FRAME UINT32_MAX
#define SGL_MAX_FRAMES 512

/* The kinds of arithmetic steps are their opcodes. */
typedef enum sgl_step_kind {
    SGL_STEP_LAST_ARITHMETIC = SGL_ARITHMETIC_COUNT - 1,
#define SGL_KIND_NAME(NAME, ...) SGL_STEP_##NAME,
    SGL_PAIRS(SGL_KIND_NAME) SGL_OTHER_KINDS(SGL_KIND_NAME) SGL_STEP_KINDS
} sgl_step_kind;

/* Each kind that can be in a chain has a routine for each of its forms, numbered from the kind's
 * first. A form says which of `count` operands is held, and has a bit for each other one in turn,
 * set if that is a word. Of two operands that commute, the held one is the first. */
#define SGL_FORM(count, held, words) ((held) << ((count)-1) | (words))
#define SGL_FORMS(count) SGL_FORM(count, count, 0)

/* A sum of products holds its last term. Its first factors are registers, and the second are: */
enum { SGL_REGISTER_FACTORS, SGL_WORD_FACTORS, SGL_SAME_FACTORS, SGL_FACTOR_FORMS };
enum { SGL_NO_TERM, SGL_HELD_TERM, SGL_WORD_TERM, SGL_TERM_FORMS };
#define SGL_SUM_FORM(factors, term) ((factors)*SGL_TERM_FORMS + (term))
#define SGL_SUM_FORMS SGL_SUM_FORM(SGL_FACTOR_FORMS, 0)

/* X(NAME, forms). A move's form is 1 if it takes a word. */
#define SGL_OTHER_CHAINED_KINDS(X)    \
    X(DOT2, SGL_SUM_FORMS)            \
    X(DOT3, SGL_SUM_FORMS)            \
    X(DOT4, SGL_SUM_FORMS)            \
    X(LENGTH2, 1)                     \
    X(LENGTH3, SGL_FORM(3, 2, 0) + 1) \
    X(NORMALIZE, 1)                   \
    X(MOVE, 2)                        \
    X(MOVE_ACTIVE, 2)                 \
    X(TEST, 1)                        \
    X(TEST_LT, SGL_FORMS(2))          \
    X(TEST_LE, SGL_FORMS(2))

/* Some other steps do not end a chain either: the usual work on words, such as a loop's counting;
 * zeroing a single register; a jump, exit or discard that no lane takes; and most repeats. */
#define SGL_SCALAR_ROUTINE(NAME, ...) SGL_ROUTINE_SCALAR_##NAME,
#define SGL_ROUTINES_OF(NAME, forms) \
    SGL_ROUTINE_##NAME, SGL_LAST_ROUTINE_##NAME = SGL_ROUTINE_##NAME + (forms)-1,
#define SGL_CHEAP_ROUTINES(NAME, name, count, traits) \
    SGL_ROUTINES_OF(NAME, (traits)&SGL_COMMUTES ? SGL_FORM(2, 1, 0) : SGL_FORMS(count))
#define SGL_PAIR_ROUTINES(NAME, ...) SGL_ROUTINES_OF(NAME, SGL_FORMS(3))
/* clang-format off */
enum {
    SGL_NOT_CHAINED,
    SGL_CHEAP_OPCODES(SGL_CHEAP_ROUTINES)
    SGL_PAIRS(SGL_PAIR_ROUTINES)
    SGL_OTHER_CHAINED_KINDS(SGL_ROUTINES_OF)
    SGL_CHEAP_OPCODES(SGL_SCALAR_ROUTINE)
    SGL_PAIRS(SGL_SCALAR_ROUTINE)
    SGL_ROUTINE_READ_UNIFORM,
    SGL_ROUTINE_ZERO,
    SGL_ROUTINE_JUMP_UNLESS,
    SGL_ROUTINE_LEAVE_ON_WORD,
    SGL_ROUTINE_LEAVE_ON_TEST,
    SGL_ROUTINE_REPEAT,
    SGL_ROUTINE_PAUSE,
    SGL_ROUTINES
};
/* clang-format on */
_Static_assert(SGL_ROUTINES <= 256 && SGL_STEP_KINDS <= 128, "both fit in a step's header");

/* Each routine ends by calling the next. That is a jump only in an optimised build, so a chain
 * has a pause as soon as it can once it is this long. There and at a repeat, it ends if it has made
 * the stack grow. */
#define SGL_LONG_CHAIN 32

typedef struct sgl_step {
    uint8_t routine;
    uint8_t kind : 7, scalar : 1; /* a scalar step has only words */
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

/* What a step that reads one uniform finds at `index`. `banks` point to their words 0. */
SGL_INLINE uint32_t sgl_read_uniform(const uint32_t *numbers, uint32_t index,
                                     const void *const banks[SGL_BANKS])
{
    const uint32_t word = numbers[2] + sgl_element_offset(numbers, index);
    return *(const uint32_t *)sgl_offset_address(banks[numbers[3]], (intptr_t)word * 4);
}

typedef struct sgl_fetch {
    uint32_t word, source;
} sgl_fetch;

typedef struct sgl_word_range {
    uint32_t first, end;
} sgl_word_range;

/* How a bank's uniforms reach a bound shader. */
typedef struct sgl_bank_use {
    const sgl_fetch *fetches; /* one by one, into words */
    uint32_t fetch_count;
    sgl_word_range indexed; /* all that an index may reach */
    sgl_word_range
        copied;       /* that part of it for which the index is known only during an execution */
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
    uint32_t constant_count, word_count, input_count, register_count;
    bool writes_words; /* during an execution, so each machine needs its own copy */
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

/* Runs scalar steps up to the first other one, and returns that. */
const sgl_step *sgl_execute_scalar_steps(const sgl_step *step, uint32_t *words,
                                         const void *const banks[SGL_BANKS]);
