/* Checks the rules that passes and the code generator rely on. It allocates nothing, so it changes
 * nothing for tests that make allocations fail. */
#include "compiler/ir/ir.h"

typedef struct walk {
    const sgl_ir *ir;
    uint32_t open[SGL_IR_MAX_DEPTH]; /* where each open scope starts */
    int depth;
    uint8_t closed[SGL_IR_MAX_INSTRUCTIONS / 8 + 1]; /* a bit for each position in a closed scope */
} walk;

static bool is_in_scope(const walk *w, uint32_t position)
{
    return !(w->closed[position / 8] >> position % 8 & 1);
}

/* It steps over the scopes within, which are marked already, so each position is visited once. */
static void mark_closed(walk *w, uint32_t opener, uint32_t closer)
{
    for (uint32_t at = opener + 1; at < closer; at++) {
        w->closed[at / 8] |= (uint8_t)(1 << at % 8);
        if (sgl_has_trait(sgl_ir_at(w->ir, at), SGL_OPENS))
            at = sgl_ir_at(w->ir, at)->number - 1;
    }
}

static const char *check_operands(const walk *w, uint32_t at)
{
    const sgl_instruction *instruction = sgl_ir_at(w->ir, at);
    for (int i = 0; i < sgl_operand_count(instruction); i++) {
        const sgl_value value = sgl_operands(w->ir, instruction)[i];
        if (!value && instruction->opcode == SGL_OP_LOOKUP)
            continue;
        if (value >= at)
            return "an operand is used before it is made";
        const sgl_instruction *operand = sgl_ir_at(w->ir, value);
        if (sgl_has_trait(operand, SGL_STATEMENT))
            return "an operand has no value";
        if ((operand->opcode == SGL_OP_LOOKUP) != (instruction->opcode == SGL_OP_CHANNEL))
            return "a lookup is used other than through a channel";
        if (instruction->per_draw && !operand->per_draw)
            return "a value for the whole draw depends on one that is not";
        if (!operand->per_draw && !sgl_has_trait(operand, SGL_LEAF) && !is_in_scope(w, value))
            return "an operand is out of scope";
    }
    return NULL;
}

static const char *check_subject(const walk *w, const sgl_instruction *instruction)
{
    const sgl_ir *ir = w->ir;
    const uint32_t first = instruction->number;
    if (sgl_has_trait(instruction, SGL_READS_VARIABLE | SGL_WRITES_VARIABLE)) {
        const uint64_t last =
            first + (uint64_t)instruction->stride * (SGL_MAX(instruction->count, 1) - 1);
        if (last >= ir->variables.count)
            return "a variable is not declared";
        if (ir->variables.at[first].group != ir->variables.at[last].group)
            return "an element can leave its group of variables";
    }
    switch (instruction->opcode) {
    case SGL_OP_OUTPUT: return w->depth ? "an output is written inside a scope" : NULL;
    case SGL_OP_LOOKUP:
        return first + instruction->count > SGL_MAX_STAGE_TEXTURES ? "no such texture" : NULL;
    case SGL_OP_DDX:
    case SGL_OP_DDY:
    case SGL_OP_DISCARD: return ir->stage == SGL_VERTEX_STAGE ? "only fragments may do that" : NULL;
    case SGL_OP_EXIT:
        for (int i = w->depth - 1; i >= 0; i--)
            if (w->open[i] == first && sgl_is_exit_target(sgl_ir_at(ir, first)))
                return NULL;
        return "an exit names no open loop or block";
    default: return NULL;
    }
}

static const char *check_brackets(walk *w, uint32_t at)
{
    const sgl_instruction *instruction = sgl_ir_at(w->ir, at);
    if (sgl_has_trait(instruction, SGL_CLOSES)) {
        if (w->depth == 0)
            return "a scope is closed that is not open";
        const sgl_instruction *opener = sgl_ir_at(w->ir, w->open[--w->depth]);
        if (opener->number != at)
            return "a scope does not close where it says";
        if (instruction->opcode == SGL_OP_ELSE && opener->opcode != SGL_OP_IF)
            return "an else follows no if";
        mark_closed(w, w->open[w->depth], at);
    }
    if (sgl_has_trait(instruction, SGL_OPENS)) {
        if (w->depth == SGL_IR_MAX_DEPTH)
            return "scopes are too deep";
        w->open[w->depth++] = at;
    }
    return NULL;
}

const char *sgl_ir_validate(const sgl_ir *ir)
{
    walk w = {.ir = ir};
    for (uint32_t at = 1; at < ir->code.count; at++) {
        const char *fault = check_operands(&w, at);
        if (fault || (fault = check_subject(&w, sgl_ir_at(ir, at))) ||
            (fault = check_brackets(&w, at)))
            return fault;
    }
    return w.depth ? "a scope is left open" : NULL;
}
