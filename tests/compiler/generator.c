/* Random valid shaders. Random numbers are drawn in statements of their own, since compilers
 * evaluate arguments in different orders. */
#include "seeded.h"

#define VARIABLES 5 /* of each type */
#define ARRAY_LENGTH 6
#define MOST_DEPTH 4
#define MOST_VALUES 64

typedef enum type { FLOAT, INTEGER, BOOLEAN, TYPES } type;

typedef struct generator {
    uint64_t seed;
    sgl_ir *ir;
    bool derivatives;
    unsigned uniformity; /* how rare inputs are */
    sgl_variable variables[TYPES], arrays[2];
    /* What is in scope. */
    sgl_value values[TYPES][MOST_VALUES];
    unsigned value_counts[TYPES];
    sgl_label labels[2 * MOST_DEPTH];
    unsigned label_count, depth;
} generator;

static unsigned below(generator *g, size_t limit)
{
    return next_random(&g->seed) % (unsigned)limit;
}

#define ONE_OF(g, array) (array)[below(g, SGL_COUNT(array))]

uint32_t generate_word(uint64_t *seed, bool is_float)
{
    static const float floats[] = {0,   -0.0f, 1,      -1,     2,        0.5f,      0.25f, 3,
                                   NAN, 1e30f, 1e-39f, -1e10f, INFINITY, -INFINITY, 0,     45};
    static const int32_t integers[] = {INT32_MIN, INT32_MAX, -1, 1 << 30, 0, 1};
    const uint32_t random = next_random(seed), choice = random >> 8;
    if (is_float)
        return bits_of(random % 6 ? (float)(choice % 4096) / 700 - 2 : floats[choice % 16]);
    return (uint32_t)(random % 8 ? (int32_t)(choice % 9) - 2 : integers[choice % 6]);
}

static sgl_value expression(generator *g, type t, int depth);

static sgl_ir_element array_element(generator *g, int depth)
{
    sgl_ir_element element = {.stride = 1 + below(g, 2)};
    element.count = ARRAY_LENGTH / element.stride;
    element.first = ONE_OF(g, g->arrays);
    element.first += below(g, element.stride);
    element.index = expression(g, INTEGER, depth);
    return element;
}

static sgl_value leaf(generator *g, type t)
{
    const unsigned kind = below(g, 10);
    if (kind < 3 && g->value_counts[t])
        return g->values[t][below(g, g->value_counts[t])];
    if (kind < 6)
        return sgl_ir_load(g->ir, g->variables[t] + below(g, VARIABLES));
    if (t == BOOLEAN)
        return below(g, 6) ? expression(g, t, 1) : sgl_ir_bool(g->ir, below(g, 2));
    if (!below(g, g->uniformity)) {
        const int port = (int)(below(g, TEST_PORTS / 2) + t * TEST_PORTS / 2);
        return sgl_ir_input(g->ir, port / 4, port % 4);
    }
    if (kind < 8)
        return sgl_ir_constant(g->ir, generate_word(&g->seed, t == FLOAT));
    return sgl_ir_uniform(g->ir, kind & 1, below(g, 8) + t * SEEDED_UNIFORMS / 2);
}

static sgl_value operation(generator *g, sgl_opcode opcode, type t, int depth)
{
    sgl_value operands[SGL_MAX_ARITHMETIC_OPERANDS];
    for (int i = 0; i < sgl_opcodes[opcode].operands; i++)
        operands[i] = expression(g, opcode == SGL_OP_SELECT && i == 0 ? BOOLEAN : t, depth - 1);
    return sgl_ir_op(g->ir, opcode, operands);
}

/* A sum of products, whose second factors may be a row of an indexed uniform. */
static sgl_value dot_product(generator *g, int depth)
{
    const int count = 2 + (int)below(g, 4);
    const unsigned kind = below(g, 5);
    sgl_ir_element row = {below(g, 3), 5, 4, expression(g, INTEGER, depth - 1)};
    sgl_value sum = 0;
    for (int i = 0; i < count; i++, row.first++) {
        const sgl_value a = expression(g, FLOAT, depth - 2);
        const sgl_value b = kind < 2   ? sgl_ir_uniform_at(g->ir, kind, row)
                            : kind < 4 ? leaf(g, FLOAT)
                                       : a;
        const sgl_value product = sgl_ir_op2(g->ir, SGL_OP_MUL, a, b);
        sum = i ? sgl_ir_op2(g->ir, SGL_OP_ADD, sum, product) : product;
    }
    return sum;
}

/* Most of a unit vector's components, in one value. */
static sgl_value direction(generator *g, int depth)
{
    sgl_value v[3];
    for (int i = 0; i < 3; i++)
        v[i] = expression(g, FLOAT, depth - 2);
    sgl_ir_normalize(g->ir, v, 3, v);
    const sgl_value difference = sgl_ir_op2(g->ir, SGL_OP_SUB, v[below(g, 2)], v[2]);
    return sgl_ir_op2(g->ir, SGL_OP_MAX, difference, v[1]);
}

static sgl_value length(generator *g, int depth)
{
    const int count = 2 + (int)below(g, 3);
    sgl_value v[4];
    for (int i = 0; i < count; i++)
        v[i] = expression(g, FLOAT, depth - 1);
    return sgl_ir_op1(g->ir, SGL_OP_SQRT, sgl_ir_dot(g->ir, v, v, count));
}

static sgl_value texel(generator *g, int depth)
{
    sgl_ir_lookup lookup = {.texture = (int)below(g, 2), .element_count = 3};
    lookup.coordinate[0] = expression(g, FLOAT, depth - 1);
    lookup.coordinate[1] = leaf(g, FLOAT);
    lookup.element = below(g, 2) ? leaf(g, INTEGER) : 0;
    lookup.lod = below(g, 2) ? leaf(g, FLOAT) : 0;
    sgl_value rgba[4];
    sgl_ir_sample(g->ir, &lookup, rgba);
    return sgl_ir_op2(g->ir, SGL_OP_SUB, rgba[3], ONE_OF(g, rgba));
}

static sgl_value float_expression(generator *g, int depth)
{
    static const sgl_opcode common[] = {SGL_OP_ADD, SGL_OP_ADD, SGL_OP_SUB, SGL_OP_MUL,
                                        SGL_OP_MUL, SGL_OP_NEG, SGL_OP_MIN, SGL_OP_MAX};
    switch (below(g, 18)) {
    case 0: return dot_product(g, depth);
    case 1: return sgl_ir_load_at(g->ir, array_element(g, depth - 1));
    case 2: {
        const sgl_variable array = ONE_OF(g, g->arrays);
        return sgl_ir_load(g->ir, array + below(g, ARRAY_LENGTH));
    }
    case 3: return operation(g, SGL_OP_TO_FLOAT, INTEGER, depth);
    case 4:
    case 5: return operation(g, below(g, SGL_OP_SQRT + 1), FLOAT, depth);
    case 6: {
        const sgl_opcode opcode =
            SGL_CHEAP_COUNT + below(g, SGL_ARITHMETIC_COUNT - SGL_CHEAP_COUNT);
        return opcode == SGL_OP_IDIV ? texel(g, depth) : operation(g, opcode, FLOAT, depth);
    }
    case 8: return direction(g, depth);
    case 9: return length(g, depth);
    case 7:
        if (g->derivatives)
            return operation(g, below(g, 2) ? SGL_OP_DDX : SGL_OP_DDY, FLOAT, depth);
        return leaf(g, FLOAT);
    default: return operation(g, ONE_OF(g, common), FLOAT, depth);
    }
}

static sgl_value expression(generator *g, type t, int depth)
{
    static const sgl_opcode integer[] = {SGL_OP_IADD, SGL_OP_ISUB, SGL_OP_IMUL, SGL_OP_IDIV};
    static const sgl_opcode logical[] = {SGL_OP_AND, SGL_OP_OR, SGL_OP_XOR, SGL_OP_NOT, SGL_OP_NOT};
    if (depth <= 0 || !below(g, 5))
        return leaf(g, t);
    const unsigned kind = below(g, 12);
    if (kind == 0)
        return operation(g, SGL_OP_SELECT, t, depth);
    if (t == FLOAT)
        return float_expression(g, depth);
    if (t == INTEGER)
        return kind < 3 ? operation(g, SGL_OP_TO_INT, FLOAT, depth)
                        : operation(g, ONE_OF(g, integer), t, depth);
    if (kind < 4)
        return operation(g, ONE_OF(g, logical), t, depth);
    return kind < 9 ? operation(g, SGL_OP_LT + below(g, 4), FLOAT, depth)
                    : operation(g, SGL_OP_ILT + below(g, 4), INTEGER, depth);
}

static void statements(generator *g, unsigned count);

static void remember(generator *g, type t, sgl_value value)
{
    if (g->value_counts[t] < MOST_VALUES)
        g->values[t][g->value_counts[t]++] = value;
}

static void scope(generator *g, sgl_value counter)
{
    unsigned counts[TYPES];
    memcpy(counts, g->value_counts, sizeof counts);
    if (counter)
        remember(g, INTEGER, counter);
    g->depth++;
    statements(g, 1 + below(g, 4));
    g->depth--;
    memcpy(g->value_counts, counts, sizeof counts);
}

static void block(generator *g, sgl_value counter)
{
    g->labels[g->label_count++] = sgl_ir_block(g->ir);
    scope(g, counter);
    g->label_count--;
    sgl_ir_end(g->ir);
}

/* for (i = 0; i < bound; i++), with at most four rounds. */
static void loop(generator *g)
{
    sgl_ir *ir = g->ir;
    const sgl_variable counter = sgl_ir_variables(ir, 1);
    sgl_value bound = sgl_ir_int(ir, (int32_t)below(g, 5));
    if (below(g, 3)) {
        const sgl_value other = leaf(g, INTEGER);
        bound =
            sgl_ir_op3(ir, SGL_OP_SELECT, sgl_ir_op2(ir, SGL_OP_ILT, other, bound), other, bound);
    }
    sgl_ir_store(ir, counter, sgl_ir_int(ir, 0));
    const sgl_label label = g->labels[g->label_count++] = sgl_ir_loop(ir);
    const sgl_value i = sgl_ir_load(ir, counter);
    sgl_ir_exit(ir, label, sgl_ir_op1(ir, SGL_OP_NOT, sgl_ir_op2(ir, SGL_OP_ILT, i, bound)));
    block(g, i);
    const sgl_value one = sgl_ir_int(ir, 1);
    sgl_ir_store(ir, counter, sgl_ir_op2(ir, SGL_OP_IADD, sgl_ir_load(ir, counter), one));
    g->label_count--;
    sgl_ir_end(ir);
    if (!below(g, 4))
        remember(g, INTEGER, sgl_ir_load(ir, counter));
}

/* For the rest of the scope, a new variable takes the place of the others of its type. */
static void local_variables(generator *g, type t)
{
    const sgl_variable outer = g->variables[t], inner = sgl_ir_variables(g->ir, VARIABLES);
    for (sgl_variable i = 0; i < VARIABLES; i++)
        if (below(g, 5))
            sgl_ir_store(g->ir, inner + i, leaf(g, t));
    g->variables[t] = inner;
    statements(g, 2);
    const sgl_value result = sgl_ir_load(g->ir, inner + below(g, VARIABLES));
    g->variables[t] = outer;
    sgl_ir_store(g->ir, outer + below(g, VARIABLES), result);
}

static void statement(generator *g)
{
    sgl_ir *ir = g->ir;
    const type t = below(g, 2) ? FLOAT : below(g, TYPES);
    const unsigned kind = below(g, g->depth < MOST_DEPTH ? 20 : 13);
    const sgl_value value = expression(g, t, (int)below(g, 4));
    if (kind == 0) {
        remember(g, t, value);
    } else if (kind == 1 && t == FLOAT) {
        sgl_ir_store_at(ir, array_element(g, 1), value);
    } else if (kind == 2 && t == FLOAT) {
        const sgl_variable array = ONE_OF(g, g->arrays);
        sgl_ir_store(ir, array + below(g, ARRAY_LENGTH), value);
    } else if ((kind == 3 || kind == 4) && g->label_count) {
        const sgl_value condition = below(g, 4) ? expression(g, BOOLEAN, 1) : sgl_ir_bool(ir, true);
        sgl_ir_exit(ir, g->labels[below(g, g->label_count)], condition);
    } else if (kind == 5 && g->depth && !below(g, 3)) {
        sgl_ir_discard(ir, operation(g, SGL_OP_AND, BOOLEAN, 2));
    } else if (kind < 13) {
        sgl_ir_store(ir, g->variables[t] + below(g, VARIABLES), value);
    } else if (kind < 16) {
        sgl_ir_if(ir, expression(g, BOOLEAN, 2));
        scope(g, 0);
        if (below(g, 2)) {
            sgl_ir_else(ir);
            scope(g, 0);
        }
        sgl_ir_end(ir);
    } else if (kind == 16) {
        block(g, 0);
    } else if (kind == 17) {
        local_variables(g, t);
    } else {
        loop(g);
    }
}

static void statements(generator *g, unsigned count)
{
    for (unsigned i = 0; i < count; i++)
        statement(g);
}

sgl_ir *generate_shader(uint64_t seed, treatment how, bool derivatives)
{
    generator g = {
        .seed = seed, .ir = sgl_ir_create(SGL_FRAGMENT_STAGE), .derivatives = derivatives};
    sgl_ir *ir = g.ir;
    ir->verbatim = how == VERBATIM;
    next_random(&g.seed);
    g.uniformity = 1u << below(&g, 4);
    for (type t = 0; t < TYPES; t++)
        g.variables[t] = sgl_ir_variables(ir, VARIABLES);
    for (size_t i = 0; i < SGL_COUNT(g.arrays); i++)
        g.arrays[i] = sgl_ir_variables(ir, ARRAY_LENGTH);
    statements(&g, 2 + below(&g, 24));

    const sgl_value one = sgl_ir_float(ir, 1);
    for (int port = 0; port < TEST_PORTS; port++) {
        const type t = port % TYPES;
        sgl_value value = port < TYPES * VARIABLES
                              ? sgl_ir_load(ir, g.variables[t] + (unsigned)port / TYPES)
                              : sgl_ir_load_at(ir, array_element(&g, 0));
        if (t != FLOAT)
            value = sgl_ir_op(ir, t == INTEGER ? SGL_OP_TO_FLOAT : SGL_OP_AND,
                              (sgl_value[]){value, one});
        if (below(&g, 4))
            sgl_ir_output(ir, port / 4, port % 4, value);
    }
    return ir;
}
