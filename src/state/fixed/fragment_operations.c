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

void sgl_AlphaFunc(sgl_context *ctx, GLenum func, GLfloat ref)
{
    SGL_REQUIRE_ENUM(sgl_is_comparison(func), func);
    SET(color.alpha_function, func);
    SET(color.alpha_reference, sgl_saturate(ref));
}

#define ACTIVE_FACE stencil.faces[ctx->values.stencil.active_face == GL_BACK]

void sgl_ActiveStencilFace(sgl_context *ctx, GLenum face)
{
    SGL_REQUIRE_ENUM(face == GL_FRONT || face == GL_BACK, face);
    ctx->values.stencil.active_face = face;
}

void sgl_StencilFunc(sgl_context *ctx, GLenum func, GLint ref, GLuint mask)
{
    SGL_REQUIRE_ENUM(sgl_is_comparison(func), func);
    SET(ACTIVE_FACE.function, func);
    SET(ACTIVE_FACE.reference, SGL_CLAMP(ref, 0, 255));
    SET(ACTIVE_FACE.value_mask, mask);
}

static bool is_stencil_op(GLenum op)
{
    return SGL_ONE_OF(op, GL_KEEP, GL_ZERO, GL_REPLACE, GL_INCR, GL_DECR, GL_INVERT, GL_INCR_WRAP,
                      GL_DECR_WRAP);
}

void sgl_StencilOp(sgl_context *ctx, GLenum fail, GLenum zfail, GLenum zpass)
{
    SGL_REQUIRE_ENUM(is_stencil_op(fail), fail);
    SGL_REQUIRE_ENUM(is_stencil_op(zfail), zfail);
    SGL_REQUIRE_ENUM(is_stencil_op(zpass), zpass);
    SET(ACTIVE_FACE.on_fail, fail);
    SET(ACTIVE_FACE.on_depth_fail, zfail);
    SET(ACTIVE_FACE.on_pass, zpass);
}

void sgl_StencilMask(sgl_context *ctx, GLuint mask)
{
    SET(ACTIVE_FACE.write_mask, mask);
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
    SET(color.blend_color, sgl_saturate4((sgl_vec4){red, green, blue, alpha}));
}

void sgl_LogicOp(sgl_context *ctx, GLenum opcode)
{
    SGL_REQUIRE_ENUM(opcode >= GL_CLEAR && opcode <= GL_SET, opcode);
    SET(color.logic_op, opcode);
}

void sgl_ColorMask(sgl_context *ctx, GLboolean red, GLboolean green, GLboolean blue,
                   GLboolean alpha)
{
    SET(color.mask[0], red);
    SET(color.mask[1], green);
    SET(color.mask[2], blue);
    SET(color.mask[3], alpha);
}

void sgl_IndexMask(sgl_context *ctx, GLuint mask)
{
    SET(color.index_mask, mask);
}
