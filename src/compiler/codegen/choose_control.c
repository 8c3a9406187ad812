/* Choosing the steps that steer the lanes. */
#include "compiler/codegen/choose.h"

/* Where to go when no lane is active inside `scope`: the closer of the innermost scope that has a
 * frame. A branch on a word has none. */
static uint32_t skip_from(const sgl_plan *plan, uint32_t scope)
{
    for (; scope; scope = plan->facts[scope].scope) {
        const sgl_instruction *opener = sgl_ir_at(plan->ir, scope);
        const uint32_t construct =
            opener->opcode == SGL_OP_ELSE ? plan->facts[scope].opener : scope;
        if (sgl_is_exit_target(opener) || plan->facts[construct].varies)
            return opener->number;
    }
    return plan->ir->code.count;
}

static void keep_test(sgl_plan *plan, uint32_t at, sgl_value condition)
{
    sgl_draft draft = {.position = at, .kind = SGL_STEP_TEST};
    if (plan->facts[condition].uses == 1 && !plan->ir->verbatim &&
        sgl_operand_of(plan->ir, condition, SGL_OP_NOT, 0)) {
        draft.kind = SGL_STEP_TEST_NOT;
        plan->facts[condition].absorbed = true;
        condition = sgl_operands_at(plan, condition)[0];
    }
    sgl_add_operand(plan, &draft, condition);
    sgl_keep_with_feeds(plan, draft);
}

static uint32_t outermost_loop_frame(const sgl_plan *plan, uint32_t at)
{
    uint32_t frame = SGL_NO_FRAME;
    for (uint32_t loop = plan->facts[at].loop; loop; loop = plan->facts[loop].loop)
        frame = plan->facts[loop].depth;
    return frame;
}

static void keep_control(sgl_plan *plan, sgl_draft draft, int kind, uint32_t target, uint32_t frame)
{
    const sgl_instruction *instruction = sgl_ir_at(plan->ir, draft.position);
    const sgl_value condition =
        sgl_operand_count(instruction) ? sgl_operands_at(plan, draft.position)[0] : 0;
    const bool is_tested = condition && plan->facts[condition].varies;
    draft.kind = (uint8_t)kind;
    if (condition && !is_tested)
        sgl_add_operand(plan, &draft, condition);
    if (sgl_has_target(kind))
        sgl_add_number(&draft, target);
    if (kind != SGL_STEP_JUMP && kind != SGL_STEP_JUMP_UNLESS)
        sgl_add_number(&draft, frame);
    sgl_keep_draft(plan, &draft);
    if (is_tested)
        keep_test(plan, draft.position, condition);
}

void sgl_choose_control_steps(sgl_plan *plan, sgl_draft draft)
{
    const uint32_t at = draft.position;
    const sgl_instruction *instruction = sgl_ir_at(plan->ir, at);
    const sgl_facts *facts = &plan->facts[at];
    const sgl_opcode opener = sgl_ir_at(plan->ir, facts->opener)->opcode;
    const uint32_t number = instruction->number, frame = facts->depth;
    switch (instruction->opcode) {
    case SGL_OP_IF:
        if (facts->varies)
            keep_control(plan, draft, SGL_STEP_IF, number, frame);
        else
            keep_control(plan, draft, SGL_STEP_JUMP_UNLESS, number + 1, 0);
        break;
    case SGL_OP_ELSE:
        keep_control(plan, draft, plan->facts[facts->opener].varies ? SGL_STEP_ELSE : SGL_STEP_JUMP,
                     number, frame);
        break;
    case SGL_OP_END:
        if (opener != SGL_OP_IF || plan->facts[facts->opener].varies)
            keep_control(plan, draft, SGL_STEP_END, skip_from(plan, facts->scope), frame);
        if (opener == SGL_OP_LOOP)
            keep_control(plan, draft, SGL_STEP_REPEAT, facts->opener + 1, frame);
        break;
    case SGL_OP_EXIT:
        keep_control(plan, draft, SGL_STEP_EXIT, skip_from(plan, facts->scope),
                     plan->facts[number].depth);
        break;
    case SGL_OP_DISCARD:
        keep_control(plan, draft, SGL_STEP_DISCARD, skip_from(plan, facts->scope),
                     outermost_loop_frame(plan, at));
        break;
    default: keep_control(plan, draft, SGL_STEP_OPEN, 0, frame);
    }
}
