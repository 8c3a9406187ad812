/* The ways in which a window's size, or the frame that it shows, could be out of date. */
#include <poll.h>
#include <pthread.h>
#include <stdatomic.h>
#include <unistd.h>

#include "x11_support.h"

enum { LARGER = SIZE + 50 };

/* Another client resizes the window, and the program takes the event on `listener`. */
static void resize_and_take_event(Display *manager, Display *listener, Window window, int side)
{
    XResizeWindow(manager, window, side, side);
    XFlush(manager);
    XEvent event;
    do
        XNextEvent(listener, &event);
    while (event.type != ConfigureNotify);
}

/* Over the left half of the viewport, and behind nothing but a cleared depth buffer. */
static void draw_with_depth_test(void)
{
    glEnable(GL_DEPTH_TEST);
    glColor3f(1, 0, 0);
    glRecti(0, 0, SIZE / 2, SIZE);
}

static void check_whole_frame(Window window, int side)
{
    glXSwapBuffers(display, window);
    for (int y = 0; y < side; y += side - 1) {
        assert_int_equal(x_pixel(window, 0, y), RED);
        assert_int_equal(x_pixel(window, side / 2 - 1, y), RED);
        assert_int_equal(x_pixel(window, side - 1, y), BLUE);
    }
}

static void clear_color_and_depth(void)
{
    clear_to(BLUE);
    glClear(GL_DEPTH_BUFFER_BIT);
}

static void a_clear_before_the_viewport_holds(void **state)
{
    (void)state;
    static const int lists[][5] = {
        {GLX_DEPTH_SIZE, 1}, {GLX_DEPTH_SIZE, 32}, {GLX_DEPTH_SIZE, 1, GLX_SAMPLES, 4}};
    Display *manager = XOpenDisplay(NULL);
    for (size_t i = 0; i < 2 * COUNT(lists); i++) {
        const int *list = lists[i / 2];
        const bool in_mid_frame = i % 2;
        scene made = create_scene_for(
            choose_config(INTS(GLX_DOUBLEBUFFER, True, list[0], list[1], list[2], list[3], None)));
        XRaiseWindow(display, made.window);
        XSelectInput(display, made.window, StructureNotifyMask);
        glXSwapBuffers(display, made.window);
        XSync(display, True);
        if (in_mid_frame)
            clear_color_and_depth();
        resize_and_take_event(manager, display, made.window, LARGER);
        if (!in_mid_frame)
            clear_color_and_depth();
        glViewport(0, 0, LARGER, LARGER);
        draw_with_depth_test();
        check_whole_frame(made.window, LARGER);
        XSelectInput(display, made.window, NoEventMask);
    }
    XCloseDisplay(manager);
}

static void a_clear_alone_fills_a_resized_window(void **state)
{
    (void)state;
    scene made = create_scene(true);
    glXSwapBuffers(display, made.window);
    XResizeWindow(display, made.window, LARGER, LARGER);
    clear_to(GREEN);
    glXSwapBuffers(display, made.window);
    assert_int_equal(x_pixel(made.window, LARGER - 1, LARGER - 1), GREEN);
}

static void a_resize_heard_on_another_connection_is_seen_at_once(void **state)
{
    (void)state;
    scene made = create_scene(true);
    XSync(display, False);
    Display *toolkit = XOpenDisplay(NULL);
    XSelectInput(toolkit, made.window, StructureNotifyMask);
    for (int round = 0; round < 60; round++) {
        const int side = round % 2 ? SIZE : LARGER;
        for (int frame = 0; frame < 2; frame++) { /* after which the connection is quiet */
            clear_to(BLACK);
            glXSwapBuffers(display, made.window);
            glFinish();
        }
        resize_and_take_event(toolkit, toolkit, made.window, side);
        if (round % 3 == 0) {
            unsigned width = 0;
            glXQueryDrawable(display, made.window, GLX_WIDTH, &width);
            assert_int_equal(width, side);
        } else if (round % 3 == 1) {
            glXMakeCurrent(display, made.window, made.context);
            clear_color_and_depth();
            assert_int_equal(gl_pixel(side - 1, side - 1), BLUE);
        }
        glViewport(0, 0, side, side);
        clear_color_and_depth();
        draw_with_depth_test();
        check_whole_frame(made.window, side);
    }
    XCloseDisplay(toolkit);
}

static atomic_bool server_is_held;

static void *release_server_soon(void *holder)
{
    usleep(30000);
    server_is_held = false;
    XUngrabServer(holder);
    XFlush(holder);
    return NULL;
}

static void finish_elsewhere(void)
{
    glXMakeCurrent(display, None, glXGetCurrentContext());
    glFinish();
}

/* While another client holds the server, the frame cannot have been shown. */
static void finishing_waits_until_others_can_see_the_frame(void **state)
{
    (void)state;
    void (*const finishers[])(void) = {glFinish, glXWaitGL, finish_elsewhere};
    Display *other = XOpenDisplay(NULL);
    for (size_t i = 0; i < COUNT(finishers); i++) {
        scene made = create_scene(true);
        for (int frame = 0; frame < 3; frame++) {
            clear_to(RED);
            glXSwapBuffers(display, made.window);
            glFinish();
        }
        clear_to(GREEN);
        XGrabServer(other);
        XSync(other, False);
        server_is_held = true;
        pthread_t thread;
        assert_int_equal(pthread_create(&thread, NULL, release_server_soon, other), 0);
        glXSwapBuffers(display, made.window);
        finishers[i]();
        const bool returned_early = server_is_held;
        pthread_join(thread, NULL);
        assert_false(returned_early);
        XImage *shown = XGetImage(other, made.window, 0, 0, 1, 1, AllPlanes, ZPixmap);
        assert_int_equal(XGetPixel(shown, 0, 0), GREEN);
        XDestroyImage(shown);
    }
    XCloseDisplay(other);
}

static void await_color(Display *other, Window window, unsigned long color)
{
    for (unsigned long pixel = ~color; pixel != color;) {
        XImage *shown = XGetImage(other, window, 0, 0, 1, 1, AllPlanes, ZPixmap);
        pixel = XGetPixel(shown, 0, 0);
        XDestroyImage(shown);
    }
    XSync(other, False);
}

/* Tcl's event loop, among others, takes a readable socket for an event, and blocks on it. */
static void a_frame_leaves_nothing_to_read_on_the_programs_socket(void **state)
{
    (void)state;
    Display *other = XOpenDisplay(NULL);
    for (int swaps = 0; swaps < 2; swaps++) {
        scene made = create_scene(swaps);
        XSync(display, True);
        for (uint32_t color = 1; color < 10; color++) {
            clear_to(color);
            glXSwapBuffers(display, made.window);
            await_color(other, made.window, color);
            assert_int_equal(poll(&(struct pollfd){ConnectionNumber(display), POLLIN}, 1, 0), 0);
        }
    }
    XCloseDisplay(other);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        X_TEST(a_clear_before_the_viewport_holds),
        X_TEST(a_clear_alone_fills_a_resized_window),
        X_TEST(a_resize_heard_on_another_connection_is_seen_at_once),
        X_TEST(finishing_waits_until_others_can_see_the_frame),
        X_TEST(a_frame_leaves_nothing_to_read_on_the_programs_socket),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
