/* What names mean. A built-in variable joins the global scope when a shader first names it. */
#include <string.h>

#include "compiler/glsl/parser.h"

sgl_scope sgl_open_scope(sgl_parser *p)
{
    const sgl_scope outer = p->scope;
    p->scope.level++;
    return outer;
}

void sgl_close_scope(sgl_parser *p, sgl_scope outer)
{
    for (sgl_symbol *symbol = p->scope.latest; symbol != outer.latest;
         symbol = symbol->declared_before)
        symbol->name->symbol = symbol->hidden;
    p->scope = outer;
}

sgl_symbol *sgl_symbol_here(const sgl_parser *p, const sgl_name *name)
{
    return name->symbol && name->symbol->level == p->scope.level ? name->symbol : NULL;
}

bool sgl_is_reserved_name(const sgl_name *name)
{
    return !strncmp(name->entry.text, "gl_", 3);
}

static sgl_symbol *symbol_to_declare(sgl_parser *p, sgl_token named)
{
    if (sgl_is_reserved_name(named.name))
        SGL_ERROR(p, named.position,
                  "`%s' cannot be declared: names that start with `gl_' are reserved",
                  named.name->entry.text);
    sgl_symbol *symbol = sgl_symbol_here(p, named.name);
    if (!symbol) {
        symbol = SGL_SCRATCH(SGL_ATTEMPT(p), sgl_symbol, 1);
        *symbol = (sgl_symbol){named.name, named.name->symbol, p->scope.latest, p->scope.level};
        p->scope.latest = named.name->symbol = symbol;
    }
    return symbol;
}

static void refuse_if(sgl_parser *p, sgl_token named, bool taken)
{
    if (taken)
        SGL_ERROR(p, named.position, "`%s' is already declared in this scope",
                  named.name->entry.text);
}

static sgl_declared *add_global(sgl_parser *p, const sgl_declared *variable)
{
    sgl_declared *global = sgl_keep_copy(SGL_ATTEMPT(p), variable, sizeof *variable);
    global->is_global = true;
    global->number = p->globals.count;
    SGL_APPEND(SGL_ATTEMPT(p), p->globals, global);
    return global;
}

sgl_declared *sgl_new_variable(sgl_parser *p, const sgl_declared *variable)
{
    if (!p->scope.level)
        return add_global(p, variable);
    sgl_declared *local = sgl_keep_copy(SGL_ATTEMPT(p), variable, sizeof *variable);
    local->number = p->function->local_count++;
    return local;
}

void sgl_declare_variable(sgl_parser *p, sgl_token named, sgl_declared *variable)
{
    sgl_symbol *symbol = symbol_to_declare(p, named);
    refuse_if(p, named,
              symbol->variable || symbol->type ||
                  (symbol->overloads && !sgl_is_version(p, SGL_GLSL_110)));
    symbol->variable = variable;
}

void sgl_declare_type(sgl_parser *p, sgl_token named, const sgl_type *type)
{
    sgl_symbol *symbol = symbol_to_declare(p, named);
    refuse_if(p, named, symbol->variable || symbol->type || symbol->overloads);
    symbol->type = type;
}

void sgl_declare_function(sgl_parser *p, sgl_token named, const sgl_function *function)
{
    sgl_symbol *symbol = symbol_to_declare(p, named);
    refuse_if(p, named, symbol->type || (symbol->variable && !sgl_is_version(p, SGL_GLSL_110)));
    for (const sgl_overload *known = symbol->overloads; known; known = known->next) {
        if (known->function == function)
            return;
    }
    sgl_overload *overload = SGL_SCRATCH(SGL_ATTEMPT(p), sgl_overload, 1);
    *overload = (sgl_overload){symbol->overloads, function};
    symbol->overloads = overload;
}

void sgl_check_available(sgl_parser *p, sgl_token named, sgl_availability where)
{
    sgl_input *input = SGL_INPUT(p);
    const char *text = named.name->entry.text;
    const bool is_vertex = input->stage == SGL_VERTEX_STAGE;
    if (!sgl_is_in_stage(where, input->stage))
        SGL_ERROR(p, named.position, "`%s' is only for %s shaders", text,
                  is_vertex ? "fragment" : "vertex");
    if (sgl_is_version(p, where.versions) && (is_vertex || !(where.traits & SGL_CORE_IN_VERTEX)))
        return;
    if (where.extension)
        sgl_use_extension(input, where.extension, named.position, text);
    else
        SGL_SLIP(p, named.position, "`%s' needs #version %d", text,
                 where.versions & SGL_GLSL_120 ? 120 : 100);
}

static sgl_declared *adopt_builtin(sgl_parser *p, sgl_token named,
                                   const sgl_builtin_variable *builtin)
{
    sgl_attempt *attempt = SGL_ATTEMPT(p);
    sgl_check_available(p, named, builtin->where);
    const bool is_output =
        builtin->storage == SGL_STORAGE_OUTPUT ||
        (builtin->storage == SGL_STORAGE_VARYING && SGL_INPUT(p)->stage == SGL_VERTEX_STAGE);
    const sgl_declared variable = {
        .name = builtin->name,
        .type = builtin->length
                    ? sgl_array_type(attempt, builtin->type, SGL_MAX(builtin->length, 0))
                    : builtin->type,
        .builtin = builtin,
        .constant =
            builtin->storage == SGL_STORAGE_CONST ? (const uint32_t *)&builtin->number : NULL,
        .storage = builtin->storage,
        .read_only = !is_output,
    };
    named.name->symbol = SGL_SCRATCH(attempt, sgl_symbol, 1);
    return named.name->symbol->variable = add_global(p, &variable);
}

sgl_declared *sgl_find_variable(sgl_parser *p, sgl_token named)
{
    const char *text = named.name->entry.text;
    const sgl_symbol *symbol = named.name->symbol;
    while (symbol && !symbol->variable && !symbol->type && sgl_is_version(p, SGL_GLSL_110))
        symbol = symbol->hidden;
    if (symbol && symbol->variable)
        return symbol->variable;
    if (named.name->symbol)
        SGL_ERROR(p, named.position, "expected a variable, but `%s' is a %s", text,
                  named.name->symbol->type ? "type" : "function");
    const sgl_builtin_variable *builtin = sgl_find_builtin_variable(text, SGL_INPUT(p)->stage);
    if (!builtin)
        SGL_ERROR(p, named.position, "`%s' is not declared", text);
    return adopt_builtin(p, named, builtin);
}

void sgl_note_use(sgl_parser *p, sgl_use **uses, int number)
{
    sgl_use *use = SGL_KEEP(SGL_ATTEMPT(p), sgl_use, 1);
    *use = (sgl_use){*uses, number};
    *uses = use;
}
