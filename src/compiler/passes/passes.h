/* The passes over the intermediate form. None changes a bit of any result, but see ir/fold.c. */
#pragma once

#include "compiler/ir/ir.h"

/* Blanks out stores that are overwritten, or that nothing loads afterwards. */
void sgl_remove_dead_stores(sgl_ir *ir);

/* Blanks out exits from a block that would end anyway, such as the returns that close both
 * branches of a function's last `if`. */
void sgl_remove_idle_exits(sgl_ir *ir);

/* Blanks out all that no output or discard depends on, control flow included. */
void sgl_remove_dead_code(sgl_ir *ir);

/* Constants that stand in for some of a stage's inputs, by 4 * slot + component. */
typedef struct sgl_known_inputs {
    bool known[SGL_MAX_SLOTS * 4];
    uint32_t bits[SGL_MAX_SLOTS * 4];
} sgl_known_inputs;

/* Builds the shader anew in place, which folds what has become known. On the way it unrolls short
 * loops, moves invariant arithmetic out of the others, and turns small branches into selects.
 * `inputs` may be NULL. Returns whether it removed control flow, after which another round may find
 * more. */
bool sgl_replay(sgl_ir *ir, const sgl_known_inputs *inputs);

/* The number of times that a loop starts, if constants decide it and it is at most `limit`;
 * otherwise 0. `values` maps those made before the loop to `built`, which is being built. */
typedef struct sgl_rehearsal sgl_rehearsal;
sgl_rehearsal *sgl_prepare_rehearsal(sgl_ir *ir);
uint32_t sgl_count_rounds(sgl_rehearsal *rehearsal, uint32_t loop, uint32_t limit, sgl_ir *built,
                          const sgl_value *values);

/* All of them, for stages that run together. Either may be NULL. */
void sgl_optimize(sgl_ir *const stages[SGL_STAGES]);
