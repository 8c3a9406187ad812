/* A shader's memory and its list of instructions. */
#include "compiler/ir/ir.h"

#include <stdlib.h>
#include <string.h>

#define FIRST_CAPACITY 256

struct sgl_scratch_block {
    sgl_scratch_block *next;
    _Alignas(8) char memory[];
};

sgl_ir *sgl_ir_create(sgl_stage stage)
{
    sgl_ir *ir = calloc(1, sizeof *ir);
    if (!ir)
        return NULL;
    ir->stage = stage;
    ir->reachable = true;
    if (SGL_RESERVE(ir, ir->operands, 1))
        sgl_ir_append(ir, (sgl_instruction){.opcode = SGL_OP_NOTHING}, NULL);
    if (ir->status == SGL_IR_OK)
        return ir;
    sgl_ir_destroy(ir);
    return NULL;
}

void sgl_ir_destroy(sgl_ir *ir)
{
    if (!ir)
        return;
    for (sgl_scratch_block *scratch = ir->scratch, *next; scratch; scratch = next) {
        next = scratch->next;
        free(scratch);
    }
    free(ir->code.at);
    free(ir->operands.at);
    free(ir->variables.at);
    free(ir->scopes.at);
    free(ir->changes.at);
    free(ir->hashed);
    free(ir);
}

void sgl_ir_fail(sgl_ir *ir, sgl_ir_status status)
{
    if (ir->status == SGL_IR_OK)
        ir->status = status;
}

sgl_ir_status sgl_ir_failure(const sgl_ir *ir)
{
    return ir->status;
}

const char *sgl_ir_explain(sgl_ir_status status)
{
    _Static_assert(SGL_IR_MAX_INSTRUCTIONS == 262144 && SGL_IR_MAX_CALLS == 8388608 &&
                       SGL_IR_MAX_VARIABLES == 1048576 && SGL_IR_MAX_DEPTH == 512 &&
                       SGL_IR_MAX_REGISTERS == 32768,
                   "the messages name the limits");
    switch (status) {
    case SGL_IR_OK: break;
    case SGL_IR_OUT_OF_MEMORY: return "out of memory";
    case SGL_IR_TOO_LONG:
        return "the shader has more than 262144 instructions after inlining, or 8388608 before "
               "folding";
    case SGL_IR_TOO_MANY_VARIABLES:
        return "the shader has more than 1048576 scalar variables after inlining";
    case SGL_IR_TOO_DEEP:
        return "the shader has more than 512 branches, loops and calls within each other";
    case SGL_IR_TOO_MANY_REGISTERS:
        return "the shader has more than 32768 scalar values in use at once";
    }
    return "no failure";
}

void *sgl_ir_scratch(sgl_ir *ir, size_t count, size_t size)
{
    sgl_scratch_block *scratch = ir->status ? NULL : calloc(1, sizeof *scratch + count * size);
    if (!scratch) {
        sgl_ir_fail(ir, SGL_IR_OUT_OF_MEMORY);
        return NULL;
    }
    scratch->next = ir->scratch;
    ir->scratch = scratch;
    return scratch->memory;
}

void *sgl_ir_grow(sgl_ir *ir, void *items, uint32_t *capacity, size_t wanted, size_t size)
{
    const size_t doubled = SGL_MAX(2 * (size_t)*capacity, FIRST_CAPACITY);
    const size_t count = SGL_MAX(doubled, wanted);
    void *grown = realloc(items, count * size);
    if (!grown) {
        sgl_ir_fail(ir, SGL_IR_OUT_OF_MEMORY);
        return items;
    }
    *capacity = (uint32_t)count;
    return grown;
}

uint32_t sgl_ir_append(sgl_ir *ir, sgl_instruction instruction, const sgl_value *operands)
{
    const uint32_t count = (uint32_t)sgl_operand_count(&instruction);
    if (ir->code.count > SGL_IR_MAX_INSTRUCTIONS)
        sgl_ir_fail(ir, SGL_IR_TOO_LONG);
    if (ir->status || !SGL_RESERVE(ir, ir->code, 1) || !SGL_RESERVE(ir, ir->operands, count))
        return 0;
    instruction.operands_at = ir->operands.count;
    for (uint32_t i = 0; operands && i < count; i++)
        ir->operands.at[ir->operands.count++] = operands[i];
    ir->code.at[ir->code.count] = instruction;
    return ir->code.count++;
}

static uint32_t hash_of(const sgl_instruction *instruction, const sgl_value *operands)
{
    const uint64_t golden = 0x9E3779B97F4A7C15u; /* spreads any change into the high bits */
    uint64_t hash = ((uint64_t)instruction->number << 8 | instruction->opcode) * golden;
    hash += instruction->stride + ((uint64_t)instruction->count << 20);
    for (int i = 0; operands && i < sgl_operand_count(instruction); i++)
        hash = ((hash ^ hash >> 32) + operands[i]) * golden;
    return (uint32_t)(hash >> 32);
}

static bool are_equal(const sgl_ir *ir, const sgl_instruction *old,
                      const sgl_instruction *instruction, const sgl_value *operands)
{
    if (old->opcode != instruction->opcode || old->number != instruction->number ||
        old->detail != instruction->detail || old->stride != instruction->stride ||
        old->count != instruction->count)
        return false;
    for (int i = 0; operands && i < sgl_operand_count(old); i++)
        if (sgl_operands(ir, old)[i] != operands[i])
            return false;
    return true;
}

/* The entry that holds an equal instruction, or else an empty one. */
static sgl_value *find_entry(const sgl_ir *ir, const sgl_instruction *instruction,
                             const sgl_value *operands)
{
    for (uint32_t at = hash_of(instruction, operands);; at++) {
        sgl_value *entry = &ir->hashed[at & (ir->hashed_capacity - 1)];
        if (!*entry || are_equal(ir, sgl_ir_at(ir, *entry), instruction, operands))
            return entry;
    }
}

static bool grow_hash_table(sgl_ir *ir)
{
    const uint32_t old_capacity = ir->hashed_capacity;
    const uint32_t capacity = old_capacity ? 4 * old_capacity : 4 * FIRST_CAPACITY;
    sgl_value *old = ir->hashed, *entries = calloc(capacity, sizeof *entries);
    if (!entries) {
        sgl_ir_fail(ir, SGL_IR_OUT_OF_MEMORY);
        return false;
    }
    ir->hashed = entries;
    ir->hashed_capacity = capacity;
    for (uint32_t i = 0; i < old_capacity; i++) {
        const sgl_instruction *instruction = sgl_ir_at(ir, old[i]);
        if (instruction->opcode != SGL_OP_NOTHING)
            *find_entry(ir, instruction, sgl_operands(ir, instruction)) = old[i];
    }
    free(old);
    return true;
}

sgl_value sgl_ir_share(sgl_ir *ir, sgl_instruction instruction, const sgl_value *operands)
{
    if (ir->verbatim && !sgl_has_trait(&instruction, SGL_LEAF))
        return sgl_ir_append(ir, instruction, operands);
    if (2 * ir->hashed_count >= ir->hashed_capacity && !grow_hash_table(ir))
        return 0;
    sgl_value *entry = find_entry(ir, &instruction, operands);
    if (!*entry || sgl_ir_at(ir, *entry)->out_of_scope) {
        ir->hashed_count += !*entry;
        *entry = sgl_ir_append(ir, instruction, operands);
    }
    return *entry;
}
