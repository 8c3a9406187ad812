/* Program parameters: constants and state, how they are counted, and where a program finds them. */
#include "compiler/arb/parser.h"

static arb_vector *state_vector(arb_parser *parser, sgl_state_name name)
{
    const uint16_t key[] = {name.kind, name.part, name.flags, name.index};
    arb_vector *vector = sgl_table_entry(&parser->attempt, &parser->vectors, (const char *)key,
                                         sizeof key, sizeof *vector);
    vector->name = name;
    return vector;
}

static arb_vector *literal_vector(arb_parser *parser, sgl_vec4 value)
{
    uint32_t words[4];
    memcpy(words, &value, sizeof words);
    arb_vector *vector = sgl_table_entry(&parser->attempt, &parser->vectors, (const char *)words,
                                         sizeof words, sizeof *vector);
    if (vector->name.kind == SGL_STATE_LITERAL)
        return vector;
    const int number = (parser->storage.count - SGL_ARB_FIRST_LITERAL) / 4;
    vector->name = (sgl_state_name){SGL_STATE_LITERAL, .index = (uint16_t)number};
    for (int i = 0; i < 4; i++)
        SGL_APPEND(&parser->attempt, parser->storage, words[i]);
    return vector;
}

static void add_item(arb_parser *parser, arb_vector *vector)
{
    if (parser->items.count == SGL_LIMIT_ARB_BINDINGS)
        sgl_attempt_exceed(&parser->attempt, "bindings", SGL_LIMIT_ARB_BINDINGS,
                           "in PARAM statements");
    arb_use(parser, SGL_ARB_PARAMETERS, !vector->is_counted);
    vector->is_counted = true;
    SGL_APPEND(&parser->attempt, parser->items, (arb_item){vector});
}

static float read_signed_number(arb_parser *parser)
{
    const bool is_negative = arb_read_sign(parser);
    const float magnitude = arb_read_number(parser);
    return is_negative ? -magnitude : magnitude;
}

static sgl_vec4 read_constant(arb_parser *parser, bool allow_sign)
{
    if (!arb_accept(parser, "{")) {
        const float all = allow_sign ? read_signed_number(parser) : arb_read_number(parser);
        return (sgl_vec4){all, all, all, all};
    }
    sgl_vec4 value = {0, 0, 0, 1};
    int count = 0;
    do
        value[count++] = read_signed_number(parser);
    while (count < 4 && arb_accept(parser, ","));
    arb_expect(parser, "}");
    return value;
}

void arb_read_items(arb_parser *parser, bool allow_range, bool allow_sign)
{
    sgl_state_name name;
    if (arb_accept(parser, "state")) {
        for (int count = arb_read_state(parser, allow_range, &name); count > 0;
             count--, name.part++)
            add_item(parser, state_vector(parser, name));
    } else if (arb_accept(parser, "program")) {
        for (int count = arb_read_program_parameters(parser, allow_range, &name); count > 0;
             count--, name.index++)
            add_item(parser, state_vector(parser, name));
    } else if (parser->token.kind == ARB_WORD) {
        arb_fail_expecting(parser, "'state', 'program' or a constant");
    } else {
        add_item(parser, literal_vector(parser, read_constant(parser, allow_sign)));
    }
}

static void add_to_bank(arb_parser *parser, arb_vector *vector)
{
    SGL_APPEND(&parser->attempt, parser->state, vector->name);
    vector->place = parser->state.count;
}

static void load_vector(arb_parser *parser, arb_vector *vector, sgl_value values[4])
{
    if (vector->name.kind == SGL_STATE_LITERAL) {
        const uint32_t *words =
            parser->storage.items + SGL_ARB_FIRST_LITERAL + 4 * vector->name.index;
        for (int i = 0; i < 4; i++)
            values[i] = sgl_ir_constant(parser->ir, words[i]);
        return;
    }
    if (!vector->place)
        add_to_bank(parser, vector);
    for (uint32_t i = 0; i < 4; i++)
        values[i] =
            sgl_ir_uniform(parser->ir, SGL_STATE_BANK, 4 * (uint32_t)(vector->place - 1) + i);
}

void arb_load_state(arb_parser *parser, sgl_state_name name, sgl_value values[4])
{
    load_vector(parser, state_vector(parser, name), values);
}

void arb_load_item(arb_parser *parser, int item, sgl_value values[4])
{
    load_vector(parser, parser->items.items[item].vector, values);
}

/* Lays the array's vectors side by side in the bank. */
static void place_array(arb_parser *parser, arb_item *items, int count)
{
    items->array_place = parser->state.count + 1;
    for (int i = 0; i < count; i++) {
        arb_vector *vector = items[i].vector;
        if (vector->is_in_relative_array && vector->name.kind != SGL_STATE_LITERAL)
            sgl_attempt_fail(&parser->attempt,
                             "arrays that are addressed relatively bind the same state twice");
        arb_use(parser, SGL_ARB_PARAMETERS, vector->is_in_relative_array);
        vector->is_in_relative_array = true;
        add_to_bank(parser, vector);
    }
}

void arb_load_relative(arb_parser *parser, const arb_symbol *array, sgl_value index,
                       sgl_value values[4])
{
    arb_item *items = parser->items.items + array->number;
    if (!items->array_place)
        place_array(parser, items, array->size);
    for (uint32_t i = 0; i < 4; i++)
        values[i] = sgl_ir_uniform_at(parser->ir, SGL_STATE_BANK,
                                      (sgl_ir_element){4 * (uint32_t)(items->array_place - 1) + i,
                                                       4, (uint32_t)array->size, index});
}
