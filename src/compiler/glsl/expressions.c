/* Parses expressions. */
#include <string.h>

#include "compiler/front/decimal.h"
#include "compiler/glsl/parser.h"

static sgl_node *parse_number(sgl_parser *p)
{
    const sgl_position at = p->token.position;
    const sgl_entry *spelling = &p->token.name->entry;
    uint64_t integer;
    if (sgl_read_integer(SGL_INPUT(p), p->token.name, &integer)) {
        if (integer > UINT32_MAX)
            sgl_warning_at(SGL_INPUT(p), at, "`%s' does not fit in 32 bits", spelling->text);
        sgl_advance(p);
        return sgl_scalar_node(p, at, SGL_INT, (uint32_t)integer);
    }
    float value;
    const char *end = sgl_read_decimal(spelling->text, spelling->text + spelling->length, &value);
    const bool has_suffix = (*end | 0x20) == 'f';
    if (end[has_suffix] || (!has_suffix && !strpbrk(spelling->text, ".eE")))
        sgl_expected(SGL_INPUT(p), "a number", p->token);
    if (!strpbrk(spelling->text, ".eE"))
        SGL_SLIP(p, at, "expected a point or an exponent in `%s'", spelling->text);
    else if (has_suffix && !sgl_is_version(p, SGL_GLSL_120)) /* no driver refuses it */
        sgl_warning_at(SGL_INPUT(p), at, "the suffix `f' needs #version 120");
    sgl_advance(p);
    return sgl_scalar_node(p, at, SGL_FLOAT, sgl_compute_float(NULL, value));
}

/* Reads the arguments of a constructor, or of a function if there is no type. */
static sgl_node *parse_call(sgl_parser *p, sgl_token named, const sgl_type *type)
{
    const int first = p->arguments.count;
    sgl_expect(p, '(');
    if (p->token.kind == SGL_TOKEN_TYPE && sgl_named_type(p) == &sgl_void_type) {
        sgl_advance(p);
    } else if (p->token.kind != ')') {
        do {
            sgl_node *argument = sgl_parse_assignment(p);
            SGL_APPEND(SGL_ATTEMPT(p), p->arguments, argument);
        } while (sgl_accept(p, ','));
    }
    if (!sgl_accept(p, ')'))
        sgl_expected(SGL_INPUT(p), "`,' or `)'", p->token);

    const int count = p->arguments.count - first;
    sgl_node **arguments = count ? p->arguments.items + first : NULL;
    p->arguments.count = first;
    return type ? sgl_check_constructor(p, named.position, type, arguments, count)
                : sgl_check_call(p, named, arguments, count);
}

static sgl_node *parse_primary(sgl_parser *p)
{
    const sgl_type *type = p->constructor;
    if (type) {
        p->constructor = NULL;
        return parse_call(p, (sgl_token){.position = p->constructor_position}, type);
    }
    const int kind = sgl_starting_kind(p);
    const sgl_token token = p->token;
    if (kind == SGL_TOKEN_TYPE || sgl_named_type(p))
        return parse_call(p, token, sgl_parse_type(p));
    if (kind == SGL_TOKEN_NUMBER)
        return parse_number(p);
    if (sgl_accept(p, SGL_TOKEN_TRUE) || sgl_accept(p, SGL_TOKEN_FALSE))
        return sgl_scalar_node(p, token.position, SGL_BOOL,
                               kind == SGL_TOKEN_TRUE ? UINT32_MAX : 0);
    if (sgl_accept(p, '(')) {
        sgl_node *inner = sgl_parse_expression(p);
        sgl_expect(p, ')');
        return inner;
    }
    sgl_expect_name(p, "an expression");
    if (p->token.kind == '(')
        return parse_call(p, token, NULL);
    return sgl_variable_node(p, token.position, sgl_find_variable(p, token));
}

static sgl_node *parse_member(sgl_parser *p, sgl_node *base)
{
    const sgl_token member = sgl_expect_name(p, "a field or a swizzle");
    if (!sgl_accept(p, '('))
        return sgl_check_member(p, base, member);
    sgl_expect(p, ')');
    return sgl_check_method(p, base, member);
}

static sgl_node *parse_postfix(sgl_parser *p)
{
    for (sgl_node *node = parse_primary(p);;) {
        const sgl_token token = p->token;
        if (sgl_accept(p, '[')) {
            node = sgl_check_index(p, node, sgl_parse_expression(p));
            sgl_expect(p, ']');
        } else if (sgl_accept(p, '.')) {
            node = parse_member(p, node);
        } else if (sgl_accept(p, SGL_TOKEN_INCREMENT) || sgl_accept(p, SGL_TOKEN_DECREMENT)) {
            node = sgl_check_increment(p, token, node, true);
        } else {
            return node;
        }
    }
}

static sgl_node *parse_unary(sgl_parser *p)
{
    const sgl_token token = p->token;
    const bool increments = token.kind == SGL_TOKEN_INCREMENT || token.kind == SGL_TOKEN_DECREMENT;
    if (!increments && token.kind != '+' && token.kind != '-' && token.kind != '!' &&
        token.kind != '~')
        return parse_postfix(p);
    sgl_advance(p);
    sgl_nest(SGL_INPUT(p));
    sgl_node *operand = parse_unary(p);
    sgl_unnest(SGL_INPUT(p));
    return increments ? sgl_check_increment(p, token, operand, false)
                      : sgl_check_unary(p, token, operand);
}

static sgl_node *parse_binary(sgl_parser *p, int least_precedence)
{
    sgl_node *node = parse_unary(p);
    while (sgl_precedence(p->token.kind) >= least_precedence) {
        const sgl_token operation = p->token;
        sgl_advance(p);
        sgl_nest(SGL_INPUT(p));
        node = sgl_check_binary(p, operation, node,
                                parse_binary(p, sgl_precedence(operation.kind) + 1));
        sgl_unnest(SGL_INPUT(p));
    }
    return node;
}

static SGL_NOINLINE sgl_node *parse_branches(sgl_parser *p, sgl_position at, sgl_node *condition)
{
    sgl_node *if_true = sgl_parse_expression(p);
    sgl_expect(p, ':');
    return sgl_check_conditional(p, at,
                                 (sgl_node *[]){condition, if_true, sgl_parse_assignment(p)});
}

static bool assigns(int kind)
{
    return kind == '=' || kind == SGL_TOKEN_SHIFT_LEFT_ASSIGN ||
           kind == SGL_TOKEN_SHIFT_RIGHT_ASSIGN ||
           (kind >= SGL_TOKEN_ADD_ASSIGN && kind <= SGL_TOKEN_XOR_ASSIGN);
}

sgl_node *sgl_parse_assignment(sgl_parser *p)
{
    sgl_nest(SGL_INPUT(p));
    sgl_node *node = parse_binary(p, 1);
    const sgl_token token = p->token;
    if (sgl_accept(p, '?')) {
        node = parse_branches(p, token.position, node);
    } else if (assigns(token.kind)) {
        sgl_advance(p);
        node = sgl_check_assignment(p, token, node, sgl_parse_assignment(p));
    }
    sgl_unnest(SGL_INPUT(p));
    return node;
}

sgl_node *sgl_parse_expression(sgl_parser *p)
{
    sgl_node *node = sgl_parse_assignment(p);
    for (sgl_token token = p->token; sgl_accept(p, ','); token = p->token)
        node = sgl_check_binary(p, token, node, sgl_parse_assignment(p));
    return node;
}
