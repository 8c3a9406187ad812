/* A display for each test, with windows on it and a record of its errors. */
#include "x11_support.h"

#include <stdatomic.h>

Display *display;
static atomic_int error_count, last_error;
static int window_count;

static int record_error(Display *source, XErrorEvent *error)
{
    (void)source;
    last_error = error->error_code;
    error_count++;
    return 0;
}

int open_display(void **state)
{
    (void)state;
    error_count = window_count = 0;
    XInitThreads();
    XSetErrorHandler(record_error);
    display = XOpenDisplay(NULL);
    return display ? 0 : -1;
}

int close_display(void **state)
{
    (void)state;
    glXMakeCurrent(display, None, NULL);
    assert_int_equal(take_error(), Success);
    assert_int_equal(XPending(display), 0);
    assert_true(XSetErrorHandler(record_error) == record_error);
    XCloseDisplay(display);
    return 0;
}

int take_error(void)
{
    XSync(display, False);
    int count = atomic_exchange(&error_count, 0);
    assert_in_range(count, 0, 1);
    return count ? last_error : Success;
}

int glx_error(int code)
{
    int base = 0;
    assert_true(glXQueryExtension(display, &base, NULL));
    return base + code;
}

Window create_window(const XVisualInfo *visual, int width, int height)
{
    Window root = DefaultRootWindow(display);
    XSetWindowAttributes attributes = {
        .colormap = XCreateColormap(display, root, visual->visual, AllocNone)};
    Window window = XCreateWindow(display, root, window_count++ % 4 * 200, 0, width, height, 0,
                                  visual->depth, InputOutput, visual->visual,
                                  CWColormap | CWBorderPixel | CWBackPixel, &attributes);
    XMapWindow(display, window);
    return window;
}

Window create_default_window(void)
{
    XVisualInfo visual = {DefaultVisual(display, 0), .depth = DefaultDepth(display, 0)};
    return create_window(&visual, SIZE, SIZE);
}

unsigned long x_pixel(Drawable drawable, int x, int y)
{
    XImage *image = XGetImage(display, drawable, x, y, 1, 1, AllPlanes, ZPixmap);
    assert_non_null(image);
    unsigned long pixel = XGetPixel(image, 0, 0);
    XDestroyImage(image);
    return pixel;
}

GLXFBConfig choose_config(const int *attributes)
{
    int count = 0;
    GLXFBConfig *configs = glXChooseFBConfig(display, 0, attributes, &count);
    assert_true(count > 0);
    GLXFBConfig best = configs[0];
    XFree(configs);
    return best;
}

int config_value(GLXFBConfig config, int attribute)
{
    int value = -1;
    assert_int_equal(glXGetFBConfigAttrib(display, config, attribute, &value), Success);
    return value;
}

Window create_window_for(GLXFBConfig config, int width, int height)
{
    XVisualInfo *visual = glXGetVisualFromFBConfig(display, config);
    assert_non_null(visual);
    Window window = create_window(visual, width, height);
    XFree(visual);
    return window;
}

scene create_scene(bool double_buffered)
{
    return create_scene_for(
        choose_config(INTS(GLX_DOUBLEBUFFER, double_buffered, GLX_DEPTH_SIZE, 1, None)));
}

scene create_scene_for(GLXFBConfig config)
{
    scene made = {config};
    made.window = create_window_for(made.config, SIZE, SIZE);
    made.context = glXCreateNewContext(display, made.config, GLX_RGBA_TYPE, NULL, True);
    assert_true(glXMakeCurrent(display, made.window, made.context));
    glOrtho(0, SIZE, 0, SIZE, -1, 1);
    return made;
}
