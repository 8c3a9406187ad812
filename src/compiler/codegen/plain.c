/* Recognising a fragment shader whose colour is a product of a texel, an input and a factor.
 *
 * Uniforms often choose between such products, as when one shader serves both RGBA and BGRA
 * textures. So the description is itself made of values, which the prologue computes. */
#include "compiler/codegen/plan.h"

#define MAX_DEPTH 5

/* `texel` and `varying` are integers, and -1 leaves the term out. */
typedef struct product {
    sgl_value valid, texel, varying, factor;
} product;

/* The one of two terms that is there, if any. */
static sgl_value join_terms(sgl_ir *ir, sgl_value a, sgl_value b, sgl_value *valid)
{
    const sgl_value none = sgl_ir_int(ir, -1);
    const sgl_value at_most_one = sgl_ir_op2(ir, SGL_OP_OR, sgl_ir_op2(ir, SGL_OP_IEQ, a, none),
                                             sgl_ir_op2(ir, SGL_OP_IEQ, b, none));
    *valid = sgl_ir_op2(ir, SGL_OP_AND, *valid, at_most_one);
    return sgl_ir_op2(ir, SGL_OP_AND, a, b);
}

static product describe(sgl_ir *ir, sgl_value value, int depth)
{
    const sgl_instruction instruction = *sgl_ir_at(ir, value);
    sgl_value operands[3] = {0};
    for (int i = 0; i < SGL_MIN(sgl_operand_count(&instruction), 3); i++)
        operands[i] = sgl_operands(ir, &instruction)[i];
    const sgl_value none = sgl_ir_int(ir, -1);
    product p = {sgl_ir_bool(ir, true), none, none, sgl_ir_float(ir, 1)};
    if (instruction.per_draw) {
        p.factor = value;
    } else if (instruction.opcode == SGL_OP_INPUT) {
        p.varying = sgl_ir_constant(ir, instruction.number);
    } else if (instruction.opcode == SGL_OP_CHANNEL) {
        p.texel = sgl_ir_constant(ir, instruction.number);
    } else if (instruction.opcode == SGL_OP_MUL && depth < MAX_DEPTH) {
        const product a = describe(ir, operands[0], depth + 1);
        const product b = describe(ir, operands[1], depth + 1);
        p.valid = sgl_ir_op2(ir, SGL_OP_AND, a.valid, b.valid);
        p.texel = join_terms(ir, a.texel, b.texel, &p.valid);
        p.varying = join_terms(ir, a.varying, b.varying, &p.valid);
        p.factor = sgl_ir_op2(ir, SGL_OP_MUL, a.factor, b.factor);
    } else if (instruction.opcode == SGL_OP_SELECT && depth < MAX_DEPTH &&
               sgl_ir_at(ir, operands[0])->per_draw) {
        const product a = describe(ir, operands[1], depth + 1);
        const product b = describe(ir, operands[2], depth + 1);
        p.valid = sgl_ir_op3(ir, SGL_OP_SELECT, operands[0], a.valid, b.valid);
        p.texel = sgl_ir_op3(ir, SGL_OP_SELECT, operands[0], a.texel, b.texel);
        p.varying = sgl_ir_op3(ir, SGL_OP_SELECT, operands[0], a.varying, b.varying);
        p.factor = sgl_ir_op3(ir, SGL_OP_SELECT, operands[0], a.factor, b.factor);
    } else {
        p.valid = sgl_ir_bool(ir, false);
    }
    return p;
}

/* The number of the input that a value is, or -2. */
static int16_t input_of(const sgl_ir *ir, sgl_value value)
{
    const sgl_instruction *instruction = sgl_ir_at(ir, value);
    return (int16_t)(instruction->opcode == SGL_OP_INPUT ? (int)instruction->number : -2);
}

static bool describe_lookup(const sgl_ir *ir, const sgl_instruction *lookup, sgl_plain_color *plain)
{
    const sgl_value *operands = sgl_operands(ir, lookup);
    for (int i = SGL_LOOKUP_REFERENCE; i < SGL_LOOKUP_OPERANDS; i++)
        if (operands[i])
            return false;
    if (plain->texture >= 0 || lookup->detail || !operands[0])
        return false;
    plain->texture = (int8_t)lookup->number;
    const sgl_value divisor = sgl_operand_of(ir, operands[0], SGL_OP_DIV, 1);
    if (divisor && (plain->divisor = input_of(ir, divisor)) < 0)
        return false;
    for (int axis = 0; axis < 3 && operands[axis]; axis++) {
        const sgl_value value = operands[axis];
        plain->coordinate[axis] =
            input_of(ir, divisor ? sgl_operand_of(ir, value, SGL_OP_DIV, 0) : value);
        if (plain->coordinate[axis] < 0 || sgl_operand_of(ir, value, SGL_OP_DIV, 1) != divisor)
            return false;
    }
    return true;
}

/* Finds the colour's values, if the shader has no other statement and at most one plain lookup. */
static bool find_color(const sgl_ir *ir, sgl_plain_color *plain, sgl_value color[4])
{
    for (uint32_t at = 1; at < ir->code.count; at++) {
        const sgl_instruction *instruction = sgl_ir_at(ir, at);
        const uint32_t slot = instruction->number / 4, channel = instruction->number % 4;
        if (instruction->opcode == SGL_OP_OUTPUT) {
            if ((slot != SGL_OUT_COLOR && slot != SGL_OUT_DATA) || color[channel])
                return false;
            color[channel] = sgl_operands(ir, instruction)[0];
        } else if (instruction->opcode == SGL_OP_LOOKUP) {
            if (!describe_lookup(ir, instruction, plain))
                return false;
        } else if (sgl_has_trait(instruction, SGL_STATEMENT) &&
                   instruction->opcode != SGL_OP_NOTHING) {
            return false;
        }
    }
    return color[0] && color[1] && color[2] && color[3];
}

void sgl_find_plain_color(sgl_plan *plan)
{
    sgl_ir *ir = plan->ir;
    sgl_value color[4] = {0}, *values = plan->plain_values;
    plan->plain = (sgl_plain_color){.texture = -1, .coordinate = {-1, -1, -1}, .divisor = -1};
    if (ir->status || ir->verbatim || ir->stage != SGL_FRAGMENT_STAGE ||
        !find_color(ir, &plan->plain, color))
        return;
    sgl_value valid = sgl_ir_bool(ir, true);
    for (int c = 0; c < 4; c++) {
        const product p = describe(ir, color[c], 0);
        valid = sgl_ir_op2(ir, SGL_OP_AND, valid, p.valid);
        values[SGL_PLAIN_TEXEL + c] = p.texel;
        values[SGL_PLAIN_VARYING + c] = p.varying;
        values[SGL_PLAIN_FACTOR + c] = p.factor;
    }
    values[SGL_PLAIN_VALID] = valid;
    if (sgl_ir_equals(ir, valid, 0))
        memset(values, 0, sizeof plan->plain_values);
}
