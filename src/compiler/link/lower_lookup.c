/* Lowers the texture functions. */
#include <string.h>

#include "compiler/link/lowering.h"

#define REFERENCE_COMPONENT 2

static sgl_ir_lookup describe(const sgl_node *node, const sgl_value *const *arguments)
{
    const sgl_type *sampler = node->operands[0]->type;
    const int traits = node->builtin->where.traits;
    const size_t bytes = sizeof(sgl_value) * sampler->rows;
    sgl_ir_lookup lookup = {.explicit_lod = traits & SGL_EXPLICIT_LOD};
    memcpy(lookup.coordinate, arguments[0], bytes);
    if (sampler->is_shadow)
        lookup.reference = arguments[0][REFERENCE_COMPONENT];
    if (traits & SGL_PROJECTIVE)
        lookup.divisor = arguments[0][node->operands[1]->type->size - 1];
    if (traits & SGL_GRADIENTS) {
        memcpy(lookup.ddx, arguments[1], bytes);
        memcpy(lookup.ddy, arguments[2], bytes);
    } else if (node->count > 2) {
        lookup.lod = *arguments[1];
    }
    return lookup;
}

/* The textures that an index may reach, and the value of the index that reaches each. */
typedef struct candidates {
    int textures[SGL_MAX_STAGE_TEXTURES], indices[SGL_MAX_STAGE_TEXTURES];
    int count;
    bool consecutive; /* both lists count up in ones, so the index can choose the texture */
} candidates;

static void find_candidates(sgl_lowering *l, const sgl_home_place *place, const sgl_type *sampler,
                            candidates *found)
{
    const sgl_type *whole = place->home->global->merged.type;
    const int count = place->index ? place->count : 1;
    sgl_spend(l->attempt, count * (1 + whole->depth));
    *found = (candidates){.consecutive = true};
    for (int i = 0; i < count; i++) {
        const int offset = place->offset + i * place->stride;
        if (sgl_type_at(whole, offset) != sampler)
            continue;
        const int texture =
            sgl_use_texture(l->linker, l->stage,
                            (sgl_texture_use){sampler->gl_type, (int)place->home->first + offset});
        found->textures[found->count] = texture;
        found->consecutive &= i == found->count && texture == found->textures[0] + i;
        found->indices[found->count++] = i;
    }
}

static SGL_NOINLINE void sample(sgl_lowering *l, const sgl_node *node, const sgl_home_place *place,
                                const sgl_value *const *arguments, sgl_value rgba[4])
{
    candidates found;
    find_candidates(l, place, node->operands[0]->type, &found);
    sgl_ir_lookup lookup = describe(node, arguments);
    lookup.texture = found.textures[0];
    if (found.consecutive && found.count > 1) {
        lookup.element = place->index;
        lookup.element_count = found.count;
    }
    sgl_ir_sample(l->ir, &lookup, rgba);
    for (int i = 1; !found.consecutive && i < found.count; i++) {
        sgl_value other[4];
        lookup.texture = found.textures[i];
        sgl_ir_sample(l->ir, &lookup, other);
        const sgl_value reached =
            sgl_ir_op2(l->ir, SGL_OP_ILE, sgl_ir_int(l->ir, found.indices[i]), place->index);
        for (int c = 0; c < 4; c++)
            rgba[c] = sgl_ir_op3(l->ir, SGL_OP_SELECT, reached, other[c], rgba[c]);
    }
}

const sgl_value *sgl_lower_lookup(sgl_lowering *l, const sgl_node *node)
{
    sgl_home_place *sampler = SGL_SCRATCH(l->attempt, sgl_home_place, 1);
    sgl_lower_place(l, node->operands[0], sampler);
    sgl_trace_samplers(l, sampler);
    const sgl_value **arguments = SGL_SCRATCH(l->attempt, const sgl_value *, node->count - 1);
    for (int i = 1; i < node->count; i++)
        arguments[i - 1] = sgl_lower_expression(l, node->operands[i]);
    sgl_value *rgba = sgl_new_values(l, 4);
    sample(l, node, sampler, arguments, rgba);
    return rgba;
}
