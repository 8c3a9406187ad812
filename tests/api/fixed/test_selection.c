/* Selection mode (section 5.2). */
#include "harness.h"

static GLuint records[256];

static void start_selection(int size, GLuint name)
{
    memset(records, 0xEE, sizeof records);
    glSelectBuffer(size, records);
    glRenderMode(GL_SELECT);
    glInitNames();
    glPushName(name);
}

/* Checks one hit record and returns the next. */
static const GLuint *expect_hit(const GLuint *record, double nearest, double farthest, int count,
                                const GLuint *names)
{
    expect_equal(record[0], count);
    expect_near(record[1] / (double)UINT32_MAX, nearest, 1e-6);
    expect_near(record[2] / (double)UINT32_MAX, farthest, 1e-6);
    expect_bytes(record + 3, names, count * sizeof *names);
    return record + 3 + count;
}

TEST(a_quad_gives_one_hit_and_no_pixels)
{
    start_selection(4, 7);
    glRecti(10, 10, 50, 50);
    expect_equal(glRenderMode(GL_RENDER), 1);
    expect_hit(records, 0.5, 0.5, 1, (const GLuint[]){7});
    expect_equal(count_lit(), 0);
}

TEST(a_short_buffer_gives_minus_one)
{
    start_selection(3, 7);
    glRecti(10, 10, 50, 50);
    expect_equal(glRenderMode(GL_SELECT), -1);
    expect_equal(records[0], 1);
    expect_equal(records[3], 0xEEEEEEEE);
    expect_equal(glRenderMode(GL_RENDER), 0);
}

TEST(each_change_of_the_name_stack_closes_a_record)
{
    start_selection(COUNT(records), 1);
    fill_at_depth(0, 0, 9, 9, 0.25F);
    fill_at_depth(0, 0, 9, 9, 0.75F);
    glPushName(2);
    glLoadName(3); /* nothing was hit under the name 2 */
    fill_at_depth(0, 0, 9, 9, 1);
    glPopName();
    glPopName();
    fill_at_depth(0, 0, 9, 9, 0);
    expect_equal(glRenderMode(GL_RENDER), 3);

    const GLuint *record = expect_hit(records, 0.25, 0.75, 1, (const GLuint[]){1});
    record = expect_hit(record, 1, 1, 2, (const GLuint[]){1, 3});
    expect_hit(record, 0, 0, 0, records);
}

TEST(depths_are_those_of_the_clipped_primitive)
{
    start_selection(COUNT(records), 1);
    glBegin(GL_LINES);
    glVertex3f(-128, 5, 1);
    glVertex3f(384, 5, -1);
    glEnd();
    glLoadName(2);
    glBegin(GL_TRIANGLES);
    glVertex3f(0, 0, 0.5F);
    glVertex3f(9, 0, -5);
    glVertex3f(9, 9, -5);
    glEnd();
    expect_equal(glRenderMode(GL_RENDER), 2);
    expect_hit(expect_hit(records, 0.25, 0.5, 1, (const GLuint[]){1}), 0.25, 1, 1,
               (const GLuint[]){2});
}

TEST(culled_and_clipped_primitives_are_no_hits)
{
    start_selection(COUNT(records), 1);
    glEnable(GL_CULL_FACE);
    glRecti(9, 1, 1, 9);
    draw_2d(GL_TRIANGLES, 3, FLOATS(-20, 10, -20, -20, 10, -20));
    draw_point(-1, 5);
    glRasterPos2i(-1, 5);
    expect_equal(glRenderMode(GL_RENDER), 0);
}

TEST(primitives_without_fragments_and_raster_positions_are_hits)
{
    start_selection(COUNT(records), 1);
    glRectf(1.1F, 1.1F, 1.2F, 1.2F);
    glLoadName(2);
    glLineStipple(1, 0);
    glEnable(GL_LINE_STIPPLE);
    draw_line(1, 1, 50, 50);
    glLoadName(3);
    glRasterPos2i(5, 5);
    glLoadName(4);
    draw_point(5, 5);
    expect_equal(glRenderMode(GL_RENDER), 4);
}

TEST(names_in_a_list_separate_its_primitives)
{
    glNewList(1, GL_COMPILE);
    for (int i = 0; i < 20; i++) {
        glLoadName(i);
        fill_at_depth((float)(20 * i - 205), 0, (float)(20 * i - 195), 9, (float)i / 32);
    }
    glEndList();
    start_selection(COUNT(records), 99);
    glCallList(1);
    expect_equal(glRenderMode(GL_RENDER), 7);

    const GLuint *record = records;
    for (GLuint name = 10; name <= 16; name++)
        record = expect_hit(record, name / 32.0, name / 32.0, 1, &name);
}

TEST(the_name_stack_has_its_errors_only_in_selection_mode)
{
    const int limit = get_integer(GL_MAX_NAME_STACK_DEPTH);

    glPopName();
    glLoadName(1);
    glPushName(1);
    expect_state(GL_NAME_STACK_DEPTH, 0);
    expect_error(GL_INVALID_OPERATION, glRenderMode(GL_SELECT));

    start_selection(COUNT(records), 1);
    expect_error(GL_INVALID_OPERATION, glSelectBuffer(4, records));
    glPopName();
    expect_error(GL_STACK_UNDERFLOW, glPopName());
    expect_error(GL_INVALID_OPERATION, glLoadName(1));
    for (int i = 0; i < limit; i++)
        glPushName(i);
    expect_error(GL_STACK_OVERFLOW, glPushName(1));
    expect_state(GL_NAME_STACK_DEPTH, limit);
    glRenderMode(GL_RENDER);
    expect_state(GL_NAME_STACK_DEPTH, 0);
}
