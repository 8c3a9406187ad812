/* Chooses the overload that a call means, among a shader's own functions and the built-in ones. */
#include <stdio.h>
#include <string.h>

#include "compiler/glsl/parser.h"

typedef struct call {
    sgl_token named;
    sgl_node **arguments;
    int count;
} call;

typedef enum fit { NO_FIT, CONVERTED, EXACT } fit;

typedef struct signature {
    const sgl_type *result, *parameters[SGL_MAX_BUILTIN_PARAMETERS];
    int count;
} signature;

/* Text for a message, which is cut short when it is full. */
typedef struct phrase {
    char text[200];
} phrase;

static void append(phrase *to, const char *before, const char *word)
{
    const size_t length = strlen(to->text);
    snprintf(to->text + length, sizeof to->text - length, "%s%s", before, word);
}

static fit argument_fit(const sgl_type *argument, const sgl_type *parameter, int direction)
{
    if (sgl_same_type(argument, parameter))
        return EXACT;
    if (direction == SGL_COPY_IN)
        return sgl_converts(argument, parameter) ? CONVERTED : NO_FIT;
    return direction == SGL_COPY_OUT && sgl_converts(parameter, argument) ? CONVERTED : NO_FIT;
}

static const sgl_type *letter_type(const sgl_parser *p, const sgl_builtin_function *function,
                                   char letter, int columns, int rows)
{
    const bool is_fragment = p->pp.input.stage == SGL_FRAGMENT_STAGE;
    switch (letter) {
    case 'f': return SGL_SCALAR(SGL_FLOAT);
    case 'a': return is_fragment ? SGL_SCALAR(SGL_FLOAT) : NULL;
    case 'B': return SGL_SCALAR(SGL_BOOL);
    case 's': return &sgl_sampler_types[function->detail];
    case 'g': return SGL_VECTOR(SGL_FLOAT, rows);
    case 'r': return SGL_VECTOR(SGL_FLOAT, columns);
    case 'v': return rows > 1 ? SGL_VECTOR(SGL_FLOAT, rows) : NULL;
    case 'i': return rows > 1 ? SGL_VECTOR(SGL_INT, rows) : NULL;
    case 'b': return rows > 1 ? SGL_VECTOR(SGL_BOOL, rows) : NULL;
    case 'm': return rows > 1 ? SGL_MATRIX(columns, rows) : NULL;
    case 't': return rows > 1 ? SGL_MATRIX(rows, columns) : NULL;
    default: return SGL_VECTOR(SGL_FLOAT, letter - '0');
    }
}

/* One word of a function's signatures, with the sizes that the arguments suggest. False if there
 * is no such overload. */
static bool instantiate(const sgl_parser *p, const sgl_builtin_function *function, const char *word,
                        const call *c, signature *result)
{
    const char *letters = word + 2;
    int rows = 0, columns = 2;
    for (result->count = 0; letters[result->count] > ' '; result->count++) {
        const char letter = letters[result->count];
        if (result->count >= c->count || !sgl_is_basic(c->arguments[result->count]->type))
            continue;
        const sgl_type *type = c->arguments[result->count]->type;
        if (rows < 2 && strchr("gvibm", letter))
            rows = type->rows;
        if (letter == 'r' || letter == 'm')
            columns = SGL_MAX(letter == 'r' ? type->rows : type->columns, 2);
    }
    /* What fits nothing is told of the overloads for vec4. */
    if (!rows || (rows == 1 && !strpbrk(word, "g")))
        rows = 4;
    bool exists = (result->result = letter_type(p, function, *word, columns, rows));
    for (int i = 0; i < result->count; i++)
        exists &= !!(result->parameters[i] = letter_type(p, function, letters[i], columns, rows));
    return exists;
}

static const char *next_word(const char *word)
{
    word = strchr(word, ' ');
    return word ? word + 1 : NULL;
}

/* The table has no two overloads that the same conversions could reach. */
static bool choose_builtin(const sgl_parser *p, const sgl_builtin_function *function, const call *c,
                           signature *chosen)
{
    fit best = NO_FIT;
    for (const char *word = function->signatures; word && best != EXACT; word = next_word(word)) {
        signature candidate;
        if (!instantiate(p, function, word, c, &candidate) || candidate.count != c->count)
            continue;
        fit worst = EXACT;
        for (int i = 0; i < c->count; i++)
            worst = SGL_MIN(
                worst, argument_fit(c->arguments[i]->type, candidate.parameters[i], SGL_COPY_IN));
        if (worst > best) {
            best = worst;
            *chosen = candidate;
        }
    }
    return best != NO_FIT;
}

static const sgl_function *choose_own(sgl_parser *p, const sgl_overload *overloads, const call *c)
{
    const sgl_function *chosen = NULL;
    int converted_count = 0;
    for (; overloads; overloads = overloads->next) {
        const sgl_function *function = overloads->function;
        sgl_spend(SGL_ATTEMPT(p), 2 + c->count);
        fit worst = function->parameter_count == c->count ? EXACT : NO_FIT;
        for (int i = 0; worst != NO_FIT && i < c->count; i++) {
            const sgl_declared *parameter = function->parameters[i];
            worst = SGL_MIN(
                worst, argument_fit(c->arguments[i]->type, parameter->type, parameter->direction));
        }
        if (worst == EXACT)
            return function;
        if (worst == CONVERTED) {
            chosen = function;
            converted_count++;
        }
    }
    if (converted_count > 1)
        SGL_ERROR(p, c->named.position,
                  "the call of `%s' is ambiguous: expected the exact types of one overload",
                  chosen->name);
    return chosen;
}

static SGL_COLD _Noreturn void refuse(sgl_parser *p, const call *c, const sgl_overload *overloads,
                                      const sgl_builtin_function *builtin)
{
    phrase wanted = {""}, found = {""};
    for (int shown = 0; overloads && shown < 8; overloads = overloads->next, shown++) {
        append(&wanted, *wanted.text ? " or " : "", "(");
        for (int i = 0; i < overloads->function->parameter_count; i++)
            append(&wanted, i ? ", " : "",
                   SGL_TYPE_NAME(p, overloads->function->parameters[i]->type));
        append(&wanted, "", ")");
    }
    for (const char *word = builtin ? builtin->signatures : NULL; word; word = next_word(word)) {
        signature candidate;
        if (!instantiate(p, builtin, word, c, &candidate))
            continue;
        append(&wanted, *wanted.text ? " or " : "", "(");
        for (int i = 0; i < candidate.count; i++)
            append(&wanted, i ? ", " : "", candidate.parameters[i]->name);
        append(&wanted, "", ")");
    }
    for (int i = 0; i < SGL_MIN(c->count, SGL_LIMIT_PARAMETERS); i++)
        append(&found, i ? ", " : "", SGL_TYPE_NAME(p, c->arguments[i]->type));
    SGL_ERROR(p, c->named.position, "expected %s for `%s', but found (%s)",
              *wanted.text ? wanted.text : "vectors or matrices", c->named.name->entry.text,
              found.text);
}

static sgl_node *call_own(sgl_parser *p, const call *c, const sgl_function *function)
{
    for (int i = 0; i < c->count; i++) {
        const sgl_declared *parameter = function->parameters[i];
        sgl_node *argument = c->arguments[i];
        if (parameter->direction == SGL_COPY_IN) {
            c->arguments[i] = sgl_coerce(p, argument, parameter->type, "the argument");
            continue;
        }
        sgl_mark_written(p, argument);
        if (!sgl_same_type(argument->type, parameter->type))
            sgl_need_120(p, argument->position, "converting an out parameter to float");
    }
    sgl_note_use(p, &p->function->calls, function->number);
    sgl_node *node =
        sgl_new_node(p, SGL_NODE_CALL, function->result, c->named.position, c->arguments, c->count);
    node->function = function;
    return node;
}

/* It stands for gl_ModelViewProjectionMatrix * gl_Vertex, so both count as used. */
static sgl_node *call_ftransform(sgl_parser *p, sgl_position at,
                                 const sgl_builtin_function *function)
{
    static const char *const names[] = {"gl_ModelViewProjectionMatrix", "gl_Vertex"};
    sgl_node *operands[SGL_COUNT(names)];
    for (size_t i = 0; i < SGL_COUNT(names); i++) {
        const sgl_token named = {.position = at,
                                 .name = sgl_intern(SGL_INPUT(p), names[i], strlen(names[i]))};
        operands[i] = sgl_variable_node(p, at, sgl_find_variable(p, named));
    }
    sgl_node *node = sgl_new_node(p, SGL_NODE_BUILTIN, operands[1]->type, at, operands, 2);
    node->builtin = function;
    return node;
}

/* Desktop drivers all have min, max, clamp, abs and sign on integers, ahead of GLSL 1.30, and
 * shaders use them. So where such a call would be an error, it gives integers with a warning. */
static bool is_whole_call(const sgl_parser *p, const call *c, const sgl_builtin_function *function)
{
    bool is_whole = function->where.traits & SGL_KEEPS_WHOLE && sgl_is_version(p, SGL_GLSL_DESKTOP);
    for (int i = 0; i < c->count; i++)
        is_whole &= c->arguments[i]->type->base == SGL_INT || c->arguments[i]->is_whole;
    return is_whole;
}

static sgl_node *call_builtin(sgl_parser *p, const call *c, const sgl_builtin_function *function,
                              const signature *chosen)
{
    sgl_check_available(p, c->named, function->where);
    if (!c->count)
        return call_ftransform(p, c->named.position, function);
    const bool is_whole = is_whole_call(p, c, function);
    for (int i = 0; i < c->count; i++)
        c->arguments[i] =
            is_whole ? sgl_conversion_node(p, c->arguments[i], chosen->parameters[i])
                     : sgl_coerce(p, c->arguments[i], chosen->parameters[i], "the argument");
    sgl_node *node = sgl_new_node(p, SGL_NODE_BUILTIN, chosen->result, c->named.position,
                                  c->arguments, c->count);
    node->builtin = function;
    node->is_whole = is_whole;
    if (!(function->where.traits & SGL_NOT_CONSTANT))
        node = sgl_fold(p, node);
    if (is_whole && sgl_is_version(p, SGL_GLSL_110))
        return sgl_coerce(p, node, SGL_VECTOR(SGL_INT, node->type->rows), "the result");
    return node;
}

/* Only in GLSL 1.10 does a variable leave a function of its name visible. */
static const sgl_overload *visible_overloads(sgl_parser *p, sgl_token named, bool has_builtin)
{
    const sgl_symbol *symbol = named.name->symbol;
    while (symbol && !symbol->overloads && !symbol->type)
        symbol = symbol->hidden;
    const sgl_overload *overloads = symbol ? symbol->overloads : NULL;
    if (!overloads && (symbol || !has_builtin))
        SGL_ERROR(p, named.position,
                  named.name->symbol ? "expected a function, but `%s' is a variable"
                                     : "no function named `%s' is declared",
                  named.name->entry.text);
    if (symbol != named.name->symbol && !sgl_is_version(p, SGL_GLSL_110))
        SGL_SLIP(p, named.position, "a variable hides the function `%s'", named.name->entry.text);
    return overloads;
}

sgl_node *sgl_check_call(sgl_parser *p, sgl_token named, sgl_node **arguments, int count)
{
    const call c = {named, arguments, count};
    sgl_name *name = named.name;
    if (!name->builtin_sought)
        name->builtin = sgl_find_builtin_function(name->entry.text);
    name->builtin_sought = true;

    const sgl_overload *overloads = visible_overloads(p, named, name->builtin);
    const sgl_function *own = choose_own(p, overloads, &c);
    if (own)
        return call_own(p, &c, own);
    signature chosen = {0};
    if (!name->builtin || !choose_builtin(p, name->builtin, &c, &chosen))
        refuse(p, &c, overloads, overloads ? NULL : name->builtin);
    if (overloads && !sgl_is_version(p, SGL_GLSL_ES))
        SGL_SLIP(p, named.position,
                 "the shader's own `%s' hides the built-in one that this call fits",
                 name->entry.text);
    return call_builtin(p, &c, name->builtin, &chosen);
}
