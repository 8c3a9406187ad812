/* What operators, constructors and built-in functions do, scalar by scalar. The same code folds
 * constant expressions and writes the intermediate form, so the two agree to the bit. */
#pragma once

#include "compiler/glsl/tree.h"
#include "compiler/ir/builder.h"

/* Wherever `ir` is NULL, an sgl_value is a constant's own bits. */

sgl_value sgl_compute_bits(sgl_ir *ir, uint32_t bits);
sgl_value sgl_compute_float(sgl_ir *ir, float value);
sgl_value sgl_compute1(sgl_ir *ir, sgl_opcode opcode, sgl_value a);
sgl_value sgl_compute2(sgl_ir *ir, sgl_opcode opcode, sgl_value a, sgl_value b);
sgl_value sgl_compute3(sgl_ir *ir, sgl_opcode opcode, sgl_value a, sgl_value b, sgl_value c);
sgl_value sgl_compute_dot(sgl_ir *ir, const sgl_value *a, const sgl_value *b, int count);
sgl_value sgl_compute_conversion(sgl_ir *ir, sgl_value value, sgl_base from, sgl_base to);
/* Any binary operator, given as its token kind, on two scalars. */
sgl_value sgl_compute_scalars(sgl_ir *ir, int operation, sgl_base base, sgl_value a, sgl_value b);

/* For a node that only works on the values of its operands; for an assignment, its arithmetic. */
void sgl_compute(sgl_ir *ir, const sgl_node *node, const sgl_value *const *operands,
                 sgl_value *result);

static inline bool sgl_is_matrix_product(int operation, const sgl_type *left, const sgl_type *right)
{
    return operation == '*' && left->size > 1 && right->size > 1 &&
           (sgl_is_matrix(left) || sgl_is_matrix(right));
}
