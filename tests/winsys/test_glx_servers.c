/* Configs and visuals. This runs on servers of each depth, and on ones without MIT-SHM or GLX. */
#include "x11_support.h"

static int visual_value(XVisualInfo *visual, int attribute)
{
    int value = -1;
    assert_int_equal(glXGetConfig(display, visual, attribute, &value), Success);
    return value;
}

/* An odd size, so that rows have padding in every format. */
enum { WIDTH = 37, HEIGHT = 21 };

static void check_rgba_window(Window window, const XVisualInfo *visual)
{
    clear_to(RED);
    fill(WIDTH - 1, HEIGHT - 1, 1, 1, GREEN);
    fill(0, 0, 1, 1, BLUE);
    assert_int_equal(gl_pixel(5, 5), RED);
    glXSwapBuffers(display, window);
    unsigned long colors = visual->red_mask | visual->green_mask | visual->blue_mask;
    assert_int_equal(x_pixel(window, 5, 5) & colors, visual->red_mask);
    assert_int_equal(x_pixel(window, WIDTH - 1, 0) & colors, visual->green_mask);
    assert_int_equal(x_pixel(window, 0, HEIGHT - 1) & colors, visual->blue_mask);
    if (DefaultDepth(display, 0) == 16)
        assert_int_equal(x_pixel(window, 5, 5), 0xF800);
}

static void check_index_window(Window window)
{
    glIndexi(5);
    glRecti(-1, -1, 1, 1);
    GLuint index = 0;
    glReadPixels(3, 3, 1, 1, GL_COLOR_INDEX, GL_UNSIGNED_INT, &index);
    assert_int_equal(index, 5);
    glXSwapBuffers(display, window);
    assert_int_equal(x_pixel(window, WIDTH - 1, HEIGHT - 1), 5);
}

static void every_config_binds_and_draws_what_it_promises(void **state)
{
    (void)state;
    static const int pairs[][2] = {
        {GLX_RED_SIZE, GL_RED_BITS},         {GLX_GREEN_SIZE, GL_GREEN_BITS},
        {GLX_ALPHA_SIZE, GL_ALPHA_BITS},     {GLX_DEPTH_SIZE, GL_DEPTH_BITS},
        {GLX_STENCIL_SIZE, GL_STENCIL_BITS}, {GLX_ACCUM_RED_SIZE, GL_ACCUM_RED_BITS},
        {GLX_SAMPLES, GL_SAMPLES},           {GLX_ACCUM_ALPHA_SIZE, GL_ACCUM_ALPHA_BITS},
        {GLX_DOUBLEBUFFER, GL_DOUBLEBUFFER}, {GLX_RGBA, GL_RGBA_MODE},
    };
    int count = 0;
    GLXFBConfig *configs = glXGetFBConfigs(display, 0, &count);
    assert_true(count >= 64);
    for (int i = 0; i < count; i++) {
        XVisualInfo *visual = glXGetVisualFromFBConfig(display, configs[i]);
        assert_int_equal(visual->visualid, config_value(configs[i], GLX_VISUAL_ID));
        Window window = create_window(visual, WIDTH, HEIGHT);
        GLXContext context = glXCreateContext(display, visual, NULL, True);
        assert_true(glXMakeCurrent(display, window, context));
        for (size_t j = 0; j < COUNT(pairs); j++) {
            assert_int_equal(gl_integer(pairs[j][1]), config_value(configs[i], pairs[j][0]));
            assert_int_equal(gl_integer(pairs[j][1]), visual_value(visual, pairs[j][0]));
        }
        if (visual_value(visual, GLX_RGBA))
            check_rgba_window(window, visual);
        else
            check_index_window(window);
        assert_int_equal(glGetError(), GL_NO_ERROR);
        glXDestroyContext(display, context);
        XDestroyWindow(display, window);
        XFree(visual);
    }
    XFree(configs);
}

static void colour_index_needs_a_server_with_a_palette(void **state)
{
    (void)state;
    XVisualInfo *visual = glXChooseVisual(display, 0, INTS(GLX_DOUBLEBUFFER, None));
    if (DefaultDepth(display, 0) != 8) {
        assert_null(visual);
        return;
    }
    assert_non_null(visual);
    assert_int_equal(visual->class, PseudoColor);
    assert_int_equal(visual_value(visual, GLX_BUFFER_SIZE), 8);
    Window window = create_window(visual, WIDTH, HEIGHT);
    assert_true(glXMakeCurrent(display, window, glXCreateContext(display, visual, NULL, True)));
    check_index_window(window);
    XFree(visual);
}

static void probes_get_a_matching_visual_or_none(void **state)
{
    (void)state;
    XVisualInfo *plain = glXChooseVisual(display, 0, INTS(GLX_RGBA, GLX_DOUBLEBUFFER, None));
    XVisualInfo *single = glXChooseVisual(display, 0, INTS(GLX_RGBA, GLX_RED_SIZE, 1, None));
    XVisualInfo *accum = glXChooseVisual(display, 0, INTS(GLX_RGBA, GLX_ACCUM_BLUE_SIZE, 1, None));
    XVisualInfo *direct =
        glXChooseVisual(display, 0, INTS(GLX_RGBA, GLX_X_VISUAL_TYPE, GLX_DIRECT_COLOR, None));
    /* Each keeps its meaning after later probes, even where they all share one X visual. */
    assert_int_equal(plain->class, TrueColor);
    assert_int_equal(plain->depth, DefaultDepth(display, 0));
    assert_true(visual_value(plain, GLX_DOUBLEBUFFER));
    assert_int_equal(visual_value(plain, GLX_DEPTH_SIZE), 0);
    assert_int_equal(single->depth, DefaultDepth(display, 0));
    assert_false(visual_value(single, GLX_DOUBLEBUFFER));
    assert_int_equal(visual_value(accum, GLX_ACCUM_BLUE_SIZE), 16);
    assert_int_equal(direct->class, DirectColor);
    XFree(plain), XFree(single), XFree(accum), XFree(direct);

    assert_null(glXChooseVisual(display, 0, INTS(GLX_RGBA, GLX_STEREO, None)));
    assert_null(glXChooseVisual(display, 0, INTS(GLX_RGBA, GLX_LEVEL, 1, None)));
    assert_null(glXChooseVisual(display, 0, INTS(GLX_RGBA, GLX_AUX_BUFFERS, 1, None)));
    assert_null(glXChooseVisual(display, 0, INTS(GLX_RGBA, GLX_DEPTH_SIZE, 25, None)));
    assert_null(glXChooseVisual(display, 0, INTS(GLX_RGBA, 0x7654, 0, None)));
    assert_null(glXChooseVisual(display, 1, INTS(GLX_RGBA, None)));
}

static void configs_sort_as_specified(void **state)
{
    (void)state;
    GLXFBConfig least = choose_config(NULL);
    static const int absent[] = {GLX_DOUBLEBUFFER, GLX_ALPHA_SIZE, GLX_STENCIL_SIZE, GLX_SAMPLES};
    for (size_t i = 0; i < COUNT(absent); i++)
        assert_int_equal(config_value(least, absent[i]), 0);
    assert_int_equal(config_value(least, GLX_X_VISUAL_TYPE), GLX_TRUE_COLOR);
    assert_int_equal(config_value(choose_config(INTS(GLX_DEPTH_SIZE, 1, None)), GLX_DEPTH_SIZE),
                     24);
    assert_int_equal(config_value(choose_config(INTS(GLX_SAMPLES, 2, None)), GLX_SAMPLES), 4);
    GLXFBConfig alpha = choose_config(INTS(GLX_ALPHA_SIZE, 1, None));
    XVisualInfo *opaque = glXGetVisualFromFBConfig(display, alpha);
    assert_int_equal(opaque->depth, DefaultDepth(display, 0));
    XFree(opaque);

    int id = config_value(alpha, GLX_FBCONFIG_ID), count = -1;
    assert_ptr_equal(choose_config(INTS(GLX_STEREO, True, GLX_FBCONFIG_ID, id, None)), alpha);
    assert_null(glXChooseFBConfig(display, 0, INTS(GLX_STEREO, True, None), &count));
    assert_int_equal(count, 0);
}

static void bad_queries_are_told_apart(void **state)
{
    (void)state;
    int value = 7;
    XVisualInfo *visual = glXChooseVisual(display, 0, INTS(GLX_RGBA, None));
    assert_int_equal(glXGetConfig(display, visual, 0x7654, &value), GLX_BAD_ATTRIBUTE);
    assert_int_equal(glXGetFBConfigAttrib(display, choose_config(NULL), 0x7654, &value),
                     GLX_BAD_ATTRIBUTE);
    assert_int_not_equal(glXGetFBConfigAttrib(display, (GLXFBConfig)&value, GLX_LEVEL, &value),
                         Success);
    assert_null(glXGetVisualFromFBConfig(display, (GLXFBConfig)&value));
    visual->visualid = 0x7654321;
    assert_int_equal(glXGetConfig(display, visual, GLX_RGBA, &value), GLX_BAD_VISUAL);
    assert_int_equal(value, 7);
    assert_int_equal(glXGetConfig(display, visual, GLX_USE_GL, &value), Success);
    assert_false(value);
    assert_null(glXCreateContext(display, visual, NULL, True));
    assert_int_equal(take_error(), BadValue);
    visual->screen = 3;
    assert_int_equal(glXGetConfig(display, visual, GLX_RGBA, &value), GLX_BAD_SCREEN);
    XFree(visual);

    assert_false(glXIsDirect(display, (GLXContext)&value));
    assert_int_equal(take_error(), glx_error(GLXBadContext));
}

static void x_drawing_reaches_the_front_buffer(void **state)
{
    (void)state;
    scene made = create_scene(false);
    XVisualInfo *visual = glXGetVisualFromFBConfig(display, made.config);
    clear_to(BLUE);
    glXWaitGL();
    GC gc = XCreateGC(display, made.window, GCForeground,
                      &(XGCValues){.foreground = visual->red_mask | visual->green_mask});
    XFillRectangle(display, made.window, gc, 0, 0, 10, 10);
    glXWaitX();
    assert_int_equal(gl_pixel(9, SIZE - 10), RED | GREEN);
    assert_int_equal(gl_pixel(10, SIZE - 10), BLUE);
    assert_int_equal(gl_pixel(9, SIZE - 11), BLUE);
    XFreeGC(display, gc);
    XFree(visual);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        X_TEST(every_config_binds_and_draws_what_it_promises),
        X_TEST(colour_index_needs_a_server_with_a_palette),
        X_TEST(probes_get_a_matching_visual_or_none),
        X_TEST(configs_sort_as_specified),
        X_TEST(bad_queries_are_told_apart),
        X_TEST(x_drawing_reaches_the_front_buffer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
