/* The steps that take several cycles for each vector, and so need no copy for each form. */
#include "shader/arithmetic.h"
#include "shader/kernel/execution.h"
#include "util/vec/quads.h"

SGL_INLINE void apply(const sgl_step *step, sgl_lane_view view, int opcode, int count)
{
    /* A word is read again and again, with a stride of 0. */
    vf words[SGL_MAX_ARITHMETIC_OPERANDS], values[SGL_MAX_ARITHMETIC_OPERANDS] = {0};
    const vf *sources[SGL_MAX_ARITHMETIC_OPERANDS];
    ptrdiff_t strides[SGL_MAX_ARITHMETIC_OPERANDS];
    SGL_UNROLL
    for (int i = 0; i < count; i++) {
        const sgl_place place = step->at[1 + i];
        strides[i] = !SGL_IS_WORD(place);
        if (SGL_IS_WORD(place))
            words[i] = sgl_splat_word(view, place);
        sources[i] = SGL_IS_WORD(place) ? &words[i] : sgl_register_at(view, place);
    }
    vf *result = sgl_register_at(view, step->at[0]);
    for (ptrdiff_t v = 0; v < view.count; v++) {
        SGL_UNROLL
        for (int i = 0; i < count; i++) {
            values[i] = *sources[i];
            sources[i] += strides[i];
        }
        result[v] = opcode == SGL_STEP_DDX ? sgl_quad_ddx(values[0])
                    : opcode == SGL_STEP_DDY
                        ? sgl_quad_ddy(values[0])
                        : sgl_compute_costly(opcode, values[0], values[1], values[2], values[3]);
    }
}

/* As sgl_pow, with one exponent for all lanes. Several vectors go together, since each product
 * waits for the one before. */
static void raise_to_whole_power(vf *result, const vf *x, ptrdiff_t count, vf y)
{
    const vf least = sgl_least_base(y);
    const unsigned bits = (unsigned)y[0], top = 1u << (31 - __builtin_clz(bits));
    for (; count > 0;
         count -= SGL_NARROW_WINDOW, x += SGL_NARROW_WINDOW, result += SGL_NARROW_WINDOW) {
        vf base[SGL_NARROW_WINDOW], product[SGL_NARROW_WINDOW];
        SGL_EACH_VECTOR (v, SGL_NARROW_WINDOW)
            product[v] = base[v] = sgl_whole_power_base(x[v], least);
        for (unsigned bit = top; bit >>= 1;) {
            SGL_EACH_VECTOR (v, SGL_NARROW_WINDOW)
                product[v] *= product[v];
            if (bits & bit)
                SGL_EACH_VECTOR (v, SGL_NARROW_WINDOW)
                    product[v] *= base[v];
        }
        SGL_EACH_VECTOR (v, SGL_NARROW_WINDOW)
            result[v] = product[v];
    }
}

/* Likewise. The processor overlaps the rounds of three short loops, but not those of a long one. */
static void raise_to_other_power(vf *result, const vf *x, ptrdiff_t count, vf y)
{
    sgl_log_parts parts[SGL_MACHINE_VECTORS];
    for (ptrdiff_t v = 0; v < count; v++)
        parts[v] = sgl_split_base(x[v]);
    for (ptrdiff_t v = 0; v < count; v++)
        result[v] = y * sgl_finish_log2(parts[v]);
    for (ptrdiff_t v = 0; v < count; v++)
        result[v] = sgl_exp2(result[v], SGL_LEAST_POWER);
}

/* Returns false, having done nothing, unless all lanes have the same exponent. One in a register
 * often only depends on the primitive, such as a shininess that its side chooses. */
static bool raise_to_one_power(const sgl_step *step, const sgl_execution *execution)
{
    vf y;
    if (SGL_IS_WORD(step->at[2])) {
        y = sgl_splat_word(execution->view, step->at[2]);
    } else {
        const vi *exponents = (const vi *)sgl_register_at(execution->view, step->at[2]);
        vi differences = {0};
        y = (vf)vi_splat(exponents[0][0]);
        for (ptrdiff_t v = 0; v < execution->view.count; v++)
            differences |= exponents[v] ^ (vi)y;
        if (SGL_IS_WORD(step->at[1]) || vmask_bits(vi_eq(differences, (vi){0})) != SGL_ALL_LANES)
            return false;
    }
    const bool is_whole = vmask_bits(sgl_is_whole_power(y));
    const sgl_lane_view view = is_whole ? execution->window : execution->view;
    vf *result = sgl_register_at(view, step->at[0]);
    const vf *x = sgl_register_at(view, step->at[1]);
    if (is_whole)
        raise_to_whole_power(result, x, view.count, y);
    else
        raise_to_other_power(result, x, view.count, y);
    return true;
}

#define COSTLY_CASE(NAME, name, count, traits) \
    case SGL_OP_##NAME: apply(step, execution->view, SGL_OP_##NAME, count); break;

void sgl_execute_costly_step(const sgl_step *step, const sgl_execution *execution)
{
    if (step->kind == SGL_OP_POW && raise_to_one_power(step, execution))
        return;
    switch (step->kind) {
        SGL_COSTLY_OPCODES(COSTLY_CASE)
    case SGL_STEP_DDX: apply(step, execution->view, SGL_STEP_DDX, 1); break;
    case SGL_STEP_DDY: apply(step, execution->view, SGL_STEP_DDY, 1); break;
    default: SGL_ASSERT(!"a costly step");
    }
}
