/* Errors and warnings that name a string, a line and a column. */
#include <string.h>

#include "compiler/glsl/input.h"

static int successor(int number)
{
    return number < INT32_MAX ? number + 1 : number;
}

/* Applies the starts of strings and the #line marks that lie at the location. */
static void cross_boundaries(const sgl_input *input, sgl_text_location *at)
{
    const sgl_source_text *source = &input->source;
    for (;
         at->strings_passed < source->count - 1 && source->ends[at->strings_passed] <= at->position;
         at->strings_passed++) {
        at->string = successor(at->string);
        at->line = 1;
        at->line_start = at->position;
    }
    for (; at->marks_passed < input->marks.count; at->marks_passed++) {
        const sgl_line_mark *mark = &input->marks.items[at->marks_passed];
        if (mark->position > at->position)
            break;
        at->line = mark->line;
        if (mark->string >= 0)
            at->string = mark->string;
    }
}

sgl_text_location sgl_locate(sgl_input *input, sgl_position position)
{
    sgl_text_location at = input->located;
    if (position < at.position || !at.position)
        at = (sgl_text_location){.line = 1};
    const char *text = input->source.text;
    for (cross_boundaries(input, &at); at.position < position; cross_boundaries(input, &at)) {
        const char c = text[at.position++];
        const bool before_newline = text + at.position < input->end && text[at.position] == '\n';
        if (c == '\n' || (c == '\r' && !before_newline)) {
            at.line = successor(at.line);
            at.line_start = at.position;
        }
    }
    if (position > input->located.position)
        input->located = at;
    return at;
}

/* A long line is cut to the part around the position. */
static void quote_line(const sgl_input *input, sgl_text_location at, char *excerpt)
{
    enum { WIDTH = (SGL_EXCERPT_SIZE - 3) / 2 };
    const int column = (int)SGL_MIN(at.position - at.line_start, WIDTH * 2 / 3);
    const char *text = input->source.text + at.position - column;
    for (int i = 0; i < WIDTH && text < input->end && *text != '\n' && *text != '\r'; i++, text++)
        *excerpt++ = *text >= ' ' && *text <= '~' ? *text : ' ';
    *excerpt++ = '\n';
    memset(excerpt, ' ', (size_t)column);
    memcpy(excerpt + column, "^", 2);
}

static void log_position(sgl_input *input, sgl_position position, bool is_error)
{
    const sgl_text_location at = sgl_locate(input, position);
    sgl_attempt_log(&input->attempt, "%d:%d(%u): ", at.string, at.line,
                    at.position - at.line_start + 1);
    if (is_error)
        quote_line(input, at, input->attempt.report->excerpt);
}

void sgl_log_latest_position(sgl_attempt *attempt)
{
    sgl_input *input = (sgl_input *)attempt;
    log_position(input, input->latest, true);
}

static void log_message(sgl_input *input, sgl_position at, bool is_error, const char *ending,
                        const char *format, va_list arguments)
{
    if (!is_error && input->warnings++ >= SGL_LIMIT_WARNINGS)
        return;
    log_position(input, at, is_error);
    sgl_attempt_log(&input->attempt, is_error ? "error: " : "warning: ");
    sgl_attempt_log_list(&input->attempt, format, arguments);
    sgl_attempt_log(&input->attempt, "%s\n", ending);
}

#define LOG_MESSAGE(is_error, ending)                                \
    do {                                                             \
        va_list arguments;                                           \
        va_start(arguments, format);                                 \
        log_message(input, at, is_error, ending, format, arguments); \
        va_end(arguments);                                           \
    } while (0)

void sgl_error_at(sgl_input *input, sgl_position at, const char *format, ...)
{
    LOG_MESSAGE(true, "");
    sgl_attempt_abandon(&input->attempt);
}

void sgl_warning_at(sgl_input *input, sgl_position at, const char *format, ...)
{
    LOG_MESSAGE(false, "");
}

void sgl_slip_at(sgl_input *input, sgl_position at, const char *format, ...)
{
    LOG_MESSAGE(!input->lenient, input->lenient ? "" : SGL_LENIENT_HINT);
    if (!input->lenient)
        sgl_attempt_abandon(&input->attempt);
}

void sgl_expected(sgl_input *input, const char *wanted, sgl_token found)
{
    const sgl_position at = found.position;
    if (found.kind == SGL_TOKEN_END || found.kind == SGL_TOKEN_NEWLINE)
        sgl_error_at(input, at, "expected %s, but the %s ends", wanted,
                     found.kind == SGL_TOKEN_END ? "shader" : "line");
    if (found.kind == SGL_TOKEN_STRAY && (found.index < ' ' || found.index > '~'))
        sgl_error_at(input, at, "expected %s, but found the byte 0x%02X", wanted, found.index);
    if (found.name)
        sgl_error_at(input, at, "expected %s, but found %s`%s'", wanted,
                     found.kind == SGL_TOKEN_RESERVED ? "the reserved word " : "",
                     found.name->entry.text);
    sgl_error_at(input, at, "expected %s, but found `%s'", wanted,
                 sgl_spell(found.kind == SGL_TOKEN_STRAY ? found.index : found.kind).text);
}
