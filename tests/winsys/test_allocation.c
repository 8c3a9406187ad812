/* Fails each of the driver's allocations in turn, while each window system draws a first frame.
 * Every step must either work or report the failure, and must work when it is tried again. */
#include <sys/wait.h>
#include <unistd.h>

#include <GL/osmesa.h>

#include "egl_support.h"
#include "failing_allocator.h"
#include "x11_support.h"

/* Only the one failed allocation excuses a failure, which must show as `reported` says. */
#define STEP(succeeded, reported)                                \
    do {                                                         \
        const bool had_failed = allocation_has_failed();         \
        if (!(succeeded)) {                                      \
            assert_true(!had_failed && allocation_has_failed()); \
            assert_true(reported);                               \
            assert_true(succeeded);                              \
        }                                                        \
    } while (0)

static bool draws(void)
{
    glDisable(GL_SCISSOR_TEST);
    clear_to(GREEN);
    return gl_pixel(1, 1) == GREEN;
}

static bool swaps(Window window)
{
    bool drawn = draws();
    glXSwapBuffers(display, window);
    return drawn && x_pixel(window, 1, 1) == GREEN;
}

static bool makes_glyphs(Font font)
{
    glXUseXFont(font, 'a', 2, 1);
    return take_error() == Success && glGetError() == GL_NO_ERROR;
}

static void use_glx(void)
{
    XVisualInfo *visual;
    STEP(visual = glXChooseVisual(display, 0, INTS(GLX_RGBA, GLX_DOUBLEBUFFER, None)), true);
    Window window = create_window(visual, SIZE, SIZE);
    GLXFBConfig config = glXGetFBConfigFromVisualSGIX(display, visual);
    GLXContext context;
    GLXPbuffer pbuffer;
    STEP(context = glXCreateContext(display, visual, NULL, True), take_error() == BadAlloc);
    STEP(glXMakeCurrent(display, window, context), take_error() == BadAlloc);
    STEP(swaps(window), glGetError() == GL_OUT_OF_MEMORY);
    glGetError();
    Font font = XLoadFont(display, "fixed");
    STEP(makes_glyphs(font), true);
    STEP(pbuffer = glXCreateGLXPbufferSGIX(display, config, 8, 8, NULL), take_error() == BadAlloc);
    assert_true(glXMakeCurrent(display, pbuffer, context));
    STEP(draws(), glGetError() == GL_OUT_OF_MEMORY);
    XFree(visual);
}

static void use_egl(void)
{
    EGLDisplay egl;
    EGLConfig config = NULL;
    EGLint count;
    EGLContext context;
    EGLSurface surface;
    Window window = create_default_window();
    STEP(egl = eglGetDisplay(display), eglGetError() == EGL_BAD_ALLOC);
    STEP(eglInitialize(egl, NULL, NULL), eglGetError() == EGL_NOT_INITIALIZED);
    assert_true(eglBindAPI(EGL_OPENGL_API) && eglChooseConfig(egl, NULL, &config, 1, &count));
    STEP(context = eglCreateContext(egl, config, NULL, NULL), eglGetError() == EGL_BAD_ALLOC);
    STEP(surface = eglCreateWindowSurface(egl, config, window, NULL),
         eglGetError() == EGL_BAD_ALLOC);
    assert_true(eglMakeCurrent(egl, surface, surface, context));
    STEP(draws() && eglSwapBuffers(egl, surface) && x_pixel(window, 1, 1) == GREEN,
         glGetError() == GL_OUT_OF_MEMORY);
    assert_true(eglTerminate(egl) && eglReleaseThread());
}

static void use_osmesa(void)
{
    uint32_t pixels[8 * 8] = {0};
    OSMesaContext context;
    void *depth;
    STEP(context = OSMesaCreateContext(OSMESA_BGRA, NULL), true);
    STEP(OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, 8, 8), !OSMesaGetCurrentContext());
    STEP(draws(), glGetError() == GL_OUT_OF_MEMORY);
    glFinish();
    assert_int_equal(pixels[9], 0xFF000000 | GREEN);
    STEP(OSMesaGetDepthBuffer(context, NULL, NULL, NULL, &depth), !depth);
    OSMesaDestroyContext(context);
}

static void fail_each_allocation(void **state)
{
    void (*use)(void) = (void (*)(void)) * state;
    int victim = 0;
    do {
        assert_int_equal(open_display(NULL), 0);
        fail_allocation(++victim, false);
        allow_failures(true);
        use();
        close_display(NULL);
        allow_failures(false);
        assert_int_equal(count_mappings(SHARED_IMAGE), 0);
    } while (allocation_has_failed());
    assert_true(victim > 5);
}

static void a_child_forked_without_memory_leaves_its_parent_alone(void **state)
{
    (void)state;
    scene made = create_scene(true);
    clear_to(RED);
    glFinish();
    fail_allocation(1, false);
    allow_failures(true);
    pid_t child = fork();
    allow_failures(false);
    if (child == 0) {
        clear_to(GREEN);
        _exit(gl_pixel(1, 1) == GREEN ? 0 : 1);
    }
    int status;
    assert_true(waitpid(child, &status, 0) == child && status == 0);
    assert_true(allocation_has_failed());
    glXSwapBuffers(display, made.window);
    assert_int_equal(x_pixel(made.window, 1, 1), RED);
}

static intptr_t error_of_image_without_memory(void *context)
{
    fail_allocation(1, true);
    allow_failures(true);
    eglCreateImage(eglGetDisplay(display), context, EGL_GL_TEXTURE_2D, (EGLClientBuffer)1, NULL);
    allow_failures(false);
    return eglGetError();
}

static void an_image_without_memory_leaves_the_contexts_thread_alone(void **state)
{
    (void)state;
    EGLDisplay egl = start_egl(eglGetDisplay(display));
    EGLContext context = eglCreateContext(egl, NULL, NULL, NULL);
    assert_true(eglMakeCurrent(egl, NULL, NULL, context));
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL);
    assert_int_equal(on_thread(error_of_image_without_memory, context), EGL_BAD_ALLOC);
    assert_int_equal(eglGetError(), EGL_SUCCESS);
    assert_int_equal(glGetError(), GL_NO_ERROR);
    stop_egl(egl);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        {"glx", fail_each_allocation, .initial_state = (void *)use_glx},
        {"egl", fail_each_allocation, .initial_state = (void *)use_egl},
        {"osmesa", fail_each_allocation, .initial_state = (void *)use_osmesa},
        X_TEST(a_child_forked_without_memory_leaves_its_parent_alone),
        X_TEST(an_image_without_memory_leaves_the_contexts_thread_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
