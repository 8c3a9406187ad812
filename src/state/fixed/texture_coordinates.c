/* The state of texture coordinate generation (section 2.11.4). */
#include "state/core/variables.h"
#include "state/texture/texture.h"

void sgl_init_texgen(sgl_context *ctx)
{
    for (int unit = 0; unit < SGL_MAX_TEXTURE_UNITS; unit++) {
        for (int coord = 0; coord < 4; coord++) {
            sgl_texgen_values *texgen = &ctx->values.texture.units[unit].texgen[coord];
            texgen->mode = GL_EYE_LINEAR;
            texgen->object_plane[coord] = texgen->eye_plane[coord] = coord < 2 ? 1.0f : 0.0f;
        }
    }
}

static sgl_texgen_values *find_texgen(sgl_context *ctx, GLenum coord, GLenum pname)
{
    SGL_REQUIRE_ENUM_OR(NULL, coord >= GL_S && coord <= GL_Q, coord);
    SGL_REQUIRE_ENUM_OR(NULL, SGL_ONE_OF(pname, GL_TEXTURE_GEN_MODE, GL_OBJECT_PLANE, GL_EYE_PLANE),
                        pname);
    if (!sgl_check_fixed_unit(ctx))
        return NULL;
    return &sgl_active_unit(ctx)->texgen[coord - GL_S];
}

void sgl_TexGen(sgl_context *ctx, GLenum coord, GLenum pname, sgl_vec4 value)
{
    if (pname == SGL_VECTOR_PNAME)
        return;

    sgl_texgen_values *texgen = find_texgen(ctx, coord, pname);
    if (!texgen)
        return;
    if (pname == GL_OBJECT_PLANE) {
        SGL_SET(texgen->object_plane, value, SGL_DIRTY_VERTEX);
    } else if (pname == GL_EYE_PLANE) {
        SGL_SET(texgen->eye_plane, sgl_transform_plane(ctx->modelview.top, value),
                SGL_DIRTY_VERTEX);
    } else {
        const GLenum param = sgl_enum_of(value);
        SGL_REQUIRE_ENUM(param == GL_OBJECT_LINEAR || param == GL_EYE_LINEAR ||
                             (param == GL_SPHERE_MAP && coord <= GL_T) ||
                             (SGL_ONE_OF(param, GL_REFLECTION_MAP, GL_NORMAL_MAP) && coord <= GL_R),
                         param);
        SGL_SET(texgen->mode, param, SGL_DIRTY_VERTEX);
    }
}

void sgl_GetTexGen(sgl_context *ctx, GLenum coord, GLenum pname, sgl_result *result)
{
    const sgl_texgen_values *texgen = find_texgen(ctx, coord, pname);
    if (texgen && pname == GL_TEXTURE_GEN_MODE)
        sgl_result_number(result, texgen->mode);
    else if (texgen)
        sgl_result_vector(result, pname == GL_EYE_PLANE ? texgen->eye_plane : texgen->object_plane,
                          4, false);
}
