/* Fog against the equations of section 3.10. */
#include "harness.h"

static const float surface_color[4] = {1, 0.2F, 0.6F, 0.4F}, fog_color[4] = {0, 1, 0.4F, 1};
static const GLenum modes[] = {GL_LINEAR, GL_EXP, GL_EXP2};
static const float START = 2, END = 9, DENSITY = 0.2F;

static void use_fog(GLenum mode)
{
    glEnable(GL_FOG);
    glFogi(GL_FOG_MODE, (GLint)mode);
    glFogf(GL_FOG_START, START);
    glFogf(GL_FOG_END, END);
    glFogf(GL_FOG_DENSITY, DENSITY);
    glFogfv(GL_FOG_COLOR, fog_color);
    glColor4fv(surface_color);
}

static void expect_fogged(int x, int y, GLenum mode, float distance)
{
    const float f = mode == GL_LINEAR ? clamp_unit((END - distance) / (END - START))
                                      : expf(-powf(DENSITY * distance, mode == GL_EXP ? 1 : 2));
    float color[4] = {[3] = surface_color[3]};

    for (int i = 0; i < 3; i++)
        color[i] = f * surface_color[i] + (1 - f) * fog_color[i];
    set_case("mode 0x%x at distance %g", mode, distance);
    expect_pixel(x, y, color, 2);
}

/* The view is so narrow that the distance from the eye and its approximation |z| agree. */
TEST(every_primitive_is_fogged_by_its_distance)
{
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(0, 1.0 / 64, 0, 1.0 / 64, -50, 50);
    glMatrixMode(GL_MODELVIEW);
    for (int i = 0; i < 20 * COUNT(modes); i++) {
        const GLenum mode = modes[i % COUNT(modes)];
        const float distance = random_float(0.5F, 14);

        use_fog(mode);
        glLoadIdentity();
        glTranslatef(0, 0, i % 4 ? -distance : distance);
        glScalef(1.0F / 64 / SIZE, 1.0F / 64 / SIZE, 1);
        glRecti(0, 0, 4, 4);
        draw_line(0, 5.5F, 9, 5.5F);
        draw_point(1.5F, 6.5F);
        glRasterPos2f(1.25F, 7.25F);
        glBitmap(1, 1, 0, 0, 0, 1, (const GLubyte[]){0x80});
        glDrawPixels(1, 1, GL_RGBA, GL_FLOAT, surface_color);
        expect_fogged(1, 1, mode, distance);
        for (int y = 5; y <= 8; y++)
            expect_fogged(1, y, mode, distance);
    }
}

TEST(the_fog_coordinate_can_replace_the_distance)
{
    glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
    for (int i = 0; i < 20 * COUNT(modes); i++) {
        const float distance = random_float(0, 14);

        use_fog(modes[i % COUNT(modes)]);
        glFogCoordf(distance);
        glRecti(0, 0, 4, 4);
        expect_fogged(1, 1, modes[i % COUNT(modes)], distance);
    }
}

/* Within the linear range, fog for each vertex and for each fragment must agree. */
TEST(fog_varies_across_a_polygon_in_perspective)
{
    use_fog(GL_LINEAR);
    glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
    glBegin(GL_QUADS);
    for (int corner = 0; corner < 4; corner++) {
        const bool right = corner == 1 || corner == 2;
        const float w = right ? 8 : 2;

        glFogCoordf(w);
        glVertex4f(right ? SIZE * w : 0, corner < 2 ? 0 : SIZE * w, 0, w);
    }
    glEnd();
    for (int x = 0; x < SIZE; x++) {
        const float t = ((float)x + 0.5F) / SIZE;

        expect_fogged(x, 40, GL_LINEAR, 1 / ((1 - t) / 2 + t / 8));
    }
}

TEST(fog_follows_texturing_and_the_colour_sum)
{
    use_fog(GL_EXP);
    glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
    glFogCoordf(3);
    use_solid_texture(GL_RGB8, FLOATS(1, 0, 1, 1));
    glEnable(GL_COLOR_SUM);
    glSecondaryColor3f(0, surface_color[1], 0);
    fill_window();
    expect_fogged(9, 9, GL_EXP, 3);
}
