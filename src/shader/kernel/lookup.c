/* The step that samples a texture. */
#include "shader/kernel/execution.h"
#include "texture/kernel/shader.h"

typedef struct lookup {
    sgl_texture_request request;
    bool from_quads; /* its derivatives, if a sampler wants any */
    sgl_register room[SGL_LOOKUP_OPERANDS];
} lookup;

static void sample(lookup *l, const sgl_sampler *sampler)
{
    sgl_texture_request *request = &l->request;
    if (l->from_quads && !request->dx[0] && sgl_sampler_needs_lod(sampler)) {
        for (int axis = 0; axis < 3 && request->at[axis]; axis++) {
            vf *dx = l->room[SGL_LOOKUP_DDX + axis], *dy = l->room[SGL_LOOKUP_DDY + axis];
            for (int v = 0; v < request->count; v++) {
                dx[v] = sgl_quad_ddx(request->at[axis][v]);
                dy[v] = sgl_quad_ddy(request->at[axis][v]);
            }
            request->dx[axis] = dx;
            request->dy[axis] = dy;
        }
    }
    sgl_sample_for_shader(sampler, request);
}

/* Each lane names its own sampler, so all are sampled, and each lane keeps one result. */
static SGL_NOINLINE void sample_each(lookup *l, const sgl_sampler *const *samplers, int count,
                                     const vf *elements)
{
    sgl_register sampled[4], chosen[4] = {0};
    vf *results[4];
    for (int c = 0; c < 4; c++) {
        results[c] = l->request.color[c];
        l->request.color[c] = sampled[c];
    }
    for (int element = 0; element < count; element++) {
        sample(l, samplers[element]);
        for (int v = 0; v < l->request.count; v++) {
            const vmask named = vi_eq(vi_clamp((vi)elements[v], 0, count - 1), vi_splat(element));
            for (int c = 0; c < 4; c++)
                chosen[c][v] = vf_select(named, sampled[c][v], chosen[c][v]);
        }
    }
    for (int c = 0; c < 4; c++)
        if (results[c])
            memcpy(results[c], chosen[c], (size_t)l->request.count * sizeof(vf));
}

void sgl_execute_lookup(const sgl_step *step, const sgl_execution *execution)
{
    const sgl_view view = execution->view;
    const sgl_place *operands = step->at + 4;
    const uint32_t *numbers = sgl_numbers_of(step);
    lookup l;
    sgl_texture_request *request = &l.request;
#define OPERAND(i) ((i) < step->operands ? sgl_vectors_at(view, operands[i], l.room[i]) : NULL)
    *request = (sgl_texture_request){.count = (int)view.count};
    SGL_UNROLL
    for (int axis = 0; axis < 3; axis++)
        request->at[axis] = OPERAND(SGL_LOOKUP_COORDINATE + axis);
    request->reference = OPERAND(SGL_LOOKUP_REFERENCE);
    request->lod = OPERAND(SGL_LOOKUP_LOD);
    for (int axis = 0; axis < 3 && step->operands > SGL_LOOKUP_DDX; axis++) {
        request->dx[axis] = OPERAND(SGL_LOOKUP_DDX + axis);
        request->dy[axis] = OPERAND(SGL_LOOKUP_DDY + axis);
    }
    SGL_UNROLL
    for (int c = 0; c < 4; c++)
        request->color[c] = step->at[c] == SGL_NO_PLACE ? NULL : sgl_register_at(view, step->at[c]);
    l.from_quads = !numbers[2];

    const sgl_sampler *const *samplers = execution->machine->bound->samplers + numbers[0];
    const sgl_place element =
        step->operands > SGL_LOOKUP_ELEMENT ? operands[SGL_LOOKUP_ELEMENT] : SGL_NO_PLACE;
    if (element == SGL_NO_PLACE)
        sample(&l, samplers[0]);
    else if (SGL_IS_WORD(element))
        sample(
            &l,
            samplers[sgl_element_offset((uint32_t[]){1, numbers[1]}, *sgl_word_at(view, element))]);
    else
        sample_each(&l, samplers, (int)numbers[1], sgl_register_at(view, element));
}
