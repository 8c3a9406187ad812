/* Checks the types that operators are given, and finds the types of their results. */
#include "compiler/glsl/parser.h"

static bool is_numeric(const sgl_type *type)
{
    return type->base == SGL_INT || type->base == SGL_FLOAT;
}

static _Noreturn void refuse_reserved(sgl_parser *p, sgl_token operation)
{
    SGL_ERROR(p, operation.position, "the operator `%s' is reserved",
              sgl_spell(operation.kind).text);
}

static _Noreturn void refuse_operands(sgl_parser *p, sgl_token operation, const char *wanted,
                                      sgl_node *const operands[2])
{
    SGL_ERROR(p, operation.position, "expected %s for `%s', but found %s and %s", wanted,
              sgl_spell(operation.kind).text, SGL_TYPE_NAME(p, operands[0]->type),
              SGL_TYPE_NAME(p, operands[1]->type));
}

static void need_numeric(sgl_parser *p, sgl_token operation, const sgl_node *operand)
{
    if (!is_numeric(operand->type))
        SGL_ERROR(p, operation.position,
                  "expected a number, vector or matrix for `%s', but found %s",
                  sgl_spell(operation.kind).text, SGL_TYPE_NAME(p, operand->type));
}

/* Arrays became values in GLSL 1.20. ES also keeps structs that hold arrays from being values. */
static void check_whole_use(sgl_parser *p, sgl_position at, const sgl_type *type, const char *what)
{
    if (type->has_sampler)
        SGL_ERROR(p, at, "a sampler can only be passed to a function");
    if (type->base == SGL_ARRAY || (type->has_array && sgl_is_version(p, SGL_GLSL_ES)))
        sgl_need_120(p, at, what);
}

/* Where one operand holds floats and the other integers, converts the integers. */
static void unify(sgl_parser *p, sgl_node *operands[2])
{
    for (int i = 0; i < 2; i++) {
        const sgl_type *type = operands[i]->type;
        if (type->base == SGL_INT && operands[1 - i]->type->base == SGL_FLOAT)
            operands[i] =
                sgl_coerce(p, operands[i], SGL_VECTOR(SGL_FLOAT, type->rows), "the operand");
    }
}

static const sgl_type *product_type(const sgl_type *left, const sgl_type *right)
{
    if (!sgl_is_matrix(left))
        return left->rows == right->rows ? SGL_VECTOR(SGL_FLOAT, right->columns) : NULL;
    if (left->columns != right->rows)
        return NULL;
    return sgl_is_matrix(right) ? SGL_MATRIX(right->columns, left->rows)
                                : SGL_VECTOR(SGL_FLOAT, left->rows);
}

/* `operation` is as it was written, and `arithmetic` is without any equals sign. */
static const sgl_type *check_arithmetic(sgl_parser *p, sgl_token operation, int arithmetic,
                                        sgl_node *operands[2])
{
    if (arithmetic == '%') {
        if (operands[0]->type->base != SGL_INT || operands[1]->type->base != SGL_INT)
            refuse_reserved(p, operation);
        SGL_SLIP(p, operation.position, "the operator `%%' is reserved");
    }
    if (!is_numeric(operands[0]->type) || !is_numeric(operands[1]->type))
        refuse_operands(p, operation, "numbers, vectors or matrices", operands);
    unify(p, operands);
    const sgl_type *left = operands[0]->type, *right = operands[1]->type;
    const sgl_type *result = left->size == 1                     ? right
                             : right->size == 1 || left == right ? left
                                                                 : NULL;
    if (sgl_is_matrix_product(arithmetic, left, right))
        result = product_type(left, right);
    if (!result)
        refuse_operands(p, operation, "sizes that fit each other", operands);
    return result;
}

static const sgl_type *binary_type(sgl_parser *p, sgl_token operation, sgl_node *operands[2])
{
    const sgl_type *boolean = SGL_SCALAR(SGL_BOOL);
    switch (operation.kind) {
    case '+':
    case '-':
    case '*':
    case '/':
    case '%': return check_arithmetic(p, operation, operation.kind, operands);
    case '<':
    case '>':
    case SGL_TOKEN_LESS_EQUAL:
    case SGL_TOKEN_GREATER_EQUAL:
        for (int i = 0; i < 2; i++) {
            if (!is_numeric(operands[i]->type) || operands[i]->type->size != 1)
                refuse_operands(p, operation, "two scalar numbers", operands);
        }
        unify(p, operands);
        return boolean;
    case SGL_TOKEN_EQUAL:
    case SGL_TOKEN_NOT_EQUAL:
        unify(p, operands);
        if (!sgl_same_type(operands[0]->type, operands[1]->type) ||
            operands[0]->type->base == SGL_VOID)
            refuse_operands(p, operation, "two values of one type", operands);
        check_whole_use(p, operation.position, operands[0]->type, "comparing arrays");
        return boolean;
    case SGL_TOKEN_AND:
    case SGL_TOKEN_OR:
    case SGL_TOKEN_XOR:
        if (operands[0]->type != boolean || operands[1]->type != boolean)
            refuse_operands(p, operation, "bool and bool", operands);
        return boolean;
    case ',':
        if (operands[1]->type->has_sampler)
            check_whole_use(p, operation.position, operands[1]->type, "");
        return operands[1]->type;
    default: refuse_reserved(p, operation);
    }
}

sgl_node *sgl_check_binary(sgl_parser *p, sgl_token operation, sgl_node *left, sgl_node *right)
{
    sgl_node *operands[] = {left, right};
    const sgl_type *type = binary_type(p, operation, operands);
    sgl_node *node = sgl_new_node(p, SGL_NODE_BINARY, type, left->position, operands, 2);
    node->operation = operation.kind;
    return sgl_fold(p, node);
}

sgl_node *sgl_check_unary(sgl_parser *p, sgl_token operation, sgl_node *operand)
{
    if (operation.kind == '~')
        refuse_reserved(p, operation);
    if (operation.kind == '!')
        operand = sgl_coerce(p, operand, SGL_SCALAR(SGL_BOOL), "`!'");
    else
        need_numeric(p, operation, operand);
    sgl_node *node =
        sgl_new_node(p, SGL_NODE_UNARY, operand->type, operation.position, &operand, 1);
    node->operation = operation.kind;
    return sgl_fold(p, node);
}

static sgl_node *assignment_node(sgl_parser *p, int operation, sgl_node *target, sgl_node *value)
{
    sgl_node *node = sgl_new_node(p, SGL_NODE_ASSIGN, target->type, target->position,
                                  (sgl_node *[]){target, value}, 2);
    node->operation = (uint8_t)operation;
    return node;
}

sgl_node *sgl_check_assignment(sgl_parser *p, sgl_token operation, sgl_node *target,
                               sgl_node *value)
{
    if (operation.kind != '=' &&
        (operation.kind < SGL_TOKEN_ADD_ASSIGN || operation.kind > SGL_TOKEN_REMAINDER_ASSIGN))
        refuse_reserved(p, operation);
    sgl_mark_written(p, target);
    if (operation.kind == '=') {
        check_whole_use(p, operation.position, target->type, "assigning an array");
        return assignment_node(p, '=', target,
                               sgl_coerce(p, value, target->type, "the assignment"));
    }
    const int arithmetic = (uint8_t)sgl_spell(operation.kind).text[0];
    sgl_node *operands[] = {target, value};
    if (check_arithmetic(p, operation, arithmetic, operands) != target->type)
        refuse_operands(p, operation, "a result of the left side's type",
                        (sgl_node *[]){target, value});
    return assignment_node(p, arithmetic, target, operands[1]);
}

sgl_node *sgl_check_increment(sgl_parser *p, sgl_token operation, sgl_node *target, bool postfix)
{
    need_numeric(p, operation, target);
    sgl_mark_written(p, target);
    const sgl_base base = target->type->base;
    sgl_node *one = sgl_scalar_node(p, operation.position, base,
                                    sgl_compute_conversion(NULL, 1, SGL_INT, base));
    sgl_node *node =
        assignment_node(p, operation.kind == SGL_TOKEN_INCREMENT ? '+' : '-', target, one);
    node->gives_old_value = postfix;
    return node;
}

sgl_node *sgl_check_conditional(sgl_parser *p, sgl_position at, sgl_node *operands[3])
{
    operands[0] = sgl_coerce(p, operands[0], SGL_SCALAR(SGL_BOOL), "the condition");
    unify(p, operands + 1);
    const sgl_type *type = operands[1]->type;
    if (!sgl_same_type(type, operands[2]->type))
        refuse_operands(p, (sgl_token){.kind = '?', .position = at}, "two values of one type",
                        operands + 1);
    check_whole_use(p, at, type, "choosing between arrays");
    return sgl_fold(
        p, sgl_new_node(p, SGL_NODE_CONDITIONAL, type, operands[0]->position, operands, 3));
}
