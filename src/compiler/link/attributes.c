/* Gives each active attribute its slots: those that the program bound it to, or free ones. */
#include "compiler/link/linker.h"

static bool is_active_attribute(const sgl_global *global)
{
    return global->merged.storage == SGL_STORAGE_ATTRIBUTE && global->merged.used;
}

/* A matrix takes a slot for each column. */
static uint32_t slots_of(const sgl_global *attribute)
{
    return ((1u << attribute->merged.type->columns) - 1) << attribute->location;
}

static bool fits(const sgl_global *attribute)
{
    return attribute->location >= 0 &&
           attribute->location <= SGL_MAX_GENERIC_ATTRIBUTES - attribute->merged.type->columns;
}

/* Returns the slots that are taken. Names may share a slot. */
static uint32_t apply_bindings(sgl_linker *linker, sgl_stage_link *stage)
{
    const sgl_global *position = sgl_find_global(linker, stage, "gl_Vertex");
    uint32_t taken = position && is_active_attribute(position);
    for (int i = 0; i < linker->binding_count; i++) {
        sgl_global *attribute = sgl_find_global(linker, stage, linker->bindings[i].name);
        if (!attribute || !is_active_attribute(attribute) || attribute->merged.builtin)
            continue;
        attribute->location = linker->bindings[i].location;
        if (!fits(attribute))
            sgl_attempt_fail(
                &linker->attempt,
                "the attribute `%s' is bound to %d, where it does not fit in the %d locations",
                attribute->merged.name, attribute->location, SGL_MAX_GENERIC_ATTRIBUTES);
        taken |= slots_of(attribute);
    }
    return taken;
}

static void place_freely(sgl_linker *linker, sgl_global *attribute, uint32_t *taken)
{
    attribute->location = 0;
    while (fits(attribute) && slots_of(attribute) & *taken)
        attribute->location++;
    if (!fits(attribute))
        sgl_attempt_exceed(&linker->attempt, "attributes", SGL_MAX_GENERIC_ATTRIBUTES, "locations");
    *taken |= slots_of(attribute);
}

void sgl_place_attributes(sgl_linker *linker)
{
    sgl_stage_link *stage = &linker->stages[SGL_VERTEX_STAGE];
    uint32_t taken = apply_bindings(linker, stage);
    /* The widest go first, while there are still long gaps. */
    for (int columns = 4; columns > 0; columns--) {
        for (int i = 0; i < stage->globals.count; i++) {
            sgl_global *global = stage->globals.items[i];
            if (is_active_attribute(global) && !global->merged.builtin && global->location < 0 &&
                global->merged.type->columns == columns)
                place_freely(linker, global, &taken);
        }
    }

    SGL_LIST(sgl_active_attribute) active = {0};
    for (int i = 0; i < stage->globals.count; i++) {
        const sgl_global *global = stage->globals.items[i];
        if (is_active_attribute(global))
            SGL_APPEND(&linker->attempt, active,
                       (sgl_active_attribute){global->merged.name, global->merged.type->gl_type,
                                              global->location});
    }
    linker->product.program->attributes = SGL_KEEP_LIST(&linker->attempt, active);
    linker->product.program->attribute_count = active.count;
}
