/* Random textures of every target, with their sampling, environment and coordinate state. */
#include "batch.h"

typedef struct texture_shape {
    GLenum target;
    GLint internal_format;
    int size[3], border;
    bool is_depth;
} texture_shape;

static int random_size(int max_log2)
{
    if (unusual())
        return random_int(1, 1 << max_log2);
    return 1 << random_int(1, max_log2);
}

/* Each kind of storage, and sRGB. */
static GLint random_newer_format(bool is_depth)
{
    if (is_depth)
        return PICK(GL_DEPTH_COMPONENT32F, GL_DEPTH32F_STENCIL8);
    return PICK(GL_R8, GL_RG8, GL_LUMINANCE16, GL_RG16, GL_RGB16, GL_RGBA16, GL_ALPHA16F_ARB,
                GL_RG16F, GL_RGBA16F, GL_INTENSITY32F_ARB, GL_LUMINANCE_ALPHA32F_ARB, GL_RGB32F,
                GL_RGBA32F, GL_SRGB8, GL_SRGB8_ALPHA8, GL_SLUMINANCE8, GL_SLUMINANCE8_ALPHA8);
}

static texture_shape choose_shape(void)
{
    texture_shape shape = {.target = GL_TEXTURE_2D};
    if (chance(10) || unusual())
        shape.target =
            PICK(GL_TEXTURE_1D, GL_TEXTURE_3D, GL_TEXTURE_CUBE_MAP, GL_TEXTURE_RECTANGLE_ARB);
    bool is_solid = shape.target == GL_TEXTURE_3D || shape.target == GL_TEXTURE_CUBE_MAP;
    for (int i = 0; i < 3; i++)
        shape.size[i] = random_size(is_solid ? 4 : 7);
    if (shape.target == GL_TEXTURE_CUBE_MAP)
        shape.size[1] = shape.size[0];

    shape.internal_format = PICK(GL_RGBA, GL_RGBA8, GL_RGB);
    if (chance(25))
        shape.internal_format = PICK(GL_ALPHA, GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_INTENSITY,
                                     GL_R3_G3_B2, GL_RGBA4, GL_RGB5_A1, GL_RGBA8);
    if (shape.target == GL_TEXTURE_2D && unusual()) {
        shape.internal_format =
            random_int(GL_COMPRESSED_RGB_S3TC_DXT1_EXT, GL_COMPRESSED_RGBA_S3TC_DXT5_EXT);
    } else if (!is_solid && unusual()) {
        shape.internal_format = PICK(GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT24);
        shape.is_depth = true;
    } else {
        shape.border = shape.target != GL_TEXTURE_RECTANGLE_ARB && unusual();
    }
    if (beyond_base && chance(40))
        shape.internal_format = random_newer_format(shape.is_depth);
    return shape;
}

static void upload_image(const texture_shape *shape, GLenum target)
{
    pixel_layout layout = random_pixel_layout();
    if (shape->is_depth)
        layout = (pixel_layout){GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT};
    int width = shape->size[0] + 2 * shape->border;
    int height = target == GL_TEXTURE_1D ? 1 : shape->size[1] + 2 * shape->border;
    int depth = target == GL_TEXTURE_3D ? shape->size[2] + 2 * shape->border : 1;
    const GLubyte *texels = random_bytes((size_t)8 * width * height * depth);
    if (target == GL_TEXTURE_1D)
        glTexImage1D(target, 0, shape->internal_format, width, shape->border, layout.format,
                     layout.type, texels);
    else if (target == GL_TEXTURE_3D)
        glTexImage3D(target, 0, shape->internal_format, width, height, depth, shape->border,
                     layout.format, layout.type, texels);
    else
        glTexImage2D(target, 0, shape->internal_format, width, height, shape->border, layout.format,
                     layout.type, texels);
}

static GLint random_wrap(GLenum target)
{
    if (target == GL_TEXTURE_RECTANGLE_ARB)
        return PICK(GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER);
    if (unusual())
        return PICK(GL_CLAMP, GL_CLAMP_TO_BORDER, GL_MIRRORED_REPEAT);
    return PICK(GL_REPEAT, GL_REPEAT, GL_REPEAT, GL_REPEAT, GL_CLAMP_TO_EDGE, GL_CLAMP);
}

static void randomize_mipmapping(GLenum target)
{
    glTexParameteri(target, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER,
                    PICK(GL_NEAREST_MIPMAP_NEAREST, GL_NEAREST_MIPMAP_LINEAR,
                         GL_LINEAR_MIPMAP_NEAREST, GL_LINEAR_MIPMAP_LINEAR,
                         GL_LINEAR_MIPMAP_LINEAR));
    if (unusual()) {
        glTexParameterf(target, GL_TEXTURE_LOD_BIAS, random_float(-2, 2));
        glTexParameterf(target, GL_TEXTURE_MIN_LOD, random_float(-1, 1));
        glTexParameterf(target, GL_TEXTURE_MAX_LOD, random_float(1, 5));
        glTexParameteri(target, GL_TEXTURE_MAX_LEVEL, random_int(0, 5));
    }
    if (unusual())
        glTexParameterf(target, GL_TEXTURE_MAX_ANISOTROPY_EXT, random_float(1, 16));
}

static void randomize_newer_sampling(GLenum target)
{
    enable_if(chance(50), GL_TEXTURE_CUBE_MAP_SEAMLESS);
    if (chance(20))
        glTexParameteri(target, GL_TEXTURE_SRGB_DECODE_EXT, GL_SKIP_DECODE_EXT);
    for (int i = 0, count = chance(20) ? 4 : 0; i < count; i++)
        glTexParameteri(target, GL_TEXTURE_SWIZZLE_R + i,
                        PICK(GL_RED, GL_GREEN, GL_BLUE, GL_ALPHA, GL_ZERO, GL_ONE));
}

static void randomize_sampling(const texture_shape *shape)
{
    GLenum target = shape->target;
    GLint filter = PICK(GL_NEAREST, GL_LINEAR, GL_LINEAR);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, filter);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, chance(80) ? filter : GL_LINEAR);
    if (target != GL_TEXTURE_RECTANGLE_ARB && !shape->is_depth && chance(50))
        randomize_mipmapping(target);
    GLint wrap = random_wrap(target);
    glTexParameteri(target, GL_TEXTURE_WRAP_S, wrap);
    glTexParameteri(target, GL_TEXTURE_WRAP_T, chance(80) ? wrap : random_wrap(target));
    glTexParameteri(target, GL_TEXTURE_WRAP_R, random_wrap(target));
    glTexParameterfv(target, GL_TEXTURE_BORDER_COLOR, random_vector(0, 1));
    if (shape->is_depth) {
        glTexParameteri(target, GL_DEPTH_TEXTURE_MODE, PICK(GL_LUMINANCE, GL_INTENSITY, GL_ALPHA));
        glTexParameteri(target, GL_TEXTURE_COMPARE_MODE, PICK(GL_NONE, GL_COMPARE_R_TO_TEXTURE));
        glTexParameteri(target, GL_TEXTURE_COMPARE_FUNC, PICK_COMPARISON());
    }
    if (beyond_base)
        randomize_newer_sampling(target);
}

static void randomize_combiner(void)
{
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB,
              PICK(GL_REPLACE, GL_MODULATE, GL_ADD, GL_ADD_SIGNED, GL_INTERPOLATE, GL_SUBTRACT,
                   GL_DOT3_RGB, GL_DOT3_RGBA));
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_ALPHA,
              PICK(GL_REPLACE, GL_MODULATE, GL_ADD, GL_ADD_SIGNED, GL_INTERPOLATE, GL_SUBTRACT));
    static const GLint sources[] = {GL_TEXTURE,  GL_CONSTANT, GL_PRIMARY_COLOR,
                                    GL_PREVIOUS, GL_TEXTURE0, GL_TEXTURE1};
    for (int i = 0; i < 3; i++) {
        glTexEnvi(GL_TEXTURE_ENV, GL_SRC0_RGB + i, PICK_FROM(sources));
        glTexEnvi(GL_TEXTURE_ENV, GL_SRC0_ALPHA + i, PICK_FROM(sources));
        glTexEnvi(GL_TEXTURE_ENV, GL_OPERAND0_RGB + i,
                  random_int(GL_SRC_COLOR, GL_ONE_MINUS_SRC_ALPHA));
        glTexEnvi(GL_TEXTURE_ENV, GL_OPERAND0_ALPHA + i,
                  PICK(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA));
    }
    glTexEnvi(GL_TEXTURE_ENV, GL_RGB_SCALE, PICK(1, 1, 2, 4));
    glTexEnvi(GL_TEXTURE_ENV, GL_ALPHA_SCALE, PICK(1, 1, 2, 4));
}

static void randomize_environment(void)
{
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, random_vector(0, 1));
    glTexEnvi(GL_POINT_SPRITE, GL_COORD_REPLACE, chance(50));
    if (unusual())
        randomize_combiner();
    else if (chance(40))
        glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE,
                  PICK(GL_REPLACE, GL_REPLACE, GL_DECAL, GL_BLEND, GL_ADD));
}

static void randomize_coordinates(const texture_shape *shape)
{
    if (chance(15)) {
        GLint mode =
            PICK(GL_OBJECT_LINEAR, GL_EYE_LINEAR, GL_SPHERE_MAP, GL_REFLECTION_MAP, GL_NORMAL_MAP);
        for (int i = 0; i < (mode == GL_SPHERE_MAP ? 2 : 3); i++) {
            glTexGeni(GL_S + i, GL_TEXTURE_GEN_MODE, mode);
            glTexGenfv(GL_S + i, GL_OBJECT_PLANE, random_vector(-2, 2));
            glTexGenfv(GL_S + i, GL_EYE_PLANE, random_vector(-2, 2));
            glEnable(GL_TEXTURE_GEN_S + i);
        }
    }
    glMatrixMode(GL_TEXTURE);
    glLoadIdentity();
    if (shape->target == GL_TEXTURE_RECTANGLE_ARB)
        glScalef((GLfloat)shape->size[0], (GLfloat)shape->size[1], 1);
    if (unusual()) {
        GLfloat projective[16];
        random_floats(projective, 16, -1, 1);
        projective[15] += 3;
        glMultMatrixf(projective);
    }
    glMatrixMode(GL_MODELVIEW);
}

static void randomize_unit(GLuint name)
{
    texture_shape shape = choose_shape();
    glBindTexture(shape.target, name);
    glEnable(shape.target);
    randomize_sampling(&shape);
    if (shape.target == GL_TEXTURE_CUBE_MAP)
        for (int face = 0; face < 6; face++)
            upload_image(&shape, GL_TEXTURE_CUBE_MAP_POSITIVE_X + face);
    else
        upload_image(&shape, shape.target);
    randomize_environment();
    randomize_coordinates(&shape);
}

void randomize_textures(const GLuint names[TEXTURE_UNITS])
{
    int usual_count = PICK(0, 0, 0, 1, 1, 1, 2);
    for (int unit = 0; unit < TEXTURE_UNITS; unit++) {
        glActiveTexture(GL_TEXTURE0 + unit);
        if (unit < usual_count || unusual())
            randomize_unit(names[unit]);
    }
    glActiveTexture(GL_TEXTURE0);
}
