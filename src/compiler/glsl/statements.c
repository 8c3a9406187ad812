/* Parses and checks statements. */
#include "compiler/glsl/parser.h"

static void parse_statement(sgl_parser *p, bool braces_open_scope);

sgl_statement *sgl_add_statement(sgl_parser *p, sgl_statement_kind kind, const sgl_node *expression)
{
    sgl_statement *statement = SGL_KEEP(SGL_ATTEMPT(p), sgl_statement, 1);
    statement->kind = (uint8_t)kind;
    statement->expression = expression;
    *p->statement = statement;
    p->statement = &statement->next;
    return statement;
}

void sgl_parse_braces(sgl_parser *p)
{
    sgl_expect(p, '{');
    while (!sgl_accept(p, '}')) {
        if (p->token.kind == SGL_TOKEN_END)
            sgl_expected(SGL_INPUT(p), "`}'", p->token);
        parse_statement(p, true);
    }
}

static void parse_in_own_scope(sgl_parser *p)
{
    const sgl_scope outer = sgl_open_scope(p);
    parse_statement(p, false);
    sgl_close_scope(p, outer);
}

static const sgl_node *as_condition(sgl_parser *p, sgl_node *node)
{
    return sgl_coerce(p, node, SGL_SCALAR(SGL_BOOL), "the condition");
}

static const sgl_node *parse_bracketed_condition(sgl_parser *p)
{
    sgl_expect(p, '(');
    const sgl_node *condition = as_condition(p, sgl_parse_expression(p));
    sgl_expect(p, ')');
    return condition;
}

static void parse_if(sgl_parser *p)
{
    sgl_statement **after = NULL;
    do {
        sgl_statement *branch =
            sgl_add_statement(p, SGL_STATEMENT_IF, parse_bracketed_condition(p));
        if (!after)
            after = p->statement;
        p->statement = &branch->body;
        parse_in_own_scope(p);
        if (!sgl_accept(p, SGL_TOKEN_ELSE)) {
            p->statement = after;
            return;
        }
        p->statement = &branch->otherwise;
    } while (sgl_accept(p, SGL_TOKEN_IF));
    parse_in_own_scope(p);
    p->statement = after;
}

static void parse_simple_statement(sgl_parser *p)
{
    if (sgl_accept(p, ';') || sgl_parse_declaration(p))
        return;
    sgl_add_statement(p, SGL_STATEMENT_EXPRESSION, sgl_parse_expression(p));
    sgl_expect(p, ';');
}

/* The body shares its scope with what the brackets declare. */
static void parse_for_or_while(sgl_parser *p, bool is_for)
{
    const sgl_scope outer = sgl_open_scope(p);
    sgl_expect(p, '(');
    if (is_for)
        parse_simple_statement(p);
    sgl_statement *loop = sgl_add_statement(p, SGL_STATEMENT_LOOP, NULL);
    p->statement = &loop->head;
    if (!is_for || p->token.kind != ';')
        loop->expression = as_condition(p, sgl_parse_loop_condition(p));
    if (is_for) {
        sgl_expect(p, ';');
        p->statement = &loop->tail;
        if (p->token.kind != ')')
            sgl_add_statement(p, SGL_STATEMENT_EXPRESSION, sgl_parse_expression(p));
    }
    sgl_expect(p, ')');
    p->statement = &loop->body;
    p->open_loops++;
    parse_statement(p, false);
    p->open_loops--;
    p->statement = &loop->next;
    sgl_close_scope(p, outer);
}

static void parse_do(sgl_parser *p)
{
    sgl_statement *loop = sgl_add_statement(p, SGL_STATEMENT_DO, NULL);
    p->statement = &loop->body;
    p->open_loops++;
    parse_in_own_scope(p);
    p->open_loops--;
    p->statement = &loop->next;
    if (!sgl_accept(p, SGL_TOKEN_WHILE))
        sgl_expected(SGL_INPUT(p), "`while'", p->token);
    loop->expression = parse_bracketed_condition(p);
    sgl_expect(p, ';');
}

static const sgl_node *parse_returned_value(sgl_parser *p, sgl_position at)
{
    const sgl_type *result = p->function->result;
    p->function->return_count++;
    if (p->token.kind == ';') {
        if (result->base != SGL_VOID)
            SGL_ERROR(p, at, "expected a value of type %s to return", SGL_TYPE_NAME(p, result));
        return NULL;
    }
    sgl_node *value = sgl_parse_expression(p);
    if (result->base == SGL_VOID && value->type->base == SGL_VOID)
        SGL_SLIP(p, value->position, "a void function cannot return an expression");
    if (sgl_converts(value->type, result) && sgl_is_version(p, SGL_GLSL_120))
        SGL_SLIP(p, value->position, "expected %s for the returned value, but found %s",
                 result->name, value->type->name);
    return sgl_coerce(p, value, result, "the returned value");
}

static void parse_jump(sgl_parser *p, int kind, sgl_position at)
{
    if (kind == SGL_TOKEN_RETURN) {
        sgl_add_statement(p, SGL_STATEMENT_RETURN, parse_returned_value(p, at));
    } else if (kind == SGL_TOKEN_DISCARD) {
        if (SGL_INPUT(p)->stage != SGL_FRAGMENT_STAGE)
            SGL_ERROR(p, at, "`discard' is only for fragment shaders");
        sgl_add_statement(p, SGL_STATEMENT_DISCARD, NULL);
    } else {
        const bool is_break = kind == SGL_TOKEN_BREAK;
        if (!p->open_loops)
            SGL_ERROR(p, at, "expected a loop around `%s'", is_break ? "break" : "continue");
        sgl_add_statement(p, is_break ? SGL_STATEMENT_BREAK : SGL_STATEMENT_CONTINUE, NULL);
    }
    sgl_expect(p, ';');
}

static void parse_statement(sgl_parser *p, bool braces_open_scope)
{
    const int kind = p->token.kind;
    const sgl_position at = p->token.position;
    sgl_nest(SGL_INPUT(p));
    if (kind == '{' && braces_open_scope)
        parse_in_own_scope(p);
    else if (kind == '{')
        sgl_parse_braces(p);
    else if (sgl_accept(p, SGL_TOKEN_IF))
        parse_if(p);
    else if (sgl_accept(p, SGL_TOKEN_FOR) || sgl_accept(p, SGL_TOKEN_WHILE))
        parse_for_or_while(p, kind == SGL_TOKEN_FOR);
    else if (sgl_accept(p, SGL_TOKEN_DO))
        parse_do(p);
    else if (sgl_accept(p, SGL_TOKEN_RETURN) || sgl_accept(p, SGL_TOKEN_DISCARD) ||
             sgl_accept(p, SGL_TOKEN_BREAK) || sgl_accept(p, SGL_TOKEN_CONTINUE))
        parse_jump(p, kind, at);
    else
        parse_simple_statement(p);
    sgl_unnest(SGL_INPUT(p));
}
