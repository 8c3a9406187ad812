/* The built-in functions: their signatures, and their formulas from chapter 8 of the language. */
#include <math.h>
#include <string.h>

#include "compiler/glsl/builtins.h"

#define OP1(NAME, a) sgl_compute1(call->ir, SGL_OP_##NAME, a)
#define OP2(NAME, a, b) sgl_compute2(call->ir, SGL_OP_##NAME, a, b)
#define SELECT(condition, a, b) sgl_compute3(call->ir, SGL_OP_SELECT, condition, a, b)
#define NUMBER(value) sgl_compute_float(call->ir, (float)(value))
#define DOT(a, b) sgl_compute_dot(call->ir, a, b, first_type(call)->size)

/* Gives each component i of the result its value. */
#define FOR_RESULT(value)                            \
    for (int i = 0; i < call->node->type->size; i++) \
    call->result[i] = (value)

static const sgl_type *first_type(const sgl_builtin_call *call)
{
    return call->node->operands[0]->type;
}

/* A scalar serves for every component, and an argument that is not there is no value. */
static sgl_value argument(const sgl_builtin_call *call, int number, int component)
{
    if (number >= call->node->count)
        return 0;
    return call->arguments[number][call->node->operands[number]->type->size > 1 ? component : 0];
}

#define X argument(call, 0, i)
#define Y argument(call, 1, i)
#define Z argument(call, 2, i)

static void by_opcode(const sgl_builtin_call *call)
{
    FOR_RESULT(sgl_compute3(call->ir, call->node->builtin->detail, X, Y, Z));
}

static void by_operator(const sgl_builtin_call *call)
{
    FOR_RESULT(
        sgl_compute_scalars(call->ir, call->node->builtin->detail, first_type(call)->base, X, Y));
}

static void by_joining(const sgl_builtin_call *call)
{
    *call->result = call->arguments[0][0];
    for (int i = 1; i < first_type(call)->size; i++)
        *call->result = sgl_compute2(call->ir, call->node->builtin->detail, *call->result, X);
}

static void radians(const sgl_builtin_call *call)
{
    FOR_RESULT(OP2(MUL, X, NUMBER(M_PI / 180)));
}

static void degrees(const sgl_builtin_call *call)
{
    FOR_RESULT(OP2(MUL, X, NUMBER(180 / M_PI)));
}

static void arc_tangent(const sgl_builtin_call *call)
{
    FOR_RESULT(OP2(ATAN2, X, call->node->count == 2 ? Y : NUMBER(1)));
}

static void exponential(const sgl_builtin_call *call)
{
    FOR_RESULT(OP1(EXP2, OP2(MUL, X, NUMBER(M_LOG2E))));
}

static void logarithm(const sgl_builtin_call *call)
{
    FOR_RESULT(OP2(MUL, OP1(LOG2, X), NUMBER(M_LN2)));
}

static void step(const sgl_builtin_call *call)
{
    FOR_RESULT(OP2(AND, OP2(LE, X, Y), NUMBER(1)));
}

static sgl_value length_of(const sgl_builtin_call *call, const sgl_value *vector)
{
    return first_type(call)->size == 1 ? OP1(ABS, *vector) : OP1(SQRT, DOT(vector, vector));
}

static void length(const sgl_builtin_call *call)
{
    *call->result = length_of(call, call->arguments[0]);
}

static void distance(const sgl_builtin_call *call)
{
    sgl_value difference[4] = {0};
    for (int i = 0; i < first_type(call)->size; i++)
        difference[i] = OP2(SUB, X, Y);
    *call->result = length_of(call, difference);
}

static void dot(const sgl_builtin_call *call)
{
    *call->result = DOT(call->arguments[0], call->arguments[1]);
}

static void cross(const sgl_builtin_call *call)
{
    const sgl_value *a = call->arguments[0], *b = call->arguments[1];
    for (int i = 0; i < 3; i++) {
        const int j = (i + 1) % 3, k = (i + 2) % 3;
        const sgl_value first = OP2(MUL, a[j], b[k]);
        call->result[i] = OP2(SUB, first, OP2(MUL, b[j], a[k]));
    }
}

static void normalize(const sgl_builtin_call *call)
{
    if (call->ir) {
        sgl_ir_normalize(call->ir, call->arguments[0], first_type(call)->size, call->result);
        return;
    }
    const sgl_value scale = OP1(RSQ, DOT(call->arguments[0], call->arguments[0]));
    FOR_RESULT(OP2(MUL, X, scale));
}

static void faceforward(const sgl_builtin_call *call)
{
    const sgl_value faces = OP2(LT, DOT(call->arguments[2], call->arguments[1]), NUMBER(0));
    FOR_RESULT(SELECT(faces, X, OP1(NEG, X)));
}

static void reflect(const sgl_builtin_call *call)
{
    const sgl_value scale = OP2(MUL, DOT(call->arguments[1], call->arguments[0]), NUMBER(-2));
    FOR_RESULT(OP2(ADD, OP2(MUL, scale, Y), X));
}

static void refract(const sgl_builtin_call *call)
{
    const sgl_value eta = call->arguments[2][0], one = NUMBER(1), zero = NUMBER(0);
    const sgl_value cosine = DOT(call->arguments[1], call->arguments[0]);
    const sgl_value sine_squared = OP2(SUB, one, OP2(MUL, cosine, cosine));
    const sgl_value k = OP2(SUB, one, OP2(MUL, OP2(MUL, eta, eta), sine_squared));
    const sgl_value root = OP1(SQRT, k), reflected = OP2(LT, k, zero);
    const sgl_value scale = OP2(ADD, OP2(MUL, eta, cosine), root);
    for (int i = 0; i < first_type(call)->size; i++) {
        const sgl_value along = OP2(MUL, eta, X);
        call->result[i] = SELECT(reflected, zero, OP2(SUB, along, OP2(MUL, scale, Y)));
    }
}

static void outer_product(const sgl_builtin_call *call)
{
    const int rows = call->node->type->rows;
    FOR_RESULT(OP2(MUL, call->arguments[0][i % rows], call->arguments[1][i / rows]));
}

static void transpose(const sgl_builtin_call *call)
{
    const int rows = call->node->type->rows, columns = call->node->type->columns;
    FOR_RESULT(call->arguments[0][i % rows * columns + i / rows]);
}

static sgl_value derive(const sgl_builtin_call *call, sgl_opcode opcode, sgl_value value)
{
    return call->ir ? sgl_ir_op1(call->ir, opcode, value) : NUMBER(0);
}

static void derivative(const sgl_builtin_call *call)
{
    FOR_RESULT(derive(call, call->node->builtin->detail, X));
}

static void fwidth(const sgl_builtin_call *call)
{
    for (int i = 0; i < first_type(call)->size; i++) {
        const sgl_value across = OP1(ABS, derive(call, SGL_OP_DDX, X));
        call->result[i] = OP2(ADD, across, OP1(ABS, derive(call, SGL_OP_DDY, X)));
    }
}

/* Each component reads the one noise field at a distant place of its own. */
static void noise(const sgl_builtin_call *call)
{
    static const float shifts[4] = {19.34f, 7.66f, 3.23f, 2.77f};
    for (int component = 0; component < call->node->type->size; component++) {
        sgl_value place[4];
        for (int i = 0; i < 4; i++) {
            const sgl_value shift = NUMBER(shifts[i] * (float)component);
            place[i] = i < first_type(call)->size ? OP2(ADD, X, shift) : shift;
        }
        call->result[component] = sgl_ir_op(call->ir, SGL_OP_NOISE, place);
    }
}

/* clang-format off */
#define EVERYWHERE {SGL_GLSL_ANY}
#define WHOLE {SGL_GLSL_ANY, 0, SGL_KEEPS_WHOLE}
#define SINCE_120 {SGL_GLSL_120}
#define DERIVATIVE {SGL_GLSL_DESKTOP, SGL_OES_STANDARD_DERIVATIVES, SGL_FRAGMENT_ONLY}
#define NOISE {SGL_GLSL_DESKTOP, 0, SGL_NOT_CONSTANT}
#define LOOKUP(versions, extension, traits) {versions, extension, SGL_LOOKUP | SGL_NOT_CONSTANT | (traits)}

/* Three functions, given their overloads with a bias, with a level of detail and with gradients. */
#define LOOKUPS(name, sampler, versions, traits, plain, lod, gradients)                            \
    {name, plain, LOOKUP(versions, 0, traits), sampler},                                           \
    {name "Lod", lod, LOOKUP(versions, SGL_ARB_SHADER_TEXTURE_LOD,                                 \
                             (traits) | SGL_EXPLICIT_LOD | SGL_CORE_IN_VERTEX), sampler},          \
    {name "GradARB", gradients, LOOKUP(0, SGL_ARB_SHADER_TEXTURE_LOD, (traits) | SGL_GRADIENTS), sampler}
#define RECTANGLE_LOOKUPS(name, sampler, traits, plain, gradients)                                 \
    {name, plain, LOOKUP(0, SGL_ARB_TEXTURE_RECTANGLE, traits), sampler},                          \
    {name "GradARB", gradients, LOOKUP(0, SGL_ARB_SHADER_TEXTURE_LOD, (traits) | SGL_GRADIENTS), sampler}

static const sgl_builtin_function functions[] = {
    {"radians",          "g=g",            EVERYWHERE, 0,                       radians},
    {"degrees",          "g=g",            EVERYWHERE, 0,                       degrees},
    {"sin",              "g=g",            EVERYWHERE, SGL_OP_SIN,              by_opcode},
    {"cos",              "g=g",            EVERYWHERE, SGL_OP_COS,              by_opcode},
    {"tan",              "g=g",            EVERYWHERE, SGL_OP_TAN,              by_opcode},
    {"asin",             "g=g",            EVERYWHERE, SGL_OP_ASIN,             by_opcode},
    {"acos",             "g=g",            EVERYWHERE, SGL_OP_ACOS,             by_opcode},
    {"atan",             "g=g g=gg",       EVERYWHERE, 0,                       arc_tangent},
    {"pow",              "g=gg",           EVERYWHERE, SGL_OP_POW,              by_opcode},
    {"exp",              "g=g",            EVERYWHERE, 0,                       exponential},
    {"log",              "g=g",            EVERYWHERE, 0,                       logarithm},
    {"exp2",             "g=g",            EVERYWHERE, SGL_OP_EXP2,             by_opcode},
    {"log2",             "g=g",            EVERYWHERE, SGL_OP_LOG2,             by_opcode},
    {"sqrt",             "g=g",            EVERYWHERE, SGL_OP_SQRT,             by_opcode},
    {"inversesqrt",      "g=g",            EVERYWHERE, SGL_OP_RSQ,              by_opcode},
    {"abs",              "g=g",            WHOLE,      SGL_OP_ABS,              by_opcode},
    {"sign",             "g=g",            WHOLE,      SGL_OP_SIGN,             by_opcode},
    {"floor",            "g=g",            EVERYWHERE, SGL_OP_FLOOR,            by_opcode},
    {"ceil",             "g=g",            EVERYWHERE, SGL_OP_CEIL,             by_opcode},
    {"fract",            "g=g",            EVERYWHERE, SGL_OP_FRACT,            by_opcode},
    {"mod",              "g=gg v=vf",      EVERYWHERE, SGL_OP_MOD,              by_opcode},
    {"min",              "g=gg v=vf",      WHOLE,      SGL_OP_MIN,              by_opcode},
    {"max",              "g=gg v=vf",      WHOLE,      SGL_OP_MAX,              by_opcode},
    {"clamp",            "g=ggg v=vff",    WHOLE,      SGL_OP_CLAMP,            by_opcode},
    {"mix",              "g=ggg v=vvf",    EVERYWHERE, SGL_OP_MIX,              by_opcode},
    {"step",             "g=gg v=fv",      EVERYWHERE, 0,                       step},
    {"smoothstep",       "g=ggg v=ffv",    EVERYWHERE, SGL_OP_SMOOTHSTEP,       by_opcode},
    {"length",           "f=g",            EVERYWHERE, 0,                       length},
    {"distance",         "f=gg",           EVERYWHERE, 0,                       distance},
    {"dot",              "f=gg",           EVERYWHERE, 0,                       dot},
    {"cross",            "3=33",           EVERYWHERE, 0,                       cross},
    {"normalize",        "g=g",            EVERYWHERE, 0,                       normalize},
    {"faceforward",      "g=ggg",          EVERYWHERE, 0,                       faceforward},
    {"reflect",          "g=gg",           EVERYWHERE, 0,                       reflect},
    {"refract",          "g=ggf",          EVERYWHERE, 0,                       refract},
    {"matrixCompMult",   "m=mm",           EVERYWHERE, SGL_OP_MUL,              by_opcode},
    {"outerProduct",     "m=vr",           SINCE_120,  0,                       outer_product},
    {"transpose",        "t=m",            SINCE_120,  0,                       transpose},
    {"lessThan",         "b=vv b=ii",      EVERYWHERE, '<',                     by_operator},
    {"lessThanEqual",    "b=vv b=ii",      EVERYWHERE, SGL_TOKEN_LESS_EQUAL,    by_operator},
    {"greaterThan",      "b=vv b=ii",      EVERYWHERE, '>',                     by_operator},
    {"greaterThanEqual", "b=vv b=ii",      EVERYWHERE, SGL_TOKEN_GREATER_EQUAL, by_operator},
    {"equal",            "b=vv b=ii b=bb", EVERYWHERE, SGL_TOKEN_EQUAL,         by_operator},
    {"notEqual",         "b=vv b=ii b=bb", EVERYWHERE, SGL_TOKEN_NOT_EQUAL,     by_operator},
    {"any",              "B=b",            EVERYWHERE, SGL_OP_OR,               by_joining},
    {"all",              "B=b",            EVERYWHERE, SGL_OP_AND,              by_joining},
    {"not",              "b=b",            EVERYWHERE, SGL_OP_NOT,              by_opcode},
    {"dFdx",             "g=g",            DERIVATIVE, SGL_OP_DDX,              derivative},
    {"dFdy",             "g=g",            DERIVATIVE, SGL_OP_DDY,              derivative},
    {"fwidth",           "g=g",            DERIVATIVE, 0,                       fwidth},
    {"noise1",           "f=g",            NOISE,      0,                       noise},
    {"noise2",           "2=g",            NOISE,      0,                       noise},
    {"noise3",           "3=g",            NOISE,      0,                       noise},
    {"noise4",           "4=g",            NOISE,      0,                       noise},
    {"ftransform",       "4=",             {SGL_GLSL_DESKTOP, 0, SGL_VERTEX_ONLY | SGL_NOT_CONSTANT}},

    LOOKUPS("texture2D",     SGL_SAMPLER_2D,        SGL_GLSL_ANY,     0,              "4=s2 4=s2a", "4=s2f", "4=s222"),
    LOOKUPS("texture2DProj", SGL_SAMPLER_2D,        SGL_GLSL_ANY,     SGL_PROJECTIVE,
            "4=s3 4=s4 4=s3a 4=s4a", "4=s3f 4=s4f", "4=s322 4=s422"),
    LOOKUPS("texture1D",     SGL_SAMPLER_1D,        SGL_GLSL_DESKTOP, 0,              "4=sf 4=sfa", "4=sff", "4=sfff"),
    LOOKUPS("texture1DProj", SGL_SAMPLER_1D,        SGL_GLSL_DESKTOP, SGL_PROJECTIVE,
            "4=s2 4=s4 4=s2a 4=s4a", "4=s2f 4=s4f", "4=s2ff 4=s4ff"),
    LOOKUPS("texture3D",     SGL_SAMPLER_3D,        SGL_GLSL_DESKTOP, 0,              "4=s3 4=s3a", "4=s3f", "4=s333"),
    LOOKUPS("texture3DProj", SGL_SAMPLER_3D,        SGL_GLSL_DESKTOP, SGL_PROJECTIVE, "4=s4 4=s4a", "4=s4f", "4=s433"),
    LOOKUPS("textureCube",   SGL_SAMPLER_CUBE,      SGL_GLSL_ANY,     0,              "4=s3 4=s3a", "4=s3f", "4=s333"),
    LOOKUPS("shadow1D",      SGL_SAMPLER_1D_SHADOW, SGL_GLSL_DESKTOP, 0,              "4=s3 4=s3a", "4=s3f", "4=s3ff"),
    LOOKUPS("shadow1DProj",  SGL_SAMPLER_1D_SHADOW, SGL_GLSL_DESKTOP, SGL_PROJECTIVE, "4=s4 4=s4a", "4=s4f", "4=s4ff"),
    LOOKUPS("shadow2D",      SGL_SAMPLER_2D_SHADOW, SGL_GLSL_DESKTOP, 0,              "4=s3 4=s3a", "4=s3f", "4=s322"),
    LOOKUPS("shadow2DProj",  SGL_SAMPLER_2D_SHADOW, SGL_GLSL_DESKTOP, SGL_PROJECTIVE, "4=s4 4=s4a", "4=s4f", "4=s422"),
    RECTANGLE_LOOKUPS("texture2DRect",     SGL_SAMPLER_RECT,        0,              "4=s2",      "4=s222"),
    RECTANGLE_LOOKUPS("texture2DRectProj", SGL_SAMPLER_RECT,        SGL_PROJECTIVE, "4=s3 4=s4", "4=s322 4=s422"),
    RECTANGLE_LOOKUPS("shadow2DRect",      SGL_SAMPLER_RECT_SHADOW, 0,              "4=s3",      "4=s322"),
    RECTANGLE_LOOKUPS("shadow2DRectProj",  SGL_SAMPLER_RECT_SHADOW, SGL_PROJECTIVE, "4=s4",      "4=s422"),
};
/* clang-format on */

const sgl_builtin_function *sgl_find_builtin_function(const char *name)
{
    for (size_t i = 0; i < SGL_COUNT(functions); i++) {
        if (*functions[i].name == *name && !strcmp(functions[i].name, name))
            return &functions[i];
    }
    return NULL;
}
