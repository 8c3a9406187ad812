/* Defines and expands macros, by the rules of C++. */
#include <stdio.h>
#include <string.h>

#include "compiler/glsl/preprocessor.h"

typedef struct argument {
    int start, end; /* in the tokens of the call */
    bool is_expanded;
    sgl_token_list expanded;
} argument;

typedef struct macro_call {
    sgl_token_list tokens;
    argument *arguments;
} macro_call;

static sgl_token number_token(sgl_input *input, int value, sgl_position position)
{
    char text[16];
    const int length = snprintf(text, sizeof text, "%d", value);
    return (sgl_token){.kind = SGL_TOKEN_NUMBER,
                       .position = position,
                       .name = sgl_intern(input, text, (size_t)length)};
}

static sgl_macro *predefine(sgl_input *input, const char *name)
{
    sgl_macro *macro = SGL_SCRATCH(&input->attempt, sgl_macro, 1);
    macro->predefined = true;
    return sgl_intern(input, name, strlen(name))->macro = macro;
}

void sgl_predefine_macros(sgl_preprocessor *pp, int version_number)
{
    sgl_input *input = &pp->input;
    sgl_token *numbers = SGL_SCRATCH(&input->attempt, sgl_token, 2);
    numbers[0] = number_token(input, 1, 0);
    numbers[1] = number_token(input, version_number, 0);
    const sgl_token_list one = {numbers, 1, 1};

    predefine(input, "__LINE__")->kind = SGL_MACRO_LINE;
    predefine(input, "__FILE__")->kind = SGL_MACRO_FILE;
    predefine(input, "__VERSION__")->body = (sgl_token_list){numbers + 1, 1, 1};
    if (input->version == SGL_GLSL_ES) {
        predefine(input, "GL_ES")->body = one;
        predefine(input, "GL_FRAGMENT_PRECISION_HIGH")->body = one;
    }
    for (int i = 0; i < SGL_EXTENSIONS; i++) {
        if (sgl_extension_name(input, i))
            predefine(input, sgl_extension_name(input, i))->body = one;
    }
}

static sgl_token read_changeable_name(sgl_preprocessor *pp)
{
    const sgl_token token = sgl_read_text(pp);
    if (token.kind != SGL_TOKEN_NAME)
        sgl_expected(&pp->input, "a macro's name", token);
    const char *text = token.name->entry.text;
    if (!strcmp(text, "defined") || (token.name->macro && token.name->macro->predefined))
        sgl_error_at(&pp->input, token.position, "`%s' is built in, and cannot be changed", text);
    if (!strncmp(text, "GL_", 3))
        sgl_slip_at(&pp->input, token.position, "macro names that start with `GL_' are reserved");
    return token;
}

/* From after the opening bracket. Leaves each name marked with its place. */
static void read_parameters(sgl_preprocessor *pp, sgl_macro *macro)
{
    sgl_input *input = &pp->input;
    SGL_LIST(sgl_name *) names = {0};
    for (sgl_token token = sgl_read_text(pp); token.kind != ')'; token = sgl_read_text(pp)) {
        if (names.count) {
            if (token.kind != ',')
                sgl_expected(input, "`,' or `)'", token);
            token = sgl_read_text(pp);
        }
        if (token.kind != SGL_TOKEN_NAME)
            sgl_expected(input, "a parameter's name", token);
        if (token.name->parameter)
            sgl_error_at(input, token.position, "there are two parameters named `%s'",
                         token.name->entry.text);
        if (names.count == SGL_LIMIT_PARAMETERS)
            sgl_attempt_exceed(&input->attempt, "parameters", SGL_LIMIT_PARAMETERS, "to a macro");
        SGL_APPEND(&input->attempt, names, token.name);
        token.name->parameter = (int16_t)names.count;
    }
    macro->kind = SGL_MACRO_FUNCTION;
    macro->parameters = names.items;
    macro->parameter_count = names.count;
}

static bool are_same(const sgl_macro *a, const sgl_macro *b)
{
    if (a->kind != b->kind || a->parameter_count != b->parameter_count ||
        a->body.count != b->body.count)
        return false;
    for (int i = 0; i < a->parameter_count; i++) {
        if (a->parameters[i] != b->parameters[i])
            return false;
    }
    for (int i = 0; i < a->body.count; i++) {
        const sgl_token *x = &a->body.items[i], *y = &b->body.items[i];
        if (x->kind != y->kind || x->name != y->name || x->index != y->index)
            return false;
    }
    return true;
}

void sgl_define_macro(sgl_preprocessor *pp)
{
    sgl_input *input = &pp->input;
    const sgl_token named = read_changeable_name(pp);
    sgl_macro *macro = SGL_SCRATCH(&input->attempt, sgl_macro, 1);
    sgl_token token = sgl_read_text(pp);
    if (token.kind == '(' && !token.after_space) {
        read_parameters(pp, macro);
        token = sgl_read_text(pp);
    }
    for (bool may_paste = false; token.kind != SGL_TOKEN_NEWLINE;) {
        if (token.kind == SGL_TOKEN_NAME && token.name->parameter) {
            token.kind = SGL_TOKEN_PARAMETER;
            token.index = (uint16_t)(token.name->parameter - 1);
        }
        SGL_APPEND(&input->attempt, macro->body, token);
        const sgl_token next = sgl_read_text(pp);
        if (token.kind == '#' && macro->kind == SGL_MACRO_FUNCTION)
            sgl_slip_at(input, token.position, "GLSL has no `#' operator");
        if (token.kind == SGL_TOKEN_PASTE && input->version == SGL_GLSL_ES)
            sgl_slip_at(input, token.position, "GLSL ES has no `##'");
        if (token.kind == SGL_TOKEN_PASTE && (!may_paste || next.kind == SGL_TOKEN_NEWLINE))
            sgl_error_at(input, token.position, "expected a token on each side of `##'");
        may_paste = token.kind != SGL_TOKEN_PASTE;
        token = next;
    }
    for (int i = 0; i < macro->parameter_count; i++)
        macro->parameters[i]->parameter = 0;

    if (named.name->macro && !are_same(named.name->macro, macro))
        sgl_slip_at(input, named.position, "the macro `%s' already has another definition",
                    named.name->entry.text);
    named.name->macro = macro;
}

void sgl_undefine_macro(sgl_preprocessor *pp)
{
    read_changeable_name(pp).name->macro = NULL;
}

static void count_macro_tokens(sgl_preprocessor *pp, int count)
{
    pp->macro_tokens += count;
    if (pp->macro_tokens > SGL_LIMIT_MACRO_TOKENS)
        sgl_attempt_exceed(&pp->input.attempt, "macro expansion", SGL_LIMIT_MACRO_TOKENS, "tokens");
}

static void begin_expansion(sgl_preprocessor *pp, const sgl_token *tokens, int count,
                            sgl_macro *macro, sgl_position position)
{
    count_macro_tokens(pp, count + 1);
    const sgl_expansion expansion = {tokens, count ? tokens + count : tokens, macro, position};
    SGL_APPEND(&pp->input.attempt, pp->expansions, expansion);
    if (macro)
        macro->expanding = true;
}

/* Drops the expansions that are used up. NULL: the text comes next. */
static sgl_expansion *current_expansion(sgl_preprocessor *pp)
{
    for (; pp->expansions.count; pp->expansions.count--) {
        sgl_expansion *expansion = &pp->expansions.items[pp->expansions.count - 1];
        if (expansion->next != expansion->end || !expansion->macro)
            return expansion;
        expansion->macro->expanding = false;
    }
    return NULL;
}

sgl_token sgl_read_unexpanded(sgl_preprocessor *pp)
{
    sgl_expansion *expansion = current_expansion(pp);
    if (!expansion)
        return sgl_read_text(pp);
    sgl_token token = {0};
    if (expansion->next != expansion->end)
        token = *expansion->next++;
    token.position = expansion->position;
    if (token.kind == SGL_TOKEN_NAME && token.name->macro && token.name->macro->expanding)
        token.unexpandable = true;
    return token;
}

static bool accept_opening_bracket(sgl_preprocessor *pp)
{
    sgl_expansion *expansion = current_expansion(pp);
    if (expansion) {
        const bool found = expansion->next != expansion->end && expansion->next->kind == '(';
        if (found)
            expansion->next++;
        return found;
    }
    const sgl_token token = sgl_read_text(pp);
    if (token.kind != '(')
        sgl_unread_text(pp, token);
    return token.kind == '(';
}

static void read_arguments(sgl_preprocessor *pp, const sgl_macro *macro, sgl_token named,
                           macro_call *call)
{
    sgl_input *input = &pp->input;
    call->arguments = SGL_SCRATCH(&input->attempt, argument, macro->parameter_count);
    int count = 0;
    for (int depth = 0, start = 0; depth >= 0;) {
        const sgl_token token = sgl_read_unexpanded(pp);
        if (token.kind == SGL_TOKEN_END || token.kind == SGL_TOKEN_NEWLINE)
            sgl_error_at(input, named.position, "expected `)' to end the arguments of `%s'",
                         named.name->entry.text);
        count_macro_tokens(pp, 1);
        depth += (token.kind == '(') - (token.kind == ')');
        if (depth < 0 || (depth == 0 && token.kind == ',')) {
            if (count < macro->parameter_count)
                call->arguments[count] = (argument){.start = start, .end = call->tokens.count};
            count++;
            start = call->tokens.count;
        } else {
            SGL_APPEND(&input->attempt, call->tokens, token);
        }
    }
    if (count == 1 && !call->tokens.count && !macro->parameter_count)
        count = 0;
    if (count != macro->parameter_count)
        sgl_error_at(input, named.position,
                     "expected %d arguments for the macro `%s', but found %d",
                     macro->parameter_count, named.name->entry.text, count);
}

static sgl_token_list argument_tokens(sgl_preprocessor *pp, macro_call *call, int index,
                                      bool expand, sgl_position position)
{
    argument *wanted = &call->arguments[index];
    const int count = wanted->end - wanted->start;
    if (!count)
        return (sgl_token_list){0};
    if (!expand)
        return (sgl_token_list){call->tokens.items + wanted->start, count, count};
    if (!wanted->is_expanded) {
        sgl_nest(&pp->input);
        begin_expansion(pp, call->tokens.items + wanted->start, count, NULL, position);
        for (sgl_token token; (token = sgl_read_expanded(pp)).kind != SGL_TOKEN_END;)
            SGL_APPEND(&pp->input.attempt, wanted->expanded, token);
        pp->expansions.count--;
        sgl_unnest(&pp->input);
        wanted->is_expanded = true;
    }
    return wanted->expanded;
}

static sgl_token_list substitute(sgl_preprocessor *pp, const sgl_macro *macro, macro_call *call,
                                 sgl_position position)
{
    const sgl_token_list *body = &macro->body;
    sgl_token_list result = {0};
    bool has_left_side = false; /* an empty argument leaves nothing to paste to */
    for (int i = 0; i < body->count; i++) {
        const bool after_paste = body->items[i].kind == SGL_TOKEN_PASTE;
        i += after_paste;
        const bool before_paste = i + 1 < body->count && body->items[i + 1].kind == SGL_TOKEN_PASTE;
        sgl_token_list part = {&body->items[i], 1, 1};
        if (call->arguments && part.items->kind == SGL_TOKEN_PARAMETER)
            part = argument_tokens(pp, call, part.items->index, !after_paste && !before_paste,
                                   position);
        count_macro_tokens(pp, SGL_MAX(part.count, 1));

        int next = 0;
        if (after_paste && has_left_side && part.count) {
            sgl_token *left = &result.items[result.count - 1];
            *left = sgl_paste(&pp->input, *left, part.items[next++]);
            if (left->kind == SGL_TOKEN_END)
                sgl_error_at(&pp->input, position, "expected `##' to make a single token");
        }
        for (; next < part.count; next++)
            SGL_APPEND(&pp->input.attempt, result, part.items[next]);
        has_left_side = part.count || (after_paste && has_left_side);
    }
    pp->macro_tokens -= result.count; /* they count when their expansion begins */
    return result;
}

static bool pastes(const sgl_macro *macro)
{
    for (int i = 0; i < macro->body.count; i++) {
        if (macro->body.items[i].kind == SGL_TOKEN_PASTE)
            return true;
    }
    return false;
}

/* False if the name turns out not to call its macro. */
static bool expand(sgl_preprocessor *pp, sgl_token named)
{
    sgl_macro *macro = named.name->macro;
    sgl_token_list tokens = macro->body;
    macro_call call = {0};
    if (macro->kind == SGL_MACRO_FUNCTION) {
        if (!accept_opening_bracket(pp))
            return false;
        read_arguments(pp, macro, named, &call);
    }
    if (macro->kind == SGL_MACRO_FUNCTION || pastes(macro))
        tokens = substitute(pp, macro, &call, named.position);
    begin_expansion(pp, tokens.items, tokens.count, macro, named.position);
    return true;
}

sgl_token sgl_read_expanded(sgl_preprocessor *pp)
{
    for (;;) {
        const sgl_token token = sgl_read_unexpanded(pp);
        if (token.kind != SGL_TOKEN_NAME || !token.name->macro || token.unexpandable)
            return token;
        const sgl_macro *macro = token.name->macro;
        if (macro->kind == SGL_MACRO_LINE || macro->kind == SGL_MACRO_FILE) {
            const sgl_text_location at = sgl_locate(&pp->input, pp->input.latest);
            return number_token(&pp->input, macro->kind == SGL_MACRO_LINE ? at.line : at.string,
                                token.position);
        }
        if (!expand(pp, token))
            return token;
    }
}
