/* The steps that move values by an index. Every index is clamped to its array. */
#include "shader/kernel/execution.h"

SGL_INLINE vi element_offsets(const uint32_t *numbers, vf index)
{
    return vi_clamp((vi)index, 0, (int32_t)numbers[1] - 1) * (int32_t)numbers[0];
}

static void move_active(const sgl_execution *execution, vf *to, sgl_place source)
{
    const sgl_lane_view view = execution->view;
    sgl_register room;
    const vf *from = sgl_vectors_at(view, source, room);
    sgl_lane_set lanes = execution->active >> execution->first * SGL_LANES;
    for (ptrdiff_t v = 0; v < view.count; v++, lanes >>= SGL_LANES)
        to[v] = vf_select(vmask_from_bits(sgl_lanes_of_vector(lanes, 0)), from[v], to[v]);
}

/* Reads up to four words in a row. A bound shader has room after its end for those not wanted. */
static void read_words(sgl_lane_view view, const sgl_step *step, const uint32_t *first)
{
    const vf *index = sgl_register_at(view, step->at[step->results]);
    const uint32_t *numbers = sgl_numbers_of(step);
    vf *results[4] = {0};
    for (int i = 0; i < step->results; i++)
        if (step->at[i] != SGL_NO_PLACE)
            results[i] = sgl_register_at(view, step->at[i]);
    for (ptrdiff_t v = 0; v < view.count; v++) {
        const vi offsets = element_offsets(numbers, index[v]);
        vf4 words = {0};
        if (step->results == 1) {
            words.x = (vf)vi_gather(first, offsets);
        } else if (vmask_bits(vi_eq(offsets, vi_splat(offsets[0]))) == SGL_ALL_LANES) {
            const int32_t *same = (const int32_t *)first + offsets[0];
            words = (vf4){(vf)vi_splat(same[0]), (vf)vi_splat(same[1]), (vf)vi_splat(same[2]),
                          (vf)vi_splat(same[3])};
        } else {
            uint32_t at[SGL_LANES];
            vi_store(at, offsets);
            __asm__("" : "+m"(at)); /* reloading is cheaper than extracting each lane */
            words = vf4_gather(first, at, sizeof *first);
        }
        const vf in_order[4] = {words.x, words.y, words.z, words.w};
        SGL_UNROLL
        for (int i = 0; i < 4; i++)
            if (results[i])
                results[i][v] = in_order[i];
    }
}

static void read_array(sgl_lane_view view, const sgl_step *step)
{
    const sgl_place index = step->at[1], array = step->at[2];
    if (SGL_IS_WORD(array)) {
        read_words(view, step, sgl_word_at(view, array));
        return;
    }
    const uint32_t *numbers = sgl_numbers_of(step);
    const vf *first = sgl_register_at(view, array);
    vf *result = sgl_register_at(view, step->at[0]);
    if (SGL_IS_WORD(index)) {
        first += sgl_element_offset(numbers, *sgl_word_at(view, index)) * SGL_MACHINE_VECTORS;
        for (ptrdiff_t v = 0; v < view.count; v++)
            result[v] = first[v];
        return;
    }
    for (ptrdiff_t v = 0; v < view.count; v++) {
        const vi offsets = element_offsets(numbers, sgl_register_at(view, index)[v]);
        result[v] =
            (vf)vi_gather((const uint32_t *)&first[v], offsets * SGL_MACHINE_LANES + vi_iota());
    }
}

static void write_array(const sgl_execution *execution, const sgl_step *step)
{
    const sgl_lane_view view = execution->view;
    const uint32_t *numbers = sgl_numbers_of(step);
    const sgl_place index = step->at[1];
    vf *first = sgl_register_at(view, step->at[0]);
    if (SGL_IS_WORD(index)) {
        first += sgl_element_offset(numbers, *sgl_word_at(view, index)) * SGL_MACHINE_VECTORS;
        move_active(execution, first, step->at[2]);
        return;
    }
    sgl_register room;
    const vf *values = sgl_vectors_at(view, step->at[2], room);
    for (ptrdiff_t v = 0; v < view.count; v++) {
        const vi offsets = element_offsets(numbers, sgl_register_at(view, index)[v]);
        const vi value = (vi)values[v];
        int32_t *lanes = (int32_t *)&first[v];
        SGL_FOR_EACH_BIT (lane, sgl_lanes_of_vector(execution->active, execution->first + (int)v))
            lanes[offsets[lane] * SGL_MACHINE_LANES + (int)lane] = value[lane];
    }
}

void sgl_execute_memory_step(const sgl_step *step, const sgl_execution *execution)
{
    const sgl_lane_view view = execution->view;
    const uint32_t *numbers = sgl_numbers_of(step);
    switch (step->kind) {
    case SGL_STEP_ZERO:
        for (uint32_t i = 0; i < numbers[0]; i++)
            for (ptrdiff_t v = 0; v < view.count; v++)
                sgl_register_at(view, step->at[0] + SGL_REGISTER_PLACE(i))[v] = (vf){0};
        break;
    case SGL_STEP_READ_UNIFORM:
        read_words(view, step,
                   (const uint32_t *)sgl_offset_address(execution->banks[numbers[3]],
                                                        (intptr_t)numbers[2] * 4));
        break;
    case SGL_STEP_READ_ARRAY: read_array(view, step); break;
    case SGL_STEP_WRITE_ARRAY: write_array(execution, step); break;
    default: SGL_ASSERT(!"a step that moves values");
    }
}
