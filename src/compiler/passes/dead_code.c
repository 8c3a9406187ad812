/* Removing what no result depends on. */
#include "compiler/passes/passes.h"

static sgl_variable group_of(const sgl_ir *ir, const sgl_instruction *access)
{
    return ir->variables.at[access->number].group;
}

/* Positions of accesses to a variable. Those of indexed loads are kept with a group's first. */
typedef struct accesses {
    uint32_t last_load, last_indexed_load;
    uint32_t next_indexed_load;
    uint32_t next_store; /* 0 if a load comes first */
} accesses;

static void find_last_loads(const sgl_ir *ir, accesses *variables)
{
    uint32_t loop_end = 0; /* of the outermost: a load in it can follow any store in it */
    for (uint32_t at = 1; at < ir->code.count; at++) {
        const sgl_instruction *instruction = sgl_ir_at(ir, at);
        if (instruction->opcode == SGL_OP_LOOP)
            loop_end = SGL_MAX(loop_end, instruction->number);
        else if (instruction->opcode == SGL_OP_LOAD)
            variables[instruction->number].last_load = SGL_MAX(at, loop_end);
        else if (instruction->opcode == SGL_OP_LOAD_AT)
            variables[group_of(ir, instruction)].last_indexed_load = SGL_MAX(at, loop_end);
    }
}

void sgl_remove_dead_stores(sgl_ir *ir)
{
    accesses *variables = SGL_IR_SCRATCH(ir, accesses, ir->variables.count);
    if (!variables)
        return;
    find_last_loads(ir, variables);
    /* Every invocation that is here gets at least this far, in a straight line. */
    uint32_t straight_until = ir->code.count;
    for (uint32_t at = ir->code.count; --at > 0;) {
        sgl_instruction *instruction = sgl_ir_at(ir, at);
        if (sgl_has_trait(instruction, SGL_OPENS | SGL_CLOSES) ||
            instruction->opcode == SGL_OP_EXIT || instruction->opcode == SGL_OP_DISCARD) {
            straight_until = at;
        } else if (instruction->opcode == SGL_OP_LOAD) {
            variables[instruction->number].next_store = 0;
        } else if (instruction->opcode == SGL_OP_LOAD_AT) {
            variables[group_of(ir, instruction)].next_indexed_load = at;
        } else if (instruction->opcode == SGL_OP_STORE) {
            accesses *own = &variables[instruction->number];
            const accesses *group = &variables[group_of(ir, instruction)];
            const bool overwritten =
                own->next_store && own->next_store < straight_until &&
                (!group->next_indexed_load || own->next_store < group->next_indexed_load);
            if (overwritten || SGL_MAX(own->last_load, group->last_indexed_load) < at)
                sgl_blank(instruction);
            else
                own->next_store = at;
        }
    }
}

void sgl_remove_idle_exits(sgl_ir *ir)
{
    /* For each position, the next statement other than a closer that an invocation meets from
     * there. The end of a loop counts as one, and is marked first. */
    uint32_t *next = SGL_IR_SCRATCH(ir, uint32_t, ir->code.count + 1);
    if (!next)
        return;
    for (uint32_t at = 1; at < ir->code.count; at++)
        if (sgl_ir_at(ir, at)->opcode == SGL_OP_LOOP)
            next[sgl_ir_at(ir, at)->number] = sgl_ir_at(ir, at)->number;
    next[ir->code.count] = ir->code.count;
    for (uint32_t at = ir->code.count; --at > 0;) {
        sgl_instruction *instruction = sgl_ir_at(ir, at);
        if (instruction->opcode == SGL_OP_EXIT &&
            next[at + 1] > sgl_ir_end_of(ir, instruction->number))
            sgl_blank(instruction);
        const sgl_opcode opcode = instruction->opcode;
        if (opcode == SGL_OP_ELSE)
            next[at] = next[instruction->number];
        else if (sgl_has_trait(instruction, SGL_STATEMENT) && opcode != SGL_OP_NOTHING &&
                 opcode != SGL_OP_END)
            next[at] = at;
        else if (!next[at])
            next[at] = next[at + 1];
    }
}

/* An instruction that is needed makes others needed: its operands, the scope that it is in, the
 * stores to what it loads, and for a scope, its other brackets and the exits from it. The last two
 * kinds wait on lists. */
typedef struct mark {
    uint32_t scope, next_waiting, first_waiting;
    bool needed;
} mark;

typedef struct stores {
    uint32_t first_waiting;
    bool indexed; /* of a group's first, whose list is then that of the whole group */
} stores;

typedef struct search {
    const sgl_ir *ir;
    mark *marks;
    stores *variables;
    uint32_t *pending, pending_count;
} search;

static uint32_t *stores_to(const search *s, const sgl_instruction *access)
{
    const sgl_variable group = group_of(s->ir, access);
    return &s->variables[s->variables[group].indexed ? group : access->number].first_waiting;
}

static void need(search *s, uint32_t at)
{
    if (at && !s->marks[at].needed) {
        s->marks[at].needed = true;
        s->pending[s->pending_count++] = at;
    }
}

static void need_list(search *s, uint32_t *list)
{
    for (; *list; *list = s->marks[*list].next_waiting)
        need(s, *list);
}

static void wait_on(search *s, uint32_t *list, uint32_t at)
{
    s->marks[at].next_waiting = *list;
    *list = at;
}

static void link_instructions(search *s)
{
    const sgl_ir *ir = s->ir;
    for (uint32_t at = 1; at < ir->code.count; at++) {
        const sgl_instruction *instruction = sgl_ir_at(ir, at);
        if (instruction->opcode == SGL_OP_LOAD_AT || instruction->opcode == SGL_OP_STORE_AT)
            s->variables[group_of(ir, instruction)].indexed = true;
    }
    uint32_t scope = 0; /* both branches of an if count as its scope */
    for (uint32_t at = 1; at < ir->code.count; at++) {
        const sgl_instruction *instruction = sgl_ir_at(ir, at);
        if (!instruction->per_draw && !sgl_has_trait(instruction, SGL_LEAF))
            s->marks[at].scope = scope;
        if (sgl_has_trait(instruction, SGL_WRITES_VARIABLE)) {
            wait_on(s, stores_to(s, instruction), at);
        } else if (instruction->opcode == SGL_OP_EXIT) {
            wait_on(s, &s->marks[instruction->number].first_waiting, at);
        } else if (sgl_has_trait(instruction, SGL_CLOSES)) {
            wait_on(s, &s->marks[scope].first_waiting, at);
            if (instruction->opcode == SGL_OP_END)
                scope = s->marks[scope].scope;
        } else if (sgl_has_trait(instruction, SGL_OPENS)) {
            scope = at;
        } else if (instruction->opcode == SGL_OP_OUTPUT || instruction->opcode == SGL_OP_DISCARD) {
            need(s, at);
        }
    }
}

void sgl_remove_dead_code(sgl_ir *ir)
{
    search s = {.ir = ir,
                .marks = SGL_IR_SCRATCH(ir, mark, ir->code.count),
                .variables = SGL_IR_SCRATCH(ir, stores, ir->variables.count),
                .pending = SGL_IR_SCRATCH(ir, uint32_t, ir->code.count)};
    if (ir->status)
        return;
    link_instructions(&s);
    while (s.pending_count) {
        const uint32_t at = s.pending[--s.pending_count];
        const sgl_instruction *instruction = sgl_ir_at(ir, at);
        for (int i = 0; i < sgl_operand_count(instruction); i++)
            need(&s, sgl_operands(ir, instruction)[i]);
        need(&s, s.marks[at].scope);
        need_list(&s, &s.marks[at].first_waiting);
        if (sgl_has_trait(instruction, SGL_READS_VARIABLE))
            need_list(&s, stores_to(&s, instruction));
    }
    for (uint32_t at = 1; at < ir->code.count; at++)
        if (!s.marks[at].needed)
            sgl_blank(sgl_ir_at(ir, at));
}
