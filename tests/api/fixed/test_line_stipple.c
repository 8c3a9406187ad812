/* Line stipple (section 3.4.2): worked examples, its state, and its bearing on other stages. */
#include "dashes.h"
#include "harness.h"

static void draw_row(void)
{
    draw_line(0.5F, 10.5F, 64.5F, 10.5F);
}

static bool on_dashed_row(int x, int y)
{
    return y == 10 && x < 64 && x % 16 < 8;
}

TEST(bit_zero_comes_first)
{
    use_dashes();
    draw_row();
    expect_lit_where(on_dashed_row);
}

TEST(a_disabled_stipple_is_solid)
{
    glLineStipple(3, 0x1234);
    draw_row();
    expect_lit_box(0, 10, 64, 1);
}

TEST(a_finely_divided_strip_keeps_its_dashes)
{
    static const float steps[] = {1.25F, 0.25F, 0.0625F};

    use_dashes();
    for (int i = 0; i < COUNT(steps); i++) {
        set_case("step %g", steps[i]);
        clear();
        glBegin(GL_LINE_STRIP);
        for (int n = 0; (float)n * steps[i] < 64; n++)
            glVertex2f(0.5F + (float)n * steps[i], 10.5F);
        glVertex2f(64.5F, 10.5F);
        glEnd();
        expect_lit_where(on_dashed_row);
    }
}

TEST(a_wide_line_is_stippled_by_whole_columns)
{
    use_dashes();
    glLineWidth(3);
    draw_line(0.5F, 10.5F, 64.5F, 42.5F);

    const struct plane *red = read_plane(GL_RED);
    for (int x = 0; x < SIZE; x++) {
        int lit = 0;

        for (int y = 0; y < SIZE; y++)
            lit += red->at[y][x] != 0;
        set_case("column %d", x);
        expect_equal(lit, on_dashed_row(x, 10) ? 3 : 0);
    }
}

/* Walking the hidden part of the longer ones would exceed the test's time limit. */
TEST(a_line_with_both_ends_far_outside_lights_half_its_row)
{
    static const float reaches[] = {1e3F, 1e5F, 1e6F, 1e7F, 1e9F};

    use_dashes();
    for (int i = 0; i < COUNT(reaches); i++) {
        set_case("ends at %g", reaches[i]);
        clear();
        for (int repeat = 0; repeat < 200; repeat++)
            draw_line(-reaches[i], 10.5F, reaches[i], 10.5F);
        expect_near(count_lit(), SIZE / 2.0, 1);
    }
}

static bool on_dashed_row_from_21(int x, int y)
{
    return on_dashed_row(x, y) && x >= 21;
}

TEST(a_clip_plane_does_not_move_the_dashes)
{
    use_dashes();
    glClipPlane(GL_CLIP_PLANE0, (const double[]){1, 0, 0, -21.25});
    glEnable(GL_CLIP_PLANE0);
    draw_row();
    expect_lit_where(on_dashed_row_from_21);
}

TEST(a_small_viewport_does_not_move_the_dashes)
{
    use_dashes();
    glViewport(21, 0, SIZE, SIZE);
    /* Off the middle of the row, where the clipped end would touch the diamond of column 20. */
    glTranslatef(-21, -0.25F, 0);
    draw_row();
    expect_lit_where(on_dashed_row_from_21);
}

TEST(fragments_that_fail_the_depth_test_advance_the_counter)
{
    glEnable(GL_DEPTH_TEST);
    glColor3f(0, 0, 0);
    fill_at_depth(0, 0, 21, SIZE, 0.25F);
    glColor3f(1, 1, 1);
    use_dashes();
    draw_row();
    expect_lit_where(on_dashed_row_from_21);
}

struct picture {
    uint32_t color[SIZE][SIZE], depth[SIZE][SIZE];
};

static void draw_perspective_line(const float ends[6], struct picture *picture)
{
    clear();
    glBegin(GL_LINES);
    glColor3f(1, 0, 0.5F);
    glTexCoord2f(0, 0);
    glVertex3fv(ends);
    glColor3f(0, 1, 0.5F);
    glTexCoord2f(3, 2);
    glVertex3fv(ends + 3);
    glEnd();
    glReadPixels(0, 0, SIZE, SIZE, GL_RGBA, GL_UNSIGNED_BYTE, picture->color);
    glReadPixels(0, 0, SIZE, SIZE, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, picture->depth);
}

/* Returns how many pixels of the solid line the stippled one has, which must be alike in both. */
static int count_kept(const struct picture *solid, const struct picture *stippled)
{
    int kept = 0;

    for (int y = 0; y < SIZE; y++) {
        for (int x = 0; x < SIZE; x++) {
            if (stippled->color[y][x] == 0 && stippled->depth[y][x] == UINT32_MAX)
                continue;
            expect_equal(stippled->color[y][x], solid->color[y][x]);
            expect_equal(stippled->depth[y][x], solid->depth[y][x]);
            kept++;
        }
    }
    return kept;
}

TEST(a_stippled_line_is_the_solid_one_masked)
{
    static struct picture solid, dashes, gaps;
    uint8_t texels[8][8][3];

    random_bytes(texels, sizeof texels);
    use_new_texture(GL_TEXTURE_2D);
    set_filters(GL_TEXTURE_2D, GL_LINEAR, GL_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, 8, 8, 0, GL_RGB, GL_UNSIGNED_BYTE, texels);
    glEnable(GL_DEPTH_TEST);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum(-1, 1, -1, 1, 1, 20);
    for (int line = 0; line < 60; line++) {
        const int factor = random_int(1, 3), pattern = random_int(0, 0xFFFF);
        float ends[6];

        set_case("line %d", line);
        random_floats(ends, 6, -3, 3);
        ends[2] = random_float(-3, -0.5F);
        ends[5] = random_float(-15, -4);
        glLineWidth(line % 3 ? 1 : 3);
        set_enabled(GL_TEXTURE_2D, line % 2);
        glDisable(GL_LINE_STIPPLE);
        draw_perspective_line(ends, &solid);
        glEnable(GL_LINE_STIPPLE);
        glLineStipple(factor, pattern);
        draw_perspective_line(ends, &dashes);
        glLineStipple(factor, ~pattern);
        draw_perspective_line(ends, &gaps);

        const int whole = count_kept(&solid, &solid);
        expect(whole > 0);
        expect_equal(count_kept(&solid, &dashes) + count_kept(&solid, &gaps), whole);
    }
}

TEST(the_factor_is_clamped)
{
    static const int factors[][2] = {{INT32_MIN, 1}, {-5, 1},    {0, 1},
                                     {256, 256},     {257, 256}, {INT32_MAX, 256}};

    for (int i = 0; i < COUNT(factors); i++) {
        glLineStipple(7, 0);
        glLineStipple(factors[i][0], 0x8001);
        expect_equal(get_integer(GL_LINE_STIPPLE_REPEAT), factors[i][1]);
        expect_equal(get_integer(GL_LINE_STIPPLE_PATTERN), 0x8001);
    }
}

TEST(the_attribute_stack_restores_the_stipple)
{
    use_dashes();
    glPushAttrib(GL_LINE_BIT);
    glLineStipple(4, 0x1111);
    glDisable(GL_LINE_STIPPLE);
    glPopAttrib();
    expect_state(GL_LINE_STIPPLE_PATTERN, 0x00FF);
    expect_state(GL_LINE_STIPPLE_REPEAT, 1);
    draw_row();
    expect_lit_where(on_dashed_row);
}

TEST(a_list_sets_the_stipple_when_it_runs)
{
    glNewList(1, GL_COMPILE);
    use_dashes();
    glEndList();
    expect_state(GL_LINE_STIPPLE_PATTERN, 0xFFFF);
    expect(!glIsEnabled(GL_LINE_STIPPLE));
    glCallList(1);
    draw_row();
    expect_lit_where(on_dashed_row);
}

TEST(listed_lines_take_the_stipple_of_the_call)
{
    glNewList(1, GL_COMPILE);
    draw_row();
    glEndList();
    use_dashes();
    glCallList(1);
    expect_lit_where(on_dashed_row);
}

TEST(strips_that_meet_in_a_list_each_start_again)
{
    glNewList(1, GL_COMPILE);
    for (int x = 0; x < 60; x += 20)
        draw_2d(GL_LINE_STRIP, 3, FLOATS(x + 0.5F, 10.5F, x + 5.5F, 10.5F, x + 20.5F, 10.5F));
    glEndList();
    use_dashes();
    glCallList(1);
    expect_lit_where(on_restarted_dashes);
}

TEST(each_strip_of_a_multi_draw_starts_again)
{
    use_dashes();
    glVertexPointer(2, GL_FLOAT, 0, FLOATS(0.5F, 10.5F, 20.5F, 10.5F, 40.5F, 10.5F, 60.5F, 10.5F));
    glEnableClientState(GL_VERTEX_ARRAY);
    glMultiDrawArrays(GL_LINE_STRIP, (const GLint[]){0, 1, 2}, (const GLsizei[]){2, 2, 2}, 3);
    expect_lit_where(on_restarted_dashes);
}

TEST(material_changes_inside_a_strip_do_not_reset_the_counter)
{
    use_dashes();
    glEnable(GL_LIGHTING);
    glBegin(GL_LINE_STRIP);
    for (int i = 0; i <= 32; i++) {
        glMaterialfv(GL_FRONT, GL_EMISSION, i % 2 ? RED : WHITE);
        glVertex2f(0.5F + 2 * (float)i, 10.5F);
    }
    glEnd();
    expect_lit_where(on_dashed_row);
}

TEST(the_stipple_cannot_change_between_begin_and_end)
{
    use_dashes();
    glBegin(GL_LINES);
    glVertex2f(0.5F, 10.5F);
    glLineStipple(2, 0x1234);
    glVertex2f(64.5F, 10.5F);
    glEnd();
    expect_equal(glGetError(), GL_INVALID_OPERATION);
    expect_state(GL_LINE_STIPPLE_PATTERN, 0x00FF);
    expect_lit_where(on_dashed_row);
}

TEST(points_and_filled_polygons_ignore_the_line_stipple)
{
    glLineStipple(1, 0);
    glEnable(GL_LINE_STIPPLE);
    glRecti(4, 4, 9, 5);
    draw_point(9.5F, 4.5F);
    draw_row();
    expect_lit_box(4, 4, 6, 1);
}

TEST(feedback_reports_whole_segments_and_where_the_stipple_resets)
{
    const float *values = start_feedback(GL_2D);

    use_dashes();
    draw_2d(GL_LINE_STRIP, 3, FLOATS(1, 2, 60, 2, 60, 90));
    expect_equal(glRenderMode(GL_RENDER), 10);
    expect_floats(values, FLOATS(GL_LINE_RESET_TOKEN, 1, 2, 60, 2, GL_LINE_TOKEN, 60, 2, 60, 90),
                  10, 1e-3);
}
