/* EGL on the platforms that need no display. */
#include <stdlib.h>
#include <string.h>

#include "egl_support.h"

#define PBUFFER_CONFIG(...) INTS(EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, __VA_ARGS__)
#define EGL_TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

static EGLDisplay egl;
static EGLConfig config;
static EGLContext context;
static EGLSurface pbuffer;

static EGLDisplay surfaceless_display(void)
{
    return eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
}

static void bind_pbuffer(EGLDisplay display)
{
    egl = start_egl(display);
    config = egl_config(egl, PBUFFER_CONFIG(EGL_RED_SIZE, 8, EGL_DEPTH_SIZE, 24, EGL_NONE));
    context = eglCreateContext(egl, config, NULL, NULL);
    pbuffer = eglCreatePbufferSurface(egl, config, INTS(EGL_WIDTH, 30, EGL_HEIGHT, 20, EGL_NONE));
    assert_true(eglMakeCurrent(egl, pbuffer, pbuffer, context));
}

static int set_up(void **state)
{
    (void)state;
    bind_pbuffer(surfaceless_display());
    return 0;
}

static int tear_down(void **state)
{
    (void)state;
    stop_egl(egl);
    return 0;
}

static void every_platform_draws_without_x(void **state)
{
    (void)state;
    EGLDeviceEXT device;
    EGLint count = 0;
    assert_true(eglQueryDevicesEXT(1, &device, &count) && count == 1);
    assert_non_null(strstr(eglQueryDeviceStringEXT(device, EGL_EXTENSIONS), "device_software"));
    EGLDisplay displays[] = {surfaceless_display(), eglGetDisplay(EGL_DEFAULT_DISPLAY),
                             eglGetPlatformDisplayEXT(EGL_PLATFORM_DEVICE_EXT, device, NULL)};
    for (size_t i = 0; i < COUNT(displays); i++) {
        bind_pbuffer(displays[i]);
        clear_to(RED);
        assert_true(eglSwapBuffers(egl, pbuffer));
        assert_int_equal(gl_pixel(29, 19), RED);
        EGLAttrib owner = 0;
        assert_true(eglQueryDisplayAttribEXT(egl, EGL_DEVICE_EXT, &owner));
        assert_true(owner == (EGLAttrib)device);
        stop_egl(egl);
    }
    assert_int_equal(count_mappings("libX11") + count_mappings("libxcb"), 0);
}

static void displays_are_checked(void **state)
{
    (void)state;
    EGLint count;
    EGLDisplay display = surfaceless_display();
    assert_ptr_equal(display, surfaceless_display());
    assert_egl_error(eglGetPlatformDisplay(0x1234, NULL, NULL), EGL_BAD_PARAMETER);
    assert_egl_error(eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, &count, NULL),
                     EGL_BAD_PARAMETER);
    assert_egl_error(eglInitialize(&count, NULL, NULL), EGL_BAD_DISPLAY);
    assert_egl_error(eglGetConfigs(display, NULL, 0, &count), EGL_NOT_INITIALIZED);
    assert_egl_error(eglQueryString(EGL_NO_DISPLAY, EGL_VENDOR), EGL_BAD_DISPLAY);
    assert_int_equal(eglGetError(), EGL_SUCCESS);
    assert_non_null(strstr(eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS), "platform_surfaceless"));
    assert_egl_error(eglInitialize(eglGetPlatformDisplay(EGL_PLATFORM_X11_KHR, NULL, NULL), 0, 0),
                     EGL_NOT_INITIALIZED);
}

static void configs_match_and_sort_as_specified(void **state)
{
    (void)state;
    EGLConfig least = egl_config(egl, PBUFFER_CONFIG(EGL_NONE));
    assert_int_equal(egl_config_value(egl, least, EGL_BUFFER_SIZE), 16);
    assert_int_equal(egl_config_value(egl, least, EGL_DEPTH_SIZE), 0);
    assert_int_equal(egl_config_value(egl, least, EGL_RENDERABLE_TYPE), EGL_OPENGL_BIT);
    EGLConfig deep = egl_config(egl, PBUFFER_CONFIG(EGL_RED_SIZE, 1, EGL_DEPTH_SIZE, 1, EGL_NONE));
    assert_int_equal(egl_config_value(egl, deep, EGL_BUFFER_SIZE), 24);
    assert_int_equal(egl_config_value(egl, deep, EGL_DEPTH_SIZE), 16);
    EGLint id = egl_config_value(egl, deep, EGL_CONFIG_ID), count = -1;
    assert_ptr_equal(egl_config(egl, INTS(EGL_CONFIG_ID, id, EGL_SAMPLES, 64, EGL_NONE)), deep);

    assert_true(eglChooseConfig(egl, NULL, NULL, 0, &count)); /* the default is a window */
    assert_int_equal(count, 0);
    EGLint *es2 = PBUFFER_CONFIG(EGL_RENDERABLE_TYPE, EGL_OPENGL_ES2_BIT, EGL_NONE);
    assert_true(eglChooseConfig(egl, es2, NULL, 0, &count));
    assert_int_equal(count, 0);
    assert_egl_error(eglChooseConfig(egl, INTS(0x1234, 0, EGL_NONE), NULL, 0, &count),
                     EGL_BAD_ATTRIBUTE);
    assert_egl_error(
        eglChooseConfig(egl, INTS(EGL_LEVEL, EGL_DONT_CARE, EGL_NONE), NULL, 0, &count),
        EGL_BAD_ATTRIBUTE);
    assert_egl_error(eglGetConfigs(egl, NULL, 0, NULL), EGL_BAD_PARAMETER);
    assert_egl_error(eglGetConfigAttrib(egl, &count, EGL_LEVEL, &count), EGL_BAD_CONFIG);
}

static void every_config_draws(void **state)
{
    (void)state;
    EGLConfig configs[256];
    EGLint count = 0;
    assert_true(eglGetConfigs(egl, configs, COUNT(configs), &count) && count > 0);
    EGLContext any = eglCreateContext(egl, EGL_NO_CONFIG_KHR, NULL, NULL);
    for (int i = 0; i < count; i++) {
        EGLSurface surface =
            eglCreatePbufferSurface(egl, configs[i], INTS(EGL_WIDTH, 3, EGL_HEIGHT, 3, EGL_NONE));
        assert_true(eglMakeCurrent(egl, surface, surface, any));
        assert_true(eglDestroySurface(egl, surface));
        assert_int_equal(gl_integer(GL_SAMPLES), egl_config_value(egl, configs[i], EGL_SAMPLES));
        assert_int_equal(gl_integer(GL_RED_BITS), egl_config_value(egl, configs[i], EGL_RED_SIZE));
        clear_to(i % 2 ? RED : BLUE);
        assert_int_equal(gl_pixel(2, 2), i % 2 ? RED : BLUE);
    }
}

static void context_requests_are_checked(void **state)
{
    (void)state;
    assert_non_null(eglCreateContext(egl, config, NULL,
                                     INTS(EGL_CONTEXT_MAJOR_VERSION, 2, EGL_CONTEXT_MINOR_VERSION,
                                          1, EGL_CONTEXT_OPENGL_NO_ERROR_KHR, EGL_FALSE,
                                          EGL_CONTEXT_PRIORITY_LEVEL_IMG,
                                          EGL_CONTEXT_PRIORITY_LOW_IMG, EGL_NONE)));
    static const EGLint cases[][3] = {
        {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_BAD_MATCH},
        {EGL_CONTEXT_MINOR_VERSION, 6, EGL_BAD_MATCH},
        {EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE, EGL_TRUE, EGL_BAD_MATCH},
        {EGL_CONTEXT_OPENGL_ROBUST_ACCESS, EGL_TRUE, EGL_BAD_MATCH},
        {EGL_CONTEXT_FLAGS_KHR, 0x100, EGL_BAD_ATTRIBUTE},
        {EGL_WIDTH, 1, EGL_BAD_ATTRIBUTE},
    };
    for (size_t i = 0; i < COUNT(cases); i++)
        assert_egl_error(
            eglCreateContext(egl, config, NULL, INTS(cases[i][0], cases[i][1], EGL_NONE)),
            cases[i][2]);
    assert_egl_error(eglCreateContext(egl, config, pbuffer, NULL), EGL_BAD_CONTEXT);
    assert_egl_error(eglBindAPI(EGL_OPENGL_ES_API), EGL_BAD_PARAMETER);
    assert_int_equal(eglQueryAPI(), EGL_OPENGL_API);
    assert_true(eglReleaseThread());
    assert_null(eglGetCurrentContext());
    assert_egl_error(eglCreateContext(egl, config, NULL, NULL), EGL_BAD_MATCH);
}

static intptr_t error_of_binding(void *other_context)
{
    EGLSurface surface = other_context ? pbuffer : EGL_NO_SURFACE;
    eglMakeCurrent(egl, surface, surface, other_context ? other_context : context);
    return eglGetError();
}

static void a_failed_binding_changes_nothing(void **state)
{
    (void)state;
    EGLContext other = eglCreateContext(egl, config, context, NULL);
    EGLSurface narrow = eglCreatePbufferSurface(egl, egl_config(egl, PBUFFER_CONFIG(EGL_NONE)), 0);
    assert_egl_error(eglMakeCurrent(egl, narrow, narrow, context), EGL_BAD_MATCH);
    assert_egl_error(eglMakeCurrent(egl, pbuffer, NULL, context), EGL_BAD_MATCH);
    assert_egl_error(eglMakeCurrent(egl, pbuffer, pbuffer, NULL), EGL_BAD_MATCH);
    assert_egl_error(eglMakeCurrent(egl, context, pbuffer, context), EGL_BAD_SURFACE);
    assert_egl_error(eglMakeCurrent(egl, pbuffer, pbuffer, pbuffer), EGL_BAD_CONTEXT);
    assert_egl_error(eglSwapBuffers(egl, narrow), EGL_BAD_SURFACE);
    assert_int_equal(on_thread(error_of_binding, NULL), EGL_BAD_ACCESS);
    assert_int_equal(on_thread(error_of_binding, other), EGL_BAD_ACCESS);
    assert_ptr_equal(eglGetCurrentContext(), context);
    assert_ptr_equal(eglGetCurrentSurface(EGL_READ), pbuffer);
    assert_ptr_equal(eglGetCurrentDisplay(), egl);
}

static void pbuffers_are_described_and_bounded(void **state)
{
    (void)state;
    assert_int_equal(egl_surface_value(egl, pbuffer, EGL_WIDTH), 30);
    assert_int_equal(egl_surface_value(egl, pbuffer, EGL_RENDER_BUFFER), EGL_BACK_BUFFER);
    assert_true(eglSurfaceAttrib(egl, pbuffer, EGL_SWAP_BEHAVIOR, EGL_BUFFER_DESTROYED));
    assert_int_equal(egl_surface_value(egl, pbuffer, EGL_SWAP_BEHAVIOR), EGL_BUFFER_DESTROYED);
    assert_int_equal(egl_surface_value(egl, eglCreatePbufferSurface(egl, config, 0), EGL_HEIGHT),
                     0);
    assert_egl_error(eglBindTexImage(egl, pbuffer, EGL_BACK_BUFFER), EGL_BAD_MATCH);
    assert_egl_error(eglCreateWindowSurface(egl, NULL, 1, NULL), EGL_BAD_NATIVE_WINDOW);

    EGLint list[] = {EGL_WIDTH, -1, EGL_HEIGHT, 2, EGL_LARGEST_PBUFFER, EGL_FALSE, EGL_NONE};
    assert_egl_error(eglCreatePbufferSurface(egl, config, list), EGL_BAD_PARAMETER);
    list[1] = INT32_MAX;
    assert_egl_error(eglCreatePbufferSurface(egl, config, list), EGL_BAD_ALLOC);
    list[5] = EGL_TRUE;
    assert_int_equal(egl_surface_value(egl, eglCreatePbufferSurface(egl, config, list), EGL_WIDTH),
                     egl_config_value(egl, config, EGL_MAX_PBUFFER_WIDTH));
}

static void a_context_without_a_surface_draws_to_framebuffer_objects(void **state)
{
    (void)state;
    context = eglCreateContext(egl, config, NULL, NULL);
    assert_true(eglMakeCurrent(egl, NULL, NULL, context));
    assert_int_equal(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_UNDEFINED);
    GLuint framebuffer, renderbuffer;
    glGenRenderbuffers(1, &renderbuffer);
    glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 4, 4);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, renderbuffer);
    clear_to(GREEN);
    assert_int_equal(gl_pixel(3, 3), GREEN);
    EGLint buffer;
    assert_true(eglQueryContext(egl, context, EGL_RENDER_BUFFER, &buffer));
    assert_int_equal(buffer, EGL_NONE);
}

static EGLImage image_of(EGLenum target, uintptr_t name, EGLAttrib attribute, EGLAttrib value)
{
    return eglCreateImage(egl, context, target, (EGLClientBuffer)name,
                          (EGLAttrib[]){attribute, value, EGL_NONE});
}

static void images_need_a_valid_source(void **state)
{
    (void)state;
    glBindTexture(GL_TEXTURE_2D, 5);
    assert_egl_error(image_of(EGL_GL_TEXTURE_2D, 5, EGL_NONE, 0), EGL_BAD_PARAMETER);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 2, 2, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL);
    assert_egl_error(image_of(EGL_GL_TEXTURE_2D, 0, EGL_NONE, 0), EGL_BAD_PARAMETER);
    assert_egl_error(image_of(EGL_GL_TEXTURE_3D, 5, EGL_NONE, 0), EGL_BAD_PARAMETER);
    assert_egl_error(image_of(EGL_GL_RENDERBUFFER, 5, EGL_NONE, 0), EGL_BAD_PARAMETER);
    assert_egl_error(image_of(EGL_GL_TEXTURE_2D, 5, EGL_GL_TEXTURE_LEVEL, 1), EGL_BAD_PARAMETER);
    assert_egl_error(image_of(EGL_GL_TEXTURE_2D, 5, EGL_GL_TEXTURE_ZOFFSET, 0), EGL_BAD_MATCH);
    glTexImage2D(GL_TEXTURE_2D, 1, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL);
    assert_egl_error(image_of(EGL_GL_TEXTURE_2D, 5, EGL_GL_TEXTURE_LEVEL, 2), EGL_BAD_MATCH);
    EGLImage image = image_of(EGL_GL_TEXTURE_2D, 5, EGL_GL_TEXTURE_LEVEL, 1);
    assert_true(eglDestroyImage(egl, image));
    assert_egl_error(eglDestroyImage(egl, image), EGL_BAD_PARAMETER);
    assert_int_equal(glGetError(), GL_NO_ERROR);
}

static intptr_t error_of_bad_image(void *unused)
{
    (void)unused;
    return image_of(EGL_GL_TEXTURE_2D, 77, EGL_NONE, 0) ? EGL_SUCCESS : eglGetError();
}

static void an_image_fails_on_the_thread_that_asked(void **state)
{
    (void)state;
    assert_int_equal(on_thread(error_of_bad_image, NULL), EGL_BAD_PARAMETER);
    assert_int_equal(eglGetError(), EGL_SUCCESS);
    assert_int_equal(glGetError(), GL_NO_ERROR);
}

/* Another context reads what was drawn before the fence. */
static intptr_t texel_after(void *fence)
{
    eglBindAPI(EGL_OPENGL_API);
    const bool needs_context =
        !eglCreateSync(egl, EGL_SYNC_FENCE, NULL) && eglGetError() == EGL_BAD_MATCH;
    uint32_t texel = 0;
    if (needs_context && eglClientWaitSync(egl, fence, 0, EGL_FOREVER) == EGL_CONDITION_SATISFIED &&
        eglMakeCurrent(egl, NULL, NULL, eglCreateContext(egl, config, context, NULL))) {
        glBindTexture(GL_TEXTURE_2D, 1);
        glGetTexImage(GL_TEXTURE_2D, 0, GL_BGRA, GL_UNSIGNED_BYTE, &texel);
    }
    return texel & WHITE;
}

static void a_fence_orders_the_drawing_of_threads(void **state)
{
    (void)state;
    GLuint framebuffer;
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0);
    glColor3f(0, 1, 0);
    glRecti(-1, -1, 1, 1);
    EGLSync fence = eglCreateSyncKHR(egl, EGL_SYNC_FENCE_KHR, NULL);
    assert_int_equal(on_thread(texel_after, fence), GREEN);

    EGLAttrib value = 0;
    assert_true(eglGetSyncAttrib(egl, fence, EGL_SYNC_STATUS, &value) && value == EGL_SIGNALED);
    assert_true(eglGetSyncAttrib(egl, fence, EGL_SYNC_TYPE, &value) && value == EGL_SYNC_FENCE);
    assert_egl_error(eglGetSyncAttrib(egl, fence, EGL_WIDTH, &value), EGL_BAD_ATTRIBUTE);
    assert_true(eglWaitSync(egl, fence, 0));
    assert_egl_error(eglWaitSync(egl, fence, 1), EGL_BAD_PARAMETER);
    assert_egl_error(eglCreateSync(egl, EGL_WIDTH, NULL), EGL_BAD_PARAMETER);
    assert_egl_error(eglCreateSyncKHR(egl, EGL_SYNC_FENCE, INTS(EGL_WIDTH, 1, EGL_NONE)),
                     EGL_BAD_ATTRIBUTE);
    assert_egl_error(eglDestroySync(NULL, fence), EGL_BAD_DISPLAY);
    assert_true(eglDestroySync(egl, fence));
    assert_egl_error(eglClientWaitSync(egl, fence, 0, 0), EGL_BAD_PARAMETER);
}

/* 1.055 * 0.2^(1 / 2.4) - 0.055 is 123.6 / 255. */
static void a_surface_encodes_only_in_the_srgb_colour_space(void **state)
{
    (void)state;
    glEnable(GL_FRAMEBUFFER_SRGB);
    glColor3f(0, 0, 0.2f);
    for (int srgb = 0; srgb < 2; srgb++) {
        const EGLint list[] = {
            EGL_WIDTH,         30,
            EGL_HEIGHT,        20,
            EGL_GL_COLORSPACE, srgb ? EGL_GL_COLORSPACE_SRGB : EGL_GL_COLORSPACE_LINEAR,
            EGL_NONE};
        EGLSurface surface = eglCreatePbufferSurface(egl, config, list);
        assert_true(eglMakeCurrent(egl, surface, surface, context));
        glRecti(-1, -1, 1, 1);
        assert_int_equal(gl_pixel(1, 1), srgb ? 124 : 51);
    }
    EGLConfig narrow = egl_config(egl, PBUFFER_CONFIG(EGL_NONE));
    assert_egl_error(eglCreatePbufferSurface(
                         egl, narrow, INTS(EGL_GL_COLORSPACE, EGL_GL_COLORSPACE_SRGB, EGL_NONE)),
                     EGL_BAD_MATCH);
}

static void what_is_no_x_display_gives_no_display(void **state)
{
    (void)state;
    static const char *const interface[] = {"wl_display"};
    static const void *wayland[32] = {interface}, *zeros[512];
    void *const natives[] = {(void *)wayland, (void *)zeros, (void *)16,
                             (void *)what_is_no_x_display_gives_no_display};
    for (size_t i = 0; i < COUNT(natives); i++) {
        assert_egl_error(eglGetDisplay(natives[i]), EGL_SUCCESS);
        assert_egl_error(eglGetPlatformDisplay(EGL_PLATFORM_X11_KHR, natives[i], NULL),
                         EGL_BAD_PARAMETER);
    }
    assert_egl_error(eglCreatePlatformWindowSurface(egl, config, (void *)16, NULL),
                     EGL_BAD_NATIVE_WINDOW);
}

static void terminating_ends_names_but_not_drawing(void **state)
{
    (void)state;
    assert_true(eglTerminate(egl));
    clear_to(BLUE);
    assert_int_equal(gl_pixel(1, 1), BLUE);
    assert_egl_error(eglDestroyContext(egl, context), EGL_NOT_INITIALIZED);
    start_egl(egl);
    assert_egl_error(eglDestroyContext(egl, context), EGL_BAD_CONTEXT);
    assert_egl_error(eglDestroySurface(egl, pbuffer), EGL_BAD_SURFACE);
    assert_true(eglTerminate(egl));
    assert_true(eglMakeCurrent(egl, NULL, NULL, NULL));
    assert_null(glGetString(GL_VERSION));
}

int main(void)
{
    unsetenv("DISPLAY");
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_platform_draws_without_x),
        cmocka_unit_test(displays_are_checked),
        EGL_TEST(configs_match_and_sort_as_specified),
        EGL_TEST(every_config_draws),
        EGL_TEST(context_requests_are_checked),
        EGL_TEST(a_failed_binding_changes_nothing),
        EGL_TEST(pbuffers_are_described_and_bounded),
        EGL_TEST(a_context_without_a_surface_draws_to_framebuffer_objects),
        EGL_TEST(images_need_a_valid_source),
        EGL_TEST(an_image_fails_on_the_thread_that_asked),
        EGL_TEST(a_fence_orders_the_drawing_of_threads),
        EGL_TEST(a_surface_encodes_only_in_the_srgb_colour_space),
        EGL_TEST(what_is_no_x_display_gives_no_display),
        EGL_TEST(terminating_ends_names_but_not_drawing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
