/* The naming statements of ARB programs, and their table of symbols. */
#include "compiler/arb/parser.h"

typedef struct named_symbol {
    sgl_entry entry;
    arb_symbol symbol;
} named_symbol;

static const named_symbol *find_symbol(arb_parser *parser, arb_token name)
{
    return sgl_table_entry(&parser->attempt, &parser->symbols, parser->text + name.start,
                           (size_t)name.length, 0);
}

static void declare(arb_parser *parser, arb_token name, arb_symbol symbol)
{
    named_symbol *named =
        sgl_table_entry(&parser->attempt, &parser->symbols, parser->text + name.start,
                        (size_t)name.length, sizeof *named);
    named->symbol = symbol;
}

arb_symbol arb_read_symbol(arb_parser *parser)
{
    const named_symbol *named = find_symbol(parser, parser->token);
    if (!named)
        arb_fail_expecting(parser, "a declared name");
    arb_advance(parser);
    return named->symbol;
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
    if (find_symbol(parser, name))
        arb_fail_expecting(parser, "a name that is not yet declared");
    arb_advance(parser);
    return name;
}

static void read_registers(arb_parser *parser, arb_symbol_kind kind, sgl_arb_resource resource)
{
    do {
        declare(parser, read_new_name(parser),
                (arb_symbol){kind, parser->outcome->usage[resource]});
        arb_use(parser, resource, 1);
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
    array->size = parser->items.count - array->number;
    if (is_sized && size != array->size)
        ARB_FAIL_AT(parser, start, "the array has %d elements, but %d are given", size,
                    array->size);
}

static void read_parameter(arb_parser *parser)
{
    const arb_token name = read_new_name(parser);
    arb_symbol symbol = {ARB_PARAMETER, parser->items.count};
    if (arb_accept(parser, "[")) {
        read_array(parser, &symbol);
    } else {
        arb_expect(parser, "=");
        arb_read_items(parser, false, true);
    }
    declare(parser, name, symbol);
}

static void read_binding(arb_parser *parser, arb_symbol_kind kind)
{
    const arb_token name = read_new_name(parser);
    arb_symbol symbol = {kind};
    arb_expect(parser, "=");
    arb_expect(parser, kind == ARB_RESULT ? "result" : arb_attribute_word(parser));
    symbol.number = kind == ARB_RESULT ? arb_read_result(parser) : arb_read_attribute(parser);
    declare(parser, name, symbol);
}

static void read_alias(arb_parser *parser)
{
    const arb_token name = read_new_name(parser);
    arb_expect(parser, "=");
    declare(parser, name, arb_read_symbol(parser));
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
