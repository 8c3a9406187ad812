/* A plain GLX program, which also reaches extension functions by name. */
#include <GL/glx.h>

#include "glx_window.h"

#define LOOK_UP(type, name) ((type)glXGetProcAddress((const GLubyte *)(name)))

static void check_sgix_pbuffer(Display *display)
{
    int count;
    GLXFBConfigSGIX *configs = LOOK_UP(PFNGLXCHOOSEFBCONFIGSGIXPROC,
                                       "glXChooseFBConfigSGIX")(display, 0, (int[]){None}, &count);
    REQUIRE(configs);
    GLXPbufferSGIX pbuffer = LOOK_UP(PFNGLXCREATEGLXPBUFFERSGIXPROC, "glXCreateGLXPbufferSGIX")(
        display, configs[0], SIZE, SIZE, NULL);
    GLXContext context = LOOK_UP(PFNGLXCREATECONTEXTATTRIBSARBPROC, "glXCreateContextAttribsARB")(
        display, configs[0], NULL, True, NULL);
    REQUIRE(LOOK_UP(PFNGLXMAKECURRENTREADSGIPROC, "glXMakeCurrentReadSGI")(display, pbuffer,
                                                                           pbuffer, context));
    REQUIRE(glXGetCurrentContext() == context);
    check_drawing();
    XFree(configs);
}

int main(void)
{
    Display *display = open_glx_window();
    REQUIRE(LOOK_UP(PFNGLXSWAPINTERVALSGIPROC, "glXSwapIntervalSGI")(1) == Success);
    check_drawing();
    glXSwapBuffers(display, glXGetCurrentDrawable());
    XImage *shown =
        XGetImage(display, glXGetCurrentDrawable(), 0, SIZE / 2 - 1, 1, 1, 255, ZPixmap);
    REQUIRE(shown && XGetPixel(shown, 0, 0) == 255);
    check_sgix_pbuffer(display);
    return XCloseDisplay(display);
}
