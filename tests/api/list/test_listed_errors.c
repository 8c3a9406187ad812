/* A compiled command raises its error when the list is executed (section 5.4). */
#include "harness.h"

TEST(a_bad_texture_unit_fails_when_the_list_is_called)
{
    const GLenum past_last_unit = GL_TEXTURE0 + (GLenum)get_integer(GL_MAX_TEXTURE_UNITS);

    glNewList(1, GL_COMPILE);
    glMultiTexCoord2f(past_last_unit, 0, 0);
    glEndList();
    expect_error(GL_INVALID_ENUM, glCallList(1));
}

TEST(a_negative_array_element_fails_when_the_list_is_called)
{
    glNewList(1, GL_COMPILE);
    glArrayElement(-1);
    glEndList();
    expect_error(GL_INVALID_VALUE, glCallList(1));
}

TEST(errors_arise_when_the_list_runs)
{
    glNewList(1, GL_COMPILE);
    glLineWidth(-1);
    glEndList();
    glNewList(2, GL_COMPILE);
    glBegin(0x1234);
    glEndList();
    glNewList(3, GL_COMPILE);
    glLightfv(GL_LIGHT0, GL_SHININESS, WHITE);
    glEndList();
    glNewList(4, GL_COMPILE);
    glDrawPixels(-1, 1, GL_RGBA, GL_FLOAT, WHITE);
    glEndList();
    expect_error(GL_INVALID_VALUE, glCallList(1));
    expect_error(GL_INVALID_ENUM, glCallList(2));
    expect_error(GL_INVALID_ENUM, glCallList(3));
    expect_error(GL_INVALID_VALUE, glCallList(4));
}

TEST(a_whole_primitive_in_a_list_is_an_error_inside_another)
{
    glNewList(1, GL_COMPILE);
    draw_2d(GL_LINES, 1, FLOATS(3.5F, 4.5F));
    glEndList();
    glBegin(GL_POINTS);
    glCallList(1); /* its glBegin is ignored, and its glEnd ends the points */
    expect_equal(glGetError(), GL_INVALID_OPERATION);
    expect_lit_box(3, 4, 1, 1);
}
