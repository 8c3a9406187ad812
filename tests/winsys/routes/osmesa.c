/* An OSMesa program. It draws the stippled line, then frames of rising red with two triangles. */
#include <GL/osmesa.h>

#include "check.h"

int main(void)
{
    static GLubyte pixels[SIZE * SIZE * 4];
    OSMesaContext context = OSMesaCreateContext(OSMESA_RGBA, NULL);
    REQUIRE(OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, SIZE, SIZE));
    check_drawing();
    glFinish();
    for (int frame = 2; frame <= 5; frame++) {
        glClearColor((float)frame / 255, 0, 0, 1);
        glClear(GL_COLOR_BUFFER_BIT);
        glColor3f(0, 0, 1);
        glBegin(GL_TRIANGLE_STRIP); /* the upper left quarter */
        glVertex2f(-1, 0), glVertex2f(0, 0), glVertex2f(-1, 1), glVertex2f(0, 1);
        glEnd();
        glFinish();
        REQUIRE(pixels[0] == frame);
    }
    glLineWidth(-1); /* an error, for --debug */
    OSMesaDestroyContext(context);
    return 0;
}
