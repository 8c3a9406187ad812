/* Parses and checks prototypes and the definitions of functions. */
#include <string.h>

#include "compiler/glsl/parser.h"

typedef struct parameter {
    sgl_declared *variable;
    sgl_token named; /* without a name, if it has none */
} parameter;

typedef SGL_LIST(parameter) parameter_list;

static void check_parameter(sgl_parser *p, sgl_position at, sgl_qualifiers qualifiers,
                            const sgl_type *type)
{
    if (qualifiers.storage > SGL_STORAGE_CONST || qualifiers.invariant)
        SGL_ERROR(p, at, "expected only const, in, out or inout before a parameter's type");
    if (!type->size)
        SGL_ERROR(p, at, "a parameter cannot be of type %s", SGL_TYPE_NAME(p, type));
    if (!(qualifiers.direction & SGL_COPY_OUT))
        return;
    if (qualifiers.storage || type->has_sampler)
        SGL_ERROR(p, at, "%s cannot be out or inout",
                  qualifiers.storage ? "a constant" : "a sampler");
    if (type->base == SGL_ARRAY && sgl_is_version(p, SGL_GLSL_110))
        sgl_need_120(p, at, "an array that is out or inout");
}

static void parse_parameters(sgl_parser *p, parameter_list *list)
{
    sgl_expect(p, '(');
    if (sgl_accept(p, ')'))
        return;
    do {
        const sgl_position at = p->token.position;
        const bool qualified = sgl_starts_qualifier(sgl_starting_kind(p));
        const sgl_qualifiers qualifiers = sgl_parse_qualifiers(p);
        const sgl_type *type = sgl_parse_type(p);
        if (type->base == SGL_VOID && !list->count && !qualified && p->token.kind == ')')
            break;
        parameter added = {SGL_KEEP(SGL_ATTEMPT(p), sgl_declared, 1), {.position = at}};
        if (p->token.kind == SGL_TOKEN_NAME) {
            added.named = sgl_expect_name(p, "a name");
            type = sgl_parse_brackets(p, type);
        }
        check_parameter(p, at, qualifiers, type);
        if (list->count == SGL_LIMIT_PARAMETERS)
            sgl_attempt_exceed(SGL_ATTEMPT(p), "parameters", SGL_LIMIT_PARAMETERS, "to a function");
        *added.variable = (sgl_declared){
            .name = added.named.name ? added.named.name->entry.text : "",
            .type = type,
            .number = list->count,
            .direction = qualifiers.direction ? qualifiers.direction : SGL_COPY_IN,
            .precision = sgl_settle_precision(p, at, type, qualifiers.precision),
            .read_only = qualifiers.storage == SGL_STORAGE_CONST,
        };
        SGL_APPEND(SGL_ATTEMPT(p), *list, added);
    } while (sgl_accept(p, ','));
    if (!sgl_accept(p, ')'))
        sgl_expected(SGL_INPUT(p), "`,' or `)'", p->token);
}

static bool takes(sgl_parser *p, const sgl_function *function, const parameter_list *list)
{
    sgl_spend(SGL_ATTEMPT(p), 2 + list->count);
    bool same = function->parameter_count == list->count;
    for (int i = 0; same && i < list->count; i++)
        same = sgl_same_type(function->parameters[i]->type, list->items[i].variable->type);
    return same;
}

static void check_agreement(sgl_parser *p, sgl_position at, const sgl_function *earlier,
                            const sgl_type *result, const parameter_list *list)
{
    if (!sgl_same_type(earlier->result, result))
        SGL_ERROR(p, at, "expected `%s' to return %s, as it was declared before", earlier->name,
                  SGL_TYPE_NAME(p, earlier->result));
    for (int i = 0; i < list->count; i++) {
        const sgl_declared *a = earlier->parameters[i], *b = list->items[i].variable;
        if (a->direction != b->direction || a->read_only != b->read_only)
            SGL_ERROR(p, list->items[i].named.position,
                      "expected the qualifiers with which `%s' was declared before", earlier->name);
    }
}

static void set_parameters(sgl_function *function, const parameter_list *list)
{
    for (int i = 0; i < list->count; i++)
        function->parameters[i] = list->items[i].variable;
    function->local_count = function->parameter_count = list->count;
}

static sgl_function *find_or_add(sgl_parser *p, sgl_token named, const sgl_type *result,
                                 const parameter_list *list)
{
    sgl_function *function = named.name->overloads;
    while (function && !takes(p, function, list))
        function = function->next_overload;
    if (function) {
        check_agreement(p, named.position, function, result, list);
        return function;
    }
    function = SGL_KEEP(SGL_ATTEMPT(p), sgl_function, 1);
    *function = (sgl_function){.name = named.name->entry.text,
                               .result = result,
                               .parameters = SGL_KEEP(SGL_ATTEMPT(p), sgl_declared *, list->count),
                               .number = p->functions.count,
                               .next_overload = named.name->overloads};
    set_parameters(function, list);
    SGL_APPEND(SGL_ATTEMPT(p), p->functions, function);
    return named.name->overloads = function;
}

static void parse_body(sgl_parser *p, sgl_position at, sgl_function *function,
                       const parameter_list *list)
{
    if (p->scope.level)
        SGL_ERROR(p, at, "a function cannot be defined inside another");
    if (function->defined)
        SGL_ERROR(p, at, "`%s' is already defined", function->name);
    function->defined = true;
    set_parameters(function, list);

    sgl_statement **outer_statement = p->statement;
    const sgl_scope outer = sgl_open_scope(p);
    p->function = function;
    p->statement = &function->body;
    for (int i = 0; i < list->count; i++) {
        const parameter *declared = &list->items[i];
        if (declared->named.name)
            sgl_declare_variable(p, declared->named, declared->variable);
        else
            SGL_SLIP(p, declared->named.position, "expected a name for this parameter");
    }
    sgl_parse_braces(p);
    sgl_close_scope(p, outer);
    p->function = p->functions.items[0];
    p->statement = outer_statement;

    if (function->result->base != SGL_VOID && !function->return_count)
        SGL_SLIP(p, at, "expected `%s' to return %s, but it has no return statement",
                 function->name, SGL_TYPE_NAME(p, function->result));
}

void sgl_parse_function(sgl_parser *p, const sgl_type *result, sgl_token named)
{
    const sgl_position at = named.position;
    parameter_list list = {0};
    parse_parameters(p, &list);
    if (result->has_sampler || sgl_is_unsized(result))
        SGL_ERROR(p, at, "a function cannot return %s", SGL_TYPE_NAME(p, result));
    if (!strcmp(named.name->entry.text, "main") && (list.count || result->base != SGL_VOID))
        SGL_ERROR(p, at, "expected `void main()'");

    sgl_function *function = find_or_add(p, named, result, &list);
    sgl_declare_function(p, named, function);
    if (p->token.kind == '{') {
        parse_body(p, at, function, &list);
        return;
    }
    if (!sgl_accept(p, ';'))
        sgl_expected(SGL_INPUT(p), "`{' or `;'", p->token);
    if (p->scope.level && !sgl_is_version(p, SGL_GLSL_110))
        SGL_SLIP(p, at, "a prototype must stand outside functions");
}
