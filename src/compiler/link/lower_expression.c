/* Lowers expressions, from left to right. */
#include "compiler/link/lowering.h"

/* Up to this cost, computing a value that may not be wanted is cheaper than a branch around it. */
#define MOST_WASTED_COST 15

void sgl_lower_place(sgl_lowering *l, const sgl_node *node, sgl_home_place *place)
{
    sgl_descend(l);
    switch (node->kind) {
    case SGL_NODE_FIELD:
        sgl_lower_place(l, node->operands[0], place);
        place->offset += node->field->offset;
        break;
    case SGL_NODE_SWIZZLE:
        sgl_lower_place(l, node->operands[0], place);
        sgl_swizzle_place(place, node->swizzle, node->type->size);
        break;
    case SGL_NODE_INDEX: {
        sgl_lower_place(l, node->operands[0], place);
        int count;
        sgl_indexed_type(node->operands[0]->type, &count);
        sgl_index_place(l, place, *sgl_lower_expression(l, node->operands[1]), node->type->size,
                        count ? count : place->home->size / node->type->size);
        break;
    }
    case SGL_NODE_VARIABLE:
        if (node->variable->is_global)
            *place = (sgl_home_place){sgl_home_of_global(l, node->variable)};
        else
            *place = l->frame->locals[node->variable->number];
        break;
    default: {
        sgl_home *home = SGL_SCRATCH(l->attempt, sgl_home, 1);
        home->kind = node->kind == SGL_NODE_CONSTANT ? SGL_HOME_CONSTANTS : SGL_HOME_VALUES;
        home->size = node->type->size;
        home->values =
            node->kind == SGL_NODE_CONSTANT ? node->constant : sgl_lower_expression(l, node);
        *place = (sgl_home_place){home};
    }
    }
    sgl_ascend(l);
}

static SGL_NOINLINE const sgl_value *load(sgl_lowering *l, const sgl_node *node)
{
    sgl_home_place place;
    sgl_lower_place(l, node, &place);
    return sgl_load_place(l, &place, node->type);
}

static const sgl_value *constant_values(sgl_lowering *l, const sgl_node *node)
{
    sgl_value *values = sgl_new_values(l, node->type->size);
    for (int i = 0; i < node->type->size; i++)
        values[i] = sgl_ir_constant(l->ir, node->constant[i]);
    return values;
}

static const sgl_value *compute(sgl_lowering *l, const sgl_node *node,
                                const sgl_value *const *operands)
{
    sgl_value *result = sgl_new_values(l, node->type->size);
    const sgl_type *first = node->operands[0]->type;
    sgl_spend(l->attempt, first->size * (1 + first->depth));
    sgl_compute(l->ir, node, operands, result);
    return result;
}

static SGL_NOINLINE const sgl_value *compute_pair(sgl_lowering *l, const sgl_node *node,
                                                  const sgl_value *left, const sgl_value *right)
{
    return compute(l, node, (const sgl_value *[]){left, right});
}

static const sgl_value *lower_operation(sgl_lowering *l, const sgl_node *node)
{
    const sgl_value **operands = SGL_SCRATCH(l->attempt, const sgl_value *, node->count);
    for (int i = 0; i < node->count; i++)
        operands[i] = sgl_lower_expression(l, node->operands[i]);
    return compute(l, node, operands);
}

static bool is_worth_skipping(const sgl_node *node)
{
    return node->has_effects || node->cost > MOST_WASTED_COST;
}

/* The right operand of && or ||, which runs only if the left has not decided. */
static const sgl_value *lower_undecided(sgl_lowering *l, const sgl_node *node, sgl_value left)
{
    sgl_ir *ir = l->ir;
    const sgl_variable result = sgl_ir_variables(ir, 1);
    sgl_ir_store(ir, result, left);
    sgl_ir_if(ir, node->operation == SGL_TOKEN_AND ? left : sgl_ir_op1(ir, SGL_OP_NOT, left));
    sgl_ir_store(ir, result, *sgl_lower_expression(l, node->operands[1]));
    sgl_ir_end(ir);
    sgl_value *value = sgl_new_values(l, 1);
    *value = sgl_ir_load(ir, result);
    return value;
}

/* A series such as a + b + c leans to the left, and may be far longer than the stack is deep. */
static SGL_NOINLINE const sgl_value *lower_binary(sgl_lowering *l, const sgl_node *last)
{
    int count = 0;
    for (const sgl_node *node = last; node->kind == SGL_NODE_BINARY; node = node->operands[0])
        count++;
    const sgl_node **series = SGL_SCRATCH(l->attempt, const sgl_node *, count);
    const sgl_node *leftmost = last;
    for (int i = count - 1; i >= 0; i--, leftmost = leftmost->operands[0])
        series[i] = leftmost;

    const sgl_value *value = sgl_lower_expression(l, leftmost);
    for (int i = 0; i < count; i++) {
        const sgl_node *node = series[i];
        const bool is_logical = node->operation == SGL_TOKEN_AND || node->operation == SGL_TOKEN_OR;
        if (is_logical && is_worth_skipping(node->operands[1]))
            value = lower_undecided(l, node, *value);
        else
            value = compute_pair(l, node, value, sgl_lower_expression(l, node->operands[1]));
    }
    return value;
}

static SGL_NOINLINE const sgl_value *lower_conditional(sgl_lowering *l, const sgl_node *node)
{
    if (!is_worth_skipping(node->operands[1]) && !is_worth_skipping(node->operands[2]))
        return lower_operation(l, node);
    const int size = node->type->size;
    const sgl_home_place result = {sgl_new_variables(l, size)};
    sgl_ir_if(l->ir, *sgl_lower_expression(l, node->operands[0]));
    sgl_store_place(l, &result, sgl_lower_expression(l, node->operands[1]), size);
    sgl_ir_else(l->ir);
    sgl_store_place(l, &result, sgl_lower_expression(l, node->operands[2]), size);
    sgl_ir_end(l->ir);
    return sgl_load_place(l, &result, node->type);
}

static SGL_NOINLINE const sgl_value *lower_assignment(sgl_lowering *l, const sgl_node *node)
{
    sgl_home_place target;
    sgl_lower_place(l, node->operands[0], &target);
    const sgl_value *value = sgl_lower_expression(l, node->operands[1]), *old = value;
    if (node->operation != '=') {
        old = sgl_load_place(l, &target, node->type);
        value = compute_pair(l, node, old, value);
    }
    sgl_store_place(l, &target, value, node->type->size);
    return node->gives_old_value ? old : value;
}

/* Its operands are the matrix and the vertex, which are active although neither is read here. */
static const sgl_value *lower_ftransform(sgl_lowering *l, const sgl_node *node)
{
    *sgl_home_of_global(l, node->operands[0]->variable)->global->touched = true;
    sgl_value *position = sgl_new_values(l, 4);
    for (int i = 0; i < 4; i++)
        position[i] = sgl_ir_input(l->ir, SGL_IN_FIXED_POSITION, i);
    return position;
}

static const sgl_value *lower_by_kind(sgl_lowering *l, const sgl_node *node)
{
    switch (node->kind) {
    case SGL_NODE_CONSTANT: return constant_values(l, node);
    case SGL_NODE_BINARY: return lower_binary(l, node);
    case SGL_NODE_CONDITIONAL: return lower_conditional(l, node);
    case SGL_NODE_CALL: return sgl_lower_call(l, node);
    case SGL_NODE_ASSIGN: return lower_assignment(l, node);
    case SGL_NODE_BUILTIN:
        if (node->builtin->where.traits & SGL_LOOKUP)
            return sgl_lower_lookup(l, node);
        return node->builtin->compute ? lower_operation(l, node) : lower_ftransform(l, node);
    case SGL_NODE_UNARY:
    case SGL_NODE_CONSTRUCT: return lower_operation(l, node);
    default: return load(l, node);
    }
}

const sgl_value *sgl_lower_expression(sgl_lowering *l, const sgl_node *node)
{
    sgl_descend(l);
    const sgl_value *value = lower_by_kind(l, node);
    sgl_ascend(l);
    return value;
}
