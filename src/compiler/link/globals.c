/* Joins the declarations of each global, and checks that they agree. */
#include <string.h>

#include "compiler/link/linker.h"

typedef struct named_global {
    sgl_entry entry;
    sgl_global *global;
} named_global;

static named_global *entry_for(sgl_attempt *attempt, sgl_table *table, const char *name)
{
    return sgl_table_entry(attempt, table, name, strlen(name), sizeof(named_global));
}

sgl_global *sgl_find_global(sgl_linker *linker, sgl_stage_link *stage, const char *name)
{
    const named_global *found =
        sgl_table_entry(&linker->attempt, &stage->names, name, strlen(name), 0);
    return found ? found->global : NULL;
}

static void merge_types(sgl_attempt *attempt, sgl_declared *merged, const sgl_declared *other)
{
    const sgl_type *a = merged->type, *b = other->type;
    const bool both_arrays = a->base == SGL_ARRAY && b->base == SGL_ARRAY;
    if (both_arrays && (!a->length || !b->length)
            ? !sgl_types_match(attempt, a->element, b->element)
            : !sgl_types_match(attempt, a, b))
        sgl_attempt_fail(attempt, "expected one type for `%s', but found %s and %s%s", merged->name,
                         sgl_type_name(attempt, a), sgl_type_name(attempt, b),
                         sgl_without_array(a)->base == SGL_STRUCT ? ", which differ" : "");
    if (sgl_is_unsized(a))
        merged->type = b;
    merged->least_length = SGL_MAX(merged->least_length, other->least_length);
    if (!sgl_is_unsized(merged->type) && merged->least_length > merged->type->length)
        sgl_attempt_fail(attempt, "`%s' has %d elements in one shader, but another uses element %d",
                         merged->name, merged->type->length, merged->least_length - 1);
}

static bool are_equal(sgl_attempt *attempt, const sgl_type *type, const uint32_t *a,
                      const uint32_t *b)
{
    sgl_spend(attempt, type->size);
    for (int i = 0; i < type->size; i++) {
        const bool both_zero =
            !((a[i] | b[i]) & INT32_MAX) && sgl_type_at(type, i)->base == SGL_FLOAT;
        if (a[i] != b[i] && !both_zero)
            return false;
    }
    return true;
}

static void merge_initializers(sgl_attempt *attempt, sgl_declared *merged,
                               const sgl_declared *other)
{
    if (!other->has_initializer)
        return;
    if (merged->has_initializer &&
        !(merged->constant && other->constant &&
          are_equal(attempt, merged->type, merged->constant, other->constant)))
        sgl_attempt_fail(attempt, "expected the initializers of `%s' to be equal constants",
                         merged->name);
    merged->has_initializer = true;
    merged->constant = other->constant;
}

static void merge(sgl_linker *linker, sgl_declared *merged, const sgl_declared *other)
{
    sgl_attempt *attempt = &linker->attempt;
    if (merged->storage != other->storage)
        sgl_attempt_fail(attempt, "expected one storage qualifier for `%s', but found two",
                         merged->name);
    merge_types(attempt, merged, other);
    merge_initializers(attempt, merged, other);
    if (!merged->builtin &&
        (merged->invariant != other->invariant || merged->centroid != other->centroid))
        sgl_link_slip(linker, merged->name,
                      "must be invariant or centroid in all shaders or in none");
    /* As with other drivers, a precision matters only if the variable is used. */
    if (merged->precision != other->precision && merged->last_user && other->last_user)
        sgl_link_slip(linker, merged->name, "must have the same precision in all shaders");
    merged->invariant |= other->invariant;
    merged->centroid |= other->centroid;
    merged->written |= other->written;
    merged->other_uses |= other->other_uses;
}

static sgl_global *global_for(sgl_linker *linker, sgl_stage_link *stage,
                              const sgl_declared *variable)
{
    sgl_attempt *attempt = &linker->attempt;
    named_global *in_stage = entry_for(attempt, &stage->names, variable->name);
    const bool is_new_here = !in_stage->global,
               is_uniform = variable->storage == SGL_STORAGE_UNIFORM;
    named_global *widest = is_new_here && is_uniform
                               ? entry_for(attempt, &linker->uniform_names, variable->name)
                               : in_stage;
    if (widest->global) {
        merge(linker, &widest->global->merged, variable);
    } else {
        widest->global = SGL_SCRATCH(attempt, sgl_global, 1);
        *widest->global = (sgl_global){.merged = *variable, .location = -1};
        widest->global->merged.name = widest->entry.text; /* the program outlives the shader */
        widest->global->merged.used = false;
        if (is_uniform)
            SGL_APPEND(attempt, linker->uniforms, widest->global);
    }
    if (is_new_here)
        SGL_APPEND(attempt, stage->globals, widest->global);
    return in_stage->global = widest->global;
}

void sgl_merge_globals(sgl_linker *linker, sgl_stage_link *stage)
{
    for (int i = 0; i < stage->units.count; i++) {
        const sgl_unit *unit = stage->units.items[i];
        for (int j = 0; j < unit->shader->global_count; j++)
            unit->globals[j] = global_for(linker, stage, unit->shader->globals[j]);
    }
}

/* Section 2.15.3 gives a uniform array the size of its highest element in use, plus one. */
static bool has_unused_end(const sgl_declared *variable)
{
    return variable->storage == SGL_STORAGE_UNIFORM && !variable->builtin && !variable->constant &&
           !variable->other_uses && variable->least_length &&
           variable->least_length < variable->type->length;
}

void sgl_size_arrays(sgl_linker *linker, sgl_stage_link *stage)
{
    for (int i = 0; i < stage->globals.count; i++) {
        sgl_global *global = stage->globals.items[i];
        sgl_declared *variable = &global->merged;
        global->was_unsized = sgl_is_unsized(variable->type);
        if (global->was_unsized || has_unused_end(variable))
            variable->type = sgl_array_type(&linker->attempt, variable->type->element,
                                            SGL_MAX(variable->least_length, 1));
    }
}
