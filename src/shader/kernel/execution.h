/* The state of one execution of the machine, which its kinds of step share. */
#pragma once

#include "shader/code.h"
#include "shader/kernel/machine.h"

typedef vf sgl_register[SGL_MACHINE_VECTORS];

/* What a step works on. No lane is active outside the first `count` vectors of `registers`, which
 * points part of the way into register 0 when the machine's first vectors have none. */
typedef struct sgl_lane_view {
    vf *registers;
    uint32_t *words;
    ptrdiff_t count;
} sgl_lane_view;

/* A chain has no loop, so it works on a window that holds the view: all vectors, or half of them.
 *
 *     vector     0 1 2 3 4 5 6 7
 *     active     . . . . . # . #
 *     view                 - - -
 *     window             - - - - */
#define SGL_NARROW_WINDOW (SGL_MACHINE_VECTORS / 2)

#define SGL_NOTED_ROUNDS 128

#define SGL_EACH_VECTOR(v, count) SGL_UNROLL for (int v = 0; v < (count); v++)

typedef struct sgl_execution {
    sgl_machine *machine;
    sgl_lane_view view;
    sgl_lane_view window;
    int first, window_first; /* the vectors at which those start */
    sgl_lane_set active;     /* counted from the machine's first lane, like all sets */
    sgl_lane_set running;    /* those and all that wait: a store needs no mask if none does */
    sgl_lane_set tested;     /* for which the latest test held, active or not */
    const void *banks[SGL_BANKS];
    const sgl_step *steps;
    uintptr_t chain_frame; /* where the stack was when the chain began */

    /* A lane's count of loop rounds is rarely needed, so the latest rounds are only noted. */
    uint32_t all_rounds, counted_rounds;
    vi rounds[SGL_MACHINE_VECTORS];       /* of the first `counted_rounds`, if there are any */
    sgl_lane_set noted[SGL_NOTED_ROUNDS]; /* the lanes that went each round since */

    sgl_lane_set waiting[SGL_MAX_FRAMES];
} sgl_execution;

/* These two scale a place as it is, with no shift to take its index out. */
SGL_INLINE vf *sgl_register_at(sgl_lane_view view, sgl_place place)
{
    SGL_ASSERT(!SGL_IS_WORD(place));
    return (vf *)((char *)view.registers + (size_t)place * (sizeof(sgl_register) / 2));
}

SGL_INLINE uint32_t *sgl_word_at(sgl_lane_view view, sgl_place place)
{
    SGL_ASSERT(SGL_IS_WORD(place));
    return (uint32_t *)((char *)view.words + (size_t)place * 2 - 2);
}

SGL_INLINE bool sgl_word_is_true(sgl_lane_view view, sgl_place place)
{
    return (int32_t)*sgl_word_at(view, place) < 0;
}

SGL_INLINE vf sgl_splat_word(sgl_lane_view view, sgl_place place)
{
    return (vf)vi_splat((int32_t)*sgl_word_at(view, place));
}

/* The vectors of an operand of either kind, or NULL for none. A word is spread out in `room`. */
SGL_INLINE const vf *sgl_vectors_at(sgl_lane_view view, sgl_place place, vf *room)
{
    if (!SGL_IS_WORD(place))
        return sgl_register_at(view, place);
    if (place == SGL_NO_PLACE)
        return NULL;
    const vf value = sgl_splat_word(view, place);
    for (ptrdiff_t v = 0; v < view.count; v++)
        room[v] = value;
    return room;
}

/* Notes a round for each active lane. Returns false, having done nothing, if it is time to count
 * them. No lane can have gone round more often than the machine has. */
SGL_INLINE bool sgl_note_round(sgl_execution *execution)
{
    const uint32_t noted = execution->all_rounds - execution->counted_rounds;
    if (noted + 1 >= SGL_NOTED_ROUNDS || execution->all_rounds + 1 >= SGL_MAX_LOOP_ROUNDS)
        return false;
    execution->noted[noted] = execution->active;
    execution->all_rounds++;
    return true;
}

/* These execute a chain on the window, and return the step after it. */
#define sgl_execute_wide_chain SGL_KERNEL(sgl_execute_wide_chain)
const sgl_step *sgl_execute_wide_chain(const sgl_step *step, sgl_execution *execution);
#define sgl_execute_narrow_chain SGL_KERNEL(sgl_execute_narrow_chain)
const sgl_step *sgl_execute_narrow_chain(const sgl_step *step, sgl_execution *execution);

/* These execute one step each. */
#define sgl_execute_costly_step SGL_KERNEL(sgl_execute_costly_step)
void sgl_execute_costly_step(const sgl_step *step, const sgl_execution *execution);
#define sgl_execute_memory_step SGL_KERNEL(sgl_execute_memory_step)
void sgl_execute_memory_step(const sgl_step *step, const sgl_execution *execution);
#define sgl_execute_lookup SGL_KERNEL(sgl_execute_lookup)
void sgl_execute_lookup(const sgl_step *step, const sgl_execution *execution);
