/* The step that samples a texture. */
#include "shader/kernel/execution.h"
#include "texture/kernel/shader.h"

/* Each lane names its own sampler, so all are sampled, and each lane keeps one result. */
static SGL_NOINLINE void sample_each(sgl_texture_request *request,
                                     const sgl_sampler *const *samplers, int count,
                                     const vf *elements)
{
    sgl_register sampled[4], chosen[4] = {0};
    vf *results[4];
    for (int c = 0; c < 4; c++) {
        results[c] = request->color[c];
        request->color[c] = sampled[c];
    }
    for (int element = 0; element < count; element++) {
        sgl_sample_for_shader(samplers[element], request);
        for (int v = 0; v < request->count; v++) {
            const vmask named = vi_eq(vi_clamp((vi)elements[v], 0, count - 1), vi_splat(element));
            for (int c = 0; c < 4; c++)
                chosen[c][v] = vf_select(named, sampled[c][v], chosen[c][v]);
        }
    }
    for (int c = 0; c < 4; c++)
        if (results[c])
            memcpy(results[c], chosen[c], (size_t)request->count * sizeof(vf));
}

SGL_INLINE void find_results(const sgl_step *step, sgl_lane_view view, vf *color[4])
{
    SGL_UNROLL
    for (int c = 0; c < 4; c++)
        color[c] = step->at[c] == SGL_NO_PLACE ? NULL : sgl_register_at(view, step->at[c]);
}

static SGL_NOINLINE void make_request(const sgl_step *step, const sgl_execution *execution)
{
    const sgl_lane_view view = execution->view;
    const sgl_place *operands = step->at + 4;
    const uint32_t *numbers = sgl_numbers_of(step);
    sgl_register room[SGL_LOOKUP_OPERANDS];
#define OPERAND(i) ((i) < step->operands ? sgl_vectors_at(view, operands[i], room[i]) : NULL)
    sgl_texture_request request = {.count = (int)view.count, .in_quads = !numbers[2]};
    SGL_UNROLL
    for (int axis = 0; axis < 3; axis++)
        request.at[axis] = OPERAND(SGL_LOOKUP_COORDINATE + axis);
    request.reference = OPERAND(SGL_LOOKUP_REFERENCE);
    request.lod = OPERAND(SGL_LOOKUP_LOD);
    for (int axis = 0; axis < 3 && step->operands > SGL_LOOKUP_DDX; axis++) {
        request.dx[axis] = OPERAND(SGL_LOOKUP_DDX + axis);
        request.dy[axis] = OPERAND(SGL_LOOKUP_DDY + axis);
    }
    find_results(step, view, request.color);

    const sgl_sampler *const *samplers = execution->machine->bound->samplers + numbers[0];
    const sgl_place element =
        step->operands > SGL_LOOKUP_ELEMENT ? operands[SGL_LOOKUP_ELEMENT] : SGL_NO_PLACE;
    if (!SGL_IS_WORD(element)) {
        sample_each(&request, samplers, (int)numbers[1], sgl_register_at(view, element));
        return;
    }
    if (element != SGL_NO_PLACE)
        samplers += sgl_element_offset((uint32_t[]){1, numbers[1]}, *sgl_word_at(view, element));
    sgl_sample_for_shader(*samplers, &request);
}

/* Returns false, having done nothing, unless the lookup is of the commonest kind. */
SGL_INLINE bool sample_base_words(const sgl_step *step, const sgl_execution *execution)
{
    const sgl_place *operands = step->at + 4;
    if (step->operands != 2 || SGL_IS_WORD(operands[0] | operands[1]))
        return false;
    const sgl_lane_view view = execution->view;
    const uint32_t *numbers = operands + 2;
    const sgl_sampler *sampler = execution->machine->bound->samplers[numbers[0]];
    const vf *s = sgl_register_at(view, operands[0]), *t = sgl_register_at(view, operands[1]);
    if (!sgl_has_plain_words(sampler) ||
        (sgl_sampler_needs_lod(sampler) &&
         (numbers[2] || !sgl_magnifies_quads(sampler, s, t, (int)view.count))))
        return false;
    vf *color[4];
    find_results(step, view, color);
    sgl_sample_base_words(sampler, s, t, (int)view.count, color);
    return true;
}

void sgl_execute_lookup(const sgl_step *step, const sgl_execution *execution)
{
    if (!sample_base_words(step, execution))
        make_request(step, execution);
}
