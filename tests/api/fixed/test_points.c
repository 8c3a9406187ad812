/* Aliased points (section 3.3), their attenuation, and ARB_point_sprite. */
#include "stand_ins.h"

/* Section 3.3.1: an odd width centres on a fragment, an even one on a corner. */
static int first_pixel(float position, int width)
{
    return (int)floorf(width % 2 ? position : position + 0.5F) - width / 2;
}

TEST_ALSO_SHADED(points_are_squares_of_the_rounded_size)
{
    for (int scene = 0; scene < 400; scene++) {
        const int width = scene % 4 ? random_int(1, 6) : random_int(1, 64);
        const float x = (float)random_int(160, 360) / 4, y = (float)random_int(160, 360) / 4;

        set_case("width %d at (%g, %g)", width, x, y);
        glPointSize((float)width + random_float(width == 1 ? -0.9F : -0.45F, 0.45F));
        clear();
        draw_point(x, y);
        expect_lit_box(first_pixel(x, width), first_pixel(y, width), width, width);
    }
}

/* Section 2.12 */
TEST_ALSO_SHADED(a_point_is_clipped_by_its_centre_alone)
{
    glViewport(32, 32, 64, 64);
    glPointSize(9);
    draw_point(-1, 60);
    draw_point(1, 1);
    expect_lit_box(28, 28, 9, 9);
}

TEST(the_size_falls_with_the_distance_from_the_eye_within_its_bounds)
{
    static const struct {
        float coefficients[3], min, max;
        int width;
    } cases[] = {
        {{4, 0, 0}, 0, 64, 20},     {{0, 0.32F, 0}, 0, 64, 10},  {{0, 0, 0.01F}, 0, 64, 8},
        {{25, 1, 0.01F}, 0, 64, 4}, {{0, 0, 0.01F}, 12, 64, 12}, {{0, 0, 0.01F}, 0, 6, 6},
        {{1, 0, 0}, 0, 30, 30},
    };

    glPointSize(40);
    for (int i = 0; i < COUNT(cases); i++) {
        const int width = cases[i].width;

        set_case("case %d", i);
        glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, cases[i].coefficients);
        glPointParameterf(GL_POINT_SIZE_MIN, cases[i].min);
        glPointParameterf(GL_POINT_SIZE_MAX, cases[i].max);
        clear();
        draw_point(30, 40); /* 50 from the eye */
        expect_lit_box(30 - width / 2, 40 - width / 2, width, width);
    }
}

/* Red and green hold s and t. */
static void use_sprite_texture(void)
{
    uint8_t texels[16][16][3] = {0};

    for (int i = 0; i < 256; i++) {
        texels[i / 16][i % 16][0] = 17 * (i % 16);
        texels[i / 16][i % 16][1] = 17 * (i / 16);
    }
    use_new_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, 16, 16, 0, GL_RGB, GL_UNSIGNED_BYTE, texels);
    glEnable(GL_POINT_SPRITE_ARB);
    glPointSize(16);
}

TEST(a_sprite_runs_s_to_the_right_and_t_downward)
{
    use_sprite_texture();
    glTexEnvi(GL_POINT_SPRITE_ARB, GL_COORD_REPLACE_ARB, GL_TRUE);
    /* Neither has any bearing on a sprite. */
    glEnable(GL_POINT_SMOOTH);
    glMatrixMode(GL_TEXTURE);
    glScalef(3, 3, 3);
    draw_point(48, 48);
    for (int y = 0; y < 16; y++)
        for (int x = 0; x < 16; x++)
            expect_pixel(40 + x, 40 + y, FLOATS(x / 15.0F, (15 - y) / 15.0F, 0, 1), 0);
    expect_pixel(56, 48, BLACK, 0);
}

TEST(coordinates_are_replaced_only_on_units_that_ask_and_only_for_sprites)
{
    use_sprite_texture();
    glTexCoord2f(3.5F / 16, 6.5F / 16);
    glActiveTexture(GL_TEXTURE1);
    glTexEnvi(GL_POINT_SPRITE_ARB, GL_COORD_REPLACE_ARB, GL_TRUE);
    draw_point(48, 48);
    expect_pixel(41, 41, FLOATS(0.2F, 0.4F, 0, 1), 0);

    glActiveTexture(GL_TEXTURE0);
    glTexEnvi(GL_POINT_SPRITE_ARB, GL_COORD_REPLACE_ARB, GL_TRUE);
    glDisable(GL_POINT_SPRITE_ARB);
    draw_point(88, 48);
    expect_pixel(81, 41, FLOATS(0.2F, 0.4F, 0, 1), 0);
}

TEST(a_sprite_is_neither_rounded_nor_snapped)
{
    glEnable(GL_POINT_SPRITE_ARB);
    glPointSize(3.4F);
    draw_point(20, 20.5F);
    expect_lit_box(18, 19, 4, 3);
}
