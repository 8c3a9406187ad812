/* Checks what each stage hands on, and packs the varyings into the generic slots. */
#include "compiler/link/linker.h"
#include "shader/executable.h"

#define MAX_FLOATS (4 * SGL_MAX_GENERIC_VARYINGS)

static bool is_own_varying(const sgl_global *global)
{
    return global->merged.storage == SGL_STORAGE_VARYING && !global->merged.builtin;
}

/* All is false of a variable that the stage does not name. */
static sgl_declared facts_of(sgl_linker *linker, sgl_stage stage, const char *name)
{
    const sgl_global *global = sgl_find_global(linker, &linker->stages[stage], name);
    return global ? global->merged : (sgl_declared){0};
}

static bool is_all_invariant(const sgl_stage_link *stage)
{
    bool found = false;
    for (int i = 0; i < stage->units.count; i++)
        found |= stage->units.items[i]->shader->all_invariant;
    return found;
}

static void check_es_invariance(sgl_linker *linker, const char *input, const char *output)
{
    if (facts_of(linker, SGL_FRAGMENT_STAGE, input).invariant &&
        !facts_of(linker, SGL_VERTEX_STAGE, output).invariant &&
        !is_all_invariant(&linker->stages[SGL_VERTEX_STAGE]))
        sgl_attempt_fail(&linker->attempt, "expected `%s' to be invariant, as `%s' is", output,
                         input);
}

void sgl_check_outputs(sgl_linker *linker)
{
    if (linker->is_es) {
        check_es_invariance(linker, "gl_FragCoord", "gl_Position");
        check_es_invariance(linker, "gl_PointCoord", "gl_PointSize");
    } else if (linker->stages[SGL_VERTEX_STAGE].main &&
               !facts_of(linker, SGL_VERTEX_STAGE, "gl_Position").written) {
        sgl_link_slip(linker, "gl_Position", "must be written by a vertex shader");
    }
    if (facts_of(linker, SGL_FRAGMENT_STAGE, "gl_FragColor").written &&
        facts_of(linker, SGL_FRAGMENT_STAGE, "gl_FragData").written)
        sgl_attempt_fail(&linker->attempt,
                         "expected writes to gl_FragColor or to gl_FragData, but not both");
}

/* The vertex stage's side of a varying, or NULL. */
static sgl_global *source_of(sgl_linker *linker, const sgl_global *input)
{
    sgl_global *output =
        sgl_find_global(linker, &linker->stages[SGL_VERTEX_STAGE], input->merged.name);
    return output && is_own_varying(output) ? output : NULL;
}

/* An array that one stage gave no size grows to the size that the other has. */
static void grow_to_fit(sgl_global *array, const sgl_type *other)
{
    const sgl_type *type = array->merged.type;
    if (array->was_unsized && type->element == other->element && type->length < other->length)
        array->merged.type = other;
}

static void check_pair(sgl_linker *linker, sgl_global *written, sgl_global *read)
{
    sgl_attempt *attempt = &linker->attempt;
    const sgl_declared *output = &written->merged, *input = &read->merged;
    grow_to_fit(written, input->type);
    grow_to_fit(read, output->type);
    if (!sgl_types_match(attempt, output->type, input->type))
        sgl_attempt_fail(attempt, "expected one type for the varying `%s', but found %s and %s",
                         input->name, sgl_type_name(attempt, output->type),
                         sgl_type_name(attempt, input->type));
    if (output->invariant != input->invariant &&
        (output->invariant || !is_all_invariant(&linker->stages[SGL_VERTEX_STAGE])))
        sgl_link_slip(linker, input->name, "must be invariant in both stages or in neither");
}

/* Varyings lie end to end, and may straddle slots, since every scalar is handled by itself. */
static int pack(sgl_linker *linker, bool centroid, int next)
{
    const sgl_global_list *inputs = &linker->stages[SGL_FRAGMENT_STAGE].globals;
    for (int i = 0; i < inputs->count; i++) {
        sgl_global *input = inputs->items[i];
        sgl_global *output =
            is_own_varying(input) && input->merged.used ? source_of(linker, input) : NULL;
        if (!output || input->merged.centroid != centroid)
            continue;
        input->location = output->location = next;
        next += input->merged.type->size;
        if (next > 2 * MAX_FLOATS) /* far past the limit: stop before the sum overflows */
            break;
    }
    return next;
}

void sgl_place_varyings(sgl_linker *linker)
{
    const sgl_global_list *inputs = &linker->stages[SGL_FRAGMENT_STAGE].globals;
    for (int i = 0; linker->stages[SGL_VERTEX_STAGE].main && i < inputs->count; i++) {
        sgl_global *input = inputs->items[i];
        if (!is_own_varying(input))
            continue;
        sgl_global *output = source_of(linker, input);
        if (output)
            check_pair(linker, output, input);
        else if (input->merged.used)
            sgl_link_slip(linker, input->merged.name,
                          "is a varying that no vertex shader declares");
    }
    /* A whole slot is interpolated at the centroid. Others may be too, but only for want of room.
     */
    const int centroid_end = pack(linker, true, 0);
    if (pack(linker, false, SGL_ALIGN_UP(centroid_end, 4)) > MAX_FLOATS &&
        pack(linker, false, centroid_end) > MAX_FLOATS)
        sgl_attempt_exceed(&linker->attempt, "varyings", MAX_FLOATS, "floats");
}

bool sgl_is_unwritten_varying(const sgl_linker *linker, const sgl_global *varying)
{
    return !linker->is_es && is_own_varying(varying) && varying->location >= 0 &&
           !varying->merged.written;
}

/* Shaders that share a header often read a varying only in code that optimises away. */
void sgl_check_varyings_written(sgl_linker *linker)
{
    const sgl_global_list *outputs = &linker->stages[SGL_VERTEX_STAGE].globals;
    for (int i = 0; i < outputs->count; i++) {
        const sgl_global *output = outputs->items[i];
        if (!sgl_is_unwritten_varying(linker, output))
            continue;
        const uint8_t *read = linker->product.executables[SGL_FRAGMENT_STAGE]->inputs.components +
                              SGL_VARYING_GENERIC;
        bool is_read = linker->lenient; /* it is then a constant 0, whose reads have folded away */
        for (int j = output->location; j < output->location + output->merged.type->size; j++)
            is_read |= read[j / 4] >> j % 4 & 1;
        if (is_read)
            sgl_link_slip(linker, output->merged.name,
                          "is read by a fragment shader, but no vertex shader writes it");
    }
}
