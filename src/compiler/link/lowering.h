/* Writes one stage in the intermediate form: every call inlined, and every value in scalars. */
#pragma once

#include "compiler/link/linker.h"

/* Part of a home: its scalar i lies at offset + stride * index + (swizzled ? swizzle[i] : i). */
typedef struct sgl_home_place {
    const struct sgl_home *home;
    int offset;
    sgl_value index; /* 0 if the place is known now; otherwise it gets clamped to [0, count) */
    int stride, count;
    bool swizzled;
    uint8_t swizzle[4];
} sgl_home_place;

/* Where the scalars of a variable, or of any other value, are kept. */
typedef struct sgl_home {
    enum {
        SGL_HOME_VARIABLES, /* the only kind that can change */
        SGL_HOME_VALUES,
        SGL_HOME_CONSTANTS,
        SGL_HOME_STORAGE,
        SGL_HOME_STATE,
    } kind;
    int size;
    union {
        uint32_t first; /* variable, or word of storage */
        const sgl_value *values;
        const uint32_t *constants;
    };
    sgl_global *global;           /* if it is one's */
    const sgl_home_place *origin; /* in the storage, of a copy of a struct that holds samplers */
} sgl_home;

/* One inlined call. */
typedef struct sgl_frame {
    const sgl_unit *unit;
    sgl_home_place *locals;
    sgl_home_place result;
    sgl_label end, loop_end, round_end; /* for return, break and continue */
} sgl_frame;

typedef struct sgl_lowering {
    sgl_linker *linker;
    sgl_attempt *attempt;
    sgl_stage_link *stage;
    sgl_ir *ir;
    sgl_frame *frame;
    int nesting, open_loops;
} sgl_lowering;

/* Brackets a step of recursion, and pays for it. */
static inline void sgl_descend(sgl_lowering *l)
{
    sgl_spend(l->attempt, 8);
    if (++l->nesting > SGL_LIMIT_INLINED_NESTING)
        sgl_attempt_exceed(l->attempt, "nesting after inlining", SGL_LIMIT_INLINED_NESTING,
                           "levels");
}

static inline void sgl_ascend(sgl_lowering *l)
{
    l->nesting--;
}

/* places.c */

sgl_value *sgl_new_values(sgl_lowering *l, int count);
sgl_home *sgl_new_home(sgl_lowering *l, const sgl_home *home);
sgl_home *sgl_new_variables(sgl_lowering *l, int count);
/* Variables for something that is declared without a value. */
sgl_home *sgl_new_blank_variables(sgl_lowering *l, int count);
/* Narrows a place to one of `count` parts that lie `stride` scalars apart. */
void sgl_index_place(sgl_lowering *l, sgl_home_place *place, sgl_value index, int stride,
                     int count);
void sgl_swizzle_place(sgl_home_place *place, const uint8_t *swizzle, int count);
/* Turns a place that holds samplers into the one in the storage that they come from. */
void sgl_trace_samplers(sgl_lowering *l, sgl_home_place *place);
const sgl_value *sgl_load_place(sgl_lowering *l, const sgl_home_place *place, const sgl_type *type);
void sgl_store_place(sgl_lowering *l, const sgl_home_place *place, const sgl_value *values,
                     int count);

/* lower_stage.c */

const sgl_home *sgl_home_of_global(sgl_lowering *l, const sgl_declared *variable);

/* lower_expression.c */

const sgl_value *sgl_lower_expression(sgl_lowering *l, const sgl_node *node);
/* Any expression has a place, once it has been evaluated. */
void sgl_lower_place(sgl_lowering *l, const sgl_node *node, sgl_home_place *place);

/* lower_lookup.c */

const sgl_value *sgl_lower_lookup(sgl_lowering *l, const sgl_node *node);

/* lower_call.c */

/* Makes `local` the home of a variable that starts with what is now at `source`. */
void sgl_bind_local(sgl_lowering *l, const sgl_declared *variable, const sgl_home_place *source,
                    sgl_home_place *local);
const sgl_value *sgl_lower_call(sgl_lowering *l, const sgl_node *node);
/* Returns its result. `locals` has room for all, and starts with the parameters. */
const sgl_value *sgl_lower_routine(sgl_lowering *l, const sgl_routine *routine,
                                   sgl_home_place *locals);

/* lower_statement.c */

/* Stops before `end`. False if control cannot come out of the last. */
bool sgl_lower_statements(sgl_lowering *l, const sgl_statement *first, const sgl_statement *end);
