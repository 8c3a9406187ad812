/* Identities that hold to the bit, for signed zeros, infinities and NaN too, with one exception.
 *
 * So x + 0 and x * 0 stay: the first changes -0, and the second is not 0 for every x. A constant
 * operand of an operation that commutes comes second. */
#include "compiler/ir/fold.h"

#define SIGN_BIT 0x80000000u
#define ONE 0x3F800000u
#define MANTISSA 0x007FFFFFu

static sgl_value fold_sum(sgl_ir *ir, sgl_opcode opcode, sgl_value a, sgl_value b)
{
    const bool adds = opcode == SGL_OP_ADD;
    if (sgl_ir_equals(ir, b, adds ? SIGN_BIT : 0))
        return a;
    /* Adding 0 only changes -0, and a sum with any other number does not show that. */
    uint32_t bits;
    const sgl_value padded = sgl_operand_of(ir, a, SGL_OP_ADD, 0);
    if (padded && sgl_ir_equals(ir, sgl_operand_of(ir, a, SGL_OP_ADD, 1), 0) &&
        sgl_ir_is_constant(ir, b, &bits) && bits & ~SIGN_BIT)
        return sgl_ir_op2(ir, opcode, padded, b);
    sgl_value negated = sgl_operand_of(ir, b, SGL_OP_NEG, 0);
    if (negated)
        return sgl_ir_op2(ir, adds ? SGL_OP_SUB : SGL_OP_ADD, a, negated);
    negated = sgl_operand_of(ir, a, SGL_OP_NEG, 0);
    return negated && adds ? sgl_ir_op2(ir, SGL_OP_SUB, b, negated) : 0;
}

static sgl_value fold_product(sgl_ir *ir, sgl_value a, sgl_value b)
{
    if (sgl_ir_equals(ir, b, ONE))
        return a;
    if (sgl_ir_equals(ir, b, ONE | SIGN_BIT))
        return sgl_ir_op1(ir, SGL_OP_NEG, a);
    /* The exception: a filter's taps of weight 0 are not worth sampling to see if they are NaN. */
    if (sgl_ir_equals(ir, b, 0) && sgl_ir_at(ir, a)->opcode == SGL_OP_CHANNEL)
        return b;
    /* A sign costs nothing on the factor that is worked out once for each draw. */
    const sgl_value negated = sgl_operand_of(ir, a, SGL_OP_NEG, 0);
    if (negated && sgl_operand_of(ir, b, SGL_OP_NEG, 0))
        return sgl_ir_op2(ir, SGL_OP_MUL, negated, sgl_operand_of(ir, b, SGL_OP_NEG, 0));
    if (negated && !sgl_ir_at(ir, a)->per_draw && sgl_ir_at(ir, b)->per_draw)
        return sgl_ir_op2(ir, SGL_OP_MUL, negated, sgl_ir_op1(ir, SGL_OP_NEG, b));
    return 0;
}

/* Only a power of two has an exact reciprocal. */
static sgl_value fold_quotient(sgl_ir *ir, sgl_value a, sgl_value b)
{
    uint32_t bits;
    if (!sgl_ir_is_constant(ir, b, &bits) || (bits & MANTISSA))
        return 0;
    const uint32_t exponent = bits >> 23 & 255;
    if (exponent < 1 || exponent > 253)
        return 0;
    const sgl_value reciprocal = sgl_ir_constant(ir, (bits & SIGN_BIT) | (254 - exponent) << 23);
    return sgl_ir_op2(ir, SGL_OP_MUL, a, reciprocal);
}

/* a - b * floor(a / b), written out where that needs no division. */
static sgl_value fold_remainder(sgl_ir *ir, sgl_value a, sgl_value b)
{
    if (sgl_ir_equals(ir, b, ONE))
        return sgl_ir_op1(ir, SGL_OP_FRACT, a);
    const sgl_value quotient = fold_quotient(ir, a, b);
    if (!quotient)
        return 0;
    const sgl_value whole = sgl_ir_op1(ir, SGL_OP_FLOOR, quotient);
    return sgl_ir_op2(ir, SGL_OP_SUB, a, sgl_ir_op2(ir, SGL_OP_MUL, whole, b));
}

static bool is_square(const sgl_ir *ir, sgl_value value)
{
    const sgl_value factor = sgl_operand_of(ir, value, SGL_OP_MUL, 0);
    return factor && factor == sgl_operand_of(ir, value, SGL_OP_MUL, 1);
}

/* Of at most four, as a dot product makes it. */
static bool is_sum_of_squares(const sgl_ir *ir, sgl_value value)
{
    for (int sums = 0; sums < 3 && is_square(ir, sgl_operand_of(ir, value, SGL_OP_ADD, 1)); sums++)
        value = sgl_operand_of(ir, value, SGL_OP_ADD, 0);
    return is_square(ir, value);
}

static sgl_value fold_not(sgl_ir *ir, sgl_value a)
{
    const sgl_instruction *operand = sgl_ir_at(ir, a);
    if (operand->opcode == SGL_OP_NOT)
        return sgl_operands(ir, operand)[0];
    sgl_opcode opposite;
    switch (operand->opcode) {
    case SGL_OP_EQ: opposite = SGL_OP_NE; break;
    case SGL_OP_NE: opposite = SGL_OP_EQ; break;
    case SGL_OP_IEQ: opposite = SGL_OP_INE; break;
    case SGL_OP_INE: opposite = SGL_OP_IEQ; break;
    case SGL_OP_ILT: opposite = SGL_OP_ILE; break;
    case SGL_OP_ILE: opposite = SGL_OP_ILT; break;
    default: return 0;
    }
    return sgl_ir_op2(ir, opposite, sgl_operands(ir, operand)[1], sgl_operands(ir, operand)[0]);
}

static sgl_value fold_select(sgl_ir *ir, sgl_value condition, sgl_value yes, sgl_value no)
{
    if (yes == no || sgl_ir_equals(ir, condition, SGL_TRUE))
        return yes;
    if (sgl_ir_equals(ir, condition, 0))
        return no;
    const sgl_value opposite = sgl_operand_of(ir, condition, SGL_OP_NOT, 0);
    if (opposite)
        return sgl_ir_op3(ir, SGL_OP_SELECT, opposite, no, yes);
    if (sgl_operand_of(ir, yes, SGL_OP_SELECT, 0) == condition)
        return sgl_ir_op3(ir, SGL_OP_SELECT, condition, sgl_operand_of(ir, yes, SGL_OP_SELECT, 1),
                          no);
    if (sgl_operand_of(ir, no, SGL_OP_SELECT, 0) == condition)
        return sgl_ir_op3(ir, SGL_OP_SELECT, condition, yes,
                          sgl_operand_of(ir, no, SGL_OP_SELECT, 2));
    if (no == condition || (sgl_ir_equals(ir, no, 0) && sgl_ir_equals(ir, yes, SGL_TRUE)))
        return sgl_ir_op2(ir, SGL_OP_AND, condition, yes);
    if (yes == condition || sgl_ir_equals(ir, yes, SGL_TRUE))
        return sgl_ir_op2(ir, SGL_OP_OR, condition, no);
    return 0;
}

/* Written out, its edges can be folded or worked in once for each draw. */
static sgl_value expand_smoothstep(sgl_ir *ir, sgl_value low, sgl_value high, sgl_value x)
{
    const sgl_value width = sgl_ir_op2(ir, SGL_OP_SUB, high, low);
    const sgl_value share = sgl_ir_op2(ir, SGL_OP_DIV, sgl_ir_op2(ir, SGL_OP_SUB, x, low), width);
    const sgl_value zero = sgl_ir_float(ir, 0), one = sgl_ir_float(ir, 1);
    const sgl_value t = sgl_ir_op3(ir, SGL_OP_CLAMP, share, zero, one);
    const sgl_value twice = sgl_ir_op2(ir, SGL_OP_MUL, t, sgl_ir_float(ir, 2));
    const sgl_value rest = sgl_ir_op2(ir, SGL_OP_SUB, sgl_ir_float(ir, 3), twice);
    return sgl_ir_op2(ir, SGL_OP_MUL, sgl_ir_op2(ir, SGL_OP_MUL, t, t), rest);
}

sgl_value sgl_fold_identity(sgl_ir *ir, sgl_opcode opcode, const sgl_value *operands)
{
    const sgl_value a = operands[0], b = operands[1];
    sgl_value inner;
    switch (opcode) {
    case SGL_OP_ADD:
    case SGL_OP_SUB: return fold_sum(ir, opcode, a, b);
    case SGL_OP_MUL: return fold_product(ir, a, b);
    case SGL_OP_DIV: return fold_quotient(ir, a, b);
    case SGL_OP_MOD: return fold_remainder(ir, a, b);
    case SGL_OP_NEG: return sgl_operand_of(ir, a, SGL_OP_NEG, 0);
    case SGL_OP_ABS:
        if (sgl_operand_of(ir, a, SGL_OP_ABS, 0) || is_sum_of_squares(ir, a))
            return a;
        inner = sgl_operand_of(ir, a, SGL_OP_NEG, 0);
        return inner ? sgl_ir_op1(ir, SGL_OP_ABS, inner) : 0;
    case SGL_OP_MIN:
        inner = sgl_operand_of(ir, a, SGL_OP_MAX, 0);
        return inner ? sgl_ir_op3(ir, SGL_OP_CLAMP, inner, sgl_operand_of(ir, a, SGL_OP_MAX, 1), b)
                     : 0;
    case SGL_OP_IADD:
    case SGL_OP_ISUB:
    case SGL_OP_XOR: return sgl_ir_equals(ir, b, 0) ? a : 0;
    case SGL_OP_IMUL: return sgl_ir_equals(ir, b, 1) ? a : sgl_ir_equals(ir, b, 0) ? b : 0;
    case SGL_OP_IDIV: return sgl_ir_equals(ir, b, 1) ? a : 0;
    case SGL_OP_AND:
        return a == b || sgl_ir_equals(ir, b, SGL_TRUE) ? a : sgl_ir_equals(ir, b, 0) ? b : 0;
    case SGL_OP_OR:
        return a == b || sgl_ir_equals(ir, b, 0) ? a : sgl_ir_equals(ir, b, SGL_TRUE) ? b : 0;
    case SGL_OP_SMOOTHSTEP: return expand_smoothstep(ir, a, b, operands[2]);
    case SGL_OP_NOT: return fold_not(ir, a);
    case SGL_OP_SELECT: return fold_select(ir, a, b, operands[2]);
    default: return 0;
    }
}

bool sgl_fold_element(const sgl_ir *ir, sgl_ir_element *element)
{
    SGL_ASSERT(element->count > 0);
    uint32_t bits;
    if (element->count == 1)
        return true;
    if (!sgl_ir_is_constant(ir, element->index, &bits) || ir->verbatim)
        return false;
    element->first +=
        element->stride * (uint32_t)SGL_CLAMP((int32_t)bits, 0, (int32_t)element->count - 1);
    return true;
}
