/* Parses qualifiers and types. */
#include "compiler/glsl/parser.h"

/* Qualifiers must come in this order. */
enum { NOT_A_QUALIFIER, INVARIANCE, CENTROID, STORAGE, DIRECTION, PRECISION };

static int rank_of(int kind)
{
    switch (kind) {
    case SGL_TOKEN_INVARIANT: return INVARIANCE;
    case SGL_TOKEN_CENTROID: return CENTROID;
    case SGL_TOKEN_CONST:
    case SGL_TOKEN_ATTRIBUTE:
    case SGL_TOKEN_UNIFORM:
    case SGL_TOKEN_VARYING: return STORAGE;
    case SGL_TOKEN_IN:
    case SGL_TOKEN_OUT:
    case SGL_TOKEN_INOUT: return DIRECTION;
    case SGL_TOKEN_LOWP:
    case SGL_TOKEN_MEDIUMP:
    case SGL_TOKEN_HIGHP: return PRECISION;
    default: return NOT_A_QUALIFIER;
    }
}

bool sgl_starts_qualifier(int kind)
{
    return rank_of(kind) != NOT_A_QUALIFIER;
}

static void apply_qualifier(sgl_qualifiers *qualifiers, int kind)
{
    switch (kind) {
    case SGL_TOKEN_INVARIANT: qualifiers->invariant = true; break;
    case SGL_TOKEN_CENTROID: qualifiers->centroid = true; break;
    case SGL_TOKEN_CONST: qualifiers->storage = SGL_STORAGE_CONST; break;
    case SGL_TOKEN_ATTRIBUTE: qualifiers->storage = SGL_STORAGE_ATTRIBUTE; break;
    case SGL_TOKEN_UNIFORM: qualifiers->storage = SGL_STORAGE_UNIFORM; break;
    case SGL_TOKEN_VARYING: qualifiers->storage = SGL_STORAGE_VARYING; break;
    case SGL_TOKEN_IN: qualifiers->direction = SGL_COPY_IN; break;
    case SGL_TOKEN_OUT: qualifiers->direction = SGL_COPY_OUT; break;
    case SGL_TOKEN_INOUT: qualifiers->direction = SGL_COPY_IN | SGL_COPY_OUT; break;
    default: qualifiers->precision = (uint8_t)kind;
    }
}

sgl_qualifiers sgl_parse_qualifiers(sgl_parser *p)
{
    sgl_qualifiers qualifiers = {0};
    uint32_t ranks_seen = 0;
    for (int rank; (rank = rank_of(sgl_starting_kind(p)));) {
        if (ranks_seen >> rank & 1)
            sgl_expected(SGL_INPUT(p), "a type", p->token);
        if (ranks_seen >> rank)
            SGL_SLIP(p, p->token.position, "expected `%s' before the other qualifiers",
                     p->token.name->entry.text);
        ranks_seen |= 1u << rank;
        apply_qualifier(&qualifiers, p->token.kind);
        sgl_advance(p);
        if (rank == CENTROID && p->token.kind != SGL_TOKEN_VARYING)
            sgl_expected(SGL_INPUT(p), "`varying' after `centroid'", p->token);
    }
    return qualifiers;
}

static bool takes_precision(const sgl_type *type)
{
    return type->base == SGL_INT || type->base == SGL_FLOAT || type->base == SGL_SAMPLER;
}

uint8_t sgl_settle_precision(sgl_parser *p, sgl_position at, const sgl_type *type, int precision)
{
    type = sgl_without_array(type);
    if (precision && !takes_precision(type))
        SGL_ERROR(p, at, "%s cannot have a precision", type->name);
    if (!sgl_is_version(p, SGL_GLSL_ES) || !sgl_is_basic(type))
        return 0;
    if (!precision)
        precision = p->scope.default_precision[type->base];
    if (!precision && type->base == SGL_FLOAT)
        SGL_SLIP(p, at,
                 "expected a precision for this %s, or a default such as `precision highp float;'",
                 type->name);
    return (uint8_t)precision;
}

void sgl_parse_precision_statement(sgl_parser *p)
{
    sgl_advance(p);
    const int precision = sgl_starting_kind(p);
    if (rank_of(precision) != PRECISION)
        sgl_expected(SGL_INPUT(p), "lowp, mediump or highp", p->token);
    sgl_advance(p);
    const sgl_type *type = sgl_named_type(p);
    if (!type || !takes_precision(type) || type->size != 1)
        sgl_expected(SGL_INPUT(p), "int, float or a sampler type", p->token);
    if (sgl_is_basic(type))
        p->scope.default_precision[type->base] = (uint8_t)precision;
    sgl_advance(p);
    sgl_expect(p, ';');
}

const sgl_type *sgl_parse_brackets(sgl_parser *p, const sgl_type *type)
{
    while (p->token.kind == '[') {
        if (type->base == SGL_ARRAY || type->base == SGL_VOID)
            SGL_ERROR(p, p->token.position, "there are no arrays of %s",
                      type->base == SGL_VOID ? "void" : "arrays");
        sgl_advance(p);
        int32_t length = 0;
        if (p->token.kind != ']') {
            const sgl_node *size =
                sgl_coerce(p, sgl_parse_assignment(p), SGL_SCALAR(SGL_INT), "an array's size");
            sgl_need_constant(p, size, "an array's size");
            if (size->operation == ',' && !sgl_is_version(p, SGL_GLSL_ES))
                SGL_SLIP(p, size->position, "an array's size cannot be a sequence");
            length = (int32_t)*size->constant;
            if (length <= 0)
                SGL_ERROR(p, size->position, "expected an array's size above 0, but found %d",
                          length);
        }
        type = sgl_array_type(SGL_ATTEMPT(p), type, length);
        sgl_expect(p, ']');
    }
    return type;
}

typedef SGL_LIST(sgl_field) field_list;

static void add_field(sgl_parser *p, field_list *fields, const sgl_type *base_type)
{
    const sgl_token named = sgl_expect_name(p, "a field's name");
    const sgl_field field = {named.name->entry.text, sgl_parse_brackets(p, base_type)};
    if (!field.type->size)
        SGL_ERROR(p, named.position, "a field cannot be of type %s", SGL_TYPE_NAME(p, field.type));
    if (sgl_is_reserved_name(named.name))
        SGL_ERROR(p, named.position, "names that start with `gl_' are reserved");
    sgl_spend(SGL_ATTEMPT(p), fields->count / 8);
    for (int i = 0; i < fields->count; i++) {
        if (fields->items[i].name == field.name)
            SGL_ERROR(p, named.position, "there are two fields named `%s'", field.name);
    }
    SGL_APPEND(SGL_ATTEMPT(p), *fields, field);
}

static const sgl_type *parse_struct(sgl_parser *p)
{
    sgl_nest(SGL_INPUT(p));
    sgl_advance(p);
    const sgl_token named = p->token;
    const bool has_name = sgl_accept(p, SGL_TOKEN_NAME);
    sgl_expect(p, '{');
    field_list fields = {0};
    do {
        const sgl_position at = p->token.position;
        const int precision = rank_of(sgl_starting_kind(p)) == PRECISION ? p->token.kind : 0;
        if (precision)
            sgl_advance(p);
        if (p->token.kind == SGL_TOKEN_STRUCT && !sgl_is_version(p, SGL_GLSL_110))
            SGL_SLIP(p, at, "a struct cannot be defined inside another");
        const sgl_type *type = sgl_parse_type(p);
        sgl_settle_precision(p, at, type, precision);
        do
            add_field(p, &fields, type);
        while (sgl_accept(p, ','));
        sgl_expect(p, ';');
    } while (p->token.kind != '}');

    const sgl_type *type = sgl_struct_type(
        SGL_ATTEMPT(p), has_name ? named.name->entry.text : "struct", fields.items, fields.count);
    if (has_name)
        sgl_declare_type(p, named, type);
    sgl_unnest(SGL_INPUT(p));
    return type;
}

const sgl_type *sgl_parse_type(sgl_parser *p)
{
    const sgl_type *type = p->token.kind == SGL_TOKEN_STRUCT ? parse_struct(p) : sgl_named_type(p);
    if (!type)
        sgl_expected(SGL_INPUT(p), "a type", p->token);
    sgl_advance(p);
    if (p->token.kind == '[')
        sgl_need_120(p, p->token.position, "an array type written before the name");
    return sgl_parse_brackets(p, type);
}
