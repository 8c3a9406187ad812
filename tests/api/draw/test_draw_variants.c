/* Instances, base vertices, primitive restart and the provoking vertex, each against the plain
 * draws that its extension defines it by. */
#include "shading.h"

enum { VERTICES = 40, INDICES = 30, SCENES = 60 };

static const GLenum modes[] = {GL_POINTS,     GL_LINES,          GL_LINE_LOOP,    GL_LINE_STRIP,
                               GL_TRIANGLES,  GL_TRIANGLE_STRIP, GL_TRIANGLE_FAN, GL_QUADS,
                               GL_QUAD_STRIP, GL_POLYGON};

static float positions[VERTICES][2], colors[VERTICES][3];

static void use_random_vertices(void)
{
    random_floats(positions[0], 2 * VERTICES, 0, SIZE - 30);
    random_colors(colors[0], 3 * VERTICES);
    glVertexPointer(2, GL_FLOAT, 0, positions);
    glColorPointer(3, GL_FLOAT, 0, colors);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_COLOR_ARRAY);
}

static void draw_one_by_one(GLenum mode, int count, const GLushort *indices, int base)
{
    glBegin(mode);
    for (int i = 0; i < count; i++) {
        glColor3fv(colors[indices[i] + base]);
        glVertex2fv(positions[indices[i] + base]);
    }
    glEnd();
}

static struct plane take_picture(void)
{
    const struct plane picture = *read_plane(GL_RED);

    expect(count_lit() > 0);
    clear();
    return picture;
}

TEST(the_base_vertex_is_added_to_every_index)
{
    use_random_vertices();
    for (int scene = 0; scene < SCENES; scene++) {
        const GLenum mode = modes[scene % COUNT(modes)];
        const int base = random_int(-20, 10);
        GLushort indices[INDICES];

        set_case("scene %d", scene);
        for (int i = 0; i < INDICES; i++)
            indices[i] = (GLushort)random_int(20, 29);
        draw_one_by_one(mode, INDICES, indices, base);
        const struct plane expected = take_picture();

        const GLenum type = GL_UNSIGNED_SHORT;
        switch (scene / COUNT(modes) % 4) {
        case 0: glDrawElementsBaseVertex(mode, INDICES, type, indices, base); break;
        case 1: glDrawRangeElementsBaseVertex(mode, 20, 29, INDICES, type, indices, base); break;
        case 2: glDrawElementsInstancedBaseVertex(mode, INDICES, type, indices, 1, base); break;
        default:
            glMultiDrawElementsBaseVertex(mode, (GLsizei[]){0, INDICES}, type,
                                          (const void *[]){indices, indices}, 2,
                                          (GLint[]){0, base});
        }
        expect_red(&expected, 0);
        clear();
    }
}

TEST(the_restart_index_ends_one_primitive_and_begins_the_next)
{
    enum { RESTART = 0xABC };

    use_random_vertices();
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(3, 0x3C5B);
    glPrimitiveRestartIndexNV(RESTART);
    glEnableClientState(GL_PRIMITIVE_RESTART_NV);
    for (int scene = 0; scene < SCENES; scene++) {
        const GLenum mode = modes[scene % COUNT(modes)];
        const bool listed = scene / COUNT(modes) % 2;
        GLushort indices[INDICES];

        set_case("scene %d", scene);
        for (int i = 0; i < INDICES; i++)
            indices[i] = (GLushort)(random_int(0, 5) ? random_int(0, VERTICES - 1) : RESTART);
        for (int start = 0, end = 0; end <= INDICES; end++) {
            if (end < INDICES && indices[end] != RESTART)
                continue;
            draw_one_by_one(mode, end - start, indices + start, 0);
            start = end + 1;
        }
        const struct plane expected = take_picture();

        if (listed)
            glNewList(1, GL_COMPILE);
        if (scene / COUNT(modes) % 3) {
            glDrawElements(mode, INDICES, GL_UNSIGNED_SHORT, indices);
        } else {
            glBegin(mode);
            for (int i = 0; i < INDICES; i++)
                glArrayElement(indices[i]);
            glEnd();
        }
        if (listed) {
            glEndList();
            glCallList(1);
        }
        expect_red(&expected, 0);
        clear();
    }
    expect_error(GL_INVALID_OPERATION, glPrimitiveRestartNV());
}

TEST(instances_count_up_and_step_through_arrays_by_their_divisors)
{
    enum { INSTANCES = 7, DRAWN = 8, SHIFT = 5 };
    static const GLushort in_order[DRAWN] = {0, 1, 2, 3, 4, 5, 6, 7};
    static const float shifts[INSTANCES] = {3, 11, 4, 9, 1, 14, 6};
    const GLuint program = attach_shaders(
        "#extension GL_ARB_draw_instanced : require\n"
        "attribute float shift;"
        "void main() { gl_FrontColor = gl_Color; gl_Position = gl_ModelViewProjectionMatrix *"
        "    (gl_Vertex + vec4(4 * gl_InstanceIDARB, shift, 0, 0)); }",
        NULL);

    glBindAttribLocation(program, SHIFT, "shift");
    link_program(program);
    use_random_vertices();
    for (int i = 0; i < 2 * DRAWN; i++) /* so that adding the shifts is exact */
        positions[i / 2][i % 2] = floorf(positions[i / 2][i % 2]) + 0.25F;
    glVertexAttribPointer(SHIFT, 1, GL_FLOAT, GL_FALSE, 0, shifts);
    glEnableVertexAttribArray(SHIFT);
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(3, 0x3C5B);
    for (int scene = 0; scene < SCENES; scene++) {
        const GLenum mode = modes[scene % COUNT(modes)];
        const int divisor = 1 + scene / COUNT(modes) % 3;

        set_case("scene %d", scene);
        glUseProgram(0);
        for (int instance = 0; instance < INSTANCES; instance++) {
            glPushMatrix();
            glTranslatef(4 * (float)instance, shifts[instance / divisor], 0);
            draw_one_by_one(mode, DRAWN, in_order, 0);
            glPopMatrix();
        }
        const struct plane expected = take_picture();

        glUseProgram(program);
        glVertexAttribDivisorARB(SHIFT, (GLuint)divisor);
        if (scene < SCENES / 2)
            glDrawArraysInstancedARB(mode, 0, DRAWN, INSTANCES);
        else
            glDrawElementsInstancedARB(mode, DRAWN, GL_UNSIGNED_SHORT, in_order, INSTANCES);
        expect_red(&expected, 0);
        clear();
    }
    expect_error(GL_INVALID_VALUE, glDrawArraysInstancedARB(GL_POINTS, 0, 1, -1));
    glDrawArraysInstancedARB(GL_POINTS, 0, DRAWN, 0);
    expect_equal(count_lit(), 0);
}

/* Table 2.12 of ARB_provoking_vertex, for the second primitive of each kind, counting from 0. */
TEST(either_end_of_a_primitive_can_give_its_flat_colour)
{
    static const struct {
        GLenum mode;
        int count, first, last;
        float vertices[16];
    } cases[] = {
        {GL_LINES, 4, 2, 3, {0, 0, 1, 0, 0, 20.5F, 40, 20.5F}},
        {GL_LINE_STRIP, 3, 1, 2, {0, 0, 0, 20.5F, 40, 20.5F}},
        {GL_LINE_LOOP, 3, 2, 0, {40, 20.5F, 0, 0, 0, 20.5F}}, /* the closing segment */
        {GL_TRIANGLES, 6, 3, 5, {0, 0, 1, 0, 0, 1, 9, 9, 60, 9, 9, 60}},
        {GL_TRIANGLE_STRIP, 4, 1, 3, {0, 0, 30, 0, 0, 30, 40, 40}},
        {GL_TRIANGLE_FAN, 4, 2, 3, {0, 0, 50, 0, 50, 9, 9, 50}},
        {GL_QUADS, 8, 4, 7, {0, 0, 1, 0, 1, 1, 0, 1, 9, 9, 40, 9, 40, 40, 9, 40}},
        {GL_QUAD_STRIP, 6, 2, 5, {0, 0, 0, 40, 9, 0, 9, 40, 40, 0, 40, 40}},
        {GL_POLYGON, 4, 0, 0, {0, 0, 40, 0, 40, 40, 0, 40}},
    };
    const bool quads_follow = get_integer(GL_QUADS_FOLLOW_PROVOKING_VERTEX_CONVENTION);

    expect_state(GL_PROVOKING_VERTEX, GL_LAST_VERTEX_CONVENTION);
    glShadeModel(GL_FLAT);
    for (int i = 0; i < 2 * COUNT(cases); i++) {
        const GLenum mode = cases[i / 2].mode;
        const bool first = i % 2 && (quads_follow || (mode != GL_QUADS && mode != GL_QUAD_STRIP));

        set_case("mode %u, %s", mode, i % 2 ? "first" : "last");
        glProvokingVertex(i % 2 ? GL_FIRST_VERTEX_CONVENTION : GL_LAST_VERTEX_CONVENTION);
        clear();
        glBegin(mode);
        for (ptrdiff_t vertex = 0; vertex < cases[i / 2].count; vertex++) {
            glColor3ub((GLubyte)(100 + vertex), 0, 0);
            glVertex2fv(&cases[i / 2].vertices[2 * vertex]);
        }
        glEnd();
        expect_equal(read_plane(GL_RED)->at[20][20],
                     100 + (first ? cases[i / 2].first : cases[i / 2].last));
    }
    expect_error(GL_INVALID_ENUM, glProvokingVertex(GL_FLAT));
}
