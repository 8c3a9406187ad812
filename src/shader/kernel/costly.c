/* The steps that take several cycles for each vector, and so need no copy for each form. */
#include "shader/arithmetic.h"
#include "shader/kernel/run.h"

SGL_INLINE void apply(const sgl_step *step, sgl_view view, int opcode, int count)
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

#define COSTLY_CASE(NAME, name, count, traits) \
    case SGL_OP_##NAME: apply(step, *view, SGL_OP_##NAME, count); break;

void sgl_run_costly_step(const sgl_step *step, const sgl_view *view)
{
    switch (SGL_KIND_OF(step->action)) {
        SGL_COSTLY_OPCODES(COSTLY_CASE)
    case SGL_STEP_DDX: apply(step, *view, SGL_STEP_DDX, 1); break;
    case SGL_STEP_DDY: apply(step, *view, SGL_STEP_DDY, 1); break;
    default: SGL_ASSERT(!"a costly step");
    }
}
