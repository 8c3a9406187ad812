/* The routines of the steps that can be in a chain, for a window of WIDTH vectors.
 *
 * A routine takes the accumulator as its arguments and ends by calling the next step's, so the
 * accumulator stays in the processor's registers. It has no loop and knows which of its operands
 * are words, so it is little more than its arithmetic. See shader/code.h for the forms. */
#pragma once

#include "shader/arithmetic.h"
#include "shader/kernel/execution.h"
#include "util/sanitizers.h"

/* Each routine has its own copy of its work, but a sanitizer would take minutes over so many. */
#if defined(SGL_HAS_ASAN) || defined(SGL_HAS_TSAN)
#define WORK static SGL_NOINLINE
#else
#define WORK SGL_INLINE
#endif

typedef vf accumulator[WIDTH];

typedef struct source {
    const vf *vectors;
    vf word;
} source;

SGL_INLINE source source_at(sgl_lane_view view, sgl_place place, bool is_word)
{
    return is_word ? (source){.word = sgl_splat_word(view, place)}
                   : (source){.vectors = sgl_register_at(view, place)};
}

SGL_INLINE vf vector_of(source from, bool is_word, int v)
{
    return is_word ? from.word : from.vectors[v];
}

SGL_INLINE void hold(accumulator acc, sgl_lane_view view, sgl_place place, bool is_word)
{
    if (is_word || place != SGL_NO_PLACE) {
        const source from = source_at(view, place, is_word);
        SGL_EACH_VECTOR (v, WIDTH)
            acc[v] = vector_of(from, is_word, v);
    }
}

/* The next step, after one with so many results, operands and numbers. A constant spares the chain
 * a load of the step's size. */
SGL_INLINE const sgl_step *after(const sgl_step *step, int results, int operands, int numbers)
{
    SGL_ASSERT(step->size == 1 + results + operands + numbers);
    return sgl_step_at(step, (uint32_t)(1 + results + operands + numbers));
}

/* Stores the result if it has a place, and returns the next step. */
SGL_INLINE const sgl_step *finish(const sgl_step *step, sgl_lane_view view, const accumulator acc,
                                  int operands)
{
    if (step->at[0] != SGL_NO_PLACE) {
        vf *result = sgl_register_at(view, step->at[0]);
        SGL_EACH_VECTOR (v, WIDTH)
            result[v] = acc[v];
    }
    return after(step, 1, operands, 0);
}

/* One operation, or a product and then that operation. */
SGL_INLINE vf compute(int opcode, bool is_pair, bool swapped, vf a, vf b, vf c)
{
    return is_pair ? sgl_compute_pair(opcode, swapped, a, b, c)
                   : sgl_compute_cheap(opcode, a, b, c);
}

WORK const sgl_step *apply(const sgl_step *step, sgl_lane_view view, accumulator acc, int form,
                           int count, int opcode, bool is_pair, bool swapped)
{
    const int held = form >> (count - 1);
    const bool first_is_word = form & 1, second_is_word = form & 2;
    hold(acc, view, step->at[1 + held], false);
    /* The processor overlaps the vectors' work better if a long formula comes in two parts. */
    if (opcode == SGL_OP_SIN || opcode == SGL_OP_COS) {
        SGL_EACH_VECTOR (v, WIDTH)
            acc[v] = sgl_reduce_angle(acc[v], opcode == SGL_OP_COS);
        SGL_EACH_VECTOR (v, WIDTH)
            acc[v] = sgl_sine_of_reduced(acc[v]);
        return finish(step, view, acc, count);
    }
    source first = {0}, second = {0}; /* of the others */
    if (count > 1)
        first = source_at(view, step->at[held == 0 ? 2 : 1], first_is_word);
    if (count > 2)
        second = source_at(view, step->at[held == 2 ? 2 : 3], second_is_word);
    SGL_EACH_VECTOR (v, WIDTH) {
        const vf x = vector_of(first, count < 2 || first_is_word, v);
        const vf y = vector_of(second, count < 3 || second_is_word, v);
        const vf a = held == 0 ? acc[v] : x, c = held == 2 ? acc[v] : y;
        const vf b = held == 1 ? acc[v] : held == 0 ? x : y;
        acc[v] = compute(opcode, is_pair, swapped, a, b, c);
    }
    return finish(step, view, acc, count);
}

WORK const sgl_step *sum_products(const sgl_step *step, sgl_lane_view view, accumulator acc,
                                  int form, int count)
{
    const int factors = form / SGL_TERM_FORMS, term = form % SGL_TERM_FORMS;
    const bool word_factors = factors == SGL_WORD_FACTORS;
    const vf *a[4];
    source b[4];
    SGL_UNROLL
    for (int i = 0; i < count; i++) {
        a[i] = sgl_register_at(view, step->at[1 + 2 * i]);
        b[i] = factors == SGL_SAME_FACTORS ? (source){.vectors = a[i]}
                                           : source_at(view, step->at[2 + 2 * i], word_factors);
    }
    if (term != SGL_NO_TERM)
        hold(acc, view, step->at[1 + 2 * count], term == SGL_WORD_TERM);
    SGL_EACH_VECTOR (v, WIDTH) {
        vf sum = a[0][v] * vector_of(b[0], word_factors, v);
        SGL_UNROLL
        for (int i = 1; i < count; i++)
            sum += a[i][v] * vector_of(b[i], word_factors, v);
        acc[v] = term == SGL_NO_TERM ? sum : sum + acc[v];
    }
    return finish(step, view, acc, 2 * count + (term != SGL_NO_TERM));
}

/* The squares cost nothing beside the roots, as they would in a step of their own. */
WORK const sgl_step *length(const sgl_step *step, sgl_lane_view view, accumulator acc, int form,
                            int count)
{
    const bool holds_z = form == SGL_FORM(3, 2, 0);
    hold(acc, view, step->at[holds_z ? 3 : 1], false);
    const vf *y = sgl_register_at(view, step->at[2]),
             *other = count == 3 ? sgl_register_at(view, step->at[holds_z ? 1 : 3]) : y;
    SGL_EACH_VECTOR (v, WIDTH) {
        const vf x = holds_z ? other[v] : acc[v], z = holds_z ? acc[v] : other[v];
        const vf sum = x * x + y[v] * y[v];
        acc[v] = vf_sqrt(count == 3 ? sum + z * z : sum);
    }
    return finish(step, view, acc, count);
}

/* The divider is the slow part. So the products for one vector are placed among the quotients for
 * later ones, where they cost nothing. */
SGL_INLINE const sgl_step *normalize(const sgl_step *step, sgl_lane_view view, accumulator scales)
{
    const int lag = 2;
    const vf *x = sgl_register_at(view, step->at[3]), *y = sgl_register_at(view, step->at[4]),
             *z = sgl_register_at(view, step->at[5]);
    vf *new_x = sgl_register_at(view, step->at[0]), *new_y = sgl_register_at(view, step->at[1]),
       *new_z = sgl_register_at(view, step->at[2]);
    SGL_EACH_VECTOR (v, WIDTH + lag) {
        if (v < WIDTH)
            scales[v] = sgl_rsq(x[v] * x[v] + y[v] * y[v] + z[v] * z[v]);
        if (v >= lag) {
            const int u = v - lag;
            const vf scaled[3] = {x[u] * scales[u], y[u] * scales[u], z[u] * scales[u]};
            new_x[u] = scaled[0], new_y[u] = scaled[1], new_z[u] = scaled[2];
        }
    }
    return after(step, 3, 3, 0);
}

SGL_INLINE const sgl_step *zero(const sgl_step *step, sgl_lane_view view, accumulator acc)
{
    SGL_EACH_VECTOR (v, WIDTH)
        acc[v] = (vf){0};
    return finish(step, view, acc, 1);
}

/* These two leave the accumulator alone. */
WORK const sgl_step *apply_to_words(const sgl_step *step, sgl_lane_view view, int count, int opcode,
                                    bool is_pair, bool swapped)
{
    const vf a = sgl_splat_word(view, step->at[1]),
             b = sgl_splat_word(view, step->at[1 + (count > 1)]),
             c = sgl_splat_word(view, step->at[count]);
    *sgl_word_at(view, step->at[0]) = ((vu)compute(opcode, is_pair, swapped, a, b, c))[0];
    return after(step, 1, count, 0);
}

SGL_INLINE const sgl_step *read_uniform(const sgl_step *step, sgl_lane_view view,
                                        const sgl_execution *execution)
{
    *sgl_word_at(view, step->at[0]) =
        sgl_read_uniform(step->at + 2, *sgl_word_at(view, step->at[1]), execution->banks);
    return after(step, 1, 1, 4);
}

/* The window's first lane. */
SGL_INLINE int window_start(const sgl_execution *execution)
{
    return WIDTH == SGL_MACHINE_VECTORS ? 0 : execution->window_first * SGL_LANES;
}

WORK const sgl_step *move(const sgl_step *step, sgl_lane_view view, accumulator acc, int form,
                          const sgl_execution *execution, bool is_masked)
{
    hold(acc, view, step->at[1], form);
    if (is_masked && execution->active != execution->running) {
        const sgl_lane_set lanes = execution->active >> window_start(execution);
        const vf *before = sgl_register_at(view, step->at[0]);
        SGL_EACH_VECTOR (v, WIDTH) {
            const int first = v * SGL_LANES;
            const vmask active = vmask_from_word((uint32_t)(lanes >> first / 32 * 32), first % 32);
            acc[v] = vf_select(active, acc[v], before[v]);
        }
    }
    return finish(step, view, acc, 1);
}

/* `opcode` is a comparison, or a move for a condition that is ready. */
WORK const sgl_step *test(const sgl_step *step, sgl_lane_view view, accumulator acc, int form,
                          sgl_execution *execution, int opcode)
{
    const int count = opcode == SGL_STEP_MOVE ? 1 : 2, held = form >> 1;
    const bool is_word = count == 1 || form & 1;
    hold(acc, view, step->at[held], false);
    const source other = count == 1 ? (source){0} : source_at(view, step->at[!held], is_word);
    sgl_lane_set lanes = 0;
    SGL_EACH_VECTOR (v, WIDTH) {
        const vf x = vector_of(other, is_word, v), a = held ? x : acc[v], b = held ? acc[v] : x;
        const vmask holds = count == 1            ? vi_lt((vi)a, (vi){0})
                            : opcode == SGL_OP_LT ? vf_lt(a, b)
                                                  : vf_le(a, b);
        lanes |= (sgl_lane_set)vmask_bits(holds) << v * SGL_LANES;
    }
    const uint32_t how = step->at[count];
    lanes = (how & SGL_TEST_NOT ? ~lanes : lanes) << window_start(execution);
    execution->tested = how & SGL_TEST_OR    ? execution->tested | lanes
                        : how & SGL_TEST_AND ? execution->tested & lanes
                                             : lanes;
    return after(step, 0, count, 1);
}

#define PARAMETER(v) vf vector_##v
#define ARGUMENT(v) vector_##v
#define PASSED_ON(v) acc[v]
/* The table of routines is passed along too, which saves each of them finding it. */
#define PARAMETERS                                                                  \
    const sgl_step *step, vf *registers, uint32_t *words, sgl_execution *execution, \
        const void *table, EACH_IN_WINDOW(PARAMETER)
#define GO_ON(VECTOR)                                                                  \
    ((routine *const *)table)[step->routine](step, registers, words, execution, table, \
                                             EACH_IN_WINDOW(VECTOR))

typedef const sgl_step *routine(PARAMETERS);

/* Each of these gives ROUTINE(NAME, form, the call that does its work) for some forms. */
#define FORM(form, NAME, function, ...) \
    ROUTINE(NAME, form, function(step, view, acc, form, __VA_ARGS__))
#define FORMS_1(...) FORM(0, __VA_ARGS__)
#define FORMS_2(...) FORMS_1(__VA_ARGS__) FORM(1, __VA_ARGS__)
#define FORMS_4(...) FORMS_2(__VA_ARGS__) FORM(2, __VA_ARGS__) FORM(3, __VA_ARGS__)
#define FORMS_6(...) FORMS_4(__VA_ARGS__) FORM(4, __VA_ARGS__) FORM(5, __VA_ARGS__)
#define FORMS_9(...) \
    FORMS_6(__VA_ARGS__) FORM(6, __VA_ARGS__) FORM(7, __VA_ARGS__) FORM(8, __VA_ARGS__)
#define FORMS_12(...) \
    FORMS_9(__VA_ARGS__) FORM(9, __VA_ARGS__) FORM(10, __VA_ARGS__) FORM(11, __VA_ARGS__)
#define FORMS_OF_PAIR(...) FORMS_4(__VA_ARGS__) FORM(8, __VA_ARGS__) FORM(10, __VA_ARGS__)

/* By the number of operands and the traits. */
#define FORMS_FOR_1_0 FORMS_1
#define FORMS_FOR_1_SGL_SLOW FORMS_1
#define FORMS_FOR_2_SGL_COMMUTES FORMS_2
#define FORMS_FOR_2_0 FORMS_4
#define FORMS_FOR_2_SGL_SLOW FORMS_4
#define FORMS_FOR_3_0 FORMS_12

/* clang-format off */
#define CHEAP_ROUTINES(NAME, name, count, traits)                                            \
    FORMS_FOR_##count##_##traits(NAME, apply, count, SGL_OP_##NAME, false, false)            \
    ROUTINE(SCALAR_##NAME, 0, apply_to_words(step, view, count, SGL_OP_##NAME, false, false))
#define PAIR_ROUTINES(NAME, name, OUTER, swapped)                                            \
    FORMS_OF_PAIR(NAME, apply, 3, SGL_OP_##OUTER, true, swapped)                             \
    ROUTINE(SCALAR_##NAME, 0, apply_to_words(step, view, 3, SGL_OP_##OUTER, true, swapped))
#define ALL_ROUTINES                                       \
    SGL_CHEAP_OPCODES(CHEAP_ROUTINES)                      \
    SGL_PAIRS(PAIR_ROUTINES)                               \
    FORMS_9(DOT2, sum_products, 2)                         \
    FORMS_9(DOT3, sum_products, 3)                         \
    FORMS_9(DOT4, sum_products, 4)                         \
    FORM(0, LENGTH2, length, 2)                            \
    FORM(0, LENGTH3, length, 3)                            \
    FORM(8, LENGTH3, length, 3)                            \
    FORMS_2(MOVE, move, execution, false)                  \
    FORMS_2(MOVE_ACTIVE, move, execution, true)            \
    ROUTINE(ZERO, 0, zero(step, view, acc))                \
    ROUTINE(NORMALIZE, 0, normalize(step, view, acc))      \
    FORMS_1(TEST, test, execution, SGL_STEP_MOVE)          \
    FORMS_4(TEST_LT, test, execution, SGL_OP_LT)           \
    FORMS_4(TEST_LE, test, execution, SGL_OP_LE)           \
    ROUTINE(READ_UNIFORM, 0, read_uniform(step, view, execution))
/* clang-format on */

/* GCC would move the step and the first vector out of their argument registers and back again,
 * which is a tenth of a short routine. */
#if defined(__x86_64__) && !defined(__clang__)
#define KEEP_IN_PLACE() __asm__("" : "+Yz"(acc[0]), "+D"(step))
#else
#define KEEP_IN_PLACE() (void)0
#endif

#define ROUTINE(NAME, form, work)                              \
    static const sgl_step *execute_##NAME##_##form(PARAMETERS) \
    {                                                          \
        const sgl_lane_view view = {registers, words, WIDTH};  \
        accumulator acc = {EACH_IN_WINDOW(ARGUMENT)};          \
        KEEP_IN_PLACE();                                       \
        step = work;                                           \
        KEEP_IN_PLACE();                                       \
        return GO_ON(PASSED_ON);                               \
    }
ALL_ROUTINES
#undef ROUTINE

/* Where routines jump to each other, none is more than its own frame away. */
#define STACK_HAS_GROWN \
    ((intptr_t)(execution->chain_frame - (uintptr_t)__builtin_dwarf_cfa()) > 4096)

/* These end the chain, and leave the step to its caller, only if they must. */
#define GUARD(NAME, must_end, next)                 \
    static const sgl_step *guard_##NAME(PARAMETERS) \
    {                                               \
        if (SGL_UNLIKELY(must_end))                 \
            return step;                            \
        step = next;                                \
        return GO_ON(ARGUMENT);                     \
    }
GUARD(JUMP_UNLESS, !sgl_word_is_true(execution->window, step->at[0]), after(step, 0, 1, 1))
GUARD(LEAVE_ON_WORD, sgl_word_is_true(execution->window, step->at[0]), after(step, 0, 1, 2))
GUARD(LEAVE_ON_TEST, execution->tested & execution->active, after(step, 0, 0, 2))
GUARD(PAUSE, STACK_HAS_GROWN, after(step, 0, 0, 0))
GUARD(REPEAT, !execution->active || STACK_HAS_GROWN || !sgl_note_round(execution),
      sgl_step_at(execution->steps, step->at[0]))

static const sgl_step *end_chain(PARAMETERS)
{
    (void)registers, (void)words, (void)execution, (void)table;
    (void)(accumulator){EACH_IN_WINDOW(ARGUMENT)};
    return step;
}

#define ROUTINE(NAME, form, work) [SGL_ROUTINE_##NAME + form] = execute_##NAME##_##form,
static routine *const routines[SGL_ROUTINES] = {[SGL_NOT_CHAINED] = end_chain,
                                                [SGL_ROUTINE_LEAVE_ON_WORD] = guard_LEAVE_ON_WORD,
                                                [SGL_ROUTINE_LEAVE_ON_TEST] = guard_LEAVE_ON_TEST,
                                                [SGL_ROUTINE_JUMP_UNLESS] = guard_JUMP_UNLESS,
                                                [SGL_ROUTINE_PAUSE] = guard_PAUSE,
                                                [SGL_ROUTINE_REPEAT] = guard_REPEAT,
                                                ALL_ROUTINES};

const sgl_step *RUN_CHAIN(const sgl_step *step, sgl_execution *execution)
{
    const accumulator acc = {0};
    execution->chain_frame = (uintptr_t)__builtin_dwarf_cfa();
    return routines[step->routine](step, execution->window.registers, execution->window.words,
                                   execution, routines, EACH_IN_WINDOW(PASSED_ON));
}
