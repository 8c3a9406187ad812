/* GLX contexts: making, binding, sharing and copying them, and the errors of each. */
#include <string.h>

#include "x11_support.h"

static GLXContext context_with(const int *attributes)
{
    return glXCreateContextAttribsARB(display, choose_config(NULL), NULL, True, attributes);
}

static void versions_end_at_2_1(void **state)
{
    (void)state;
    assert_null(context_with(INTS(GLX_CONTEXT_MAJOR_VERSION_ARB, 3, None)));
    assert_int_equal(take_error(), glx_error(GLXBadFBConfig));
    assert_non_null(context_with(
        INTS(GLX_CONTEXT_MAJOR_VERSION_ARB, 2, GLX_CONTEXT_MINOR_VERSION_ARB, 1, None)));

    /* Qt falls back to this. */
    assert_non_null(glXCreateNewContext(display, choose_config(NULL), GLX_RGBA_TYPE, NULL, True));
}

static void attribute_lists_are_checked(void **state)
{
    (void)state;
    assert_non_null(context_with(NULL));
    assert_non_null(context_with(INTS(None)));
    assert_non_null(context_with(INTS(GLX_CONTEXT_MINOR_VERSION_ARB, 5, None)));
    assert_non_null(context_with(
        INTS(GLX_CONTEXT_OPENGL_NO_ERROR_ARB, False, GLX_CONTEXT_RESET_NOTIFICATION_STRATEGY_ARB,
             GLX_NO_RESET_NOTIFICATION_ARB, GLX_CONTEXT_RELEASE_BEHAVIOR_ARB,
             GLX_CONTEXT_RELEASE_BEHAVIOR_FLUSH_ARB, None)));
    const int cases[][3] = {
        {GLX_CONTEXT_MINOR_VERSION_ARB, 6, BadMatch},
        {GLX_CONTEXT_MAJOR_VERSION_ARB, 0, BadMatch},
        {GLX_CONTEXT_FLAGS_ARB, GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB, BadMatch},
        {GLX_CONTEXT_FLAGS_ARB, 0x100, BadValue},
        {GLX_CONTEXT_PROFILE_MASK_ARB, 3, glx_error(GLXBadProfileARB)},
        {GLX_RENDER_TYPE, GLX_RGBA_BIT, BadValue},
        {GLX_RENDER_TYPE, GLX_COLOR_INDEX_TYPE, BadMatch},
        {GLX_SAMPLES, 0, BadValue},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        assert_null(context_with(INTS(cases[i][0], cases[i][1], None)));
        assert_int_equal(take_error(), cases[i][2]);
    }
}

static void the_debug_flag_turns_on_debug_output(void **state)
{
    (void)state;
    Window window = create_window_for(choose_config(NULL), SIZE, SIZE);
    for (int debug = 0; debug < 2; debug++) {
        int flags = debug ? GLX_CONTEXT_DEBUG_BIT_ARB : 0;
        glXMakeCurrent(display, window, context_with(INTS(GLX_CONTEXT_FLAGS_ARB, flags, None)));
        assert_int_equal(glIsEnabled(GL_DEBUG_OUTPUT), debug);
    }
}

static void queries_describe_the_current_context(void **state)
{
    (void)state;
    assert_null(glXGetCurrentContext());
    assert_null(glGetString(GL_RENDERER));
    scene made = create_scene(true);
    assert_ptr_equal(glXGetCurrentContext(), made.context);
    assert_ptr_equal(glXGetCurrentDisplay(), display);
    assert_int_equal(glXGetCurrentDrawable(), made.window);
    assert_memory_equal(glGetString(GL_RENDERER), "StippleGL", 9);
    assert_string_equal(glXQueryCurrentRendererStringMESA(GLX_RENDERER_DEVICE_ID_MESA),
                        (const char *)glGetString(GL_RENDERER));
    unsigned version[2];
    assert_true(glXQueryRendererIntegerMESA(
        display, 0, 0, GLX_RENDERER_OPENGL_COMPATIBILITY_PROFILE_VERSION_MESA, version));
    assert_memory_equal(version, INTS(2, 1), sizeof version);

    int value;
    assert_int_equal(glXQueryContext(display, made.context, GLX_FBCONFIG_ID, &value), Success);
    assert_int_equal(value, config_value(made.config, GLX_FBCONFIG_ID));
    assert_int_equal(glXQueryContext(display, made.context, GLX_RENDER_TYPE, &value), Success);
    assert_int_equal(value, GLX_RGBA_TYPE);
    assert_int_equal(glXQueryContext(display, made.context, GLX_LEVEL, &value), GLX_BAD_ATTRIBUTE);
    assert_true(glXMakeCurrent(display, None, NULL));
    assert_null(glXGetCurrentDisplay());
    assert_null(glGetString(GL_RENDERER));
}

static intptr_t bind_scene(void *argument)
{
    const scene *made = argument;
    return glXMakeCurrent(display, made->window, made->context);
}

static void a_failed_binding_changes_nothing(void **state)
{
    (void)state;
    scene made = create_scene(true);
    int count;
    assert_false(glXMakeContextCurrent(display, made.window, None, made.context));
    assert_int_equal(take_error(), BadMatch);
    assert_false(glXMakeCurrent(display, made.window, NULL));
    assert_int_equal(take_error(), BadMatch);
    assert_false(glXMakeCurrent(display, made.window, (GLXContext)&count));
    assert_int_equal(take_error(), glx_error(GLXBadContext));
    assert_false(glXMakeCurrent(display, made.window + 1000, made.context));
    assert_int_equal(take_error(), glx_error(GLXBadDrawable));
    assert_false(on_thread(bind_scene, &made));
    assert_int_equal(take_error(), BadAccess);

    assert_ptr_equal(glXGetCurrentContext(), made.context);
    clear_to(GREEN);
    glXSwapBuffers(display, made.window);
    assert_int_equal(x_pixel(made.window, 1, 1), GREEN);
}

static void a_context_may_be_left_in_any_mode(void **state)
{
    (void)state;
    scene made = create_scene(true);
    GLuint hits[8];
    glSelectBuffer(COUNT(hits), hits);
    glRenderMode(GL_SELECT);
    glRecti(0, 0, 4, 4);
    assert_true(glXMakeCurrent(display, None, NULL));
    assert_true(glXMakeCurrent(display, made.window, made.context));
    assert_int_equal(glRenderMode(GL_RENDER), 1);

    /* The interrupted primitive is dropped, but the context must go on working. */
    glBegin(GL_TRIANGLES);
    glVertex2i(0, 0);
    assert_true(glXMakeCurrent(display, None, NULL));
    assert_true(glXMakeCurrent(display, made.window, made.context));
    glVertex2i(SIZE, 0);
    glVertex2i(0, SIZE);
    glEnd();
    clear_to(GREEN);
    assert_int_equal(gl_pixel(1, 1), GREEN);
    assert_int_equal(glGetError(), GL_NO_ERROR);
}

/* GLX names an error for each of these, and Mesa raises none. */
static void harmless_slips_raise_no_error(void **state)
{
    (void)state;
    scene made = create_scene(true);
    GLXPbuffer deep =
        glXCreatePbuffer(display, choose_config(INTS(GLX_DEPTH_SIZE, 32, None)), NULL);
    assert_true(glXMakeCurrent(display, deep, made.context));
    assert_int_equal(gl_integer(GL_DEPTH_BITS), 32);
    glXSwapIntervalEXT(display, deep, 1);
    glXSwapIntervalEXT(display, None, 1);
    glXCopySubBufferMESA(display, made.window + 1000, 0, 0, 1, 1);
    glXUseXFont(None, 0, 1, 1);
    assert_false(glIsList(1));
    GLXPixmap pixmap =
        glXCreatePixmap(display, made.config, XCreatePixmap(display, made.window, 1, 1, 32), NULL);
    glXSelectEvent(display, pixmap, 0);

    assert_true(glXMakeCurrent(display, None, made.context));
    assert_int_equal(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_UNDEFINED);
    assert_int_equal(glXSwapIntervalMESA(1), Success);
    glXWaitX();
    glXWaitGL();
}

static void what_is_no_display_is_not_read(void **state)
{
    (void)state;
    static const char zeros[sizeof(long[512])];
    assert_false(glXQueryExtension((Display *)zeros, NULL, NULL));
    assert_null(glXChooseVisual((Display *)16, 0, INTS(GLX_RGBA, None)));
}

static void a_destroyed_context_lasts_until_released(void **state)
{
    (void)state;
    scene made = create_scene(true);
    glXDestroyContext(display, made.context);
    clear_to(RED);
    assert_int_equal(gl_pixel(1, 1), RED);
    assert_true(glXMakeCurrent(display, None, NULL));
    assert_false(glXMakeCurrent(display, made.window, made.context));
    assert_int_equal(take_error(), glx_error(GLXBadContext));
}

static void lists_are_shared_only_on_request(void **state)
{
    (void)state;
    scene made = create_scene(true);
    glNewList(7, GL_COMPILE);
    clear_to(BLUE);
    glEndList();
    GLXContext sharing = glXCreateNewContext(display, made.config, GLX_RGBA_TYPE, made.context, 1);
    glXMakeCurrent(display, made.window, context_with(NULL));
    assert_false(glIsList(7));
    glXDestroyContext(display, made.context);
    glXMakeCurrent(display, made.window, sharing);
    glCallList(7);
    assert_int_equal(gl_pixel(1, 1), BLUE);
    assert_null(glXCreateNewContext(display, made.config, GLX_RGBA_TYPE, (GLXContext)&made, 1));
    assert_int_equal(take_error(), glx_error(GLXBadContext));
}

static void copying_takes_the_named_groups(void **state)
{
    (void)state;
    scene made = create_scene(true);
    GLXContext copy = glXCreateNewContext(display, made.config, GLX_RGBA_TYPE, NULL, True);
    glLineStipple(3, 0x0F0F);
    glDepthFunc(GL_GREATER);
    glXCopyContext(display, copy, made.context, GL_LINE_BIT);
    assert_int_equal(take_error(), BadAccess);
    glXCopyContext(display, made.context, copy, GL_LINE_BIT);
    glXMakeCurrent(display, made.window, copy);
    assert_int_equal(gl_integer(GL_LINE_STIPPLE_PATTERN), 0x0F0F);
    assert_int_equal(gl_integer(GL_DEPTH_FUNC), GL_LESS);
}

static void reads_come_from_the_read_drawable(void **state)
{
    (void)state;
    scene made = create_scene(true);
    Window other = create_window_for(made.config, SIZE, SIZE);
    clear_to(RED);
    assert_true(glXMakeContextCurrent(display, other, made.window, made.context));
    assert_int_equal(glXGetCurrentReadDrawable(), made.window);
    clear_to(BLUE);
    assert_int_equal(gl_pixel(1, 1), RED);
    glWindowPos2i(0, 0);
    glCopyPixels(0, 0, 8, 8, GL_COLOR);
    glXSwapBuffers(display, other);
    assert_int_equal(x_pixel(other, 7, SIZE - 8), RED);
    assert_int_equal(x_pixel(other, 8, SIZE - 8), BLUE);
}

static void names_resolve_and_missing_functions_fail_once_aloud(void **state)
{
    (void)state;
    assert_true(glXGetProcAddress((const GLubyte *)"glLineStipple") ==
                (void (*)(void))glLineStipple);
    assert_true(glXGetProcAddressARB((const GLubyte *)"glXWaitX") == glXWaitX);
    assert_null(glXGetProcAddress((const GLubyte *)"glNoSuchFunction"));
    assert_null(glXGetProcAddress(NULL));
    assert_null(strstr(glXQueryExtensionsString(display, 0), "GLX_SGI_video_sync"));

    unsigned count = 7;
    capture_stderr();
    int first = glXGetVideoSyncSGI(&count), second = glXGetVideoSyncSGI(&count);
    assert_string_equal(captured_stderr(), "StippleGL: glXGetVideoSyncSGI is not implemented\n");
    assert_true(first != Success && second != Success && count == 7);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        X_TEST(versions_end_at_2_1),
        X_TEST(attribute_lists_are_checked),
        X_TEST(the_debug_flag_turns_on_debug_output),
        X_TEST(queries_describe_the_current_context),
        X_TEST(a_failed_binding_changes_nothing),
        X_TEST(a_context_may_be_left_in_any_mode),
        X_TEST(harmless_slips_raise_no_error),
        X_TEST(what_is_no_display_is_not_read),
        X_TEST(a_destroyed_context_lasts_until_released),
        X_TEST(lists_are_shared_only_on_request),
        X_TEST(copying_takes_the_named_groups),
        X_TEST(reads_come_from_the_read_drawable),
        X_TEST(names_resolve_and_missing_functions_fail_once_aloud),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
