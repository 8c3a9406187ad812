/* Drawing to and reading from the front and back buffers (sections 4.2.1 and 4.3.2). */
#include "state_probe.h"

#define DOUBLE_BUFFERED_TEST(name) TEST_ON(SURFACE_DOUBLE_BUFFERED, name)

static void expect_front_and_back(const float front[4], const float back[4])
{
    glReadBuffer(GL_FRONT);
    expect_pixel(3, 3, front, 1);
    glReadBuffer(GL_BACK);
    expect_pixel(3, 3, back, 1);
}

static void fill_buffer(GLenum buffer, const float color[4])
{
    glDrawBuffer(buffer);
    glColor4fv(color);
    fill_window();
}

DOUBLE_BUFFERED_TEST(the_back_buffer_is_selected_at_first)
{
    CONSTANT(GL_DOUBLEBUFFER, 1);
    VARIABLE(GL_DRAW_BUFFER, GL_COLOR_BUFFER_BIT, 0, (GL_BACK), (GL_LEFT), glDrawBuffer(GL_LEFT));
    VARIABLE(GL_READ_BUFFER, GL_PIXEL_MODE_BIT, 0, (GL_BACK), (GL_FRONT_LEFT),
             glReadBuffer(GL_FRONT_LEFT));
}

DOUBLE_BUFFERED_TEST(each_name_selects_its_buffers)
{
    static const struct {
        GLenum name;
        bool front, back;
    } names[] = {{GL_NONE, false, false},        {GL_FRONT, true, false},
                 {GL_FRONT_LEFT, true, false},   {GL_BACK, false, true},
                 {GL_BACK_LEFT, false, true},    {GL_LEFT, true, true},
                 {GL_FRONT_AND_BACK, true, true}};

    for (int i = 0; i < COUNT(names); i++) {
        set_case("buffer 0x%x", names[i].name);
        fill_buffer(GL_FRONT_AND_BACK, BLUE);
        fill_buffer(names[i].name, RED);
        expect_front_and_back(names[i].front ? RED : BLUE, names[i].back ? RED : BLUE);
        clear();
        expect_front_and_back(names[i].front ? BLACK : BLUE, names[i].back ? BLACK : BLUE);
    }
}

DOUBLE_BUFFERED_TEST(each_buffer_blends_with_itself_after_one_stencil_test)
{
    fill_buffer(GL_FRONT, RED);
    fill_buffer(GL_BACK, GREEN);
    blend_additively(GL_ONE);
    glEnable(GL_STENCIL_TEST);
    glStencilFunc(GL_EQUAL, 0, 0xFF);
    glStencilOp(GL_INCR, GL_INCR, GL_INCR);
    fill_buffer(GL_FRONT_AND_BACK, BLUE);
    expect_front_and_back(FLOATS(1, 0, 1, 1), FLOATS(0, 1, 1, 1));
    expect_near(read_value(GL_STENCIL_INDEX, 3, 3), 1, 0);
}

DOUBLE_BUFFERED_TEST(pixels_are_copied_from_the_read_buffer_to_the_draw_buffer)
{
    fill_buffer(GL_FRONT, RED);
    fill_buffer(GL_BACK, GREEN);
    glReadBuffer(GL_FRONT);
    glRasterPos2i(0, 0);
    glCopyPixels(0, 0, SIZE, SIZE, GL_COLOR);
    expect_front_and_back(RED, RED);
}

DOUBLE_BUFFERED_TEST(a_swap_brings_the_back_buffer_to_the_front)
{
    fill_buffer(GL_FRONT, RED);
    fill_buffer(GL_BACK, GREEN);
    swap_surface();
    fill_buffer(GL_BACK, BLUE);
    expect_front_and_back(GREEN, BLUE);
}

DOUBLE_BUFFERED_TEST(missing_buffers_are_refused)
{
    static const GLenum missing[] = {GL_RIGHT, GL_FRONT_RIGHT, GL_BACK_RIGHT, GL_AUX0};

    for (int i = 0; i < COUNT(missing); i++) {
        set_case("buffer 0x%x", missing[i]);
        expect_error(GL_INVALID_OPERATION, glDrawBuffer(missing[i]));
        expect_error(GL_INVALID_OPERATION, glReadBuffer(missing[i]));
    }
    expect_state(GL_DRAW_BUFFER, GL_BACK);
}
