/* What drawing to X windows takes from the process and the server, and that it is given back. */
#include <X11/Xlib-xcb.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "egl_support.h"
#include "memory_use.h"
#include "x11_support.h"

#define PATIENCE_SECONDS 60

static void show_frame(GLXDrawable window)
{
    clear_to(RED);
    glRecti(0, 0, 2, 2);
    glXSwapBuffers(display, window);
}

static int count_images_in_server(void)
{
    struct ucred server;
    socklen_t size = sizeof server;
    assert_int_equal(getsockopt(ConnectionNumber(display), SOL_SOCKET, SO_PEERCRED, &server, &size),
                     0);
    return count_mappings_of(server.pid, SHARED_IMAGE);
}

/* The server takes its time to notice that a client has gone. */
static void await_no_images_in_server(void)
{
    for (double start = seconds_now(); count_images_in_server() > 0; usleep(1000))
        assert_true(seconds_now() - start < PATIENCE_SECONDS);
}

static _Noreturn void draw_and_stop(void)
{
    setenv("CMOCKA_TEST_ABORT", "1", 1); /* or a failure would go on to the parent's other tests */
    assert_int_equal(open_display(NULL), 0);
    show_frame(create_scene(true).window);
    XSync(display, False);
    raise(SIGSTOP);
    _exit(EXIT_FAILURE);
}

static void shared_memory_ends_with_a_killed_process(void **state)
{
    (void)state;
    await_no_images_in_server();
    pid_t child = fork();
    if (child == 0)
        draw_and_stop();
    int status = 0;
    assert_true(child > 0 && waitpid(child, &status, WUNTRACED) == child && WIFSTOPPED(status));
    const int images_while_alive = count_images_in_server();
    kill(child, SIGKILL);
    waitpid(child, NULL, 0);
    assert_true(images_while_alive > 0);
    await_no_images_in_server();
}

static void destroyed_windows_do_not_pile_up(void **state)
{
    (void)state;
    scene made = create_scene(true);
    for (int i = 0; i < 100; i++) {
        Window window = create_window_for(made.config, SIZE, SIZE);
        assert_true(glXMakeCurrent(display, window, made.context));
        show_frame(window);
        XDestroyWindow(display, window);
    }
    assert_in_range(count_mappings(SHARED_IMAGE), 1, 8);
}

/* Others could open a System V segment or a file in /dev/shm, and a child could use a descriptor.
 */
static void shared_memory_has_no_name_or_descriptor(void **state)
{
    (void)state;
    const int files = count_open_files();
    show_frame(create_scene(true).window);
    assert_int_equal(count_open_files(), files);
    assert_true(count_mappings(SHARED_IMAGE " (deleted)") > 0);
    assert_int_equal(count_mappings("/SYSV") + count_mappings("/dev/shm"), 0);
}

static unsigned count_requests(void)
{
    return xcb_no_operation(XGetXCBConnection(display)).sequence;
}

static void a_steady_frame_costs_two_small_requests(void **state)
{
    (void)state;
    scene made = create_scene(true);
    int cheap_frames = 0;
    for (int frame = 0; frame < 100; frame++) {
        unsigned before = count_requests();
        for (int i = 0; i < 20; i++)
            glViewport(0, 0, SIZE, SIZE - i);
        clear_to(RED);
        glXSwapBuffers(display, made.window);
        cheap_frames += count_requests() - before - 1 == 2;
    }
    /* A stall of the machine costs a new look at the size. */
    assert_in_range(cheap_frames, 80, 100);
}

static scene lasting;
static EGLDisplay egl;

static void show_glx_frame(int round)
{
    glViewport(0, 0, SIZE, SIZE - round % 2);
    show_frame(lasting.window);
}

static void ten_thousand_swaps_leak_nothing(void **state)
{
    (void)state;
    lasting = create_scene(true);
    assert_no_growth(show_glx_frame, 10000);
    assert_in_range(count_mappings(SHARED_IMAGE), 1, 2);
}

static void cycle_glx_context(int round)
{
    (void)round;
    GLXWindow window = glXCreateWindow(display, lasting.config, lasting.window, NULL);
    GLXContext context = glXCreateNewContext(display, lasting.config, GLX_RGBA_TYPE, NULL, True);
    assert_true(glXMakeCurrent(display, window, context));
    show_frame(window);
    assert_true(glXMakeCurrent(display, None, NULL));
    glXDestroyContext(display, context);
    glXDestroyWindow(display, window);
}

static void a_thousand_glx_contexts_and_windows_leak_nothing(void **state)
{
    (void)state;
    lasting.config = choose_config(INTS(GLX_DOUBLEBUFFER, True, None));
    lasting.window = create_window_for(lasting.config, SIZE, SIZE);
    assert_no_growth(cycle_glx_context, 1000);
    assert_int_equal(count_mappings(SHARED_IMAGE), 0);
    await_no_images_in_server();
}

static void cycle_egl_context(int round)
{
    (void)round;
    EGLConfig config = egl_config(egl, NULL);
    EGLSurface surface = eglCreateWindowSurface(egl, config, lasting.window, NULL);
    EGLContext context = eglCreateContext(egl, config, NULL, NULL);
    assert_true(eglMakeCurrent(egl, surface, surface, context));
    clear_to(RED);
    assert_true(eglSwapBuffers(egl, surface) && eglMakeCurrent(egl, NULL, NULL, NULL));
    assert_true(eglDestroyContext(egl, context) && eglDestroySurface(egl, surface));
}

static void a_thousand_egl_contexts_and_surfaces_leak_nothing(void **state)
{
    (void)state;
    egl = start_egl(eglGetDisplay(display));
    lasting.window = create_default_window();
    assert_no_growth(cycle_egl_context, 1000);
    assert_int_equal(count_mappings(SHARED_IMAGE), 0);
    await_no_images_in_server();
    stop_egl(egl);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        X_TEST(shared_memory_ends_with_a_killed_process),
        X_TEST(destroyed_windows_do_not_pile_up),
        X_TEST(shared_memory_has_no_name_or_descriptor),
        X_TEST(a_steady_frame_costs_two_small_requests),
        X_TEST(ten_thousand_swaps_leak_nothing),
        X_TEST(a_thousand_glx_contexts_and_windows_leak_nothing),
        X_TEST(a_thousand_egl_contexts_and_surfaces_leak_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
