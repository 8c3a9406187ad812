/* Depth textures and shadow comparison (sections 3.8.5 and 3.8.14). */
#include "harness.h"

static void use_depths(GLenum internal_format, float left, float right)
{
    use_new_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, (GLint)internal_format, 2, 1, 0, GL_DEPTH_COMPONENT, GL_FLOAT,
                 FLOATS(left, right));
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
}

static float sample(float s, float r)
{
    glTexCoord4f(4 * s, 2, 4 * r, 4);
    glRecti(0, 0, 4, 4);
    return read_value(GL_RED, 1, 1);
}

TEST(the_depth_mode_places_the_value)
{
    static const struct {
        GLenum mode;
        float color[4];
    } modes[] = {{GL_LUMINANCE, {0.4F, 0.4F, 0.4F, 1}},
                 {GL_INTENSITY, {0.4F, 0.4F, 0.4F, 0.4F}},
                 {GL_ALPHA, {1, 1, 1, 0.4F}}};

    use_depths(GL_DEPTH_COMPONENT, 0.4F, 0);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_NONE);
    for (int i = 0; i < COUNT(modes); i++) {
        glTexParameteri(GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE, (GLint)modes[i].mode);
        sample(0.25F, 0);
        expect_pixel(1, 1, modes[i].color, 1);
    }
}

/* The reference is clamped first, so beyond either end it equals a depth at that end. */
TEST(every_function_compares_r_with_the_depth)
{
    static const float pairs[][2] = {{0.3F, 0.6F}, {0.6F, 0.3F}, {-2, 0}, {7, 1}};

    for (int i = 0; i < 8 * COUNT(pairs); i++) {
        const GLenum function = GL_NEVER + i % 8;
        const float r = pairs[i / 8][0], depth = pairs[i / 8][1];

        set_case("function 0x%x, r %g, depth %g", function, r, depth);
        use_depths(GL_DEPTH_COMPONENT24, 0.5F, depth);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_FUNC, (GLint)function);
        expect_near(sample(0.75F, r), passes_comparison(function, clamp_unit(r), depth), 0);
    }
}

TEST(every_depth_format_resolves_24_bits)
{
    static const GLenum formats[] = {GL_DEPTH_COMPONENT, GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT24,
                                     GL_DEPTH_COMPONENT32};

    for (int i = 0; i < COUNT(formats); i++) {
        GLint bits = 0;

        set_case("format 0x%x", formats[i]);
        use_depths(formats[i], 0.3F, 0);
        glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_DEPTH_SIZE, &bits);
        expect_equal(bits, 24);
        expect_near(sample(0.25F, 0.3F - 3e-7F), 1, 0);
        expect_near(sample(0.25F, 0.3F + 3e-7F), 0, 0);
    }
}

TEST(a_linear_filter_weighs_the_results_and_not_the_depths)
{
    use_depths(GL_DEPTH_COMPONENT, 0.1F, 0.9F);
    set_filters(GL_TEXTURE_2D, GL_LINEAR, GL_LINEAR);
    expect_near(sample(0.5F, 0.2F), 0.5, 0.01);
    expect_near(sample(0.375F, 0.8F), 0.25, 0.01);
}

TEST(the_border_depth_is_the_red_of_the_border_colour)
{
    use_depths(GL_DEPTH_COMPONENT, 0, 0);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_BORDER);
    glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, FLOATS(0.6F, 0, 0, 0));
    expect_near(sample(-1, 0.59F), 1, 0);
    expect_near(sample(-1, 0.61F), 0, 0);
}

TEST(colour_textures_are_never_compared)
{
    use_solid_texture(GL_LUMINANCE8, FLOATS(0.4F, 0, 0, 0));
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
    expect_near(sample(0.5F, 0), 0.4, 0.004);
}

static bool outside_shadow(int x, int y)
{
    return x < 20 || x >= 70 || y < 30 || y >= 90;
}

TEST(a_copied_depth_buffer_casts_a_shadow)
{
    glEnable(GL_DEPTH_TEST);
    fill_at_depth(20, 30, 70, 90, 0.25F);
    use_depths(GL_DEPTH_COMPONENT, 0, 0);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, 0, 0, SIZE, SIZE, 0);
    clear();
    glMatrixMode(GL_TEXTURE);
    glTranslatef(0, 0, 0.5F);
    draw_textured_square(SIZE, 0, 0, 1, 1);
    expect_lit_where(outside_shadow);
}
