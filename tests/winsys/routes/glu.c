/* A program whose GL calls come partly from libGLU, which links libOpenGL.so.0. */
#include <GL/glu.h>
#include <GL/glx.h>

#include "glx_window.h"

int main(void)
{
    Display *display = open_glx_window();
    check_drawing();
    GLfloat matrix[16] = {0};
    gluOrtho2D(0, 8, 0, 4);
    glGetFloatv(GL_MODELVIEW_MATRIX, matrix);
    REQUIRE(matrix[0] == 0.25f && matrix[5] == 0.5f);
    return XCloseDisplay(display);
}
