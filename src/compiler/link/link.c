/* From compiled shaders to a linked program. */
#include "compiler/codegen/codegen.h"
#include "compiler/link/linker.h"

typedef struct owned_program {
    sgl_linked_program program;
    sgl_heap heap;
} owned_program;

void sgl_link_slip(sgl_linker *linker, const char *name, const char *complaint)
{
    if (!linker->lenient)
        sgl_job_fail(&linker->job, "`%s' %s" SGL_LENIENT_HINT, name, complaint);
    if (linker->warnings++ < SGL_LIMIT_WARNINGS)
        sgl_job_log(&linker->job, "warning: `%s' %s\n", name, complaint);
}

void sgl_check_ir(sgl_linker *linker, sgl_ir_status status)
{
    if (status == SGL_IR_OUT_OF_MEMORY)
        sgl_job_out_of_memory(&linker->job);
    if (status != SGL_IR_OK)
        sgl_job_fail(&linker->job, "%s", sgl_ir_explain(status));
}

static void sort_shaders(sgl_linker *linker)
{
    sgl_job *job = &linker->job;
    for (int i = 0; i < linker->shader_count; i++) {
        const sgl_compiled_shader *shader = linker->shaders[i];
        if (i && linker->is_es != (shader->version == SGL_GLSL_ES))
            sgl_job_fail(job, "expected all shaders to have #version 100, or none");
        linker->is_es = shader->version == SGL_GLSL_ES;
        linker->lenient |= shader->lenient;

        sgl_unit *unit = SGL_SCRATCH(job, sgl_unit, 1);
        *unit = (sgl_unit){shader, SGL_SCRATCH(job, sgl_global *, shader->global_count),
                           SGL_SCRATCH(job, sgl_routine *, shader->function_count)};
        SGL_APPEND(job, linker->stages[shader->stage].units, unit);
    }
}

static void link_program(sgl_job *job)
{
    sgl_linker *linker = (sgl_linker *)job;
    sgl_stage_link *const stages = linker->stages;
    linker->program = &SGL_KEEP(job, owned_program, 1)->program;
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
    sgl_ir *lowered[SGL_STAGES] = {linker->ir[0], linker->ir[1]};
    linker->ir[0] = linker->ir[1] = NULL;
    sgl_check_ir(linker, sgl_make_executables(lowered, linker->executables));
    sgl_check_varyings_written(linker);

    sgl_list_uniforms(linker);
    for (int i = 0; i < SGL_STAGES; i++)
        linker->program->stages[i] = (sgl_linked_stage){
            .executable = linker->executables[i],
            .state = SGL_KEEP_LIST(job, stages[i].state),
            .textures = SGL_KEEP_LIST(job, stages[i].textures),
            .state_count = stages[i].state.count,
            .texture_count = stages[i].textures.count,
        };
}

static void destroy_program(void *object)
{
    const owned_program *owned = object;
    for (int i = 0; i < SGL_STAGES; i++)
        sgl_unref(owned->program.stages[i].executable);
    sgl_heap heap = owned->heap;
    sgl_heap_free(&heap);
}

sgl_linked_program *sgl_link_glsl(sgl_compiled_shader *const *shaders, int shader_count,
                                  const sgl_attribute_binding *bindings, int binding_count,
                                  sgl_report *report)
{
    sgl_linker linker = {.shaders = shaders,
                         .bindings = bindings,
                         .shader_count = shader_count,
                         .binding_count = binding_count};
    if (!sgl_job_run(&linker.job, report, link_program)) {
        for (int i = 0; i < SGL_STAGES; i++) {
            sgl_ir_destroy(linker.ir[i]);
            sgl_unref(linker.executables[i]);
        }
        return NULL;
    }
    ((owned_program *)linker.program)->heap = linker.job.kept;
    sgl_shared_init(linker.program, destroy_program);
    return linker.program;
}
