/* Building loads and stores, and remembering what variables hold so that few loads are needed.
 *
 * Each content has the time at which it was learnt. That lets a loop or an indexed store make any
 * number of them unknown at once. A list of changes undoes what was learnt in a scope. */
#include "compiler/ir/fold.h"

sgl_variable sgl_ir_variables(sgl_ir *ir, uint32_t count)
{
    const sgl_variable first = ir->variables.count;
    if (count > SGL_IR_MAX_VARIABLES - first)
        sgl_ir_fail(ir, SGL_IR_TOO_MANY_VARIABLES);
    if (!sgl_ir_proceed(ir) || !SGL_RESERVE(ir, ir->variables, count))
        return 0;
    for (uint32_t i = 0; i < count; i++)
        ir->variables.at[ir->variables.count++] = (sgl_variable_state){.group = first};
    return first;
}

static sgl_variable_state *state_of(const sgl_ir *ir, sgl_variable variable)
{
    SGL_ASSERT(variable < ir->variables.count);
    return &ir->variables.at[variable];
}

sgl_value sgl_ir_content(sgl_ir *ir, sgl_variable variable)
{
    const sgl_variable_state *state = state_of(ir, variable);
    const sgl_content content = state->content;
    if (ir->verbatim || content.time < ir->known_since ||
        content.time < state_of(ir, state->group)->indexed_at)
        return 0;
    return content.time == 0 ? sgl_ir_constant(ir, 0) : content.value;
}

static void learn(sgl_ir *ir, sgl_variable variable, sgl_value value, bool stored)
{
    sgl_content *content = &state_of(ir, variable)->content;
    if (ir->scopes.count && SGL_RESERVE(ir, ir->changes, 1))
        ir->changes.at[ir->changes.count++] = (sgl_change){variable, stored, *content};
    *content = (sgl_content){value, ++ir->time};
}

void sgl_ir_rewind(sgl_ir *ir, uint32_t changes, bool forget)
{
    const uint32_t end = ir->changes.count, now = ++ir->time;
    for (uint32_t i = end; i-- > changes;)
        state_of(ir, ir->changes.at[i].variable)->content = ir->changes.at[i].before;
    /* Stores stay on the list, since they are stores of the scopes further out too. */
    ir->changes.count = changes;
    for (uint32_t i = changes; i < end; i++) {
        const sgl_change change = ir->changes.at[i];
        sgl_content *content = &state_of(ir, change.variable)->content;
        if (!change.stored || content->time == now)
            continue;
        ir->changes.at[ir->changes.count++] = (sgl_change){change.variable, true, *content};
        if (forget)
            *content = (sgl_content){0, now};
    }
}

void sgl_ir_foresee_store(sgl_ir *ir, const sgl_instruction *store)
{
    if (ir->status)
        return;
    if (store->opcode == SGL_OP_STORE_AT)
        state_of(ir, state_of(ir, store->number)->group)->indexed_at = ++ir->time;
    else if (sgl_ir_content(ir, store->number))
        learn(ir, store->number, 0, true);
}

sgl_value sgl_ir_load(sgl_ir *ir, sgl_variable variable)
{
    if (!sgl_ir_proceed(ir))
        return 0;
    sgl_value value = sgl_ir_content(ir, variable);
    if (!value) {
        value =
            sgl_ir_append(ir, (sgl_instruction){.opcode = SGL_OP_LOAD, .number = variable}, NULL);
        learn(ir, variable, value, false);
    }
    return value;
}

void sgl_ir_store(sgl_ir *ir, sgl_variable variable, sgl_value value)
{
    if (!sgl_ir_proceed(ir) || !ir->reachable || sgl_ir_content(ir, variable) == value)
        return;
    SGL_ASSERT(value && !sgl_ir_at(ir, value)->out_of_scope);
    sgl_ir_append(ir, (sgl_instruction){.opcode = SGL_OP_STORE, .number = variable}, &value);
    learn(ir, variable, value, true);
}

__attribute__((unused)) static bool stays_in_group(const sgl_ir *ir, sgl_ir_element element)
{
    const sgl_variable last = element.first + element.stride * (element.count - 1);
    return state_of(ir, element.first)->group == state_of(ir, last)->group;
}

sgl_value sgl_ir_load_at(sgl_ir *ir, sgl_ir_element element)
{
    if (!sgl_ir_proceed(ir))
        return 0;
    SGL_ASSERT(stays_in_group(ir, element));
    if (sgl_fold_element(ir, &element))
        return sgl_ir_load(ir, element.first);
    return sgl_ir_append(ir, sgl_element_instruction(SGL_OP_LOAD_AT, element), &element.index);
}

void sgl_ir_store_at(sgl_ir *ir, sgl_ir_element element, sgl_value value)
{
    if (!sgl_ir_proceed(ir) || !ir->reachable)
        return;
    SGL_ASSERT(stays_in_group(ir, element));
    if (sgl_fold_element(ir, &element)) {
        sgl_ir_store(ir, element.first, value);
        return;
    }
    const sgl_instruction store = sgl_element_instruction(SGL_OP_STORE_AT, element);
    sgl_ir_append(ir, store, (sgl_value[]){value, element.index});
    sgl_ir_foresee_store(ir, &store);
}
