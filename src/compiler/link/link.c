/* From compiled shaders to a linked program. */
#include "compiler/link/linker.h"

void sgl_link_slip(sgl_linker *linker, const char *name, const char *complaint)
{
    if (!linker->lenient)
        sgl_attempt_fail(&linker->attempt, "`%s' %s" SGL_LENIENT_HINT, name, complaint);
    if (linker->warnings++ < SGL_LIMIT_WARNINGS)
        sgl_attempt_log(&linker->attempt, "warning: `%s' %s\n", name, complaint);
}

static void sort_shaders(sgl_linker *linker)
{
    sgl_attempt *attempt = &linker->attempt;
    for (int i = 0; i < linker->shader_count; i++) {
        const sgl_compiled_shader *shader = linker->shaders[i];
        if (i && linker->is_es != (shader->version == SGL_GLSL_ES))
            sgl_attempt_fail(attempt, "expected all shaders to have #version 100, or none");
        linker->is_es = shader->version == SGL_GLSL_ES;
        linker->lenient |= shader->lenient;

        sgl_unit *unit = SGL_SCRATCH(attempt, sgl_unit, 1);
        *unit = (sgl_unit){shader, SGL_SCRATCH(attempt, sgl_global *, shader->global_count),
                           SGL_SCRATCH(attempt, sgl_routine *, shader->function_count)};
        SGL_APPEND(attempt, linker->stages[shader->stage].units, unit);
    }
}

static void link_program(sgl_attempt *attempt)
{
    sgl_linker *linker = (sgl_linker *)attempt;
    sgl_stage_link *const stages = linker->stages;
    sgl_begin_product(attempt, &linker->product);
    sort_shaders(linker);
    for (int i = 0; i < SGL_STAGES; i++) {
        stages[i].stage = i;
        sgl_merge_globals(linker, &stages[i]);
        if (stages[i].units.count)
            sgl_resolve_calls(linker, &stages[i]);
    }
    for (int i = 0; i < SGL_STAGES; i++)
        sgl_size_arrays(linker, &stages[i]);
    sgl_check_outputs(linker);
    sgl_place_attributes(linker);
    sgl_place_varyings(linker);

    for (int i = 0; i < SGL_STAGES; i++) {
        if (stages[i].main)
            sgl_lower_stage(linker, &stages[i]);
    }
    sgl_finish_stages(attempt, &linker->product);
    sgl_check_varyings_written(linker);

    sgl_list_uniforms(linker);
    for (int i = 0; i < SGL_STAGES; i++) {
        sgl_linked_stage *linked = &linker->product.program->stages[i];
        linked->state = SGL_KEEP_LIST(attempt, stages[i].state);
        linked->state_count = stages[i].state.count;
        linked->textures = SGL_KEEP_LIST(attempt, stages[i].textures);
        linked->texture_count = stages[i].textures.count;
    }
}

sgl_linked_program *sgl_link_glsl(sgl_compiled_shader *const *shaders, int shader_count,
                                  const sgl_attribute_binding *bindings, int binding_count,
                                  sgl_report *report)
{
    sgl_linker linker = {.shaders = shaders,
                         .bindings = bindings,
                         .shader_count = shader_count,
                         .binding_count = binding_count};
    return sgl_produce(&linker.attempt, &linker.product, report, link_program);
}
