/* Makes the nodes of expressions, folds them, and checks what every kind must obey. */
#include "compiler/glsl/parser.h"

#define LOOKUP_COST 16

sgl_node *sgl_new_node(sgl_parser *p, sgl_node_kind kind, const sgl_type *type, sgl_position at,
                       sgl_node *const *operands, int count)
{
    sgl_node *node = sgl_keep(SGL_ATTEMPT(p), sizeof *node + sizeof(sgl_node *) * (size_t)count);
    node->kind = (uint8_t)kind;
    node->type = type;
    node->position = at;
    node->count = count;
    node->has_effects = kind == SGL_NODE_CALL || kind == SGL_NODE_ASSIGN;
    int depth = 0, cost = kind < SGL_NODE_UNARY ? 0 : type->size;
    for (int i = 0; i < count; i++) {
        sgl_node *operand = node->operands[i] = operands[i];
        if (sgl_is_unsized(operand->type) && kind != SGL_NODE_INDEX)
            SGL_ERROR(p, operand->position, "expected an array that has been given a size");
        const bool continues_series =
            !i && kind == SGL_NODE_BINARY && operand->kind == SGL_NODE_BINARY;
        depth = SGL_MAX(depth, operand->depth + !continues_series);
        cost += operand->cost + (operand->type->base == SGL_SAMPLER ? LOOKUP_COST : 0);
        node->has_effects |= operand->has_effects;
    }
    if (depth > SGL_LIMIT_NESTING)
        sgl_attempt_exceed(SGL_ATTEMPT(p), "nesting", SGL_LIMIT_NESTING, "levels");
    node->depth = (uint8_t)depth;
    node->cost = (uint8_t)SGL_MIN(cost, UINT8_MAX);
    return node;
}

static const uint32_t *evaluate(sgl_parser *p, const sgl_node *node)
{
    if (node->kind == SGL_NODE_FIELD)
        return node->operands[0]->constant + node->field->offset;
    if (node->kind == SGL_NODE_INDEX)
        return node->operands[0]->constant + node->type->size * (int)*node->operands[1]->constant;
    const sgl_value **operands = SGL_SCRATCH(SGL_ATTEMPT(p), const sgl_value *, node->count);
    for (int i = 0; i < node->count; i++) {
        operands[i] = node->operands[i]->constant;
        sgl_spend(SGL_ATTEMPT(p),
                  node->operands[i]->type->size * (2 + node->operands[i]->type->depth));
    }
    sgl_value *result = SGL_KEEP(SGL_ATTEMPT(p), sgl_value, node->type->size);
    sgl_compute(NULL, node, operands, result);
    return result;
}

sgl_node *sgl_fold(sgl_parser *p, sgl_node *node)
{
    bool needs_120 = node->kind == SGL_NODE_BUILTIN && sgl_is_version(p, SGL_GLSL_110);
    for (int i = 0; i < node->count; i++) {
        if (node->operands[i]->kind != SGL_NODE_CONSTANT)
            return node;
        needs_120 |= node->operands[i]->needs_120;
    }
    node->constant = evaluate(p, node);
    node->kind = SGL_NODE_CONSTANT;
    node->needs_120 = needs_120;
    node->count = node->depth = node->cost = 0;
    return node;
}

sgl_node *sgl_scalar_node(sgl_parser *p, sgl_position at, sgl_base base, uint32_t bits)
{
    sgl_node *node = sgl_new_node(p, SGL_NODE_CONSTANT, SGL_SCALAR(base), at, NULL, 0);
    node->constant = sgl_keep_copy(SGL_ATTEMPT(p), &bits, sizeof bits);
    return node;
}

sgl_node *sgl_variable_node(sgl_parser *p, sgl_position at, sgl_declared *variable)
{
    sgl_node *node = sgl_new_node(p, SGL_NODE_VARIABLE, variable->type, at, NULL, 0);
    if (variable->storage == SGL_STORAGE_CONST) {
        node->kind = SGL_NODE_CONSTANT;
        node->constant = variable->constant;
        return node;
    }
    node->variable = variable;
    if (variable->is_global && variable->last_user != p->function)
        sgl_note_use(p, &p->function->globals, variable->number);
    variable->last_user = p->function;
    variable->used = true;
    variable->other_uses++;
    return node;
}

sgl_node *sgl_conversion_node(sgl_parser *p, sgl_node *node, const sgl_type *type)
{
    return sgl_fold(p, sgl_new_node(p, SGL_NODE_CONSTRUCT, type, node->position, &node, 1));
}

sgl_node *sgl_coerce(sgl_parser *p, sgl_node *node, const sgl_type *type, const char *what)
{
    if (sgl_same_type(node->type, type))
        return node;
    if (node->is_whole && sgl_converts(type, node->type))
        sgl_warning_at(SGL_INPUT(p), node->position,
                       "this function gives integers only from #version 130 on");
    else if (!sgl_converts(node->type, type))
        SGL_ERROR(p, node->position, "expected %s for %s, but found %s", SGL_TYPE_NAME(p, type),
                  what, SGL_TYPE_NAME(p, node->type));
    else if (!sgl_is_version(p, SGL_GLSL_120))
        SGL_SLIP(p, node->position,
                 "expected %s for %s, but found %s, which only #version 120 converts", type->name,
                 what, node->type->name);
    return sgl_conversion_node(p, node, type);
}

void sgl_need_constant(sgl_parser *p, const sgl_node *node, const char *what)
{
    if (node->kind != SGL_NODE_CONSTANT)
        SGL_ERROR(p, node->position, "expected a constant expression for %s", what);
    if (node->needs_120)
        sgl_need_120(p, node->position, "a built-in function in a constant expression");
}

static bool repeats_component(const sgl_node *swizzle)
{
    uint32_t components = 0;
    for (int i = 0; i < swizzle->type->size; i++)
        components |= 1u << swizzle->swizzle[i];
    return sgl_count_bits(components) < swizzle->type->size;
}

void sgl_mark_written(sgl_parser *p, const sgl_node *target)
{
    const sgl_position at = target->position;
    if (target->type->has_sampler)
        SGL_ERROR(p, at, "a sampler cannot be assigned to");
    for (; sgl_is_selection(target); target = target->operands[0]) {
        if (target->kind == SGL_NODE_SWIZZLE && repeats_component(target))
            SGL_ERROR(p, at, "a swizzle that repeats a component cannot be assigned to");
    }
    if (target->kind != SGL_NODE_VARIABLE)
        SGL_ERROR(p, at, "expected a variable to assign to, but found %s",
                  target->kind == SGL_NODE_CONSTANT ? "a constant" : "an expression");
    if (target->variable->read_only)
        SGL_ERROR(p, at, "`%s' is read-only", target->variable->name);
    target->variable->written = true;
}
