/* The intermediate form's meaning, in scalar C. */
#include "seeded.h"

static float lesser(float a, float b)
{
    b = isnan(b) ? INFINITY : b;
    return a < b ? a : b;
}

static float greater(float a, float b)
{
    b = isnan(b) ? -INFINITY : b;
    return a > b ? a : b;
}

static float smoothstep(float low, float high, float x)
{
    const float t = lesser(greater((x - low) / (high - low), 0), 1);
    return t * t * (3 - 2 * t);
}

uint32_t evaluate_arithmetic(sgl_opcode opcode, const uint32_t *operands)
{
    const uint32_t u = operands[0], v = operands[1];
    const int32_t i = (int32_t)u, j = (int32_t)v;
    const float a = float_of(u), b = float_of(v), c = float_of(operands[2]);
    switch (opcode) {
    case SGL_OP_ADD: return bits_of(a + b);
    case SGL_OP_SUB: return bits_of(a - b);
    case SGL_OP_MUL: return bits_of(a * b);
    case SGL_OP_DIV: return bits_of(a / b);
    case SGL_OP_NEG: return bits_of(-a);
    case SGL_OP_ABS: return bits_of(fabsf(a));
    case SGL_OP_MIN: return bits_of(lesser(a, b));
    case SGL_OP_MAX: return bits_of(greater(a, b));
    case SGL_OP_CLAMP: return bits_of(lesser(greater(a, b), c));
    case SGL_OP_MIX: return bits_of(a * (1 - c) + b * c);
    case SGL_OP_FLOOR: return bits_of(floorf(a));
    case SGL_OP_CEIL: return bits_of(ceilf(a));
    case SGL_OP_FRACT: return bits_of(a - floorf(a));
    case SGL_OP_MOD: return bits_of(a - b * floorf(a / b));
    case SGL_OP_SQRT: return bits_of(sqrtf(a));
    case SGL_OP_RSQ: return bits_of(1 / sqrtf(a));
    case SGL_OP_SIGN: return bits_of((float)((a > 0) - (a < 0)));
    case SGL_OP_SMOOTHSTEP: return bits_of(smoothstep(a, b, c));
    case SGL_OP_LT: return a < b ? SGL_TRUE : 0;
    case SGL_OP_LE: return a <= b ? SGL_TRUE : 0;
    case SGL_OP_EQ: return a == b ? SGL_TRUE : 0;
    case SGL_OP_NE: return a != b ? SGL_TRUE : 0;
    case SGL_OP_IADD: return u + v;
    case SGL_OP_ISUB: return u - v;
    case SGL_OP_IMUL: return u * v;
    case SGL_OP_IDIV: return j ? (uint32_t)((int64_t)i / j) : 0;
    case SGL_OP_ILT: return i < j ? SGL_TRUE : 0;
    case SGL_OP_ILE: return i <= j ? SGL_TRUE : 0;
    case SGL_OP_IEQ: return i == j ? SGL_TRUE : 0;
    case SGL_OP_INE: return i != j ? SGL_TRUE : 0;
    case SGL_OP_AND: return u & v;
    case SGL_OP_OR: return u | v;
    case SGL_OP_XOR: return u ^ v;
    case SGL_OP_NOT: return ~u;
    case SGL_OP_SELECT: return (u & v) | (~u & operands[2]);
    case SGL_OP_TO_FLOAT: return bits_of((float)i);
    case SGL_OP_TO_INT: return (uint32_t)(fabsf(a) < 0x1p31f ? (int32_t)a : INT32_MIN);
    default: return sgl_evaluate(opcode, operands);
    }
}

static uint32_t element_at(const sgl_instruction *instruction, uint32_t index)
{
    const int32_t last = (int32_t)instruction->count - 1;
    return instruction->number + instruction->stride * (uint32_t)SGL_CLAMP((int32_t)index, 0, last);
}

/* Where the loop that ends here starts, or 0. */
static uint32_t loop_closed_by(const sgl_ir *ir, uint32_t end)
{
    uint32_t at = end;
    while (at && (sgl_ir_at(ir, at)->opcode != SGL_OP_LOOP || sgl_ir_at(ir, at)->number != end))
        at--;
    return at;
}

static uint32_t value_of(const sgl_ir *ir, uint32_t at, const uint32_t *operands,
                         const uint32_t *variables, const uint32_t *uniforms, const invocation *run)
{
    const sgl_instruction *instruction = sgl_ir_at(ir, at);
    const uint32_t number = instruction->number;
    switch (instruction->opcode) {
    case SGL_OP_CONSTANT: return number;
    case SGL_OP_INPUT: return run->inputs[number];
    case SGL_OP_UNIFORM: return uniforms[number];
    case SGL_OP_UNIFORM_AT: return uniforms[element_at(instruction, operands[0])];
    case SGL_OP_LOOKUP: return 0;
    case SGL_OP_CHANNEL: return bits_of(number == 3); /* every texture is incomplete */
    case SGL_OP_LOAD: return variables[number];
    case SGL_OP_LOAD_AT: return variables[element_at(instruction, operands[0])];
    default: return evaluate_arithmetic(instruction->opcode, operands);
    }
}

void evaluate_shader(const sgl_ir *ir, const uint32_t *uniforms, invocation *run)
{
    uint32_t *values = calloc(ir->code.count + ir->variables.count, sizeof *values);
    uint32_t *variables = values + ir->code.count;
    /* Leaves are in scope even where their branch is not taken. */
    for (uint32_t at = 1; at < ir->code.count; at++)
        if (sgl_has_trait(sgl_ir_at(ir, at), SGL_LEAF))
            values[at] = value_of(ir, at, values, variables, uniforms, run);
    memset(run->outputs, 0, sizeof run->outputs);
    run->kept = true;
    for (uint32_t at = 1; at < ir->code.count && run->kept; at++) {
        const sgl_instruction *instruction = sgl_ir_at(ir, at);
        const uint32_t number = instruction->number;
        uint32_t operands[SGL_LOOKUP_OPERANDS] = {0};
        for (int i = 0; i < sgl_operand_count(instruction); i++)
            operands[i] = values[sgl_operands(ir, instruction)[i]];
        switch (instruction->opcode) {
        case SGL_OP_STORE: variables[number] = operands[0]; break;
        case SGL_OP_STORE_AT: variables[element_at(instruction, operands[1])] = operands[0]; break;
        case SGL_OP_OUTPUT: run->outputs[number] = operands[0]; break;
        case SGL_OP_DISCARD: run->kept = !operands[0]; break;
        case SGL_OP_EXIT: at = operands[0] ? sgl_ir_at(ir, number)->number : at; break;
        case SGL_OP_IF: at = operands[0] ? at : number; break;
        case SGL_OP_ELSE: at = number; break;
        case SGL_OP_END: at = loop_closed_by(ir, at) ? loop_closed_by(ir, at) : at; break;
        default:
            if (!sgl_has_trait(instruction, SGL_STATEMENT))
                values[at] = value_of(ir, at, operands, variables, uniforms, run);
        }
    }
    if (!run->kept)
        memset(run->outputs, 0, sizeof run->outputs);
    free(values);
}
