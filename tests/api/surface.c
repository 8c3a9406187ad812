/* Opens and closes the contexts of the API tests, through EGL, OSMesa and GLX. */
#include "harness.h"

#include <dlfcn.h>
#include <epoxy/egl.h>
#include <epoxy/glx.h>

#include <GL/osmesa.h>

static void (*close_current)(void);

static struct {
    EGLDisplay display;
    EGLConfig config;
    EGLSurface surface;
    EGLContext context;
} egl;

static void close_egl(void)
{
    eglMakeCurrent(egl.display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    eglDestroyContext(egl.display, egl.context);
    eglDestroySurface(egl.display, egl.surface);
}

static void open_egl(EGLint samples)
{
    const EGLint wanted[][2] = {
        {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT},
        {EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT},
        {EGL_RED_SIZE, 8},
        {EGL_ALPHA_SIZE, 8},
        {EGL_DEPTH_SIZE, 24},
        {EGL_STENCIL_SIZE, 8},
        {EGL_SAMPLES, samples},
        {EGL_NONE},
    };
    const EGLint extent[] = {EGL_WIDTH, SIZE, EGL_HEIGHT, SIZE, EGL_NONE};
    EGLint count = 0;

    if (!egl.display) {
        egl.display = eglGetPlatformDisplayEXT(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
        expect(eglInitialize(egl.display, NULL, NULL));
    }
    expect(eglBindAPI(EGL_OPENGL_API));
    expect(eglChooseConfig(egl.display, (const EGLint *)wanted, &egl.config, 1, &count));
    expect_equal(count, 1);
    egl.surface = eglCreatePbufferSurface(egl.display, egl.config, extent);
    egl.context = eglCreateContext(egl.display, egl.config, EGL_NO_CONTEXT, NULL);
    expect(eglMakeCurrent(egl.display, egl.surface, egl.surface, egl.context));
    close_current = close_egl;
}

void run_in_sharing_context(void (*body)(void))
{
    EGLContext context = eglCreateContext(egl.display, egl.config, egl.context, NULL);

    expect(eglMakeCurrent(egl.display, egl.surface, egl.surface, context));
    body();
    glFinish();
    expect_no_error();
    expect(eglMakeCurrent(egl.display, egl.surface, egl.surface, egl.context));
    eglDestroyContext(egl.display, context);
}

/* Opened by name, so that the tests need no OSMesa to link against. */
static void *osmesa_function(const char *name)
{
    static void *library;

    if (!library)
        library = dlopen("libOSMesa.so.8", RTLD_NOW);
    expect(library != NULL);
    return library ? dlsym(library, name) : NULL;
}
#define OSMESA(function) ((__typeof__(function) *)osmesa_function(#function))

static OSMesaContext osmesa_context;

static void close_osmesa(void)
{
    OSMESA(OSMesaDestroyContext)(osmesa_context);
}

static void open_osmesa(GLenum format, GLenum type, GLint accumulation_bits)
{
    static uint32_t pixels[SIZE * SIZE];

    osmesa_context = OSMESA(OSMesaCreateContextExt)(format, 24, 8, accumulation_bits, NULL);
    expect(osmesa_context != NULL);
    expect(OSMESA(OSMesaMakeCurrent)(osmesa_context, pixels, type, SIZE, SIZE));
    close_current = close_osmesa;
}

static struct {
    Display *display;
    GLXPbuffer pbuffer;
    GLXContext context;
} glx;

static void close_glx(void)
{
    glXMakeContextCurrent(glx.display, None, None, NULL);
    glXDestroyContext(glx.display, glx.context);
    glXDestroyPbuffer(glx.display, glx.pbuffer);
}

static void open_glx(void)
{
    const int wanted[] = {GLX_DRAWABLE_TYPE,
                          GLX_PBUFFER_BIT,
                          GLX_DOUBLEBUFFER,
                          True,
                          GLX_ALPHA_SIZE,
                          8,
                          GLX_STENCIL_SIZE,
                          8,
                          None};
    const int extent[] = {GLX_PBUFFER_WIDTH, SIZE, GLX_PBUFFER_HEIGHT, SIZE, None};
    int count = 0;

    /* It stays open: a server that loses its last client resets, and may refuse the next. */
    if (!glx.display)
        glx.display = XOpenDisplay(NULL);
    check(HERE, glx.display != NULL, "this test needs an X display");
    GLXFBConfig *configs = glXChooseFBConfig(glx.display, 0, wanted, &count);
    expect(count > 0);
    glx.pbuffer = glXCreatePbuffer(glx.display, configs[0], extent);
    glx.context = glXCreateNewContext(glx.display, configs[0], GLX_RGBA_TYPE, NULL, True);
    XFree(configs);
    expect(glXMakeContextCurrent(glx.display, glx.pbuffer, glx.pbuffer, glx.context));
    close_current = close_glx;
}

void swap_surface(void)
{
    glXSwapBuffers(glx.display, glx.pbuffer);
}

void open_surface(enum surface surface)
{
    switch (surface) {
    case SURFACE_RGBA: open_egl(0); break;
    case SURFACE_MULTISAMPLE: open_egl(4); break;
    case SURFACE_ACCUMULATION: open_osmesa(OSMESA_RGBA, GL_UNSIGNED_BYTE, 16); break;
    case SURFACE_COLOR_INDEX: open_osmesa(OSMESA_COLOR_INDEX, GL_UNSIGNED_BYTE, 0); break;
    case SURFACE_RGB_565: open_osmesa(OSMESA_RGB_565, GL_UNSIGNED_SHORT_5_6_5, 0); break;
    case SURFACE_DOUBLE_BUFFERED: open_glx(); break;
    }
}

void close_surface(void)
{
    if (close_current)
        close_current();
    close_current = NULL;
}
