/* The built-in variables, constants and structs, and the slot or state behind each. */
#include <string.h>

#include "compiler/glsl/builtins.h"

#define FLOAT SGL_SCALAR(SGL_FLOAT)
#define VEC3 SGL_VECTOR(SGL_FLOAT, 3)
#define VEC4 SGL_VECTOR(SGL_FLOAT, 4)

/* Each list has X(name, type, offset, state kind, part, first component) for each field. */
/* clang-format off */
#define DEPTH_RANGE(X)                   \
    X(near, FLOAT, 0, DEPTH_RANGE, 0, 0) \
    X(far,  FLOAT, 1, DEPTH_RANGE, 0, 1) \
    X(diff, FLOAT, 2, DEPTH_RANGE, 0, 2)
#define POINT(X)                                                       \
    X(size,                         FLOAT, 0, POINT_SIZE,        0, 0) \
    X(sizeMin,                      FLOAT, 1, POINT_SIZE,        0, 1) \
    X(sizeMax,                      FLOAT, 2, POINT_SIZE,        0, 2) \
    X(fadeThresholdSize,            FLOAT, 3, POINT_SIZE,        0, 3) \
    X(distanceConstantAttenuation,  FLOAT, 4, POINT_ATTENUATION, 0, 0) \
    X(distanceLinearAttenuation,    FLOAT, 5, POINT_ATTENUATION, 0, 1) \
    X(distanceQuadraticAttenuation, FLOAT, 6, POINT_ATTENUATION, 0, 2)
#define COLORS(X, kind, offset)                                \
    X(ambient,  VEC4, offset,       kind, SGL_PART_AMBIENT, 0) \
    X(diffuse,  VEC4, (offset) + 4, kind, SGL_PART_DIFFUSE, 0) \
    X(specular, VEC4, (offset) + 8, kind, SGL_PART_SPECULAR, 0)
#define MATERIAL(X)                                      \
    X(emission, VEC4, 0, MATERIAL, SGL_PART_EMISSION, 0) \
    COLORS(X, MATERIAL, 4)                               \
    X(shininess, FLOAT, 16, MATERIAL, SGL_PART_SHININESS, 0)
#define LIGHT(X)                                                          \
    COLORS(X, LIGHT, 0)                                                   \
    X(position,             VEC4,  12, LIGHT, SGL_PART_POSITION,       0) \
    X(halfVector,           VEC4,  16, LIGHT, SGL_PART_HALF_VECTOR,    0) \
    X(spotDirection,        VEC3,  20, LIGHT, SGL_PART_SPOT_DIRECTION, 0) \
    X(spotExponent,         FLOAT, 23, LIGHT, SGL_PART_ATTENUATION,    3) \
    X(spotCutoff,           FLOAT, 24, LIGHT, SGL_PART_SPOT_CUTOFF,    0) \
    X(spotCosCutoff,        FLOAT, 25, LIGHT, SGL_PART_SPOT_DIRECTION, 3) \
    X(constantAttenuation,  FLOAT, 26, LIGHT, SGL_PART_ATTENUATION,    0) \
    X(linearAttenuation,    FLOAT, 27, LIGHT, SGL_PART_ATTENUATION,    1) \
    X(quadraticAttenuation, FLOAT, 28, LIGHT, SGL_PART_ATTENUATION,    2)
#define LIGHT_MODEL(X) X(ambient, VEC4, 0, SCENE_AMBIENT, 0, 0)
#define MODEL_PRODUCTS(X) X(sceneColor, VEC4, 0, SCENE_COLOR, 0, 0)
#define LIGHT_PRODUCTS(X) COLORS(X, LIGHT_PRODUCT, 0)
#define FOG(X)                                 \
    X(color,   VEC4,  0, FOG_COLOR,      0, 0) \
    X(density, FLOAT, 4, FOG_PARAMETERS, 0, 0) \
    X(start,   FLOAT, 5, FOG_PARAMETERS, 0, 1) \
    X(end,     FLOAT, 6, FOG_PARAMETERS, 0, 2) \
    X(scale,   FLOAT, 7, FOG_PARAMETERS, 0, 3)

#define AS_FIELD(name, type, offset, kind, part, component) {#name, type, offset},
#define AS_SOURCE(name, type, offset, kind, part, component) {SGL_STATE_##kind, part, component},
#define STRUCT(object, text, FIELDS, scalars)                                    \
    static const sgl_field object##_fields[] = {FIELDS(AS_FIELD)};               \
    static const sgl_state_source object##_sources[] = {FIELDS(AS_SOURCE)};      \
    static const sgl_type object = {.name = text, .base = SGL_STRUCT, .depth = 1, \
        .size = scalars, .length = SGL_COUNT(object##_fields), .fields = object##_fields}

STRUCT(depth_range,    "gl_DepthRangeParameters",  DEPTH_RANGE,    3);
STRUCT(point,          "gl_PointParameters",       POINT,          7);
STRUCT(material,       "gl_MaterialParameters",    MATERIAL,       17);
STRUCT(light,          "gl_LightSourceParameters", LIGHT,          29);
STRUCT(light_model,    "gl_LightModelParameters",  LIGHT_MODEL,    4);
STRUCT(model_products, "gl_LightModelProducts",    MODEL_PRODUCTS, 4);
STRUCT(light_products, "gl_LightProducts",         LIGHT_PRODUCTS, 12);
STRUCT(fog,            "gl_FogParameters",         FOG,            8);

#define VERTEX(versions) {versions, 0, SGL_VERTEX_ONLY}
#define FRAGMENT(versions) {versions, 0, SGL_FRAGMENT_ONLY}
#define DESKTOP SGL_GLSL_DESKTOP
#define SLOT(name, type, length, storage, where, slot) {name, type, length, SGL_STORAGE_##storage, where, 0, slot}
#define ATTRIBUTE(name, type, slot) SLOT(name, type, 0, ATTRIBUTE, VERTEX(DESKTOP), slot)
#define TEXCOORD(unit) ATTRIBUTE("gl_MultiTexCoord" #unit, VEC4, SGL_IN_TEXCOORD + (unit))
#define CONSTANT(name, versions, value) {name, SGL_SCALAR(SGL_INT), 0, SGL_STORAGE_CONST, {versions}, 0, value}
#define STATE(name, type, length, kind, part, flags)              \
    {name, type, length, SGL_STORAGE_UNIFORM, {DESKTOP}, flags, 0, \
     (const sgl_state_source[]){{SGL_STATE_##kind, part}}}
#define STATE_STRUCT(name, type, length, versions, flags) \
    {name, &type, length, SGL_STORAGE_UNIFORM, {versions}, flags, 0, type##_sources}
#define MATRICES(name, length, kind)                                               \
    STATE(name, SGL_MATRIX(4, 4), length, kind, 0, 0),                             \
    STATE(name "Inverse", SGL_MATRIX(4, 4), length, kind, 0, SGL_STATE_INVERSE),   \
    STATE(name "Transpose", SGL_MATRIX(4, 4), length, kind, 0, SGL_STATE_TRANSPOSE), \
    STATE(name "InverseTranspose", SGL_MATRIX(4, 4), length, kind, 0, SGL_STATE_INVERSE | SGL_STATE_TRANSPOSE)
#define PLANES(name, kind)                                    \
    STATE(name "S", VEC4, SGL_MAX_TEXTURE_COORDS, kind, 0, 0), \
    STATE(name "T", VEC4, SGL_MAX_TEXTURE_COORDS, kind, 1, 0), \
    STATE(name "R", VEC4, SGL_MAX_TEXTURE_COORDS, kind, 2, 0), \
    STATE(name "Q", VEC4, SGL_MAX_TEXTURE_COORDS, kind, 3, 0)

static const sgl_builtin_variable variables[] = {
    SLOT("gl_Position",            VEC4,  0, OUTPUT,  VERTEX(SGL_GLSL_ANY),   SGL_VARYING_POSITION),
    SLOT("gl_PointSize",           FLOAT, 0, OUTPUT,  VERTEX(SGL_GLSL_ANY),   SGL_VARYING_POINT_SIZE),
    SLOT("gl_ClipVertex",          VEC4,  0, OUTPUT,  VERTEX(DESKTOP),        SGL_VARYING_CLIP_VERTEX),
    SLOT("gl_FrontColor",          VEC4,  0, VARYING, VERTEX(DESKTOP),        SGL_VARYING_COLOR),
    SLOT("gl_BackColor",           VEC4,  0, VARYING, VERTEX(DESKTOP),        SGL_VARYING_BACK_COLOR),
    SLOT("gl_FrontSecondaryColor", VEC4,  0, VARYING, VERTEX(DESKTOP),        SGL_VARYING_SECONDARY_COLOR),
    SLOT("gl_BackSecondaryColor",  VEC4,  0, VARYING, VERTEX(DESKTOP),        SGL_VARYING_BACK_SECONDARY_COLOR),
    SLOT("gl_FogFragCoord",        FLOAT, 0, VARYING, {DESKTOP},              SGL_VARYING_FOG_COORD),
    SLOT("gl_TexCoord", VEC4, -SGL_MAX_TEXTURE_COORDS, VARYING, {DESKTOP},    SGL_VARYING_TEXCOORD),
    SLOT("gl_Color",               VEC4,  0, VARYING, FRAGMENT(DESKTOP),      SGL_VARYING_COLOR),
    SLOT("gl_SecondaryColor",      VEC4,  0, VARYING, FRAGMENT(DESKTOP),      SGL_VARYING_SECONDARY_COLOR),
    SLOT("gl_PointCoord", SGL_VECTOR(SGL_FLOAT, 2), 0, VARYING, FRAGMENT(SGL_GLSL_ANY), SGL_VARYING_POINT_COORD),
    SLOT("gl_FragCoord",           VEC4,  0, INPUT,   FRAGMENT(SGL_GLSL_ANY), SGL_VARYING_FRAG_COORD),
    SLOT("gl_FrontFacing", SGL_SCALAR(SGL_BOOL), 0, INPUT, FRAGMENT(SGL_GLSL_ANY), SGL_VARYING_FRONT_FACING),
    SLOT("gl_FragColor",           VEC4,  0, OUTPUT,  FRAGMENT(SGL_GLSL_ANY), SGL_OUT_COLOR),
    SLOT("gl_FragData", VEC4, SGL_MAX_DRAW_BUFFERS, OUTPUT, FRAGMENT(SGL_GLSL_ANY), SGL_OUT_DATA),
    SLOT("gl_FragDepth",           FLOAT, 0, OUTPUT,  FRAGMENT(DESKTOP),      SGL_OUT_DEPTH),
    {"gl_InstanceIDARB", SGL_SCALAR(SGL_INT), 0, SGL_STORAGE_INPUT, {0, SGL_ARB_DRAW_INSTANCED, SGL_VERTEX_ONLY}, 0, SGL_IN_INSTANCE},
    {"gl_InstanceID",    SGL_SCALAR(SGL_INT), 0, SGL_STORAGE_INPUT, {0, SGL_ARB_DRAW_INSTANCED, SGL_VERTEX_ONLY}, 0, SGL_IN_INSTANCE},

    ATTRIBUTE("gl_Vertex",         VEC4,  SGL_IN_GENERIC),
    ATTRIBUTE("gl_Normal",         VEC3,  SGL_IN_NORMAL),
    ATTRIBUTE("gl_Color",          VEC4,  SGL_IN_COLOR),
    ATTRIBUTE("gl_SecondaryColor", VEC4,  SGL_IN_SECONDARY_COLOR),
    ATTRIBUTE("gl_FogCoord",       FLOAT, SGL_IN_FOG_COORD),
    TEXCOORD(0), TEXCOORD(1), TEXCOORD(2), TEXCOORD(3), TEXCOORD(4), TEXCOORD(5), TEXCOORD(6), TEXCOORD(7),

    MATRICES("gl_ModelViewMatrix",           0,                      MODELVIEW),
    MATRICES("gl_ProjectionMatrix",          0,                      PROJECTION),
    MATRICES("gl_ModelViewProjectionMatrix", 0,                      MODELVIEW_PROJECTION),
    MATRICES("gl_TextureMatrix",             SGL_MAX_TEXTURE_COORDS, TEXTURE_MATRIX),
    STATE("gl_NormalMatrix",    SGL_MATRIX(3, 3), 0,                     NORMAL_MATRIX,     0, 0),
    STATE("gl_NormalScale",     FLOAT,            0,                     NORMAL_SCALE,      0, 0),
    STATE("gl_ClipPlane",       VEC4,             SGL_STATE_CLIP_PLANES,   CLIP_PLANE,        0, 0),
    STATE("gl_TextureEnvColor", VEC4,             SGL_MAX_TEXTURE_COORDS, TEXTURE_ENV_COLOR, 0, 0),
    PLANES("gl_EyePlane",    EYE_PLANE),
    PLANES("gl_ObjectPlane", OBJECT_PLANE),
    STATE_STRUCT("gl_DepthRange",             depth_range,    0,              SGL_GLSL_ANY, 0),
    STATE_STRUCT("gl_Point",                  point,          0,              DESKTOP,      0),
    STATE_STRUCT("gl_FrontMaterial",          material,       0,              DESKTOP,      0),
    STATE_STRUCT("gl_BackMaterial",           material,       0,              DESKTOP,      SGL_STATE_BACK),
    STATE_STRUCT("gl_LightSource",            light,          SGL_STATE_LIGHTS, DESKTOP,      0),
    STATE_STRUCT("gl_LightModel",             light_model,    0,              DESKTOP,      0),
    STATE_STRUCT("gl_FrontLightModelProduct", model_products, 0,              DESKTOP,      0),
    STATE_STRUCT("gl_BackLightModelProduct",  model_products, 0,              DESKTOP,      SGL_STATE_BACK),
    STATE_STRUCT("gl_FrontLightProduct",      light_products, SGL_STATE_LIGHTS, DESKTOP,      0),
    STATE_STRUCT("gl_BackLightProduct",       light_products, SGL_STATE_LIGHTS, DESKTOP,      SGL_STATE_BACK),
    STATE_STRUCT("gl_Fog",                    fog,            0,              DESKTOP,      0),

    CONSTANT("gl_MaxLights",                    DESKTOP,      SGL_STATE_LIGHTS),
    CONSTANT("gl_MaxClipPlanes",                DESKTOP,      SGL_STATE_CLIP_PLANES),
    CONSTANT("gl_MaxTextureUnits",              DESKTOP,      SGL_MAX_TEXTURE_COORDS),
    CONSTANT("gl_MaxTextureCoords",             DESKTOP,      SGL_MAX_TEXTURE_COORDS),
    CONSTANT("gl_MaxVertexUniformComponents",   DESKTOP,      SGL_MAX_UNIFORM_FLOATS),
    CONSTANT("gl_MaxFragmentUniformComponents", DESKTOP,      SGL_MAX_UNIFORM_FLOATS),
    CONSTANT("gl_MaxVaryingFloats",             DESKTOP,      4 * SGL_MAX_GENERIC_VARYINGS),
    CONSTANT("gl_MaxVertexAttribs",             SGL_GLSL_ANY, SGL_MAX_GENERIC_ATTRIBUTES),
    CONSTANT("gl_MaxVertexTextureImageUnits",   SGL_GLSL_ANY, SGL_MAX_STAGE_TEXTURES),
    CONSTANT("gl_MaxTextureImageUnits",         SGL_GLSL_ANY, SGL_MAX_STAGE_TEXTURES),
    CONSTANT("gl_MaxCombinedTextureImageUnits", SGL_GLSL_ANY, SGL_MAX_IMAGE_UNITS),
    CONSTANT("gl_MaxDrawBuffers",               SGL_GLSL_ANY, SGL_MAX_DRAW_BUFFERS),
    CONSTANT("gl_MaxVertexUniformVectors",      SGL_GLSL_ES,  SGL_MAX_UNIFORM_FLOATS / 4),
    CONSTANT("gl_MaxFragmentUniformVectors",    SGL_GLSL_ES,  SGL_MAX_UNIFORM_FLOATS / 4),
    CONSTANT("gl_MaxVaryingVectors",            SGL_GLSL_ES,  SGL_MAX_GENERIC_VARYINGS),
};
/* clang-format on */

const sgl_builtin_variable *sgl_find_builtin_variable(const char *name, sgl_stage stage)
{
    const sgl_builtin_variable *found = NULL;
    for (size_t i = 0; i < SGL_COUNT(variables); i++) {
        if (!strcmp(variables[i].name, name)) {
            found = &variables[i];
            if (sgl_is_in_stage(found->where, stage))
                break;
        }
    }
    return found;
}

const sgl_type *sgl_find_builtin_struct(const char *name)
{
    for (size_t i = 0; i < SGL_COUNT(variables); i++) {
        if (variables[i].type->base == SGL_STRUCT && !strcmp(variables[i].type->name, name))
            return variables[i].type;
    }
    return NULL;
}

sgl_state_name sgl_builtin_state(const sgl_builtin_variable *variable, int offset, int *component)
{
    const sgl_type *type = variable->type;
    const sgl_state_source *source = variable->sources;
    const int index = offset / type->size;
    offset %= type->size;
    if (type->base == SGL_STRUCT) {
        const sgl_field *field = sgl_field_at(type, offset);
        source += field - type->fields;
        offset -= field->offset;
        type = field->type;
    }
    *component = source->component + offset % type->rows;
    return (sgl_state_name){.kind = source->kind,
                            .part = (uint8_t)(source->part + offset / type->rows),
                            .flags = variable->state_flags,
                            .index = (uint16_t)index};
}
