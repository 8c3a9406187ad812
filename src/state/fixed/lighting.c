/* Lights and materials (section 2.14). */
#include "state/fixed/lighting.h"

#include "state/core/variables.h"
#include "state/draw/immediate.h"

#define MAX_EXPONENT 128

void sgl_init_lighting(sgl_context *ctx)
{
    const sgl_vec4 black = {0, 0, 0, 1}, white = {1, 1, 1, 1};
    for (int i = 0; i < SGL_MAX_LIGHTS; i++) {
        sgl_light_values *light = &ctx->values.lighting.lights[i];
        light->ambient = black;
        light->diffuse = light->specular = i ? black : white;
        light->position[2] = light->attenuation[0] = 1;
        light->spot_direction[2] = -1;
        light->spot_cutoff = 180;
    }
    const sgl_vec4 material[SGL_MATERIAL_PROPERTIES] = {
        {0.2f, 0.2f, 0.2f, 1}, {0.8f, 0.8f, 0.8f, 1}, black, black, {0}, {0, 1, 1}};
    memcpy(&ctx->values.attributes[SGL_MATERIAL], material, sizeof material);
    memcpy(&ctx->values.attributes[SGL_MATERIAL + SGL_MATERIAL_PROPERTIES], material,
           sizeof material);
}

/* Bits of sgl_material_property, or 0. */
static uint32_t properties_named(GLenum pname)
{
    switch (pname) {
    case GL_AMBIENT: return SGL_BIT(SGL_AMBIENT);
    case GL_DIFFUSE: return SGL_BIT(SGL_DIFFUSE);
    case GL_AMBIENT_AND_DIFFUSE: return SGL_BIT(SGL_AMBIENT) | SGL_BIT(SGL_DIFFUSE);
    case GL_SPECULAR: return SGL_BIT(SGL_SPECULAR);
    case GL_EMISSION: return SGL_BIT(SGL_EMISSION);
    case GL_SHININESS: return SGL_BIT(SGL_SHININESS);
    case GL_COLOR_INDEXES: return SGL_BIT(SGL_COLOR_INDEXES);
    default: return 0;
    }
}

static sgl_attribute_set attributes_named(GLenum face, GLenum pname)
{
    const sgl_attribute_set front = (sgl_attribute_set)properties_named(pname) << SGL_MATERIAL;
    return (sgl_faces(face) & SGL_FRONT_FACE ? front : 0) |
           (sgl_faces(face) & SGL_BACK_FACE ? front << SGL_MATERIAL_PROPERTIES : 0);
}

sgl_attribute_set sgl_tracked_materials(const sgl_context *ctx)
{
    if (!ctx->values.lighting.color_material || ctx->color_index)
        return 0;
    return attributes_named(ctx->values.lighting.tracked_face,
                            ctx->values.lighting.tracked_property);
}

void sgl_apply_color_material(sgl_context *ctx)
{
    sgl_vec4 *attributes = ctx->values.attributes;
    SGL_FOR_EACH_ATTRIBUTE (attribute, sgl_tracked_materials(ctx))
        SGL_SET(attributes[attribute], attributes[SGL_COLOR], SGL_DIRTY_MATERIAL);
}

void sgl_Material(sgl_context *ctx, GLenum face, GLenum pname, sgl_vec4 value)
{
    SGL_REQUIRE_ENUM(sgl_faces(face), face);
    if (pname == SGL_VECTOR_PNAME)
        return;
    SGL_REQUIRE_ENUM(properties_named(pname), pname);
    const float shininess = pname == GL_SHININESS ? value[0] : 0;
    SGL_REQUIRE_VALUE(shininess >= 0 && shininess <= MAX_EXPONENT, shininess);
    sgl_attribute_set changed = 0;
    SGL_FOR_EACH_ATTRIBUTE (attribute, attributes_named(face, pname) & ~sgl_tracked_materials(ctx))
        if (sgl_differ(&ctx->values.attributes[attribute], &value, sizeof value))
            changed |= SGL_ATTRIBUTE_BIT(attribute);
    if (!changed)
        return;
    /* Fixed function can take a material from each vertex; a shader has one for a whole draw. */
    const bool inside = sgl_is_inside_begin_end(ctx);
    if (inside && ctx->derived.vertex.lighting)
        sgl_gather_attributes(ctx, changed);
    SGL_FOR_EACH_ATTRIBUTE (attribute, changed)
        ctx->values.attributes[attribute] = value;
    ctx->dirty |= SGL_DIRTY_MATERIAL;
    /* Under a vertex shader the change may wait for End (section 2.14.2), as on other drivers. */
    if (inside && ctx->programs.reads_materials && !ctx->derived.executables[SGL_VERTEX_STAGE])
        sgl_restate_for_next_vertex(ctx);
}

void sgl_GetMaterial(sgl_context *ctx, GLenum face, GLenum pname, sgl_result *result)
{
    SGL_REQUIRE_ENUM(face == GL_FRONT || face == GL_BACK, face);
    SGL_REQUIRE_ENUM(properties_named(pname) && pname != GL_AMBIENT_AND_DIFFUSE, pname);
    sgl_apply_color_material(ctx);
    const int count = pname == GL_SHININESS ? 1 : pname == GL_COLOR_INDEXES ? 3 : 4;
    sgl_result_vector(result,
                      ctx->values.attributes[__builtin_ctzll(attributes_named(face, pname))], count,
                      count == 4);
}

void sgl_ColorMaterial(sgl_context *ctx, GLenum face, GLenum mode)
{
    SGL_REQUIRE_ENUM(sgl_faces(face), face);
    SGL_REQUIRE_ENUM(properties_named(mode) & (SGL_BIT(SGL_SHININESS) - 1), mode);
    sgl_apply_color_material(ctx);
    SGL_SET(ctx->values.lighting.tracked_face, face, SGL_DIRTY_LIGHTING);
    SGL_SET(ctx->values.lighting.tracked_property, mode, SGL_DIRTY_LIGHTING);
}

/* Where a light keeps a parameter, or NULL. */
static float *light_parameter(sgl_light_values *light, GLenum pname, int *count)
{
    *count = pname == GL_SPOT_DIRECTION ? 3 : pname <= GL_POSITION ? 4 : 1;
    switch (pname) {
    case GL_AMBIENT: return (float *)&light->ambient;
    case GL_DIFFUSE: return (float *)&light->diffuse;
    case GL_SPECULAR: return (float *)&light->specular;
    case GL_POSITION: return (float *)&light->position;
    case GL_SPOT_DIRECTION: return (float *)&light->spot_direction;
    case GL_SPOT_EXPONENT: return &light->spot_exponent;
    case GL_SPOT_CUTOFF: return &light->spot_cutoff;
    case GL_CONSTANT_ATTENUATION:
    case GL_LINEAR_ATTENUATION:
    case GL_QUADRATIC_ATTENUATION: return &light->attenuation[pname - GL_CONSTANT_ATTENUATION];
    default: return NULL;
    }
}

void sgl_Light(sgl_context *ctx, GLenum light, GLenum pname, sgl_vec4 value)
{
    SGL_REQUIRE_ENUM(light - GL_LIGHT0 < SGL_MAX_LIGHTS, light);
    int count;
    float *place = light_parameter(&ctx->values.lighting.lights[light - GL_LIGHT0], pname, &count);
    SGL_REQUIRE_ENUM(place, pname);
    const float param = value[0];
    SGL_REQUIRE_VALUE(count > 1 || param >= 0, param);
    SGL_REQUIRE_VALUE(pname != GL_SPOT_EXPONENT || param <= MAX_EXPONENT, param);
    SGL_REQUIRE_VALUE(pname != GL_SPOT_CUTOFF || param <= 90 || param == 180, param);
    if (pname == GL_POSITION || pname == GL_SPOT_DIRECTION)
        value = sgl_transform(ctx->modelview.top, value);
    for (int i = 0; i < count; i++)
        SGL_SET(place[i], value[i], SGL_DIRTY_LIGHTING);
}

void sgl_GetLight(sgl_context *ctx, GLenum light, GLenum pname, sgl_result *result)
{
    SGL_REQUIRE_ENUM(light - GL_LIGHT0 < SGL_MAX_LIGHTS, light);
    int count;
    const float *place =
        light_parameter(&ctx->values.lighting.lights[light - GL_LIGHT0], pname, &count);
    SGL_REQUIRE_ENUM(place, pname);
    sgl_vec4 value = {0};
    memcpy(&value, place, (size_t)count * sizeof *place);
    sgl_result_vector(result, value, count, pname < GL_POSITION);
}

void sgl_LightModel(sgl_context *ctx, GLenum pname, sgl_vec4 value)
{
    if (pname == SGL_VECTOR_PNAME)
        return;

    SGL_REQUIRE_ENUM(SGL_ONE_OF(pname, GL_LIGHT_MODEL_AMBIENT, GL_LIGHT_MODEL_LOCAL_VIEWER,
                                GL_LIGHT_MODEL_TWO_SIDE, GL_LIGHT_MODEL_COLOR_CONTROL),
                     pname);
    const GLenum param = sgl_enum_of(value);
    SGL_REQUIRE_ENUM(pname != GL_LIGHT_MODEL_COLOR_CONTROL ||
                         SGL_ONE_OF(param, GL_SINGLE_COLOR, GL_SEPARATE_SPECULAR_COLOR),
                     param);
    sgl_set_vector(ctx, pname, value);
}

void sgl_ShadeModel(sgl_context *ctx, GLenum mode)
{
    SGL_REQUIRE_ENUM(mode == GL_FLAT || mode == GL_SMOOTH, mode);
    SGL_SET(ctx->values.lighting.shade_model, mode, SGL_DIRTY_SHAPE);
}

void sgl_ProvokingVertex(sgl_context *ctx, GLenum mode)
{
    SGL_REQUIRE_ENUM(mode == GL_FIRST_VERTEX_CONVENTION || mode == GL_LAST_VERTEX_CONVENTION, mode);
    SGL_SET(ctx->values.lighting.provoking_vertex, mode, SGL_DIRTY_SHAPE);
}
