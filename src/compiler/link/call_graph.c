/* Finds the definition behind each call, and walks the graph that calls make. */
#include <string.h>

#include "compiler/link/linker.h"

typedef struct named_routines {
    sgl_entry entry;
    sgl_routine *overloads;
} named_routines;

static bool parameters_match(sgl_attempt *attempt, const sgl_function *a, const sgl_function *b)
{
    sgl_spend(attempt, 2 + a->parameter_count);
    bool same = a->parameter_count == b->parameter_count;
    for (int i = 0; same && i < a->parameter_count; i++)
        same = sgl_types_match(attempt, a->parameters[i]->type, b->parameters[i]->type);
    return same;
}

static named_routines *entry_for(sgl_attempt *attempt, sgl_table *table, const char *name)
{
    return sgl_table_entry(attempt, table, name, strlen(name), sizeof(named_routines));
}

static sgl_routine *find_definition(sgl_attempt *attempt, const named_routines *named,
                                    const sgl_function *function)
{
    sgl_routine *routine = named->overloads;
    while (routine && !parameters_match(attempt, routine->function, function))
        routine = routine->next_overload;
    return routine;
}

static void define(sgl_attempt *attempt, sgl_table *table, const sgl_unit *unit,
                   const sgl_function *function)
{
    sgl_routine *routine = unit->routines[function->number] = SGL_SCRATCH(attempt, sgl_routine, 1);
    *routine = (sgl_routine){function, unit};
    if (!*function->name)
        return;
    named_routines *named = entry_for(attempt, table, function->name);
    if (find_definition(attempt, named, function))
        sgl_attempt_fail(attempt, "`%s' is defined in two %s shaders", function->name,
                         sgl_stage_name(unit->shader->stage));
    routine->next_overload = named->overloads;
    named->overloads = routine;
}

static void resolve(sgl_attempt *attempt, sgl_table *table, const sgl_unit *unit,
                    const sgl_function *prototype)
{
    sgl_routine *routine =
        find_definition(attempt, entry_for(attempt, table, prototype->name), prototype);
    if (!routine)
        return;
    bool agrees = sgl_types_match(attempt, routine->function->result, prototype->result);
    for (int i = 0; i < prototype->parameter_count; i++)
        agrees &=
            routine->function->parameters[i]->direction == prototype->parameters[i]->direction;
    if (!agrees)
        sgl_attempt_fail(attempt,
                         "expected `%s' to have the same result and qualifiers in each shader",
                         prototype->name);
    unit->routines[prototype->number] = routine;
}

/* A routine on the way from the root, and how far its calls have been followed. */
typedef struct caller {
    sgl_routine *routine;
    const sgl_use *next_call;
} caller;

typedef SGL_LIST(caller) path;

static void enter(sgl_attempt *attempt, path *callers, sgl_routine *routine, bool is_reached)
{
    if (routine->visit == SGL_VISITING)
        sgl_attempt_fail(attempt,
                         "`%s' calls itself, directly or not, and recursion is not allowed",
                         routine->function->name);
    if (routine->visit == SGL_VISITED)
        return;
    routine->visit = SGL_VISITING;
    for (const sgl_use *use = routine->function->globals; use && is_reached; use = use->next)
        routine->unit->globals[use->number]->merged.used = true;
    SGL_APPEND(attempt, *callers, (caller){routine, routine->function->calls});
}

/* `is_reached`: the stage may run the root. */
static void walk(sgl_attempt *attempt, path *callers, sgl_routine *root, bool is_reached)
{
    enter(attempt, callers, root, is_reached);
    while (callers->count) {
        caller *last = &callers->items[callers->count - 1];
        const sgl_use *call = last->next_call;
        if (!call) {
            last->routine->visit = SGL_VISITED;
            callers->count--;
            continue;
        }
        last->next_call = call->next;
        const sgl_unit *unit = last->routine->unit;
        if (unit->routines[call->number])
            enter(attempt, callers, unit->routines[call->number], is_reached);
    }
}

#define FOR_EACH_FUNCTION(stage, unit, number)                       \
    for (sgl_unit **unit = (stage)->units.items;                     \
         unit < (stage)->units.items + (stage)->units.count; unit++) \
        for (int number = 0; number < (*unit)->shader->function_count; number++)

void sgl_resolve_calls(sgl_linker *linker, sgl_stage_link *stage)
{
    sgl_attempt *attempt = &linker->attempt;
    sgl_table table = {0};
    FOR_EACH_FUNCTION(stage, unit, i)
    {
        if ((*unit)->shader->functions[i]->defined)
            define(attempt, &table, *unit, (*unit)->shader->functions[i]);
    }
    FOR_EACH_FUNCTION(stage, unit, i)
    {
        if (!(*unit)->routines[i])
            resolve(attempt, &table, *unit, (*unit)->shader->functions[i]);
    }
    sgl_routine *entry = entry_for(attempt, &table, "main")->overloads;
    if (!entry)
        sgl_attempt_fail(attempt, "expected a %s shader to define `main'",
                         sgl_stage_name(stage->stage));
    stage->main = entry;

    path callers = {0};
    walk(attempt, &callers, entry, true);
    for (int i = 0; i < stage->units.count; i++)
        walk(attempt, &callers, stage->units.items[i]->routines[0], true);
    FOR_EACH_FUNCTION(stage, unit, i)
    {
        if ((*unit)->routines[i])
            walk(attempt, &callers, (*unit)->routines[i], false);
    }
}
