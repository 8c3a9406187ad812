/* Choosing the steps that steer the lanes. */
#include "compiler/codegen/choose.h"

/* The operands of all parts stay in their registers until the last is tested. */
#define MAX_CONDITION_PARTS 8

/* Where to go when no lane is active inside `scope`: the closer of the innermost scope that has a
 * frame. A branch on a word has none. */
static uint32_t skip_from(const sgl_plan *plan, uint32_t scope)
{
    for (; scope; scope = plan->facts[scope].scope) {
        const sgl_instruction *opener = sgl_ir_at(plan->ir, scope);
        if (sgl_is_exit_target(opener) || plan->facts[sgl_construct_of(plan, scope)].varies)
            return opener->number;
    }
    return plan->ir->code.count;
}

/* Whether `value` is made by `opcode` only for the condition at `at`. */
static bool is_part(const sgl_plan *plan, uint32_t at, sgl_value value, sgl_opcode opcode)
{
    const sgl_facts *facts = &plan->facts[value];
    return sgl_ir_at(plan->ir, value)->opcode == opcode && facts->uses == 1 && facts->varies &&
           facts->scope == plan->facts[at].scope && !plan->ir->verbatim;
}

static bool is_comparison(const sgl_plan *plan, uint32_t at, sgl_value value)
{
    return is_part(plan, at, value, SGL_OP_LT) || is_part(plan, at, value, SGL_OP_LE);
}

static void keep_one_test(sgl_plan *plan, uint32_t at, sgl_value condition, uint32_t how)
{
    sgl_draft draft = {.position = at, .kind = SGL_STEP_TEST};
    if (is_comparison(plan, at, condition)) {
        draft.kind = is_part(plan, at, condition, SGL_OP_LT) ? SGL_STEP_TEST_LT : SGL_STEP_TEST_LE;
        plan->facts[condition].absorbed = true;
        sgl_add_operand(plan, &draft, sgl_operands_at(plan, condition)[0]);
        sgl_add_operand(plan, &draft, sgl_operands_at(plan, condition)[1]);
    } else {
        sgl_add_operand(plan, &draft, condition);
    }
    sgl_add_number(&draft, how);
    sgl_keep_with_feeds(plan, draft);
}

/* Comparisons that are joined by "and" or "or" are tested one by one, since joining sets of lanes
 * needs no register. An inversion goes down to each, and exchanges the two joins. */
static void keep_test(sgl_plan *plan, uint32_t at, sgl_value condition)
{
    uint32_t inverted = 0;
    for (int parts = 0; parts < MAX_CONDITION_PARTS; parts++) {
        const sgl_value *operands = sgl_operands_at(plan, condition);
        const bool is_or = is_part(plan, at, condition, SGL_OP_OR);
        if (is_part(plan, at, condition, SGL_OP_NOT))
            inverted ^= SGL_TEST_NOT;
        else if ((is_or || is_part(plan, at, condition, SGL_OP_AND)) &&
                 plan->facts[operands[0]].varies && is_comparison(plan, at, operands[1]))
            keep_one_test(plan, at, operands[1],
                          inverted | (is_or == !inverted ? SGL_TEST_OR : SGL_TEST_AND));
        else
            break;
        plan->facts[condition].absorbed = true;
        condition = operands[0];
    }
    keep_one_test(plan, at, condition, inverted);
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
