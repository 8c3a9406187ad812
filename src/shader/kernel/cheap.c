/* The steps that take about a cycle for each vector, where decoding would show. Each has a copy
 * for every mix of registers and words among its operands, so its loop is bare arithmetic. */
#include "shader/arithmetic.h"
#include "shader/kernel/run.h"

#define FOR_EACH_VECTOR(v) for (ptrdiff_t v = 0; v == 0 || v < view.count; v++)

typedef struct source {
    const vf *vectors;
    vf word;
} source;

SGL_INLINE source source_at(sgl_view view, sgl_place place, bool is_word)
{
    return is_word ? (source){.word = sgl_splat_word(view, place)}
                   : (source){.vectors = sgl_register_at(view, place)};
}

SGL_INLINE vf vector_of(source from, bool is_word, ptrdiff_t v)
{
    return is_word ? from.word : from.vectors[v];
}

/* One operation, or with an `outer` one a pair. Absent operands repeat the first. */
SGL_INLINE const sgl_step *apply(const sgl_step *step, sgl_view view, int count, int form,
                                 int opcode, int outer, bool swapped)
{
    const int second = count > 1, third = count > 2 ? 2 : 0;
    const bool a_word = form & 1, b_word = form >> second & 1, c_word = form >> third & 1;
    vf *result = sgl_register_at(view, step->at[0]);
    const source a = source_at(view, step->at[1], a_word);
    const source b = source_at(view, step->at[1 + second], b_word);
    const source c = source_at(view, step->at[1 + third], c_word);
    FOR_EACH_VECTOR(v)
    {
        const vf x = vector_of(a, a_word, v), y = vector_of(b, b_word, v);
        const vf z = vector_of(c, c_word, v);
        result[v] = outer < 0 ? sgl_compute_cheap(opcode, x, y, z)
                              : sgl_compute_pair(opcode, outer, swapped, x, y, z);
    }
    return sgl_step_at(step, 2 + (uint32_t)count);
}

SGL_INLINE const sgl_step *sum_products(const sgl_step *step, sgl_view view, int count, int form)
{
    const bool word_factors = form & SGL_WORD_FACTORS, word_term = form & SGL_WORD_TERM;
    const bool has_term = form & (SGL_REGISTER_TERM | SGL_WORD_TERM);
    vf *result = sgl_register_at(view, step->at[0]);
    const vf *a[4];
    source b[4], term = {0};
    SGL_UNROLL
    for (int i = 0; i < count; i++) {
        a[i] = sgl_register_at(view, step->at[1 + 2 * i]);
        b[i] = source_at(view, step->at[2 + 2 * i], word_factors);
    }
    if (has_term)
        term = source_at(view, step->at[1 + 2 * count], word_term);
    FOR_EACH_VECTOR(v)
    {
        vf sum = a[0][v] * vector_of(b[0], word_factors, v);
        SGL_UNROLL
        for (int i = 1; i < count; i++)
            sum += a[i][v] * vector_of(b[i], word_factors, v);
        result[v] = has_term ? sum + vector_of(term, word_term, v) : sum;
    }
    return sgl_step_at(step, 2 + 2 * (uint32_t)count + has_term);
}

/* A step whose operands are all words is a scalar one, so that form is missing. */
#define FORMS_1(CASE, ...) CASE(0, __VA_ARGS__)
#define FORMS_2(CASE, ...) CASE(0, __VA_ARGS__) CASE(1, __VA_ARGS__) CASE(2, __VA_ARGS__)
#define SIX_FORMS(CASE, ...) \
    FORMS_2(CASE, __VA_ARGS__) CASE(3, __VA_ARGS__) CASE(4, __VA_ARGS__) CASE(5, __VA_ARGS__)
#define FORMS_3(CASE, ...) SIX_FORMS(CASE, __VA_ARGS__) CASE(6, __VA_ARGS__)

#define APPLY_CASE(form, kind, count, ...)                  \
    case SGL_ACTION(kind, form):                            \
        step = apply(step, view, count, form, __VA_ARGS__); \
        break;
#define SUM_CASE(form, kind, count)                   \
    case SGL_ACTION(kind, form):                      \
        step = sum_products(step, view, count, form); \
        break;

#define CHEAP_CASES(NAME, name, count, traits) \
    FORMS_##count(APPLY_CASE, SGL_OP_##NAME, count, SGL_OP_##NAME, -1, false)
#define PAIR_CASES(NAME, name, INNER, OUTER, swapped) \
    FORMS_3(APPLY_CASE, SGL_STEP_##NAME, 3, SGL_OP_##INNER, SGL_OP_##OUTER, swapped)

const sgl_step *sgl_run_cheap_steps(const sgl_step *step, const sgl_view *shared_view)
{
    const sgl_view view = *shared_view;
    for (;;) {
        switch (step->action) {
            SGL_CHEAP_OPCODES(CHEAP_CASES)
            SGL_PAIRS(PAIR_CASES)
            SIX_FORMS(SUM_CASE, SGL_STEP_DOT2, 2)
            SIX_FORMS(SUM_CASE, SGL_STEP_DOT3, 3)
            SIX_FORMS(SUM_CASE, SGL_STEP_DOT4, 4)
            APPLY_CASE(0, SGL_STEP_MOVE, 1, SGL_STEP_MOVE, -1, false)
            APPLY_CASE(1, SGL_STEP_MOVE, 1, SGL_STEP_MOVE, -1, false)
        default: return step;
        }
    }
}
