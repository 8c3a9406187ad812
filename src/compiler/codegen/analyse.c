/* Finding what differs between lanes.
 *
 * A store needs a mask if a lane that skips it may load the variable later. A variable is one word
 * for all lanes if no store to it needs a mask or stores a value that differs. So the counter of a
 * loop that lanes leave one by one is a word, unless it is read after the loop.
 *
 * If lanes can go round any loop a different number of times, they also reach the limit on rounds
 * at different times, and that makes every loop divergent. */
#include "compiler/codegen/plan.h"

/* Each sweep carries facts once more round the loops. After these, it assumes the worst. */
#define MAX_SWEEPS 8

static uint32_t closer_of(const sgl_plan *plan, uint32_t scope)
{
    return scope ? sgl_ir_at(plan->ir, scope)->number : plan->ir->code.count;
}

static void find_scopes(const sgl_plan *plan)
{
    sgl_facts *facts = plan->facts;
    uint32_t scope = 0;
    for (uint32_t at = 1; at < plan->ir->code.count; at++) {
        const sgl_instruction *instruction = sgl_ir_at(plan->ir, at);
        if (sgl_has_trait(instruction, SGL_CLOSES)) {
            facts[at].opener = sgl_construct_of(plan, scope);
            scope = facts[scope].scope;
        }
        facts[at].scope = scope;
        facts[at].depth = scope ? facts[scope].depth + 1 : 0;
        facts[at].loop =
            sgl_ir_at(plan->ir, scope)->opcode == SGL_OP_LOOP ? scope : facts[scope].loop;
        if (sgl_has_trait(instruction, SGL_OPENS))
            scope = at;
    }
}

static void find_cells(const sgl_plan *plan)
{
    const sgl_ir *ir = plan->ir;
    for (uint32_t at = 1; at < ir->code.count; at++) {
        const sgl_instruction *access = sgl_ir_at(ir, at);
        if (access->opcode == SGL_OP_LOAD_AT || access->opcode == SGL_OP_STORE_AT)
            plan->variables[ir->variables.at[access->number].group].indexed = true;
    }
    for (sgl_variable variable = 0; variable < ir->variables.count; variable++) {
        const sgl_variable group = ir->variables.at[variable].group;
        plan->variables[variable].cell = plan->variables[group].indexed ? group : variable;
        sgl_cell_of(plan, variable)->size++;
    }
    for (uint32_t at = 1; at < ir->code.count; at++) {
        const sgl_instruction *access = sgl_ir_at(ir, at);
        if (!sgl_has_trait(access, SGL_READS_VARIABLE | SGL_WRITES_VARIABLE))
            continue;
        sgl_variable_facts *cell = sgl_cell_of(plan, access->number);
        cell->first_access = cell->first_access ? cell->first_access : at;
        cell->last_access = at;
        if (sgl_has_trait(access, SGL_READS_VARIABLE))
            cell->last_load = at;
    }
}

/* A cell starts at its first access if that is a store which comes before all others on every path.
 * Otherwise it is zeroed as late as can be: outside all loops, in a scope with all its accesses. */
static void find_start(const sgl_plan *plan, sgl_variable_facts *cell)
{
    sgl_facts *facts = plan->facts;
    cell->start = cell->first_access;
    if (!cell->indexed && sgl_ir_at(plan->ir, cell->start)->opcode == SGL_OP_STORE &&
        cell->last_access < closer_of(plan, facts[cell->start].scope))
        return;
    for (uint32_t scope = facts[cell->start].scope; scope; scope = facts[scope].scope)
        if (sgl_ir_at(plan->ir, scope)->opcode == SGL_OP_LOOP ||
            closer_of(plan, scope) < cell->last_access)
            cell->start = sgl_construct_of(plan, scope);
    cell->next_zeroed = facts[cell->start].zeroed;
    facts[cell->start].zeroed = cell->cell + 1;
}

/* Lanes that skip a store come back, at the soonest, where the innermost divergent scope closes.
 * If the cell starts inside that scope, they would start it again before loading it. */
static bool needs_mask(const sgl_plan *plan, const sgl_variable_facts *cell, uint32_t store)
{
    const uint32_t scope = plan->facts[store].divergent_scope;
    return scope >= cell->start &&
           (cell->last_load > closer_of(plan, scope) || plan->facts[scope].loop >= cell->start);
}

/* Returns whether it learnt anything about a variable or scope, which earlier code may need. */
static bool sweep(const sgl_plan *plan, bool *rounds_differ)
{
    const sgl_ir *ir = plan->ir;
    sgl_facts *facts = plan->facts;
    bool learnt = false;
    for (uint32_t at = 1; at < ir->code.count; at++) {
        const sgl_instruction *instruction = sgl_ir_at(ir, at);
        sgl_facts *own = &facts[at];
        own->divergent_scope = facts[sgl_construct_of(plan, own->scope)].varies
                                   ? own->scope
                                   : facts[own->scope].divergent_scope;
        bool varies = false, *earlier = NULL;
        for (int i = 0; i < sgl_operand_count(instruction); i++)
            varies |= facts[sgl_operands(ir, instruction)[i]].varies;
        switch (instruction->opcode) {
        case SGL_OP_LOOP:
            own->varies |= *rounds_differ;
            varies = own->varies || own->divergent_scope;
            earlier = rounds_differ;
            break;
        case SGL_OP_DISCARD: /* the discarded lanes of a quad leave their loops */
            varies = own->loop;
            earlier = rounds_differ;
            break;
        case SGL_OP_INPUT:
        case SGL_OP_DDX:
        case SGL_OP_DDY:
        case SGL_OP_LOOKUP: own->varies = true; break;
        case SGL_OP_LOAD:
        case SGL_OP_LOAD_AT:
            own->varies = varies || sgl_cell_of(plan, instruction->number)->varies;
            break;
        case SGL_OP_STORE:
        case SGL_OP_STORE_AT:
            own->varies = needs_mask(plan, sgl_cell_of(plan, instruction->number), at);
            varies |= own->varies;
            earlier = &sgl_cell_of(plan, instruction->number)->varies;
            break;
        case SGL_OP_EXIT:
            varies |= own->divergent_scope > instruction->number;
            earlier = &facts[instruction->number].varies;
            break;
        default: own->varies |= varies;
        }
        if (earlier && varies && !*earlier)
            learnt = *earlier = true;
    }
    return learnt;
}

static void assume_the_worst(const sgl_plan *plan)
{
    for (sgl_variable variable = 0; variable < plan->ir->variables.count; variable++)
        plan->variables[variable].varies = true;
    for (uint32_t at = 1; at < plan->ir->code.count; at++)
        plan->facts[at].varies |= sgl_is_exit_target(sgl_ir_at(plan->ir, at));
}

static void count_uses(const sgl_plan *plan)
{
    for (int i = 0; i < SGL_PLAIN_WORDS; i++)
        plan->facts[plan->plain_values[i]].uses++;
    for (uint32_t at = plan->ir->code.count; --at > 0;) {
        const sgl_instruction *instruction = sgl_ir_at(plan->ir, at);
        if (plan->facts[at].uses || sgl_has_trait(instruction, SGL_STATEMENT))
            for (int i = 0; i < sgl_operand_count(instruction); i++)
                plan->facts[sgl_operands(plan->ir, instruction)[i]].uses++;
    }
}

void sgl_analyse(sgl_plan *plan)
{
    sgl_ir *ir = plan->ir;
    plan->facts = SGL_IR_SCRATCH(ir, sgl_facts, ir->code.count);
    plan->variables = SGL_IR_SCRATCH(ir, sgl_variable_facts, ir->variables.count);
    if (ir->status)
        return;
    find_scopes(plan);
    find_cells(plan);
    for (sgl_variable variable = 0; variable < ir->variables.count; variable++)
        if (plan->variables[variable].first_access)
            find_start(plan, &plan->variables[variable]);
    if (ir->verbatim)
        assume_the_worst(plan);
    bool rounds_differ = false;
    for (int sweeps = 1; sweep(plan, &rounds_differ); sweeps++)
        if (sweeps == MAX_SWEEPS)
            assume_the_worst(plan);
    count_uses(plan);
}
