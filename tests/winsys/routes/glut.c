/* A freeglut program. */
#include <GL/freeglut.h>

#include "check.h"

static void draw(void)
{
    check_drawing();
    glutSwapBuffers();
    glutLeaveMainLoop();
}

int main(int argc, char **argv)
{
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_RGBA | GLUT_DOUBLE | GLUT_DEPTH);
    glutInitWindowSize(SIZE, SIZE);
    glutCreateWindow("route");
    glutDisplayFunc(draw);
    glutMainLoop();
    return 0;
}
