/* Steps on single words: the prologue, loop counters and the like, and constant folding. */
#include "shader/arithmetic.h"
#include "util/fpenv.h"

#define INFO_OF(NAME, name, operands, traits) {#name, operands, traits},
const sgl_opcode_info sgl_opcodes[SGL_OPCODE_COUNT] = {SGL_OPCODES(INFO_OF)};

SGL_INLINE vf splat(uint32_t bits)
{
    return (vf)vi_splat((int32_t)bits);
}

static SGL_NOINLINE vf compute_costly(int opcode, const uint32_t *operands)
{
    vf values[SGL_MAX_ARITHMETIC_OPERANDS] = {0};
    for (int i = 0; i < sgl_opcodes[opcode].operands; i++)
        values[i] = splat(operands[i]);
    return sgl_compute_costly(opcode, values[0], values[1], values[2], values[3]);
}

uint32_t sgl_evaluate(sgl_opcode opcode, const uint32_t *operands)
{
    SGL_ASSERT(opcode < SGL_ARITHMETIC_COUNT);
    SGL_FP_GUARD();
    const int count = sgl_opcodes[opcode].operands;
    uint32_t result = ((vu)(opcode < SGL_CHEAP_COUNT ? sgl_compute_cheap(opcode, splat(operands[0]),
                                                                         splat(operands[count > 1]),
                                                                         splat(operands[count - 1]))
                                                     : compute_costly(opcode, operands)))[0];
    __asm__ volatile("" : "+r"(result)); /* the work must not move past the guard's end */
    return result;
}

#define WORD(i) words[SGL_PLACE_INDEX(step->at[i])]
#define OPERAND(i) splat(WORD(1 + (i)))

SGL_INLINE vf sum_products(const sgl_step *step, const uint32_t *words, int count)
{
    vf sum = OPERAND(0) * OPERAND(1);
    SGL_UNROLL
    for (int i = 1; i < count; i++)
        sum += OPERAND(2 * i) * OPERAND(2 * i + 1);
    return step->operands > 2 * count ? sum + OPERAND(2 * count) : sum;
}

/* Returns the step's first result, as it may write others itself. */
static SGL_NOINLINE uint32_t execute_rare_step(const sgl_step *step, uint32_t *words,
                                               const void *const banks[SGL_BANKS])
{
    const uint32_t *numbers = sgl_numbers_of(step);
    uint32_t operands[SGL_MAX_ARITHMETIC_OPERANDS] = {0};
    for (int i = 0; i < step->operands; i++)
        operands[i] = WORD(1 + i);
    switch (step->kind) {
    case SGL_STEP_ZERO: memset(&WORD(0), 0, numbers[0] * sizeof *words); return 0;
    case SGL_STEP_READ_ARRAY: return (&WORD(2))[sgl_element_offset(numbers, operands[0])];
    case SGL_STEP_WRITE_ARRAY:
        (&WORD(0))[sgl_element_offset(numbers, operands[0])] = operands[1];
        return WORD(0);
    case SGL_STEP_READ_UNIFORM: return sgl_read_uniform(numbers, operands[0], banks);
    default: return ((vu)compute_costly(step->kind, operands))[0];
    }
}

#define CHEAP_CASE(NAME, name, count, traits)                                                     \
    case SGL_OP_##NAME:                                                                           \
        result =                                                                                  \
            sgl_compute_cheap(SGL_OP_##NAME, OPERAND(0), OPERAND(count > 1), OPERAND(count - 1)); \
        break;
#define PAIR_CASE(NAME, name, OUTER, swapped)                                                   \
    case SGL_STEP_##NAME:                                                                       \
        result = sgl_compute_pair(SGL_OP_##OUTER, swapped, OPERAND(0), OPERAND(1), OPERAND(2)); \
        break;

const sgl_step *sgl_execute_scalar_steps(const sgl_step *step, uint32_t *words,
                                         const void *const banks[SGL_BANKS])
{
    for (; step->scalar && !step->routine; step = sgl_step_at(step, step->size)) {
        vf result;
        switch (step->kind) {
            SGL_CHEAP_OPCODES(CHEAP_CASE)
            SGL_PAIRS(PAIR_CASE)
        case SGL_STEP_DOT2: result = sum_products(step, words, 2); break;
        case SGL_STEP_DOT3: result = sum_products(step, words, 3); break;
        case SGL_STEP_DOT4: result = sum_products(step, words, 4); break;
        case SGL_STEP_MOVE: result = OPERAND(0); break;
        default: result = splat(execute_rare_step(step, words, banks));
        }
        WORD(0) = ((vu)result)[0];
    }
    return step;
}
