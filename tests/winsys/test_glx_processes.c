/* What happens around a GLX context: forks, threads, and windows and displays that go away. */
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

#include "x11_support.h"

static void draw_busy_frame(uint32_t color)
{
    glColor3ub(color >> 16, color >> 8 & 255, color & 255);
    for (int i = 0; i < 500; i++)
        glRecti(0, 0, SIZE, SIZE);
}

static bool child_succeeded(pid_t child)
{
    int status;
    return waitpid(child, &status, 0) == child && status == 0;
}

static void both_sides_of_a_fork_draw(void **state)
{
    (void)state;
    scene made = create_scene(true);
    for (int middle_of_frame = 0; middle_of_frame < 2; middle_of_frame++) {
        draw_busy_frame(RED);
        if (!middle_of_frame)
            glXSwapBuffers(display, made.window);
        XSync(display, False);
        pid_t child = fork();
        if (child == 0) {
            bool inherited = gl_pixel(1, 1) == RED;
            draw_busy_frame(GREEN);
            glXSwapBuffers(display, made.window);
            draw_busy_frame(WHITE);
            _exit(inherited && gl_pixel(1, 1) == WHITE ? 0 : 1);
        }
        assert_true(child_succeeded(child));
        assert_int_equal(x_pixel(made.window, 1, 1), GREEN);
        assert_int_equal(gl_pixel(1, 1), RED); /* the child's pixels were its own */
        draw_busy_frame(BLUE);
        glXSwapBuffers(display, made.window);
        assert_int_equal(x_pixel(made.window, 1, 1), BLUE);
    }
}

static intptr_t draw_and_exit(void *argument)
{
    const scene *made = argument;
    Bool bound = glXMakeCurrent(display, made->window, made->context);
    clear_to(GREEN);
    return bound;
}

static void a_thread_that_exits_gives_up_its_context(void **state)
{
    (void)state;
    scene made = create_scene(false);
    glXMakeCurrent(display, None, NULL);
    assert_true(on_thread(draw_and_exit, &made));
    assert_int_equal(x_pixel(made.window, 1, 1), GREEN);
    assert_true(glXMakeCurrent(display, made.window, made.context));
}

static void *animate(void *argument)
{
    const scene *made = argument;
    glXMakeCurrent(display, made->window, made->context);
    for (uint32_t frame = 1; frame <= 200; frame++) {
        glViewport(0, 0, SIZE, SIZE);
        clear_to(frame);
        glXSwapBuffers(display, made->window);
    }
    return NULL;
}

static void threads_present_through_one_display(void **state)
{
    (void)state;
    scene scenes[3];
    pthread_t threads[COUNT(scenes)];
    for (size_t i = 0; i < COUNT(scenes); i++)
        scenes[i] = create_scene(true);
    glXMakeCurrent(display, None, NULL);
    for (size_t i = 0; i < COUNT(scenes); i++)
        assert_int_equal(pthread_create(&threads[i], NULL, animate, &scenes[i]), 0);
    for (int i = 0; i < 200; i++) {
        XResizeWindow(display, scenes[i % COUNT(scenes)].window, SIZE + i % 50, SIZE);
        XPending(display);
    }
    for (size_t i = 0; i < COUNT(scenes); i++) {
        pthread_join(threads[i], NULL);
        assert_int_equal(x_pixel(scenes[i].window, 1, 1), 200);
    }
}

static void a_window_may_be_resized_in_mid_frame(void **state)
{
    (void)state;
    static const int sides[] = {190, 5, 131, 1, SIZE};
    for (int double_buffered = 0; double_buffered < 2; double_buffered++) {
        scene made = create_scene(double_buffered);
        for (size_t i = 0; i < COUNT(sides); i++) {
            const uint32_t color = i % 2 ? GREEN : BLUE;
            draw_busy_frame(RED);
            XResizeWindow(display, made.window, sides[i], sides[i]);
            glViewport(0, 0, sides[i], sides[i]);
            draw_busy_frame(color);
            glXSwapBuffers(display, made.window);
            assert_int_equal(x_pixel(made.window, 0, 0), color);
            assert_int_equal(x_pixel(made.window, sides[i] - 1, sides[i] - 1), color);
        }
    }
}

static void drawing_outlives_its_window(void **state)
{
    (void)state;
    for (int double_buffered = 0; double_buffered < 2; double_buffered++) {
        scene made = create_scene(double_buffered);
        draw_busy_frame(RED);
        XDestroyWindow(display, made.window);
        for (int frame = 0; frame < 3; frame++) {
            glViewport(0, 0, SIZE, SIZE);
            glXWaitX();
            draw_busy_frame(GREEN);
            assert_int_equal(gl_pixel(1, 1), GREEN);
            glXSwapBuffers(display, made.window);
        }
        assert_true(glXMakeCurrent(display, None, NULL));
        assert_int_equal(take_error(), Success);
        assert_true(glXMakeCurrent(display, made.window, made.context));
        assert_int_equal(take_error(), Success);
    }
}

static void drawing_outlives_its_display(void **state)
{
    scene made = create_scene(true);
    draw_busy_frame(RED);
    glXSwapBuffers(display, made.window);
    draw_busy_frame(RED);
    XCloseDisplay(display);

    assert_null(glXGetCurrentDisplay());
    glDrawBuffer(GL_FRONT_AND_BACK);
    glViewport(0, 0, SIZE, SIZE);
    draw_busy_frame(GREEN);
    glFinish();
    glXSwapBuffers(display, made.window);
    assert_int_equal(gl_pixel(1, 1), GREEN);
    assert_true(glXMakeCurrent(display, None, NULL));
    glXDestroyContext(display, made.context);
    assert_int_equal(count_mappings(SHARED_IMAGE), 0);
    assert_int_equal(open_display(state), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        X_TEST(both_sides_of_a_fork_draw),
        X_TEST(a_thread_that_exits_gives_up_its_context),
        X_TEST(threads_present_through_one_display),
        X_TEST(a_window_may_be_resized_in_mid_frame),
        X_TEST(drawing_outlives_its_window),
        X_TEST(drawing_outlives_its_display),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
