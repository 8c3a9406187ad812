/* Gives the parser its tokens, with keywords told from names. */
#include <string.h>

#include "compiler/glsl/parser.h"

typedef struct sgl_keyword {
    char text[20];
    uint8_t kind;
    uint8_t versions, reserved_in;
    uint8_t extension; /* that a type needs */
    const sgl_type *type;
} sgl_keyword;

/* clang-format off */
#define WORD(text, KIND) {text, SGL_TOKEN_##KIND, SGL_GLSL_ANY}
#define PRECISION(text, KIND) {text, SGL_TOKEN_##KIND, SGL_GLSL_ES, SGL_GLSL_120}
#define TYPE(text, type) {text, SGL_TOKEN_TYPE, SGL_GLSL_ANY, 0, 0, type}
#define VECTORS(scalar, prefix, base)                                       \
    TYPE(scalar, SGL_SCALAR(base)), TYPE(prefix "vec2", SGL_VECTOR(base, 2)), \
    TYPE(prefix "vec3", SGL_VECTOR(base, 3)), TYPE(prefix "vec4", SGL_VECTOR(base, 4))
#define MATRIX(columns, rows) {"mat" #columns "x" #rows, SGL_TOKEN_TYPE, SGL_GLSL_120, 0, 0, SGL_MATRIX(columns, rows)}
#define DESKTOP_SAMPLER(text, KIND, extension) \
    {text, SGL_TOKEN_TYPE, SGL_GLSL_DESKTOP, SGL_GLSL_ES, extension, &sgl_sampler_types[SGL_SAMPLER_##KIND]}
#define RESERVED(text) {text, SGL_TOKEN_RESERVED, SGL_GLSL_ANY}
#define RESERVED_VECTORS(prefix) RESERVED(prefix "vec2"), RESERVED(prefix "vec3"), RESERVED(prefix "vec4")

static const sgl_keyword keywords[] = {
    VECTORS("float", "", SGL_FLOAT), VECTORS("int", "i", SGL_INT), VECTORS("bool", "b", SGL_BOOL),
    TYPE("void", &sgl_void_type),
    TYPE("mat2", SGL_MATRIX(2, 2)), TYPE("mat3", SGL_MATRIX(3, 3)), TYPE("mat4", SGL_MATRIX(4, 4)),
    MATRIX(2, 2), MATRIX(2, 3), MATRIX(2, 4), MATRIX(3, 2), MATRIX(3, 3), MATRIX(3, 4),
    MATRIX(4, 2), MATRIX(4, 3), MATRIX(4, 4),
    TYPE("sampler2D", &sgl_sampler_types[SGL_SAMPLER_2D]),
    TYPE("samplerCube", &sgl_sampler_types[SGL_SAMPLER_CUBE]),
    DESKTOP_SAMPLER("sampler1D", 1D, 0),
    DESKTOP_SAMPLER("sampler3D", 3D, 0),
    DESKTOP_SAMPLER("sampler1DShadow", 1D_SHADOW, 0),
    DESKTOP_SAMPLER("sampler2DShadow", 2D_SHADOW, 0),
    DESKTOP_SAMPLER("sampler2DRect", RECT, SGL_ARB_TEXTURE_RECTANGLE),
    DESKTOP_SAMPLER("sampler2DRectShadow", RECT_SHADOW, SGL_ARB_TEXTURE_RECTANGLE),

    WORD("attribute", ATTRIBUTE), WORD("const", CONST), WORD("uniform", UNIFORM), WORD("varying", VARYING),
    WORD("in", IN), WORD("out", OUT), WORD("inout", INOUT), WORD("struct", STRUCT),
    WORD("if", IF), WORD("else", ELSE), WORD("for", FOR), WORD("while", WHILE), WORD("do", DO),
    WORD("break", BREAK), WORD("continue", CONTINUE), WORD("return", RETURN), WORD("discard", DISCARD),
    WORD("true", TRUE), WORD("false", FALSE),
    {"centroid", SGL_TOKEN_CENTROID, SGL_GLSL_120},
    {"invariant", SGL_TOKEN_INVARIANT, SGL_GLSL_120 | SGL_GLSL_ES},
    PRECISION("lowp", LOWP), PRECISION("mediump", MEDIUMP), PRECISION("highp", HIGHP),
    PRECISION("precision", PRECISION),

    RESERVED("asm"), RESERVED("class"), RESERVED("union"), RESERVED("enum"), RESERVED("typedef"),
    RESERVED("template"), RESERVED("this"), RESERVED("packed"), RESERVED("goto"), RESERVED("switch"),
    RESERVED("default"), RESERVED("inline"), RESERVED("noinline"), RESERVED("volatile"),
    RESERVED("public"), RESERVED("static"), RESERVED("extern"), RESERVED("external"),
    RESERVED("interface"), RESERVED("long"), RESERVED("short"), RESERVED("double"), RESERVED("half"),
    RESERVED("fixed"), RESERVED("unsigned"), RESERVED("input"), RESERVED("output"), RESERVED("sizeof"),
    RESERVED("cast"), RESERVED("namespace"), RESERVED("using"), RESERVED("sampler3DRect"),
    RESERVED_VECTORS("h"), RESERVED_VECTORS("d"), RESERVED_VECTORS("f"),
    {"flat", SGL_TOKEN_RESERVED, SGL_GLSL_ES}, {"superp", SGL_TOKEN_RESERVED, SGL_GLSL_ES},
};
/* clang-format on */

static const sgl_keyword *keyword_of(sgl_name *name)
{
    const char *text = name->entry.text;
    for (size_t i = 0; !name->keyword_sought && !name->keyword && i < SGL_COUNT(keywords); i++) {
        if (!memcmp(keywords[i].text, text, 2) && !strcmp(keywords[i].text, text))
            name->keyword = &keywords[i];
    }
    name->keyword_sought = true;
    return name->keyword;
}

void sgl_advance(sgl_parser *p)
{
    p->token = sgl_preprocess(&p->pp);
    const sgl_keyword *keyword = p->token.kind == SGL_TOKEN_NAME ? keyword_of(p->token.name) : NULL;
    if (keyword && sgl_is_version(p, keyword->versions))
        p->token.kind = keyword->kind;
    else if (keyword && sgl_is_version(p, keyword->reserved_in))
        p->token.kind = SGL_TOKEN_RESERVED;
}

bool sgl_accept(sgl_parser *p, int kind)
{
    if (p->token.kind != kind)
        return false;
    sgl_advance(p);
    return true;
}

void sgl_expect(sgl_parser *p, int kind)
{
    if (!sgl_accept(p, kind))
        sgl_expected(SGL_INPUT(p), (char[]){'`', (char)kind, '\'', '\0'}, p->token);
}

sgl_token sgl_expect_name(sgl_parser *p, const char *wanted)
{
    const sgl_token token = p->token;
    if (!sgl_accept(p, SGL_TOKEN_NAME))
        sgl_expected(SGL_INPUT(p), wanted, token);
    return token;
}

int sgl_starting_kind(sgl_parser *p)
{
    sgl_token *token = &p->token;
    if (token->kind != SGL_TOKEN_NAME && token->kind != SGL_TOKEN_RESERVED)
        return token->kind;
    const sgl_keyword *keyword = token->name->keyword;
    if (keyword && keyword->kind != SGL_TOKEN_RESERVED && !token->name->symbol) {
        SGL_SLIP(p, token->position, "`%s' needs #version %d", keyword->text,
                 keyword->versions & SGL_GLSL_120 ? 120 : 100);
        token->kind = keyword->kind;
    }
    return token->kind;
}

const sgl_type *sgl_named_type(sgl_parser *p)
{
    const int kind = sgl_starting_kind(p);
    const sgl_name *name = p->token.name;
    if (kind == SGL_TOKEN_TYPE) {
        if (name->keyword->extension)
            sgl_use_extension(SGL_INPUT(p), name->keyword->extension, p->token.position,
                              name->entry.text);
        return name->keyword->type;
    }
    if (kind != SGL_TOKEN_NAME)
        return NULL;
    if (name->symbol)
        return name->symbol->type;
    return sgl_is_reserved_name(name) ? sgl_find_builtin_struct(name->entry.text) : NULL;
}

void sgl_need_120(sgl_parser *p, sgl_position at, const char *what)
{
    if (!sgl_is_version(p, SGL_GLSL_120))
        SGL_SLIP(p, at, "%s needs #version 120", what);
}
