/* The order of the passes, and what the two stages learn from each other. */
#include "compiler/passes/passes.h"

#define MAX_ROUNDS 4

#ifdef SGL_ASSERTIONS
#include "util/log.h"

static void check(const sgl_ir *ir)
{
    const char *fault = ir->status ? NULL : sgl_ir_validate(ir);
    if (fault)
        sgl_log("the intermediate form is invalid: %s", fault);
    SGL_ASSERT(!fault);
}
#else
#define check(ir) ((void)(ir))
#endif

static void remove_dead(sgl_ir *ir)
{
    check(ir);
    sgl_remove_idle_exits(ir);
    check(ir);
    sgl_remove_dead_stores(ir);
    check(ir);
    sgl_remove_dead_code(ir);
    check(ir);
}

/* The builder has already done all that can be done for straight code without variables. */
static bool has_scopes_or_variables(const sgl_ir *ir)
{
    for (uint32_t at = 1; at < ir->code.count; at++)
        if (sgl_has_trait(sgl_ir_at(ir, at), SGL_OPENS | SGL_READS_VARIABLE))
            return true;
    return false;
}

static void optimize_stage(sgl_ir *ir, const sgl_known_inputs *inputs)
{
    remove_dead(ir);
    bool changed = true;
    for (int round = 0; round < MAX_ROUNDS && changed && !ir->status; round++) {
        if (!inputs && !has_scopes_or_variables(ir))
            break;
        changed = sgl_replay(ir, inputs);
        inputs = NULL;
        remove_dead(ir);
    }
}

/* The others may come from the rasterizer, or go to feedback and the raster position. */
static bool is_generic_varying(uint32_t number)
{
    return number / 4 - SGL_VARYING_GENERIC < SGL_MAX_GENERIC_VARYINGS;
}

static void find_constant_varyings(const sgl_ir *vertex, sgl_known_inputs *inputs)
{
    const uint32_t one = 0x3F800000;
    for (uint32_t number = 0; number < SGL_COUNT(inputs->known); number++) {
        const sgl_instruction *output = sgl_ir_at(vertex, vertex->outputs[number]);
        inputs->bits[number] = number % 4 == 3 ? one : 0;
        inputs->known[number] =
            is_generic_varying(number) &&
            (output->opcode != SGL_OP_OUTPUT ||
             sgl_ir_is_constant(vertex, sgl_operands(vertex, output)[0], &inputs->bits[number]));
    }
}

static void find_inputs(const sgl_ir *ir, bool read[SGL_MAX_SLOTS * 4])
{
    for (uint32_t at = 1; at < ir->code.count; at++)
        if (sgl_ir_at(ir, at)->opcode == SGL_OP_INPUT)
            read[sgl_ir_at(ir, at)->number] = true;
}

static void optimize_fragments_after(const sgl_ir *vertex, sgl_ir *fragment)
{
    sgl_known_inputs inputs;
    find_constant_varyings(vertex, &inputs);
    bool read[SGL_MAX_SLOTS * 4] = {0}, any = false;
    find_inputs(fragment, read);
    for (size_t number = 0; number < SGL_COUNT(read); number++)
        any |= read[number] && inputs.known[number];
    optimize_stage(fragment, any ? &inputs : NULL);
}

static void drop_unread_varyings(sgl_ir *vertex, const sgl_ir *fragment)
{
    bool read[SGL_MAX_SLOTS * 4] = {0}, any = false;
    find_inputs(fragment, read);
    for (uint32_t number = 0; number < SGL_COUNT(read); number++) {
        if (vertex->outputs[number] && is_generic_varying(number) && !read[number]) {
            sgl_blank(sgl_ir_at(vertex, vertex->outputs[number]));
            any = true;
        }
    }
    if (any)
        remove_dead(vertex);
}

void sgl_optimize(sgl_ir *const stages[SGL_STAGES])
{
    sgl_ir *vertex = stages[SGL_VERTEX_STAGE], *fragment = stages[SGL_FRAGMENT_STAGE];
    if (vertex)
        optimize_stage(vertex, NULL);
    if (vertex && fragment) {
        optimize_fragments_after(vertex, fragment);
        drop_unread_varyings(vertex, fragment);
    } else if (fragment) {
        optimize_stage(fragment, NULL);
    }
}
