/* glXCopyContext into a context that has never been current (GLX 1.4 section 3.3.7). */
#include "x11_support.h"

static void switch_to_copy(scene source, unsigned long mask)
{
    GLXContext copy = glXCreateNewContext(display, source.config, GLX_RGBA_TYPE, NULL, True);
    glXCopyContext(display, source.context, copy, mask);
    assert_true(glXMakeCurrent(display, source.window, copy));
}

static void assert_box(GLenum name, const int expected[4])
{
    GLint box[4];
    glGetIntegerv(name, box);
    assert_memory_equal(box, expected, sizeof box);
}

static void the_draw_and_read_buffers_go_with_their_groups(void **state)
{
    (void)state;
    scene source = create_scene(true);
    glDrawBuffer(GL_FRONT);
    glReadBuffer(GL_BACK_LEFT);
    switch_to_copy(source, GL_COLOR_BUFFER_BIT | GL_PIXEL_MODE_BIT);
    assert_int_equal(gl_integer(GL_DRAW_BUFFER), GL_FRONT);
    assert_int_equal(gl_integer(GL_READ_BUFFER), GL_BACK_LEFT);
}

static void the_first_drawable_sizes_a_box_that_was_not_copied(void **state)
{
    (void)state;
    scene source = create_scene(true);
    glViewport(1, 2, 3, 4);
    glScissor(5, 6, 7, 8);
    switch_to_copy(source, GL_VIEWPORT_BIT);
    assert_box(GL_VIEWPORT, INTS(1, 2, 3, 4));
    assert_box(GL_SCISSOR_BOX, INTS(0, 0, SIZE, SIZE));
    switch_to_copy(source, GL_SCISSOR_BIT);
    assert_box(GL_VIEWPORT, INTS(0, 0, SIZE, SIZE));
    assert_box(GL_SCISSOR_BOX, INTS(5, 6, 7, 8));
}

static void a_unit_that_the_source_never_used_is_copied_too(void **state)
{
    (void)state;
    scene source = create_scene(true);
    GLXContext copy = glXCreateNewContext(display, source.config, GLX_RGBA_TYPE, NULL, True);
    assert_true(glXMakeCurrent(display, source.window, copy));
    glActiveTexture(GL_TEXTURE3);
    glEnable(GL_TEXTURE_2D);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD);
    assert_true(glXMakeCurrent(display, None, NULL));
    glXCopyContext(display, source.context, copy, GL_TEXTURE_BIT | GL_ENABLE_BIT);
    assert_true(glXMakeCurrent(display, source.window, copy));
    glActiveTexture(GL_TEXTURE3);
    assert_false(glIsEnabled(GL_TEXTURE_2D));
    GLint mode;
    glGetTexEnviv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, &mode);
    assert_int_equal(mode, GL_MODULATE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        X_TEST(the_draw_and_read_buffers_go_with_their_groups),
        X_TEST(the_first_drawable_sizes_a_box_that_was_not_copied),
        X_TEST(a_unit_that_the_source_never_used_is_copied_too),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
