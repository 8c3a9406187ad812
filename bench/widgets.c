/* The scene of many small quads, each with a matrix and state of its own, as a toolkit or a
 * sprite game draws them. */
#include "support.h"

#include <stdbool.h>

typedef struct widget {
    vertex centre;
    GLfloat angle;
    bool translucent;
} widget;

static widget *widgets;
static int widget_count;

static void prepare_widgets(const workload *load)
{
    widget_count = scaled_count(load, 5000);
    widgets = allocate(widget_count, sizeof *widgets);
    for (int i = 0; i < widget_count; i++) {
        random_primitive(&widgets[i].centre, 1, 0);
        widgets[i].angle = random_between(0, 90);
        widgets[i].translucent = random_below(2);
    }
    project_canvas();
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
}

static void draw_widgets(void)
{
    const GLfloat half_side = 6;
    for (const widget *item = widgets; item < widgets + widget_count; item++) {
        if (item->translucent)
            glEnable(GL_BLEND);
        else
            glDisable(GL_BLEND);
        glPushMatrix();
        glTranslatef(item->centre.position[0], item->centre.position[1], 0);
        glRotatef(item->angle, 0, 0, 1);
        glColor4ubv(item->centre.color);
        glBegin(GL_QUADS);
        glVertex2f(-half_side, -half_side);
        glVertex2f(half_side, -half_side);
        glVertex2f(half_side, half_side);
        glVertex2f(-half_side, half_side);
        glEnd();
        glPopMatrix();
    }
}

const scene widget_scenes[] = {
    {"state-changes", prepare_widgets, draw_widgets},
    {NULL},
};
