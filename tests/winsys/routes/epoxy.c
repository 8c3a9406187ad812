/* A program that reaches GL and GLX through libepoxy. */
#include <epoxy/gl.h>
#include <epoxy/glx.h>

#include "glx_window.h"

int main(void)
{
    Display *display = open_glx_window();
    REQUIRE(epoxy_gl_version() == 21 && epoxy_glx_version(display, 0) == 14);
    glWindowPos2i(0, 0);
    check_drawing();
    return XCloseDisplay(display);
}
