/* Converts the arguments and results of the commands that come in several types (2.3.1, 6.1.2). */
#include "state/core/parameters.h"

#include "util/convert.h"

static bool is_color(GLenum pname)
{
    switch (pname) {
    case GL_AMBIENT:
    case GL_DIFFUSE:
    case GL_SPECULAR:
    case GL_EMISSION:
    case GL_AMBIENT_AND_DIFFUSE:
    case GL_LIGHT_MODEL_AMBIENT:
    case GL_FOG_COLOR:
    case GL_TEXTURE_ENV_COLOR:
    case GL_TEXTURE_BORDER_COLOR: return true;
    default: return false;
    }
}

static int value_count(GLenum pname)
{
    switch (pname) {
    case GL_POSITION:
    case GL_OBJECT_PLANE:
    case GL_TEXTURE_SWIZZLE_RGBA:
    case GL_EYE_PLANE: return 4;
    case GL_SPOT_DIRECTION:
    case GL_COLOR_INDEXES:
    case GL_POINT_DISTANCE_ATTENUATION: return 3;
    default: return is_color(pname) ? 4 : 1;
    }
}

GLenum sgl_scalar_pname(GLenum pname)
{
    return value_count(pname) == 1 ? pname : SGL_VECTOR_PNAME;
}

sgl_vec4 sgl_read_parameter(GLenum pname, GLenum type, const void *values)
{
    const int count = values ? value_count(pname) : 0;
    if (count == 4 && type == GL_FLOAT)
        return sgl_vec4_load(values);
    const bool scaled = is_color(pname) || pname == GL_TEXTURE_PRIORITY;
    sgl_vec4 value = {0};
    for (int i = 0; i < count; i++) {
        double number =
            sgl_read_number(type, (const char *)values + (ptrdiff_t)i * sgl_type_size(type));
        value[i] = scaled ? sgl_normalized(type, number) : (float)number;
    }
    return value;
}

static GLint as_integer(double value, bool normalized)
{
    if (normalized)
        return sgl_round((UINT32_MAX * value - 1) / 2);
    return sgl_round(value + copysign(0x1p-30, value)); /* halves go outward */
}

void sgl_store_result(const sgl_result *result, GLenum type, void *out)
{
    for (int i = 0; out && i < result->count; i++) {
        const double value = result->values[i];
        switch (type) {
        case GL_BOOL: ((GLboolean *)out)[i] = value != 0; break;
        case GL_FLOAT: ((GLfloat *)out)[i] = (GLfloat)value; break;
        case GL_DOUBLE: ((GLdouble *)out)[i] = value; break;
        case GL_UNSIGNED_INT: ((GLuint *)out)[i] = (GLuint)SGL_CLAMP(value, 0, UINT32_MAX); break;
        case GL_INT64_ARB:
            ((GLint64 *)out)[i] = fabs(value) > INT32_MAX && !result->normalized
                                      ? (GLint64)SGL_CLAMP(value, -0x1p62, 0x1p62)
                                      : as_integer(value, result->normalized);
            break;
        default: ((GLint *)out)[i] = as_integer(value, result->normalized); break;
        }
    }
}
