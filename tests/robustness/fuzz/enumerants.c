/* Chooses enumerants, and knows how many values each parameter has. */
#include "fuzz.h"

#define LAST_ENUMERANT 0x9400

typedef struct name_list {
    GLenum names[1024];
    int count;
} name_list;

static name_list capabilities, state_names;

GLenum enumerant(const GLenum (*ranges)[2], int count)
{
    if (!chance(252))
        return bits(chance(200) ? 16 : 32);
    const GLenum *range = ranges[below(count)];
    /* Just past the end is where a table would be overrun. */
    return chance(253) ? range[0] + below((int)(range[1] - range[0]) + 1) : range[1] + 1;
}

static void note_if_accepted(name_list *list, GLenum name)
{
    if (glGetError() == GL_NO_ERROR && list->count < COUNT(list->names))
        list->names[list->count++] = name;
}

/* There are hundreds, so the driver is asked which it takes. */
void learn_state_names(void)
{
    if (state_names.count)
        return;
    for (GLenum name = 0; name < LAST_ENUMERANT; name++) {
        GLdouble values[16];
        glIsEnabled(name);
        note_if_accepted(&capabilities, name);
        glGetDoublev(name, values);
        note_if_accepted(&state_names, name);
    }
}

static GLenum listed_name(const name_list *list)
{
    return chance(252) ? list->names[below(list->count)] : bits(16);
}

GLenum capability(void)
{
    if (chance(128))
        return listed_name(&capabilities);
    return PICK(GL_TEXTURE_2D, GL_DEPTH_TEST, GL_BLEND, GL_LIGHTING, GL_LIGHT0, GL_LINE_STIPPLE,
                GL_POLYGON_STIPPLE, GL_LINE_SMOOTH, GL_POINT_SMOOTH, GL_POLYGON_SMOOTH, GL_FOG,
                GL_STENCIL_TEST, GL_CLIP_PLANE0, GL_COLOR_MATERIAL, GL_DEBUG_OUTPUT);
}

GLenum state_name(void)
{
    return listed_name(&state_names);
}

#define IS_AMONG(name, ...) \
    is_among(name, (const GLenum[]){__VA_ARGS__}, COUNT(((const GLenum[]){__VA_ARGS__})))

static bool is_among(GLenum name, const GLenum *list, int count)
{
    while (count--)
        if (list[count] == name)
            return true;
    return false;
}

/* From the state tables of chapter 6. */
int value_count(GLenum pname)
{
    if (IS_AMONG(pname, GL_MODELVIEW_MATRIX, GL_PROJECTION_MATRIX, GL_TEXTURE_MATRIX,
                 GL_TRANSPOSE_MODELVIEW_MATRIX, GL_TRANSPOSE_PROJECTION_MATRIX,
                 GL_TRANSPOSE_TEXTURE_MATRIX, GL_CURRENT_MATRIX_ARB,
                 GL_TRANSPOSE_CURRENT_MATRIX_ARB))
        return 16;
    if (IS_AMONG(pname, GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_EMISSION, GL_AMBIENT_AND_DIFFUSE,
                 GL_POSITION, GL_LIGHT_MODEL_AMBIENT, GL_FOG_COLOR, GL_TEXTURE_ENV_COLOR,
                 GL_TEXTURE_BORDER_COLOR, GL_OBJECT_PLANE, GL_EYE_PLANE, GL_CURRENT_COLOR,
                 GL_CURRENT_SECONDARY_COLOR, GL_CURRENT_TEXTURE_COORDS, GL_CURRENT_RASTER_COLOR,
                 GL_CURRENT_RASTER_SECONDARY_COLOR, GL_CURRENT_RASTER_POSITION,
                 GL_CURRENT_RASTER_TEXTURE_COORDS, GL_VIEWPORT, GL_SCISSOR_BOX, GL_BLEND_COLOR,
                 GL_COLOR_CLEAR_VALUE, GL_ACCUM_CLEAR_VALUE, GL_COLOR_WRITEMASK,
                 GL_MAP2_GRID_DOMAIN, GL_COMPRESSED_TEXTURE_FORMATS, GL_TEXTURE_SWIZZLE_RGBA))
        return 4;
    if (IS_AMONG(pname, GL_SPOT_DIRECTION, GL_COLOR_INDEXES, GL_POINT_DISTANCE_ATTENUATION,
                 GL_CURRENT_NORMAL))
        return 3;
    if (IS_AMONG(pname, GL_DEPTH_RANGE, GL_POLYGON_MODE, GL_MAX_VIEWPORT_DIMS, GL_POINT_SIZE_RANGE,
                 GL_LINE_WIDTH_RANGE, GL_ALIASED_POINT_SIZE_RANGE, GL_ALIASED_LINE_WIDTH_RANGE,
                 GL_MAP1_GRID_DOMAIN, GL_MAP2_GRID_SEGMENTS))
        return 2;
    return 1;
}

static GLenum combiner_parameter(GLenum pname)
{
    if (pname >= GL_OPERAND0_RGB)
        return ENUMERANT({GL_SRC_COLOR, GL_ONE_MINUS_SRC_ALPHA});
    return ENUMERANT({GL_TEXTURE, GL_TEXTURE}, {GL_CONSTANT, GL_PREVIOUS},
                     {GL_TEXTURE0, GL_TEXTURE7});
}

double parameter(GLenum pname)
{
    if (!chance(240))
        return number();
    switch (pname) {
    case GL_FOG_MODE: return PICK(GL_LINEAR, GL_EXP, GL_EXP2);
    case GL_FOG_COORD_SRC: return PICK(GL_FOG_COORD, GL_FRAGMENT_DEPTH);
    case GL_LIGHT_MODEL_COLOR_CONTROL: return PICK(GL_SINGLE_COLOR, GL_SEPARATE_SPECULAR_COLOR);
    case GL_TEXTURE_ENV_MODE:
        return PICK(GL_COMBINE, GL_COMBINE, GL_MODULATE, GL_DECAL, GL_BLEND, GL_REPLACE, GL_ADD);
    case GL_COMBINE_RGB:
    case GL_COMBINE_ALPHA:
        return PICK(GL_REPLACE, GL_MODULATE, GL_ADD, GL_ADD_SIGNED, GL_INTERPOLATE, GL_SUBTRACT,
                    GL_DOT3_RGB, GL_DOT3_RGBA);
    case GL_SRC0_RGB ... GL_OPERAND2_ALPHA: return combiner_parameter(pname);
    case GL_TEXTURE_GEN_MODE:
        return ENUMERANT({GL_EYE_LINEAR, GL_SPHERE_MAP}, {GL_NORMAL_MAP, GL_REFLECTION_MAP});
    case GL_TEXTURE_MAG_FILTER:
    case GL_TEXTURE_MIN_FILTER:
        return ENUMERANT({GL_NEAREST, GL_LINEAR},
                         {GL_NEAREST_MIPMAP_NEAREST, GL_LINEAR_MIPMAP_LINEAR});
    case GL_TEXTURE_WRAP_S:
    case GL_TEXTURE_WRAP_T:
    case GL_TEXTURE_WRAP_R:
        return PICK(GL_REPEAT, GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER, GL_MIRRORED_REPEAT);
    case GL_DEPTH_TEXTURE_MODE: return PICK(GL_LUMINANCE, GL_INTENSITY, GL_ALPHA, GL_RED);
    case GL_TEXTURE_SWIZZLE_R ... GL_TEXTURE_SWIZZLE_RGBA:
        return ENUMERANT({GL_RED, GL_ALPHA}, {GL_ZERO, GL_ONE});
    case GL_TEXTURE_SRGB_DECODE_EXT: return ENUMERANT({GL_DECODE_EXT, GL_SKIP_DECODE_EXT});
    case GL_TEXTURE_COMPARE_MODE: return PICK(GL_COMPARE_R_TO_TEXTURE, GL_NONE);
    case GL_TEXTURE_COMPARE_FUNC: return ENUMERANT({GL_NEVER, GL_ALWAYS});
    default: return chance(128) ? number() : small(16);
    }
}
