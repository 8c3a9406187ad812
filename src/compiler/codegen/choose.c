/* Choosing the machine's steps. The code is read backwards, so that an instruction can absorb those
 * whose values only it uses, or draw them up to itself so that they feed it through the
 * accumulator. */
#include "compiler/codegen/choose.h"

/* How far to look for the other results of a step with several. */
#define NEIGHBOURHOOD 96
/* How far a value is drawn to its use. Its operands stay in their registers that much longer. */
#define MAX_FEEDING_DISTANCE 96
#define MAX_FEEDS (SGL_LONG_CHAIN / 2) /* in a row, among which a chain cannot pause */

typedef struct pair {
    uint8_t kind, outer;
    bool swapped;
} pair;

#define PAIR_OF(NAME, name, OUTER, swapped) {SGL_STEP_##NAME, SGL_OP_##OUTER, swapped},
static const pair pairs[] = {SGL_PAIRS(PAIR_OF)};

static sgl_name name_of_variable(const sgl_plan *plan, sgl_variable variable)
{
    return plan->ir->code.count + variable;
}

/* Whether `value` is made by `opcode` only for `user`, and as often. */
static bool can_absorb(const sgl_plan *plan, uint32_t user, sgl_value value, sgl_opcode opcode)
{
    const sgl_instruction *instruction = sgl_ir_at(plan->ir, value);
    const sgl_facts *facts = &plan->facts[value], *users = &plan->facts[user];
    return instruction->opcode == opcode && facts->uses == 1 && !facts->grouped &&
           facts->varies == users->varies &&
           instruction->per_draw == sgl_ir_at(plan->ir, user)->per_draw &&
           (instruction->per_draw || facts->scope == users->scope) && !plan->ir->verbatim;
}

/* ((p0 + p1) + p2) + p3, where each sum may have its operands either way round. */
typedef struct products {
    sgl_value terms[4], sums[3];
    int count;
} products;

static bool has_word_factor(const sgl_plan *plan, sgl_value product)
{
    const sgl_value *factors = sgl_operands_at(plan, product);
    return !plan->facts[factors[0]].varies || !plan->facts[factors[1]].varies;
}

/* Finds two or more products that add up to the sum `sum`, last first. */
static bool find_products(const sgl_plan *plan, sgl_value sum, products *found)
{
    for (found->count = 0; found->count < 3;) {
        const sgl_value *operands = sgl_operands_at(plan, sum);
        const int side = can_absorb(plan, sum, operands[1], SGL_OP_MUL);
        const sgl_value product = operands[side], rest = operands[!side];
        if (!can_absorb(plan, sum, product, SGL_OP_MUL))
            return false;
        found->sums[found->count] = sum;
        found->terms[found->count++] = product;
        if (can_absorb(plan, sum, rest, SGL_OP_MUL)) {
            found->terms[found->count++] = rest;
            bool alike = true;
            for (int i = 0; i < found->count; i++)
                alike &= has_word_factor(plan, found->terms[i]) == has_word_factor(plan, rest);
            return alike;
        }
        if (!can_absorb(plan, sum, rest, SGL_OP_ADD))
            return false;
        sum = rest;
    }
    return false;
}

static void absorb_products(const sgl_plan *plan, const products *found)
{
    for (int i = 0; i < found->count; i++) {
        plan->facts[found->terms[i]].absorbed = true;
        if (i < found->count - 1)
            plan->facts[found->sums[i]].absorbed = true;
    }
}

static bool choose_sum(const sgl_plan *plan, sgl_draft *draft)
{
    const uint32_t at = draft->position;
    const sgl_value *operands = sgl_operands_at(plan, at);
    products found;
    sgl_value term = 0;
    bool matches = find_products(plan, at, &found);
    for (int side = 0; side < 2 && !matches; side++) {
        term = operands[!side];
        matches = can_absorb(plan, at, operands[side], SGL_OP_ADD) &&
                  find_products(plan, operands[side], &found);
    }
    if (!matches)
        return false;
    draft->kind = (uint8_t)(SGL_STEP_DOT2 + found.count - 2);
    for (int i = found.count - 1; i >= 0; i--) {
        const sgl_value *factors = sgl_operands_at(plan, found.terms[i]);
        const int word_first = !plan->facts[factors[0]].varies;
        sgl_add_operand(plan, draft, factors[word_first]);
        sgl_add_operand(plan, draft, factors[!word_first]);
    }
    absorb_products(plan, &found);
    if (term)
        sgl_add_operand(plan, draft, term);
    return true;
}

/* The root of a sum of two or three squares that all differ between lanes. */
static bool choose_length(const sgl_plan *plan, sgl_draft *draft)
{
    const sgl_value sum = sgl_operands_at(plan, draft->position)[0];
    products found;
    if (!plan->facts[sum].varies || !can_absorb(plan, draft->position, sum, SGL_OP_ADD) ||
        !find_products(plan, sum, &found) || found.count > 3)
        return false;
    for (int i = 0; i < found.count; i++)
        if (sgl_operands_at(plan, found.terms[i])[0] != sgl_operands_at(plan, found.terms[i])[1])
            return false;
    draft->kind = (uint8_t)(SGL_STEP_LENGTH2 + found.count - 2);
    for (int i = found.count - 1; i >= 0; i--) {
        const sgl_value component = sgl_operands_at(plan, found.terms[i])[0];
        sgl_add_operand(plan, draft, component);
        plan->facts[component].uses--; /* the step reads it once, and so may hold it */
    }
    absorb_products(plan, &found);
    return true;
}

static bool choose_pair(const sgl_plan *plan, sgl_draft *draft)
{
    const sgl_instruction *outer = sgl_ir_at(plan->ir, draft->position);
    const sgl_value *operands = sgl_operands(plan->ir, outer);
    for (const pair *p = pairs; p < pairs + SGL_COUNT(pairs); p++) {
        for (int side = 1; side >= 0 && p->outer == outer->opcode; side--) {
            if ((side != p->swapped && !sgl_has_trait(outer, SGL_COMMUTES)) ||
                !can_absorb(plan, draft->position, operands[side], SGL_OP_MUL))
                continue;
            draft->kind = p->kind;
            sgl_add_operand(plan, draft, sgl_operands_at(plan, operands[side])[0]);
            sgl_add_operand(plan, draft, sgl_operands_at(plan, operands[side])[1]);
            sgl_add_operand(plan, draft, operands[!side]);
            plan->facts[operands[side]].absorbed = true;
            return true;
        }
    }
    return false;
}

/* What `value` multiplies `factor` by, or 0. */
static sgl_value other_factor(const sgl_plan *plan, sgl_value value, sgl_value factor)
{
    const sgl_value first = sgl_operand_of(plan->ir, value, SGL_OP_MUL, 0),
                    second = sgl_operand_of(plan->ir, value, SGL_OP_MUL, 1);
    return first == factor ? second : second == factor ? first : 0;
}

static void choose_arithmetic(const sgl_plan *plan, sgl_draft *draft)
{
    const sgl_instruction *instruction = sgl_ir_at(plan->ir, draft->position);
    if (instruction->opcode == SGL_OP_ADD && choose_sum(plan, draft))
        return;
    if (instruction->opcode == SGL_OP_SQRT && choose_length(plan, draft))
        return;
    if (!choose_pair(plan, draft)) {
        draft->kind = instruction->opcode;
        for (int i = 0; i < sgl_operand_count(instruction); i++)
            sgl_add_operand(plan, draft, sgl_operands(plan->ir, instruction)[i]);
    }
}

/* The operand of a step that is best made just before it and never stored, or NULL. */
static sgl_name *find_feed(const sgl_plan *plan, sgl_draft *draft)
{
    /* The allocator has a value for a plain store made in the variable itself. */
    if (!sgl_has_vector_routine(draft) || draft->kind == SGL_STEP_MOVE || plan->ir->verbatim)
        return NULL;
    sgl_name *operands = draft->names + draft->results, *feed = NULL;
    for (int i = sgl_first_holdable(draft); i < draft->operands; i++) {
        const sgl_value value = operands[i];
        const sgl_facts *facts = &plan->facts[value];
        if (sgl_ir_at(plan->ir, value)->opcode < SGL_CHEAP_COUNT && facts->varies &&
            facts->uses == 1 && !facts->grouped &&
            facts->scope == plan->facts[draft->position].scope &&
            draft->position - value <= MAX_FEEDING_DISTANCE && (!feed || value > *feed))
            feed = &operands[i];
    }
    return feed;
}

void sgl_keep_with_feeds(sgl_plan *plan, sgl_draft draft)
{
    const uint32_t position = draft.position;
    sgl_name *feed;
    for (int count = 0; count < MAX_FEEDS && (feed = find_feed(plan, &draft)); count++) {
        const sgl_value value = *feed;
        *feed = 0;
        sgl_keep_draft(plan, &draft);
        plan->facts[value].absorbed = true;
        draft = (sgl_draft){.position = value, .results = 1};
        choose_arithmetic(plan, &draft);
        draft.position = position;
    }
    sgl_keep_draft(plan, &draft);
}

static void choose_normalize(const sgl_plan *plan, sgl_draft *draft)
{
    const sgl_value *results = plan->facts[draft->position].results, scale = results[3];
    draft->kind = SGL_STEP_NORMALIZE;
    for (int i = 0; i < 3; i++)
        sgl_add_result(draft, results[i]);
    for (int i = 0; i < 3; i++)
        sgl_add_operand(plan, draft, other_factor(plan, results[i], scale));
}

/* The steps of everything that has a value, and of stores. */
static void choose_data_step(const sgl_plan *plan, sgl_draft *draft)
{
    const uint32_t at = draft->position;
    const sgl_instruction *instruction = sgl_ir_at(plan->ir, at);
    const sgl_value *operands = sgl_operands(plan->ir, instruction);
    const sgl_facts *facts = &plan->facts[at];
    const sgl_name variable = name_of_variable(plan, instruction->number);
    draft->per_draw = instruction->per_draw;
    draft->scalar = !facts->varies;
    if (sgl_has_trait(instruction, SGL_WRITES_VARIABLE)) {
        draft->scalar = !sgl_cell_of(plan, instruction->number)->varies;
        sgl_add_result(draft, variable);
    } else if (instruction->opcode == SGL_OP_MUL && facts->results[0]) {
        choose_normalize(plan, draft);
        return;
    } else if (instruction->opcode == SGL_OP_LOOKUP || facts->results[0]) {
        for (int i = 0; i < 4; i++)
            sgl_add_result(draft, facts->results[i]);
    } else {
        sgl_add_result(draft, at);
    }

    switch (instruction->opcode) {
    case SGL_OP_LOAD:
        draft->kind = SGL_STEP_MOVE;
        sgl_add_operand(plan, draft, variable);
        return;
    case SGL_OP_STORE:
        draft->kind = facts->varies ? SGL_STEP_MOVE_ACTIVE : SGL_STEP_MOVE;
        sgl_add_operand(plan, draft, operands[0]);
        return;
    case SGL_OP_DDX:
    case SGL_OP_DDY:
        draft->kind = instruction->opcode == SGL_OP_DDX ? SGL_STEP_DDX : SGL_STEP_DDY;
        sgl_add_operand(plan, draft, operands[0]);
        return;
    case SGL_OP_LOOKUP:
        draft->kind = SGL_STEP_LOOKUP;
        for (int i = 0; i < SGL_LOOKUP_OPERANDS; i++)
            sgl_add_operand(plan, draft, operands[i]);
        while (draft->operands && !operands[draft->operands - 1])
            draft->operands--;
        sgl_add_number(draft, instruction->number);
        sgl_add_number(draft, instruction->count);
        sgl_add_number(draft, instruction->detail);
        return;
    case SGL_OP_UNIFORM_AT:
    case SGL_OP_LOAD_AT:
    case SGL_OP_STORE_AT: break;
    default: choose_arithmetic(plan, draft); return;
    }

    sgl_add_operand(plan, draft, operands[sgl_operand_count(instruction) - 1]);
    sgl_add_number(draft, instruction->stride);
    sgl_add_number(draft, instruction->count);
    if (instruction->opcode == SGL_OP_UNIFORM_AT) {
        draft->kind = SGL_STEP_READ_UNIFORM;
        sgl_add_number(draft, instruction->number);
        sgl_add_number(draft, instruction->detail);
    } else {
        const bool loads = instruction->opcode == SGL_OP_LOAD_AT;
        draft->kind = loads ? SGL_STEP_READ_ARRAY : SGL_STEP_WRITE_ARRAY;
        sgl_add_operand(plan, draft, loads ? variable : operands[0]);
    }
}

/* An output that is a word is spread over a register, under the instruction's own name. */
static void choose_output(sgl_plan *plan, sgl_draft draft)
{
    const sgl_value value = sgl_operands_at(plan, draft.position)[0];
    sgl_add_result(&draft, draft.position);
    sgl_add_operand(plan, &draft, value);
    const bool varies = plan->facts[value].varies;
    plan->outputs[sgl_ir_at(plan->ir, draft.position)->number] = draft.names[varies];
    draft.kind = SGL_STEP_MOVE;
    plan->facts[draft.position].varies = true;
    if (!varies)
        sgl_keep_draft(plan, &draft);
}

static void choose_zeroing(sgl_plan *plan, uint32_t at)
{
    for (uint32_t next = plan->facts[at].zeroed; next;
         next = plan->variables[next - 1].next_zeroed) {
        const sgl_variable_facts *cell = &plan->variables[next - 1];
        sgl_draft draft = {.position = at, .kind = SGL_STEP_ZERO, .scalar = !cell->varies};
        sgl_add_result(&draft, name_of_variable(plan, cell->cell));
        sgl_add_number(&draft, cell->size);
        sgl_keep_draft(plan, &draft);
    }
}

/* Lets one step read the uniforms that follow this one, where the same index finds them. */
static void gather_neighbours(const sgl_plan *plan, uint32_t first)
{
    const sgl_instruction *leader = sgl_ir_at(plan->ir, first);
    sgl_value *results = plan->facts[first].results;
    for (uint32_t at = first + 1; at < SGL_MIN(first + NEIGHBOURHOOD, plan->ir->code.count); at++) {
        const sgl_instruction *other = sgl_ir_at(plan->ir, at);
        const uint32_t distance = other->number - leader->number;
        if (sgl_has_trait(other, SGL_OPENS | SGL_CLOSES))
            break;
        if (sgl_operand_of(plan->ir, at, SGL_OP_UNIFORM_AT, 0) == sgl_operands_at(plan, first)[0] &&
            distance >= 1 && distance < 4 && !results[distance] &&
            other->detail == leader->detail && other->stride == leader->stride &&
            other->count == leader->count && plan->facts[at].uses && !plan->facts[at].absorbed) {
            results[0] = first;
            results[distance] = at;
            plan->facts[at].absorbed = true;
        }
    }
}

/* Lets the first of three products make them all, if they are a vector's components times `scale`,
 * which is rsq(dot(vector, vector)), and nothing else needs that. */
static void gather_unit_vector(const sgl_plan *plan, sgl_value scale)
{
    sgl_facts *facts = plan->facts;
    const sgl_value sum = sgl_operands_at(plan, scale)[0];
    products squares;
    if (facts[scale].uses != 3 || !can_absorb(plan, scale, sum, SGL_OP_ADD) ||
        !find_products(plan, sum, &squares) || squares.count != 3)
        return;
    sgl_value results[4] = {[3] = scale}, first = UINT32_MAX;
    for (int i = 0; i < 3; i++) {
        const sgl_value *factors = sgl_operands_at(plan, squares.terms[2 - i]);
        const uint32_t end = SGL_MIN(scale + NEIGHBOURHOOD, plan->ir->code.count);
        for (uint32_t at = scale + 1; at < end && !results[i]; at++)
            if (other_factor(plan, at, scale) == factors[0] && facts[at].uses &&
                facts[at].scope == facts[scale].scope && at != results[0] && at != results[1])
                results[i] = at;
        if (!results[i] || factors[0] != factors[1])
            return;
        first = SGL_MIN(first, results[i]);
    }
    memcpy(facts[first].results, results, sizeof results);
    for (int i = 0; i < 3; i++) {
        facts[results[i]].grouped = true;
        facts[results[i]].absorbed = results[i] != first;
    }
    absorb_products(plan, &squares);
    facts[scale].absorbed = true;
}

static void group_results(const sgl_plan *plan)
{
    for (uint32_t at = 1; at < plan->ir->code.count; at++) {
        const sgl_instruction *instruction = sgl_ir_at(plan->ir, at);
        sgl_facts *facts = &plan->facts[at];
        if (!facts->uses || facts->absorbed)
            continue;
        if (instruction->opcode == SGL_OP_CHANNEL) {
            plan->facts[sgl_operands_at(plan, at)[0]].results[instruction->number] = at;
            facts->absorbed = true;
        } else if (instruction->opcode == SGL_OP_UNIFORM_AT && facts->varies &&
                   !plan->ir->verbatim) {
            gather_neighbours(plan, at);
        } else if (instruction->opcode == SGL_OP_RSQ && facts->varies) {
            gather_unit_vector(plan, at);
        }
    }
}

void sgl_choose_steps(sgl_plan *plan)
{
    const sgl_ir *ir = plan->ir;
    if (ir->status)
        return;
    group_results(plan);
    for (uint32_t at = ir->code.count; --at > 0;) {
        const sgl_instruction *instruction = sgl_ir_at(ir, at);
        const sgl_facts *facts = &plan->facts[at];
        const bool is_wanted = facts->uses && !facts->absorbed;
        if (sgl_has_trait(instruction, SGL_WRITES_VARIABLE) ||
            (is_wanted && !sgl_has_trait(instruction, SGL_LEAF))) {
            sgl_draft draft = {.position = at};
            choose_data_step(plan, &draft);
            sgl_keep_with_feeds(plan, draft);
        } else if (instruction->opcode == SGL_OP_OUTPUT) {
            choose_output(plan, (sgl_draft){.position = at});
        } else if (sgl_has_trait(instruction, SGL_STATEMENT) &&
                   instruction->opcode != SGL_OP_NOTHING) {
            sgl_choose_control_steps(plan, (sgl_draft){.position = at});
        }
        choose_zeroing(plan, at);
    }
    sgl_draft *drafts = plan->drafts.at;
    for (uint32_t i = 0, end = plan->drafts.count; i + 1 < end; i++) {
        const sgl_draft first = drafts[i];
        drafts[i] = drafts[--end];
        drafts[end] = first;
    }
}
