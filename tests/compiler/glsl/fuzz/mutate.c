/* Changes text in ways that often keep it valid, which changes of bytes seldom do. It knows no
 * grammar: a piece gives way to another of its kind, which is best followed by the same mark. */
#include <ctype.h>

#include "target.h"
#include "unit.h"

#define TRIES 12

typedef enum piece_kind { WORD, NUMBER, OPERATOR, CALL, STATEMENT, PIECE_KINDS } piece_kind;

static bool is_among(char c, const char *marks)
{
    return c && strchr(marks, c);
}

static bool is_in_word(char c)
{
    return isalnum((unsigned char)c) || c == '_';
}

static bool is_in_piece(char c, piece_kind kind)
{
    return kind == OPERATOR    ? is_among(c, "+-*/%<>=!&|^")
           : kind == STATEMENT ? !is_among(c, ";{}\n\f")
                               : is_in_word(c) || (kind == NUMBER && c == '.');
}

static size_t past_brackets(span text, size_t at)
{
    for (int depth = 0; at < text.length && (depth || is_among(text.start[at], "([")); at++)
        depth += is_among(text.start[at], "([") - is_among(text.start[at], ")]");
    return at;
}

/* The first piece of that kind from a random place on. It is empty if there is none. */
static span find_piece(span text, piece_kind kind, uint64_t *random)
{
    size_t start = next_random(random) % (text.length + 1), end;
    while (start && is_in_piece(text.start[start - 1], kind))
        start--;
    for (; start < text.length; start = end + 1) {
        for (end = start; end < text.length && is_in_piece(text.start[end], kind);)
            end++;
        if (end == start || (kind != CALL && kind != STATEMENT &&
                             (kind == NUMBER) != !!isdigit((unsigned char)text.start[start])))
            continue;
        if (kind == CALL)
            end = past_brackets(text, end);
        end += kind == STATEMENT && end < text.length && is_among(text.start[end], ";\n");
        return (span){text.start + start, end - start};
    }
    return (span){text.start + text.length, 0};
}

static int mark_after(span text, span piece)
{
    return piece.start + piece.length < text.start + text.length ? piece.start[piece.length] : 0;
}

size_t mutate_text(char *text, size_t length, size_t capacity, span donor, uint64_t seed)
{
    const span whole = {text, length};
    const piece_kind kind = next_random(&seed) % PIECE_KINDS;
    span old = find_piece(whole, kind, &seed), fresh = find_piece(donor, kind, &seed);
    for (int i = 0; i < TRIES && mark_after(donor, fresh) != mark_after(whole, old); i++)
        fresh = find_piece(donor, kind, &seed);
    if (kind == STATEMENT && next_random(&seed) % 4)
        old.length = 0;
    else if (next_random(&seed) % 8 == 0)
        fresh.length = 0;

    const size_t at = (size_t)(old.start - text), rest = length - at - old.length;
    if (at + fresh.length + rest > capacity)
        return length;
    memmove(text + at + fresh.length, text + at + old.length, rest);
    memcpy(text + at, fresh.start, fresh.length);
    return at + fresh.length + rest;
}
