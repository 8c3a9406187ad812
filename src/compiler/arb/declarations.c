/* The naming statements of ARB programs, and their table of symbols. */
#include "compiler/arb/parser.h"

#define MAX_SYMBOLS 16384

static int *bucket_of(arb_parser *parser, arb_token name)
{
    uint32_t hash = 0;
    for (int i = 0; i < name.length; i++)
        hash = hash * 31 + (uint8_t)parser->text[name.start + i];
    return &parser->buckets[hash % ARB_BUCKETS];
}

static const arb_symbol *find_symbol(arb_parser *parser, arb_token name)
{
    const arb_symbol *symbols = (const arb_symbol *)parser->symbols.data;
    for (int link = *bucket_of(parser, name); link; link = symbols[link - 1].next) {
        const arb_token other = symbols[link - 1].name;
        if (other.length == name.length &&
            memcmp(parser->text + other.start, parser->text + name.start, (size_t)name.length) == 0)
            return &symbols[link - 1];
    }
    return NULL;
}

arb_symbol arb_read_symbol(arb_parser *parser)
{
    const arb_symbol *symbol = find_symbol(parser, parser->token);
    if (!symbol) {
        arb_fail_expecting(parser, "a declared name");
        return (arb_symbol){.kind = ARB_TEMPORARY};
    }
    arb_advance(parser);
    return *symbol;
}

static bool is_reserved(const arb_parser *parser, arb_token word)
{
    static const char everywhere[][8] = {"ALIAS", "ATTRIB", "END",     "OPTION", "OUTPUT",
                                         "PARAM", "TEMP",   "program", "result", "state"};
    static const char by_stage[SGL_STAGES][2][9] = {{"ADDRESS", "vertex"}, {"fragment", "texture"}};
    for (size_t i = 0; i < SGL_COUNT(everywhere); i++)
        if (arb_token_is(parser, word, everywhere[i]))
            return true;
    return arb_token_is(parser, word, by_stage[parser->stage][0]) ||
           arb_token_is(parser, word, by_stage[parser->stage][1]) ||
           arb_is_instruction(parser, word);
}

static arb_token read_new_name(arb_parser *parser)
{
    const arb_token name = parser->token;
    if (name.kind != ARB_WORD ||
        (parser->text[name.start] >= '0' && parser->text[name.start] <= '9') ||
        is_reserved(parser, name))
        arb_fail_expecting(parser, "a name that is not a keyword");
    else if (find_symbol(parser, name))
        arb_fail_expecting(parser, "a name that is not yet declared");
    arb_advance(parser);
    return name;
}

static void declare(arb_parser *parser, arb_symbol symbol)
{
    const int count = (int)(parser->symbols.size / sizeof symbol);
    if (count == MAX_SYMBOLS)
        arb_fail_at(parser, symbol.name.start, "the program declares more than %d names",
                    MAX_SYMBOLS);
    int *bucket = bucket_of(parser, symbol.name);
    symbol.next = *bucket;
    if (!parser->failed && arb_append(parser, &parser->symbols, &symbol, sizeof symbol))
        *bucket = count + 1;
}

static void read_registers(arb_parser *parser, arb_symbol_kind kind, sgl_arb_resource resource)
{
    do {
        const arb_symbol symbol = {read_new_name(parser), kind, parser->outcome->usage[resource]};
        if (arb_use(parser, resource, 1))
            declare(parser, symbol);
    } while (arb_accept(parser, ","));
}

static void read_array(arb_parser *parser, arb_symbol *array)
{
    const int start = parser->token.start;
    const bool is_sized = !arb_token_is(parser, parser->token, "]");
    const int size =
        is_sized ? arb_read_integer(parser, sgl_arb_limits[parser->stage][SGL_ARB_PARAMETERS] + 1)
                 : 0;
    arb_expect(parser, "]");
    arb_expect(parser, "=");
    arb_expect(parser, "{");
    do
        arb_read_items(parser, true, true);
    while (arb_accept(parser, ","));
    arb_expect(parser, "}");
    array->kind = ARB_ARRAY;
    array->size = arb_item_count(parser) - array->number;
    if (is_sized && size != array->size)
        arb_fail_at(parser, start, "the array has %d elements, but %d are given", size,
                    array->size);
}

static void read_parameter(arb_parser *parser)
{
    arb_symbol symbol = {read_new_name(parser), ARB_PARAMETER, arb_item_count(parser)};
    if (arb_accept(parser, "[")) {
        read_array(parser, &symbol);
    } else {
        arb_expect(parser, "=");
        arb_read_items(parser, false, true);
    }
    declare(parser, symbol);
}

static void read_binding(arb_parser *parser, arb_symbol_kind kind)
{
    arb_symbol symbol = {read_new_name(parser), kind};
    arb_expect(parser, "=");
    arb_expect(parser, kind == ARB_RESULT ? "result" : arb_attribute_word(parser));
    symbol.number = kind == ARB_RESULT ? arb_read_result(parser) : arb_read_attribute(parser);
    declare(parser, symbol);
}

static void read_alias(arb_parser *parser)
{
    const arb_token name = read_new_name(parser);
    arb_expect(parser, "=");
    arb_symbol symbol = arb_read_symbol(parser);
    symbol.name = name;
    declare(parser, symbol);
}

bool arb_read_declaration(arb_parser *parser)
{
    if (arb_accept(parser, "TEMP"))
        read_registers(parser, ARB_TEMPORARY, SGL_ARB_TEMPORARIES);
    else if (parser->stage == SGL_VERTEX_STAGE && arb_accept(parser, "ADDRESS"))
        read_registers(parser, ARB_ADDRESS, SGL_ARB_ADDRESS_REGISTERS);
    else if (arb_accept(parser, "PARAM"))
        read_parameter(parser);
    else if (arb_accept(parser, "ATTRIB"))
        read_binding(parser, ARB_ATTRIBUTE);
    else if (arb_accept(parser, "OUTPUT"))
        read_binding(parser, ARB_RESULT);
    else if (arb_accept(parser, "ALIAS"))
        read_alias(parser);
    else
        return false;
    return true;
}
