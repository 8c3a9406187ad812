/* The instructions of ARB programs, and what each computes. */
#include "compiler/arb/parser.h"

/* X(NAME, stages, form of the sources, how many) */
/* clang-format off */
#define INSTRUCTIONS(X)                                                                      \
    X(ABS, BOTH, VECTOR, 1) X(ADD, BOTH, VECTOR, 2) X(ARL, VERTEX, SCALAR, 1)                \
    X(CMP, FRAGMENT, VECTOR, 3) X(COS, FRAGMENT, SCALAR, 1) X(DP3, BOTH, VECTOR, 2)          \
    X(DP4, BOTH, VECTOR, 2) X(DPH, BOTH, VECTOR, 2) X(DST, BOTH, VECTOR, 2)                  \
    X(EX2, BOTH, SCALAR, 1) X(EXP, VERTEX, SCALAR, 1) X(FLR, BOTH, VECTOR, 1)                \
    X(FRC, BOTH, VECTOR, 1) X(LG2, BOTH, SCALAR, 1) X(LIT, BOTH, VECTOR, 1)                  \
    X(LOG, VERTEX, SCALAR, 1) X(LRP, FRAGMENT, VECTOR, 3) X(MAD, BOTH, VECTOR, 3)            \
    X(MAX, BOTH, VECTOR, 2) X(MIN, BOTH, VECTOR, 2) X(MOV, BOTH, VECTOR, 1)                  \
    X(MUL, BOTH, VECTOR, 2) X(POW, BOTH, SCALAR, 2) X(RCP, BOTH, SCALAR, 1)                  \
    X(RSQ, BOTH, SCALAR, 1) X(SCS, FRAGMENT, SCALAR, 1) X(SGE, BOTH, VECTOR, 2)              \
    X(SIN, FRAGMENT, SCALAR, 1) X(SLT, BOTH, VECTOR, 2) X(SUB, BOTH, VECTOR, 2)              \
    X(SWZ, BOTH, EXTENDED_SWIZZLE, 1) X(XPD, BOTH, VECTOR, 2)                                \
    /* These count as texture instructions. */                                               \
    X(KIL, FRAGMENT, VECTOR, 1) X(TEX, FRAGMENT, VECTOR, 1) X(TXB, FRAGMENT, VECTOR, 1)      \
    X(TXP, FRAGMENT, VECTOR, 1)
/* clang-format on */

enum {
    VERTEX = 1 << SGL_VERTEX_STAGE,
    FRAGMENT = 1 << SGL_FRAGMENT_STAGE,
    BOTH = VERTEX | FRAGMENT
};

#define NAME_OF(NAME, stages, form, count) NAME,
typedef enum mnemonic { INSTRUCTIONS(NAME_OF) MNEMONICS } mnemonic;

#define ROW_OF(NAME, stages, form, count) {#NAME, stages, ARB_##form, count},
static const struct {
    char name[4];
    uint8_t stages, form, source_count;
} instructions[MNEMONICS] = {INSTRUCTIONS(ROW_OF)};

#define SATURATE_SUFFIX "_SAT"
#define MAX_SPECULAR_POWER 127.99999f

/* MNEMONICS if the token is none. */
static mnemonic find_mnemonic(const arb_parser *parser, arb_token token, bool *saturates)
{
    *saturates = parser->stage == SGL_FRAGMENT_STAGE && token.length > 3 &&
                 arb_token_is(parser, (arb_token){ARB_WORD, token.start + 3, token.length - 3},
                              SATURATE_SUFFIX);
    if (token.length != 3 && !*saturates)
        return MNEMONICS;
    mnemonic found = 0;
    while (found < MNEMONICS &&
           !(instructions[found].stages & 1 << parser->stage &&
             memcmp(parser->text + token.start, instructions[found].name, 3) == 0))
        found++;
    return found == KIL && *saturates ? MNEMONICS : found;
}

bool arb_is_instruction(const arb_parser *parser, arb_token token)
{
    return find_mnemonic(parser, token, &(bool){false}) != MNEMONICS;
}

static sgl_value lit(sgl_ir *ir, const sgl_value *a, int component)
{
    const sgl_value zero = sgl_ir_float(ir, 0);
    if (component == 1)
        return sgl_ir_op2(ir, SGL_OP_MAX, a[0], zero);
    if (component != 2)
        return sgl_ir_float(ir, 1);
    const sgl_value power =
        sgl_ir_op3(ir, SGL_OP_CLAMP, a[3], sgl_ir_float(ir, -MAX_SPECULAR_POWER),
                   sgl_ir_float(ir, MAX_SPECULAR_POWER));
    const sgl_value specular =
        sgl_ir_op2(ir, SGL_OP_POW, sgl_ir_op2(ir, SGL_OP_MAX, a[1], zero), power);
    return sgl_ir_op3(ir, SGL_OP_SELECT, sgl_ir_op2(ir, SGL_OP_LT, zero, a[0]), specular, zero);
}

static sgl_value exp_part(sgl_ir *ir, sgl_value a, int component)
{
    switch (component) {
    case 0: return sgl_ir_op1(ir, SGL_OP_EXP2, sgl_ir_op1(ir, SGL_OP_FLOOR, a));
    case 1: return sgl_ir_op1(ir, SGL_OP_FRACT, a);
    case 2: return sgl_ir_op1(ir, SGL_OP_EXP2, a);
    default: return sgl_ir_float(ir, 1);
    }
}

/* A float's exponent bits alone are 2^floor(log2 |a|), exactly. */
static sgl_value log_part(sgl_ir *ir, sgl_value a, int component)
{
    const sgl_value magnitude = sgl_ir_op1(ir, SGL_OP_ABS, a);
    const sgl_value power = sgl_ir_op2(ir, SGL_OP_AND, a, sgl_ir_constant(ir, 0x7F800000));
    switch (component) {
    case 0: return sgl_ir_op1(ir, SGL_OP_LOG2, power);
    case 1: return sgl_ir_op2(ir, SGL_OP_DIV, magnitude, power);
    case 2: return sgl_ir_op1(ir, SGL_OP_LOG2, magnitude);
    default: return sgl_ir_float(ir, 1);
    }
}

static sgl_value cross_part(sgl_ir *ir, const sgl_value *a, const sgl_value *b, int component)
{
    if (component == 3)
        return sgl_ir_float(ir, 1);
    const int next = (component + 1) % 3, last = (component + 2) % 3;
    const sgl_value first = sgl_ir_op2(ir, SGL_OP_MUL, a[next], b[last]);
    return sgl_ir_op2(ir, SGL_OP_SUB, first, sgl_ir_op2(ir, SGL_OP_MUL, a[last], b[next]));
}

/* Component i of the result. The builder shares what several components have in common. */
static sgl_value compute(sgl_ir *ir, mnemonic name, const arb_source *sources, int i)
{
    const sgl_value *a = sources[0].values, *b = sources[1].values, *c = sources[2].values;
    const sgl_value zero = sgl_ir_float(ir, 0), one = sgl_ir_float(ir, 1);
    switch (name) {
    case ABS: return sgl_ir_op1(ir, SGL_OP_ABS, a[i]);
    case ADD: return sgl_ir_op2(ir, SGL_OP_ADD, a[i], b[i]);
    case CMP:
        return sgl_ir_op3(ir, SGL_OP_SELECT, sgl_ir_op2(ir, SGL_OP_LT, a[i], zero), b[i], c[i]);
    case COS: return sgl_ir_op1(ir, SGL_OP_COS, a[0]);
    case DP3: return sgl_ir_dot(ir, a, b, 3);
    case DP4: return sgl_ir_dot(ir, a, b, 4);
    case DPH: return sgl_ir_op2(ir, SGL_OP_ADD, sgl_ir_dot(ir, a, b, 3), b[3]);
    case DST:
        return i == 0   ? one
               : i == 1 ? sgl_ir_op2(ir, SGL_OP_MUL, a[1], b[1])
               : i == 2 ? a[2]
                        : b[3];
    case EX2: return sgl_ir_op1(ir, SGL_OP_EXP2, a[0]);
    case EXP: return exp_part(ir, a[0], i);
    case FLR: return sgl_ir_op1(ir, SGL_OP_FLOOR, a[i]);
    case FRC: return sgl_ir_op1(ir, SGL_OP_FRACT, a[i]);
    case LG2: return sgl_ir_op1(ir, SGL_OP_LOG2, a[0]);
    case LIT: return lit(ir, a, i);
    case LOG: return log_part(ir, a[0], i);
    case LRP: return sgl_ir_op3(ir, SGL_OP_MIX, c[i], b[i], a[i]);
    case MAD: return sgl_ir_op2(ir, SGL_OP_ADD, sgl_ir_op2(ir, SGL_OP_MUL, a[i], b[i]), c[i]);
    case MAX: return sgl_ir_op2(ir, SGL_OP_MAX, a[i], b[i]);
    case MIN: return sgl_ir_op2(ir, SGL_OP_MIN, a[i], b[i]);
    case MUL: return sgl_ir_op2(ir, SGL_OP_MUL, a[i], b[i]);
    case POW: return sgl_ir_op2(ir, SGL_OP_POW, a[0], b[0]);
    case RCP: return sgl_ir_op2(ir, SGL_OP_DIV, one, a[0]);
    case RSQ: return sgl_ir_op1(ir, SGL_OP_RSQ, sgl_ir_op1(ir, SGL_OP_ABS, a[0]));
    case SCS:
        return i < 2 ? sgl_ir_op1(ir, i ? SGL_OP_SIN : SGL_OP_COS, a[0]) : i == 2 ? zero : one;
    case SGE: return sgl_ir_op2(ir, SGL_OP_AND, sgl_ir_op2(ir, SGL_OP_LE, b[i], a[i]), one);
    case SIN: return sgl_ir_op1(ir, SGL_OP_SIN, a[0]);
    case SLT: return sgl_ir_op2(ir, SGL_OP_AND, sgl_ir_op2(ir, SGL_OP_LT, a[i], b[i]), one);
    case SUB: return sgl_ir_op2(ir, SGL_OP_SUB, a[i], b[i]);
    case XPD: return cross_part(ir, a, b, i);
    default: return a[i]; /* MOV and SWZ */
    }
}

#define PLAIN_TARGETS "1D 2D 3D CUBE RECT"

static void read_lookup(arb_parser *parser, mnemonic name, const sgl_value *a, sgl_value rgba[4])
{
    static const struct {
        GLenum type;
        int dimensions;
        bool compares;
    } targets[] = {{GL_SAMPLER_1D, 1},
                   {GL_SAMPLER_2D, 2},
                   {GL_SAMPLER_3D, 3},
                   {GL_SAMPLER_CUBE, 3},
                   {GL_SAMPLER_2D_RECT, 2},
                   {GL_SAMPLER_1D_SHADOW, 1, true},
                   {GL_SAMPLER_2D_SHADOW, 2, true},
                   {GL_SAMPLER_2D_RECT_SHADOW, 2, true}};
    arb_expect(parser, ",");
    arb_expect(parser, "texture");
    const int unit = arb_read_optional_subscript(parser, SGL_MAX_STAGE_TEXTURES);
    arb_expect(parser, ",");
    const int start = parser->token.start;
    const int target = arb_expect_one_of(parser, parser->shadow_targets ? PLAIN_TARGETS
                                                     " SHADOW1D SHADOW2D SHADOWRECT"
                                                                        : PLAIN_TARGETS);
    if (parser->texture_types[unit] && parser->texture_types[unit] != targets[target].type)
        ARB_FAIL_AT(parser, start, "texture %d was sampled with another target before", unit);
    parser->texture_types[unit] = targets[target].type;

    sgl_ir_lookup lookup = {.texture = unit,
                            .reference = targets[target].compares ? a[2] : 0,
                            .divisor = name == TXP ? a[3] : 0,
                            .lod = name == TXB ? a[3] : 0};
    memcpy(lookup.coordinate, a, (size_t)targets[target].dimensions * sizeof *a);
    sgl_ir_sample(parser->ir, &lookup, rgba);
}

/* Section 3.11.6 of ARB_fragment_program: a texture instruction starts a new node of the chain if
 * it depends on the present one. `destination` is NULL unless it is a temporary. */
static void count_fragment_instruction(arb_parser *parser, bool is_texture,
                                       const arb_source *sources, arb_register *destination)
{
    arb_use(parser, is_texture ? SGL_ARB_TEXTURE_INSTRUCTIONS : SGL_ARB_ALU_INSTRUCTIONS, 1);
    const int *node = &parser->outcome->usage[SGL_ARB_INDIRECTIONS];
    if (is_texture) {
        arb_use(parser, SGL_ARB_INDIRECTIONS,
                (sources->temporary && sources->temporary->written_in == *node) ||
                    (destination && destination->used_by_arithmetic_in == *node));
    } else {
        if (destination)
            destination->used_by_arithmetic_in = *node;
        for (int i = 0; i < 3; i++)
            if (sources[i].temporary)
                sources[i].temporary->used_by_arithmetic_in = *node;
    }
    if (destination)
        destination->written_in = *node;
}

static void read_kill(arb_parser *parser)
{
    const arb_source source = arb_read_source(parser, ARB_VECTOR);
    sgl_value any = sgl_ir_bool(parser->ir, false);
    for (int i = 0; i < 4; i++)
        any = sgl_ir_op2(
            parser->ir, SGL_OP_OR, any,
            sgl_ir_op2(parser->ir, SGL_OP_LT, source.values[i], sgl_ir_float(parser->ir, 0)));
    sgl_ir_discard(parser->ir, any);
    count_fragment_instruction(parser, true, &source, NULL);
}

static void read_address_load(arb_parser *parser)
{
    sgl_value *address = arb_read_address(parser);
    arb_expect(parser, ",");
    const sgl_value value = arb_read_source(parser, ARB_SCALAR).values[0];
    *address = sgl_ir_op1(parser->ir, SGL_OP_TO_INT, sgl_ir_op1(parser->ir, SGL_OP_FLOOR, value));
}

static void read_operation(arb_parser *parser, mnemonic name, bool saturates)
{
    sgl_ir *ir = parser->ir;
    const arb_destination destination = arb_read_destination(parser);
    arb_source sources[3] = {0};
    for (int i = 0; i < instructions[name].source_count; i++) {
        arb_expect(parser, ",");
        sources[i] = arb_read_source(parser, instructions[name].form);
    }
    const bool is_lookup = name > KIL;
    sgl_value texel[4];
    if (is_lookup)
        read_lookup(parser, name, sources->values, texel);
    const sgl_value zero = sgl_ir_float(ir, 0), one = sgl_ir_float(ir, 1);
    SGL_FOR_EACH_BIT (i, destination.mask) {
        const sgl_value value = is_lookup ? texel[i] : compute(ir, name, sources, (int)i);
        destination.place->values[i] =
            saturates ? sgl_ir_op3(ir, SGL_OP_CLAMP, value, zero, one) : value;
    }
    if (parser->stage == SGL_FRAGMENT_STAGE)
        count_fragment_instruction(parser, is_lookup, sources,
                                   destination.is_temporary ? destination.place : NULL);
}

void arb_read_instruction(arb_parser *parser)
{
    bool saturates;
    const mnemonic name = find_mnemonic(parser, parser->token, &saturates);
    if (name == MNEMONICS)
        arb_fail_expecting(parser, "an instruction, a declaration or 'END'");
    arb_use(parser, SGL_ARB_INSTRUCTIONS, 1);
    arb_advance(parser);
    if (name == KIL)
        read_kill(parser);
    else if (name == ARL)
        read_address_load(parser);
    else
        read_operation(parser, name, saturates);
}
