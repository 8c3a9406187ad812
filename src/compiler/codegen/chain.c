/* Choosing each cheap step's held operand, and with it the step's routine. See shader/code.h. */
#include "compiler/codegen/plan.h"

#define FIRST_OF_CHEAP(NAME, ...) [SGL_OP_##NAME] = SGL_ROUTINE_##NAME,
#define FIRST_OF_OTHER(NAME, ...) [SGL_STEP_##NAME] = SGL_ROUTINE_##NAME,
static const uint8_t first_routines[SGL_STEP_PAUSE] = {SGL_CHEAP_OPCODES(FIRST_OF_CHEAP) SGL_PAIRS(
    FIRST_OF_OTHER) SGL_OTHER_CHAINED_KINDS(FIRST_OF_OTHER)};

static bool is_word(const sgl_plan *plan, sgl_name name)
{
    return name && SGL_IS_WORD(plan->places[name]);
}

/* Returns the operand that is in the accumulator, whose name becomes 0, or else one that can be
 * loaded there, or else -1. The accumulator has a copy of the register `held`. */
static int choose_held(const sgl_plan *plan, sgl_draft *draft, sgl_place held)
{
    sgl_name *operands = draft->names + draft->results;
    int loadable = -1;
    for (int i = draft->operands - 1; i >= sgl_first_holdable(draft); i--) {
        if (plan->places[operands[i]] == held) {
            operands[i] = 0;
            return i;
        }
        if (!is_word(plan, operands[i]))
            loadable = i;
    }
    return loadable;
}

static int form_of_sum(const sgl_plan *plan, const sgl_draft *draft, int held)
{
    const sgl_name *operands = draft->names + 1;
    bool same = true;
    for (int i = 0; i + 1 < draft->operands; i += 2)
        same &= operands[i] == operands[i + 1];
    const int factors = same                         ? SGL_SAME_FACTORS
                        : is_word(plan, operands[1]) ? SGL_WORD_FACTORS
                                                     : SGL_REGISTER_FACTORS;
    return SGL_SUM_FORM(factors, held >= 0             ? SGL_HELD_TERM
                                 : draft->operands % 2 ? SGL_WORD_TERM
                                                       : SGL_NO_TERM);
}

/* Where the first two operands commute, the machine has only the forms in which the first is the
 * held one, or failing that a register. */
static int form_of_arithmetic(const sgl_plan *plan, sgl_draft *draft, int held)
{
    sgl_name *operands = draft->names + draft->results;
    const bool commutes = draft->kind < SGL_ARITHMETIC_COUNT
                              ? sgl_opcodes[draft->kind].traits & SGL_COMMUTES
                              : draft->kind < SGL_STEP_TEST;
    if (commutes && (held == 1 || is_word(plan, operands[0]))) {
        const sgl_name first = operands[0];
        operands[0] = operands[1];
        operands[1] = first;
        held -= held == 1;
    }
    int words = 0;
    for (int i = draft->operands - 1; i >= 0; i--)
        if (i != held)
            words = words << 1 | is_word(plan, operands[i]);
    SGL_ASSERT(held >= 0 && draft->operands > 0);
    return SGL_FORM(draft->operands, held, words);
}

static int choose_form(const sgl_plan *plan, sgl_draft *draft, sgl_place held_place)
{
    if (draft->kind == SGL_STEP_NORMALIZE)
        return 0;
    const int held = choose_held(plan, draft, held_place);
    if (sgl_is_sum(draft))
        return form_of_sum(plan, draft, held);
    return draft->kind >= SGL_STEP_MOVE && draft->kind <= SGL_STEP_TEST
               ? held < 0
               : form_of_arithmetic(plan, draft, held);
}

#define SCALAR_OF_CHEAP(NAME, ...) [SGL_OP_##NAME] = SGL_ROUTINE_SCALAR_##NAME,
#define SCALAR_OF_PAIR(NAME, ...) [SGL_STEP_##NAME] = SGL_ROUTINE_SCALAR_##NAME,

/* For the steps that can be in a chain although they read no vectors. */
static uint8_t other_routine(const sgl_draft *draft)
{
    static const uint8_t scalar_routines[SGL_STEP_KINDS] = {
        [SGL_STEP_READ_UNIFORM] = SGL_ROUTINE_READ_UNIFORM,
        SGL_CHEAP_OPCODES(SCALAR_OF_CHEAP) SGL_PAIRS(SCALAR_OF_PAIR)};
    if (draft->scalar)
        return scalar_routines[draft->kind];
    switch (draft->kind) {
    case SGL_STEP_ZERO: return draft->numbers[0] == 1 ? SGL_ROUTINE_ZERO : SGL_NOT_CHAINED;
    case SGL_STEP_JUMP_UNLESS: return SGL_ROUTINE_JUMP_UNLESS;
    case SGL_STEP_REPEAT: return SGL_ROUTINE_REPEAT;
    case SGL_STEP_EXIT:
    case SGL_STEP_DISCARD:
        return draft->operands ? SGL_ROUTINE_LEAVE_ON_WORD : SGL_ROUTINE_LEAVE_ON_TEST;
    default: return SGL_NOT_CHAINED;
    }
}

void sgl_form_chains(sgl_plan *plan)
{
    if (plan->ir->status)
        return;
    sgl_place held = SGL_NO_PLACE;
    uint32_t scope = 0, length = 0;
    bool is_fed = false;
    for (uint32_t d = 0; d < plan->drafts.count; d++) {
        sgl_draft *draft = &plan->drafts.at[d];
        if (draft->removed || draft->per_draw)
            continue;
        draft->routine = other_routine(draft);
        if (!draft->routine && !sgl_has_vector_routine(draft)) {
            length = 0;
            continue;
        }
        draft->follows_pause = length >= SGL_LONG_CHAIN && !is_fed;
        if (draft->follows_pause)
            length = 0;
        /* Where a scope ends, a jump may arrive with anything in the accumulator. */
        if (length++ == 0 || (draft->routine && !draft->scalar) ||
            scope != plan->facts[draft->position].scope)
            held = SGL_NO_PLACE;
        scope = plan->facts[draft->position].scope;
        if (draft->routine)
            continue;
        draft->routine = (uint8_t)(first_routines[draft->kind] + choose_form(plan, draft, held));
        const bool keeps_result = draft->kind <= SGL_STEP_MOVE && draft->kind != SGL_STEP_NORMALIZE;
        held = keeps_result ? plan->places[draft->names[0]] : SGL_NO_PLACE;
        is_fed = keeps_result && !draft->names[0];
    }
}
