/* Random primitives, from sub-pixel to far larger than the window, sent in every way. */
#include "batch.h"

enum { MAX_VERTICES = 9000 };

typedef struct vertex {
    GLfloat position[4], normal[3], texture[4], secondary[3], fog, index;
    GLubyte color[4];
    GLboolean edge_flag;
    GLushort half_texture[4]; /* only beyond OpenGL 1.5 */
} vertex;

typedef struct geometry {
    GLenum mode;
    int count, position_size, texture_size;
    bool has_colors, has_rare_attributes;
    vertex vertices[MAX_VERTICES];
} geometry;

/* How many vertices stay around one place before the next is chosen. */
static int cluster_size(GLenum mode)
{
    switch (mode) {
    case GL_POINTS: return 1;
    case GL_LINES: return 2;
    case GL_TRIANGLES: return 3;
    case GL_QUADS: return 4;
    default: return MAX_VERTICES;
    }
}

static void make_vertex(vertex *made, const GLfloat centre[3], float radius, float texture_scale)
{
    for (int axis = 0; axis < 3; axis++) {
        made->position[axis] = centre[axis] + random_float(-radius, radius);
        made->texture[axis] = made->position[axis] * texture_scale;
    }
    made->position[3] = random_float(1 - radius / 2, 1);
    made->texture[3] = random_float(0.8f, 1.2f);
    random_floats(made->normal, 3, -1, 1);
    random_floats(made->secondary, 3, 0, 0.5f);
    made->fog = random_float(0, 5);
    made->index = random_float(-20, 300); /* past both ends of the buffer's range */
    for (int channel = 0; channel < 4; channel++)
        made->color[channel] = (GLubyte)random_int(0, 255);
    made->edge_flag = chance(80);
    for (int axis = 0; beyond_base && axis < 4; axis++) /* denormals, and up to 4 */
        made->half_texture[axis] = (GLushort)random_int(0, 0x4400);
}

static void make_geometry(geometry *made)
{
    static const struct size_class {
        float radius;
        int max_count;
    } size_classes[] = {{0.003f, MAX_VERTICES},
                        {0.02f, MAX_VERTICES},
                        {0.08f, 1500},
                        {0.3f, 200},
                        {1.5f, 24},
                        {40, 16},
                        {20000, 12}};
    const struct size_class *size = &PICK_FROM(size_classes);
    made->mode = chance(25) ? PICK(GL_LINES, GL_TRIANGLES) : random_int(GL_POINTS, GL_POLYGON);
    made->count = random_int(size->max_count / 3, size->max_count);
    bool shares_a_vertex = made->mode == GL_TRIANGLE_FAN || made->mode == GL_POLYGON;
    if (shares_a_vertex && made->count > 100)
        made->count = 100;
    made->position_size = unusual() ? 4 : PICK(2, 3, 3, 3);
    made->texture_size = unusual() ? 4 : 2;
    made->has_colors = chance(70);
    made->has_rare_attributes = unusual();
    float texture_scale = (float)PICK(1, 2, 4, 16) / 2;

    GLfloat centre[3] = {0};
    for (int i = 0; i < made->count; i++) {
        if (i % cluster_size(made->mode) == 0)
            random_floats(centre, 3, -1, 1);
        make_vertex(&made->vertices[i], centre, size->radius, texture_scale);
        /* Connected primitives wander, and turn back at the edge of the scene. */
        for (int axis = 0; axis < 3; axis++) {
            float reached = made->vertices[i].position[axis];
            if (reached > -1.1f && reached < 1.1f)
                centre[axis] = reached;
        }
    }
}

static void send_vertex(const geometry *shape, const vertex *point)
{
    if (shape->has_colors) {
        glColor4ubv(point->color);
        glIndexf(point->index);
    }
    if (shape->has_rare_attributes) {
        glSecondaryColor3fv(point->secondary);
        glFogCoordf(point->fog);
        glEdgeFlag(point->edge_flag);
        if (point->color[0] < 16)
            glMaterialfv(GL_FRONT_AND_BACK, GL_SPECULAR, point->texture);
    }
    glNormal3fv(point->normal);
    for (int unit = 0; unit < TEXTURE_UNITS; unit++)
        (shape->texture_size == 4 ? glMultiTexCoord4fv : glMultiTexCoord2fv)(GL_TEXTURE0 + unit,
                                                                             point->texture);
    switch (shape->position_size) {
    case 2: glVertex2fv(point->position); break;
    case 3: glVertex3fv(point->position); break;
    default: glVertex4fv(point->position);
    }
}

static void draw_immediate(const geometry *shape)
{
    int run_length = PICK(12, 120, MAX_VERTICES);
    for (int first = 0; first < shape->count; first += run_length) {
        glBegin(shape->mode);
        for (int i = first; i < first + run_length && i < shape->count; i++)
            send_vertex(shape, &shape->vertices[i]);
        glEnd();
    }
}

static const void *attribute(const vertex *base, size_t offset)
{
    return base ? (const char *)base + offset : (const char *)offset;
}

/* `base` is null for vertices in the bound buffer object. */
static void point_arrays(const geometry *shape, const vertex *base)
{
    const GLsizei stride = sizeof(vertex);
    glVertexPointer(shape->position_size, GL_FLOAT, stride,
                    attribute(base, offsetof(vertex, position)));
    glNormalPointer(GL_FLOAT, stride, attribute(base, offsetof(vertex, normal)));
    glColorPointer(PICK(3, 4), GL_UNSIGNED_BYTE, stride, attribute(base, offsetof(vertex, color)));
    glIndexPointer(GL_FLOAT, stride, attribute(base, offsetof(vertex, index)));
    glSecondaryColorPointer(3, GL_FLOAT, stride, attribute(base, offsetof(vertex, secondary)));
    glFogCoordPointer(GL_FLOAT, stride, attribute(base, offsetof(vertex, fog)));
    glEdgeFlagPointer(stride, attribute(base, offsetof(vertex, edge_flag)));
    for (int unit = 0; unit < TEXTURE_UNITS; unit++) {
        glClientActiveTexture(GL_TEXTURE0 + unit);
        glTexCoordPointer(shape->texture_size, GL_FLOAT, stride,
                          attribute(base, offsetof(vertex, texture)));
        glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    }
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_NORMAL_ARRAY);
    if (shape->has_colors) {
        glEnableClientState(GL_COLOR_ARRAY);
        glEnableClientState(GL_INDEX_ARRAY);
    }
    if (shape->has_rare_attributes) {
        glEnableClientState(GL_SECONDARY_COLOR_ARRAY);
        glEnableClientState(GL_FOG_COORD_ARRAY);
        glEnableClientState(GL_EDGE_FLAG_ARRAY);
    }
}

static void draw_indexed(const geometry *shape)
{
    static GLushort indices[MAX_VERTICES];
    int cluster = cluster_size(shape->mode);
    for (int i = 0; i < shape->count; i++) /* now and then a cluster is drawn twice */
        indices[i] = (GLushort)(i / cluster % 5 == 4 ? i - 3 * cluster : i);
    glDrawElements(shape->mode, shape->count, GL_UNSIGNED_SHORT, indices);
}

/* Array types, restarts, a base vertex and instances. */
static void draw_beyond_base(const geometry *shape, const vertex *base)
{
    enum { RESTART = 0xFFFF };
    static GLushort indices[MAX_VERTICES];
    if (chance(30))
        glColorPointer(GL_BGRA, GL_UNSIGNED_BYTE, sizeof(vertex),
                       attribute(base, offsetof(vertex, color)));
    if (chance(30)) {
        glClientActiveTexture(GL_TEXTURE0);
        glTexCoordPointer(shape->texture_size, PICK(GL_HALF_FLOAT, GL_SHORT), sizeof(vertex),
                          attribute(base, offsetof(vertex, half_texture)));
    }
    const int base_vertex = -random_int(0, 1000), restart_percent = PICK(0, 1, 15);
    for (int i = 0; i < shape->count; i++)
        indices[i] = (GLushort)(chance(restart_percent) ? RESTART : i - base_vertex);
    glPrimitiveRestartIndexNV(RESTART);
    if (restart_percent)
        glEnableClientState(GL_PRIMITIVE_RESTART_NV);
    GLint open_list = 0;
    glGetIntegerv(GL_LIST_INDEX, &open_list);
    if (open_list)
        glDrawElementsBaseVertex(shape->mode, shape->count, GL_UNSIGNED_SHORT, indices,
                                 base_vertex);
    else
        glDrawElementsInstancedBaseVertex(shape->mode, shape->count, GL_UNSIGNED_SHORT, indices,
                                          random_int(1, 3), base_vertex);
}

static void draw_arrays(const geometry *shape)
{
    GLuint buffer = 0;
    if (chance(50)) {
        glGenBuffers(1, &buffer);
        glBindBuffer(GL_ARRAY_BUFFER, buffer);
        glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)(shape->count * sizeof(vertex)), shape->vertices,
                     GL_STATIC_DRAW);
    }
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    point_arrays(shape, buffer ? NULL : shape->vertices);
    if (beyond_base && chance(50))
        draw_beyond_base(shape, buffer ? NULL : shape->vertices);
    else if (chance(50))
        draw_indexed(shape);
    else
        glDrawArrays(shape->mode, 0, shape->count);
    glPopClientAttrib();
    glDeleteBuffers(1, &buffer);
}

static void draw_evaluated_patch(void)
{
    GLfloat points[4 * 4 * 3], colors[2 * 2 * 4];
    random_floats(points, COUNT_OF(points), -1.2f, 1.2f);
    random_floats(colors, COUNT_OF(colors), 0, 1);
    glMap2f(GL_MAP2_VERTEX_3, 0, 1, 3, 4, 0, 1, 12, 4, points);
    glMap2f(GL_MAP2_COLOR_4, 0, 1, 4, 2, 0, 1, 8, 2, colors);
    glMap2f(GL_MAP2_TEXTURE_COORD_2, 0, 1, 4, 2, 0, 1, 8, 2, colors);
    glMap2f(GL_MAP2_INDEX, 0, 1, 1, 2, 0, 1, 2, 2, random_vector(0, 255));
    glEnable(GL_MAP2_VERTEX_3);
    glEnable(GL_MAP2_INDEX);
    glEnable(GL_MAP2_COLOR_4);
    glEnable(GL_MAP2_TEXTURE_COORD_2);
    glEnable(GL_AUTO_NORMAL);
    int steps = random_int(2, 40);
    glMapGrid2f(steps, 0, 1, steps, 0, 1);
    glEvalMesh2(PICK(GL_POINT, GL_LINE, GL_FILL, GL_FILL), 0, steps, 0, steps);
}

static void draw_directly(void)
{
    static geometry shape;
    if (chance(4)) {
        draw_evaluated_patch();
        return;
    }
    make_geometry(&shape);
    if (chance(50))
        draw_immediate(&shape);
    else
        draw_arrays(&shape);
}

void draw_random_geometry(void)
{
    if (chance(70)) {
        draw_directly();
        return;
    }
    GLuint list = glGenLists(1);
    glNewList(list, PICK(GL_COMPILE, GL_COMPILE_AND_EXECUTE));
    draw_directly();
    glEndList();
    for (int calls = random_int(1, 3); calls > 0; calls--) {
        glRotatef(random_float(0, 360), 0.2f, 0.1f, 1);
        glCallList(list);
    }
    glDeleteLists(list, 1);
}
