/* Finds the definition behind each call, and walks the graph that calls make. */
#include <string.h>

#include "compiler/link/linker.h"

typedef struct named_routines {
    sgl_entry entry;
    sgl_routine *overloads;
} named_routines;

static bool parameters_match(sgl_job *job, const sgl_function *a, const sgl_function *b)
{
    sgl_spend(job, 2 + a->parameter_count);
    bool same = a->parameter_count == b->parameter_count;
    for (int i = 0; same && i < a->parameter_count; i++)
        same = sgl_types_match(job, a->parameters[i]->type, b->parameters[i]->type);
    return same;
}

static named_routines *entry_for(sgl_job *job, sgl_table *table, const char *name)
{
    return sgl_table_entry(job, table, name, strlen(name), sizeof(named_routines));
}

static sgl_routine *find_definition(sgl_job *job, const named_routines *named,
                                    const sgl_function *function)
{
    sgl_routine *routine = named->overloads;
    while (routine && !parameters_match(job, routine->function, function))
        routine = routine->next_overload;
    return routine;
}

static void define(sgl_job *job, sgl_table *table, const sgl_unit *unit,
                   const sgl_function *function)
{
    sgl_routine *routine = unit->routines[function->number] = SGL_SCRATCH(job, sgl_routine, 1);
    *routine = (sgl_routine){function, unit};
    if (!*function->name)
        return;
    named_routines *named = entry_for(job, table, function->name);
    if (find_definition(job, named, function))
        sgl_job_fail(job, "`%s' is defined in two %s shaders", function->name,
                     sgl_stage_name(unit->shader->stage));
    routine->next_overload = named->overloads;
    named->overloads = routine;
}

static void resolve(sgl_job *job, sgl_table *table, const sgl_unit *unit,
                    const sgl_function *prototype)
{
    sgl_routine *routine = find_definition(job, entry_for(job, table, prototype->name), prototype);
    if (!routine)
        return;
    bool agrees = sgl_types_match(job, routine->function->result, prototype->result);
    for (int i = 0; i < prototype->parameter_count; i++)
        agrees &=
            routine->function->parameters[i]->direction == prototype->parameters[i]->direction;
    if (!agrees)
        sgl_job_fail(job, "expected `%s' to have the same result and qualifiers in each shader",
                     prototype->name);
    unit->routines[prototype->number] = routine;
}

typedef struct step {
    sgl_routine *routine;
    const sgl_use *next_call;
} step;

typedef SGL_LIST(step) path;

static void enter(sgl_job *job, path *steps, sgl_routine *routine, bool is_reached)
{
    if (routine->visit == SGL_VISITING)
        sgl_job_fail(job, "`%s' calls itself, directly or not, and recursion is not allowed",
                     routine->function->name);
    if (routine->visit == SGL_VISITED)
        return;
    routine->visit = SGL_VISITING;
    for (const sgl_use *use = routine->function->globals; use && is_reached; use = use->next)
        routine->unit->globals[use->number]->merged.used = true;
    SGL_APPEND(job, *steps, (step){routine, routine->function->calls});
}

/* `is_reached`: the stage may run the root. */
static void walk(sgl_job *job, path *steps, sgl_routine *root, bool is_reached)
{
    enter(job, steps, root, is_reached);
    while (steps->count) {
        step *last = &steps->items[steps->count - 1];
        const sgl_use *call = last->next_call;
        if (!call) {
            last->routine->visit = SGL_VISITED;
            steps->count--;
            continue;
        }
        last->next_call = call->next;
        const sgl_unit *unit = last->routine->unit;
        if (unit->routines[call->number])
            enter(job, steps, unit->routines[call->number], is_reached);
    }
}

#define FOR_EACH_FUNCTION(stage, unit, number)                       \
    for (sgl_unit **unit = (stage)->units.items;                     \
         unit < (stage)->units.items + (stage)->units.count; unit++) \
        for (int number = 0; number < (*unit)->shader->function_count; number++)

void sgl_resolve_calls(sgl_linker *linker, sgl_stage_link *stage)
{
    sgl_job *job = &linker->job;
    sgl_table table = {0};
    FOR_EACH_FUNCTION(stage, unit, i)
    {
        if ((*unit)->shader->functions[i]->defined)
            define(job, &table, *unit, (*unit)->shader->functions[i]);
    }
    FOR_EACH_FUNCTION(stage, unit, i)
    {
        if (!(*unit)->routines[i])
            resolve(job, &table, *unit, (*unit)->shader->functions[i]);
    }
    sgl_routine *entry = entry_for(job, &table, "main")->overloads;
    if (!entry)
        sgl_job_fail(job, "expected a %s shader to define `main'", sgl_stage_name(stage->stage));
    stage->main = entry;

    path steps = {0};
    walk(job, &steps, entry, true);
    for (int i = 0; i < stage->units.count; i++)
        walk(job, &steps, stage->units.items[i]->routines[0], true);
    FOR_EACH_FUNCTION(stage, unit, i)
    {
        if ((*unit)->routines[i])
            walk(job, &steps, (*unit)->routines[i], false);
    }
}
