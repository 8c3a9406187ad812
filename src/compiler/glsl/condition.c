/* The integer expressions of #if, #elif and #line. They have 64 bits, and wrap around. */
#include <string.h>

#include "compiler/glsl/preprocessor.h"

typedef struct evaluator {
    sgl_preprocessor *pp;
    sgl_token token;
    bool unused; /* && or || has already decided, so nothing here is an error */
} evaluator;

static int64_t evaluate_binary(evaluator *e, int least_precedence);

static void advance(evaluator *e)
{
    e->token = sgl_read_expanded(e->pp);
}

static int64_t evaluate_defined(evaluator *e)
{
    sgl_token token = sgl_read_unexpanded(e->pp);
    const bool bracketed = token.kind == '(';
    if (bracketed)
        token = sgl_read_unexpanded(e->pp);
    if (token.kind != SGL_TOKEN_NAME)
        sgl_expected(&e->pp->input, "a macro's name", token);
    const bool defined = token.name->macro;
    if (bracketed && (token = sgl_read_unexpanded(e->pp)).kind != ')')
        sgl_expected(&e->pp->input, "`)'", token);
    return defined;
}

static int64_t evaluate_unary(evaluator *e)
{
    sgl_input *input = &e->pp->input;
    const sgl_token token = e->token;
    uint64_t value = 0;
    sgl_nest(input);
    if (token.kind == '+' || token.kind == '-' || token.kind == '~' || token.kind == '!') {
        advance(e);
        value = (uint64_t)evaluate_unary(e);
        sgl_unnest(input);
        return (int64_t)(token.kind == '+'   ? value
                         : token.kind == '-' ? -value
                         : token.kind == '~' ? ~value
                                             : !value);
    }
    if (token.kind == '(') {
        advance(e);
        value = (uint64_t)evaluate_binary(e, 1);
        if (e->token.kind != ')')
            sgl_expected(input, "`)'", e->token);
    } else if (token.kind != SGL_TOKEN_NAME) {
        if (token.kind != SGL_TOKEN_NUMBER || !sgl_read_integer(input, token.name, &value))
            sgl_expected(input, "an integer of at most 64 bits", token);
    } else if (!strcmp(token.name->entry.text, "defined")) {
        value = (uint64_t)evaluate_defined(e);
    } else if (input->version == SGL_GLSL_ES && !e->unused) {
        sgl_slip_at(input, token.position, "`%s' is not a macro", token.name->entry.text);
    }
    sgl_unnest(input);
    advance(e);
    return (int64_t)value;
}

static int64_t divide(evaluator *e, sgl_token operation, int64_t a, int64_t b)
{
    if (!b && !e->unused)
        sgl_error_at(&e->pp->input, operation.position, "division by zero in a directive");
    if (b == 0 || b == -1)
        return operation.kind == '/' ? (int64_t)(0 - (uint64_t)a) : 0;
    return operation.kind == '/' ? a / b : a % b;
}

static int64_t apply(evaluator *e, sgl_token operation, int64_t a, int64_t b)
{
    const uint64_t x = (uint64_t)a, y = (uint64_t)b;
    switch (operation.kind) {
    case SGL_TOKEN_OR: return a || b;
    case SGL_TOKEN_AND: return a && b;
    case '|': return a | b;
    case '^': return a ^ b;
    case '&': return a & b;
    case SGL_TOKEN_EQUAL: return a == b;
    case SGL_TOKEN_NOT_EQUAL: return a != b;
    case '<': return a < b;
    case '>': return a > b;
    case SGL_TOKEN_LESS_EQUAL: return a <= b;
    case SGL_TOKEN_GREATER_EQUAL: return a >= b;
    case SGL_TOKEN_SHIFT_LEFT: return y < 64 ? (int64_t)(x << y) : 0;
    case SGL_TOKEN_SHIFT_RIGHT: return a >> SGL_MIN(y, 63);
    case '+': return (int64_t)(x + y);
    case '-': return (int64_t)(x - y);
    case '*': return (int64_t)(x * y);
    case '/':
    case '%': return divide(e, operation, a, b);
    default: sgl_expected(&e->pp->input, "an operator that directives have", operation);
    }
}

static int64_t evaluate_binary(evaluator *e, int least_precedence)
{
    int64_t value = evaluate_unary(e);
    while (sgl_precedence(e->token.kind) >= least_precedence) {
        const sgl_token operation = e->token;
        const bool unused = e->unused;
        e->unused |= operation.kind == (value ? SGL_TOKEN_OR : SGL_TOKEN_AND);
        advance(e);
        sgl_nest(&e->pp->input);
        const int64_t right = evaluate_binary(e, sgl_precedence(operation.kind) + 1);
        sgl_unnest(&e->pp->input);
        e->unused = unused;
        value = apply(e, operation, value, right);
    }
    return value;
}

int64_t sgl_evaluate_directive(sgl_preprocessor *pp, sgl_token *token)
{
    evaluator e = {pp, *token, false};
    const int64_t value = evaluate_binary(&e, 1);
    *token = e.token;
    return value;
}
