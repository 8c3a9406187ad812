/* Parses and checks the declarations of variables. */
#include <stdlib.h>

#include "compiler/glsl/parser.h"

static const char *storage_name(int storage)
{
    return storage == SGL_STORAGE_ATTRIBUTE ? "an attribute"
           : storage == SGL_STORAGE_UNIFORM ? "a uniform"
                                            : "a varying";
}

static bool may_be_invariant(const sgl_parser *p, const sgl_declared *variable)
{
    if (variable->storage != SGL_STORAGE_INPUT)
        return variable->storage == SGL_STORAGE_VARYING ||
               (variable->storage == SGL_STORAGE_OUTPUT &&
                (p->pp.input.stage == SGL_VERTEX_STAGE || sgl_is_version(p, SGL_GLSL_ES)));
    return variable->builtin && variable->builtin->number == SGL_VARYING_FRAG_COORD;
}

static void check_invariance(sgl_parser *p, sgl_position at, const sgl_declared *variable)
{
    if (p->scope.level)
        SGL_ERROR(p, at, "`invariant' must stand outside functions");
    if (!may_be_invariant(p, variable))
        SGL_ERROR(p, at, "`%s' cannot be invariant: expected a varying or an output",
                  variable->name);
    if (variable->used)
        SGL_SLIP(p, at, "expected `%s' to be made invariant before it is used", variable->name);
}

static void parse_invariant_names(sgl_parser *p)
{
    do {
        const sgl_token named = sgl_expect_name(p, "a variable's name");
        sgl_declared *variable = sgl_find_variable(p, named);
        check_invariance(p, named.position, variable);
        variable->invariant = true;
    } while (sgl_accept(p, ','));
    sgl_expect(p, ';');
}

static void check_storage(sgl_parser *p, sgl_position at, const sgl_declared *variable)
{
    const sgl_type *type = variable->type;
    const int storage = variable->storage;
    if (type->base == SGL_VOID)
        SGL_ERROR(p, at, "a variable cannot be void");
    if (type->has_sampler && storage != SGL_STORAGE_UNIFORM)
        SGL_ERROR(p, at, "expected `%s' to be a uniform, since it holds a sampler", variable->name);
    if (storage > SGL_STORAGE_CONST && p->scope.level)
        SGL_ERROR(p, at, "%s must be declared outside functions", storage_name(storage));
    if (storage == SGL_STORAGE_ATTRIBUTE && SGL_INPUT(p)->stage != SGL_VERTEX_STAGE)
        SGL_ERROR(p, at, "attributes are only for vertex shaders");
    if ((storage == SGL_STORAGE_ATTRIBUTE && type->base != SGL_FLOAT) ||
        (storage == SGL_STORAGE_VARYING && sgl_without_array(type)->base != SGL_FLOAT))
        SGL_ERROR(p, at, "expected a float, vector or matrix for %s, but found %s",
                  storage_name(storage), SGL_TYPE_NAME(p, type));
    if (variable->invariant)
        check_invariance(p, at, variable);
}

/* From after the equals sign. Returns what is left to do when the shader runs, or NULL. */
static sgl_node *parse_initializer(sgl_parser *p, sgl_position at, sgl_declared *variable)
{
    const int storage = variable->storage;
    if (storage > SGL_STORAGE_UNIFORM || variable->type->has_sampler)
        SGL_ERROR(p, at, "%s cannot have an initializer",
                  variable->type->has_sampler ? "a sampler" : storage_name(storage));
    if (storage == SGL_STORAGE_UNIFORM)
        sgl_need_120(p, at, "a uniform's initializer");
    if (variable->type->base == SGL_ARRAY)
        sgl_need_120(p, at, "an array's initializer");

    sgl_node *value = sgl_parse_assignment(p);
    if (sgl_is_unsized(variable->type) && value->type->element == variable->type->element)
        variable->type = value->type;
    value = sgl_coerce(p, value, variable->type, "the initializer");
    if (sgl_is_unsized(value->type))
        SGL_ERROR(p, value->position, "expected an array with a size as the initializer");
    variable->has_initializer = true;

    const bool is_constant = value->kind == SGL_NODE_CONSTANT, is_global = !p->scope.level;
    if (storage == SGL_STORAGE_UNIFORM || (storage == SGL_STORAGE_CONST && is_constant)) {
        sgl_need_constant(p, value, "the initializer");
    } else if (!is_constant &&
               (storage == SGL_STORAGE_CONST || (is_global && sgl_is_version(p, SGL_GLSL_ES)))) {
        SGL_SLIP(p, value->position, "expected a constant expression for the initializer");
        variable->storage = SGL_STORAGE_NONE;
    }
    if (!is_constant || (!is_global && storage != SGL_STORAGE_CONST))
        return value;
    variable->constant = value->constant;
    return NULL;
}

/* An array without a size may be declared again with one. */
static sgl_declared *array_to_resize(sgl_parser *p, sgl_token named, const sgl_declared *variable)
{
    if (variable->type->base != SGL_ARRAY)
        return NULL;
    if (sgl_is_reserved_name(named.name) &&
        sgl_find_builtin_variable(variable->name, SGL_INPUT(p)->stage))
        sgl_find_variable(p, named);
    const sgl_symbol *symbol = sgl_symbol_here(p, named.name);
    sgl_declared *old = symbol ? symbol->variable : NULL;
    if (!old || !sgl_is_unsized(old->type) || old->type->element != variable->type->element ||
        old->storage != variable->storage)
        return NULL;
    const int length = variable->type->length;
    if (length && length < old->least_length)
        SGL_ERROR(p, named.position, "expected a size of at least %d, since `%s[%d]' is used",
                  old->least_length, old->name, old->least_length - 1);
    if (old->builtin && length > abs(old->builtin->length))
        SGL_ERROR(p, named.position, "expected a size of at most %d for `%s'",
                  abs(old->builtin->length), old->name);
    old->type = variable->type;
    old->constant = variable->constant;
    old->has_initializer = variable->has_initializer;
    old->invariant |= variable->invariant;
    old->centroid |= variable->centroid;
    return old;
}

static sgl_declared *parse_declarator(sgl_parser *p, sgl_qualifiers qualifiers,
                                      const sgl_type *type, sgl_token named)
{
    const sgl_position at = named.position;
    const bool is_vertex = SGL_INPUT(p)->stage == SGL_VERTEX_STAGE;
    sgl_declared draft = {
        .name = named.name->entry.text,
        .type = sgl_parse_brackets(p, type),
        .storage = qualifiers.storage,
        .precision = qualifiers.precision,
        .read_only =
            qualifiers.storage && !(qualifiers.storage == SGL_STORAGE_VARYING && is_vertex),
        .invariant = qualifiers.invariant,
        .centroid = qualifiers.centroid,
    };
    check_storage(p, at, &draft);
    sgl_node *initializer = NULL;
    if (sgl_accept(p, '='))
        initializer = parse_initializer(p, at, &draft);
    else if (draft.storage == SGL_STORAGE_CONST)
        sgl_expected(SGL_INPUT(p), "`=' and the value of the constant", p->token);
    if (sgl_is_unsized(draft.type) && sgl_is_version(p, SGL_GLSL_ES))
        SGL_SLIP(p, at, "expected a size for the array `%s'", draft.name);

    sgl_declared *variable = array_to_resize(p, named, &draft);
    if (variable && initializer) {
        /* The array exists already, so this is an assignment. */
        sgl_node *operands[] = {sgl_variable_node(p, at, variable), initializer};
        sgl_node *assignment = sgl_new_node(p, SGL_NODE_ASSIGN, variable->type, at, operands, 2);
        assignment->operation = '=';
        variable->written = true;
        sgl_add_statement(p, SGL_STATEMENT_EXPRESSION, assignment);
    } else if (!variable) {
        variable = sgl_new_variable(p, &draft);
        sgl_declare_variable(p, named, variable);
        if (initializer || (!variable->is_global && !variable->constant))
            sgl_add_statement(p, SGL_STATEMENT_DECLARE, initializer)->variable = variable;
    }
    return variable;
}

static bool starts_declaration(sgl_parser *p)
{
    const int kind = sgl_starting_kind(p);
    return kind == SGL_TOKEN_TYPE || kind == SGL_TOKEN_STRUCT || sgl_starts_qualifier(kind) ||
           sgl_named_type(p);
}

/* NULL if the type is a constructor's, in which case an expression takes it over. */
static const sgl_type *parse_declared_type(sgl_parser *p, sgl_qualifiers *qualifiers,
                                           bool qualified)
{
    const sgl_position at = p->token.position;
    const bool defines_struct = p->token.kind == SGL_TOKEN_STRUCT;
    if (qualifiers->direction)
        SGL_ERROR(p, at, "`in' and `out' are only for parameters: expected attribute or varying");
    const sgl_type *type = sgl_parse_type(p);
    if (p->token.kind == '(' && !qualified && !defines_struct && p->scope.level) {
        p->constructor = type;
        p->constructor_position = at;
        return NULL;
    }
    qualifiers->precision = sgl_settle_precision(p, at, type, qualifiers->precision);
    return type;
}

bool sgl_parse_declaration(sgl_parser *p)
{
    if (sgl_starting_kind(p) == SGL_TOKEN_PRECISION) {
        sgl_parse_precision_statement(p);
        return true;
    }
    if (!starts_declaration(p))
        return false;
    const bool qualified = sgl_starts_qualifier(p->token.kind);
    sgl_qualifiers qualifiers = sgl_parse_qualifiers(p);
    if (qualifiers.invariant && !qualifiers.storage && !starts_declaration(p)) {
        parse_invariant_names(p);
        return true;
    }
    const sgl_type *type = parse_declared_type(p, &qualifiers, qualified);
    if (!type)
        return false;
    if (sgl_accept(p, ';'))
        return true;

    sgl_token named = sgl_expect_name(p, "a name to declare");
    if (p->token.kind == '(') {
        if (qualifiers.storage || qualifiers.invariant)
            SGL_ERROR(p, named.position, "a function's result cannot have a qualifier");
        sgl_parse_function(p, type, named);
        return true;
    }
    for (;; named = sgl_expect_name(p, "a name to declare")) {
        parse_declarator(p, qualifiers, type, named);
        if (sgl_accept(p, ';'))
            return true;
        if (!sgl_accept(p, ','))
            sgl_expected(SGL_INPUT(p), "`,' or `;'", p->token);
    }
}

sgl_node *sgl_parse_loop_condition(sgl_parser *p)
{
    if (!starts_declaration(p))
        return sgl_parse_expression(p);
    const bool qualified = sgl_starts_qualifier(p->token.kind);
    sgl_qualifiers qualifiers = sgl_parse_qualifiers(p);
    const sgl_type *type = parse_declared_type(p, &qualifiers, qualified);
    if (!type)
        return sgl_parse_expression(p);
    const sgl_token named = sgl_expect_name(p, "a name to declare");
    if (p->token.kind != '=')
        sgl_expected(SGL_INPUT(p), "`='", p->token);
    return sgl_variable_node(p, named.position, parse_declarator(p, qualifiers, type, named));
}
