/* EGL on X windows and pixmaps. */
#include "egl_support.h"
#include "x11_support.h"

static EGLSurface bind_window(EGLDisplay egl, Window window, const EGLint *attributes)
{
    EGLConfig config = egl_config(egl, NULL);
    EGLSurface surface = eglCreateWindowSurface(egl, config, window, attributes);
    assert_true(eglMakeCurrent(egl, surface, surface, eglCreateContext(egl, config, NULL, NULL)));
    return surface;
}

/* The calls of xscreensaver's programs, which also import names of OpenGL 2.0 at load. */
static void a_config_chosen_for_es_serves_desktop_gl(void **state)
{
    (void)state;
    void (*volatile imported)(GLuint) = glUseProgram;
    assert_non_null(imported);
    EGLDisplay egl = start_egl(eglGetPlatformDisplay(EGL_PLATFORM_X11_KHR, display, NULL));
    EGLConfig config = egl_config(egl, INTS(EGL_RED_SIZE, 8, EGL_ALPHA_SIZE, 8, EGL_DEPTH_SIZE, 1,
                                            EGL_RENDERABLE_TYPE, EGL_OPENGL_ES_BIT, EGL_NONE));
    assert_int_equal(egl_config_value(egl, config, EGL_NATIVE_VISUAL_ID),
                     DefaultVisual(display, 0)->visualid);
    Window window = create_default_window();
    EGLSurface surface = eglCreatePlatformWindowSurface(egl, config, &window, NULL);
    EGLContext context = eglCreateContext(
        egl, config, NULL,
        INTS(EGL_CONTEXT_MAJOR_VERSION, 1, EGL_CONTEXT_MINOR_VERSION, 3, EGL_NONE));
    assert_true(eglMakeCurrent(egl, surface, surface, context));
    assert_null(glXGetCurrentContext());
    clear_to(RED);
    glFinish();
    assert_int_equal(x_pixel(window, 1, 1), BLACK);
    assert_true(eglSwapBuffers(egl, surface));
    assert_int_equal(x_pixel(window, 1, 1), RED);
    assert_egl_error(eglCreateWindowSurface(egl, config, window, NULL), EGL_BAD_ALLOC);
    assert_egl_error(eglCreateWindowSurface(egl, config, window + 1000, 0), EGL_BAD_NATIVE_WINDOW);
    stop_egl(egl);
}

static void the_default_display_reaches_the_server(void **state)
{
    (void)state;
    EGLDisplay egl = start_egl(eglGetDisplay(EGL_DEFAULT_DISPLAY));
    Window window = create_default_window();
    XSync(display, False);
    bind_window(egl, window, INTS(EGL_RENDER_BUFFER, EGL_SINGLE_BUFFER, EGL_NONE));
    clear_to(GREEN);
    assert_true(eglWaitClient());
    assert_int_equal(x_pixel(window, 1, 1), GREEN);
    stop_egl(egl);
}

static void a_surface_follows_its_window_to_the_end(void **state)
{
    (void)state;
    EGLDisplay egl = start_egl(eglGetDisplay(display));
    Window window = create_default_window();
    EGLSurface surface = bind_window(egl, window, NULL);
    XResizeWindow(display, window, 100, 90);
    assert_true(eglSwapBuffers(egl, surface));
    assert_int_equal(egl_surface_value(egl, surface, EGL_WIDTH), 100);
    clear_to(BLUE);
    assert_true(eglSwapInterval(egl, 3) && eglSwapBuffers(egl, surface));
    assert_int_equal(x_pixel(window, 99, 89), BLUE);
    double start = seconds_now();
    assert_true(eglSwapBuffers(egl, surface) && eglSwapBuffers(egl, surface));
    assert_true(seconds_now() - start > 3 / 60.0);

    XDestroyWindow(display, window);
    assert_egl_error(eglSwapBuffers(egl, surface), EGL_BAD_NATIVE_WINDOW);
    assert_egl_error(eglWaitClient(), EGL_BAD_CURRENT_SURFACE);
    stop_egl(egl);
}

static void pixmaps_take_drawing_and_copies(void **state)
{
    (void)state;
    EGLDisplay egl = start_egl(eglGetDisplay(display));
    Window window = create_default_window();
    Pixmap pixmap = XCreatePixmap(display, window, SIZE, SIZE, 24);
    EGLSurface surface = bind_window(egl, window, NULL);
    clear_to(BLUE);
    assert_true(eglCopyBuffers(egl, surface, pixmap));
    assert_int_equal(x_pixel(pixmap, SIZE - 1, SIZE - 1), BLUE);
    assert_egl_error(eglCopyBuffers(egl, surface, window), EGL_BAD_NATIVE_PIXMAP);
    assert_egl_error(eglCopyBuffers(egl, surface, XCreatePixmap(display, window, 1, 1, 1)),
                     EGL_BAD_MATCH);

    EGLConfig config = egl_config(egl, INTS(EGL_MATCH_NATIVE_PIXMAP, (EGLint)pixmap, EGL_NONE));
    surface = eglCreatePixmapSurface(egl, config, pixmap, NULL);
    assert_true(eglMakeCurrent(egl, surface, surface, eglGetCurrentContext()));
    assert_int_equal(egl_surface_value(egl, surface, EGL_RENDER_BUFFER), EGL_SINGLE_BUFFER);
    glDrawBuffer(GL_FRONT);
    fill(0, 0, 1, 1, RED);
    assert_true(eglWaitClient());
    assert_int_equal(x_pixel(pixmap, 0, SIZE - 1), RED);
    assert_int_equal(x_pixel(pixmap, 1, SIZE - 1), BLUE);
    stop_egl(egl);
}

static void one_context_is_current_whichever_api_made_it(void **state)
{
    (void)state;
    scene made = create_scene(true);
    EGLDisplay egl = start_egl(eglGetDisplay(display));
    bind_window(egl, create_default_window(), NULL);
    assert_null(glXGetCurrentContext());
    assert_ptr_equal(glXGetCurrentDisplay(), display); /* for GLEW */
    glXUseXFont(XLoadFont(display, "fixed"), 'a', 1, 1);
    assert_false(glIsList(1));
    assert_true(glXMakeCurrent(display, None, NULL));
    assert_non_null(eglGetCurrentContext());
    assert_true(glXMakeCurrent(display, made.window, made.context));
    assert_null(eglGetCurrentContext());
    stop_egl(egl);
    assert_ptr_equal(glXGetCurrentContext(), made.context);
}

static void the_display_may_close_before_egl_terminates(void **state)
{
    EGLDisplay egl = start_egl(eglGetDisplay(display));
    EGLSurface surface = bind_window(egl, create_default_window(), NULL);
    clear_to(RED);
    XCloseDisplay(display);
    assert_egl_error(eglSwapBuffers(egl, surface), EGL_BAD_NATIVE_WINDOW);

    assert_int_equal(open_display(state), 0); /* often at the same address */
    EGLDisplay next = start_egl(eglGetDisplay(display));
    Window window = create_default_window();
    surface = bind_window(next, window, NULL);
    clear_to(GREEN);
    assert_true(eglSwapBuffers(next, surface));
    assert_int_equal(x_pixel(window, 1, 1), GREEN);
    stop_egl(egl);
    stop_egl(next);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        X_TEST(a_config_chosen_for_es_serves_desktop_gl),
        X_TEST(the_default_display_reaches_the_server),
        X_TEST(a_surface_follows_its_window_to_the_end),
        X_TEST(pixmaps_take_drawing_and_copies),
        X_TEST(one_context_is_current_whichever_api_made_it),
        X_TEST(the_display_may_close_before_egl_terminates),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
