/* The tokens of ARB programs, and errors. */
#include <stdio.h>

#include "compiler/arb/parser.h"
#include "compiler/front/decimal.h"

#define SHOWN_TOKEN_LENGTH 32

void arb_log_position(sgl_attempt *attempt)
{
    const arb_parser *parser = (const arb_parser *)attempt;
    const int position = parser->outcome->error_position = parser->token.start;
    int line = 1, line_start = 0;
    for (int i = 0; i < position; i++) {
        const bool is_in_pair =
            parser->text[i] == '\r' && i + 1 < parser->length && parser->text[i + 1] == '\n';
        if ((parser->text[i] == '\n' || parser->text[i] == '\r') && !is_in_pair)
            line++, line_start = i + 1;
    }
    sgl_attempt_log(attempt, "0:%d(%d): ", line, position - line_start + 1);
}

void arb_fail_expecting(arb_parser *parser, const char *what)
{
    const arb_token found = parser->token;
    if (found.kind == ARB_END_OF_TEXT)
        sgl_attempt_fail(&parser->attempt, "expected %s, but the text ends", what);
    const char *text = parser->text + found.start;
    if (*text < ' ' || *text > '~')
        sgl_attempt_fail(&parser->attempt, "expected %s, but found the byte 0x%02X", what,
                         (uint8_t)*text);
    sgl_attempt_fail(&parser->attempt, "expected %s, but found '%.*s'", what,
                     SGL_MIN(found.length, SHOWN_TOKEN_LENGTH), text);
}

void arb_use(arb_parser *parser, sgl_arb_resource resource, int amount)
{
    static const char names[SGL_ARB_RESOURCES][24] = {
        "instructions",      "temporaries",      "parameters",           "attributes",
        "address registers", "ALU instructions", "texture instructions", "texture indirections"};
    const int limit = sgl_arb_limits[parser->stage][resource];
    if ((parser->outcome->usage[resource] += amount) > limit)
        sgl_attempt_exceed(&parser->attempt, names[resource], limit, "in a program");
}

/* 0 past the end. */
static char char_at(const arb_parser *parser, int position)
{
    return (char)(position < parser->length ? parser->text[position] : 0);
}

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static bool is_letter(char c)
{
    return ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || c == '_' || c == '$';
}

static int skip_digits(const arb_parser *parser, int position)
{
    while (is_digit(char_at(parser, position)))
        position++;
    return position;
}

static int skip_space(const arb_parser *parser, int position)
{
    for (bool in_comment = false; position < parser->length; position++) {
        const char c = parser->text[position];
        in_comment = c == '#' || (in_comment && c != '\n' && c != '\r');
        if (!in_comment && c != ' ' && (c < '\t' || c > '\r'))
            break;
    }
    return position;
}

static arb_token scan_number(const arb_parser *parser, int start)
{
    const int integer_end = skip_digits(parser, start);
    int end = integer_end;
    if (char_at(parser, end) == '.' && char_at(parser, end + 1) != '.') /* not a range */
        end = skip_digits(parser, end + 1);
    if ((char_at(parser, end) | 0x20) == 'e') {
        const char sign = char_at(parser, end + 1);
        const int exponent = end + 1 + (sign == '+' || sign == '-');
        if (is_digit(char_at(parser, exponent)))
            end = skip_digits(parser, exponent);
    }
    return (arb_token){end == integer_end ? ARB_INTEGER : ARB_REAL, start, end - start};
}

static arb_token scan(const arb_parser *parser, int position)
{
    const int start = skip_space(parser, position);
    if (start == parser->length)
        return (arb_token){ARB_END_OF_TEXT, start};
    const char first = parser->text[start], second = char_at(parser, start + 1);
    if (is_letter(first) || (is_digit(first) && second == 'D')) { /* as in the target 2D */
        int end = start;
        while (is_letter(char_at(parser, end)) || is_digit(char_at(parser, end)))
            end++;
        return (arb_token){ARB_WORD, start, end - start};
    }
    if (is_digit(first) || (first == '.' && is_digit(second)))
        return scan_number(parser, start);
    return (arb_token){ARB_MARK, start, first == '.' && second == '.' ? 2 : 1};
}

void arb_advance(arb_parser *parser)
{
    parser->token = scan(parser, parser->token.start + parser->token.length);
}

static bool has_text(const arb_parser *parser, arb_token token, const char *text, size_t length)
{
    return (size_t)token.length == length && memcmp(parser->text + token.start, text, length) == 0;
}

bool arb_token_is(const arb_parser *parser, arb_token token, const char *text)
{
    return has_text(parser, token, text, strlen(text));
}

bool arb_accept(arb_parser *parser, const char *text)
{
    const bool found = arb_token_is(parser, parser->token, text);
    if (found)
        arb_advance(parser);
    return found;
}

void arb_expect(arb_parser *parser, const char *text)
{
    if (arb_accept(parser, text))
        return;
    char quoted[SHOWN_TOKEN_LENGTH];
    snprintf(quoted, sizeof quoted, "'%s'", text);
    arb_fail_expecting(parser, quoted);
}

bool arb_accept_member(arb_parser *parser, const char *word)
{
    return arb_token_is(parser, parser->token, ".") &&
           arb_token_is(parser, scan(parser, parser->token.start + 1), word) &&
           arb_accept(parser, ".") && arb_accept(parser, word);
}

int arb_expect_one_of(arb_parser *parser, const char *words)
{
    int number = 0;
    for (const char *word = words; *word; number++) {
        const size_t length = strcspn(word, " ");
        if (has_text(parser, parser->token, word, length)) {
            arb_advance(parser);
            return number;
        }
        word += length + (word[length] == ' ');
    }
    char choice[sizeof parser->outcome->error];
    snprintf(choice, sizeof choice, "one of '%s'", words);
    arb_fail_expecting(parser, choice);
}

int arb_read_integer(arb_parser *parser, int limit)
{
    const arb_token token = parser->token;
    int value = 0;
    for (int i = 0; token.kind == ARB_INTEGER && i < token.length && value < limit; i++)
        value = value * 10 + (parser->text[token.start + i] - '0');
    if (token.kind == ARB_INTEGER && value < limit) {
        arb_advance(parser);
        return value;
    }
    char range[SHOWN_TOKEN_LENGTH + 8];
    snprintf(range, sizeof range, "an integer from 0 to %d", limit - 1);
    arb_fail_expecting(parser, range);
}

int arb_read_subscript(arb_parser *parser, int limit)
{
    arb_expect(parser, "[");
    const int value = arb_read_integer(parser, limit);
    arb_expect(parser, "]");
    return value;
}

int arb_read_optional_subscript(arb_parser *parser, int limit)
{
    return arb_token_is(parser, parser->token, "[") ? arb_read_subscript(parser, limit) : 0;
}

bool arb_read_sign(arb_parser *parser)
{
    return !arb_accept(parser, "+") && arb_accept(parser, "-");
}

float arb_read_number(arb_parser *parser)
{
    const arb_token token = parser->token;
    if (token.kind != ARB_INTEGER && token.kind != ARB_REAL)
        arb_fail_expecting(parser, "a number");
    arb_advance(parser);
    float value;
    sgl_read_decimal(parser->text + token.start, parser->text + token.start + token.length, &value);
    return value;
}
