/* Finding how often a loop runs, by running it with only its constants. */
#include "compiler/ir/fold.h"
#include "compiler/passes/passes.h"

typedef struct guess {
    bool known;
    uint32_t bits;
} guess;

typedef struct variable_guess {
    uint32_t rehearsal; /* the number of the one that wrote it */
    guess content;
    uint32_t indexed; /* of a group's first: the number of the latest with a store_at to it */
} variable_guess;

struct sgl_rehearsal {
    const sgl_ir *ir;
    guess *values;
    variable_guess *variables;
    uint32_t number, loop;
    sgl_ir *built;
    const sgl_value *built_values;
};

sgl_rehearsal *sgl_prepare_rehearsal(sgl_ir *ir)
{
    guess *values = SGL_IR_SCRATCH(ir, guess, ir->code.count);
    variable_guess *variables = SGL_IR_SCRATCH(ir, variable_guess, ir->variables.count);
    sgl_rehearsal *rehearsal = SGL_IR_SCRATCH(ir, sgl_rehearsal, 1);
    if (rehearsal)
        *rehearsal = (sgl_rehearsal){.ir = ir, .values = values, .variables = variables};
    return rehearsal;
}

static guess guess_built(const sgl_rehearsal *r, sgl_value value)
{
    guess result;
    result.known = sgl_ir_is_constant(r->built, value, &result.bits);
    return result;
}

static guess guess_value(const sgl_rehearsal *r, sgl_value value)
{
    const sgl_instruction *instruction = sgl_ir_at(r->ir, value);
    if (instruction->opcode == SGL_OP_CONSTANT)
        return (guess){true, instruction->number};
    if (value < r->loop)
        return guess_built(r, r->built_values[value]);
    return instruction->per_draw ? (guess){0} : r->values[value];
}

static guess guess_result(const sgl_rehearsal *r, const sgl_instruction *instruction)
{
    if (instruction->opcode == SGL_OP_LOAD) {
        const variable_guess *variable = &r->variables[instruction->number];
        if (r->variables[r->ir->variables.at[instruction->number].group].indexed == r->number)
            return (guess){0};
        return variable->rehearsal == r->number
                   ? variable->content
                   : guess_built(r, sgl_ir_content(r->built, instruction->number));
    }
    if (!sgl_is_arithmetic(instruction))
        return (guess){0};
    uint32_t bits[SGL_MAX_ARITHMETIC_OPERANDS] = {0};
    for (int i = 0; i < sgl_operand_count(instruction); i++) {
        const guess operand = guess_value(r, sgl_operands(r->ir, instruction)[i]);
        if (!operand.known)
            return operand;
        bits[i] = operand.bits;
    }
    return (guess){true, sgl_evaluate(instruction->opcode, bits)};
}

typedef enum outcome { ENDS, GOES_ON, UNDECIDED } outcome;

/* Only what lies directly in the loop is followed. A store in a scope within may or may not run. */
static outcome rehearse_round(sgl_rehearsal *r)
{
    const sgl_ir *ir = r->ir;
    outcome result = UNDECIDED;
    uint32_t inner_end = 0;
    for (uint32_t at = r->loop + 1; at < sgl_ir_at(ir, r->loop)->number; at++) {
        const sgl_instruction *instruction = sgl_ir_at(ir, at);
        const bool direct = at > inner_end;
        if (instruction->opcode == SGL_OP_STORE) {
            variable_guess *variable = &r->variables[instruction->number];
            variable->content =
                direct ? guess_value(r, sgl_operands(ir, instruction)[0]) : (guess){0};
            variable->rehearsal = r->number;
        } else if (instruction->opcode == SGL_OP_STORE_AT) {
            r->variables[ir->variables.at[instruction->number].group].indexed = r->number;
        } else if (direct && sgl_has_trait(instruction, SGL_OPENS)) {
            inner_end = sgl_ir_end_of(ir, at);
        } else if (direct && instruction->opcode == SGL_OP_EXIT) {
            const guess condition = guess_value(r, sgl_operands(ir, instruction)[0]);
            if (condition.known && condition.bits == SGL_TRUE)
                return ENDS;
            if (condition.known)
                result = GOES_ON;
        } else if (direct) {
            r->values[at] = guess_result(r, instruction);
        }
    }
    return result;
}

uint32_t sgl_count_rounds(sgl_rehearsal *rehearsal, uint32_t loop, uint32_t limit, sgl_ir *built,
                          const sgl_value *values)
{
    rehearsal->number++;
    rehearsal->loop = loop;
    rehearsal->built = built;
    rehearsal->built_values = values;
    for (uint32_t round = 1; round <= limit; round++) {
        const outcome result = rehearse_round(rehearsal);
        if (result != GOES_ON)
            return result == ENDS ? round : 0;
    }
    return 0;
}
