/* Program parameters: constants and state, how they are counted, and where a program finds them. */
#include "compiler/arb/parser.h"

/* Naming a vector again costs no parameter, so the names need a bound of their own. */
#define MAX_ITEMS 65536

/* `parser->bound` has an entry for each vector that the program names. In place of an object it
 * holds this flag, and above it 1 + the vector's place in `state`, or 0 until it is read. */
#define IS_IN_RELATIVE_ARRAY 1u
#define PLACE_SHIFT 1

static uint32_t key_of(sgl_state_name name)
{
    return 1u << 31 | (uint32_t)name.kind << 24 | (uint32_t)name.flags << 20 |
           (uint32_t)name.part << 16 | name.index;
}

static uintptr_t note_on(const arb_parser *parser, sgl_state_name name)
{
    return (uintptr_t)sgl_names_get(&parser->bound, key_of(name));
}

static void set_note(arb_parser *parser, sgl_state_name name, uintptr_t note)
{
    if (!sgl_names_set(&parser->bound, key_of(name), (void *)note))
        arb_fail_for_memory(parser);
}

int arb_item_count(const arb_parser *parser)
{
    return (int)(parser->items.size / sizeof(arb_item));
}

static void add_item(arb_parser *parser, sgl_state_name name)
{
    if (arb_item_count(parser) == MAX_ITEMS)
        arb_fail_at(parser, parser->token.start, "the program names more than %d parameters",
                    MAX_ITEMS);
    if (!sgl_names_find(&parser->bound, key_of(name)) && arb_use(parser, SGL_ARB_PARAMETERS, 1))
        set_note(parser, name, 0);
    arb_append(parser, &parser->items, &(arb_item){name}, sizeof(arb_item));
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

static sgl_state_name name_literal(arb_parser *parser, sgl_vec4 value)
{
    const sgl_byte_buffer *literals = &parser->literals;
    size_t offset = 0;
    while (offset < literals->size &&
           memcmp(literals->data + offset, (const char *)&value, sizeof value) != 0)
        offset += sizeof value;
    if (offset == literals->size)
        arb_append(parser, &parser->literals, &value, sizeof value);
    return (sgl_state_name){SGL_STATE_LITERAL, .index = (uint16_t)(offset / sizeof value)};
}

void arb_read_items(arb_parser *parser, bool allow_range, bool allow_sign)
{
    sgl_state_name name;
    if (arb_accept(parser, "state")) {
        for (int count = arb_read_state(parser, allow_range, &name); count > 0;
             count--, name.part++)
            add_item(parser, name);
    } else if (arb_accept(parser, "program")) {
        for (int count = arb_read_program_parameters(parser, allow_range, &name); count > 0;
             count--, name.index++)
            add_item(parser, name);
    } else if (parser->token.kind == ARB_WORD) {
        arb_fail_expecting(parser, "'state', 'program' or a constant");
    } else {
        add_item(parser, name_literal(parser, read_constant(parser, allow_sign)));
    }
}

/* Gives 1 + its place. */
static uint32_t add_to_bank(arb_parser *parser, sgl_state_name name)
{
    arb_append(parser, &parser->state, &name, sizeof name);
    return (uint32_t)(parser->state.size / sizeof name);
}

void arb_load_state(arb_parser *parser, sgl_state_name name, sgl_value values[4])
{
    uintptr_t note = note_on(parser, name);
    if (!(note >> PLACE_SHIFT))
        set_note(parser, name, note |= (uintptr_t)add_to_bank(parser, name) << PLACE_SHIFT);
    const uint32_t place = (uint32_t)(note >> PLACE_SHIFT) - 1;
    for (uint32_t i = 0; i < 4; i++)
        values[i] = parser->failed ? 0 : sgl_ir_uniform(parser->ir, SGL_STATE_BANK, 4 * place + i);
}

void arb_load_item(arb_parser *parser, int item, sgl_value values[4])
{
    if (parser->failed)
        return;
    const sgl_state_name name = ((const arb_item *)parser->items.data)[item].name;
    if (name.kind != SGL_STATE_LITERAL) {
        arb_load_state(parser, name, values);
        return;
    }
    for (int i = 0; i < 4; i++)
        values[i] =
            sgl_ir_float(parser->ir, ((const sgl_vec4 *)parser->literals.data)[name.index][i]);
}

/* Lays the array's vectors side by side in the bank. */
static void place_array(arb_parser *parser, arb_item *items, int count)
{
    items->array_place = (int)(parser->state.size / sizeof(sgl_state_name)) + 1;
    for (int i = 0; i < count && !parser->failed; i++) {
        const sgl_state_name name = items[i].name;
        const uintptr_t note = note_on(parser, name);
        if (note & IS_IN_RELATIVE_ARRAY && name.kind != SGL_STATE_LITERAL)
            arb_fail_at(parser, parser->token.start,
                        "arrays that are addressed relatively bind the same state twice");
        arb_use(parser, SGL_ARB_PARAMETERS, (note & IS_IN_RELATIVE_ARRAY) != 0);
        const uintptr_t place = add_to_bank(parser, name);
        set_note(parser, name, place << PLACE_SHIFT | IS_IN_RELATIVE_ARRAY);
    }
}

void arb_load_relative(arb_parser *parser, const arb_symbol *array, sgl_value index,
                       sgl_value values[4])
{
    arb_item *items = (arb_item *)parser->items.data + array->number;
    if (!items->array_place)
        place_array(parser, items, array->size);
    for (uint32_t i = 0; i < 4 && !parser->failed; i++)
        values[i] = sgl_ir_uniform_at(parser->ir, SGL_STATE_BANK,
                                      (sgl_ir_element){4 * (uint32_t)(items->array_place - 1) + i,
                                                       4, (uint32_t)array->size, index});
}
