/* Aliased polygons (section 3.5): which fragments they produce, with what colour and depth. */
#include "stand_ins.h"

static void expect_every_pixel_drawn_once(void)
{
    struct plane once;

    memset(&once, 1, sizeof once);
    expect_red(&once, 0);
    clear();
}

/* Snapped to half pixels or not at all, so that many edges pass through fragment centres. */
static float jitter(int position, int reach, bool snapped)
{
    return (float)position + (snapped ? (float)random_int(-2 * reach, 2 * reach) / 2
                                      : random_float((float)-reach, (float)reach));
}

TEST_ALSO_SHADED(a_mesh_draws_every_pixel_once)
{
    enum { MAX_NODES = 40 };
    static const GLenum modes[] = {GL_TRIANGLE_STRIP, GL_QUAD_STRIP};
    static float nodes[MAX_NODES][MAX_NODES][2];

    blend_additively(GL_ONE);
    glColor3ub(1, 0, 0);
    for (int scene = 0; scene < 120; scene++) {
        const int cell = 5 << scene % 5, count = SIZE / cell + 4;

        set_case("scene %d", scene);
        for (int i = 0; i < count * count; i++) {
            nodes[i / count][i % count][0] = jitter((i % count - 1) * cell, cell / 5, scene % 3);
            nodes[i / count][i % count][1] = jitter((i / count - 1) * cell, cell / 5, scene % 3);
        }
        for (int row = 0; row + 1 < count; row++) {
            const int first = random_int(0, 1); /* either winding */

            glBegin(PICK(modes));
            for (int i = 0; i < 2 * count; i++)
                glVertex2fv(nodes[row + (i + first) % 2][i / 2]);
            glEnd();
        }
        expect_every_pixel_drawn_once();
    }
}

TEST_ALSO_SHADED(a_fan_that_reaches_far_outside_draws_every_pixel_once)
{
    blend_additively(GL_ONE);
    glColor3ub(1, 0, 0);
    for (int scene = 0; scene < 60; scene++) {
        const int blades = scene % 10 == 9 ? 3000 : random_int(5, 60);
        const double radius = 300 * pow(10, scene % 4);
        const float x = jitter(64, 50, true), y = jitter(64, 50, true);

        set_case("scene %d", scene);
        glBegin(GL_TRIANGLE_FAN);
        glVertex2f(x, y);
        for (int i = 0; i <= blades; i++) {
            const double angle = 2 * M_PI * (i % blades) / blades;

            glVertex2d(x + radius * cos(angle), y + radius * sin(angle));
        }
        glEnd();
        expect_every_pixel_drawn_once();
    }
}

/* Section 3.5.1: barycentric coordinates of a fragment's centre. Exact for sixteenths. */
static void find_weights(const float corners[6], int x, int y, double weights[3])
{
    double total = 0;

    for (size_t i = 0; i < 3; i++) {
        const float *a = &corners[(i + 1) % 3 * 2], *b = &corners[(i + 2) % 3 * 2];

        weights[i] = (a[0] - x - 0.5) * (b[1] - y - 0.5) - (a[1] - y - 0.5) * (b[0] - x - 0.5);
        total += weights[i];
    }
    for (int i = 0; i < 3; i++)
        weights[i] /= total;
}

struct triangle {
    float corners[6], w[3], depth[3], red[3];
};

static void expect_triangle(const struct triangle *triangle)
{
    static float depths[SIZE][SIZE];
    const struct plane *stencil = read_plane(GL_STENCIL_INDEX);
    const struct plane drawn = *stencil, *red = read_plane(GL_RED);

    glReadPixels(0, 0, SIZE, SIZE, GL_DEPTH_COMPONENT, GL_FLOAT, depths);
    for (int i = 0; i < SIZE * SIZE; i++) {
        const int x = i % SIZE, y = i / SIZE;
        double weights[3], depth = 0, numerator = 0, denominator = 0;

        find_weights(triangle->corners, x, y, weights);
        const double least = fmin(weights[0], fmin(weights[1], weights[2]));
        if (least != 0)
            expect_equal(drawn.at[y][x], least > 0);
        if (!drawn.at[y][x])
            continue;
        for (int n = 0; n < 3; n++) {
            depth += weights[n] * triangle->depth[n];
            numerator += weights[n] * triangle->red[n] / triangle->w[n];
            denominator += weights[n] / triangle->w[n];
        }
        expect_near(depths[y][x], depth, 2e-5);
        expect_near(red->at[y][x], 255 * numerator / denominator, 1.5);
    }
}

TEST_ALSO_SHADED(triangles_sample_at_fragment_centres_in_perspective)
{
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_STENCIL_TEST);
    glStencilOp(GL_KEEP, GL_KEEP, GL_INCR);
    for (int scene = 0; scene < 80; scene++) {
        const int reach = scene % 4 ? 64 : 4;
        struct triangle triangle;

        set_case("scene %d", scene);
        random_floats(triangle.depth, 3, 0.1F, 0.9F);
        random_colors(triangle.red, 3);
        clear();
        glBegin(GL_TRIANGLES);
        for (size_t i = 0; i < 3; i++) {
            const float w = triangle.w[i] = scene % 2 ? (float)(1 << random_int(0, 3)) : 1;
            float *corner = &triangle.corners[2 * i];

            for (int n = 0; n < 2; n++)
                corner[n] = 64 + (float)random_int(-16 * reach, 16 * reach) / 16;
            glColor3f(triangle.red[i], 0, 0);
            glVertex4f(corner[0] * w, corner[1] * w, (1 - 2 * triangle.depth[i]) * w, w);
        }
        glEnd();
        expect_triangle(&triangle);
    }
}

/* Table 2.12 */
TEST_ALSO_SHADED(flat_shading_takes_the_colour_of_the_right_vertex)
{
    static const float zigzag[] = {8.5F, 8.5F, 8.5F, 99, 60, 8.5F, 60, 99, 120, 8.5F, 120, 99};
    static const float ring[] = {8.5F, 8.5F, 60, 8.5F, 120, 40, 120, 99, 60, 120, 8.5F, 99};
    static const struct {
        GLenum mode;
        const float *vertices;
        int x, y, vertex;
    } cases[] = {
        {GL_LINES, ring, 30, 8, 1},
        {GL_LINE_STRIP, ring, 30, 8, 1},
        {GL_LINE_LOOP, ring, 8, 50, 0},
        {GL_TRIANGLES, zigzag, 12, 20, 2},
        {GL_TRIANGLES, zigzag, 115, 90, 5},
        {GL_TRIANGLE_STRIP, zigzag, 55, 90, 3},
        {GL_TRIANGLE_STRIP, zigzag, 65, 20, 4},
        {GL_TRIANGLE_FAN, ring, 110, 60, 3},
        {GL_QUADS, ring, 60, 12, 3},
        {GL_QUADS, ring, 110, 60, 3},
        {GL_QUAD_STRIP, zigzag, 12, 20, 3},
        {GL_QUAD_STRIP, zigzag, 65, 20, 5},
        {GL_POLYGON, ring, 20, 90, 0},
    };

    glShadeModel(GL_FLAT);
    glClipPlane(GL_CLIP_PLANE0, (const double[]){-1, 0, 0, 118});
    for (int i = 0; i < 2 * COUNT(cases); i++) {
        const int n = i / 2;

        set_case("case %d, %s", n, i % 2 ? "clipped" : "whole");
        set_enabled(GL_CLIP_PLANE0, i % 2);
        clear();
        glBegin(cases[n].mode);
        for (size_t vertex = 0; vertex < 6; vertex++) {
            glColor3ub(40 * vertex + 10, 0, 0);
            glVertex2fv(&cases[n].vertices[2 * vertex]);
        }
        glEnd();
        expect_near(255 * read_value(GL_RED, cases[n].x, cases[n].y), 40 * cases[n].vertex + 10,
                    0.5);
    }
}

TEST_ALSO_SHADED(culling_follows_the_winding_in_every_polygon_mode)
{
    static const GLenum faces[] = {GL_FRONT, GL_BACK, GL_FRONT_AND_BACK};
    static const GLenum modes[] = {GL_POINT, GL_LINE, GL_FILL};

    glEnable(GL_CULL_FACE);
    for (int i = 0; i < 36; i++) {
        const bool clockwise = i & 1, front_is_clockwise = i & 2;
        const GLenum culled = faces[i / 4 % 3];

        set_case("case %d", i);
        glFrontFace(front_is_clockwise ? GL_CW : GL_CCW);
        glCullFace(culled);
        glPolygonMode(GL_FRONT_AND_BACK, modes[i / 12]);
        clear();
        glRecti(clockwise ? 50 : 10, 10, clockwise ? 10 : 50, 50);
        expect_equal(count_lit() > 0,
                     culled == (clockwise == front_is_clockwise ? GL_BACK : GL_FRONT));
    }
}

TEST_ALSO_SHADED(spare_vertices_are_ignored)
{
    static const float vertices[] = {0, 0, 8, 0, 8, 8, 0, 8, 50, 50, 90, 50, 90, 90};

    draw_2d(GL_QUADS, 7, vertices);
    draw_2d(GL_QUAD_STRIP, 3, vertices + 8);
    draw_2d(GL_TRIANGLE_FAN, 2, vertices + 8);
    draw_2d(GL_POLYGON, 2, vertices + 8);
    draw_2d(GL_TRIANGLES, 2, vertices + 8);
    draw_2d(GL_TRIANGLES, 1, vertices + 12);
    draw_2d(GL_LINE_LOOP, 1, vertices + 12);
    expect_lit_box(0, 0, 8, 8);
}

TEST_ALSO_SHADED(point_mode_draws_the_vertices_that_start_boundary_edges)
{
    glPolygonMode(GL_FRONT_AND_BACK, GL_POINT);
    glBegin(GL_QUADS);
    for (int corner = 0; corner < 4; corner++) {
        glEdgeFlag(corner == 2);
        glVertex2f(corner % 3 ? 50.5F : 10.5F, corner < 2 ? 10.5F : 60.5F);
    }
    glEnd();
    expect_lit_box(50, 60, 1, 1);
}

/* Section 2.12: an edge that clipping makes is a boundary edge. */
TEST_ALSO_SHADED(an_outline_is_closed_along_a_clip_plane)
{
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    glClipPlane(GL_CLIP_PLANE0, (const double[]){-1, 0, 0, 30.5});
    glEnable(GL_CLIP_PLANE0);
    glRectf(10.5F, 10.5F, 90.5F, 50.5F);
    expect_pixel(30, 25, WHITE, 0);
    expect_equal(count_lit(), 120);
}

/* Depth rises by 1/256 for each pixel to the right, from a quarter at pixel (16, 16). */
static float depth_of_slope(void)
{
    clear();
    glBegin(GL_TRIANGLES);
    glVertex3f(16.5F, 16.5F, 0.5F);
    glVertex3f(80.5F, 8.5F, 0);
    glVertex3f(16.5F, 80.5F, 0.5F);
    glEnd();

    GLint modes[2] = {0};
    glGetIntegerv(GL_POLYGON_MODE, modes);
    return modes[0] == GL_FILL ? read_value(GL_DEPTH_COMPONENT, 20, 20) - 4.0F / 256
                               : read_value(GL_DEPTH_COMPONENT, 16, 16);
}

TEST_ALSO_SHADED(each_polygon_mode_has_its_own_offset_enable)
{
    static const GLenum modes[] = {GL_POINT, GL_LINE, GL_FILL};
    static const GLenum enables[] = {GL_POLYGON_OFFSET_POINT, GL_POLYGON_OFFSET_LINE,
                                     GL_POLYGON_OFFSET_FILL};

    glEnable(GL_DEPTH_TEST);
    for (int i = 0; i < 9; i++) {
        const bool applies = i / 3 == i % 3;

        set_case("mode %d, enable %d", i / 3, i % 3);
        glPolygonMode(GL_FRONT_AND_BACK, modes[i / 3]);
        glEnable(enables[i % 3]);
        glPolygonOffset(8, 0);
        expect_near(depth_of_slope(), 0.25 + (applies ? 8.0 / 256 : 0), 1e-5);
        glPolygonOffset(-200, 0);
        expect_near(depth_of_slope() + (i == 8 ? 4.0 / 256 : 0), applies ? 0 : 0.25, 1e-5);
        glDisable(enables[i % 3]);
    }
}

TEST_ALSO_SHADED(one_unit_of_offset_is_enough_to_tell_depths_apart)
{
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_POLYGON_OFFSET_FILL);
    for (int scene = 0; scene < 40; scene++) {
        const float depth = random_float(0.01F, 0.99F);

        set_case("depth %.9g", depth);
        clear();
        glColor4fv(GREEN);
        glPolygonOffset(0, 0);
        fill_at_depth(0, 0, 16, 8, depth);
        glColor4fv(RED);
        glPolygonOffset(0, -1);
        fill_at_depth(0, 0, 8, 8, depth);
        glDepthFunc(GL_LEQUAL);
        glPolygonOffset(0, 1);
        fill_at_depth(8, 0, 16, 8, depth);
        glDepthFunc(GL_LESS);
        expect_lit_box(0, 0, 8, 8);
    }
}

TEST_ALSO_SHADED(lines_and_points_are_never_offset)
{
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_POLYGON_OFFSET_POINT);
    glEnable(GL_POLYGON_OFFSET_LINE);
    glPolygonOffset(10, 100000);
    draw_line(0.5F, 0.5F, 9.5F, 0.5F);
    draw_point(3.5F, 3.5F);
    expect_near(read_value(GL_DEPTH_COMPONENT, 3, 0), 0.5, 1e-6);
    expect_near(read_value(GL_DEPTH_COMPONENT, 3, 3), 0.5, 1e-6);
}

/* Equations 3.3 to 3.5, which an outline's edges follow as well. */
TEST_ALSO_SHADED(line_data_is_interpolated_along_the_segment)
{
    glEnable(GL_DEPTH_TEST);
    glBegin(GL_LINES);
    glColor3f(0, 1, 0);
    glVertex4f(10.5F, 20.5F, 0.5F, 1);
    glColor3f(1, 1, 0);
    glVertex4f(4 * 110.5F, 4 * 70.5F, -2, 4);
    glEnd();
    for (int step = 0; step < 50; step++) {
        const float t = (float)step / 50;

        expect_pixel(10 + 2 * step, 20 + step, FLOATS(t / 4 / (1 - t + t / 4), 1, 0, 1), 1.5);
        expect_near(read_value(GL_DEPTH_COMPONENT, 10 + 2 * step, 20 + step), 0.25 + t / 2, 1e-5);
    }
}
