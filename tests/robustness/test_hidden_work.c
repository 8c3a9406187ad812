/* Time goes with what is visible. Each test hides 10^11 steps or more outside the window, so a
 * driver that took them would meet the cap on processor time. */
#include <limits.h>

#include "harness.h"

#define FAR 1e6f /* in half windows: over 10^8 pixels */
#define ROW (SIDE / 2)
#define ROW_CENTRE (1.0f / SIDE)
#define LINE_REPEATS 400

#define CAPPED_TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down_canvas)

static int set_up(void **state)
{
    cap_processor_time();
    return set_up_canvas(state);
}

/* Its lower edge runs along the middle of ROW, and the others are far away. */
static void draw_far_triangle(GLenum mode)
{
    glBegin(mode);
    glVertex2f(-FAR, ROW_CENTRE);
    glVertex2f(FAR, ROW_CENTRE);
    glVertex2f(0, FAR);
    glEnd();
}

static void set_enabled(GLenum capability, bool enabled)
{
    (enabled ? glEnable : glDisable)(capability);
}

static int count_green_in_row(void)
{
    int count = 0;
    for (int x = 0; x < SIDE; x++)
        count += (pixel_at(x, ROW) & GREEN) == GREEN;
    return count;
}

TEST(lines_and_outlines_of_every_kind)
{
    glColor3f(0, 1, 0);
    glLineStipple(4, 0x00FF);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    for (int kind = 0; kind < 16; kind++) {
        const bool stippled = kind & 1, smooth = kind & 2, wide = kind & 4, outline = kind & 8;
        set_enabled(GL_LINE_STIPPLE, stippled);
        set_enabled(GL_LINE_SMOOTH, smooth);
        glLineWidth(wide ? 3 : 1);
        glClear(GL_COLOR_BUFFER_BIT);
        for (int i = 0; i < LINE_REPEATS; i++)
            draw_far_triangle(outline ? GL_TRIANGLES : GL_LINE_LOOP);
        /* A smooth dash may cover the pixels at its two ends in part. */
        const int lit = stippled ? SIDE / 2 : SIDE, dashes = stippled ? SIDE / 64 : 0;
        assert_in_range(count_green_in_row(), lit - dashes, lit + dashes);
    }
}

TEST(polygons_of_every_kind)
{
    glColor3f(0, 1, 0);
    for (int kind = 0; kind < 4; kind++) {
        set_enabled(GL_POLYGON_STIPPLE, kind & 1);
        set_enabled(GL_POLYGON_SMOOTH, kind & 2);
        glClear(GL_COLOR_BUFFER_BIT);
        draw_far_triangle(GL_TRIANGLES);
        assert_int_equal(pixel_at(0, SIDE - 1), GREEN);
        assert_int_equal(pixel_at(SIDE - 1, ROW + 1), GREEN);
        assert_int_equal(pixel_at(SIDE - 1, ROW - 1), 0);
    }
}

TEST(a_vastly_zoomed_pixel)
{
    glWindowPos2i(-1000000, -1000000);
    glPixelZoom(1e9f, 1e9f);
    begin_count();
    glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &(uint32_t){GREEN});
    glCopyPixels(0, 0, 1, 1, GL_COLOR);
    assert_int_equal(end_count(), 2 * SIDE * SIDE);
    assert_int_equal(pixel_at(SIDE - 1, SIDE - 1), GREEN);
}

TEST(a_vast_clear_and_a_vastly_stretched_blit)
{
    const GLint reach = 1 << 29;
    glBindRenderbuffer(GL_RENDERBUFFER, 1);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 1, 1);
    glBindFramebuffer(GL_FRAMEBUFFER, 1);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, 1);
    glEnable(GL_SCISSOR_TEST);
    glScissor(-reach, -reach, INT_MAX, INT_MAX);
    glClearColor(0, 1, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebuffer(0, 0, 1, 1, -reach, -reach, reach, reach, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    assert_int_equal(pixel_at(0, 0), GREEN);
    assert_int_equal(pixel_at(SIDE - 1, SIDE - 1), GREEN);
}

/* Without a vertex array or a vertex map, nothing is drawn. */
TEST(vast_counts_of_nothing)
{
    begin_count();
    for (int i = 0; i < 100; i++) {
        glDrawArrays(GL_POINTS, 0, INT_MAX);
        glEvalMesh1(GL_POINT, INT_MIN, INT_MAX);
        glEvalMesh2(GL_LINE, INT_MIN, INT_MAX, INT_MIN, INT_MAX);
        glNewList(1, GL_COMPILE_AND_EXECUTE);
        glDrawArrays(GL_POINTS, 0, INT_MAX);
        glEndList();
        glDeleteLists(1, INT_MAX);
    }
    assert_int_equal(end_count(), 0);
}

TEST(a_vast_evaluator_mesh_is_refused)
{
    static const GLfloat corners[2][2][3] = {{{-1, -1}, {-1, 1}}, {{1, -1}, {1, 1}}};
    glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 2, corners[0][0]);
    glMap2f(GL_MAP2_VERTEX_3, 0, 1, 6, 2, 0, 1, 3, 2, corners[0][0]);
    glEnable(GL_MAP1_VERTEX_3);
    glEnable(GL_MAP2_VERTEX_3);
    begin_count();
    glEvalMesh1(GL_POINT, INT_MIN, INT_MAX);
    assert_int_equal(glGetError(), GL_OUT_OF_MEMORY);
    glEvalMesh2(GL_LINE, INT_MIN, INT_MAX, INT_MIN, INT_MAX);
    assert_int_equal(glGetError(), GL_OUT_OF_MEMORY);
    glEvalMesh2(GL_FILL, 0, 1, 0, 1);
    assert_int_equal(end_count(), SIDE * SIDE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CAPPED_TEST(lines_and_outlines_of_every_kind),
        CAPPED_TEST(polygons_of_every_kind),
        CAPPED_TEST(a_vastly_zoomed_pixel),
        CAPPED_TEST(a_vast_clear_and_a_vastly_stretched_blit),
        CAPPED_TEST(vast_counts_of_nothing),
        CAPPED_TEST(a_vast_evaluator_mesh_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
