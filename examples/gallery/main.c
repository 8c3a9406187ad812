/* Shows the stipple gallery in an X window, or writes it to a PNG file, through EGL. */
#include "gallery.h"
#include "text.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <X11/Xlib.h>
#include <X11/Xutil.h>
#include <png.h>
#include <stdio.h>
#include <stdlib.h>

static const char usage[] = "Usage: stipple-gallery [FILE.png]\n"
                            "Shows the gallery in a window; Escape or Q closes it. Given a file,\n"
                            "or with no display, writes a picture (stipple-gallery.png) instead.\n";

static EGLDisplay display;
static EGLConfig config;

static void require(bool done, const char *action)
{
    if (!done) {
        fprintf(stderr, "stipple-gallery: cannot %s\n", action);
        exit(EXIT_FAILURE);
    }
}

static void start_egl(EGLenum platform, void *native_display, EGLint surface_type)
{
    display = eglGetPlatformDisplay(platform, native_display, NULL);
    require(eglInitialize(display, NULL, NULL) && eglBindAPI(EGL_OPENGL_API), "start EGL");
    const EGLint wanted[][2] = {{EGL_SURFACE_TYPE, surface_type},
                                {EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT},
                                {EGL_RED_SIZE, 5},
                                {EGL_DEPTH_SIZE, 16},
                                {EGL_NONE}};
    EGLint count;
    require(eglChooseConfig(display, wanted[0], &config, 1, &count) && count == 1,
            "find an EGL config with colour and depth");
}

static void make_current(EGLSurface surface)
{
    EGLContext context = eglCreateContext(display, config, EGL_NO_CONTEXT, NULL);
    require(context && eglMakeCurrent(display, surface, surface, context), "make a GL context");
}

static void stop_egl(void)
{
    require(glGetError() == GL_NO_ERROR, "draw without a GL error");
    eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    eglTerminate(display);
}

static void write_picture(const char *path)
{
    static GLubyte pixels[GALLERY_HEIGHT][GALLERY_WIDTH][3];
    const EGLint size[] = {EGL_WIDTH, GALLERY_WIDTH, EGL_HEIGHT, GALLERY_HEIGHT, EGL_NONE};
    start_egl(EGL_PLATFORM_SURFACELESS_MESA, NULL, EGL_PBUFFER_BIT);
    make_current(eglCreatePbufferSurface(display, config, size));
    draw_gallery();
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glReadPixels(0, 0, GALLERY_WIDTH, GALLERY_HEIGHT, GL_RGB, GL_UNSIGNED_BYTE, pixels);

    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = GALLERY_WIDTH,
                       .height = GALLERY_HEIGHT,
                       .format = PNG_FORMAT_RGB};
    int bottom_up_stride = -(int)sizeof pixels[0];
    require(png_image_write_to_file(&image, path, 0, pixels, bottom_up_stride, NULL),
            "write the picture");
    printf("%s drew %s\n", (const char *)glGetString(GL_RENDERER), path);
    stop_egl();
}

static Window create_window(Display *x)
{
    EGLint visual_id;
    eglGetConfigAttrib(display, config, EGL_NATIVE_VISUAL_ID, &visual_id);
    int count;
    XVisualInfo *visual =
        XGetVisualInfo(x, VisualIDMask, &(XVisualInfo){.visualid = visual_id}, &count);
    require(visual, "find the EGL config's visual");
    XSetWindowAttributes attributes = {
        .colormap = XCreateColormap(x, DefaultRootWindow(x), visual->visual, AllocNone),
        .event_mask = ExposureMask | KeyPressMask,
    };
    Window window = XCreateWindow(x, DefaultRootWindow(x), 0, 0, GALLERY_WIDTH, GALLERY_HEIGHT, 0,
                                  visual->depth, InputOutput, visual->visual,
                                  CWColormap | CWBorderPixel | CWEventMask, &attributes);
    XFree(visual);

    XSizeHints fixed_size = {.flags = PMinSize | PMaxSize};
    fixed_size.min_width = fixed_size.max_width = GALLERY_WIDTH;
    fixed_size.min_height = fixed_size.max_height = GALLERY_HEIGHT;
    XSetWMNormalHints(x, window, &fixed_size);
    XSetWMProtocols(x, window, &(Atom){XInternAtom(x, "WM_DELETE_WINDOW", False)}, 1);
    XStoreName(x, window, "Stipple gallery");
    XMapWindow(x, window);
    return window;
}

static bool asks_to_close(XEvent *event)
{
    KeySym key = event->type == KeyPress ? XLookupKeysym(&event->xkey, 0) : NoSymbol;
    return event->type == ClientMessage || key == XK_Escape || key == XK_q;
}

static void show_window(Display *x)
{
    start_egl(EGL_PLATFORM_X11_KHR, x, EGL_WINDOW_BIT);
    EGLSurface surface = eglCreateWindowSurface(display, config, create_window(x), NULL);
    make_current(surface);
    XEvent event;
    do {
        XNextEvent(x, &event);
        if (event.type == Expose && event.xexpose.count == 0) {
            draw_gallery();
            eglSwapBuffers(display, surface);
        }
    } while (!asks_to_close(&event));
    stop_egl();
    XCloseDisplay(x);
}

int main(int argc, char **argv)
{
    if (argc > 2 || (argc == 2 && argv[1][0] == '-')) {
        fputs(usage, stderr);
        return EXIT_FAILURE;
    }
    require(load_fonts(), "load a sans-serif and a monospace font");
    Display *x = argc == 1 ? XOpenDisplay(NULL) : NULL;
    if (x)
        show_window(x);
    else
        write_picture(argc == 2 ? argv[1] : "stipple-gallery.png");
    return EXIT_SUCCESS;
}
