/* Recipes that make textures complete, and change them. */
#include "fuzz.h"

static bool is_depth(GLenum format)
{
    return format == GL_DEPTH_COMPONENT || format == GL_DEPTH_COMPONENT32F;
}

static void define_level(GLenum target, GLenum format, int size, int border)
{
    const GLenum layout = is_depth(format) ? GL_DEPTH_COMPONENT : GL_RGBA;
    const GLenum type = PICK(GL_UNSIGNED_BYTE, GL_UNSIGNED_BYTE, GL_HALF_FLOAT);
    const int dimensions = target == GL_TEXTURE_1D ? 1 : target == GL_TEXTURE_3D ? 3 : 2;
    const int height = dimensions > 1 ? size : 1, depth = dimensions > 2 ? 3 : 1;
    const void *texels = image(UNPACK, dimensions, size, height, depth, layout, type);
    if (dimensions == 1)
        glTexImage1D(target, 0, (GLint)format, size, border, layout, type, texels);
    else if (dimensions == 2)
        glTexImage2D(target, 0, (GLint)format, size, height, border, layout, type, texels);
    else
        glTexImage3D(target, 0, (GLint)format, size, height, depth, border, layout, type, texels);
}

static GLenum any_format(void)
{
    if (chance(128))
        return PICK(GL_RGBA, GL_RGBA, GL_RGB, GL_LUMINANCE, GL_ALPHA, GL_INTENSITY, GL_RG8,
                    GL_DEPTH_COMPONENT, GL_COMPRESSED_RGBA_S3TC_DXT5_EXT);
    return PICK(GL_LUMINANCE16, GL_RG16, GL_RGBA16, GL_R16F, GL_RG16F, GL_RGB16F, GL_ALPHA32F_ARB,
                GL_RG32F, GL_RGBA32F, GL_SRGB8_ALPHA8, GL_SLUMINANCE8, GL_SLUMINANCE8_ALPHA8,
                GL_DEPTH_COMPONENT32F);
}

static void set_sampling(GLenum target)
{
    for (int more = below(4); more > 0; more--) {
        const GLenum pname =
            PICK(GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER,
                 GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R, GL_TEXTURE_COMPARE_FUNC,
                 GL_TEXTURE_MAX_ANISOTROPY_EXT, GL_TEXTURE_SWIZZLE_G, GL_TEXTURE_LOD_BIAS);
        glTexParameterf(target, pname, (float)parameter(pname));
    }
}

void define_texture(GLenum target, bool compares)
{
    const GLenum format = compares ? PICK(GL_DEPTH_COMPONENT, GL_DEPTH_COMPONENT32F) : any_format();
    const int size = chance(128) ? 1 << below(5) : 1 + below(20), border = !chance(230);
    /* A name keeps its first target, so most targets get names of their own. */
    glBindTexture(target, target == GL_TEXTURE_2D || chance(32) ? object_name() : target);
    glTexParameteri(target, GL_GENERATE_MIPMAP, GL_TRUE);
    if (is_depth(format) && (compares || chance(128)))
        glTexParameteri(target, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
    if (target == GL_TEXTURE_CUBE_MAP) {
        for (GLenum face = 0; face < 6; face++)
            define_level(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, format, size, border);
        if (chance(128))
            glEnable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
    } else {
        define_level(target, format, size, border);
    }
    set_sampling(target);
}

static void define_compressed(void)
{
    const GLenum format =
        PICK(GL_COMPRESSED_RGB_S3TC_DXT1_EXT, GL_COMPRESSED_SRGB_S3TC_DXT1_EXT) + bits(2) % 4;
    const int size = 1 + below(20), whole = compressed_size(format, size, size),
              block = compressed_size(format, 4, 4);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, format, size, size, 0, whole,
                           transfer_memory(UNPACK, GL_UNSIGNED_BYTE, whole));
    glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 4 * below(3), 0, 4, 4, format, block,
                              transfer_memory(UNPACK, GL_UNSIGNED_BYTE, block));
}

void complete_texture(void)
{
    const GLenum target = PICK(GL_TEXTURE_2D, GL_TEXTURE_2D, GL_TEXTURE_1D, GL_TEXTURE_3D,
                               GL_TEXTURE_CUBE_MAP, GL_TEXTURE_RECTANGLE);
    if (chance(32))
        call_ActiveTexture();
    define_texture(target, false);
    glEnable(target);
    if (chance(128))
        draw();
    if (chance(100))
        CALL_ONE_OF(define_compressed, call_TexSubImage2D, call_TexSubImage3D,
                    call_CopyTexSubImage2D, call_CopyTexImage2D, call_GetTexImage,
                    call_GetCompressedTexImage, call_GenerateMipmap);
}
