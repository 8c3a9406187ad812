/* Running a shader's steps, and those among them that steer the lanes.
 *
 * Arithmetic ignores which lanes are active, and only stores to variables look. Lanes that leave a
 * scope early, or do not enter it, wait in its frame until the others get to its end. */
#include "shader/kernel/execution.h"

#include "util/log.h"

#define EVERY_LANE (~(sgl_lane_set)0)

/* The top 64 lanes of a set, and where they start. */
#define TOP_START SGL_MAX(SGL_MACHINE_LANES - 64, 0)
#define TOP_OF(lanes) ((uint64_t)((lanes) >> TOP_START))

SGL_INLINE unsigned lowest_lane(sgl_lane_set lanes)
{
    return (uint64_t)lanes ? __builtin_ctzll((uint64_t)lanes)
                           : TOP_START + __builtin_ctzll(TOP_OF(lanes));
}

SGL_INLINE unsigned highest_lane(sgl_lane_set lanes)
{
    return TOP_OF(lanes) ? TOP_START + 63 - __builtin_clzll(TOP_OF(lanes))
                         : 63 - __builtin_clzll((uint64_t)lanes);
}

SGL_INLINE void look_at(sgl_execution *execution, int first, int end)
{
    execution->first = first;
    execution->view.registers = execution->machine->registers + first;
    execution->view.count = end - first;
    /* As a branch, this lets the next chain start before the lanes are known. */
    if (SGL_LIKELY(end - first > SGL_NARROW_WINDOW)) {
        execution->window_first = 0;
        execution->window.registers = execution->machine->registers;
        execution->window.count = SGL_MACHINE_VECTORS;
    } else {
        execution->window_first = SGL_MIN(first, SGL_MACHINE_VECTORS - SGL_NARROW_WINDOW);
        execution->window.registers = execution->machine->registers + execution->window_first;
        execution->window.count = SGL_NARROW_WINDOW;
    }
}

/* Makes `lanes` the active ones, and narrows the view to them. Returns false if there are none. */
SGL_INLINE bool activate(sgl_execution *execution, sgl_lane_set lanes)
{
    execution->active = lanes;
    if (!lanes)
        return false;
    look_at(execution, (int)(lowest_lane(lanes) / SGL_LANES),
            (int)(highest_lane(lanes) / SGL_LANES) + 1);
    return true;
}

/* The active lanes for which a step's condition holds. */
SGL_INLINE sgl_lane_set test(const sgl_execution *execution, const sgl_step *step)
{
    if (step->operands == 0)
        return execution->active & execution->tested;
    return sgl_word_is_true(execution->view, step->at[0]) ? execution->active : 0;
}

/* Returns the lanes that go on. Quads need their discarded lanes to go on too, for the sake of the
 * others' derivatives. Those leave their loops, which might otherwise never end. */
static sgl_lane_set discard(sgl_execution *execution, sgl_lane_set lanes, uint32_t loop_frame)
{
    const sgl_lane_set kept = execution->machine->kept &= ~lanes;
    if (!execution->machine->bound->needs_quads)
        return execution->active & (execution->running = kept);
    /* Each quad's four bits are joined in its first, 0x111..., and times 15 spread again. */
    const sgl_lane_set first_of_each_quad = EVERY_LANE / 15;
    const sgl_lane_set quads =
        ((kept | kept >> 1 | kept >> 2 | kept >> 3) & first_of_each_quad) * 15;
    if (loop_frame == SGL_NO_FRAME)
        return execution->active & quads;
    execution->waiting[loop_frame] |= lanes & quads;
    return execution->active & ~lanes;
}

static void count_noted_rounds(sgl_execution *execution)
{
    if (execution->counted_rounds == 0)
        memset(execution->rounds, 0, sizeof execution->rounds);
    const uint32_t count = execution->all_rounds - execution->counted_rounds;
    for (uint32_t first = 0, end = 0; first < count; first = end) {
        const sgl_lane_set lanes = execution->noted[first];
        while (end < count && execution->noted[end] == lanes)
            end++;
        for (int v = 0; v < SGL_MACHINE_VECTORS; v++)
            execution->rounds[v] += vi_keep(vmask_from_bits(sgl_lanes_of_vector(lanes, v)),
                                            vi_splat((int32_t)(end - first)));
    }
    execution->counted_rounds = execution->all_rounds;
}

/* Counts a round for each active lane, and returns those that have had their last. */
static SGL_NOINLINE sgl_lane_set count_round(sgl_execution *execution)
{
    execution->noted[execution->all_rounds++ - execution->counted_rounds] = execution->active;
    count_noted_rounds(execution);
    sgl_lane_set lanes = 0;
    for (int v = SGL_MACHINE_VECTORS; v-- > 0;)
        lanes = lanes << SGL_LANES |
                vmask_bits(vi_lt(vi_splat(SGL_MAX_LOOP_ROUNDS - 1), execution->rounds[v]));
    lanes &= execution->active;
    const sgl_executable *executable = execution->machine->executable;
    if (lanes && sgl_get_options()->debug &&
        !atomic_exchange(&executable->code->told_of_endless_loop, true))
        sgl_log("a %s shader was taken out of its loops after %d rounds",
                executable->stage == SGL_VERTEX_STAGE ? "vertex" : "fragment", SGL_MAX_LOOP_ROUNDS);
    return lanes;
}

/* Returns whether to go to the step's target. */
SGL_INLINE bool steer(sgl_execution *execution, const sgl_step *step, int kind)
{
    const uint32_t *numbers = sgl_numbers_of(step);
    sgl_lane_set lanes, *waiting = execution->waiting;
    switch (kind) {
    case SGL_STEP_JUMP: return true;
    case SGL_STEP_JUMP_UNLESS: return !sgl_word_is_true(execution->view, step->at[0]);
    case SGL_STEP_OPEN: waiting[numbers[0]] = 0; return false;
    case SGL_STEP_IF:
        lanes = test(execution, step);
        waiting[numbers[1]] = execution->active & ~lanes;
        return !activate(execution, lanes);
    case SGL_STEP_ELSE:
        lanes = waiting[numbers[1]];
        waiting[numbers[1]] = execution->active;
        return !activate(execution, lanes);
    case SGL_STEP_EXIT:
        lanes = test(execution, step);
        waiting[numbers[1]] |= lanes;
        return !activate(execution, execution->active & ~lanes);
    case SGL_STEP_REPEAT:
        lanes = execution->active && !sgl_note_round(execution) ? count_round(execution) : 0;
        waiting[numbers[1]] |= lanes;
        return lanes ? activate(execution, execution->active & ~lanes) : execution->active != 0;
    case SGL_STEP_END: return !activate(execution, execution->active | waiting[numbers[1]]);
    default:
        SGL_ASSERT(kind == SGL_STEP_DISCARD);
        return !activate(execution, discard(execution, test(execution, step), numbers[1]));
    }
}

/* A chain also works on the vectors of its window that were not filled. Whatever is left in those
 * might be denormal, and slow. Inputs have the first registers. */
static void clear_spare_inputs(const sgl_execution *execution)
{
    const ptrdiff_t filled = execution->view.count, end = execution->window.count;
    const uint32_t inputs = filled < end ? execution->machine->executable->code->input_count : 0;
    for (uint32_t input = 0; input < inputs; input++) {
        vf *vectors = sgl_register_at(execution->window, SGL_REGISTER_PLACE(input));
        SGL_UNROLL
        for (ptrdiff_t spare = 1; spare < SGL_NARROW_WINDOW; spare++)
            vectors[SGL_MAX(end - spare, filled)] = (vf){0};
    }
}

static void start(sgl_execution *execution, sgl_machine *machine, int count)
{
    const sgl_bank_use *banks = machine->executable->code->banks;
    execution->machine = machine;
    execution->view.words = execution->window.words = machine->words;
    look_at(execution, 0, (count + SGL_LANES - 1) / SGL_LANES);
    clear_spare_inputs(execution);
    execution->active = execution->running = machine->kept =
        EVERY_LANE >> (SGL_MACHINE_LANES - count);
    execution->all_rounds = execution->counted_rounds = 0;
    execution->tested = 0;
    for (int bank = 0; bank < SGL_BANKS; bank++)
        execution->banks[bank] = sgl_offset_address(machine->bound->words + banks[bank].copy_at,
                                                    -(intptr_t)banks[bank].copied.first * 4);
}

void sgl_machine_execute(sgl_machine *machine, int count)
{
    SGL_ASSERT(count > 0 && count <= SGL_MACHINE_LANES);
    SGL_ASSERT(count % 4 == 0 || !machine->bound->needs_quads);
    sgl_execution execution;
    start(&execution, machine, count);
    const sgl_step *steps = execution.steps = machine->executable->code->steps;
    for (const sgl_step *step = steps;;) {
        if (step->routine)
            step = execution.window.count == SGL_NARROW_WINDOW
                       ? sgl_execute_narrow_chain(step, &execution)
                       : sgl_execute_wide_chain(step, &execution);
        const int kind = step->kind;
        if (step->scalar) {
            step = sgl_execute_scalar_steps(step, machine->words, execution.banks);
            continue;
        }
        if (kind == SGL_STEP_STOP)
            return;
        if (kind >= SGL_STEP_JUMP) {
            if (steer(&execution, step, kind)) {
                step = sgl_step_at(steps, sgl_numbers_of(step)[0]);
                continue;
            }
        } else if (kind < SGL_ARITHMETIC_COUNT || kind == SGL_STEP_DDX || kind == SGL_STEP_DDY) {
            sgl_execute_costly_step(step, &execution);
        } else if (kind == SGL_STEP_LOOKUP) {
            sgl_execute_lookup(step, &execution);
        } else if (kind != SGL_STEP_PAUSE) {
            sgl_execute_memory_step(step, &execution);
        }
        step = sgl_step_at(step, step->size);
    }
}
