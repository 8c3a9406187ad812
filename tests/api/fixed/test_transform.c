/* Matrices, the viewport, generated texture coordinates and clipping (sections 2.11 and 2.12). */
#include "vectors.h"

TEST(matrix_commands_build_the_specified_matrices)
{
    glTranslatef(1, 2, 3);
    glScaled(2, 3, 4);
    expect_state(GL_MODELVIEW_MATRIX, 2, 0, 0, 0, 0, 3, 0, 0, 0, 0, 4, 0, 1, 2, 3, 1);
    expect_state(GL_TRANSPOSE_MODELVIEW_MATRIX, 2, 0, 0, 1, 0, 3, 0, 2, 0, 0, 4, 3, 0, 0, 0, 1);
    glLoadIdentity();
    glRotatef(120, 5, 5, 5);
    expect_state(GL_MODELVIEW_MATRIX, 0, 1, 0, 0, 0, 0, 1, 0, 1, 0, 0, 0, 0, 0, 0, 1);
    glLoadIdentity();
    glFrustum(-1, 3, 1, 3, 2, 6);
    expect_state(GL_MODELVIEW_MATRIX, 1, 0, 0, 0, 0, 2, 0, 0, 0.5F, 2, -2, -1, 0, 0, -6, 0);
    glLoadIdentity();
    glOrtho(-1, 3, 1, 3, 2, 6);
    expect_state(GL_MODELVIEW_MATRIX, 0.5F, 0, 0, 0, 0, 1, 0, 0, 0, 0, -0.5F, 0, -0.5F, -2, -2, 1);
}

TEST(matrices_multiply_on_the_right_and_may_be_transposed)
{
    float a[16], b[16], product[16] = {0}, transposed[16];

    random_floats(a, 16, -2, 2);
    random_floats(b, 16, -2, 2);
    for (int i = 0; i < 16; i++)
        for (int k = 0; k < 4; k++)
            product[i] += a[k * 4 + i % 4] * b[i / 4 * 4 + k];
    glLoadMatrixf(a);
    glMultMatrixf(b);
    check_state(HERE, GL_MODELVIEW_MATRIX, product, 16);
    glLoadTransposeMatrixf(b);
    glMultTransposeMatrixf(a);
    glGetFloatv(GL_TRANSPOSE_MODELVIEW_MATRIX, transposed);
    expect_floats(transposed, product, 16, 1e-4);
}

TEST(each_matrix_stack_is_as_deep_as_it_says)
{
    static const GLenum stacks[][4] = {
        {GL_MODELVIEW, GL_MODELVIEW_MATRIX, GL_MODELVIEW_STACK_DEPTH, GL_MAX_MODELVIEW_STACK_DEPTH},
        {GL_PROJECTION, GL_PROJECTION_MATRIX, GL_PROJECTION_STACK_DEPTH,
         GL_MAX_PROJECTION_STACK_DEPTH},
        {GL_TEXTURE, GL_TEXTURE_MATRIX, GL_TEXTURE_STACK_DEPTH, GL_MAX_TEXTURE_STACK_DEPTH},
    };

    for (int i = 0; i < COUNT(stacks); i++) {
        const int limit = get_integer(stacks[i][3]);

        glMatrixMode(stacks[i][0]);
        for (int depth = 1; depth < limit; depth++) {
            glLoadIdentity();
            glScalef((float)depth, 1, 1);
            glPushMatrix();
        }
        expect_error(GL_STACK_OVERFLOW, glPushMatrix());
        for (int depth = limit - 1; depth >= 1; depth--) {
            glPopMatrix();
            expect_state(stacks[i][2], depth);
            expect_state(stacks[i][1], depth);
        }
        expect_error(GL_STACK_UNDERFLOW, glPopMatrix());
    }
}

TEST(the_viewport_and_depth_range_give_window_coordinates)
{
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum(-1, 1, -1, 1, 1, 3);
    glViewport(10, -20, 100, 60);
    glDepthRange(0.9, 0.1);
    const struct fed_vertex vertex = feed_point(FLOATS(1, -0.5F, -2));
    expect_floats(vertex.position, FLOATS(85, 2.5F, 0.3F, 2), 4, 1e-4);
}

static void generate(GLenum mode, int count)
{
    for (int i = 0; i < 4; i++) {
        set_enabled(GL_TEXTURE_GEN_S + i, i < count);
        if (i < count)
            glTexGeni(GL_S + i, GL_TEXTURE_GEN_MODE, (GLint)mode);
    }
}

TEST(linear_texgen_measures_against_object_and_eye_planes)
{
    float planes[4][4], object[4] = {0, 0, 0, 1};

    use_solid_texture(GL_RGB8, WHITE);
    view_cube(16);
    for (int scene = 0; scene < 20; scene++) {
        float expected[4];

        /* Eye planes keep the matrix of their time: they see the eye position less (1, 2, 3). */
        glLoadIdentity();
        glTranslatef(1, 2, 3);
        for (int i = 0; i < 4; i++) {
            random_floats(planes[i], 4, -2, 2);
            glTexGenfv(GL_S + i, scene % 2 ? GL_EYE_PLANE : GL_OBJECT_PLANE, planes[i]);
        }
        glLoadIdentity();
        glScalef(2, 2, 2);
        generate(scene % 2 ? GL_EYE_LINEAR : GL_OBJECT_LINEAR, 4);
        random_floats(object, 3, -4, 4);

        const float eye[4] = {2 * object[0] - 1, 2 * object[1] - 2, 2 * object[2] - 3, 1};
        for (int i = 0; i < 4; i++)
            expected[i] = dot(planes[i], scene % 2 ? eye : object, 4);
        const struct fed_vertex vertex = feed_point(object);
        expect_floats(vertex.texcoord, expected, 4, 1e-3);
    }
}

TEST(sphere_reflection_and_normal_maps_follow_their_formulas)
{
    use_solid_texture(GL_RGB8, WHITE);
    view_cube(16);
    glTexCoord4f(9, 9, 7, 5);
    for (int scene = 0; scene < 30; scene++) {
        float eye[3], n[3], u[3], r[3];

        random_floats(eye, 3, -8, 8);
        random_direction(n);
        glNormal3fv(n);
        memcpy(u, eye, sizeof u);
        normalize(u);
        for (int i = 0; i < 3; i++)
            r[i] = u[i] - 2 * n[i] * dot(n, u, 3);

        const float m = 2 * sqrtf(r[0] * r[0] + r[1] * r[1] + (r[2] + 1) * (r[2] + 1));
        const float expected[3][4] = {
            {r[0] / m + 0.5F, r[1] / m + 0.5F, 7, 5}, {r[0], r[1], r[2], 5}, {n[0], n[1], n[2], 5}};
        const GLenum modes[3] = {GL_SPHERE_MAP, GL_REFLECTION_MAP, GL_NORMAL_MAP};
        for (int i = 0; i < 3; i++) {
            generate(modes[i], i ? 3 : 2);
            const struct fed_vertex vertex = feed_point(eye);
            expect_floats(vertex.texcoord, expected[i], 4, 1e-3);
        }
    }
}

TEST(the_texture_matrix_follows_generation)
{
    use_solid_texture(GL_RGB8, WHITE);
    generate(GL_OBJECT_LINEAR, 1);
    glTexCoord2f(9, 5);
    glMatrixMode(GL_TEXTURE);
    glTranslatef(1, 2, 3);
    glScalef(2, 3, 4);
    const struct fed_vertex vertex = feed_point(FLOATS(10, 20, 0));
    expect_floats(vertex.texcoord, FLOATS(21, 17, 3, 1), 4, 1e-4);
}

/* No fragment centre lies on any of them. */
static const double clip_planes[6][4] = {{1, 0, 0, -10},   {-1, 0, 0, 120},    {1, 1, 0, -40.5},
                                         {1, -1, 0, 70.5}, {-1, -2, 0, 290.0}, {-1, 2, 0, 50}};
static int enabled_planes;

static bool inside_enabled_planes(int x, int y)
{
    for (int i = 0; i < 6; i++)
        if (enabled_planes >> i & 1 &&
            clip_planes[i][0] * (x + 0.5) + clip_planes[i][1] * (y + 0.5) + clip_planes[i][3] < 0)
            return false;
    return true;
}

TEST(every_set_of_clip_planes_cuts_polygons_points_and_lines)
{
    for (enabled_planes = 0; enabled_planes < 64; enabled_planes++) {
        set_case("planes 0x%x", enabled_planes);
        for (int i = 0; i < 6; i++) {
            glClipPlane(GL_CLIP_PLANE0 + i, clip_planes[i]);
            set_enabled(GL_CLIP_PLANE0 + i, enabled_planes >> i & 1);
        }
        clear();
        fill_window();
        expect_lit_where(inside_enabled_planes);
    }
    enabled_planes = 63;
    clear();
    for (int y = 0; y < SIZE; y++)
        for (int x = 0; x < SIZE; x++)
            draw_point((float)x + 0.5F, (float)y + 0.5F);
    expect_lit_where(inside_enabled_planes);
    clear();
    draw_line(0, 60.5F, SIZE, 60.5F);
    /* Section 3.4.1 lets a clipped line's ends be one fragment out. */
    expect_near(count_lit(), 110, 1);
}

TEST(a_clip_plane_is_fixed_in_eye_space_when_it_is_given)
{
    double plane[4] = {0};

    glTranslatef(30, 0, 0);
    glScalef(2, 1, 1);
    glClipPlane(GL_CLIP_PLANE5, (const double[]){-1, 0, 0, 10});
    glLoadIdentity();
    glEnable(GL_CLIP_PLANE5);
    glGetClipPlane(GL_CLIP_PLANE5, plane);
    expect_floats(FLOATS(plane[0], plane[1], plane[2], plane[3]), FLOATS(-0.5F, 0, 0, 25), 4, 1e-5);
    fill_window();
    expect_lit_box(0, 0, 50, SIZE);
}

TEST(near_and_far_planes_cut_polygons_and_keep_their_shading)
{
    glBegin(GL_QUADS);
    for (int corner = 0; corner < 4; corner++) {
        const float right = corner == 1 || corner == 2 ? 1 : 0;

        glColor3f(1, right, 0);
        glVertex3f(right * SIZE, corner < 2 ? 0 : SIZE, 4 * right - 2);
    }
    glEnd();
    expect_lit_box(32, 0, 64, SIZE);
    expect_pixel(40, 40, FLOATS(1, 40.5F / SIZE, 0, 1), 1);
}

TEST(a_floor_that_passes_behind_the_eye_ends_at_its_horizon)
{
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum(-1, 1, -1, 1, 0.5, 100);
    glBegin(GL_QUADS);
    glVertex3f(-50, -1, 10);
    glVertex3f(50, -1, 10);
    glVertex3f(50, -1, -4);
    glVertex3f(-50, -1, -4);
    glEnd();
    expect_lit_box(0, 0, SIZE, 56);
}

TEST(polygons_stay_inside_the_viewport)
{
    glViewport(10, 20, 30, 40);
    glRecti(-500, -500, 500, 500);
    expect_lit_box(10, 20, 30, 40);
}
