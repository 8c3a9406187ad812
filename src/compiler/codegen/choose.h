/* Drafting steps, which is done from the last to the first. */
#pragma once

#include "compiler/codegen/plan.h"

SGL_INLINE const sgl_value *sgl_operands_at(const sgl_plan *plan, uint32_t at)
{
    return sgl_operands(plan->ir, sgl_ir_at(plan->ir, at));
}

SGL_INLINE void sgl_add_result(sgl_draft *draft, sgl_name name)
{
    SGL_ASSERT(draft->operands == 0);
    draft->names[draft->results++] = name;
}

SGL_INLINE void sgl_add_operand(const sgl_plan *plan, sgl_draft *draft, sgl_name name)
{
    /* A lookup writes each channel once, under one name, however many instructions ask for it. */
    if (name < plan->ir->code.count && sgl_ir_at(plan->ir, name)->opcode == SGL_OP_CHANNEL)
        name =
            plan->facts[sgl_operands_at(plan, name)[0]].results[sgl_ir_at(plan->ir, name)->number];
    draft->names[draft->results + draft->operands++] = name;
}

SGL_INLINE void sgl_add_number(sgl_draft *draft, uint32_t number)
{
    draft->numbers[draft->number_count++] = number;
}

SGL_INLINE void sgl_keep_draft(sgl_plan *plan, const sgl_draft *draft)
{
    if (SGL_RESERVE(plan->ir, plan->drafts, 1))
        plan->drafts.at[plan->drafts.count++] = *draft;
}

/* Keeps a step and, at the same position, the steps that feed it. */
void sgl_keep_with_feeds(sgl_plan *plan, sgl_draft draft);

/* Keeps the steps for a bracket, exit or discard, of which `draft` has only the position. */
void sgl_choose_control_steps(sgl_plan *plan, sgl_draft draft);
