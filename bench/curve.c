/* The scene of one finely divided, stippled curve in a display list, as a plotter draws it. */
#include "support.h"

#include <math.h>

static GLuint list;

static void prepare_stipple_strip(const workload *load)
{
    const double turns = 60;
    int segments = scaled_count(load, 100000);
    list = glGenLists(1);
    glNewList(list, GL_COMPILE);
    glBegin(GL_LINE_STRIP);
    for (int i = 0; i <= segments; i++) {
        double along = (double)i / segments;
        double angle = 2 * M_PI * turns * along;
        double radius = (0.1 + 0.85 * along) * (1 + 0.04 * sin(9 * angle));
        glVertex2d(0.5 * CANVAS_WIDTH * (1 + radius * cos(angle)),
                   0.5 * CANVAS_HEIGHT * (1 + radius * sin(angle)));
    }
    glEnd();
    glEndList();

    project_canvas();
    glColor3f(0.5f, 0.9f, 1);
    glLineStipple(1, 0x00FF);
    glEnable(GL_LINE_STIPPLE);
}

static void draw_list(void)
{
    glCallList(list);
}

const scene curve_scenes[] = {
    {"stipple-strip", prepare_stipple_strip, draw_list},
    {NULL},
};
