/* Building a shader anew, with short loops unrolled, the others rid of what does not change in
 * them, and small branches flattened.
 *
 * In a flattened branch or block every instruction runs for every invocation, and statements take
 * effect through a predicate: `store v, x` becomes `store v, select(predicate, x, load v)`. The
 * builder then forwards the stores, and usually the variable disappears. */
#include <string.h>

#include "compiler/ir/fold.h"
#include "compiler/passes/passes.h"

#define MAX_UNROLLED_ROUNDS 33 /* the last only tests the condition */
#define MAX_UNROLLED_LENGTH 4096
/* In instructions that run for each lane. Branching costs about as much as four of them, and a
 * store under its mask about as much as a select. */
#define MAX_FLATTENED_COST 12
#define MAX_FLATTENED_COST_IF_UNIFORM 6 /* such a branch always saves its other side */
#define MAX_FLATTENED_LENGTH 512
#define MAX_FLATTENED_DEPTH 8

/* Invocations are in a flattened scope while `condition` differs from `inverted`. */
typedef struct flattened {
    sgl_value condition;
    bool inverted;
} flattened;

typedef struct replay {
    const sgl_ir *old;
    sgl_ir *ir;
    const sgl_known_inputs *inputs;
    sgl_rehearsal *rehearsal;
    /* The new value for each old one. For a loop or block, its label or its place in `flat`. */
    sgl_value *values;
    flattened flat[MAX_FLATTENED_DEPTH];
    int flat_depth;
    uint32_t flat_start; /* the outermost flattened scope */
    uint32_t budget;     /* instructions that unrolling may still look at and add */
    bool changed;
} replay;

static void replay_range(replay *r, uint32_t first, uint32_t end);

static sgl_value operand(const replay *r, const sgl_instruction *instruction, int i)
{
    return r->values[sgl_operands(r->old, instruction)[i]];
}

static sgl_ir_element element_of(const replay *r, const sgl_instruction *instruction)
{
    return (sgl_ir_element){instruction->number, instruction->stride, instruction->count,
                            operand(r, instruction, sgl_operand_count(instruction) - 1)};
}

/* `condition`, for the invocations that are in every flattened scope. */
static sgl_value predicated(const replay *r, sgl_value condition)
{
    for (int i = 0; i < r->flat_depth; i++) {
        sgl_value inside = r->flat[i].condition;
        if (r->flat[i].inverted)
            inside = sgl_ir_op1(r->ir, SGL_OP_NOT, inside);
        condition = sgl_ir_op2(r->ir, SGL_OP_AND, condition, inside);
    }
    return condition;
}

/* One select for each scope, so that those of an if and its else fold into one. */
static void replay_store(const replay *r, sgl_variable variable, sgl_value value)
{
    for (int i = r->flat_depth - 1; i >= 0; i--) {
        const sgl_value before = sgl_ir_load(r->ir, variable);
        const flattened *scope = &r->flat[i];
        value = sgl_ir_op3(r->ir, SGL_OP_SELECT, scope->condition, scope->inverted ? before : value,
                           scope->inverted ? value : before);
    }
    sgl_ir_store(r->ir, variable, value);
}

static void replay_exit(replay *r, const sgl_instruction *exit)
{
    const sgl_value leaving = predicated(r, operand(r, exit, 0));
    if (r->flat_depth && exit->number >= r->flat_start) {
        sgl_value *left = &r->flat[r->values[exit->number]].condition;
        *left = sgl_ir_op2(r->ir, SGL_OP_OR, *left, leaving);
    } else {
        sgl_ir_exit(r->ir, r->values[exit->number], leaving);
    }
}

static sgl_value replay_instruction(replay *r, const sgl_instruction *instruction)
{
    sgl_ir *ir = r->ir;
    const uint32_t number = instruction->number;
    sgl_value operands[SGL_LOOKUP_OPERANDS] = {0};
    for (int i = 0; i < sgl_operand_count(instruction); i++)
        operands[i] = operand(r, instruction, i);
    switch (instruction->opcode) {
    case SGL_OP_CONSTANT: return sgl_ir_constant(ir, number);
    case SGL_OP_INPUT:
        return r->inputs && r->inputs->known[number]
                   ? sgl_ir_constant(ir, r->inputs->bits[number])
                   : sgl_ir_input(ir, (int)number / 4, (int)number % 4);
    case SGL_OP_UNIFORM: return sgl_ir_uniform(ir, instruction->detail, number);
    case SGL_OP_UNIFORM_AT:
        return sgl_ir_uniform_at(ir, instruction->detail, element_of(r, instruction));
    case SGL_OP_LOOKUP: return sgl_ir_add_lookup(ir, *instruction, operands);
    case SGL_OP_CHANNEL: return sgl_ir_channel(ir, operands[0], number);
    case SGL_OP_LOAD: return sgl_ir_load(ir, number);
    case SGL_OP_LOAD_AT: return sgl_ir_load_at(ir, element_of(r, instruction));
    case SGL_OP_STORE: replay_store(r, number, operands[0]); return 0;
    case SGL_OP_STORE_AT: sgl_ir_store_at(ir, element_of(r, instruction), operands[0]); return 0;
    case SGL_OP_OUTPUT: sgl_ir_output(ir, (int)number / 4, (int)number % 4, operands[0]); return 0;
    case SGL_OP_DISCARD: sgl_ir_discard(ir, predicated(r, operands[0])); return 0;
    case SGL_OP_EXIT: replay_exit(r, instruction); return 0;
    default: return sgl_ir_op(ir, instruction->opcode, operands);
    }
}

static bool is_per_draw(const replay *r, uint32_t scope, sgl_value value)
{
    return sgl_ir_at(r->old, value)->per_draw ||
           (value < scope && sgl_ir_at(r->ir, r->values[value])->per_draw);
}

static bool is_worth_flattening(const replay *r, uint32_t scope)
{
    const sgl_ir *old = r->old;
    const uint32_t end = sgl_ir_end_of(old, scope);
    if (end - scope > MAX_FLATTENED_LENGTH || r->ir->code.count > SGL_IR_MAX_INSTRUCTIONS / 4)
        return false;
    int cost = 0, stores = 0, depth = 0;
    bool uniform = true;
    for (uint32_t at = scope; at < end && cost <= MAX_FLATTENED_COST; at++) {
        const sgl_instruction *instruction = sgl_ir_at(old, at);
        const sgl_opcode opcode = instruction->opcode;
        if (opcode == SGL_OP_LOOP || opcode == SGL_OP_LOOKUP || opcode == SGL_OP_STORE_AT)
            return false;
        depth += sgl_has_trait(instruction, SGL_OPENS) - sgl_has_trait(instruction, SGL_CLOSES);
        if (depth > MAX_FLATTENED_DEPTH)
            return false;
        if (opcode == SGL_OP_IF || opcode == SGL_OP_EXIT)
            uniform &= is_per_draw(r, scope, sgl_operands(old, instruction)[0]);
        else if (opcode == SGL_OP_STORE)
            stores++;
        else if (!sgl_has_trait(instruction, SGL_STATEMENT | SGL_LEAF) && opcode != SGL_OP_LOAD &&
                 !instruction->per_draw)
            cost += opcode >= SGL_CHEAP_COUNT ? 6 : sgl_has_trait(instruction, SGL_SLOW) ? 4 : 1;
    }
    return uniform ? cost <= MAX_FLATTENED_COST_IF_UNIFORM && stores <= 4 * MAX_FLATTENED_COST
                   : cost + stores / 2 <= MAX_FLATTENED_COST;
}

static void replay_flattened(replay *r, uint32_t at)
{
    const sgl_instruction *opener = sgl_ir_at(r->old, at);
    if (r->flat_depth == 0)
        r->flat_start = at;
    r->changed = true;
    r->values[at] = (sgl_value)r->flat_depth;
    flattened *scope = &r->flat[r->flat_depth++];
    /* A block's condition is that the invocation has left it. */
    *scope = opener->opcode == SGL_OP_IF ? (flattened){operand(r, opener, 0), false}
                                         : (flattened){sgl_ir_bool(r->ir, false), true};
    replay_range(r, at + 1, opener->number);
    scope->inverted = true;
    replay_range(r, opener->number + 1, sgl_ir_end_of(r->old, at));
    r->flat_depth--;
}

/* Makes before a loop the values that are the same on every round, where the builder finds them
 * again. Those in a branch or loop within stay there, since they may never be needed. */
static void hoist_invariants(replay *r, uint32_t loop, uint32_t end)
{
    memset(r->values + loop, 0, (end - loop) * sizeof *r->values);
    for (uint32_t at = loop + 1, inner_end = 0; at < end && r->ir->status == SGL_IR_OK; at++) {
        const sgl_instruction *instruction = sgl_ir_at(r->old, at);
        const sgl_opcode opcode = instruction->opcode;
        bool is_invariant =
            at > inner_end && (sgl_is_arithmetic(instruction) || opcode == SGL_OP_UNIFORM_AT);
        for (int i = 0; is_invariant && i < sgl_operand_count(instruction); i++)
            is_invariant = operand(r, instruction, i);
        if (is_invariant || instruction->per_draw || sgl_has_trait(instruction, SGL_LEAF))
            r->values[at] = replay_instruction(r, instruction);
        else if (opcode == SGL_OP_LOAD)
            r->values[at] = sgl_ir_content(r->ir, instruction->number);
        else if (at > inner_end && (opcode == SGL_OP_IF || opcode == SGL_OP_LOOP))
            inner_end = sgl_ir_end_of(r->old, at);
    }
}

static void replay_loop(replay *r, uint32_t at)
{
    const uint32_t end = sgl_ir_at(r->old, at)->number;
    uint32_t length = 1;
    for (uint32_t inner = at + 1; inner < end; inner++)
        length += sgl_ir_at(r->old, inner)->opcode != SGL_OP_NOTHING;
    const uint32_t affordable = SGL_MIN(MAX_UNROLLED_LENGTH / length + 1, r->budget / (end - at));
    const uint32_t limit = SGL_CLAMP(affordable, 1, MAX_UNROLLED_ROUNDS);
    const uint32_t rounds = sgl_count_rounds(r->rehearsal, at, limit, r->ir, r->values);
    r->budget -= ((rounds ? rounds : limit) - 1) * (end - at);
    if (rounds) {
        r->changed = true;
        r->values[at] = sgl_ir_block(r->ir);
    } else {
        for (uint32_t inner = at + 1; inner < end; inner++)
            if (sgl_has_trait(sgl_ir_at(r->old, inner), SGL_WRITES_VARIABLE))
                sgl_ir_foresee_store(r->ir, sgl_ir_at(r->old, inner));
        hoist_invariants(r, at, end);
        r->values[at] = sgl_ir_foreseen_loop(r->ir);
    }
    for (uint32_t round = 0; round < SGL_MAX(rounds, 1); round++)
        replay_range(r, at + 1, end);
    sgl_ir_end(r->ir);
}

static void replay_branch_or_block(replay *r, uint32_t at)
{
    const sgl_instruction *opener = sgl_ir_at(r->old, at);
    const uint32_t end = sgl_ir_end_of(r->old, at);
    if (opener->opcode == SGL_OP_IF)
        sgl_ir_if(r->ir, operand(r, opener, 0));
    else
        r->values[at] = sgl_ir_block(r->ir);
    replay_range(r, at + 1, opener->number);
    if (opener->number + 1 < end) {
        sgl_ir_else(r->ir);
        replay_range(r, opener->number + 1, end);
    }
    sgl_ir_end(r->ir);
}

/* It recurses once for each scope, so at most SGL_IR_MAX_DEPTH times. */
static void replay_range(replay *r, uint32_t first, uint32_t end)
{
    for (uint32_t at = first; at < end && r->ir->status == SGL_IR_OK; at++) {
        const sgl_instruction *instruction = sgl_ir_at(r->old, at);
        if (instruction->opcode == SGL_OP_NOTHING)
            continue;
        if (!sgl_has_trait(instruction, SGL_OPENS)) {
            r->values[at] = replay_instruction(r, instruction);
            continue;
        }
        if (instruction->opcode == SGL_OP_LOOP)
            replay_loop(r, at);
        else if (r->flat_depth || is_worth_flattening(r, at))
            replay_flattened(r, at);
        else
            replay_branch_or_block(r, at);
        at = sgl_ir_end_of(r->old, at);
    }
}

static void declare_same_variables(sgl_ir *ir, const sgl_ir *old)
{
    if (!SGL_RESERVE(ir, ir->variables, old->variables.count))
        return;
    for (uint32_t i = 0; i < old->variables.count; i++)
        ir->variables.at[i] = (sgl_variable_state){.group = old->variables.at[i].group};
    ir->variables.count = old->variables.count;
}

bool sgl_replay(sgl_ir *ir, const sgl_known_inputs *inputs)
{
    const uint32_t length = ir->code.count, room = SGL_IR_MAX_INSTRUCTIONS / 4;
    replay r = {.old = ir,
                .inputs = inputs,
                .rehearsal = sgl_prepare_rehearsal(ir),
                .values = SGL_IR_SCRATCH(ir, sgl_value, length),
                .budget = length < room ? SGL_MIN(4 * (length + MAX_UNROLLED_LENGTH), room) : 0};
    if (ir->status || !(r.ir = sgl_ir_create(ir->stage))) {
        sgl_ir_fail(ir, SGL_IR_OUT_OF_MEMORY);
        return false;
    }
    r.ir->centroids = ir->centroids;
    declare_same_variables(r.ir, ir);
    replay_range(&r, 1, length);

    const sgl_ir old = *ir;
    *ir = *r.ir;
    *r.ir = old;
    sgl_ir_destroy(r.ir);
    return r.changed;
}
