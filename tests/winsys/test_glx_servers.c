/* Configs and visuals. This runs on servers of each depth, and on ones without MIT-SHM or GLX. */
#include "x11_support.h"

static const int buffer_attributes[] = {
    GLX_DOUBLEBUFFER, GLX_RED_SIZE,       GLX_ALPHA_SIZE, GLX_DEPTH_SIZE,
    GLX_STENCIL_SIZE, GLX_ACCUM_RED_SIZE, GLX_SAMPLES,    GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB};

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
    assert_null(glXChooseVisual(display, 0, INTS(GLX_RGBA, GLX_DEPTH_SIZE, 33, None)));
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

static XVisualInfo look_up(VisualID id)
{
    int count = 0;
    XVisualInfo *found =
        XGetVisualInfo(display, VisualIDMask, &(XVisualInfo){.visualid = id}, &count);
    assert_int_equal(count, 1);
    const XVisualInfo copy = *found;
    XFree(found);
    return copy;
}

static void each_visual_has_a_config_like_it(void **state)
{
    (void)state;
    int visual_count = 0, config_count = 0;
    XVisualInfo *visuals = XGetVisualInfo(display, VisualNoMask, NULL, &visual_count);
    GLXFBConfig *configs = glXGetFBConfigs(display, 0, &config_count);
    for (XVisualInfo *visual = visuals; visual < visuals + visual_count; visual++) {
        if (!visual_value(visual, GLX_USE_GL))
            continue;
        int i = 0;
        while (i < config_count && config_value(configs[i], GLX_VISUAL_ID) != (int)visual->visualid)
            i++;
        assert_true(i < config_count);
        for (size_t j = 0; j < COUNT(buffer_attributes); j++)
            assert_int_equal(config_value(configs[i], buffer_attributes[j]),
                             visual_value(visual, buffer_attributes[j]));
    }
    XFree(configs);
    XFree(visuals);
}

static void a_visual_keeps_its_buffers_under_its_id(void **state)
{
    (void)state;
    static int lists[][6] = {
        {GLX_RGBA, GLX_DOUBLEBUFFER, GLX_DEPTH_SIZE, 1},
        {GLX_RGBA, GLX_ALPHA_SIZE, 1, GLX_ACCUM_RED_SIZE, 1},
        {GLX_RGBA, GLX_SAMPLES, 4, GLX_STENCIL_SIZE, 1},
        {GLX_RGBA, GLX_DEPTH_SIZE, 32},
        {GLX_RGBA},
    };
    XVisualInfo *chosen[COUNT(lists)];
    for (size_t i = 0; i < COUNT(lists); i++)
        chosen[i] = glXChooseVisual(display, 0, lists[i]);
    for (size_t i = 0; i < COUNT(lists); i++) {
        XVisualInfo again = look_up(chosen[i]->visualid);
        for (size_t j = 0; j < COUNT(buffer_attributes); j++)
            assert_true(visual_value(&again, buffer_attributes[j]) >=
                        visual_value(chosen[i], buffer_attributes[j]));
        XFree(chosen[i]);
    }
}

static void a_lone_visual_has_every_usual_buffer(void **state)
{
    (void)state;
    int count = 0;
    XVisualInfo *visual = XGetVisualInfo(
        display, VisualDepthMask | VisualClassMask,
        &(XVisualInfo){.depth = DefaultDepth(display, 0), .class = TrueColor}, &count);
    static const int usual[] = {GLX_DOUBLEBUFFER, GLX_DEPTH_SIZE, GLX_STENCIL_SIZE, GLX_ALPHA_SIZE,
                                GLX_ACCUM_RED_SIZE};
    if (count != 1) {
        XFree(visual);
        skip();
    }
    for (size_t i = 0; i < COUNT(usual); i++)
        assert_true(visual_value(visual, usual[i]) > 0);
    XFree(visual);
}

static void a_single_buffered_program_shows_though_it_kept_only_the_id(void **state)
{
    (void)state;
    XVisualInfo *single = glXChooseVisual(display, 0, INTS(GLX_RGBA, None));
    XFree(glXChooseVisual(display, 0, INTS(GLX_RGBA, GLX_DOUBLEBUFFER, None)));
    XVisualInfo again = look_up(single->visualid);
    XFree(single);
    Window window = create_window(&again, WIDTH, HEIGHT);
    assert_true(glXMakeCurrent(display, window, glXCreateContext(display, &again, NULL, True)));
    for (int frame = 0; frame < 2; frame++) {
        clear_to(frame ? WHITE : RED);
        glFlush();
        assert_int_equal(x_pixel(window, 1, 1),
                         again.red_mask | (frame ? again.green_mask | again.blue_mask : 0));
    }
}

static void special_configs_go_only_to_those_who_ask(void **state)
{
    (void)state;
    GLXFBConfig usual = choose_config(INTS(GLX_DEPTH_SIZE, 24, None));
    assert_int_equal(config_value(usual, GLX_DEPTH_SIZE), 24);
    assert_false(config_value(usual, GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB));

    /* In 24 bits this depth would be 0. */
    create_scene_for(choose_config(INTS(GLX_DEPTH_SIZE, 32, None)));
    GLfloat depth = 0;
    glClearDepth(0x1p-28);
    glClear(GL_DEPTH_BUFFER_BIT);
    glReadPixels(1, 1, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    assert_true(depth == 0x1p-28f);
    if (DefaultDepth(display, 0) != 24)
        return;

    /* 1.055 * 0.2^(1 / 2.4) - 0.055 is 123.6 / 255. */
    for (int capable = 0; capable < 2; capable++) {
        scene made =
            create_scene_for(choose_config(INTS(GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB, capable, None)));
        assert_int_equal(gl_integer(GL_FRAMEBUFFER_SRGB_CAPABLE_EXT), capable);
        glEnable(GL_FRAMEBUFFER_SRGB);
        glColor3f(0, 0, 0.2f);
        glRecti(0, 0, SIZE, SIZE);
        glFlush();
        assert_int_equal(x_pixel(made.window, 1, 1), capable ? 124 : 51);
    }
}

static void attributes_that_we_lack_may_be_left_open(void **state)
{
    (void)state;
    static const int foreign[] = {GLX_Y_INVERTED_EXT, GLX_BIND_TO_TEXTURE_RGBA_EXT,
                                  GLX_FLOAT_COMPONENTS_NV, GLX_TRANSPARENT_TYPE};
    GLXFBConfig plain = choose_config(NULL);
    for (size_t i = 0; i < COUNT(foreign); i++) {
        assert_ptr_equal(choose_config(INTS(foreign[i], (int)GLX_DONT_CARE, None)), plain);
        assert_ptr_equal(choose_config(INTS(foreign[i], 0, None)), plain);
        assert_null(glXChooseFBConfig(display, 0, INTS(foreign[i], 1, None), &(int){0}));
        XVisualInfo *visual = glXChooseVisual(display, 0, INTS(foreign[i], 0, GLX_RGBA, None));
        assert_non_null(visual);
        XFree(visual);
    }
    assert_int_equal(config_value(plain, GLX_Y_INVERTED_EXT), False);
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
        X_TEST(each_visual_has_a_config_like_it),
        X_TEST(a_visual_keeps_its_buffers_under_its_id),
        X_TEST(a_lone_visual_has_every_usual_buffer),
        X_TEST(a_single_buffered_program_shows_though_it_kept_only_the_id),
        X_TEST(special_configs_go_only_to_those_who_ask),
        X_TEST(attributes_that_we_lack_may_be_left_open),
        X_TEST(x_drawing_reaches_the_front_buffer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
