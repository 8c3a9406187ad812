/* The intermediate form as text. Leaves appear where they are used, and values and scopes are
 * numbered in order, so the text does not show what passes have blanked out. */
#include <stdlib.h>

#include "compiler/ir/ir.h"
#include "shader/listing.h"

static void print_value(sgl_listing *text, const sgl_ir *ir, const uint32_t *names, sgl_value value)
{
    const sgl_instruction *instruction = sgl_ir_at(ir, value);
    switch (instruction->opcode) {
    case SGL_OP_NOTHING: sgl_list(text, "_"); break;
    case SGL_OP_CONSTANT: sgl_list_constant(text, instruction->number); break;
    case SGL_OP_INPUT: sgl_list_port(text, "in", instruction->number); break;
    case SGL_OP_UNIFORM: sgl_list_uniform(text, instruction->detail, instruction->number); break;
    default: sgl_list(text, "%%%u", names[value]);
    }
}

/* Returns false if the instruction has nothing but operands. */
static bool print_subject(sgl_listing *text, const sgl_instruction *instruction,
                          const uint32_t *names)
{
    const uint32_t number = instruction->number;
    switch (instruction->opcode) {
    case SGL_OP_UNIFORM_AT:
        sgl_list(text, " ");
        sgl_list_uniform(text, instruction->detail, number);
        break;
    case SGL_OP_LOOKUP: sgl_list(text, instruction->detail ? " T%u" : " t%u", number); break;
    case SGL_OP_CHANNEL: sgl_list(text, " %c", "rgba"[number]); break;
    case SGL_OP_OUTPUT: sgl_list_port(text, " out", number); break;
    case SGL_OP_EXIT: sgl_list(text, " L%u", names[number]); break;
    default:
        if (!sgl_has_trait(instruction, SGL_READS_VARIABLE | SGL_WRITES_VARIABLE))
            return false;
        sgl_list(text, " v%u", number);
    }
    if (instruction->count > 1)
        sgl_list(text, "[%u:%u]", instruction->count, instruction->stride);
    return true;
}

char *sgl_ir_print(const sgl_ir *ir)
{
    uint32_t *names = calloc(ir->code.count, sizeof *names);
    if (!names)
        return NULL;
    sgl_listing text = {0};
    uint32_t values = 0, labels = 0;
    int depth = 0;
    sgl_list(&text, "%s", "");
    for (uint32_t at = 1; at < ir->code.count; at++) {
        const sgl_instruction *instruction = sgl_ir_at(ir, at);
        if (instruction->opcode == SGL_OP_NOTHING || sgl_has_trait(instruction, SGL_LEAF))
            continue;
        depth -= sgl_has_trait(instruction, SGL_CLOSES);
        sgl_list(&text, "%*s", 2 * depth, "");
        depth += sgl_has_trait(instruction, SGL_OPENS);
        if (!sgl_has_trait(instruction, SGL_STATEMENT))
            sgl_list(&text, "%%%u = ", names[at] = ++values);
        sgl_list(&text, "%s", sgl_opcodes[instruction->opcode].name);
        if (sgl_is_exit_target(instruction))
            sgl_list(&text, " L%u", names[at] = ++labels);

        const bool has_subject = print_subject(&text, instruction, names);
        const sgl_value *operands = sgl_operands(ir, instruction);
        int count = sgl_operand_count(instruction);
        while (count > 0 && !operands[count - 1])
            count--;
        for (int i = 0; i < count; i++) {
            sgl_list(&text, i || has_subject ? ", " : " ");
            print_value(&text, ir, names, operands[i]);
        }
        sgl_list(&text, "\n");
    }
    free(names);
    return sgl_finish_listing(&text);
}
