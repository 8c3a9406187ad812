/* Inlines calls. */
#include "compiler/link/lowering.h"

void sgl_bind_local(sgl_lowering *l, const sgl_declared *variable, const sgl_home_place *source,
                    sgl_home_place *local)
{
    const sgl_type *type = variable->type;
    const bool changes = variable->written || variable->direction & SGL_COPY_OUT;
    if (!changes && !sgl_is_basic(type) && source->home->kind != SGL_HOME_VARIABLES) {
        *local = *source; /* neither can change, so no copy is needed */
        return;
    }
    const sgl_value *values = sgl_load_place(l, source, type);
    /* Only variables can be indexed in constant time. */
    const bool in_variables = changes || type->has_array;
    sgl_home *home =
        in_variables
            ? sgl_new_variables(l, type->size)
            : sgl_new_home(l, &(sgl_home){SGL_HOME_VALUES, type->size, {.values = values}});
    if (type->has_sampler) {
        sgl_home_place *origin = SGL_SCRATCH(l->attempt, sgl_home_place, 1);
        *origin = *source;
        sgl_trace_samplers(l, origin);
        home->origin = origin;
    }
    *local = (sgl_home_place){home};
    if (in_variables)
        sgl_store_place(l, local, values, type->size);
}

/* Its one return statement, if that is also its last statement. */
static const sgl_statement *sole_return(sgl_lowering *l, const sgl_function *function)
{
    const sgl_statement *last = function->return_count == 1 ? function->body : NULL;
    for (; last && last->next; last = last->next)
        sgl_spend(l->attempt, 1);
    return last && last->kind == SGL_STATEMENT_RETURN ? last : NULL;
}

static const sgl_value *lower_body(sgl_lowering *l, const sgl_function *function)
{
    sgl_frame *frame = l->frame;
    const sgl_statement *last = sole_return(l, function);
    if (last) {
        /* What follows a discard is never lowered, so the locals that it declares have no places.
         */
        if (sgl_lower_statements(l, function->body, last) && last->expression)
            return sgl_lower_expression(l, last->expression);
    }
    frame->result = (sgl_home_place){sgl_new_blank_variables(l, function->result->size)};
    if (!last) {
        frame->end = sgl_ir_block(l->ir);
        sgl_lower_statements(l, function->body, NULL);
        sgl_ir_end(l->ir);
    }
    return sgl_load_place(l, &frame->result, function->result);
}

const sgl_value *sgl_lower_routine(sgl_lowering *l, const sgl_routine *routine,
                                   sgl_home_place *locals)
{
    sgl_frame *caller = l->frame, frame = {.unit = routine->unit, .locals = locals};
    l->frame = &frame;
    const sgl_value *result = lower_body(l, routine->function);
    l->frame = caller;
    return result;
}

static void copy_out(sgl_lowering *l, const sgl_home_place *local, const sgl_type *from,
                     const sgl_home_place *target, const sgl_type *to)
{
    const sgl_value *values = sgl_load_place(l, local, from);
    if (from->base != to->base) {
        sgl_value *converted = sgl_new_values(l, to->size);
        for (int i = 0; i < to->size; i++)
            converted[i] = sgl_compute_conversion(l->ir, values[i], from->base, to->base);
        values = converted;
    }
    sgl_store_place(l, target, values, to->size);
}

const sgl_value *sgl_lower_call(sgl_lowering *l, const sgl_node *node)
{
    const sgl_routine *routine = l->frame->unit->routines[node->function->number];
    if (!routine)
        sgl_attempt_fail(l->attempt, "`%s' is called, but no %s shader defines it",
                         node->function->name, sgl_stage_name(l->stage->stage));
    const sgl_function *function = routine->function;
    sgl_spend(l->attempt, 24 + 8 * (function->local_count + node->count));
    sgl_home_place *locals =
        SGL_SCRATCH(l->attempt, sgl_home_place, function->local_count + node->count);
    sgl_home_place *arguments = locals + function->local_count;
    for (int i = 0; i < node->count; i++) {
        const sgl_declared *parameter = function->parameters[i];
        sgl_lower_place(l, node->operands[i], &arguments[i]);
        if (parameter->direction & SGL_COPY_IN)
            sgl_bind_local(l, parameter, &arguments[i], &locals[i]);
        else
            locals[i].home = sgl_new_blank_variables(l, parameter->type->size);
    }
    sgl_descend(l); /* a call takes as much stack as two other levels */
    const sgl_value *result = sgl_lower_routine(l, routine, locals);
    sgl_ascend(l);
    for (int i = 0; i < node->count; i++) {
        const sgl_declared *parameter = function->parameters[i];
        if (parameter->direction & SGL_COPY_OUT)
            copy_out(l, &locals[i], parameter->type, &arguments[i], node->operands[i]->type);
    }
    return result;
}
