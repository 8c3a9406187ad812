/* The state of per-fragment operations and write masks (sections 4.1 and 4.2.2). */
#include "state/core/variables.h"

#define SET(member, value) SGL_SET(ctx->values.member, value, SGL_DIRTY_FRAGMENT)

void sgl_Scissor(sgl_context *ctx, GLint x, GLint y, GLsizei width, GLsizei height)
{
    SGL_REQUIRE_VALUE(width >= 0, width);
    SGL_REQUIRE_VALUE(height >= 0, height);
    sgl_set_variable(ctx, GL_SCISSOR_BOX, (const double[]){x, y, width, height});
}

void sgl_SampleCoverage(sgl_context *ctx, GLfloat value, GLboolean invert)
{
    SET(multisample.value, sgl_saturate(value));
    SET(multisample.invert, invert);
}

void sgl_SampleMaski(sgl_context *ctx, GLuint maskNumber, GLbitfield mask)
{
    SGL_REQUIRE_VALUE(maskNumber == 0, maskNumber);
    SET(multisample.mask, mask);
}

void sgl_AlphaFunc(sgl_context *ctx, GLenum func, GLfloat ref)
{
    SGL_REQUIRE_ENUM(sgl_is_comparison(func), func);
    SET(color.alpha_function, func);
    SET(color.alpha_reference, ref);
}

void sgl_DepthFunc(sgl_context *ctx, GLenum func)
{
    SGL_REQUIRE_ENUM(sgl_is_comparison(func), func);
    SET(depth.function, func);
}

void sgl_DepthMask(sgl_context *ctx, GLboolean flag)
{
    SET(depth.write, flag);
}

static bool is_blend_factor(GLenum factor, bool of_source)
{
    return factor <= GL_ONE || (factor >= GL_SRC_COLOR && factor <= GL_ONE_MINUS_DST_COLOR) ||
           (factor >= GL_CONSTANT_COLOR && factor <= GL_ONE_MINUS_CONSTANT_ALPHA) ||
           (factor == GL_SRC_ALPHA_SATURATE && of_source);
}

void sgl_BlendFuncSeparate(sgl_context *ctx, GLenum sfactorRGB, GLenum dfactorRGB,
                           GLenum sfactorAlpha, GLenum dfactorAlpha)
{
    SGL_REQUIRE_ENUM(is_blend_factor(sfactorRGB, true), sfactorRGB);
    SGL_REQUIRE_ENUM(is_blend_factor(dfactorRGB, false), dfactorRGB);
    SGL_REQUIRE_ENUM(is_blend_factor(sfactorAlpha, true), sfactorAlpha);
    SGL_REQUIRE_ENUM(is_blend_factor(dfactorAlpha, false), dfactorAlpha);
    SET(color.source_rgb, sfactorRGB);
    SET(color.destination_rgb, dfactorRGB);
    SET(color.source_alpha, sfactorAlpha);
    SET(color.destination_alpha, dfactorAlpha);
}

void sgl_BlendFunc(sgl_context *ctx, GLenum sfactor, GLenum dfactor)
{
    sgl_BlendFuncSeparate(ctx, sfactor, dfactor, sfactor, dfactor);
}

static bool is_blend_equation(GLenum mode)
{
    return SGL_ONE_OF(mode, GL_FUNC_ADD, GL_FUNC_SUBTRACT, GL_FUNC_REVERSE_SUBTRACT, GL_MIN,
                      GL_MAX);
}

void sgl_BlendEquationSeparate(sgl_context *ctx, GLenum modeRGB, GLenum modeAlpha)
{
    SGL_REQUIRE_ENUM(is_blend_equation(modeRGB), modeRGB);
    SGL_REQUIRE_ENUM(is_blend_equation(modeAlpha), modeAlpha);
    SET(color.equation_rgb, modeRGB);
    SET(color.equation_alpha, modeAlpha);
}

void sgl_BlendEquation(sgl_context *ctx, GLenum mode)
{
    sgl_BlendEquationSeparate(ctx, mode, mode);
}

void sgl_BlendColor(sgl_context *ctx, GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha)
{
    SET(color.blend_color, ((sgl_vec4){red, green, blue, alpha}));
}

void sgl_LogicOp(sgl_context *ctx, GLenum opcode)
{
    SGL_REQUIRE_ENUM(opcode >= GL_CLEAR && opcode <= GL_SET, opcode);
    SET(color.logic_op, opcode);
}

#define REQUIRE_DRAW_BUFFER_OR(result, index)                                \
    SGL_REQUIRE_OR(result, (index) < SGL_MAX_DRAW_BUFFERS, GL_INVALID_VALUE, \
                   "there is no draw buffer %u", index)

void sgl_ColorMaski(sgl_context *ctx, GLuint index, GLboolean r, GLboolean g, GLboolean b,
                    GLboolean a)
{
    REQUIRE_DRAW_BUFFER_OR(, index);
    const bool mask[4] = {r, g, b, a};
    if (sgl_differ(ctx->values.color.masks[index], mask, sizeof mask)) {
        memcpy(ctx->values.color.masks[index], mask, sizeof mask);
        ctx->dirty |= SGL_DIRTY_FRAGMENT;
    }
}

void sgl_ColorMask(sgl_context *ctx, GLboolean red, GLboolean green, GLboolean blue,
                   GLboolean alpha)
{
    for (GLuint index = 0; index < SGL_MAX_DRAW_BUFFERS; index++)
        sgl_ColorMaski(ctx, index, red, green, blue, alpha);
}

/* Blending is the one switch that each draw buffer has. Raises the error and gives NULL. */
static bool *indexed_switch(sgl_context *ctx, GLenum target, GLuint index)
{
    SGL_REQUIRE_ENUM_OR(NULL, target == GL_BLEND, target);
    REQUIRE_DRAW_BUFFER_OR(NULL, index);
    return &ctx->values.color.blend[index];
}

static void set_indexed_switch(sgl_context *ctx, GLenum target, GLuint index, bool enabled)
{
    bool *place = indexed_switch(ctx, target, index);
    if (place)
        SGL_SET(*place, enabled, SGL_DIRTY_FRAGMENT);
}

void sgl_Enablei(sgl_context *ctx, GLenum target, GLuint index)
{
    set_indexed_switch(ctx, target, index, true);
}

void sgl_Disablei(sgl_context *ctx, GLenum target, GLuint index)
{
    set_indexed_switch(ctx, target, index, false);
}

GLboolean sgl_IsEnabledi(sgl_context *ctx, GLenum target, GLuint index)
{
    const bool *place = indexed_switch(ctx, target, index);
    return place && *place;
}

void sgl_GetIndexed(sgl_context *ctx, GLenum target, GLuint index, sgl_result *result)
{
    if (target == GL_SAMPLE_MASK_VALUE) {
        SGL_REQUIRE_VALUE(index == 0, index);
        sgl_read_variable(ctx, target, result);
    } else if (target == GL_COLOR_WRITEMASK) {
        REQUIRE_DRAW_BUFFER_OR(, index);
        const bool *mask = ctx->values.color.masks[index];
        sgl_result_vector(result, (sgl_vec4){mask[0], mask[1], mask[2], mask[3]}, 4, false);
    } else {
        const bool *place = indexed_switch(ctx, target, index);
        if (place)
            sgl_result_number(result, *place);
    }
}

void sgl_IndexMask(sgl_context *ctx, GLuint mask)
{
    SET(color.index_mask, mask);
}
