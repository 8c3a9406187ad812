/* Usage: dlopen WINDOW_SYSTEM_LIBRARY GL_LIBRARY
 * Links no GL library. It opens the two privately, draws, and closes them with workers running. */
#include <EGL/egl.h>
#include <GL/glx.h>
#include <GL/osmesa.h>
#include <dlfcn.h>
#include <pthread.h>
#include <string.h>

static void *window_system, *gl;

#define WS(name) ((__typeof__(name) *)dlsym(window_system, #name))
#define GL(name) ((__typeof__(name) *)dlsym(gl, #name))

/* Inside its own expansion a macro's name means the function, which gives the type. */
#define glBegin GL(glBegin)
#define glClear GL(glClear)
#define glEnable GL(glEnable)
#define glEnd GL(glEnd)
#define glGetError GL(glGetError)
#define glGetString GL(glGetString)
#define glLineStipple GL(glLineStipple)
#define glReadPixels GL(glReadPixels)
#define glRecti GL(glRecti)
#define glVertex2f GL(glVertex2f)
#define glViewport GL(glViewport)
#define glXChooseVisual WS(glXChooseVisual)
#define glXCreateContext WS(glXCreateContext)
#define glXMakeCurrent WS(glXMakeCurrent)

#include "glx_window.h"

static void open_egl_pbuffer(void)
{
    EGLDisplay display = WS(eglGetDisplay)(EGL_DEFAULT_DISPLAY);
    EGLConfig config;
    EGLint count;
    REQUIRE(WS(eglInitialize)(display, NULL, NULL) && WS(eglBindAPI)(EGL_OPENGL_API));
    REQUIRE(WS(eglGetConfigs)(display, &config, 1, &count));
    EGLSurface surface = WS(eglCreatePbufferSurface)(
        display, config, (EGLint[]){EGL_WIDTH, SIZE, EGL_HEIGHT, SIZE, EGL_NONE});
    EGLContext context = WS(eglCreateContext)(display, config, NULL, NULL);
    REQUIRE(WS(eglMakeCurrent)(display, surface, surface, context));
}

/* The thread ends after dlclose, with its context current and with drawing queued. */
static void *draw_and_close(void *names)
{
    static GLubyte pixels[SIZE * SIZE * 4];
    const char *name = ((char **)names)[1];
    window_system = dlopen(name, RTLD_NOW | RTLD_LOCAL);
    gl = dlopen(((char **)names)[2], RTLD_NOW | RTLD_LOCAL);
    REQUIRE(window_system && gl);
    Display *display = NULL;
    if (strstr(name, "libEGL"))
        open_egl_pbuffer();
    else if (strstr(name, "libOSMesa"))
        REQUIRE(WS(OSMesaMakeCurrent)(WS(OSMesaCreateContext)(OSMESA_RGBA, NULL), pixels,
                                      GL_UNSIGNED_BYTE, SIZE, SIZE));
    else
        display = open_glx_window();
    check_drawing();
    for (int i = 0; i < 20000; i++)
        glRecti(-1, -1, 1, 1);
    REQUIRE(dlclose(gl) == 0 && dlclose(window_system) == 0);
    return display;
}

int main(int argc, char **argv)
{
    pthread_t thread;
    void *display;
    REQUIRE(argc == 3 && pthread_create(&thread, NULL, draw_and_close, argv) == 0);
    pthread_join(thread, &display);
    return display ? XCloseDisplay(display) : 0;
}
