/* Lowers what surrounds main: the globals, their initializers, and the inputs and outputs. */
#include "compiler/link/lowering.h"

typedef struct port {
    int slot, component;
} port;

/* Of one scalar of an input or an output. */
static port port_of(const sgl_global *global, int scalar)
{
    const sgl_declared *variable = &global->merged;
    if (variable->storage == SGL_STORAGE_VARYING && !variable->builtin) {
        scalar += global->location;
        return (port){SGL_VARYING_GENERIC + scalar / 4, scalar % 4};
    }
    const int first =
        variable->builtin ? variable->builtin->number : SGL_IN_GENERIC + global->location;
    const int rows = sgl_without_array(variable->type)->rows;
    return (port){first + scalar / rows, scalar % rows};
}

/* A varying that the other stage lacks has none. */
static bool has_ports(const sgl_global *global)
{
    return global->merged.builtin || global->location >= 0;
}

static bool is_output(const sgl_global *global)
{
    return global->merged.storage > SGL_STORAGE_UNIFORM && !global->merged.read_only;
}

static const sgl_value *read_input(sgl_lowering *l, const sgl_global *input)
{
    sgl_value *values = sgl_new_values(l, input->merged.type->size);
    for (int i = 0; i < input->merged.type->size; i++) {
        if (!has_ports(input)) {
            values[i] = sgl_ir_float(l->ir, 0);
            continue;
        }
        const port from = port_of(input, i);
        values[i] = sgl_ir_input(l->ir, from.slot, from.component);
        if (input->merged.centroid)
            sgl_ir_centroid(l->ir, from.slot);
    }
    return values;
}

static sgl_home *make_home(sgl_lowering *l, sgl_global *global)
{
    const sgl_declared *variable = &global->merged;
    sgl_home home = {.size = variable->type->size, .global = global};
    const bool is_state = variable->storage == SGL_STORAGE_UNIFORM && variable->builtin;
    if (!global->touched && (is_state || (is_output(global) && has_ports(global))))
        global->touched = SGL_SCRATCH(l->attempt, bool, home.size);
    if (is_state) {
        home.kind = SGL_HOME_STATE;
    } else if (variable->storage == SGL_STORAGE_UNIFORM) {
        home.kind = SGL_HOME_STORAGE;
        home.first = (uint32_t)sgl_use_uniform(l->linker, l->stage, global);
    } else if (variable->storage > SGL_STORAGE_UNIFORM && !is_output(global)) {
        home.kind = SGL_HOME_VALUES;
        home.values = read_input(l, global);
    } else if (variable->constant && !variable->written) {
        home.kind = SGL_HOME_CONSTANTS;
        home.constants = variable->constant;
    } else {
        home.kind = SGL_HOME_VARIABLES;
        home.first = sgl_ir_variables(l->ir, (uint32_t)home.size);
    }
    return global->home = sgl_new_home(l, &home);
}

const sgl_home *sgl_home_of_global(sgl_lowering *l, const sgl_declared *variable)
{
    sgl_global *global = l->frame->unit->globals[variable->number];
    return global->home ? global->home : make_home(l, global);
}

static void start_global(sgl_lowering *l, sgl_global *global)
{
    const sgl_declared *variable = &global->merged;
    global->home = NULL;
    if (variable->storage != SGL_STORAGE_NONE || !variable->constant || !variable->written ||
        !variable->used)
        return;
    const sgl_home initial = {
        SGL_HOME_CONSTANTS, variable->type->size, {.constants = variable->constant}};
    sgl_store_place(l, &(sgl_home_place){make_home(l, global)},
                    sgl_load_place(l, &(sgl_home_place){&initial}, variable->type), initial.size);
}

static void write_output(sgl_lowering *l, const sgl_global *output)
{
    /* Anything but a constant will do: it shows in the fragment stage only if that reads it. */
    const bool is_probe = !l->linker->lenient && sgl_is_unwritten_varying(l->linker, output);
    for (int i = 0; i < output->merged.type->size; i++) {
        const port to = port_of(output, i);
        if (is_probe)
            sgl_ir_output(l->ir, to.slot, to.component, sgl_ir_input(l->ir, SGL_IN_GENERIC, 0));
        else if (output->touched && output->touched[i])
            sgl_ir_output(l->ir, to.slot, to.component,
                          sgl_ir_load(l->ir, output->home->first + (uint32_t)i));
    }
}

static void lower_entry(sgl_lowering *l, const sgl_routine *routine)
{
    sgl_lower_routine(l, routine,
                      SGL_SCRATCH(l->attempt, sgl_home_place, routine->function->local_count));
}

void sgl_lower_stage(sgl_linker *linker, sgl_stage_link *stage)
{
    sgl_ir *ir = sgl_add_stage(&linker->attempt, &linker->product, stage->stage);
    sgl_lowering lowering = {linker, &linker->attempt, stage, ir};
    for (int i = 0; i < stage->globals.count; i++)
        start_global(&lowering, stage->globals.items[i]);
    for (int i = 0; i < stage->units.count; i++)
        lower_entry(&lowering, stage->units.items[i]->routines[0]);
    lower_entry(&lowering, stage->main);
    for (int i = 0; i < stage->globals.count; i++) {
        const sgl_global *global = stage->globals.items[i];
        if (is_output(global) && has_ports(global))
            write_output(&lowering, global);
    }
    sgl_check_ir(&linker->attempt, sgl_ir_failure(ir));
}
