/* What the builder does for itself and for the passes, beyond what front ends need. */
#pragma once

#include "compiler/ir/ir.h"

#define SGL_TRUE UINT32_MAX

SGL_INLINE bool sgl_ir_equals(const sgl_ir *ir, sgl_value value, uint32_t bits)
{
    const sgl_instruction *instruction = sgl_ir_at(ir, value);
    return instruction->opcode == SGL_OP_CONSTANT && instruction->number == bits;
}

/* Operand `i` of a value, if that has the opcode; otherwise 0. */
SGL_INLINE sgl_value sgl_operand_of(const sgl_ir *ir, sgl_value value, sgl_opcode opcode, int i)
{
    const sgl_instruction *instruction = sgl_ir_at(ir, value);
    return instruction->opcode == opcode ? sgl_operands(ir, instruction)[i] : 0;
}

SGL_INLINE sgl_instruction sgl_element_instruction(sgl_opcode opcode, sgl_ir_element element)
{
    return (sgl_instruction){.opcode = opcode,
                             .number = element.first,
                             .stride = element.stride,
                             .count = element.count};
}

/* A cheaper value with the same bits for every operand, or 0. */
sgl_value sgl_fold_identity(sgl_ir *ir, sgl_opcode opcode, const sgl_value *operands);

/* If it is known which element is meant, makes that the first and returns true. */
bool sgl_fold_element(const sgl_ir *ir, sgl_ir_element *element);

/* A lookup from its finished operands, which it may change, and one of its results. */
sgl_value sgl_ir_add_lookup(sgl_ir *ir, sgl_instruction lookup, sgl_value *operands);
sgl_value sgl_ir_channel(sgl_ir *ir, sgl_value lookup, uint32_t channel);

/* Opens a loop in which contents stay known. First tell of every store in it. */
sgl_label sgl_ir_foreseen_loop(sgl_ir *ir);
void sgl_ir_foresee_store(sgl_ir *ir, const sgl_instruction *store);

/* The content of a variable, or 0 if it is not known. */
sgl_value sgl_ir_content(sgl_ir *ir, sgl_variable variable);

/* Undoes what has been learnt since there were `changes` changes. With `forget`, the variables that
 * have been stored to since become unknown. */
void sgl_ir_rewind(sgl_ir *ir, uint32_t changes, bool forget);
