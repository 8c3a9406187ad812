/* Obeys the lines that start with a number sign. */
#include <string.h>

#include "compiler/glsl/preprocessor.h"

static bool is_word(sgl_token token, const char *word)
{
    return token.kind == SGL_TOKEN_NAME && !strcmp(token.name->entry.text, word);
}

static bool is_leaving_out(const sgl_preprocessor *pp)
{
    return pp->groups.count && !pp->groups.items[pp->groups.count - 1].taking;
}

static void skip_line(sgl_preprocessor *pp)
{
    while (sgl_read_text(pp).kind != SGL_TOKEN_NEWLINE)
        continue;
}

static void expect_line_end(sgl_preprocessor *pp, sgl_token token)
{
    if (token.kind != SGL_TOKEN_NEWLINE)
        sgl_expected(&pp->input, "the end of the line", token);
}

static void end_directive(sgl_preprocessor *pp)
{
    const sgl_token token = sgl_read_text(pp);
    if (token.kind != SGL_TOKEN_NEWLINE)
        sgl_slip_at(&pp->input, token.position, "expected the directive to end here");
}

static bool read_condition(sgl_preprocessor *pp, sgl_token directive)
{
    if (is_word(directive, "if") || is_word(directive, "elif")) {
        sgl_token token = sgl_read_expanded(pp);
        const bool holds = sgl_evaluate_directive(pp, &token);
        expect_line_end(pp, token);
        return holds;
    }
    const sgl_token token = sgl_read_text(pp);
    if (token.kind != SGL_TOKEN_NAME)
        sgl_expected(&pp->input, "a macro's name", token);
    end_directive(pp);
    return !!token.name->macro == is_word(directive, "ifdef");
}

static void open_group(sgl_preprocessor *pp, sgl_token directive)
{
    if (pp->groups.count == SGL_LIMIT_NESTING)
        sgl_attempt_exceed(&pp->input.attempt, "nesting", SGL_LIMIT_NESTING, "levels");
    sgl_if_group group = {.position = directive.position, .decided = true};
    if (!is_leaving_out(pp))
        group.decided = group.taking = read_condition(pp, directive);
    SGL_APPEND(&pp->input.attempt, pp->groups, group);
}

static void continue_group(sgl_preprocessor *pp, sgl_token directive)
{
    const char *word = directive.name->entry.text;
    if (!pp->groups.count)
        sgl_error_at(&pp->input, directive.position, "expected an #if before this #%s", word);
    sgl_if_group *group = &pp->groups.items[pp->groups.count - 1];
    const bool is_live = pp->groups.count == 1 || group[-1].taking;
    if (is_live && !is_word(directive, "elif"))
        end_directive(pp);
    if (is_word(directive, "endif")) {
        pp->groups.count--;
        return;
    }
    if (group->had_else)
        sgl_error_at(&pp->input, directive.position, "expected #endif, but found #%s", word);
    group->had_else = is_word(directive, "else");
    group->taking = !group->decided && (group->had_else || read_condition(pp, directive));
    group->decided |= group->taking;
}

static void obey_error(sgl_preprocessor *pp, sgl_token directive)
{
    const char *text = pp->input.next;
    skip_line(pp);
    sgl_error_at(&pp->input, directive.position, "#error%.*s",
                 (int)(pp->input.source.text + pp->input.latest - text), text);
}

/* Whether the line goes on with the one word in brackets. */
static bool accept_bracketed(sgl_preprocessor *pp, const char *word, const char *other_word)
{
    if (sgl_read_text(pp).kind != '(')
        return false;
    const sgl_token token = sgl_read_text(pp);
    return (is_word(token, word) || is_word(token, other_word)) && sgl_read_text(pp).kind == ')';
}

static void obey_pragma(sgl_preprocessor *pp)
{
    sgl_input *input = &pp->input;
    const sgl_token token = sgl_read_text(pp);
    if (is_word(token, "optimize") || is_word(token, "debug")) {
        if (accept_bracketed(pp, "on", "off") && pp->open_braces)
            sgl_slip_at(input, token.position, "#pragma %s must stand outside functions",
                        token.name->entry.text);
    } else if (is_word(token, "STDGL") && is_word(sgl_read_text(pp), "invariant") &&
               accept_bracketed(pp, "all", "all") && input->version != SGL_GLSL_110) {
        if (input->version == SGL_GLSL_120 && input->stage == SGL_FRAGMENT_STAGE)
            sgl_slip_at(input, token.position, "invariant(all) is only for vertex shaders");
        input->all_invariant = true;
    }
}

static void obey_extension(sgl_preprocessor *pp, sgl_token directive)
{
    sgl_input *input = &pp->input;
    const sgl_token named = sgl_read_text(pp);
    if (named.kind != SGL_TOKEN_NAME)
        sgl_expected(input, "an extension's name", named);
    sgl_token token = sgl_read_text(pp);
    if (token.kind != ':')
        sgl_expected(input, "`:'", token);
    token = sgl_read_text(pp);
    const bool required = is_word(token, "require"), for_all = is_word(named, "all");
    sgl_behavior behavior = SGL_ENABLE;
    if (is_word(token, "warn") || is_word(token, "disable"))
        behavior = is_word(token, "warn") ? SGL_WARN : SGL_DISABLE;
    else if (for_all || !(required || is_word(token, "enable")))
        sgl_expected(input, for_all ? "warn or disable" : "require, enable, warn or disable",
                     token);
    end_directive(pp);
    if (pp->had_code)
        sgl_slip_at(input, directive.position, "#extension must come before any code");

    bool known = for_all;
    for (int i = 0; i < SGL_EXTENSIONS; i++) {
        const char *name = sgl_extension_name(input, i);
        if (name && (for_all || is_word(named, name))) {
            input->behaviors[i] = (uint8_t)behavior;
            known = true;
        }
    }
    if (!known)
        (required ? sgl_error_at : sgl_warning_at)(
            input, named.position, "the extension `%s' is not supported", named.name->entry.text);
}

static int read_line_number(sgl_preprocessor *pp, sgl_token *token)
{
    const sgl_token first = *token;
    const int64_t number = sgl_evaluate_directive(pp, token);
    if (first.kind == SGL_TOKEN_NAME || number < 0 || number >= INT32_MAX)
        sgl_expected(&pp->input, "a number from 0 to 2147483646", first);
    return (int)number;
}

static void obey_line(sgl_preprocessor *pp)
{
    sgl_input *input = &pp->input;
    sgl_token token = sgl_read_expanded(pp);
    /* On the desktop the number is that of the directive's own line. */
    sgl_line_mark mark = {.line = read_line_number(pp, &token) + (input->version != SGL_GLSL_ES)};
    mark.string = token.kind == SGL_TOKEN_NEWLINE ? -1 : read_line_number(pp, &token);
    expect_line_end(pp, token);
    mark.position = (sgl_position)(input->next - input->source.text);
    SGL_APPEND(&input->attempt, input->marks, mark);
}

static void set_version(sgl_preprocessor *pp, int number)
{
    sgl_input *input = &pp->input;
    input->version = number == 100 ? SGL_GLSL_ES : number == 110 ? SGL_GLSL_110 : SGL_GLSL_120;
    sgl_predefine_macros(pp, number);
}

static void obey_version(sgl_preprocessor *pp)
{
    const sgl_token token = sgl_read_text(pp);
    uint64_t number = 0;
    if (token.kind != SGL_TOKEN_NUMBER || !sgl_read_integer(&pp->input, token.name, &number))
        sgl_expected(&pp->input, "a version number", token);
    if (number != 100 && number != 110 && number != 120)
        sgl_error_at(&pp->input, token.position,
                     "#version %s is not supported: expected 110, 120 or 100",
                     token.name->entry.text);
    expect_line_end(pp, sgl_read_text(pp));
    set_version(pp, (int)number);
}

static void obey(sgl_preprocessor *pp, sgl_token directive)
{
    if (is_word(directive, "if") || is_word(directive, "ifdef") || is_word(directive, "ifndef")) {
        open_group(pp, directive);
    } else if (is_word(directive, "elif") || is_word(directive, "else") ||
               is_word(directive, "endif")) {
        continue_group(pp, directive);
    } else if (is_leaving_out(pp) || directive.kind == SGL_TOKEN_NEWLINE) {
        return;
    } else if (is_word(directive, "define")) {
        sgl_define_macro(pp);
    } else if (is_word(directive, "undef")) {
        sgl_undefine_macro(pp);
        end_directive(pp);
    } else if (is_word(directive, "error")) {
        obey_error(pp, directive);
    } else if (is_word(directive, "pragma")) {
        obey_pragma(pp);
    } else if (is_word(directive, "extension")) {
        obey_extension(pp, directive);
    } else if (is_word(directive, "line")) {
        obey_line(pp);
    } else if (is_word(directive, "version")) {
        if (pp->had_code)
            sgl_error_at(&pp->input, directive.position, "#version must come first");
        if (pp->had_directive)
            sgl_slip_at(&pp->input, directive.position, "#version must come first");
        obey_version(pp);
    } else {
        sgl_expected(&pp->input, "a directive", directive);
    }
}

/* From after the number sign. */
static void read_directive(sgl_preprocessor *pp)
{
    pp->input.in_directive = true;
    const sgl_token directive = sgl_read_text(pp);
    if (!pp->input.version && !is_word(directive, "version"))
        set_version(pp, 110);
    obey(pp, directive);
    skip_line(pp);
    pp->had_directive = true;
    pp->input.in_directive = pp->holding = pp->mid_line = false;
}

void sgl_unread_text(sgl_preprocessor *pp, sgl_token token)
{
    pp->held = token;
    pp->holding = true;
}

static sgl_token read_in_directive(sgl_preprocessor *pp)
{
    sgl_token token = pp->holding ? pp->held : sgl_scan(&pp->input);
    pp->holding = false;
    if (token.kind == SGL_TOKEN_END || token.kind == SGL_TOKEN_NEWLINE) {
        token.kind = SGL_TOKEN_NEWLINE;
        sgl_unread_text(pp, token);
    }
    return token;
}

sgl_token sgl_read_text(sgl_preprocessor *pp)
{
    if (pp->input.in_directive)
        return read_in_directive(pp);
    if (pp->holding) {
        pp->holding = false;
        return pp->held;
    }
    for (;;) {
        const sgl_token token = sgl_scan(&pp->input);
        if (token.kind == '#' && !pp->mid_line) {
            read_directive(pp);
            continue;
        }
        pp->mid_line = token.kind != SGL_TOKEN_NEWLINE;
        if (token.kind == SGL_TOKEN_END && pp->groups.count)
            sgl_error_at(&pp->input, pp->groups.items[pp->groups.count - 1].position,
                         "expected an #endif for this #if");
        if (pp->mid_line && !is_leaving_out(pp))
            return token;
    }
}

void sgl_start_preprocessing(sgl_preprocessor *pp)
{
    sgl_start_scanning(&pp->input);
    /* Programs that were written for other drivers count on these being enabled. */
    pp->input.behaviors[SGL_ARB_DRAW_BUFFERS] = SGL_ENABLE;
    pp->input.behaviors[SGL_ARB_TEXTURE_RECTANGLE] = SGL_ENABLE;
    sgl_unread_text(pp, sgl_read_text(pp));
    if (!pp->input.version)
        set_version(pp, 110);
}

sgl_token sgl_preprocess(sgl_preprocessor *pp)
{
    const sgl_token token = sgl_read_expanded(pp);
    pp->had_code = true;
    pp->open_braces += (token.kind == '{') - (token.kind == '}');
    return token;
}
