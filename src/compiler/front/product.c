/* A linked program in the making. */
#include "compiler/front/product.h"

#include "compiler/codegen/codegen.h"

typedef struct owned_program {
    sgl_linked_program program;
    sgl_heap heap; /* which holds this too */
} owned_program;

void sgl_check_ir(sgl_attempt *attempt, sgl_ir_status status)
{
    if (status == SGL_IR_OUT_OF_MEMORY)
        sgl_attempt_out_of_memory(attempt);
    if (status != SGL_IR_OK)
        sgl_attempt_fail(attempt, "%s", sgl_ir_explain(status));
}

void sgl_begin_product(sgl_attempt *attempt, sgl_product *product)
{
    product->program = &SGL_KEEP(attempt, owned_program, 1)->program;
}

sgl_ir *sgl_add_stage(sgl_attempt *attempt, sgl_product *product, sgl_stage stage)
{
    if (!(product->ir[stage] = sgl_ir_create(stage)))
        sgl_attempt_out_of_memory(attempt);
    return product->ir[stage];
}

void sgl_finish_stages(sgl_attempt *attempt, sgl_product *product)
{
    sgl_check_ir(attempt, sgl_make_executables(product->ir, product->executables));
    for (int i = 0; i < SGL_STAGES; i++)
        product->program->stages[i].executable = product->executables[i];
}

static void destroy_program(void *object)
{
    const owned_program *owned = object;
    for (int i = 0; i < SGL_STAGES; i++)
        sgl_unref(owned->program.stages[i].executable);
    sgl_heap heap = owned->heap;
    sgl_heap_free(&heap);
}

sgl_linked_program *sgl_produce(sgl_attempt *attempt, sgl_product *product, sgl_report *report,
                                void (*work)(sgl_attempt *attempt))
{
    if (!sgl_make_attempt(attempt, report, work)) {
        for (int i = 0; i < SGL_STAGES; i++) {
            sgl_ir_destroy(product->ir[i]);
            sgl_unref(product->executables[i]);
        }
        return NULL;
    }
    ((owned_program *)product->program)->heap = attempt->kept;
    sgl_shared_init(product->program, destroy_program);
    return product->program;
}
