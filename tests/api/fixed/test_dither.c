/* Dithering (section 4.1.9), on a buffer with fewer than eight bits a channel. */
#include "harness.h"

enum { PATCH = 16 };

static const int top_level[3] = {31, 63, 31};

/* The stored levels of one channel, over a patch at the origin. */
struct levels {
    int lowest, highest;
    double mean;
};

static struct levels measure(int channel)
{
    float values[PATCH * PATCH];
    struct levels levels = {.lowest = 255};

    glReadPixels(0, 0, PATCH, PATCH, GL_RED + channel, GL_FLOAT, values);
    for (int i = 0; i < COUNT(values); i++) {
        const int level = (int)lroundf(values[i] * (float)top_level[channel]);

        levels.lowest = level < levels.lowest ? level : levels.lowest;
        levels.highest = level > levels.highest ? level : levels.highest;
        levels.mean += (double)level / COUNT(values);
    }
    return levels;
}

TEST_ON(SURFACE_RGB_565, the_buffer_has_its_bits_and_reads_as_opaque)
{
    expect_state(GL_RED_BITS, 5);
    expect_state(GL_GREEN_BITS, 6);
    expect_state(GL_BLUE_BITS, 5);
    expect_state(GL_ALPHA_BITS, 0);
    glColor4f(1, 0, 1, 0);
    fill_window();
    expect_pixel(1, 1, FLOATS(1, 0, 1, 1), 0);
}

TEST_ON(SURFACE_RGB_565, dithering_mixes_the_two_nearest_levels_in_proportion)
{
    for (int grey = 0; grey < 256; grey++) {
        set_case("grey %d", grey);
        glColor3ub(grey, grey, grey);
        glRecti(0, 0, PATCH, PATCH);
        for (int channel = 0; channel < 3; channel++) {
            const double exact = grey * top_level[channel] / 255.0;
            const struct levels levels = measure(channel);

            expect(levels.lowest >= floor(exact) && levels.highest <= ceil(exact));
            expect_near(levels.mean, exact, 0.15);
        }
    }
}

TEST_ON(SURFACE_RGB_565, without_dithering_a_colour_has_one_level)
{
    glDisable(GL_DITHER);
    for (int grey = 0; grey < 256; grey++) {
        set_case("grey %d", grey);
        glColor3ub(grey, grey, grey);
        glRecti(0, 0, PATCH, PATCH);
        for (int channel = 0; channel < 3; channel++) {
            const struct levels levels = measure(channel);

            expect_equal(levels.highest, levels.lowest);
            expect_near(levels.mean, grey * top_level[channel] / 255.0, 0.999);
        }
    }
}

/* Section 4.2.3 names dithering among the operations that a clear undergoes. */
TEST_ON(SURFACE_RGB_565, the_pattern_depends_only_on_the_colour_and_the_position)
{
    glColor3ub(103, 103, 103);
    fill_window();

    const struct plane expected = *read_plane(GL_RED);
    clear();
    for (int y = 0; y < SIZE; y++)
        draw_line(0.5F, (float)y + 0.5F, SIZE + 0.5F, (float)y + 0.5F);
    expect_red(&expected, 0);
    glClearColor(103 / 255.0F, 103 / 255.0F, 103 / 255.0F, 1);
    clear();
    expect_red(&expected, 0);
}

TEST_ON(SURFACE_RGB_565, blending_and_masks_work_on_the_stored_levels)
{
    glDisable(GL_DITHER);
    glColor3f(10.0F / 31, 1, 0);
    fill_window();
    glEnable(GL_BLEND);
    glBlendFunc(GL_DST_ALPHA, GL_ONE);
    glColorMask(GL_TRUE, GL_FALSE, GL_TRUE, GL_TRUE);
    glColor3f(11.0F / 31, 0, 1);
    fill_window();
    expect_near(measure(0).mean, 21, 1e-6);
    expect_near(measure(1).mean, 63, 1e-6);
    expect_near(measure(2).mean, 31, 1e-6);
}
