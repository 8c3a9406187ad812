/* Four-sample rasterization (sections 3.2.1 and 4.1.3), wherever the samples may lie. */
#include "coverage_oracle.h"
#include "stand_ins.h"

#define MULTISAMPLE_TEST(name) TEST_ALSO_SHADED_ON(SURFACE_MULTISAMPLE, name)

static struct coverage coverage;

/* Pixels wholly inside or outside are certain, and the rest add up to the right area. */
static void expect_sampled_coverage(double area_tolerance)
{
    const struct plane *red = read_plane(GL_RED);
    double surplus = 0;

    for (int i = 0; i < SIZE * SIZE; i++) {
        const int x = i % SIZE, y = i / SIZE;
        const double samples = red->at[y][x] * 4 / 255.0, area = coverage.area[y][x];
        const bool certain = area < 1e-6 || area > 1 - 1e-6;

        check(HERE, fabs(samples - round(certain ? 4 * area : samples)) < 0.02,
              "pixel (%d, %d), of which %.3f is covered, has %.2f samples", x, y, area, samples);
        surplus += samples / 4 - area;
    }
    expect_near(surplus, 0, area_tolerance);
    memset(&coverage, 0, sizeof coverage);
    clear();
}

MULTISAMPLE_TEST(the_buffer_has_four_samples)
{
    expect_state(GL_SAMPLE_BUFFERS, 1);
    expect_state(GL_SAMPLES, 4);
}

MULTISAMPLE_TEST(an_edge_that_sweeps_a_pixel_takes_the_samples_one_by_one)
{
    for (int upward = 0; upward < 2; upward++) {
        int samples = 0;

        for (int step = 0; step <= 32; step++) {
            const float edge = 10 + (float)step / 32;

            clear();
            glRectf(0, 0, upward ? SIZE : edge, upward ? edge : SIZE);
            const int now = (int)lroundf(4 * read_value(GL_RED, 10, 10));
            expect(now == samples || now == samples + 1);
            samples = now;
        }
        expect_equal(samples, 4);
    }
}

MULTISAMPLE_TEST(triangles_cover_their_area_whether_smooth_or_not)
{
    float corners[6];

    blend_additively(GL_SRC_ALPHA);
    for (int scene = 0; scene < 12; scene++) {
        set_case("scene %d", scene);
        set_enabled(GL_POLYGON_SMOOTH, scene % 2);
        for (int i = 0; i < 6; i++)
            corners[i] = (float)random_int(0, SIZE * 16) / 16;
        draw_2d(GL_TRIANGLES, 3, corners);
        cover_polygon(&coverage, 3, corners);
        expect_sampled_coverage(6);
    }
}

MULTISAMPLE_TEST(lines_are_rectangles)
{
    static const float ends[] = {10, 17, 110, 88};

    for (int smooth = 0; smooth < 2; smooth++) {
        set_enabled(GL_LINE_SMOOTH, smooth);
        glLineWidth(3.5F);
        draw_2d(GL_LINES, 2, ends);
        cover_strip(&coverage, 2, ends, 3.5F, 1, 0xFFFF);
        expect_sampled_coverage(4);
    }
}

/* Section 3.4.4: the dashes of a slanted line are measured along it, not along an axis. */
MULTISAMPLE_TEST(stippled_lines_are_unit_rectangles)
{
    static const float strips[][6] = {{8, 20, 61, 20, 120, 20},
                                      {100, 120, 100, 63, 100, 5},
                                      {10, 10, 46, 58, 88, 114},
                                      {118, 12, 58, 37, 10, 57}};

    glLineWidth(4);
    glLineStipple(3, 0x1C4F);
    glEnable(GL_LINE_STIPPLE);
    for (int i = 0; i < COUNT(strips); i++) {
        set_case("strip %d", i);
        draw_2d(GL_LINE_STRIP, 3, strips[i]);
        cover_strip(&coverage, 3, strips[i], 4, 3, 0x1C4F);
        expect_sampled_coverage(i < 2 ? 0.01 : 6);
    }
}

MULTISAMPLE_TEST(points_are_circles)
{
    glPointSize(20);
    draw_point(50, 50);
    expect_pixel(58, 50, WHITE, 0);
    expect_pixel(55, 55, WHITE, 0);
    expect_pixel(58, 58, BLACK, 0);
    expect_pixel(60, 50, BLACK, 0);
}

static bool on_aliased_dashes_or_box(int x, int y)
{
    return (x == y && x < 64 && x % 16 < 8) || (x >= 70 && x < 80 && y < 9);
}

MULTISAMPLE_TEST(disabling_it_gives_aliased_primitives)
{
    glDisable(GL_MULTISAMPLE);
    glLineStipple(1, 0x00FF);
    glEnable(GL_LINE_STIPPLE);
    draw_line(0.5F, 0.5F, 64.5F, 64.5F);
    glRectf(70.4F, 0.4F, 80.4F, 8.6F);
    expect_lit_where(on_aliased_dashes_or_box);
}

MULTISAMPLE_TEST(shared_edges_give_each_sample_to_one_triangle)
{
    blend_additively(GL_ONE);
    glColor4f(0.4F, 0, 0, 0);
    draw_2d(GL_TRIANGLE_FAN, 6, FLOATS(50.375F, 70.125F, 0, 0, SIZE, 0, SIZE, SIZE, 0, SIZE, 0, 0));

    struct plane expected;
    memset(&expected, 102, sizeof expected);
    expect_red(&expected, 0);
}

MULTISAMPLE_TEST(each_sample_has_its_own_depth)
{
    glEnable(GL_DEPTH_TEST);
    glColor4fv(GREEN);
    fill_at_depth(0, 0, SIZE, SIZE, 0.5F);
    /* This plane passes through the first at x = 64.5. */
    glColor4fv(RED);
    glBegin(GL_QUADS);
    for (int corner = 0; corner < 4; corner++) {
        const float side = corner == 1 || corner == 2 ? 1 : -1;

        glVertex3f(64.5F + 60 * side, corner < 2 ? 0 : SIZE, side / 2);
    }
    glEnd();
    expect_pixel(63, 9, GREEN, 0);
    expect_pixel(64, 9, FLOATS(0.5F, 0.5F, 0, 1), 1);
    expect_pixel(65, 9, RED, 0);
}

MULTISAMPLE_TEST(each_sample_has_its_own_stencil)
{
    glEnable(GL_STENCIL_TEST);
    glStencilOp(GL_KEEP, GL_KEEP, GL_INCR);
    glStencilFunc(GL_EQUAL, 0, 0xFF);
    glColor4fv(RED);
    glRectf(0, 0, 10.5F, SIZE);
    glColor4fv(BLUE);
    fill_window();
    expect_pixel(10, 3, FLOATS(0.5F, 0, 0.5F, 1), 1);
}

static double mean_red(void)
{
    return total_red(0, SIZE) / (SIZE * SIZE);
}

MULTISAMPLE_TEST(sample_coverage_and_its_inverse_share_out_the_samples)
{
    glEnable(GL_SAMPLE_COVERAGE);
    for (int samples = 0; samples <= 4; samples++) {
        clear();
        glSampleCoverage((float)samples / 4, GL_FALSE);
        fill_window();
        expect_near(mean_red(), samples / 4.0, 0.01);
        glSampleCoverage((float)samples / 4, GL_TRUE);
        fill_window();
        expect_lit_box(0, 0, SIZE, SIZE);
    }
}

MULTISAMPLE_TEST(alpha_becomes_coverage_and_then_one)
{
    glEnable(GL_SAMPLE_ALPHA_TO_COVERAGE);
    glEnable(GL_SAMPLE_ALPHA_TO_ONE);
    for (int samples = 0; samples <= 4; samples++) {
        clear();
        glColor4f(1, 1, 1, (float)samples / 4);
        fill_window();
        expect_near(mean_red(), samples / 4.0, samples % 4 ? 0.01 : 0);
        expect_near(read_value(GL_ALPHA, 7, 7), read_value(GL_RED, 7, 7), 0);
    }
}

TEST(a_single_sampled_buffer_ignores_the_coverage_operations)
{
    expect_state(GL_SAMPLE_BUFFERS, 0);
    glEnable(GL_SAMPLE_COVERAGE);
    glEnable(GL_SAMPLE_ALPHA_TO_COVERAGE);
    glEnable(GL_SAMPLE_ALPHA_TO_ONE);
    glSampleCoverage(0, GL_FALSE);
    glColor4f(1, 1, 1, 0);
    fill_window();
    expect_pixel(5, 5, FLOATS(1, 1, 1, 0), 0);
}

MULTISAMPLE_TEST(occlusion_queries_count_samples)
{
    GLuint samples = 0;

    glBeginQuery(GL_SAMPLES_PASSED, 1);
    glRectf(0, 0, 10.5F, 10);
    glEndQuery(GL_SAMPLES_PASSED);
    glGetQueryObjectuiv(1, GL_QUERY_RESULT, &samples);
    expect_equal(samples, 420);
}

TEST(a_blit_resolves_a_multisampled_renderbuffer)
{
    GLuint framebuffer = 0, renderbuffer = 0;

    glGenRenderbuffers(1, &renderbuffer);
    glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, 4, GL_RGBA8, SIZE, SIZE);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, renderbuffer);
    clear();
    glRectf(0, 0, 10.5F, 20);
    expect_error(GL_INVALID_OPERATION, read_value(GL_RED, 0, 0));
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebuffer(0, 0, SIZE, SIZE, 0, 0, SIZE, SIZE, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    expect_pixel(9, 5, WHITE, 0);
    expect_pixel(10, 5, FLOATS(0.5F, 0.5F, 0.5F, 0.5F), 1);
    expect_pixel(10, 20, BLACK, 0);
}
