/* Giving each name a register or a word, after removing the moves that variables do not need.
 *
 * A name lives from one position in the code to another, and to the end of any loop that uses it
 * and started after it. A register that is given up is the next to be given out, which keeps the
 * working set small. Words are never shared. */
#include "compiler/codegen/plan.h"

typedef struct life {
    uint32_t start, end;
    uint32_t next_write, last_touch; /* of a cell, during the searches for moves */
    sgl_name same_as;                /* of a value that stays in a variable's place */
    sgl_name next_ending;
    bool has_maker, is_placed; /* the first: it is the result of a step in the run */
} life;

typedef struct allocator {
    sgl_plan *plan;
    life *lives;       /* by name */
    sgl_name *ending;  /* by position, the first on a list of those whose life ends there */
    uint32_t released; /* the lists before this one have been */
    uint32_t *free_registers, free_count;
} allocator;

static uint32_t length_of(const sgl_plan *plan)
{
    return plan->ir->code.count;
}

static bool is_variable(const sgl_plan *plan, sgl_name name)
{
    return name >= length_of(plan);
}

/* A variable lives and is placed with its cell. */
static sgl_name owner_of(const sgl_plan *plan, sgl_name name)
{
    return is_variable(plan, name) ? length_of(plan) + plan->variables[name - length_of(plan)].cell
                                   : name;
}

static life *life_of(const allocator *a, sgl_name name)
{
    return &a->lives[owner_of(a->plan, name)];
}

static bool varies(const sgl_plan *plan, sgl_name name)
{
    return is_variable(plan, name) ? sgl_cell_of(plan, name - length_of(plan))->varies
                                   : plan->facts[name].varies;
}

static void live_until(const allocator *a, life *l, uint32_t position)
{
    const sgl_facts *facts = a->plan->facts;
    for (uint32_t loop = facts[position].loop; loop && loop >= l->start; loop = facts[loop].loop)
        position = sgl_ir_at(a->plan->ir, loop)->number;
    l->end = SGL_MAX(l->end, position);
}

static void find_lives(const allocator *a)
{
    const sgl_plan *plan = a->plan;
    for (uint32_t d = 0; d < plan->drafts.count; d++) {
        const sgl_draft *draft = &plan->drafts.at[d];
        for (int i = 0; i < draft->results + draft->operands; i++) {
            life *l = life_of(a, draft->names[i]);
            if (i < draft->results && !l->has_maker && !draft->per_draw) {
                l->has_maker = true;
                l->start = draft->position;
            }
            if (draft->names[i] && l->end <= draft->position)
                live_until(a, l, draft->position);
        }
    }
    for (size_t i = 0; i < SGL_COUNT(plan->outputs); i++)
        a->lives[plan->outputs[i]].end = length_of(plan);
}

/* A loaded value can stay in the variable if nothing writes that before the value's last use. */
static void remove_loads(const allocator *a)
{
    const sgl_plan *plan = a->plan;
    for (uint32_t d = plan->drafts.count; d-- > 0;) {
        sgl_draft *draft = &plan->drafts.at[d];
        if (draft->results && is_variable(plan, draft->names[0])) {
            life_of(a, draft->names[0])->next_write = draft->position;
        } else if (draft->kind == SGL_STEP_MOVE && is_variable(plan, draft->names[1])) {
            life *value = &a->lives[draft->names[0]], *cell = life_of(a, draft->names[1]);
            if (cell->next_write && cell->next_write < value->end)
                continue;
            value->same_as = draft->names[1];
            cell->end = SGL_MAX(cell->end, value->end);
            draft->removed = true;
        }
    }
}

static sgl_name resolve(const allocator *a, sgl_name name)
{
    return a->lives[name].same_as ? a->lives[name].same_as : name;
}

/* A value that is made only to be stored, without a mask, can be made in the variable. Between the
 * two there must be no control flow, and no other use of the variable. */
static void remove_stores(const allocator *a)
{
    const sgl_plan *plan = a->plan;
    uint32_t last_control = 0;
    for (uint32_t d = 0; d < plan->drafts.count; d++) {
        sgl_draft *draft = &plan->drafts.at[d];
        if (draft->kind >= SGL_STEP_JUMP)
            last_control = draft->position;
        if (draft->kind == SGL_STEP_MOVE && is_variable(plan, draft->names[0])) {
            const sgl_name variable = draft->names[0], stored = draft->names[1];
            life *value = &a->lives[stored], *cell = life_of(a, variable);
            if (value->has_maker && !value->same_as && value->end == draft->position &&
                value->start > last_control && value->start >= cell->last_touch &&
                plan->facts[value->start].scope == plan->facts[draft->position].scope &&
                varies(plan, stored) == varies(plan, variable)) {
                value->same_as = variable;
                cell->start = SGL_MIN(cell->start, value->start);
                draft->removed = true;
            }
        }
        for (int i = 0; i < draft->results + draft->operands; i++)
            life_of(a, resolve(a, draft->names[i]))->last_touch = draft->position;
    }
}

static uint32_t size_of(const sgl_plan *plan, sgl_name owner)
{
    return is_variable(plan, owner) ? plan->variables[owner - length_of(plan)].size : 1;
}

static void release_before(allocator *a, uint32_t position)
{
    for (; a->released < position; a->released++)
        for (sgl_name name = a->ending[a->released]; name; name = a->lives[name].next_ending)
            for (uint32_t i = 0; i < size_of(a->plan, name); i++)
                a->free_registers[a->free_count++] = SGL_PLACE_INDEX(a->plan->places[name]) + i;
}

static void place(allocator *a, sgl_name name)
{
    sgl_plan *plan = a->plan;
    const sgl_name owner = owner_of(plan, resolve(a, name));
    life *l = &a->lives[owner];
    if (l->is_placed || !name)
        return;
    l->is_placed = true;
    const uint32_t size = size_of(plan, owner);
    sgl_place first;
    if (!varies(plan, owner)) {
        first = SGL_WORD_PLACE(plan->word_count);
        plan->word_count += size;
    } else {
        if (size == 1 && a->free_count) {
            first = SGL_REGISTER_PLACE(a->free_registers[--a->free_count]);
        } else {
            first = SGL_REGISTER_PLACE(plan->register_count);
            plan->register_count += size;
        }
        sgl_name *list = &a->ending[SGL_MAX(l->end, a->released)];
        l->next_ending = *list;
        *list = owner;
    }
    for (uint32_t i = 0; i < size; i++)
        plan->places[owner + i] = first + SGL_REGISTER_PLACE(i); /* the same step for words */
}

static void place_leaves(allocator *a, sgl_opcode opcode)
{
    for (uint32_t at = 1; at < length_of(a->plan); at++)
        if (sgl_ir_at(a->plan->ir, at)->opcode == opcode && a->plan->facts[at].uses)
            place(a, at);
}

void sgl_allocate(sgl_plan *plan)
{
    sgl_ir *ir = plan->ir;
    const size_t names = (size_t)ir->code.count + ir->variables.count;
    allocator a = {.plan = plan,
                   .lives = SGL_IR_SCRATCH(ir, life, names),
                   .ending = SGL_IR_SCRATCH(ir, sgl_name, ir->code.count + 1),
                   .free_registers = SGL_IR_SCRATCH(ir, uint32_t, names)};
    plan->places = SGL_IR_SCRATCH(ir, sgl_place, names);
    if (ir->status)
        return;
    find_lives(&a);
    if (!ir->verbatim) {
        remove_loads(&a);
        remove_stores(&a);
    }

    place_leaves(&a, SGL_OP_CONSTANT);
    plan->constant_count = plan->word_count;
    place_leaves(&a, SGL_OP_UNIFORM);
    place_leaves(&a, SGL_OP_INPUT);
    plan->input_count = plan->register_count;
    for (uint32_t d = 0; d < plan->drafts.count; d++) {
        const sgl_draft *draft = &plan->drafts.at[d];
        /* A step reads each vector before it writes it, so a result may take an operand's place.
         * Zeroing shares its position with the step after it, whose operands are still needed. */
        release_before(&a, draft->position + (draft->kind != SGL_STEP_ZERO));
        for (int i = 0; i < draft->results; i++)
            place(&a, draft->names[i]);
    }
    for (sgl_name name = 1; name < ir->code.count; name++)
        plan->places[name] = plan->places[resolve(&a, name)];
    plan->places[0] = SGL_NO_PLACE;
    if (plan->register_count > SGL_IR_MAX_REGISTERS)
        sgl_ir_fail(ir, SGL_IR_TOO_MANY_REGISTERS);
}
