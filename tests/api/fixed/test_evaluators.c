/* Evaluators against the Bernstein polynomials of section 5.1. */
#include "vectors.h"

enum { MAX_ORDER = 8, STRIDE = 5 };

static struct patch {
    int u_order, v_order;
    float points[MAX_ORDER][MAX_ORDER][STRIDE]; /* with padding, to try the strides */
} vertices, colors, texcoords;

static const float U1 = -1, U2 = 3, V1 = 0.5F, V2 = 2;

static double bernstein(int degree, int i, double t)
{
    double binomial = 1;

    for (int k = 0; k < i; k++)
        binomial = binomial * (degree - k) / (k + 1);
    return binomial * pow(t, i) * pow(1 - t, degree - i);
}

static double evaluate(const struct patch *patch, int component, double u, double v)
{
    double sum = 0;

    for (int i = 0; i < patch->u_order; i++)
        for (int j = 0; j < patch->v_order; j++)
            sum += bernstein(patch->u_order - 1, i, (u - U1) / (U2 - U1)) *
                   bernstein(patch->v_order - 1, j, (v - V1) / (V2 - V1)) *
                   patch->points[i][j][component];
    return sum;
}

static void expect_evaluated(const float *actual, const struct patch *patch, int count, float u,
                             float v)
{
    for (int i = 0; i < count; i++)
        expect_near(actual[i], evaluate(patch, i, u, v), patch == &colors ? 1.0 / 255 : 2e-3);
}

static void choose_map(struct patch *patch, GLenum target, float low, float high)
{
    const bool surface = target >= GL_MAP2_COLOR_4;

    patch->u_order = random_int(1, MAX_ORDER);
    patch->v_order = surface ? random_int(1, MAX_ORDER) : 1;
    random_floats((float *)patch->points, MAX_ORDER * MAX_ORDER * STRIDE, low, high);
    if (surface)
        glMap2f(target, U1, U2, MAX_ORDER * STRIDE, patch->u_order, V1, V2, STRIDE, patch->v_order,
                (const float *)patch->points);
    else
        glMap1f(target, U1, U2, MAX_ORDER * STRIDE, patch->u_order, (const float *)patch->points);
    glEnable(target);
}

static struct fed_vertex feed_coordinate(bool surface, float u, float v)
{
    start_feedback(GL_4D_COLOR_TEXTURE);
    glBegin(GL_POINTS);
    if (surface)
        glEvalCoord2f(u, v);
    else
        glEvalCoord1f(u);
    glEnd();
    return finish_point_feedback();
}

TEST(curves_and_surfaces_of_every_order)
{
    use_solid_texture(GL_RGB8, WHITE);
    glScalef(1, 1, 0);
    for (int scene = 0; scene < 200; scene++) {
        const bool surface = scene % 2;
        const float u = random_float(U1, U2), v = random_float(V1, V2);

        set_case("scene %d", scene);
        choose_map(&vertices, surface ? GL_MAP2_VERTEX_3 : GL_MAP1_VERTEX_3, 1, 127);
        choose_map(&colors, surface ? GL_MAP2_COLOR_4 : GL_MAP1_COLOR_4, 0, 1);
        /* Of several enabled maps, the one with the most coordinates counts. */
        choose_map(&texcoords, surface ? GL_MAP2_TEXTURE_COORD_1 : GL_MAP1_TEXTURE_COORD_1, -5, 5);
        choose_map(&texcoords, surface ? GL_MAP2_TEXTURE_COORD_3 : GL_MAP1_TEXTURE_COORD_3, -5, 5);

        const struct fed_vertex vertex = feed_coordinate(surface, u, v);
        expect_evaluated(vertex.position, &vertices, 2, u, v);
        expect_evaluated(vertex.color, &colors, 4, u, v);
        expect_evaluated(vertex.texcoord, &texcoords, 3, u, v);
        expect_near(vertex.texcoord[3], 1, 0);
    }
    expect_state(GL_CURRENT_COLOR, 1, 1, 1, 1);
    expect_state(GL_CURRENT_TEXTURE_COORDS, 0, 0, 0, 1);
}

/* A coordinate of q, the position after division by w. */
static double projected(bool rational, int axis, double u, double v)
{
    return evaluate(&vertices, axis, u, v) / (rational ? evaluate(&vertices, 3, u, v) : 1);
}

static void predict_normal(bool rational, float u, float v, float normal[3])
{
    static const double h = 1e-5;
    double du[3], dv[3];

    for (int i = 0; i < 3; i++) {
        du[i] = (projected(rational, i, u + h, v) - projected(rational, i, u - h, v)) / h;
        dv[i] = (projected(rational, i, u, v + h) - projected(rational, i, u, v - h)) / h;
    }
    for (int i = 0; i < 3; i++)
        normal[i] = (float)(du[(i + 1) % 3] * dv[(i + 2) % 3] - du[(i + 2) % 3] * dv[(i + 1) % 3]);
    normalize(normal);
}

TEST(automatic_normals_are_the_cross_product_of_the_derivatives)
{
    reveal_normals();
    glEnable(GL_AUTO_NORMAL);
    glEnable(GL_MAP2_NORMAL); /* automatic normals override this map */
    for (int scene = 0; scene < 60; scene++) {
        const bool rational = scene >= 30;
        const float u = random_float(U1, U2), v = random_float(V1, V2);
        float normal[3];

        set_case("scene %d", scene);
        do
            choose_map(&vertices, rational ? GL_MAP2_VERTEX_4 : GL_MAP2_VERTEX_3, 1, 4);
        while (vertices.u_order == 1 || vertices.v_order == 1);
        predict_normal(rational, u, v, normal);
        const struct fed_vertex vertex = feed_coordinate(true, u, v);
        expect_floats(vertex.texcoord, normal, 3, 5e-3);
    }
    expect_state(GL_CURRENT_NORMAL, 0, 0, 1);
}

TEST(otherwise_the_normal_is_mapped_or_current)
{
    reveal_normals();
    choose_map(&vertices, GL_MAP2_VERTEX_3, 1, 4);
    glNormal3f(0.6F, 0, 0.8F);
    struct fed_vertex vertex = feed_coordinate(true, 1, 1);
    expect_floats(vertex.texcoord, FLOATS(0.6F, 0, 0.8F), 3, 1e-5);
    choose_map(&texcoords, GL_MAP2_NORMAL, -1, 1);
    vertex = feed_coordinate(true, 1, 1);
    expect_evaluated(vertex.texcoord, &texcoords, 3, 1, 1);
}

TEST(an_evaluated_colour_does_not_reach_the_next_vertex)
{
    const float *values = start_feedback(GL_3D_COLOR);

    glMap1f(GL_MAP1_COLOR_4, 0, 1, 4, 1, GREEN);
    glEnable(GL_MAP1_COLOR_4);
    glColor4fv(RED);
    glBegin(GL_POINTS);
    glEvalCoord1f(0); /* without a vertex map, nothing happens */
    glEnd();
    glEnable(GL_MAP1_VERTEX_3);
    glBegin(GL_POINTS);
    glEvalCoord1f(0);
    glVertex2i(5, 5);
    glEnd();
    expect_equal(glRenderMode(GL_RENDER), 16);
    expect_floats(values + 4, GREEN, 4, 0);
    expect_floats(values + 12, RED, 4, 0);
}

/* Maps under which x and y are 100 u and 100 v. */
static void use_flat_maps(void)
{
    glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 2, FLOATS(0, 7, 0, 100, 7, 0));
    glMap2d(GL_MAP2_VERTEX_3, 0, 1, 6, 2, 0, 1, 3, 2,
            (const double[]){0, 0, 0, 0, 100, 0, 100, 0, 0, 100, 100, 0});
    glEnable(GL_MAP1_VERTEX_3);
    glEnable(GL_MAP2_VERTEX_3);
    glMapGrid1f(4, 0.1F, 0.9F);
    glMapGrid2d(4, 0.1, 0.9, 2, 0.2, 0.8);
}

TEST(a_curve_mesh_steps_along_its_grid)
{
    const float *values = start_feedback(GL_2D);

    use_flat_maps();
    glEvalMesh1(GL_LINE, 1, 3);
    glEvalMesh1(GL_POINT, 5, 5);
    glEvalMesh1(GL_POINT, 3, 2);
    glBegin(GL_POINTS);
    glEvalPoint1(4);
    glEvalPoint2(1, 2);
    glEnd();
    expect_equal(glRenderMode(GL_RENDER), 19);
    expect_floats(values,
                  FLOATS(GL_LINE_RESET_TOKEN, 30, 7, 50, 7, GL_LINE_TOKEN, 50, 7, 70, 7,
                         GL_POINT_TOKEN, 110, 7, GL_POINT_TOKEN, 90, 7, GL_POINT_TOKEN, 30, 80),
                  19, 1e-2);
}

TEST(a_surface_mesh_gives_points_lines_or_quads)
{
    const float *values = start_feedback(GL_2D);

    use_flat_maps();
    glEvalMesh2(GL_POINT, 1, 2, 0, 1);
    expect_equal(glRenderMode(GL_FEEDBACK), 12);
    for (size_t i = 0; i < 4; i++)
        expect_floats(values + 3 * i, FLOATS(GL_POINT_TOKEN, i % 2 ? 50 : 30, i < 2 ? 20 : 50), 3,
                      1e-2);
    /* Three strips of four segments, then five of two. */
    glEvalMesh2(GL_LINE, 0, 4, 0, 2);
    expect_equal(glRenderMode(GL_RENDER), 110);
    expect_floats(values, FLOATS(GL_LINE_RESET_TOKEN, 10, 20, 30, 20), 5, 1e-2);
    expect_floats(values + 105, FLOATS(GL_LINE_TOKEN, 90, 50, 90, 80), 5, 1e-2);

    /* The specified quad strips run clockwise when u is x and v is y. */
    glEnable(GL_CULL_FACE);
    glFrontFace(GL_CW);
    glEvalMesh2(GL_FILL, 1, 4, 0, 2);
    expect_lit_box(30, 20, 60, 60);
}

TEST(maps_read_back_without_their_padding)
{
    float values[MAX_ORDER * MAX_ORDER][3];
    GLint orders[2] = {0};
    double domain[4] = {0};

    choose_map(&vertices, GL_MAP2_VERTEX_3, -9, 9);
    glGetMapiv(GL_MAP2_VERTEX_3, GL_ORDER, orders);
    expect_equal(orders[0], vertices.u_order);
    expect_equal(orders[1], vertices.v_order);
    glGetMapdv(GL_MAP2_VERTEX_3, GL_DOMAIN, domain);
    expect_floats(FLOATS(domain[0], domain[1], domain[2], domain[3]), FLOATS(U1, U2, V1, V2), 4, 0);
    glGetMapfv(GL_MAP2_VERTEX_3, GL_COEFF, (float *)values);
    for (int i = 0; i < orders[0] * orders[1]; i++)
        expect_floats(values[i], vertices.points[i / orders[1]][i % orders[1]], 3, 0);
}

TEST(every_map_starts_as_a_constant)
{
    /* In the order of the targets' numbers. */
    static const struct {
        int count;
        float value[4];
    } maps[] = {{4, {1, 1, 1, 1}}, {1, {1}},          {3, {0, 0, 1}}, {1, {0}},         {2, {0}},
                {3, {0}},          {4, {0, 0, 0, 1}}, {3, {0}},       {4, {0, 0, 0, 1}}};

    for (int i = 0; i < 2 * COUNT(maps); i++) {
        const int dimensions = 1 + i % 2;
        const GLenum target = (i % 2 ? GL_MAP2_COLOR_4 : GL_MAP1_COLOR_4) + i / 2;
        float values[4] = {0};

        set_case("map 0x%x", target);
        glGetMapfv(target, GL_ORDER, values);
        expect_floats(values, FLOATS(1, 1), dimensions, 0);
        glGetMapfv(target, GL_COEFF, values);
        expect_floats(values, maps[i / 2].value, maps[i / 2].count, 0);
        glGetMapfv(target, GL_DOMAIN, values);
        expect_floats(values, FLOATS(0, 1, 0, 1), 2 * dimensions, 0);
    }
}

TEST(a_list_keeps_its_own_copy_of_the_control_points)
{
    glScalef(1, 1, 0);
    glNewList(1, GL_COMPILE);
    choose_map(&vertices, GL_MAP2_VERTEX_3, 1, 127);
    glEndList();

    const struct patch compiled = vertices;
    memset(&vertices, 0, sizeof vertices);
    glCallList(1);
    const struct fed_vertex vertex = feed_coordinate(true, 2, 1);
    expect_evaluated(vertex.position, &compiled, 2, 2, 1);
}
