/* GLX windows, pixmaps and pbuffers: what shows in them, and when. */
#include <string.h>

#include "x11_support.h"

static unsigned drawable_value(GLXDrawable drawable, int attribute)
{
    unsigned value = 0xDEAD;
    glXQueryDrawable(display, drawable, attribute, &value);
    return value;
}

static int count_differences(Drawable a, Drawable b)
{
    XImage *first = XGetImage(display, a, 0, 0, SIZE, SIZE, AllPlanes, ZPixmap);
    XImage *second = XGetImage(display, b, 0, 0, SIZE, SIZE, AllPlanes, ZPixmap);
    int count = 0;
    for (int y = 0; y < SIZE; y++)
        for (int x = 0; x < SIZE; x++)
            count += XGetPixel(first, x, y) != XGetPixel(second, x, y);
    XDestroyImage(first);
    XDestroyImage(second);
    return count;
}

static void each_frame_shows_whole_and_only_at_its_swap(void **state)
{
    (void)state;
    scene made = create_scene(true);
    for (uint32_t frame = 1; frame < 20; frame++) {
        clear_to(frame);
        glXSwapBuffers(display, made.window);
        clear_to(WHITE); /* must not overtake the server's reading of the frame */
        glFinish();
        assert_int_equal(x_pixel(made.window, SIZE - 1, SIZE - 1), frame);
    }
}

static void draw_xor_outline(void)
{
    glEnable(GL_COLOR_LOGIC_OP);
    glLogicOp(GL_XOR);
    glBegin(GL_LINE_LOOP);
    glVertex2f(10.5f, 10.5f), glVertex2f(40.5f, 10.5f);
    glVertex2f(40.5f, 30.5f), glVertex2f(10.5f, 30.5f);
    glEnd();
    glFlush();
}

static void an_xor_outline_in_front_shows_and_undoes_itself(void **state)
{
    (void)state;
    scene made = create_scene(true);
    clear_to(RED);
    fill(20, 0, 8, SIZE, 0x123456);
    glXSwapBuffers(display, made.window);
    Pixmap before = XCreatePixmap(display, made.window, SIZE, SIZE, 24);
    GC gc = XCreateGC(display, before, GCGraphicsExposures, &(XGCValues){0});
    XCopyArea(display, made.window, before, gc, 0, 0, SIZE, SIZE, 0, 0);
    XFreeGC(display, gc);

    glDrawBuffer(GL_FRONT);
    draw_xor_outline();
    assert_int_equal(x_pixel(made.window, 15, SIZE - 11), WHITE ^ RED);
    assert_int_equal(count_differences(made.window, before), 2 * (30 + 20));
    draw_xor_outline();
    assert_int_equal(count_differences(made.window, before), 0);
}

static void copy_sub_buffer_shows_only_its_rectangle(void **state)
{
    (void)state;
    scene made = create_scene(true);
    clear_to(RED);
    glXSwapBuffers(display, made.window);
    clear_to(GREEN);
    glXCopySubBufferMESA(display, made.window, -5, -5, 15, 25);
    glXCopySubBufferMESA(display, made.window, INT32_MAX, 0, INT32_MAX, -1);
    assert_int_equal(x_pixel(made.window, 9, SIZE - 20), GREEN);
    assert_int_equal(x_pixel(made.window, 10, SIZE - 20), RED);
    assert_int_equal(x_pixel(made.window, 9, SIZE - 21), RED);
}

static void check_corner_shows(Window window, int width, int height, uint32_t color)
{
    clear_to(BLACK);
    fill(width - 1, height - 1, 1, 1, color);
    glXSwapBuffers(display, window);
    assert_int_equal(x_pixel(window, width - 1, 0), color);
}

static void a_resize_is_seen_at_the_next_viewport(void **state)
{
    (void)state;
    scene made = create_scene(true);
    Display *manager = XOpenDisplay(NULL);
    XSelectInput(display, made.window, StructureNotifyMask);
    for (int size = 70; size < 190; size += 7) {
        glXSwapBuffers(display, made.window);
        XResizeWindow(manager, made.window, size, size + 3);
        XFlush(manager);
        XEvent event;
        do
            XNextEvent(display, &event);
        while (event.type != ConfigureNotify);
        glViewport(0, 0, event.xconfigure.width, event.xconfigure.height);
        check_corner_shows(made.window, size, size + 3, RED);
    }
    XSelectInput(display, made.window, NoEventMask);
    XCloseDisplay(manager);

    glViewport(0, 0, 1, 1);
    XResizeWindow(display, made.window, 31, 199); /* not even flushed */
    glViewport(0, 0, 31, 199);
    check_corner_shows(made.window, 31, 199, GREEN);
    assert_int_equal(drawable_value(made.window, GLX_HEIGHT), 199);
}

static void a_resize_is_seen_by_a_program_that_only_swaps(void **state)
{
    (void)state;
    scene made = create_scene(true);
    XSync(display, False);
    Display *manager = XOpenDisplay(NULL);
    XResizeWindow(manager, made.window, 100, 90);
    XCloseDisplay(manager);
    glXSwapBuffers(display, made.window);
    glXSwapBuffers(display, made.window);
    check_corner_shows(made.window, 100, 90, BLUE);
}

static void a_glx_window_is_checked(void **state)
{
    (void)state;
    scene made = create_scene(true);
    Window window = create_window_for(made.config, 30, 20);
    GLXWindow drawable = glXCreateWindow(display, made.config, window, NULL);
    glXDestroyWindow(display, glXCreateWindow(display, made.config, window, NULL));
    assert_false(glXCreateWindow(display, made.config, window + 1000, NULL));
    assert_int_equal(take_error(), BadWindow);
    assert_false(glXCreateWindow(display, NULL, window, NULL));
    assert_int_equal(take_error(), glx_error(GLXBadFBConfig));
    XVisualInfo deep;
    assert_true(XMatchVisualInfo(display, 0, 32, TrueColor, &deep));
    assert_true(glXCreateWindow(display, made.config, create_window(&deep, 1, 1), NULL));

    assert_true(glXMakeCurrent(display, drawable, made.context));
    clear_to(GREEN);
    glXSwapBuffers(display, window); /* by its other name */
    assert_int_equal(x_pixel(window, 29, 19), GREEN);
    unsigned long mask = 0;
    glXSelectEvent(display, drawable, GLX_PBUFFER_CLOBBER_MASK);
    glXGetSelectedEvent(display, drawable, &mask);
    assert_int_equal(mask, GLX_PBUFFER_CLOBBER_MASK);

    glXMakeCurrent(display, None, NULL);
    glXDestroyWindow(display, drawable);
    glXDestroyWindow(display, drawable);
    assert_int_equal(take_error(), glx_error(GLXBadWindow));
    glXSwapBuffers(display, drawable);
    assert_int_equal(take_error(), glx_error(GLXBadDrawable));

    drawable = glXCreateWindow(display, made.config, window, NULL);
    XDestroyWindow(display, window);
    glXDestroyWindow(display, drawable);
    assert_int_equal(take_error(), glx_error(GLXBadWindow));
}

static void a_bare_window_takes_the_buffers_of_each_context(void **state)
{
    (void)state;
    scene made = create_scene(true);
    GLXContext single =
        glXCreateNewContext(display, choose_config(NULL), GLX_RGBA_TYPE, NULL, True);
    assert_true(glXMakeCurrent(display, made.window, single));
    clear_to(GREEN);
    glFlush();
    assert_int_equal(x_pixel(made.window, 1, 1), GREEN);
    assert_true(glXMakeCurrent(display, made.window, made.context));
    assert_true(gl_integer(GL_DOUBLEBUFFER) && gl_integer(GL_DEPTH_BITS) == 24);
}

static void a_pixmap_keeps_what_x_drew(void **state)
{
    (void)state;
    scene made = create_scene(false);
    Pixmap pixmap = XCreatePixmap(display, made.window, 30, 20, 24);
    GC gc = XCreateGC(display, pixmap, GCForeground, &(XGCValues){.foreground = BLUE});
    XFillRectangle(display, pixmap, gc, 0, 0, 30, 20);
    XFreeGC(display, gc);
    GLXPixmap drawable = glXCreatePixmap(display, made.config, pixmap, NULL);
    assert_true(glXMakeCurrent(display, drawable, made.context));
    fill(0, 0, 5, 5, RED);
    fill(25, 15, 5, 5, RED);
    glXWaitGL();
    assert_int_equal(x_pixel(pixmap, 0, 19), RED);
    assert_int_equal(x_pixel(pixmap, 15, 10), BLUE);
    assert_int_equal(drawable_value(drawable, GLX_WIDTH), 30);

    assert_false(glXCreatePixmap(display, made.config, made.window, NULL));
    assert_int_equal(take_error(), BadPixmap);
    assert_false(glXCreatePixmap(display, made.config, XCreatePixmap(display, pixmap, 1, 1, 1), 0));
    assert_int_equal(take_error(), BadMatch);
    glXDestroyPbuffer(display, drawable);
    assert_int_equal(take_error(), glx_error(GLXBadPbuffer));
    glXDestroyPixmap(display, pixmap);
    assert_int_equal(take_error(), glx_error(GLXBadPixmap));
    glXDestroyPixmap(display, drawable);
}

static void a_pbuffer_swaps_and_respects_its_limit(void **state)
{
    (void)state;
    scene made = create_scene(true);
    GLXPbuffer pbuffer = glXCreateGLXPbufferSGIX(display, made.config, 30, 20,
                                                 INTS(GLX_PRESERVED_CONTENTS, False, None));
    assert_int_equal(drawable_value(pbuffer, GLX_HEIGHT), 20);
    assert_int_equal(drawable_value(pbuffer, GLX_PRESERVED_CONTENTS), False);
    Display *other = XOpenDisplay(NULL);
    assert_true(glXMakeCurrent(other, pbuffer, made.context));
    clear_to(GREEN);
    glXSwapBuffers(other, pbuffer);
    clear_to(RED);
    glReadBuffer(GL_FRONT);
    assert_int_equal(gl_pixel(29, 19), GREEN);
    glXMakeCurrent(other, None, NULL);
    XCloseDisplay(other);

    int limit = config_value(made.config, GLX_MAX_PBUFFER_WIDTH);
    int list[] = {
        GLX_LARGEST_PBUFFER, 0, GLX_PBUFFER_WIDTH, limit + 1, GLX_PBUFFER_HEIGHT, 2, None};
    assert_false(glXCreatePbuffer(display, made.config, list));
    assert_int_equal(take_error(), BadAlloc);
    list[1] = True;
    assert_int_equal(drawable_value(glXCreatePbuffer(display, made.config, list), GLX_WIDTH),
                     limit);
}

static double time_swaps(Window window, int count)
{
    glXSwapBuffers(display, window);
    double start = seconds_now();
    for (int i = 0; i < count; i++)
        glXSwapBuffers(display, window);
    return seconds_now() - start;
}

/* Load can only slow swaps down, so one run at twice the video rate settles it. */
static bool is_paced(Window window)
{
    for (int attempt = 0; attempt < 100; attempt++)
        if (time_swaps(window, 4) < 2 / 60.0)
            return false;
    return true;
}

static void only_a_requested_interval_paces_frames(void **state)
{
    (void)state;
    assert_int_equal(glXSwapIntervalSGI(1), GLX_BAD_CONTEXT);
    scene made = create_scene(true);
    assert_int_equal(glXGetSwapIntervalMESA(), 0);
    assert_false(is_paced(made.window));
    assert_int_equal(glXSwapIntervalSGI(0), GLX_BAD_VALUE);
    assert_int_equal(glXSwapIntervalSGI(2), Success);
    assert_int_equal(drawable_value(made.window, GLX_SWAP_INTERVAL_EXT), 2);
    assert_true(time_swaps(made.window, 9) > 8 * 2 / 60.0);

    glXSwapIntervalEXT(display, made.window, -1);
    assert_int_equal(take_error(), BadValue);
    glXSwapIntervalEXT(display, made.window, INT32_MAX);
    assert_int_equal(glXGetSwapIntervalMESA(),
                     drawable_value(made.window, GLX_MAX_SWAP_INTERVAL_EXT));
    assert_int_equal(glXSwapIntervalMESA(0), Success);
    assert_false(is_paced(made.window));
}

static void font_lists_draw_what_x_draws(void **state)
{
    (void)state;
    static const char word[] = "Stip, gjQ\xE9";
    const int length = (int)strlen(word);
    scene made = create_scene(true);
    XFontStruct *font = XLoadQueryFont(display, "fixed");
    Window reference = create_window_for(made.config, SIZE, SIZE);
    GC gc = XCreateGC(display, reference, GCForeground | GCFont,
                      &(XGCValues){.foreground = WHITE, .font = font->fid});
    XDrawString(display, reference, gc, 2, SIZE - 20, word, length);

    glPixelStorei(GL_UNPACK_LSB_FIRST, GL_TRUE);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 99);
    glXUseXFont(font->fid, 32, 300, 1032);
    assert_int_equal(gl_integer(GL_UNPACK_ROW_LENGTH), 99);
    assert_true(glIsList(1000 + 331)); /* an undefined glyph has an empty list */
    clear_to(BLACK);
    glXSwapBuffers(display, made.window);
    assert_true(count_differences(made.window, reference) > 50);
    glWindowPos2i(2, 20);
    glListBase(1000);
    glCallLists(length, GL_UNSIGNED_BYTE, word);
    glXSwapBuffers(display, made.window);
    assert_int_equal(count_differences(made.window, reference), 0);
    assert_int_equal(gl_integer(GL_CURRENT_RASTER_POSITION), 2 + XTextWidth(font, word, length));

    glNewList(5, GL_COMPILE);
    glXUseXFont(font->fid, 0, 1, 1);
    glEndList();
    assert_false(glIsList(1));
    assert_int_equal(glGetError(), GL_NO_ERROR);
    XFreeGC(display, gc);
    XFreeFont(display, font);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        X_TEST(each_frame_shows_whole_and_only_at_its_swap),
        X_TEST(an_xor_outline_in_front_shows_and_undoes_itself),
        X_TEST(copy_sub_buffer_shows_only_its_rectangle),
        X_TEST(a_resize_is_seen_at_the_next_viewport),
        X_TEST(a_resize_is_seen_by_a_program_that_only_swaps),
        X_TEST(a_glx_window_is_checked),
        X_TEST(a_bare_window_takes_the_buffers_of_each_context),
        X_TEST(a_pixmap_keeps_what_x_drew),
        X_TEST(a_pbuffer_swaps_and_respects_its_limit),
        X_TEST(only_a_requested_interval_paces_frames),
        X_TEST(font_lists_draw_what_x_draws),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
