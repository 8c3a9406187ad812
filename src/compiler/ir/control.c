/* Building control flow and the other statements.
 *
 * Where no invocation can be, after an exit or in a branch that a constant rules out, statements
 * are dropped. Values are still made there, and go when dead code is removed. */
#include "compiler/ir/fold.h"

static sgl_open_scope *innermost(const sgl_ir *ir)
{
    SGL_ASSERT(ir->scopes.count > 0);
    return &ir->scopes.at[ir->scopes.count - 1];
}

static bool is_never(const sgl_ir *ir, sgl_value condition)
{
    return !ir->reachable || (!ir->verbatim && sgl_ir_equals(ir, condition, 0));
}

static bool is_always(const sgl_ir *ir, sgl_value condition)
{
    return !ir->verbatim && sgl_ir_equals(ir, condition, SGL_TRUE);
}

static sgl_label open_scope(sgl_ir *ir, sgl_opcode opcode, sgl_value condition, bool written)
{
    if (ir->scopes.count == SGL_IR_MAX_DEPTH)
        sgl_ir_fail(ir, SGL_IR_TOO_DEEP);
    if (!sgl_ir_proceed(ir) || !SGL_RESERVE(ir, ir->scopes, 1))
        return 0;
    ir->scopes.at[ir->scopes.count] = (sgl_open_scope){
        .opcode = opcode,
        .opener = written ? sgl_ir_append(ir, (sgl_instruction){.opcode = opcode}, &condition) : 0,
        .changes = ir->changes.count,
        .known_since = ir->known_since,
        .entered = ir->reachable};
    return ir->scopes.count++;
}

/* Ends a scope that has been written, with an `else` or an `end`. Returns where that is. */
static uint32_t close_scope(sgl_ir *ir, const sgl_open_scope *scope, sgl_opcode closer)
{
    const uint32_t end = sgl_ir_append(ir, (sgl_instruction){.opcode = closer}, NULL);
    for (uint32_t at = scope->opener; at < end; at++) {
        sgl_instruction *instruction = sgl_ir_at(ir, at);
        instruction->out_of_scope = !instruction->per_draw && !sgl_has_trait(instruction, SGL_LEAF);
        if (at > scope->opener && sgl_has_trait(instruction, SGL_OPENS))
            at = instruction->number - 1; /* that scope's values are out already */
    }
    sgl_ir_at(ir, scope->opener)->number = end;
    sgl_ir_rewind(ir, scope->changes, closer == SGL_OP_END);
    return end;
}

void sgl_ir_if(sgl_ir *ir, sgl_value condition)
{
    const bool never = is_never(ir, condition), always = is_always(ir, condition);
    open_scope(ir, SGL_OP_IF, condition, !never && !always);
    if (ir->status)
        return;
    innermost(ir)->condition = always;
    ir->reachable = !never;
}

void sgl_ir_else(sgl_ir *ir)
{
    if (!sgl_ir_proceed(ir))
        return;
    sgl_open_scope *scope = innermost(ir);
    SGL_ASSERT(scope->opcode == SGL_OP_IF);
    scope->opcode = SGL_OP_ELSE;
    scope->then_continues = ir->reachable;
    if (scope->opener)
        scope->opener = close_scope(ir, scope, SGL_OP_ELSE);
    ir->reachable = scope->entered && !scope->condition;
}

sgl_label sgl_ir_foreseen_loop(sgl_ir *ir)
{
    return open_scope(ir, SGL_OP_LOOP, 0, ir->reachable);
}

sgl_label sgl_ir_loop(sgl_ir *ir)
{
    const sgl_label label = sgl_ir_foreseen_loop(ir);
    ir->known_since = ++ir->time; /* a store further on may reach this point */
    return label;
}

sgl_label sgl_ir_block(sgl_ir *ir)
{
    return open_scope(ir, SGL_OP_BLOCK, 0, ir->reachable);
}

/* Removes the exits that a block ends with, and tells whether there are others. */
static bool has_useful_exits(sgl_ir *ir, sgl_open_scope *block)
{
    for (uint32_t at = ir->code.count - 1; block->exits; at--) {
        sgl_instruction *last = sgl_ir_at(ir, at);
        if (last->opcode == SGL_OP_EXIT && last->number == block->opener) {
            sgl_blank(last);
            block->exits--;
            ir->reachable = true;
        } else if (last->opcode != SGL_OP_NOTHING && sgl_has_trait(last, SGL_STATEMENT)) {
            return true;
        }
    }
    return false;
}

void sgl_ir_end(sgl_ir *ir)
{
    if (!sgl_ir_proceed(ir))
        return;
    sgl_open_scope *scope = innermost(ir);
    bool needed = scope->opener;
    switch (scope->opcode) {
    case SGL_OP_IF: ir->reachable |= scope->entered && !scope->condition; break;
    case SGL_OP_ELSE: ir->reachable |= scope->then_continues; break;
    case SGL_OP_LOOP: ir->reachable = scope->entered; break; /* even an endless one ends */
    default:
        if (needed && !ir->verbatim && !has_useful_exits(ir, scope)) {
            sgl_blank(sgl_ir_at(ir, scope->opener));
            needed = false;
        }
        ir->reachable |= needed;
    }
    if (needed)
        close_scope(ir, scope, SGL_OP_END);
    ir->known_since = scope->known_since;
    if (--ir->scopes.count == 0)
        ir->changes.count = 0;
}

void sgl_ir_exit(sgl_ir *ir, sgl_label label, sgl_value condition)
{
    if (!sgl_ir_proceed(ir) || is_never(ir, condition))
        return;
    SGL_ASSERT(label < ir->scopes.count);
    sgl_open_scope *target = &ir->scopes.at[label];
    SGL_ASSERT(target->opcode == SGL_OP_LOOP || target->opcode == SGL_OP_BLOCK);
    target->exits++;
    sgl_ir_append(ir, (sgl_instruction){.opcode = SGL_OP_EXIT, .number = target->opener},
                  &condition);
    ir->reachable = !is_always(ir, condition);
}

void sgl_ir_discard(sgl_ir *ir, sgl_value condition)
{
    SGL_ASSERT(ir->stage == SGL_FRAGMENT_STAGE);
    if (sgl_ir_proceed(ir) && !is_never(ir, condition))
        sgl_ir_append(ir, (sgl_instruction){.opcode = SGL_OP_DISCARD}, &condition);
}

void sgl_ir_output(sgl_ir *ir, int slot, int component, sgl_value value)
{
    if (!sgl_ir_proceed(ir))
        return;
    SGL_ASSERT(ir->scopes.count == 0 && slot < SGL_MAX_SLOTS && component < 4);
    const uint32_t number = (uint32_t)(4 * slot + component);
    sgl_blank(sgl_ir_at(ir, ir->outputs[number]));
    ir->outputs[number] =
        sgl_ir_append(ir, (sgl_instruction){.opcode = SGL_OP_OUTPUT, .number = number}, &value);
}
