/* Recognising a fragment shader whose colour is a product of a texel, an input and a factor.
 *
 * Uniforms often choose between such products, as when one shader serves both RGBA and BGRA
 * textures, or draws with no texture too. So the description is itself made of values, which the
 * prologue computes. */
#include "compiler/codegen/plan.h"

#define MAX_DEPTH 5 /* of products within each other */
#define MAX_BRANCH_DEPTH 4
#define MAX_STORES 64

/* `texel` and `varying` are integers, and -1 leaves the term out. */
typedef struct product {
    sgl_value valid, texel, varying, factor;
} product;

/* What is known so far, in a walk through code whose only branches uniforms decide. */
typedef struct walk {
    sgl_ir *ir;
    product *loads, *variables; /* by position and by number; no `valid` for a variable's first 0 */
} walk;

static product constant(sgl_ir *ir, float factor)
{
    const sgl_value none = sgl_ir_int(ir, -1);
    return (product){sgl_ir_bool(ir, true), none, none, sgl_ir_float(ir, factor)};
}

static product either(sgl_ir *ir, sgl_value condition, product a, product b)
{
    a.valid = sgl_ir_op3(ir, SGL_OP_SELECT, condition, a.valid, b.valid);
    a.texel = sgl_ir_op3(ir, SGL_OP_SELECT, condition, a.texel, b.texel);
    a.varying = sgl_ir_op3(ir, SGL_OP_SELECT, condition, a.varying, b.varying);
    a.factor = sgl_ir_op3(ir, SGL_OP_SELECT, condition, a.factor, b.factor);
    return a;
}

/* The one of two terms that is there, if any: -1 has every bit set, so `and` leaves the other. */
static sgl_value join_terms(sgl_ir *ir, sgl_value a, sgl_value b, sgl_value *valid)
{
    const sgl_value none = sgl_ir_int(ir, -1);
    const sgl_value at_most_one = sgl_ir_op2(ir, SGL_OP_OR, sgl_ir_op2(ir, SGL_OP_IEQ, a, none),
                                             sgl_ir_op2(ir, SGL_OP_IEQ, b, none));
    *valid = sgl_ir_op2(ir, SGL_OP_AND, *valid, at_most_one);
    return sgl_ir_op2(ir, SGL_OP_AND, a, b);
}

static product describe(const walk *w, sgl_value value, int depth)
{
    sgl_ir *ir = w->ir;
    const sgl_instruction instruction = *sgl_ir_at(ir, value);
    sgl_value operands[3] = {0};
    for (int i = 0; i < SGL_MIN(sgl_operand_count(&instruction), 3); i++)
        operands[i] = sgl_operands(ir, &instruction)[i];
    product p = constant(ir, 1);
    if (instruction.per_draw) {
        p.factor = value;
    } else if (instruction.opcode == SGL_OP_LOAD && w->loads) {
        p = w->loads[value];
    } else if (instruction.opcode == SGL_OP_INPUT) {
        p.varying = sgl_ir_constant(ir, instruction.number);
    } else if (instruction.opcode == SGL_OP_CHANNEL) {
        p.texel = sgl_ir_constant(ir, instruction.number);
    } else if (instruction.opcode == SGL_OP_MUL && depth < MAX_DEPTH) {
        const product a = describe(w, operands[0], depth + 1);
        const product b = describe(w, operands[1], depth + 1);
        p.valid = sgl_ir_op2(ir, SGL_OP_AND, a.valid, b.valid);
        p.texel = join_terms(ir, a.texel, b.texel, &p.valid);
        p.varying = join_terms(ir, a.varying, b.varying, &p.valid);
        p.factor = sgl_ir_op2(ir, SGL_OP_MUL, a.factor, b.factor);
    } else if (instruction.opcode == SGL_OP_SELECT && depth < MAX_DEPTH &&
               sgl_ir_at(ir, operands[0])->per_draw) {
        const product a = describe(w, operands[1], depth + 1);
        const product b = describe(w, operands[2], depth + 1);
        p = either(ir, operands[0], a, b);
    } else {
        p.valid = sgl_ir_bool(ir, false);
    }
    return p;
}

/* The number of the input that a value is, or -1. */
static int16_t input_of(const sgl_ir *ir, sgl_value value)
{
    const sgl_instruction *instruction = sgl_ir_at(ir, value);
    return (int16_t)(instruction->opcode == SGL_OP_INPUT ? (int)instruction->number : -1);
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

/* Finds the colour's values, if the shader has at most one plain lookup, and no other statements
 * than a few stores and branches on uniforms. */
static bool find_color(const sgl_ir *ir, sgl_plain_color *plain, sgl_value color[4],
                       bool *has_variables)
{
    int depth = 0, stores = 0;
    for (uint32_t at = 1; at < ir->code.count; at++) {
        const sgl_instruction *instruction = sgl_ir_at(ir, at);
        const uint32_t slot = instruction->number / 4, channel = instruction->number % 4;
        bool fits = true;
        switch (instruction->opcode) {
        case SGL_OP_OUTPUT:
            fits = (slot == SGL_OUT_COLOR || slot == SGL_OUT_DATA) && !color[channel];
            color[channel] = sgl_operands(ir, instruction)[0];
            break;
        case SGL_OP_LOOKUP: fits = describe_lookup(ir, instruction, plain); break;
        case SGL_OP_IF:
            fits = sgl_ir_at(ir, sgl_operands(ir, instruction)[0])->per_draw &&
                   ++depth <= MAX_BRANCH_DEPTH;
            break;
        case SGL_OP_END: depth--; break;
        case SGL_OP_STORE: fits = ++stores <= MAX_STORES; break;
        case SGL_OP_LOAD: *has_variables = true; break;
        case SGL_OP_ELSE:
        case SGL_OP_NOTHING: break;
        default: fits = !sgl_has_trait(instruction, SGL_STATEMENT);
        }
        if (!fits)
            return false;
    }
    return color[0] && color[1] && color[2] && color[3];
}

static product content_of(const walk *w, sgl_variable variable)
{
    return w->variables[variable].valid ? w->variables[variable] : constant(w->ir, 0);
}

/* Describes what each load finds. */
static void follow_variables(walk *w)
{
    sgl_ir *ir = w->ir;
    const uint32_t length = ir->code.count;
    w->loads = SGL_IR_SCRATCH(ir, product, length);
    w->variables = SGL_IR_SCRATCH(ir, product, ir->variables.count);
    /* Whether a draw reaches each open scope. */
    sgl_value taken[MAX_BRANCH_DEPTH + 1] = {sgl_ir_bool(ir, true)}, *inner = taken;
    for (uint32_t at = 1; at < length && !ir->status; at++) {
        const sgl_instruction instruction = *sgl_ir_at(ir, at);
        const sgl_value operand =
            sgl_operand_count(&instruction) ? *sgl_operands(ir, &instruction) : 0;
        if (instruction.opcode == SGL_OP_IF) {
            inner[1] = sgl_ir_op2(ir, SGL_OP_AND, *inner, operand);
            inner++;
        } else if (instruction.opcode == SGL_OP_ELSE && inner > taken) {
            *inner = sgl_ir_op2(ir, SGL_OP_XOR, inner[-1], *inner);
        } else if (instruction.opcode == SGL_OP_END && inner > taken) {
            inner--;
        } else if (instruction.opcode == SGL_OP_LOAD) {
            w->loads[at] = content_of(w, instruction.number);
        } else if (instruction.opcode == SGL_OP_STORE) {
            const product stored = describe(w, operand, 0);
            w->variables[instruction.number] =
                either(ir, *inner, stored, content_of(w, instruction.number));
        }
    }
}

void sgl_find_plain_color(sgl_plan *plan)
{
    sgl_ir *ir = plan->ir;
    sgl_value color[4] = {0}, *values = plan->plain_values;
    plan->plain = (sgl_plain_color){.texture = -1, .coordinate = {-1, -1, -1}, .divisor = -1};
    bool has_variables = false;
    if (ir->status || ir->verbatim || ir->stage != SGL_FRAGMENT_STAGE ||
        !find_color(ir, &plan->plain, color, &has_variables))
        return;
    walk w = {.ir = ir};
    if (has_variables)
        follow_variables(&w);
    if (ir->status)
        return;
    sgl_value valid = sgl_ir_bool(ir, true);
    for (int c = 0; c < 4; c++) {
        const product p = describe(&w, color[c], 0);
        valid = sgl_ir_op2(ir, SGL_OP_AND, valid, p.valid);
        values[SGL_PLAIN_TEXEL + c] = p.texel;
        values[SGL_PLAIN_VARYING + c] = p.varying;
        values[SGL_PLAIN_FACTOR + c] = p.factor;
    }
    values[SGL_PLAIN_VALID] = valid;
    if (sgl_ir_equals(ir, valid, 0))
        memset(values, 0, sizeof plan->plain_values);
}
