/* The panel of a machine part whose hidden edges are dashed, as in a technical drawing. */
#include "gallery.h"

/* A convex outline in x and z, stretched along y. */
typedef struct prism {
    GLfloat front, back;
    int corner_count;
    GLfloat corners[6][2];
} prism;

static const prism part[] = {
    {-60, 60, 4, {{-120, 0}, {120, 0}, {120, 26}, {-120, 26}}},
    {24, 60, 6, {{-80, 26}, {80, 26}, {80, 100}, {44, 136}, {-44, 136}, {-80, 100}}},
    {-44, 24, 6, {{36, 84}, {18, 115}, {-18, 115}, {-36, 84}, {-18, 53}, {18, 53}}},
};

static void send_corner(const prism *solid, int corner, GLfloat y)
{
    const GLfloat *point = solid->corners[corner % solid->corner_count];
    glVertex3f(point[0], y, point[1]);
}

static void draw_ends(const prism *solid, GLenum mode)
{
    for (int end = 0; end < 2; end++) {
        glBegin(mode);
        for (int i = 0; i < solid->corner_count; i++)
            send_corner(solid, i, end ? solid->back : solid->front);
        glEnd();
    }
}

static void draw_faces(const prism *solid)
{
    glNormal3f(0, -1, 0);
    draw_ends(solid, GL_POLYGON);
    glBegin(GL_QUADS);
    for (int i = 0; i < solid->corner_count; i++) {
        const GLfloat *from = solid->corners[i];
        const GLfloat *to = solid->corners[(i + 1) % solid->corner_count];
        glNormal3f(to[1] - from[1], 0, from[0] - to[0]);
        send_corner(solid, i, solid->front);
        send_corner(solid, i, solid->back);
        send_corner(solid, i + 1, solid->back);
        send_corner(solid, i + 1, solid->front);
    }
    glEnd();
}

static void draw_edges(const prism *solid)
{
    draw_ends(solid, GL_LINE_LOOP);
    glBegin(GL_LINES);
    for (int i = 0; i < solid->corner_count; i++) {
        send_corner(solid, i, solid->front);
        send_corner(solid, i, solid->back);
    }
    glEnd();
}

static void for_each_prism(void (*draw)(const prism *))
{
    for (int i = 0; i < COUNT_OF(part); i++)
        draw(&part[i]);
}

static void draw_shaded_part(void)
{
    glPushAttrib(GL_ENABLE_BIT);
    glLightfv(GL_LIGHT0, GL_POSITION, (const GLfloat[]){0.25f, -0.45f, 0.85f, 0});
    glMaterialfv(GL_FRONT, GL_AMBIENT, (const GLfloat[]){0.45f, 0.65f, 1.1f, 1});
    glMaterialfv(GL_FRONT, GL_DIFFUSE, (const GLfloat[]){0.12f, 0.2f, 0.3f, 1});
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glEnable(GL_NORMALIZE);
    glPolygonOffset(2, 2); /* so that an edge is not hidden by its own faces */
    glEnable(GL_POLYGON_OFFSET_FILL);
    for_each_prism(draw_faces);
    glPopAttrib();
}

void draw_hidden_lines(void)
{
    glTranslatef(PANEL_WIDTH / 2.0f, 72, 0);
    glRotatef(-66, 1, 0, 0);
    glRotatef(-33, 0, 0, 1);
    glScalef(1.08f, 1.08f, 1.08f);
    glEnable(GL_DEPTH_TEST);
    draw_shaded_part();

    glDepthMask(GL_FALSE);
    glEnable(GL_LINE_SMOOTH);
    glEnable(GL_BLEND);

    glDepthFunc(GL_GREATER);
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(1, 0x1F1F);
    glLineWidth(1.2f);
    glColor3ubv(accents[2]);
    for_each_prism(draw_edges);

    glDepthFunc(GL_LEQUAL);
    glDisable(GL_LINE_STIPPLE);
    glLineWidth(1.8f);
    glColor3ubv(bright_ink);
    for_each_prism(draw_edges);
}
