/* The benchmark's one GLX window. */
#include "window.h"

#include "support.h"

#include <GL/glx.h>

static Display *display;
static Window window;
static GLXContext context;

void open_window(int width, int height)
{
    display = XOpenDisplay(NULL);
    if (!display)
        fail("cannot open the display; try xvfb-run -s '-screen 0 1280x1024x24'");
    int wanted[] = {
        GLX_RGBA, GLX_DOUBLEBUFFER, GLX_RED_SIZE, 8, GLX_DEPTH_SIZE, 24, GLX_STENCIL_SIZE, 8, None};
    XVisualInfo *visual = glXChooseVisual(display, DefaultScreen(display), wanted);
    if (!visual)
        fail("no visual with 8-bit colour, 24-bit depth and 8-bit stencil");

    Window root = DefaultRootWindow(display);
    XSetWindowAttributes attributes = {
        .colormap = XCreateColormap(display, root, visual->visual, AllocNone),
        .override_redirect = True, /* a window manager must not change the size */
    };
    window =
        XCreateWindow(display, root, 0, 0, width, height, 0, visual->depth, InputOutput,
                      visual->visual, CWColormap | CWBorderPixel | CWOverrideRedirect, &attributes);
    XMapWindow(display, window);
    context = glXCreateContext(display, visual, NULL, True);
    XFree(visual);
    if (!context || !glXMakeCurrent(display, window, context))
        fail("cannot make a GL context current");
}

void present_window(void)
{
    glXSwapBuffers(display, window);
    XSync(display, False);
}

void close_window(void)
{
    glXMakeCurrent(display, None, NULL);
    glXDestroyContext(display, context);
    XCloseDisplay(display);
}
