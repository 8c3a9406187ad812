/* An EGL program that draws to a pbuffer on a device and to an X window, and never swaps. */
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/gl.h>
#include <X11/Xlib.h>
#include <string.h>

#include "check.h"

static void draw_on(EGLDisplay display, Window window)
{
    EGLConfig config;
    EGLint count;
    EGLint wanted[] = {EGL_SURFACE_TYPE,
                       window ? EGL_WINDOW_BIT : EGL_PBUFFER_BIT,
                       EGL_RENDERABLE_TYPE,
                       EGL_OPENGL_BIT,
                       EGL_RED_SIZE,
                       8,
                       EGL_NONE};
    REQUIRE(eglInitialize(display, NULL, NULL) && eglBindAPI(EGL_OPENGL_API));
    REQUIRE(eglChooseConfig(display, wanted, &config, 1, &count) && count);
    EGLint size[] = {EGL_WIDTH, SIZE, EGL_HEIGHT, SIZE, EGL_NONE};
    EGLSurface surface = window ? eglCreateWindowSurface(display, config, window, NULL)
                                : eglCreatePbufferSurface(display, config, size);
    REQUIRE(
        eglMakeCurrent(display, surface, surface, eglCreateContext(display, config, NULL, NULL)));
    check_drawing();
    REQUIRE(eglTerminate(display) && eglReleaseThread());
}

int main(void)
{
    EGLDeviceEXT device;
    EGLint count;
    REQUIRE(
        ((PFNEGLQUERYDEVICESEXTPROC)eglGetProcAddress("eglQueryDevicesEXT"))(1, &device, &count));
    const char *extensions = ((PFNEGLQUERYDEVICESTRINGEXTPROC)eglGetProcAddress(
        "eglQueryDeviceStringEXT"))(device, EGL_EXTENSIONS);
    REQUIRE(extensions && strstr(extensions, "EGL_MESA_device_software"));
    draw_on(eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, device, NULL), None);

    Display *x = XOpenDisplay(NULL);
    REQUIRE(x);
    draw_on(eglGetDisplay(x),
            XCreateSimpleWindow(x, DefaultRootWindow(x), 0, 0, SIZE, SIZE, 0, 0, 0));
    return XCloseDisplay(x);
}
