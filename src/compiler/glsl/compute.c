/* What operators and constructors do, scalar by scalar. */
#include "compiler/glsl/compute.h"

#include <string.h>

#include "compiler/glsl/builtins.h"

sgl_value sgl_compute_bits(sgl_ir *ir, uint32_t bits)
{
    return ir ? sgl_ir_constant(ir, bits) : bits;
}

sgl_value sgl_compute_float(sgl_ir *ir, float value)
{
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return sgl_compute_bits(ir, bits);
}

sgl_value sgl_compute3(sgl_ir *ir, sgl_opcode opcode, sgl_value a, sgl_value b, sgl_value c)
{
    const sgl_value operands[SGL_MAX_ARITHMETIC_OPERANDS] = {a, b, c};
    return ir ? sgl_ir_op(ir, opcode, operands) : sgl_evaluate(opcode, operands);
}

sgl_value sgl_compute2(sgl_ir *ir, sgl_opcode opcode, sgl_value a, sgl_value b)
{
    return sgl_compute3(ir, opcode, a, b, 0);
}

sgl_value sgl_compute1(sgl_ir *ir, sgl_opcode opcode, sgl_value a)
{
    return sgl_compute3(ir, opcode, a, 0, 0);
}

sgl_value sgl_compute_dot(sgl_ir *ir, const sgl_value *a, const sgl_value *b, int count)
{
    if (ir)
        return sgl_ir_dot(ir, a, b, count);
    sgl_value sum = sgl_compute2(ir, SGL_OP_MUL, a[0], b[0]);
    for (int i = 1; i < count; i++)
        sum = sgl_compute2(ir, SGL_OP_ADD, sum, sgl_compute2(ir, SGL_OP_MUL, a[i], b[i]));
    return sum;
}

sgl_value sgl_compute_conversion(sgl_ir *ir, sgl_value value, sgl_base from, sgl_base to)
{
    if (from == to)
        return value;
    if (to == SGL_BOOL)
        return sgl_compute_scalars(ir, SGL_TOKEN_NOT_EQUAL, from, value, sgl_compute_bits(ir, 0));
    if (from == SGL_BOOL)
        return sgl_compute2(ir, SGL_OP_AND, value,
                            to == SGL_INT ? sgl_compute_bits(ir, 1) : sgl_compute_float(ir, 1));
    return sgl_compute1(ir, to == SGL_INT ? SGL_OP_TO_INT : SGL_OP_TO_FLOAT, value);
}

sgl_value sgl_compute_scalars(sgl_ir *ir, int operation, sgl_base base, sgl_value a, sgl_value b)
{
#define BY_TYPE(NAME) (base == SGL_FLOAT ? SGL_OP_##NAME : SGL_OP_I##NAME)
    switch (operation) {
    case '+': return sgl_compute2(ir, BY_TYPE(ADD), a, b);
    case '-': return sgl_compute2(ir, BY_TYPE(SUB), a, b);
    case '*': return sgl_compute2(ir, BY_TYPE(MUL), a, b);
    case '/': return sgl_compute2(ir, BY_TYPE(DIV), a, b);
    case '<': return sgl_compute2(ir, BY_TYPE(LT), a, b);
    case '>': return sgl_compute2(ir, BY_TYPE(LT), b, a);
    case SGL_TOKEN_LESS_EQUAL: return sgl_compute2(ir, BY_TYPE(LE), a, b);
    case SGL_TOKEN_GREATER_EQUAL: return sgl_compute2(ir, BY_TYPE(LE), b, a);
    case SGL_TOKEN_EQUAL: return sgl_compute2(ir, BY_TYPE(EQ), a, b);
    case SGL_TOKEN_NOT_EQUAL: return sgl_compute2(ir, BY_TYPE(NE), a, b);
    case SGL_TOKEN_AND: return sgl_compute2(ir, SGL_OP_AND, a, b);
    case SGL_TOKEN_OR: return sgl_compute2(ir, SGL_OP_OR, a, b);
    case SGL_TOKEN_XOR: return sgl_compute2(ir, SGL_OP_XOR, a, b);
    default:
        SGL_ASSERT(operation == '%');
        return sgl_compute2(ir, SGL_OP_ISUB, a,
                            sgl_compute2(ir, SGL_OP_IMUL, sgl_compute2(ir, SGL_OP_IDIV, a, b), b));
    }
#undef BY_TYPE
}

/* Joins the comparisons of every pair of scalars with `joined`, which holds those so far. */
static sgl_value compare(sgl_ir *ir, int operation, const sgl_type *type, const sgl_value *a,
                         const sgl_value *b, sgl_value joined)
{
    const sgl_type *element = sgl_without_array(type);
    for (int start = 0; start < type->size; start += element->size) {
        for (int i = 0; i < element->length; i++) {
            const int offset = start + element->fields[i].offset;
            joined =
                compare(ir, operation, element->fields[i].type, a + offset, b + offset, joined);
        }
        for (int i = start; sgl_is_basic(element) && i < start + element->size; i++)
            joined = sgl_compute2(ir, operation == SGL_TOKEN_EQUAL ? SGL_OP_AND : SGL_OP_OR, joined,
                                  sgl_compute_scalars(ir, operation, element->base, a[i], b[i]));
    }
    return joined;
}

/* A vector on the left is a row, and one on the right is a column. */
static void multiply_matrices(sgl_ir *ir, const sgl_type *left, const sgl_type *right,
                              const sgl_value *a, const sgl_value *b, sgl_value *result)
{
    const int rows = sgl_is_matrix(left) ? left->rows : 1, terms = right->rows;
    for (int column = 0; column < right->columns; column++) {
        for (int row = 0; row < rows; row++) {
            sgl_value across[4] = {0};
            for (int i = 0; i < terms; i++)
                across[i] = a[i * rows + row];
            *result++ = sgl_compute_dot(ir, across, b + column * terms, terms);
        }
    }
}

static void compute_binary(sgl_ir *ir, const sgl_node *node, const sgl_value *a, const sgl_value *b,
                           sgl_value *result)
{
    const sgl_type *left = node->operands[0]->type, *right = node->operands[1]->type;
    const int operation = node->operation;
    if (operation == ',') {
        memcpy(result, b, sizeof *b * (size_t)right->size);
    } else if (operation == SGL_TOKEN_EQUAL || operation == SGL_TOKEN_NOT_EQUAL) {
        *result = compare(ir, operation, left, a, b,
                          sgl_compute_bits(ir, operation == SGL_TOKEN_EQUAL ? UINT32_MAX : 0));
    } else if (sgl_is_matrix_product(operation, left, right)) {
        multiply_matrices(ir, left, right, a, b, result);
    } else {
        for (int i = 0; i < node->type->size; i++)
            result[i] = sgl_compute_scalars(ir, operation, left->base, a[left->size > 1 ? i : 0],
                                            b[right->size > 1 ? i : 0]);
    }
}

static sgl_value compute_unary(sgl_ir *ir, const sgl_node *node, sgl_value value)
{
    if (node->operation == '+')
        return value;
    if (node->type->base == SGL_INT)
        return sgl_compute2(ir, SGL_OP_ISUB, sgl_compute_bits(ir, 0), value);
    return sgl_compute1(ir, node->operation == '!' ? SGL_OP_NOT : SGL_OP_NEG, value);
}

/* From one scalar, which goes on the diagonal, or from one matrix, which the identity fills out. */
static void construct_matrix(sgl_ir *ir, const sgl_type *type, const sgl_type *from,
                             const sgl_value *values, sgl_value *result)
{
    const bool is_copy = sgl_is_matrix(from);
    const sgl_value diagonal = is_copy ? sgl_compute_float(ir, 1)
                                       : sgl_compute_conversion(ir, *values, from->base, SGL_FLOAT);
    for (int column = 0; column < type->columns; column++) {
        for (int row = 0; row < type->rows; row++) {
            if (is_copy && column < from->columns && row < from->rows)
                *result++ = values[column * from->rows + row];
            else
                *result++ = row == column ? diagonal : sgl_compute_float(ir, 0);
        }
    }
}

static void construct(sgl_ir *ir, const sgl_node *node, const sgl_value *const *operands,
                      sgl_value *result)
{
    const sgl_type *type = node->type, *first = node->operands[0]->type;
    if (sgl_is_matrix(type) && node->count == 1 && (first->size == 1 || sgl_is_matrix(first))) {
        construct_matrix(ir, type, first, operands[0], result);
        return;
    }
    int filled = 0;
    for (int i = 0; i < node->count; i++) {
        const sgl_type *from = node->operands[i]->type;
        for (int j = 0; j < from->size && filled < type->size; j++)
            result[filled++] = sgl_is_basic(type) ? sgl_compute_conversion(ir, operands[i][j],
                                                                           from->base, type->base)
                                                  : operands[i][j];
    }
    for (; filled < type->size; filled++)
        result[filled] = result[0];
}

void sgl_compute(sgl_ir *ir, const sgl_node *node, const sgl_value *const *operands,
                 sgl_value *result)
{
    const int size = node->type->size;
    switch (node->kind) {
    case SGL_NODE_SWIZZLE:
        for (int i = 0; i < size; i++)
            result[i] = operands[0][node->swizzle[i]];
        break;
    case SGL_NODE_UNARY:
        for (int i = 0; i < size; i++)
            result[i] = compute_unary(ir, node, operands[0][i]);
        break;
    case SGL_NODE_CONDITIONAL:
        for (int i = 0; i < size; i++)
            result[i] =
                sgl_compute3(ir, SGL_OP_SELECT, *operands[0], operands[1][i], operands[2][i]);
        break;
    case SGL_NODE_CONSTRUCT: construct(ir, node, operands, result); break;
    case SGL_NODE_BUILTIN:
        node->builtin->compute(&(sgl_builtin_call){ir, node, operands, result});
        break;
    default:
        SGL_ASSERT(node->kind == SGL_NODE_BINARY || node->kind == SGL_NODE_ASSIGN);
        compute_binary(ir, node, operands[0], operands[1], result);
    }
}
