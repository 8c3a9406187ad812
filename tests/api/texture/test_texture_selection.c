/* Which image a fragment samples: targets, completeness, cube faces, levels and anisotropy. */
#include "harness.h"

static void load_solid(GLenum target, int level, int side, const float rgba[4])
{
    static float texels[64 * 64][4];

    for (int i = 0; i < side * side; i++)
        memcpy(texels[i], rgba, sizeof texels[i]);
    glTexImage2D(target, level, GL_RGBA8, side, side, 0, GL_RGBA, GL_FLOAT, texels);
}

/* Section 3.8.15 and ARB_texture_rectangle */
TEST(the_target_of_highest_priority_is_used)
{
    static const float yellow[] = {1, 1, 0, 1}, cyan[] = {0, 1, 1, 1};

    glTexCoord3f(0.5F, 0.25F, 0.25F);
    use_new_texture(GL_TEXTURE_1D);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGBA8, 1, 0, GL_RGBA, GL_FLOAT, RED);
    expect_drawn(RED, 0);
    use_solid_texture(GL_RGBA8, GREEN);
    expect_drawn(GREEN, 0);
    use_new_texture(GL_TEXTURE_RECTANGLE_ARB);
    load_solid(GL_TEXTURE_RECTANGLE_ARB, 0, 1, BLUE);
    expect_drawn(BLUE, 0);
    use_new_texture(GL_TEXTURE_3D);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA8, 1, 1, 1, 0, GL_RGBA, GL_FLOAT, yellow);
    expect_drawn(yellow, 0);
    use_new_texture(GL_TEXTURE_CUBE_MAP);
    for (int face = 0; face < 6; face++)
        load_solid(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, 1, cyan);
    expect_drawn(cyan, 0);
}

/* Section 3.8.10 */
TEST(an_incomplete_texture_is_as_if_disabled)
{
    use_new_texture(GL_TEXTURE_2D);
    expect_drawn(WHITE, 0);
    load_solid(GL_TEXTURE_2D, 0, 4, RED);
    expect_drawn(RED, 0);
    set_filters(GL_TEXTURE_2D, GL_NEAREST_MIPMAP_NEAREST, GL_NEAREST);
    expect_drawn(WHITE, 0);
    load_solid(GL_TEXTURE_2D, 1, 2, RED);
    expect_drawn(WHITE, 0);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 1);
    expect_drawn(RED, 0);
    load_solid(GL_TEXTURE_2D, 1, 1, RED);
    expect_drawn(WHITE, 0);
    glTexImage2D(GL_TEXTURE_2D, 1, GL_LUMINANCE8, 2, 2, 0, GL_RED, GL_FLOAT, BLACK);
    expect_drawn(WHITE, 0);
    load_solid(GL_TEXTURE_2D, 1, 2, GREEN);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, 1);
    expect_drawn(GREEN, 0);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 0);
    expect_drawn(WHITE, 0);
}

TEST(a_cube_map_needs_six_faces_of_one_size)
{
    glTexCoord3f(1, 0, 0);
    use_new_texture(GL_TEXTURE_CUBE_MAP);
    for (int face = 0; face < 6; face++) {
        expect_drawn(WHITE, 0);
        load_solid(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, 2, RED);
    }
    expect_drawn(RED, 0);
    load_solid(GL_TEXTURE_CUBE_MAP_NEGATIVE_Z, 0, 4, RED);
    expect_drawn(WHITE, 0);
}

/* Table 3.19, read backward: the direction of the texel at (sc, tc) on each face. */
TEST(a_direction_picks_its_cube_face_and_texel)
{
    uint8_t texels[6][4][4][4];

    random_bytes(texels, sizeof texels);
    use_new_texture(GL_TEXTURE_CUBE_MAP);
    for (int face = 0; face < 6; face++)
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_RGBA8, 4, 4, 0, GL_RGBA,
                     GL_UNSIGNED_BYTE, texels[face]);
    for (int i = 0; i < 6 * 16; i++) {
        const int face = i / 16, row = i / 4 % 4, column = i % 4;
        const float m = random_float(0.1F, 50);
        const float sc = m * ((float)column - 1.5F) / 2, tc = m * ((float)row - 1.5F) / 2;
        const float directions[6][3] = {{m, -tc, -sc}, {-m, -tc, sc}, {sc, m, tc},
                                        {sc, -m, -tc}, {sc, -tc, m},  {-sc, -tc, -m}};
        const uint8_t *texel = texels[face][row][column];

        set_case("face %d, texel (%d, %d)", face, column, row);
        glTexCoord3fv(directions[face]);
        expect_drawn(
            FLOATS(texel[0] / 255.0F, texel[1] / 255.0F, texel[2] / 255.0F, texel[3] / 255.0F), 0);
    }
}

/* Red then reports the level of detail, in eighths. */
static void use_level_colors(void)
{
    use_new_texture(GL_TEXTURE_2D);
    for (int level = 0; level <= 6; level++)
        load_solid(GL_TEXTURE_2D, level, 64 >> level, FLOATS(level / 8.0F, 0, 0, 1));
    set_filters(GL_TEXTURE_2D, GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR);
}

static float level_at(int x, int y)
{
    return 8 * read_value(GL_RED, x, y);
}

TEST(the_level_of_detail_is_the_logarithm_of_the_scale)
{
    use_level_colors();
    for (int i = 0; i < 40; i++) {
        const float rho = powf(2, random_float(0, 6));

        set_case("rho %g", rho);
        draw_textured_square(64, 0, 0, i % 2 ? rho : 0.5F, i % 2 ? 0.5F : rho);
        expect_near(level_at(20, 30), log2f(rho), 0.1);
        /* Equation 3.18 */
        glBegin(GL_LINES);
        glTexCoord2f(0, 0);
        glVertex2f(0.5F, 100.5F);
        glTexCoord2f(0, rho);
        glVertex2f(64.5F, 100.5F);
        glEnd();
        expect_near(level_at(20, 100), log2f(rho), 0.1);
    }
}

/* Section 3.8.8: rho is one for these, so the bias is the level of detail. */
TEST(points_bitmaps_and_images_take_their_level_from_the_bias)
{
    use_level_colors();
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_LOD_BIAS, 2.5F);
    draw_point(0.5F, 0.5F);
    glRasterPos2i(1, 0);
    glBitmap(1, 1, 0, 0, 1, 0, (const GLubyte[]){0x80});
    glDrawPixels(1, 1, GL_RGBA, GL_FLOAT, WHITE);
    for (int x = 0; x < 3; x++) {
        set_case("fragment %d", x);
        expect_near(level_at(x, 0), 2.5, 0.1);
    }
}

/* Here s = 8 a / (8 - 7 a), where a runs from 0 to 1 across the window. */
TEST(the_level_of_detail_rises_with_distance)
{
    use_level_colors();
    glBegin(GL_QUAD_STRIP);
    glVertex2f(0, 0);
    glVertex2f(0, SIZE);
    glTexCoord1f(8);
    glVertex4f(8 * SIZE, 0, 0, 8);
    glVertex4f(8 * SIZE, 8 * SIZE, 0, 8);
    glEnd();
    for (int x = 0; x < SIZE; x++) {
        const double rho = 64 * 64 / pow(8 - 7 * (x + 0.5) / SIZE, 2) / SIZE;

        expect_near(level_at(x, 50), fmax(log2(rho), 0), 0.2);
    }
}

/* EXT_texture_filter_anisotropic: N probes lower the level of detail by log2 N. */
TEST(anisotropy_samples_a_finer_level_up_to_its_limit)
{
    use_level_colors();
    for (int doublings = 0; doublings <= 4; doublings++) {
        set_case("limit %d", 1 << doublings);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, 1 << doublings);
        draw_textured_square(64, 0, 0, 2, 16);
        expect_near(level_at(20, 30), fmax(4 - doublings, 1), 0.25);
        draw_textured_square(64, 0, 0, 8, 8);
        expect_near(level_at(20, 30), 3, 0.25);
    }
}

/* Red has stripes across s and green across t; the square squeezes t eight times. */
TEST(anisotropy_keeps_detail_across_the_squeeze_and_averages_along_it)
{
    static uint8_t texels[64][64][3];

    for (int i = 0; i < 64 * 64; i++) {
        texels[i / 64][i % 64][0] = i / 2 % 2 * 255;
        texels[i / 64][i % 64][1] = i / 128 % 2 * 255;
    }
    use_new_texture(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, 64, 64, 0, GL_RGB, GL_UNSIGNED_BYTE, texels);
    set_filters(GL_TEXTURE_2D, GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR);
    draw_textured_square(64, 0, 0, 1, 8);
    expect_pixel(10, 10, FLOATS(0.5F, 0.5F, 0, 1), 2);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, 8);
    draw_textured_square(64, 0, 0, 1, 8);
    for (int x = 8; x < 16; x++)
        expect_pixel(x, x, FLOATS(x >> 1 & 1, 0.5F, 0, 1), 32);
}
