/* Texture environments (section 3.8.13). */
#include "state/core/parameters.h"
#include "state/framebuffer/color_clamp.h"
#include "state/texture/texture.h"

void sgl_init_texture_environments(sgl_context *ctx)
{
    for (int i = 0; i < SGL_MAX_IMAGE_UNITS; i++) {
        sgl_unit_values *unit = &ctx->values.texture.units[i];
        unit->mode = GL_MODULATE;
        unit->rgb = unit->alpha = (sgl_combine_values){GL_MODULATE,
                                                       {GL_TEXTURE, GL_PREVIOUS, GL_CONSTANT},
                                                       {GL_SRC_ALPHA, GL_SRC_ALPHA, GL_SRC_ALPHA},
                                                       1};
        unit->rgb.operands[0] = unit->rgb.operands[1] = GL_SRC_COLOR;
    }
}

static GLenum *enum_parameter(sgl_unit_values *unit, GLenum pname)
{
    if (pname - GL_SRC0_RGB < 3)
        return &unit->rgb.sources[pname - GL_SRC0_RGB];
    if (pname - GL_SRC0_ALPHA < 3)
        return &unit->alpha.sources[pname - GL_SRC0_ALPHA];
    if (pname - GL_OPERAND0_RGB < 3)
        return &unit->rgb.operands[pname - GL_OPERAND0_RGB];
    if (pname - GL_OPERAND0_ALPHA < 3)
        return &unit->alpha.operands[pname - GL_OPERAND0_ALPHA];
    return pname == GL_TEXTURE_ENV_MODE ? &unit->mode
           : pname == GL_COMBINE_RGB    ? &unit->rgb.function
           : pname == GL_COMBINE_ALPHA  ? &unit->alpha.function
                                        : NULL;
}

static float *float_parameter(sgl_unit_values *unit, GLenum pname)
{
    return pname == GL_RGB_SCALE          ? &unit->rgb.scale
           : pname == GL_ALPHA_SCALE      ? &unit->alpha.scale
           : pname == GL_TEXTURE_LOD_BIAS ? &unit->lod_bias
                                          : NULL;
}

static bool accepts(GLenum pname, GLenum param)
{
    if (pname == GL_TEXTURE_ENV_MODE)
        return SGL_ONE_OF(param, GL_MODULATE, GL_REPLACE, GL_DECAL, GL_BLEND, GL_ADD, GL_COMBINE);
    if (pname == GL_COMBINE_RGB &&
        SGL_ONE_OF(param, GL_DOT3_RGB, GL_DOT3_RGBA, GL_DOT3_RGB_EXT, GL_DOT3_RGBA_EXT))
        return true;
    if (pname == GL_COMBINE_RGB || pname == GL_COMBINE_ALPHA)
        return SGL_ONE_OF(param, GL_REPLACE, GL_MODULATE, GL_ADD, GL_ADD_SIGNED, GL_INTERPOLATE,
                          GL_SUBTRACT);
    if (pname < GL_OPERAND0_RGB)
        return SGL_ONE_OF(param, GL_TEXTURE, GL_CONSTANT, GL_PRIMARY_COLOR, GL_PREVIOUS) ||
               param - GL_TEXTURE0 < SGL_MAX_TEXTURE_UNITS;
    return param >= (pname < GL_OPERAND0_ALPHA ? GL_SRC_COLOR : GL_SRC_ALPHA) &&
           param <= GL_ONE_MINUS_SRC_ALPHA;
}

static bool check_names(sgl_context *ctx, GLenum target, GLenum pname)
{
    SGL_REQUIRE_ENUM_OR(
        false, SGL_ONE_OF(target, GL_TEXTURE_ENV, GL_TEXTURE_FILTER_CONTROL, GL_POINT_SPRITE),
        target);
    sgl_unit_values *unit = sgl_active_unit(ctx);
    const GLenum owner = pname == GL_TEXTURE_LOD_BIAS ? GL_TEXTURE_FILTER_CONTROL
                         : pname == GL_COORD_REPLACE  ? GL_POINT_SPRITE
                         : pname == GL_TEXTURE_ENV_COLOR || enum_parameter(unit, pname) ||
                                 float_parameter(unit, pname)
                             ? GL_TEXTURE_ENV
                             : GL_NONE;
    SGL_REQUIRE_ENUM_OR(false, owner == target, pname);
    SGL_REQUIRE_OR(false,
                   target != GL_POINT_SPRITE || ctx->values.texture.active < SGL_MAX_TEXTURE_COORDS,
                   GL_INVALID_OPERATION, "the active unit has no texture coordinates");
    return true;
}

void sgl_TexEnv(sgl_context *ctx, GLenum target, GLenum pname, sgl_vec4 value)
{
    if (!check_names(ctx, target, pname))
        return;
    sgl_unit_values *unit = sgl_active_unit(ctx);
    const GLenum param = sgl_enum_of(value);
    if (pname == GL_TEXTURE_ENV_COLOR) {
        SGL_SET(unit->color, value, SGL_DIRTY_TEXTURE);
    } else if (pname == GL_COORD_REPLACE) {
        SGL_REQUIRE_VALUE(param <= GL_TRUE, param);
        SGL_SET(ctx->values.point.coord_replace[ctx->values.texture.active], param,
                SGL_DIRTY_TEXTURE);
    } else if (float_parameter(unit, pname)) {
        const float scale = pname == GL_TEXTURE_LOD_BIAS ? 1 : value[0];
        SGL_REQUIRE_VALUE(scale == 1 || scale == 2 || scale == 4, scale);
        SGL_SET(*float_parameter(unit, pname), value[0], SGL_DIRTY_TEXTURE);
    } else {
        SGL_REQUIRE_ENUM(accepts(pname, param), param);
        SGL_SET(*enum_parameter(unit, pname), param, SGL_DIRTY_TEXTURE);
    }
}

void sgl_GetTexEnv(sgl_context *ctx, GLenum target, GLenum pname, sgl_result *result)
{
    if (!check_names(ctx, target, pname))
        return;
    sgl_unit_values *unit = sgl_active_unit(ctx);
    if (pname == GL_TEXTURE_ENV_COLOR)
        sgl_result_vector(result, sgl_fragment_color(ctx, unit->color), 4, true);
    else if (pname == GL_COORD_REPLACE)
        sgl_result_number(result, ctx->values.point.coord_replace[ctx->values.texture.active]);
    else if (float_parameter(unit, pname))
        sgl_result_number(result, *float_parameter(unit, pname));
    else
        sgl_result_number(result, *enum_parameter(unit, pname));
}
