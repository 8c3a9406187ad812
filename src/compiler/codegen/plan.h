/* What the code generator works out about one stage, on the way to its executable:
 *
 *     analyse.c    which values and variables differ between lanes, and which stores need a mask
 *     choose.c     the steps, several instructions to one where it can
 *     allocate.c   their registers and words
 *     chain.c      what each finds in the accumulator, and so its routine
 *     codegen.c    the executable */
#pragma once

#include "compiler/ir/fold.h"
#include "shader/code.h"

/* About the instruction at the same position. Scopes are named by where they open; 0 is none. */
typedef struct sgl_facts {
    uint32_t scope;           /* the innermost round it */
    uint32_t loop;            /* the innermost loop */
    uint32_t divergent_scope; /* the innermost that some lanes may skip while others do not */
    uint32_t opener;          /* of an else or end: its if, loop or block */
    uint32_t uses;
    uint32_t zeroed;      /* 1 + the first on a list of variables to set to 0 just before it */
    sgl_value results[4]; /* of a step with several */
    uint16_t depth;
    bool varies;   /* a value differs between lanes; a scope is divergent; a store needs a mask */
    bool grouped;  /* a product that is one of a step's several results */
    bool absorbed; /* into another instruction's step */
} sgl_facts;

/* A group of variables that is indexed is one `cell`, and so is each other variable. All but `cell`
 * is kept with a cell's first. */
typedef struct sgl_variable_facts {
    sgl_variable cell;
    uint32_t size;
    uint32_t first_access, last_access, last_load;
    uint32_t start; /* where every lane that can read it gets a content: 0, or the first store's */
    uint32_t next_zeroed;
    bool indexed, varies;
} sgl_variable_facts;

/* A value's own number, or the length of the code plus a variable's. 0 is none, or in a chain a
 * value that is only ever in the accumulator. */
typedef uint32_t sgl_name;

/* A step before it has places. Its target, if it has one, is still a position in the code. */
typedef struct sgl_draft {
    uint32_t position;
    uint8_t kind, routine;
    uint8_t results, operands, number_count;
    bool scalar, per_draw, removed, follows_pause;
    sgl_name names[4 + SGL_LOOKUP_OPERANDS]; /* results, then operands */
    uint32_t numbers[4];
} sgl_draft;

typedef struct sgl_plan {
    sgl_ir *ir;
    sgl_facts *facts;
    sgl_variable_facts *variables;
    SGL_IR_LIST(sgl_draft) drafts; /* in order */
    sgl_name outputs[SGL_MAX_SLOTS * 4];

    sgl_plain_color plain;
    sgl_value plain_values[SGL_PLAIN_WORDS]; /* all 0 if it cannot be plain */

    sgl_place *places; /* by name */
    uint32_t constant_count, word_count, input_count, register_count;
} sgl_plan;

SGL_INLINE sgl_variable_facts *sgl_cell_of(const sgl_plan *plan, sgl_variable variable)
{
    return &plan->variables[plan->variables[variable].cell];
}

/* The if, loop or block that a scope belongs to. Both branches of an if have their facts there. */
SGL_INLINE uint32_t sgl_construct_of(const sgl_plan *plan, uint32_t scope)
{
    return sgl_ir_at(plan->ir, scope)->opcode == SGL_OP_ELSE ? plan->facts[scope].opener : scope;
}

SGL_INLINE bool sgl_is_sum(const sgl_draft *draft)
{
    return draft->kind >= SGL_STEP_DOT2 && draft->kind <= SGL_STEP_DOT4;
}

SGL_INLINE bool sgl_has_vector_routine(const sgl_draft *draft)
{
    return !draft->scalar &&
           (draft->kind < SGL_CHEAP_COUNT ||
            (draft->kind >= SGL_ARITHMETIC_COUNT && draft->kind < SGL_STEP_PAUSE));
}

/* A chained step can hold this operand or any after it. */
SGL_INLINE int sgl_first_holdable(const sgl_draft *draft)
{
    return sgl_is_sum(draft)                   ? draft->operands & ~1
           : draft->kind == SGL_STEP_NORMALIZE ? draft->operands
                                               : 0;
}

/* Each does nothing once the shader has failed. The first may add to the code. */
void sgl_find_plain_color(sgl_plan *plan);
void sgl_analyse(sgl_plan *plan);
void sgl_choose_steps(sgl_plan *plan);
void sgl_allocate(sgl_plan *plan);
void sgl_form_chains(sgl_plan *plan);
