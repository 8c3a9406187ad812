/* Cuts a shader's text into tokens, and drops its comments. */
#include <string.h>

#include "compiler/glsl/input.h"

#define FIRST_LONG_OPERATOR SGL_TOKEN_SHIFT_LEFT_ASSIGN

/* In the order of their kinds, which puts the longest first. */
static const sgl_spelling long_operators[] = {
    {"<<="}, {">>="}, {"++"}, {"--"}, {"<<"}, {">>"}, {"<="}, {">="}, {"=="}, {"!="}, {"&&"},
    {"||"},  {"^^"},  {"+="}, {"-="}, {"*="}, {"/="}, {"%="}, {"&="}, {"|="}, {"^="}, {"##"},
};

sgl_spelling sgl_spell(int kind)
{
    return kind < FIRST_LONG_OPERATOR ? (sgl_spelling){{(char)kind}}
                                      : long_operators[kind - FIRST_LONG_OPERATOR];
}

int sgl_precedence(int kind)
{
    static const uint8_t precedences[UINT8_MAX + 1] = {
        [SGL_TOKEN_OR] = 1,
        [SGL_TOKEN_XOR] = 2,
        [SGL_TOKEN_AND] = 3,
        ['|'] = 4,
        ['^'] = 5,
        ['&'] = 6,
        [SGL_TOKEN_EQUAL] = 7,
        [SGL_TOKEN_NOT_EQUAL] = 7,
        ['<'] = 8,
        ['>'] = 8,
        [SGL_TOKEN_LESS_EQUAL] = 8,
        [SGL_TOKEN_GREATER_EQUAL] = 8,
        [SGL_TOKEN_SHIFT_LEFT] = 9,
        [SGL_TOKEN_SHIFT_RIGHT] = 9,
        ['+'] = 10,
        ['-'] = 10,
        ['*'] = 11,
        ['/'] = 11,
        ['%'] = 11,
    };
    return precedences[kind];
}

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static bool is_in_name(char c)
{
    return ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || c == '_' || is_digit(c);
}

static bool is_line_end(char c)
{
    return c == '\n' || c == '\r';
}

static bool starts_with(const char *text, const char *end, const char *prefix)
{
    for (; *prefix; text++, prefix++) {
        if (text == end || *text != *prefix)
            return false;
    }
    return true;
}

static sgl_position position_of(const sgl_input *input, const char *text)
{
    return (sgl_position)(text - input->source.text);
}

static size_t line_end_at(const char *text, const char *end)
{
    return starts_with(text, end, "\r\n") ? 2 : text < end && is_line_end(*text);
}

/* A backslash that ends a line is not in the language, but every driver has it. */
static size_t continuation_at(const char *text, const char *end)
{
    return *text == '\\' && line_end_at(text + 1, end) ? 1 + line_end_at(text + 1, end) : 0;
}

/* Moves each continuation that splits a name or a number to the end of that, where it can act as a
 * space. A comment is left alone, as its line may end there. */
static void mend_split_words(char *text, const char *end)
{
    for (bool in_comment = false; text < end; text++) {
        in_comment = !is_line_end(*text) && (in_comment || starts_with(text, end, "//"));
        if (in_comment || !is_in_name(*text))
            continue;
        int lines = 0;
        const char *from = text;
        while (from < end && (is_in_name(*from) || continuation_at(from, end))) {
            const size_t continuation = continuation_at(from, end);
            lines += continuation > 0;
            if (!continuation)
                *text++ = *from;
            from += continuation ? continuation : 1;
        }
        for (; lines; lines--) {
            *text++ = '\\';
            *text++ = '\n';
        }
        memset(text, ' ', (size_t)(from - text));
        text += from - text - 1;
    }
}

void sgl_start_scanning(sgl_input *input)
{
    sgl_source_text *source = &input->source;
    if (!source->count || !source->ends[source->count - 1]) {
        static const size_t no_length = 0;
        *source = (sgl_source_text){"", &no_length, 1};
    }
    input->next = input->end = source->text;
    input->attempt.log_position = sgl_log_latest_position;
    const size_t length = source->ends[source->count - 1];
    if (length > SGL_LIMIT_SOURCE_BYTES)
        sgl_attempt_exceed(&input->attempt, "source size", SGL_LIMIT_SOURCE_BYTES, "bytes");
    if (memchr(source->text, '\\', length)) {
        char *copy = memcpy(sgl_scratch(&input->attempt, length), source->text, length);
        mend_split_words(copy, copy + length);
        source->text = copy;
    }
    input->next = source->text;
    input->end = source->text + length;
}

sgl_name *sgl_intern(sgl_input *input, const char *text, size_t length)
{
    if (length > SGL_LIMIT_TOKEN_BYTES)
        sgl_attempt_exceed(&input->attempt, "a name's or number's length", SGL_LIMIT_TOKEN_BYTES,
                           "bytes");
    return sgl_table_entry(&input->attempt, &input->names, text, length, sizeof(sgl_name));
}

/* Outside directives the language decides, and a backslash cannot continue the comment. Within
 * one it does, as in C, but for vendors' compilers, which let it continue only the directive. */
static const char *skip_line_comment(const sgl_input *input, const char *text)
{
    while (text < input->end && !is_line_end(*text)) {
        const size_t continuation = input->in_directive ? continuation_at(text, input->end) : 0;
        if (continuation && input->lenient)
            break;
        text += continuation ? continuation : 1;
    }
    return text;
}

static const char *skip_space(sgl_input *input, const char *text)
{
    const char *end = input->end;
    while (text < end) {
        if (*text == ' ' || *text == '\t' || *text == '\v' || *text == '\f' || !*text) {
            text++;
        } else if (starts_with(text, end, "//")) {
            text = skip_line_comment(input, text);
        } else if (starts_with(text, end, "/*")) {
            const char *close = text + 2;
            while (close < end && !starts_with(close, end, "*/"))
                close++;
            if (close == end)
                sgl_error_at(input, position_of(input, text), "expected `*/' to end this comment");
            text = close + 2;
        } else if (starts_with(text, end, SGL_BYTE_ORDER_MARK)) {
            text += strlen(SGL_BYTE_ORDER_MARK); /* each of several joined files may have one */
        } else if (continuation_at(text, end)) {
            text += continuation_at(text, end);
        } else {
            break;
        }
    }
    return text;
}

/* As in C, a number takes in all that might belong to it, and is judged only when it is used. */
static const char *skip_number(const char *text, const char *end)
{
    const bool hexadecimal = starts_with(text, end, "0x") || starts_with(text, end, "0X");
    for (text++; text < end; text++) {
        const bool is_sign = *text == '+' || *text == '-';
        if (is_sign ? hexadecimal || (text[-1] | 0x20) != 'e' : !is_in_name(*text) && *text != '.')
            break;
    }
    return text;
}

/* Returns where the token ends. */
static const char *cut_token(sgl_input *input, const char *text, const char *end, sgl_token *token)
{
    const char *start = text;
    if (is_digit(*text) || (*text == '.' && end - text > 1 && is_digit(text[1]))) {
        token->kind = SGL_TOKEN_NUMBER;
        text = skip_number(text, end);
    } else if (is_in_name(*text)) {
        token->kind = SGL_TOKEN_NAME;
        while (text < end && is_in_name(*text))
            text++;
    }
    if (text > start) {
        token->name = sgl_intern(input, start, (size_t)(text - start));
        return text;
    }
    if (is_line_end(*text)) {
        token->kind = SGL_TOKEN_NEWLINE;
        return text + line_end_at(text, end);
    }
    if (end - text > 1 && (text[1] == '=' || text[1] == text[0])) {
        for (size_t i = 0; i < SGL_COUNT(long_operators); i++) {
            if (starts_with(text, end, long_operators[i].text)) {
                token->kind = (uint8_t)(FIRST_LONG_OPERATOR + i);
                return text + strlen(long_operators[i].text);
            }
        }
    }
    token->index = (uint8_t)*text;
    token->kind = strchr("(),;=.*+-{}[]/<>!?:#%^|&~", *text) ? (uint8_t)*text : SGL_TOKEN_STRAY;
    return text + 1;
}

sgl_token sgl_scan(sgl_input *input)
{
    const char *text = skip_space(input, input->next);
    sgl_token token = {.after_space = text > input->next, .position = position_of(input, text)};
    input->latest = token.position;
    input->next = text < input->end ? cut_token(input, text, input->end, &token) : text;
    return token;
}

static size_t longest_spelling(sgl_token token)
{
    return token.name ? token.name->entry.length : sizeof(sgl_spelling);
}

static size_t append_spelling(char *text, sgl_token token)
{
    const sgl_spelling symbol = sgl_spell(token.kind == SGL_TOKEN_STRAY ? '$' : token.kind);
    const size_t length = token.name ? token.name->entry.length : strlen(symbol.text);
    memcpy(text, token.name ? token.name->entry.text : symbol.text, length);
    return length;
}

sgl_token sgl_paste(sgl_input *input, sgl_token left, sgl_token right)
{
    char *text = sgl_scratch(&input->attempt, longest_spelling(left) + longest_spelling(right));
    size_t length = append_spelling(text, left);
    length += append_spelling(text + length, right);
    sgl_spend(&input->attempt, (int)length);
    sgl_token token = {.after_space = left.after_space, .position = left.position};
    if (cut_token(input, text, text + length, &token) != text + length)
        token.kind = SGL_TOKEN_END;
    return token;
}

bool sgl_read_integer(sgl_input *input, const sgl_name *number, uint64_t *value)
{
    sgl_spend(&input->attempt, (int)number->entry.length);
    const char *text = number->entry.text;
    unsigned base = *text == '0' ? 8 : 10;
    if (base == 8 && (text[1] | 0x20) == 'x' && text[2]) {
        base = 16;
        text += 2;
    }
    for (*value = 0; *text; text++) {
        const unsigned letter = (unsigned)(*text | 0x20) - 'a';
        const unsigned digit = is_digit(*text) ? (unsigned)*text - '0'
                               : letter < 6    ? letter + 10
                                               : 16;
        if (digit >= base || *value > (UINT64_MAX - digit) / base)
            return false;
        *value = *value * base + digit;
    }
    return true;
}
