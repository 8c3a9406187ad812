/* The intermediate form: one list of instructions, with control flow as brackets in it.
 *
 * A value is the position of the instruction that makes it. Passes either blank instructions out,
 * or replay the list through a new builder, which folds whatever has become known. */
#pragma once

#include "compiler/ir/builder.h"

typedef struct sgl_instruction {
    uint8_t opcode;
    uint8_t detail; /* a uniform's bank; whether a lookup's level of detail is explicit */
    /* A value that depends on constants and uniforms alone. It is computed once for each draw, so
     * it is in scope to the end of the shader. */
    bool per_draw;
    bool out_of_scope; /* at the point that the builder has reached */
    /* constant: its bits                      input, output: 4 * slot + component
     * uniform, load, store: word or variable  their _at forms: the first of an sgl_ir_element
     * lookup: the texture                     channel: 0 to 3
     * exit: where its loop or block opens     if, else, loop, block: where the scope closes */
    uint32_t number;
    uint32_t stride, count; /* of an sgl_ir_element, or of an array of samplers */
    uint32_t operands_at;   /* in the shader's list of operands */
} sgl_instruction;

/* What the builder knows of a variable's content. See ir/variables.c. */
typedef struct sgl_content {
    sgl_value value; /* 0: unknown */
    uint32_t time;   /* when this was learnt; at time 0 every variable holds 0 */
} sgl_content;

typedef struct sgl_variable_state {
    sgl_content content;
    sgl_variable group;  /* the first of those declared with it */
    uint32_t indexed_at; /* of a group's first: the time of the latest store_at */
} sgl_variable_state;

/* How to undo a change of content, when its scope ends. */
typedef struct sgl_change {
    sgl_variable variable;
    bool stored; /* and not merely loaded */
    sgl_content before;
} sgl_change;

typedef struct sgl_open_scope {
    sgl_opcode opcode;
    uint32_t opener;      /* 0 if none was written: the branch is decided, or cannot be reached */
    uint32_t exits;       /* that leave for its end */
    uint32_t changes;     /* how many there were when it opened */
    uint32_t known_since; /* the builder's, outside it */
    bool entered, then_continues, condition;
} sgl_open_scope;

#define SGL_IR_LIST(type)         \
    struct {                      \
        type *at;                 \
        uint32_t count, capacity; \
    }

typedef struct sgl_scratch_block sgl_scratch_block;

struct sgl_ir {
    sgl_stage stage;
    sgl_ir_status status;
    bool verbatim; /* for tests: nothing is folded, shared or forwarded */
    sgl_slot_set centroids;
    SGL_IR_LIST(sgl_instruction) code; /* the first is a blank, so that 0 is no value */
    SGL_IR_LIST(sgl_value) operands;
    SGL_IR_LIST(sgl_variable_state) variables;

    /* The rest matters only while building. */
    SGL_IR_LIST(sgl_open_scope) scopes;
    SGL_IR_LIST(sgl_change) changes;
    sgl_value *hashed; /* values by their hash, with linear probing */
    uint32_t hashed_count, hashed_capacity;
    uint32_t calls;
    uint32_t time, known_since; /* a content that is older than the second is not to be trusted */
    bool reachable;
    uint32_t outputs[SGL_MAX_SLOTS * 4]; /* where each was last written */
    sgl_scratch_block *scratch;
};

SGL_INLINE sgl_instruction *sgl_ir_at(const sgl_ir *ir, uint32_t position)
{
    SGL_ASSERT(position < ir->code.count);
    return &ir->code.at[position];
}

SGL_INLINE sgl_value *sgl_operands(const sgl_ir *ir, const sgl_instruction *instruction)
{
    return ir->operands.at + instruction->operands_at;
}

SGL_INLINE int sgl_operand_count(const sgl_instruction *instruction)
{
    return sgl_opcodes[instruction->opcode].operands;
}

SGL_INLINE bool sgl_has_trait(const sgl_instruction *instruction, unsigned traits)
{
    return sgl_opcodes[instruction->opcode].traits & traits;
}

SGL_INLINE bool sgl_is_arithmetic(const sgl_instruction *instruction)
{
    return instruction->opcode < SGL_ARITHMETIC_COUNT;
}

SGL_INLINE bool sgl_is_exit_target(const sgl_instruction *instruction)
{
    return instruction->opcode == SGL_OP_LOOP || instruction->opcode == SGL_OP_BLOCK;
}

SGL_INLINE void sgl_blank(sgl_instruction *instruction)
{
    *instruction = (sgl_instruction){.opcode = SGL_OP_NOTHING};
}

/* Where the whole of an if, loop or block ends. */
SGL_INLINE uint32_t sgl_ir_end_of(const sgl_ir *ir, uint32_t opener)
{
    const uint32_t closer = sgl_ir_at(ir, opener)->number;
    return sgl_ir_at(ir, closer)->opcode == SGL_OP_ELSE ? sgl_ir_at(ir, closer)->number : closer;
}

/* Keeps the first reason. */
void sgl_ir_fail(sgl_ir *ir, sgl_ir_status status);

/* Zeroed memory that lasts as long as the shader. NULL if this or anything before has failed. */
void *sgl_ir_scratch(sgl_ir *ir, size_t count, size_t size);
#define SGL_IR_SCRATCH(ir, type, count) ((type *)sgl_ir_scratch(ir, count, sizeof(type)))

/* Makes room for `extra` more in an SGL_IR_LIST, or fails. */
void *sgl_ir_grow(sgl_ir *ir, void *items, uint32_t *capacity, size_t wanted, size_t size);
#define SGL_RESERVE(ir, list, extra)                                                               \
    ((list).count + (extra) <= (list).capacity ||                                                  \
     ((list).at =                                                                                  \
          sgl_ir_grow(ir, (list).at, &(list).capacity, (list).count + (extra), sizeof *(list).at), \
      (list).count + (extra) <= (list).capacity))

/* Counts a call of the builder. False once it has failed. */
SGL_INLINE bool sgl_ir_proceed(sgl_ir *ir)
{
    if (SGL_UNLIKELY(++ir->calls > SGL_IR_MAX_CALLS))
        sgl_ir_fail(ir, SGL_IR_TOO_LONG);
    return ir->status == SGL_IR_OK;
}

/* Adds an instruction as it is. 0 on failure. */
uint32_t sgl_ir_append(sgl_ir *ir, sgl_instruction instruction, const sgl_value *operands);

/* The same for one whose value depends on nothing but itself, unless an equal one is in scope. */
sgl_value sgl_ir_share(sgl_ir *ir, sgl_instruction instruction, const sgl_value *operands);

/* The shader as lines of text, for the caller to free. NULL if memory runs out. */
char *sgl_ir_print(const sgl_ir *ir);

/* NULL, or the first rule that a finished shader breaks. */
const char *sgl_ir_validate(const sgl_ir *ir);
