/* Specifying, changing and querying texture images and objects (sections 3.8.1, 3.8.2, 3.8.12). */
#include "harness.h"

/* Tables 3.16 and 6.1. Sized formats of one base have consecutive numbers. */
TEST(every_internal_format_keeps_the_components_of_its_base)
{
    static const struct {
        GLenum base, first_sized, last_sized, other;
        float returned[4];
    } bases[] = {
        {GL_ALPHA, GL_ALPHA4, GL_ALPHA16, GL_COMPRESSED_ALPHA, {0, 0, 0, 0.7F}},
        {GL_LUMINANCE, GL_LUMINANCE4, GL_LUMINANCE16, 1, {0.3F, 0, 0, 1}},
        {GL_LUMINANCE_ALPHA, GL_LUMINANCE4_ALPHA4, GL_LUMINANCE16_ALPHA16, 2, {0.3F, 0, 0, 0.7F}},
        {GL_INTENSITY, GL_INTENSITY4, GL_INTENSITY16, GL_COMPRESSED_INTENSITY, {0.3F, 0, 0, 1}},
        {GL_RGB, GL_RGB4, GL_RGB16, GL_R3_G3_B2, {0.3F, 0.6F, 0.9F, 1}},
        {GL_RGBA, GL_RGBA2, GL_RGBA16, 4, {0.3F, 0.6F, 0.9F, 0.7F}},
    };

    for (int i = 0; i < COUNT(bases); i++) {
        const GLenum base = bases[i].base, last = bases[i].last_sized;
        const bool has_alpha = base == GL_ALPHA || base == GL_LUMINANCE_ALPHA || base == GL_RGBA;

        for (GLenum n = bases[i].first_sized; n <= last + 2; n++) {
            const GLenum format = n <= last ? n : n == last + 1 ? base : bases[i].other;
            float texel[4] = {0};
            int fewest_bits = 8;

            set_case("format 0x%x", format);
            use_solid_texture(format, FLOATS(0.3F, 0.6F, 0.9F, 0.7F));
            const bool present[] = {base == GL_RGB || base == GL_RGBA,
                                    base == GL_RGB || base == GL_RGBA,
                                    base == GL_RGB || base == GL_RGBA,
                                    has_alpha,
                                    base == GL_LUMINANCE || base == GL_LUMINANCE_ALPHA,
                                    base == GL_INTENSITY};
            for (int c = 0; c < COUNT(present); c++) {
                const int bits = get_level_integer(GL_TEXTURE_2D, 0, GL_TEXTURE_RED_SIZE + c);

                expect_equal(bits > 0, present[c]);
                fewest_bits = bits && bits < fewest_bits ? bits : fewest_bits;
            }
            glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_FLOAT, texel);
            expect_floats(texel, bases[i].returned, 4, 1.0 / ((1 << fewest_bits) - 1));
            expect(has_alpha || texel[3] == 1);
            if (n <= last + 1)
                expect_equal(get_level_integer(GL_TEXTURE_2D, 0, GL_TEXTURE_INTERNAL_FORMAT),
                             format);
        }
    }
}

TEST(a_level_starts_empty)
{
    static const GLenum zeros[] = {
        GL_TEXTURE_WIDTH,      GL_TEXTURE_HEIGHT,         GL_TEXTURE_DEPTH,
        GL_TEXTURE_BORDER,     GL_TEXTURE_RED_SIZE,       GL_TEXTURE_GREEN_SIZE,
        GL_TEXTURE_BLUE_SIZE,  GL_TEXTURE_ALPHA_SIZE,     GL_TEXTURE_LUMINANCE_SIZE,
        GL_TEXTURE_DEPTH_SIZE, GL_TEXTURE_INTENSITY_SIZE, GL_TEXTURE_COMPRESSED};

    for (int i = 0; i < COUNT(zeros); i++)
        expect_equal(get_level_integer(GL_TEXTURE_3D, 2, zeros[i]), 0);
    expect_equal(get_level_integer(GL_TEXTURE_3D, 2, GL_TEXTURE_INTERNAL_FORMAT), 1);
}

/* Offsets count from the first texel inside the border. */
TEST(sub_images_and_copies_reach_the_border)
{
    static uint32_t screen[SIZE][SIZE];
    uint32_t expected[6][10][10], patch[6][10][10], actual[6][10][10];

    random_bytes(screen, sizeof screen);
    glRasterPos2i(0, 0);
    glDrawPixels(SIZE, SIZE, GL_RGBA, GL_UNSIGNED_BYTE, screen);
    random_bytes(expected, sizeof expected);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA8, 10, 10, 6, 1, GL_RGBA, GL_UNSIGNED_BYTE, expected);
    expect_equal(get_level_integer(GL_TEXTURE_3D, 0, GL_TEXTURE_WIDTH), 10);
    expect_equal(get_level_integer(GL_TEXTURE_3D, 0, GL_TEXTURE_BORDER), 1);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 10);
    glPixelStorei(GL_UNPACK_IMAGE_HEIGHT, 10);
    for (int step = 0; step < 60; step++) {
        const bool copied = step % 2;
        const int x = random_int(0, 9), y = random_int(0, 9), z = random_int(0, 5);
        const int w = random_int(1, 10 - x), h = random_int(1, 10 - y);
        const int d = copied ? 1 : random_int(1, 6 - z);

        set_case("step %d", step);
        random_bytes(patch, sizeof patch);
        glPixelStorei(GL_UNPACK_SKIP_PIXELS, x);
        glPixelStorei(GL_UNPACK_SKIP_ROWS, y);
        glPixelStorei(GL_UNPACK_SKIP_IMAGES, z);
        if (copied)
            glCopyTexSubImage3D(GL_TEXTURE_3D, 0, x - 1, y - 1, z - 1, step + x, y, w, h);
        else
            glTexSubImage3D(GL_TEXTURE_3D, 0, x - 1, y - 1, z - 1, w, h, d, GL_RGBA,
                            GL_UNSIGNED_BYTE, patch);
        for (int k = z; k < z + d; k++)
            for (int j = y; j < y + h; j++)
                memcpy(&expected[k][j][x], copied ? &screen[j][step + x] : &patch[k][j][x],
                       w * sizeof(uint32_t));
        glGetTexImage(GL_TEXTURE_3D, 0, GL_RGBA, GL_UNSIGNED_BYTE, actual);
        expect_bytes(actual, expected, sizeof actual);
    }
}

TEST(loads_and_copies_undergo_pixel_transfer_but_queries_do_not)
{
    float texels[2][4] = {0};

    glColor4f(0.8F, 0.2F, 0, 0.4F);
    fill_window();
    glPixelTransferf(GL_RED_SCALE, 0.5F);
    glCopyTexImage1D(GL_TEXTURE_1D, 0, GL_LUMINANCE_ALPHA, 3, 3, 2, 0);
    glTexSubImage1D(GL_TEXTURE_1D, 0, 1, 1, GL_RGBA, GL_FLOAT, FLOATS(0.4F, 1, 1, 1));
    glGetTexImage(GL_TEXTURE_1D, 0, GL_RGBA, GL_FLOAT, texels);
    expect_floats(texels[0], FLOATS(0.4F, 0, 0, 0.4F), 4, 0.004);
    expect_floats(texels[1], FLOATS(0.2F, 0, 0, 1), 4, 0.004);
}

TEST(a_proxy_answers_without_an_error_or_an_image)
{
    static const GLenum targets[][2] = {
        {GL_PROXY_TEXTURE_2D, GL_MAX_TEXTURE_SIZE},
        {GL_PROXY_TEXTURE_CUBE_MAP, GL_MAX_CUBE_MAP_TEXTURE_SIZE},
        {GL_PROXY_TEXTURE_RECTANGLE_ARB, GL_MAX_RECTANGLE_TEXTURE_SIZE_ARB}};

    for (int i = 0; i < COUNT(targets); i++) {
        const GLenum proxy = targets[i][0];
        const int too_large = 2 * get_integer(targets[i][1]);

        set_case("target 0x%x", proxy);
        glTexImage2D(proxy, 0, GL_RGB8, 1024, 1024, 0, GL_RGB, GL_FLOAT, NULL);
        expect_equal(get_level_integer(proxy, 0, GL_TEXTURE_HEIGHT), 1024);
        expect_equal(get_level_integer(proxy, 0, GL_TEXTURE_INTERNAL_FORMAT), GL_RGB8);
        glTexImage2D(proxy, 0, GL_RGB8, too_large, too_large, 0, GL_RGB, GL_FLOAT, NULL);
        expect_equal(get_level_integer(proxy, 0, GL_TEXTURE_HEIGHT), 0);
        expect_equal(get_level_integer(proxy, 0, GL_TEXTURE_RED_SIZE), 0);
    }
    expect_equal(get_level_integer(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH), 0);
}

/* The box filter is the one that section 3.8.8 recommends. */
TEST(generated_mipmaps_follow_each_change_of_the_base_level)
{
    float values[2] = {0};

    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE8, 4, 2, 0, GL_RED, GL_FLOAT,
                 FLOATS(0, 0.4F, 1, 1, 0.4F, 0, 0.2F, 0.2F));
    glGetTexImage(GL_TEXTURE_2D, 1, GL_RED, GL_FLOAT, values);
    expect_floats(values, FLOATS(0.2F, 0.6F), 2, 0.005);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 2, 1, 2, 1, GL_RED, GL_FLOAT, WHITE);
    glGetTexImage(GL_TEXTURE_2D, 2, GL_RED, GL_FLOAT, values);
    expect_near(values[0], 0.6, 0.005);
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 2, 0, 0, 0, 2, 2);
    /* A change to another level starts nothing. */
    glTexSubImage2D(GL_TEXTURE_2D, 1, 0, 0, 2, 1, GL_RED, GL_FLOAT, WHITE);
    glGetTexImage(GL_TEXTURE_2D, 2, GL_RED, GL_FLOAT, values);
    expect_near(values[0], 0.1, 0.005);
    expect_equal(get_level_integer(GL_TEXTURE_2D, 3, GL_TEXTURE_WIDTH), 0);
}

TEST(an_object_exists_from_its_first_binding_until_it_is_deleted)
{
    GLuint name = 0;

    glGenTextures(1, &name);
    expect(!glIsTexture(name));
    glBindTexture(GL_TEXTURE_2D, name);
    expect(glIsTexture(name));
    expect_error(GL_INVALID_OPERATION, glBindTexture(GL_TEXTURE_1D, name));
    glActiveTexture(GL_TEXTURE5);
    glBindTexture(GL_TEXTURE_2D, name);
    glActiveTexture(GL_TEXTURE0);
    glDeleteTextures(3, (const GLuint[]){0, name, 12345});
    expect(!glIsTexture(name));
    expect_state(GL_TEXTURE_BINDING_2D, 0);
    glActiveTexture(GL_TEXTURE5);
    expect_state(GL_TEXTURE_BINDING_2D, 0);
}

TEST(priorities_are_clamped_and_textures_are_resident)
{
    const GLuint names[] = {use_solid_texture(GL_RGB, RED), 0, 777};
    GLboolean resident[2] = {9, 9};
    float priority = -1;

    glPrioritizeTextures(3, names, FLOATS(-3, 0.5F, 0.5F));
    glGetTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_PRIORITY, &priority);
    expect_near(priority, 0, 0);
    expect(glAreTexturesResident(1, names, resident));
    expect_equal(resident[0], 9);
    expect_error(GL_INVALID_VALUE, glAreTexturesResident(2, names, resident));
}
