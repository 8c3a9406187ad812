/* Antialiased points, lines and polygons against the area that they cover. */
#include "coverage_oracle.h"
#include "stand_ins.h"

static const double EXACT = 3.0 / 255;
/* Where two edges cross one pixel, a line's coverage may be approximate. */
static const double AT_LINE_CORNER = 0.2;

static struct coverage coverage;

/* Red then adds up the coverage of all fragments. */
static void start_scene(GLenum smoothing, int number)
{
    set_case("scene %d", number);
    memset(&coverage, 0, sizeof coverage);
    glEnable(smoothing);
    blend_additively(GL_SRC_ALPHA);
    clear();
}

static void random_positions(float *coordinates, int count)
{
    for (int i = 0; i < count; i++)
        coordinates[i] = (float)random_int(8 * 16, (SIZE - 8) * 16) / 16;
}

TEST_ALSO_SHADED(a_column_of_a_level_line_sums_to_the_width)
{
    static const float widths[] = {1, 2.5F, 5};

    for (int scene = 0; scene < 8 * COUNT(widths); scene++) {
        const float width = widths[scene / 8], y = 20 + (float)(scene % 8) / 8;

        start_scene(GL_LINE_SMOOTH, scene);
        glLineWidth(width);
        draw_line(10, y, 100, y);
        expect_near(total_red(50, 51), width, 0.1);
    }
}

static void compare_strip(int count, const float *vertices, float width, int factor, int pattern)
{
    glLineWidth(width);
    glLineStipple(factor, pattern);
    set_enabled(GL_LINE_STIPPLE, pattern != 0xFFFF);
    draw_2d(GL_LINE_STRIP, count, vertices);
    cover_strip(&coverage, count, vertices, width, factor, pattern);
    expect_coverage(&coverage, EXACT, AT_LINE_CORNER);
}

static void compare_random_strips(int count, bool stippled)
{
    static const float widths[] = {1, 1, 1.5F, 2, 3.5F, 9};
    float vertices[8];

    for (int scene = 0; scene < 80; scene++) {
        const int factor = random_int(1, 4), pattern = stippled ? random_int(0, 0xFFFF) : 0xFFFF;

        start_scene(GL_LINE_SMOOTH, scene);
        random_positions(vertices, 2 * count);
        compare_strip(count, vertices, PICK(widths), factor, pattern);
    }
}

TEST_ALSO_SHADED(lines_cover_their_rectangle)
{
    compare_random_strips(2, false);
}

TEST_ALSO_SHADED(stippled_lines_cover_the_unit_rectangles_that_are_kept)
{
    compare_random_strips(2, true);
}

TEST_ALSO_SHADED(the_stipple_runs_on_by_arc_length_along_a_strip)
{
    compare_random_strips(4, true);
}

TEST_ALSO_SHADED(a_clipped_line_keeps_its_dashes_in_place)
{
    start_scene(GL_LINE_SMOOTH, 0);
    compare_strip(3, FLOATS(-301, -120, 90, 70, 400, -35), 3, 3, 0x0F3F);
}

TEST_ALSO_SHADED(independent_segments_each_start_the_pattern_again)
{
    static const float vertices[] = {10, 10, 31, 10, 31, 10, 90, 10};

    start_scene(GL_LINE_SMOOTH, 0);
    glLineWidth(2);
    glLineStipple(1, 0x00FF);
    glEnable(GL_LINE_STIPPLE);
    draw_2d(GL_LINES, 4, vertices);
    cover_strip(&coverage, 2, vertices, 2, 1, 0x00FF);
    cover_strip(&coverage, 2, vertices + 4, 2, 1, 0x00FF);
    expect_coverage(&coverage, EXACT, EXACT);
}

/* Enough segments to outlast a batch. Each fragment rounds its own small share of a pixel. */
TEST_ALSO_SHADED(a_finely_divided_strip_keeps_its_dashes)
{
    static const float ends[] = {-1000, 10, 120, 10};

    start_scene(GL_LINE_SMOOTH, 0);
    glLineWidth(2);
    glLineStipple(1, 0x00FF);
    glEnable(GL_LINE_STIPPLE);
    glBegin(GL_LINE_STRIP);
    for (int i = -4000; i <= 480; i++)
        glVertex2f((float)i / 4, 10);
    glEnd();
    cover_strip(&coverage, 2, ends, 2, 1, 0x00FF);
    expect_coverage(&coverage, 2 * EXACT, 2 * EXACT);
}

TEST_ALSO_SHADED(outlines_are_smooth_lines)
{
    static const float corners[] = {20, 15, 110, 40, 50, 100, 20, 15};

    start_scene(GL_LINE_SMOOTH, 0);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    glLineStipple(4, 0x3333);
    glEnable(GL_LINE_STIPPLE);
    draw_2d(GL_TRIANGLES, 3, corners);
    cover_strip(&coverage, 4, corners, 1, 4, 0x3333);
    expect_coverage(&coverage, EXACT, AT_LINE_CORNER);
}

TEST_ALSO_SHADED(triangles_cover_their_area)
{
    float corners[6];

    for (int scene = 0; scene < 40; scene++) {
        start_scene(GL_POLYGON_SMOOTH, scene);
        random_positions(corners, 6);
        /* Every other one spans only a few pixels. */
        for (int i = 0; i < 6 && scene % 2; i++)
            corners[i] = 30 + corners[i] / 16;
        draw_2d(GL_TRIANGLES, 3, corners);
        cover_polygon(&coverage, 3, corners);
        expect_coverage(&coverage, EXACT, EXACT);
    }
}

/* Ordinary blending, under which two fragments in one pixel would leave a seam. */
TEST_ALSO_SHADED(quads_and_polygons_have_no_seams)
{
    static const float inside[] = {20.25F, 10, 100, 21.5F, 110.75F, 90, 60, 115.5F, 11, 70.25F};
    static const float clipped[] = {-30, 10, 100, -21.5F, 150, 90, 60, 145.5F, -40, 70};

    for (int scene = 0; scene < 4; scene++) {
        const float *corners = scene < 2 ? inside : clipped;
        const int count = 4 + scene % 2;

        start_scene(GL_POLYGON_SMOOTH, scene);
        glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
        draw_2d(count == 4 ? GL_QUADS : GL_POLYGON, count, corners);
        cover_polygon(&coverage, count, corners);
        expect_coverage(&coverage, EXACT, EXACT);
    }
}

/* Section 3.2 allows any falloff that keeps to the shape and to its total. */
TEST_ALSO_SHADED(points_cover_their_circle)
{
    static const float sizes[] = {1, 2, 3.5F, 8, 21, 64};

    for (int scene = 0; scene < 4 * COUNT(sizes); scene++) {
        const float radius = sizes[scene / 4] / 2;
        const float x = 60 + (float)random_int(0, 8) / 8, y = 60 + (float)random_int(0, 8) / 8;
        const double area = M_PI * radius * radius;

        start_scene(GL_POINT_SMOOTH, scene);
        glPointSize(2 * radius);
        draw_point(x, y);
        expect_near(total_red(0, SIZE), area, 0.15 + 0.03 * area);

        const struct plane *red = read_plane(GL_RED);
        for (int i = 0; i < SIZE * SIZE; i++) {
            const int column = i % SIZE, row = i / SIZE;
            const double distance = hypot(column + 0.5 - x, row + 0.5 - y);

            if (fabs(distance - radius) > M_SQRT1_2)
                expect_equal(red->at[row][column], distance < radius ? 255 : 0);
        }
    }
}

/* Section 3.12 */
TEST_ALSO_SHADED(coverage_multiplies_alpha_and_leaves_the_colour)
{
    glEnable(GL_LINE_SMOOTH);
    glColor4f(1, 0.6F, 0.2F, 0.8F);
    draw_line(10, 20.25F, 100, 20.25F);
    expect_pixel(50, 20, FLOATS(1, 0.6F, 0.2F, 0.6F), 2);
    expect_pixel(50, 19, FLOATS(1, 0.6F, 0.2F, 0.2F), 2);
    expect_pixel(50, 21, BLACK, 0);
    expect_pixel(50, 18, BLACK, 0);
}
