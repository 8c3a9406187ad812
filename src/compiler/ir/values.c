/* Building the instructions that have a value and no effect. */
#include <string.h>

#include "compiler/ir/fold.h"

static sgl_value leaf(sgl_ir *ir, sgl_opcode opcode, uint32_t number, uint8_t detail)
{
    const sgl_instruction instruction = {
        .opcode = opcode, .detail = detail, .per_draw = opcode != SGL_OP_INPUT, .number = number};
    return sgl_ir_proceed(ir) ? sgl_ir_share(ir, instruction, NULL) : 0;
}

sgl_value sgl_ir_constant(sgl_ir *ir, uint32_t bits)
{
    return leaf(ir, SGL_OP_CONSTANT, bits, 0);
}

sgl_value sgl_ir_float(sgl_ir *ir, float value)
{
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return sgl_ir_constant(ir, bits);
}

sgl_value sgl_ir_int(sgl_ir *ir, int32_t value)
{
    return sgl_ir_constant(ir, (uint32_t)value);
}

sgl_value sgl_ir_bool(sgl_ir *ir, bool value)
{
    return sgl_ir_constant(ir, value ? SGL_TRUE : 0);
}

bool sgl_ir_is_constant(const sgl_ir *ir, sgl_value value, uint32_t *bits)
{
    const sgl_instruction *instruction = sgl_ir_at(ir, value);
    if (bits)
        *bits = instruction->number;
    return instruction->opcode == SGL_OP_CONSTANT;
}

sgl_value sgl_ir_input(sgl_ir *ir, int slot, int component)
{
    SGL_ASSERT(slot >= 0 && slot < SGL_MAX_SLOTS && component >= 0 && component < 4);
    return leaf(ir, SGL_OP_INPUT, (uint32_t)(4 * slot + component), 0);
}

void sgl_ir_centroid(sgl_ir *ir, int slot)
{
    ir->centroids |= SGL_SLOT_BIT(slot);
}

sgl_value sgl_ir_uniform(sgl_ir *ir, sgl_bank bank, uint32_t word)
{
    return leaf(ir, SGL_OP_UNIFORM, word, bank);
}

sgl_value sgl_ir_uniform_at(sgl_ir *ir, sgl_bank bank, sgl_ir_element element)
{
    if (!sgl_ir_proceed(ir))
        return 0;
    if (sgl_fold_element(ir, &element))
        return sgl_ir_uniform(ir, bank, element.first);
    sgl_instruction instruction = sgl_element_instruction(SGL_OP_UNIFORM_AT, element);
    instruction.detail = bank;
    instruction.per_draw = sgl_ir_at(ir, element.index)->per_draw;
    return sgl_ir_share(ir, instruction, &element.index);
}

/* Constants come last, and other values for the whole draw next to last, so that patterns and the
 * machine's forms need cover one order only. */
static bool goes_after(const sgl_ir *ir, sgl_value a, sgl_value b)
{
    const sgl_instruction *first = sgl_ir_at(ir, a), *second = sgl_ir_at(ir, b);
    const int first_rank = first->per_draw + (first->opcode == SGL_OP_CONSTANT);
    const int second_rank = second->per_draw + (second->opcode == SGL_OP_CONSTANT);
    return first_rank != second_rank ? first_rank > second_rank : a > b;
}

sgl_value sgl_ir_op(sgl_ir *ir, sgl_opcode opcode, const sgl_value *operands)
{
    SGL_ASSERT(opcode < SGL_ARITHMETIC_COUNT || opcode == SGL_OP_DDX || opcode == SGL_OP_DDY);
    if (!sgl_ir_proceed(ir))
        return 0;
    const bool arithmetic = opcode < SGL_ARITHMETIC_COUNT;
    sgl_value ordered[SGL_MAX_ARITHMETIC_OPERANDS] = {0};
    uint32_t bits[SGL_MAX_ARITHMETIC_OPERANDS] = {0};
    bool constant = arithmetic, per_draw = arithmetic;
    for (int i = 0; i < sgl_opcodes[opcode].operands; i++) {
        SGL_ASSERT(operands[i] && !sgl_ir_at(ir, operands[i])->out_of_scope);
        ordered[i] = operands[i];
        constant &= sgl_ir_is_constant(ir, operands[i], &bits[i]);
        per_draw &= sgl_ir_at(ir, operands[i])->per_draw;
    }
    if (!ir->verbatim) {
        if (constant)
            return sgl_ir_constant(ir, sgl_evaluate(opcode, bits));
        if ((sgl_opcodes[opcode].traits & SGL_COMMUTES) && goes_after(ir, ordered[0], ordered[1])) {
            ordered[0] = operands[1];
            ordered[1] = operands[0];
        }
        const sgl_value simpler = sgl_fold_identity(ir, opcode, ordered);
        if (simpler)
            return simpler;
    }
    return sgl_ir_share(ir, (sgl_instruction){.opcode = opcode, .per_draw = per_draw}, ordered);
}

sgl_value sgl_ir_op1(sgl_ir *ir, sgl_opcode opcode, sgl_value a)
{
    SGL_ASSERT(sgl_opcodes[opcode].operands == 1);
    return sgl_ir_op(ir, opcode, (sgl_value[SGL_MAX_ARITHMETIC_OPERANDS]){a});
}

sgl_value sgl_ir_op2(sgl_ir *ir, sgl_opcode opcode, sgl_value a, sgl_value b)
{
    SGL_ASSERT(sgl_opcodes[opcode].operands == 2);
    return sgl_ir_op(ir, opcode, (sgl_value[SGL_MAX_ARITHMETIC_OPERANDS]){a, b});
}

sgl_value sgl_ir_op3(sgl_ir *ir, sgl_opcode opcode, sgl_value a, sgl_value b, sgl_value c)
{
    SGL_ASSERT(sgl_opcodes[opcode].operands == 3);
    return sgl_ir_op(ir, opcode, (sgl_value[SGL_MAX_ARITHMETIC_OPERANDS]){a, b, c});
}

static bool is_negated(const sgl_ir *ir, const sgl_value *v, int count)
{
    for (int i = 0; i < count; i++)
        if (!sgl_operand_of(ir, v[i], SGL_OP_NEG, 0))
            return false;
    return !ir->verbatim;
}

static sgl_value negate_if(sgl_ir *ir, bool condition, sgl_value value)
{
    return condition ? sgl_ir_op1(ir, SGL_OP_NEG, value) : value;
}

sgl_value sgl_ir_dot(sgl_ir *ir, const sgl_value *a, const sgl_value *b, int count)
{
    const bool minus_a = is_negated(ir, a, count), minus_b = is_negated(ir, b, count);
    sgl_value sum = 0;
    for (int i = 0; i < count; i++) {
        const sgl_value product =
            sgl_ir_op2(ir, SGL_OP_MUL, negate_if(ir, minus_a, a[i]), negate_if(ir, minus_b, b[i]));
        sum = i ? sgl_ir_op2(ir, SGL_OP_ADD, sum, product) : product;
    }
    return negate_if(ir, minus_a != minus_b, sum);
}

void sgl_ir_normalize(sgl_ir *ir, const sgl_value *v, int count, sgl_value *result)
{
    const bool minus = is_negated(ir, v, count);
    const sgl_value scale = sgl_ir_op1(ir, SGL_OP_RSQ, sgl_ir_dot(ir, v, v, count));
    for (int i = 0; i < count; i++)
        result[i] =
            negate_if(ir, minus, sgl_ir_op2(ir, SGL_OP_MUL, negate_if(ir, minus, v[i]), scale));
}

sgl_value sgl_ir_add_lookup(sgl_ir *ir, sgl_instruction lookup, sgl_value *operands)
{
    if (!sgl_ir_proceed(ir))
        return 0;
    sgl_ir_element element = {lookup.number, 1, lookup.count, operands[SGL_LOOKUP_ELEMENT]};
    if (!element.index || sgl_fold_element(ir, &element)) {
        lookup.number = element.first;
        lookup.count = 1;
        operands[SGL_LOOKUP_ELEMENT] = 0;
    }
    SGL_ASSERT(lookup.number + lookup.count <= SGL_MAX_STAGE_TEXTURES);
    if (!ir->verbatim && sgl_ir_equals(ir, operands[SGL_LOOKUP_LOD], 0))
        operands[SGL_LOOKUP_LOD] = 0;
    lookup.out_of_scope = false;
    return sgl_ir_share(ir, lookup, operands);
}

sgl_value sgl_ir_channel(sgl_ir *ir, sgl_value lookup, uint32_t channel)
{
    const sgl_instruction instruction = {.opcode = SGL_OP_CHANNEL, .number = channel};
    return sgl_ir_proceed(ir) ? sgl_ir_share(ir, instruction, &lookup) : 0;
}

void sgl_ir_sample(sgl_ir *ir, const sgl_ir_lookup *lookup, sgl_value rgba[4])
{
    sgl_value operands[SGL_LOOKUP_OPERANDS] = {[SGL_LOOKUP_REFERENCE] = lookup->reference,
                                               [SGL_LOOKUP_LOD] = lookup->lod,
                                               [SGL_LOOKUP_ELEMENT] = lookup->element};
    for (int axis = 0; axis < 3; axis++) {
        operands[SGL_LOOKUP_COORDINATE + axis] = lookup->coordinate[axis];
        operands[SGL_LOOKUP_DDX + axis] = lookup->ddx[axis];
        operands[SGL_LOOKUP_DDY + axis] = lookup->ddy[axis];
    }
    for (int i = SGL_LOOKUP_COORDINATE; lookup->divisor && i <= SGL_LOOKUP_REFERENCE; i++)
        if (operands[i])
            operands[i] = sgl_ir_op2(ir, SGL_OP_DIV, operands[i], lookup->divisor);
    const bool no_derivatives = ir->stage == SGL_VERTEX_STAGE && !lookup->ddx[0];
    const sgl_instruction instruction = {.opcode = SGL_OP_LOOKUP,
                                         .detail = lookup->explicit_lod || no_derivatives,
                                         .number = (uint32_t)lookup->texture,
                                         .count = (uint32_t)lookup->element_count};
    const sgl_value texel = sgl_ir_add_lookup(ir, instruction, operands);
    for (uint32_t channel = 0; channel < 4; channel++)
        rgba[channel] = sgl_ir_channel(ir, texel, channel);
}
