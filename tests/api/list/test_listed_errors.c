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
