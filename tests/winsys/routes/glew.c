/* A program that loads its functions with GLEW. */
#include <GL/glew.h>
#include <GL/glx.h>

#include "glx_window.h"

int main(void)
{
    Display *display = open_glx_window();
    REQUIRE(glewInit() == GLEW_OK);
    REQUIRE(GLEW_VERSION_2_1 && !GLEW_VERSION_3_0 && GLEW_ARB_framebuffer_object);
    glWindowPos2i(0, 0);
    check_drawing();
    return XCloseDisplay(display);
}
