/* Immutable and multisample textures, and the image units that only shaders have. */
#include "harness.h"

static int parameter(GLenum target, GLenum name)
{
    GLint value = -1;

    glGetTexParameteriv(target, name, &value);
    return value;
}

TEST(storage_replaces_every_level_and_face)
{
    const GLenum face = GL_TEXTURE_CUBE_MAP_NEGATIVE_Z;

    use_new_texture(GL_TEXTURE_CUBE_MAP);
    glTexImage2D(face, 5, GL_RGB8, 2, 2, 0, GL_RGB, GL_FLOAT, NULL);
    expect_equal(parameter(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_IMMUTABLE_FORMAT), GL_FALSE);
    glTexStorage2D(GL_TEXTURE_CUBE_MAP, 3, GL_RG16F, 13, 13);
    expect_equal(parameter(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_IMMUTABLE_FORMAT), GL_TRUE);
    for (int level = 0; level < 6; level++)
        expect_equal(get_level_integer(face, level, GL_TEXTURE_WIDTH), level < 3 ? 13 >> level : 0);
    use_new_texture(GL_TEXTURE_3D);
    glTexStorage3D(GL_TEXTURE_3D, 4, GL_R8, 2, 5, 9);
    expect_equal(get_level_integer(GL_TEXTURE_3D, 2, GL_TEXTURE_WIDTH), 1);
    expect_equal(get_level_integer(GL_TEXTURE_3D, 2, GL_TEXTURE_DEPTH), 2);
}

TEST(an_immutable_texture_is_complete_with_the_levels_that_it_has)
{
    use_new_texture(GL_TEXTURE_1D);
    set_filters(GL_TEXTURE_1D, GL_NEAREST_MIPMAP_NEAREST, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_BASE_LEVEL, 9);
    glTexStorage1D(GL_TEXTURE_1D, 2, GL_RGBA8, 16);
    glTexSubImage1D(GL_TEXTURE_1D, 1, 0, 1, GL_RGBA, GL_FLOAT, GREEN);
    fill_window();
    expect_pixel(0, 0, GREEN, 0);
    glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_BASE_LEVEL, 0);
    glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_MAX_LEVEL, 4);
    expect_equal(parameter(GL_TEXTURE_1D, GL_TEXTURE_MAX_LEVEL), 1);
    glGenerateMipmap(GL_TEXTURE_1D);
    expect_equal(get_level_integer(GL_TEXTURE_1D, 2, GL_TEXTURE_WIDTH), 0);
}

TEST(refused_storage_changes_nothing)
{
    const GLenum target = GL_TEXTURE_2D;

    expect_error(GL_INVALID_OPERATION, glTexStorage2D(target, 1, GL_RGBA8, 4, 4));
    use_solid_texture(GL_RGB8, WHITE);
    expect_error(GL_INVALID_ENUM, glTexStorage2D(target, 1, GL_RGBA, 4, 4));
    expect_error(GL_INVALID_ENUM, glTexStorage2D(target, 1, GL_SRGB, 4, 4));
    expect_error(GL_INVALID_ENUM, glTexStorage2D(target, 1, GL_COMPRESSED_RGB, 4, 4));
    expect_error(GL_INVALID_ENUM, glTexStorage2D(GL_TEXTURE_3D, 1, GL_RGBA8, 4, 4));
    expect_error(GL_INVALID_ENUM, glTexStorage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X, 1, GL_R8, 4, 4));
    expect_error(GL_INVALID_VALUE, glTexStorage2D(target, 0, GL_RGBA8, 4, 4));
    expect_error(GL_INVALID_VALUE, glTexStorage2D(target, 1, GL_RGBA8, 4, 0));
    expect_error(GL_INVALID_VALUE, glTexStorage2D(target, 1, GL_RGBA8, 1 << 20, 4));
    expect_error(GL_INVALID_OPERATION, glTexStorage2D(target, 4, GL_RGBA8, 7, 4));
    expect_equal(get_level_integer(target, 0, GL_TEXTURE_WIDTH), 1);
    glTexStorage2D(target, 3, GL_RGBA8, 7, 4);
    expect_error(GL_INVALID_OPERATION, glTexStorage2D(target, 3, GL_RGBA8, 7, 4));
    expect_error(GL_INVALID_OPERATION,
                 glTexImage2D(target, 0, GL_RGBA8, 7, 4, 0, GL_RGBA, GL_FLOAT, NULL));
    expect_error(GL_INVALID_OPERATION, glCopyTexImage2D(target, 5, GL_RGBA8, 0, 0, 1, 1, 0));
    expect_error(
        GL_INVALID_OPERATION,
        glCompressedTexImage2D(target, 0, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 4, 4, 0, 8, NULL));
    expect_equal(get_level_integer(target, 0, GL_TEXTURE_WIDTH), 7);
}

TEST(a_proxy_of_storage_may_be_asked_again)
{
    glTexStorage2D(GL_PROXY_TEXTURE_2D, 2, GL_RGBA16, 8, 8);
    expect_equal(get_level_integer(GL_PROXY_TEXTURE_2D, 1, GL_TEXTURE_WIDTH), 4);
    glTexStorage2D(GL_PROXY_TEXTURE_2D, 2, GL_RGBA16, 1 << 20, 8);
    expect_equal(get_level_integer(GL_PROXY_TEXTURE_2D, 0, GL_TEXTURE_WIDTH), 0);
    expect_equal(get_level_integer(GL_PROXY_TEXTURE_2D, 1, GL_TEXTURE_WIDTH), 0);
}

TEST(multisample_textures_have_one_image_that_the_client_cannot_touch)
{
    const GLenum target = GL_TEXTURE_2D_MULTISAMPLE, array = GL_TEXTURE_2D_MULTISAMPLE_ARRAY;
    const int most = get_integer(GL_MAX_COLOR_TEXTURE_SAMPLES);
    GLuint names[2];
    float texel[4];

    glGenTextures(2, names);
    glBindTexture(target, names[0]);
    glBindTexture(array, names[1]);
    expect_equal(get_integer(GL_TEXTURE_BINDING_2D_MULTISAMPLE), names[0]);
    expect_equal(get_integer(GL_TEXTURE_BINDING_2D_MULTISAMPLE_ARRAY), names[1]);
    expect_equal(get_level_integer(target, 0, GL_TEXTURE_SAMPLES), 0);
    expect_equal(get_level_integer(target, 0, GL_TEXTURE_FIXED_SAMPLE_LOCATIONS), GL_TRUE);
    glTexImage2DMultisample(target, 2, GL_RGBA16F, 5, 3, GL_FALSE);
    glTexImage3DMultisample(array, most, GL_DEPTH32F_STENCIL8, 5, 3, 2, GL_TRUE);
    expect(get_level_integer(target, 0, GL_TEXTURE_SAMPLES) >= 2);
    expect_equal(get_level_integer(target, 0, GL_TEXTURE_FIXED_SAMPLE_LOCATIONS), GL_FALSE);
    expect_equal(get_level_integer(array, 0, GL_TEXTURE_DEPTH), 2);
    expect_equal(get_level_integer(array, 0, GL_TEXTURE_DEPTH_SIZE), 32);

    expect_error(GL_INVALID_VALUE, glTexImage2DMultisample(target, 0, GL_RGBA8, 5, 3, GL_TRUE));
    expect_error(GL_INVALID_VALUE, glTexImage2DMultisample(target, 2, GL_RGBA8, -1, 3, GL_TRUE));
    expect_error(GL_INVALID_OPERATION,
                 glTexImage2DMultisample(target, most + 1, GL_RGBA8, 5, 3, GL_TRUE));
    expect_error(GL_INVALID_ENUM, glTexImage2DMultisample(target, 2, 4, 5, 3, GL_TRUE));
    expect_error(GL_INVALID_ENUM, glTexImage2DMultisample(array, 2, GL_RGBA8, 5, 3, GL_TRUE));
    expect_error(GL_INVALID_ENUM,
                 glTexImage2D(target, 0, GL_RGBA8, 1, 1, 0, GL_RGBA, GL_FLOAT, WHITE));
    expect_error(GL_INVALID_ENUM, glGetTexImage(target, 0, GL_RGBA, GL_FLOAT, texel));
    expect_error(GL_INVALID_ENUM, glGenerateMipmap(target));
    expect_error(GL_INVALID_ENUM, glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_NEAREST));
    expect_error(GL_INVALID_ENUM, glEnable(target));
    expect_error(GL_INVALID_VALUE, get_level_integer(target, 1, GL_TEXTURE_WIDTH));
    expect_equal(get_level_integer(target, 0, GL_TEXTURE_WIDTH), 5);

    glTexImage2DMultisample(GL_PROXY_TEXTURE_2D_MULTISAMPLE, most, GL_R8, 9, 9, GL_TRUE);
    expect_equal(get_level_integer(GL_PROXY_TEXTURE_2D_MULTISAMPLE, 0, GL_TEXTURE_WIDTH), 9);
    glTexImage2DMultisample(GL_PROXY_TEXTURE_2D_MULTISAMPLE, most + 1, GL_R8, 9, 9, GL_TRUE);
    expect_equal(get_level_integer(GL_PROXY_TEXTURE_2D_MULTISAMPLE, 0, GL_TEXTURE_WIDTH), 0);
}

TEST(a_bad_swizzle_changes_no_component)
{
    const GLint good[] = {GL_ONE, GL_ALPHA, GL_ZERO, GL_RED},
                bad[] = {GL_RED, GL_RED, GL_RED, GL_RGB};
    GLint swizzle[4] = {0};

    glTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_RGBA, good);
    expect_error(GL_INVALID_ENUM, glTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_RGBA, bad));
    glGetTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_RGBA, swizzle);
    expect_bytes(swizzle, good, sizeof good);
    expect_equal(parameter(GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_G), GL_ALPHA);
}

/* Section 2.11.2 */
TEST(the_last_image_unit_has_texture_state_but_no_coordinates)
{
    const GLenum last = GL_TEXTURE0 + get_integer(GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS) - 1;
    GLint mode = 0;

    expect_error(GL_INVALID_ENUM, glActiveTexture(last + 1));
    glActiveTexture(last);
    const GLuint name = use_solid_texture(GL_RGB8, RED);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    expect_error(GL_INVALID_OPERATION, glTexEnvi(GL_POINT_SPRITE, GL_COORD_REPLACE, GL_TRUE));
    expect_error(GL_INVALID_OPERATION, glEnable(GL_TEXTURE_GEN_S));
    fill_window();
    expect_pixel(0, 0, WHITE, 0);

    glPushAttrib(GL_TEXTURE_BIT);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP);
    glBindTexture(GL_TEXTURE_2D, 0);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD);
    glPushAttrib(GL_ENABLE_BIT);
    glDisable(GL_TEXTURE_2D);
    glPopAttrib();
    expect(glIsEnabled(GL_TEXTURE_2D));
    glPopAttrib();
    glGetTexEnviv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, &mode);
    expect_equal(mode, GL_REPLACE);
    expect_equal(get_integer(GL_TEXTURE_BINDING_2D), name);
    expect_equal(parameter(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S), GL_REPEAT);
    glDeleteTextures(1, &name);
    expect_equal(get_integer(GL_TEXTURE_BINDING_2D), 0);
}

TEST(a_unit_first_used_after_a_push_is_restored_too)
{
    for (GLenum unit = GL_TEXTURE3; unit <= GL_TEXTURE20; unit += 17) {
        GLint mode = 0;

        glPushAttrib(GL_ENABLE_BIT);
        glActiveTexture(unit);
        glEnable(GL_TEXTURE_3D);
        glPopAttrib();
        expect(!glIsEnabled(GL_TEXTURE_3D));
        glPushAttrib(GL_TEXTURE_BIT);
        glActiveTexture(unit + 1);
        use_new_texture(GL_TEXTURE_1D);
        glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD);
        glPopAttrib();
        expect_equal(get_integer(GL_ACTIVE_TEXTURE), unit);
        glActiveTexture(unit + 1);
        glGetTexEnviv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, &mode);
        expect_equal(mode, GL_MODULATE);
        expect(!glIsEnabled(GL_TEXTURE_1D));
        expect_equal(get_integer(GL_TEXTURE_BINDING_1D), 0);
    }
}
