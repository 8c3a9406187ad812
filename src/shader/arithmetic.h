/* What each arithmetic opcode computes. The machine, the prologue and constant folding all use
 * these functions, so it makes no difference which of them gets an operation.
 *
 * Every value travels as a `vf`. No result depends on the sign or payload of a NaN. */
#pragma once

#include "shader/code.h"
#include "shader/functions.h"

SGL_INLINE vf sgl_boolean(vmask mask)
{
    return (vf)vmask_to_lanes(mask);
}

/* Doubles hold every quotient of 32-bit integers closely enough to truncate it rightly. */
SGL_INLINE vi sgl_divide_integers(vi a, vi b)
{
    typedef double doubles __attribute__((vector_size(SGL_LANES * 8)));
    const vmask by_zero = vi_eq(b, vi_splat(0)), negates = vi_eq(b, vi_splat(-1));
    const vi divisor = vi_select(by_zero | negates, vi_splat(1), b);
    const vi quotient = __builtin_convertvector(
        __builtin_convertvector(a, doubles) / __builtin_convertvector(divisor, doubles), vi);
    return vi_select(negates, (vi)(-(vu)a), vi_keep(vmask_not(by_zero), quotient));
}

/* A NaN loses to any number, as programs expect. The processor gives the second operand if either
 * is NaN, so that one becomes infinite first; for a word this is done once for all vectors. */
SGL_INLINE vf sgl_min(vf a, vf b)
{
    return vf_min(a, vf_min(b, vf_splat(INFINITY)));
}

SGL_INLINE vf sgl_max(vf a, vf b)
{
    return vf_max(a, vf_max(b, vf_splat(-INFINITY)));
}

SGL_INLINE vf sgl_rsq(vf x)
{
    return 1.0f / vf_sqrt(x);
}

SGL_INLINE vf sgl_smoothstep(vf low, vf high, vf x)
{
    const vf t = vf_clamp((x - low) / (high - low), 0, 1);
    return t * t * (3.0f - 2.0f * t);
}

SGL_INLINE vf sgl_compute_cheap(int opcode, vf a, vf b, vf c)
{
    const vi i = (vi)a, j = (vi)b;
    switch (opcode) {
    case SGL_OP_ADD: return a + b;
    case SGL_OP_SUB: return a - b;
    case SGL_OP_MUL: return a * b;
    case SGL_OP_DIV: return a / b;
    case SGL_OP_NEG: return -a;
    case SGL_OP_ABS: return vf_abs(a);
    case SGL_OP_MIN: return sgl_min(a, b);
    case SGL_OP_MAX: return sgl_max(a, b);
    case SGL_OP_CLAMP: return sgl_min(sgl_max(a, b), c);
    case SGL_OP_MIX: return a * (1.0f - c) + b * c;
    case SGL_OP_FLOOR: return vf_floor(a);
    case SGL_OP_FRACT: return a - vf_floor(a);
    case SGL_OP_MOD: return a - b * vf_floor(a / b);
    case SGL_OP_RSQ: return sgl_rsq(a);
    case SGL_OP_EXP2: return sgl_exp2(a, -126);
    case SGL_OP_SIN: return sgl_sin(a);
    case SGL_OP_COS: return sgl_cos(a);
    case SGL_OP_SQRT: return vf_sqrt(a);
    case SGL_OP_LT: return sgl_boolean(vf_lt(a, b));
    case SGL_OP_LE: return sgl_boolean(vf_le(a, b));
    case SGL_OP_EQ: return (vf)(a == b);
    case SGL_OP_NE: return (vf)(a != b);
    case SGL_OP_IADD: return (vf)((vu)a + (vu)b);
    case SGL_OP_ISUB: return (vf)((vu)a - (vu)b);
    case SGL_OP_IMUL: return (vf)((vu)a * (vu)b);
    case SGL_OP_ILT: return (vf)(i < j);
    case SGL_OP_ILE: return (vf)(i <= j);
    case SGL_OP_IEQ: return (vf)(i == j);
    case SGL_OP_INE: return (vf)(i != j);
    case SGL_OP_AND: return (vf)(i & j);
    case SGL_OP_OR: return (vf)(i | j);
    case SGL_OP_XOR: return (vf)(i ^ j);
    case SGL_OP_NOT: return (vf)~i;
    case SGL_OP_SELECT: return (vf)vi_merge_bits(i, j, (vi)c);
    case SGL_OP_TO_FLOAT: return vi_to_float(i);
    case SGL_OP_TO_INT: return (vf)vf_truncate(a);
    default: SGL_ASSERT(opcode == SGL_STEP_MOVE); return a;
    }
}

SGL_INLINE vf sgl_compute_pair(int outer, bool swapped, vf a, vf b, vf c)
{
    return sgl_compute_cheap(outer, swapped ? c : a * b, swapped ? a * b : c, c);
}

SGL_INLINE vf sgl_compute_costly(int opcode, vf a, vf b, vf c, vf d)
{
    const vf zero = {0}, one = vf_splat(1);
    switch (opcode) {
    case SGL_OP_SIGN: return vf_keep(vf_lt(zero, a), one) - vf_keep(vf_lt(a, zero), one);
    case SGL_OP_CEIL: return -vf_floor(-a);
    case SGL_OP_SMOOTHSTEP: return sgl_smoothstep(a, b, c);
    case SGL_OP_IDIV: return (vf)sgl_divide_integers((vi)a, (vi)b);
    case SGL_OP_LOG2: return sgl_log2(a);
    case SGL_OP_POW: return sgl_pow(a, b);
    case SGL_OP_TAN: return sgl_sin(a) / sgl_cos(a);
    case SGL_OP_ASIN: return sgl_atan2(a, sgl_other_leg(a));
    case SGL_OP_ACOS: return sgl_atan2(sgl_other_leg(a), a);
    case SGL_OP_ATAN2: return sgl_atan2(a, b);
    default: SGL_ASSERT(opcode == SGL_OP_NOISE); return sgl_noise((vf4){a, b, c, d});
    }
}
