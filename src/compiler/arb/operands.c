/* The sources and destinations of instructions: registers, swizzles, signs and masks. */
#include "compiler/arb/parser.h"

enum { XYZW = 1, RGBA = 2 }; /* sets of letters, which one suffix may not mix */

/* The components that the next token's letters name, and how many; 0 if it is no such word. */
static int decode_components(const arb_parser *parser, int components[4], unsigned *sets)
{
    static const char letters[] = "xyzwrgba";
    const arb_token token = parser->token;
    if (token.kind != ARB_WORD || token.length > 4)
        return 0;
    for (int i = 0; i < token.length; i++) {
        const char *found = memchr(letters, parser->text[token.start + i],
                                   parser->stage == SGL_VERTEX_STAGE ? 4 : 8);
        if (!found)
            return 0;
        components[i] = (int)(found - letters) % 4;
        *sets |= found - letters < 4 ? XYZW : RGBA;
    }
    return *sets == (XYZW | RGBA) ? 0 : token.length;
}

static void load_attribute(arb_parser *parser, int slot, sgl_value values[4])
{
    const bool is_vertex = parser->stage == SGL_VERTEX_STAGE;
    const int size = slot == (is_vertex ? (int)SGL_IN_FOG_COORD : (int)SGL_VARYING_FOG_COORD) ? 1
                     : is_vertex && slot == SGL_IN_NORMAL                                     ? 3
                                                                                              : 4;
    for (int i = 0; i < 4; i++)
        values[i] = i < size ? sgl_ir_input(parser->ir, slot, i) : sgl_ir_float(parser->ir, i == 3);
}

sgl_value *arb_read_address(arb_parser *parser)
{
    const int start = parser->token.start;
    const arb_symbol symbol = arb_read_symbol(parser);
    if (symbol.kind != ARB_ADDRESS)
        ARB_FAIL_AT(parser, start, "expected an address register");
    arb_expect(parser, ".");
    arb_expect(parser, "x");
    return &parser->addresses[symbol.number];
}

static void read_element(arb_parser *parser, const arb_symbol *array, sgl_value values[4])
{
    arb_expect(parser, "[");
    if (parser->stage != SGL_VERTEX_STAGE || parser->token.kind != ARB_WORD) {
        arb_load_item(parser, array->number + arb_read_integer(parser, array->size), values);
        arb_expect(parser, "]");
        return;
    }
    const sgl_value address = *arb_read_address(parser);
    /* The grammar stops at 63, but programs for skinning go further, and other drivers let them. */
    const int reach = sgl_arb_limits[SGL_VERTEX_STAGE][SGL_ARB_PARAMETERS];
    const int offset = arb_accept(parser, "+")   ? arb_read_integer(parser, reach)
                       : arb_accept(parser, "-") ? -arb_read_integer(parser, reach + 1)
                                                 : 0;
    const sgl_value constant = sgl_ir_int(parser->ir, offset);
    arb_load_relative(parser, array,
                      address ? sgl_ir_op2(parser->ir, SGL_OP_IADD, address, constant) : constant,
                      values);
    arb_expect(parser, "]");
}

static void read_named_register(arb_parser *parser, arb_source *source)
{
    const int start = parser->token.start;
    const arb_symbol symbol = arb_read_symbol(parser);
    switch (symbol.kind) {
    case ARB_TEMPORARY:
        source->temporary = &parser->temporaries[symbol.number];
        for (int i = 0; i < 4; i++)
            if (source->temporary->values[i])
                source->values[i] = source->temporary->values[i];
        break;
    case ARB_ATTRIBUTE: load_attribute(parser, symbol.number, source->values); break;
    case ARB_PARAMETER: arb_load_item(parser, symbol.number, source->values); break;
    case ARB_ARRAY: read_element(parser, &symbol, source->values); break;
    default:
        ARB_FAIL_AT(parser, start, "expected a temporary, an attribute or a parameter to read");
    }
}

static arb_source read_register(arb_parser *parser)
{
    const sgl_value zero = sgl_ir_float(parser->ir, 0);
    arb_source source = {{zero, zero, zero, zero}};
    if (arb_accept(parser, arb_attribute_word(parser))) {
        load_attribute(parser, arb_read_attribute(parser), source.values);
    } else if (parser->token.kind == ARB_WORD && !arb_token_is(parser, parser->token, "state") &&
               !arb_token_is(parser, parser->token, "program")) {
        read_named_register(parser, &source);
    } else {
        const int item = parser->items.count;
        arb_read_items(parser, false, false);
        arb_load_item(parser, item, source.values);
        parser->items.count = item; /* nothing can name it again */
    }
    return source;
}

static sgl_value with_sign(arb_parser *parser, sgl_value value, bool is_negative)
{
    return is_negative ? sgl_ir_op1(parser->ir, SGL_OP_NEG, value) : value;
}

static arb_source read_extended_swizzle(arb_parser *parser)
{
    const arb_source whole = read_register(parser);
    arb_source source = whole;
    unsigned sets = 0;
    for (int i = 0; i < 4; i++) {
        arb_expect(parser, ",");
        const bool is_negative = arb_read_sign(parser);
        int components[4];
        if (parser->token.kind == ARB_INTEGER) {
            source.values[i] = sgl_ir_float(parser->ir, (float)arb_read_integer(parser, 2));
        } else if (decode_components(parser, components, &sets) == 1) {
            source.values[i] = whole.values[components[0]];
            arb_advance(parser);
        } else {
            arb_fail_expecting(parser, "0, 1 or a component");
        }
        source.values[i] = with_sign(parser, source.values[i], is_negative);
    }
    return source;
}

arb_source arb_read_source(arb_parser *parser, arb_source_form form)
{
    if (form == ARB_EXTENDED_SWIZZLE)
        return read_extended_swizzle(parser);
    const bool is_negative = arb_read_sign(parser);
    const arb_source whole = read_register(parser);
    int components[4] = {0, 1, 2, 3}, count = 4;
    if (form == ARB_SCALAR || arb_token_is(parser, parser->token, ".")) {
        arb_expect(parser, ".");
        count = decode_components(parser, components, &(unsigned){0});
        if (count != 1 && (count != 4 || form == ARB_SCALAR))
            arb_fail_expecting(parser,
                               form == ARB_SCALAR ? "one component" : "one or four components");
        arb_advance(parser);
    }
    arb_source source = whole;
    for (int i = 0; i < 4; i++)
        source.values[i] =
            with_sign(parser, whole.values[components[count == 1 ? 0 : i]], is_negative);
    return source;
}

static unsigned read_mask(arb_parser *parser)
{
    if (!arb_accept(parser, "."))
        return 0xF;
    int components[4];
    const int count = decode_components(parser, components, &(unsigned){0});
    unsigned mask = 0;
    bool is_in_order = count > 0;
    for (int i = 0; i < count; i++) {
        is_in_order &= mask >> components[i] == 0;
        mask |= 1u << components[i];
    }
    if (!is_in_order)
        arb_fail_expecting(parser, "a mask whose components are in order");
    arb_advance(parser);
    return mask;
}

arb_destination arb_read_destination(arb_parser *parser)
{
    const int start = parser->token.start;
    const arb_symbol symbol = arb_accept(parser, "result")
                                  ? (arb_symbol){.kind = ARB_RESULT, arb_read_result(parser)}
                                  : arb_read_symbol(parser);
    arb_register *place = parser->temporaries;
    if (symbol.kind == ARB_TEMPORARY)
        place += symbol.number;
    else if (symbol.kind == ARB_RESULT)
        place = &parser->results[symbol.number];
    else
        ARB_FAIL_AT(parser, start, "expected a temporary or a result to write");
    return (arb_destination){place, symbol.kind == ARB_TEMPORARY, read_mask(parser)};
}
