/* Display lists (section 5.4): what is stored, when it runs, and what it sees then. */
#include "client_types.h"

/* The list reports its own name through feedback. */
static void make_marker(GLuint name)
{
    glNewList(name, GL_COMPILE);
    glPassThrough((float)name);
    glEndList();
}

static void expect_markers(const float *values, int count, const float *names)
{
    expect_equal(glRenderMode(GL_FEEDBACK), 2L * count);
    for (int i = 0; i < count; i++)
        expect_near(values[2 * i + 1], names[i], 0);
}
#define EXPECT_MARKERS(values, ...) \
    expect_markers(values, COUNT(FLOATS(__VA_ARGS__)), FLOATS(__VA_ARGS__))

TEST(names_are_generated_in_unused_runs_and_deleted_in_ranges)
{
    make_marker(3);
    const GLuint first = glGenLists(5), second = glGenLists(5);

    expect(first > 3);
    expect(second >= first + 5 || second + 5 <= first);
    expect_equal(glGenLists(0), 0);
    glDeleteLists(first + 1, 3);
    glDeleteLists(first, 0);
    for (GLuint i = 0; i < 5; i++)
        expect_equal(glIsList(first + i), i == 0 || i == 4);
    glDeleteLists(0, INT32_MAX);
    expect(!glIsList(3) && !glIsList(0));
}

TEST(offsets_of_every_type_are_added_to_the_base)
{
    static const GLenum types[] = {GL_BYTE, GL_UNSIGNED_BYTE, GL_SHORT, GL_UNSIGNED_SHORT,
                                   GL_INT,  GL_UNSIGNED_INT,  GL_FLOAT};
    const float *values = start_feedback(GL_2D);

    for (GLuint name = 1; name < 400; name++)
        make_marker(name);
    make_marker(100 + 0x010203);
    glListBase(100);
    for (int i = 0; i < COUNT(types); i++) {
        const double first = i % 2 ? 200 : -20;
        _Alignas(4) uint8_t offsets[8];

        set_case("type 0x%x", types[i]);
        store_scalar(types[i], offsets, first);
        store_scalar(types[i], offsets + type_size(types[i]), 7.9);
        glCallLists(2, types[i], offsets);
        EXPECT_MARKERS(values, 100 + first, 107);
    }
    glCallLists(2, GL_2_BYTES, (const GLubyte[]){1, 2, 0, 5});
    glCallLists(3, GL_3_BYTES, (const GLubyte[]){1, 2, 3, 9, 9, 9, 0, 0, 6});
    glCallLists(1, GL_4_BYTES, (const GLubyte[]){0, 1, 2, 3});
    glCallList(8);
    EXPECT_MARKERS(values, 358, 105, 100 + 0x010203, 106, 100 + 0x010203, 8);
}

TEST(calls_in_a_list_find_their_lists_and_base_when_they_run)
{
    const float *values = start_feedback(GL_2D);
    GLubyte offsets[] = {1, 2};

    glNewList(1, GL_COMPILE);
    glCallList(5);
    glCallLists(2, GL_UNSIGNED_BYTE, offsets);
    glEndList();
    memset(offsets, 0, sizeof offsets);
    make_marker(5);
    make_marker(11);
    make_marker(12);
    glListBase(10);
    glCallList(1);
    glDeleteLists(11, 1);
    glCallList(1);
    EXPECT_MARKERS(values, 5, 11, 12, 5, 12);
}

TEST(a_list_is_replaced_only_when_its_definition_ends)
{
    const float *values = start_feedback(GL_2D);

    make_marker(1);
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    glPassThrough(2);
    glCallList(1);
    expect_state(GL_LIST_INDEX, 1);
    expect_state(GL_LIST_MODE, GL_COMPILE_AND_EXECUTE);
    glEndList();
    EXPECT_MARKERS(values, 2, 1);

    /* It now calls itself, which ends at the nesting limit. */
    glCallList(1);
    expect_equal(glRenderMode(GL_RENDER), 2L * get_integer(GL_MAX_LIST_NESTING));
    glNewList(7, GL_COMPILE);
    expect(!glIsList(7));
    glEndList();
    expect(glIsList(7));
}

TEST(compiling_draws_only_if_asked_to_execute)
{
    for (int execute = 0; execute < 2; execute++) {
        glNewList(1, execute ? GL_COMPILE_AND_EXECUTE : GL_COMPILE);
        glColor4fv(RED);
        glTranslatef(10, 0, 0);
        glRecti(0, 0, 5, 5);
        expect_equal(count_lit(), execute ? 25 : 0);
        expect_state(GL_CURRENT_COLOR, 1, !execute, !execute, 1);
        glEndList();
    }
    clear();
    glCallList(1);
    expect_lit_box(20, 0, 5, 5);
}

TEST(a_primitive_may_be_spread_over_lists_and_immediate_calls)
{
    glNewList(1, GL_COMPILE);
    glBegin(GL_POLYGON);
    glVertex2i(10, 20);
    glEndList();
    glNewList(2, GL_COMPILE);
    glVertex2i(40, 60);
    glEndList();
    glNewList(3, GL_COMPILE);
    glVertex2i(10, 60);
    glEnd();
    glEndList();
    glNewList(4, GL_COMPILE);
    glCallList(1);
    glVertex2i(40, 20);
    glCallLists(2, GL_UNSIGNED_BYTE, (const GLubyte[]){2, 3});
    glEndList();

    glCallList(4);
    expect_lit_box(10, 20, 30, 40);
    clear();
    glCallList(1);
    glVertex2i(40, 20);
    glCallList(2);
    glCallList(3);
    expect_lit_box(10, 20, 30, 40);
}

TEST(vertices_take_what_the_list_does_not_set_from_the_caller)
{
    glNewList(1, GL_COMPILE);
    glBegin(GL_POINTS);
    glVertex2f(0.5F, 0.5F);
    glColor4fv(GREEN);
    glVertex2f(1.5F, 0.5F);
    glEnd();
    glCallList(2);
    draw_point(2.5F, 0.5F);
    glNormal3f(1, 0, 0);
    glEndList();
    glNewList(2, GL_COMPILE);
    glColor4fv(BLUE);
    glEndList();
    for (int call = 0; call < 2; call++) {
        glColor4fv(call ? RED : WHITE);
        glCallList(1);
        expect_pixel(0, 0, call ? RED : WHITE, 0);
        expect_pixel(1, 0, GREEN, 0);
        expect_pixel(2, 0, BLUE, 0);
    }
    expect_state(GL_CURRENT_COLOR, 0, 0, 1, 1);
    expect_state(GL_CURRENT_NORMAL, 1, 0, 0);
}

TEST(a_list_leaves_the_last_values_that_it_set_current)
{
    glNewList(1, GL_COMPILE);
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < 4; i++) {
        glTexCoord2i(i, 7);
        glVertex2i(-50, i);
    }
    glColor3ub(255, 0, 51);
    glEnd();
    glEndList();
    glCallList(1);
    expect_state(GL_CURRENT_TEXTURE_COORDS, 3, 7, 0, 1);
    expect_state(GL_CURRENT_COLOR, 1, 0, 0.2F, 1);
}

static void draw_scene(int number)
{
    seed_random(number);
    for (int primitive = 0; primitive < 30; primitive++) {
        const int count = random_int(1, 7);
        const double x = random_int(0, SIZE), y = random_int(0, SIZE);

        glBegin(random_int(GL_POINTS, GL_POLYGON));
        for (int i = 0; i < count; i++) {
            glEdgeFlag(random_int(0, 3) != 0);
            glColor3ub(random_int(0, 255), 0, 0);
            glVertex2d(x + 20 * cos(i * 0.8), y + 20 * sin(i * 0.8));
        }
        glEnd();
    }
}

/* Primitives that a driver might merge must still act on the shading and modes of the call. */
TEST(a_list_draws_what_its_commands_draw_in_any_state)
{
    static struct plane immediate;

    for (int scene = 0; scene < 48; scene++) {
        set_case("scene %d", scene);
        glShadeModel(GL_SMOOTH);
        glNewList(1, GL_COMPILE);
        draw_scene(scene);
        glEndList();
        glShadeModel(scene % 2 ? GL_FLAT : GL_SMOOTH);
        glPolygonMode(GL_FRONT_AND_BACK, GL_POINT + scene % 3);
        set_enabled(GL_CULL_FACE, scene & 2);
        set_enabled(GL_LINE_STIPPLE, scene & 4);
        glLineStipple(1, 0x1C47);
        clear();
        draw_scene(scene);
        immediate = *read_plane(GL_RED);
        expect(count_lit() > 0);
        clear();
        glCallList(1);
        expect_red(&immediate, 0);
    }
}

TEST(client_memory_and_storage_modes_are_read_at_compilation)
{
    float vertices[] = {0, 0, 4, 0, 4, 4, 0, 4}, colors[2][4] = {{0}, {1, 0, 0, 1}};
    GLubyte indices[] = {0, 1, 2, 3}, bits[] = {0x40};

    glNewList(1, GL_COMPILE);
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 1);
    glVertexPointer(2, GL_FLOAT, 0, vertices);
    glEnableClientState(GL_VERTEX_ARRAY);
    glRasterPos2i(10, 0);
    glDrawPixels(1, 1, GL_RGBA, GL_FLOAT, colors);
    glBitmap(1, 1, -1, 0, 0, 0, bits);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGBA, 1, 0, GL_RGBA, GL_FLOAT, colors);
    glEnable(GL_TEXTURE_1D);
    glDrawElements(GL_QUADS, 4, GL_UNSIGNED_BYTE, indices);
    glEndList();
    memset(vertices, 0, sizeof vertices);
    memset(colors, 0, sizeof colors);
    memset(indices, 0, sizeof indices);
    bits[0] = 0;
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 500);
    glDisableClientState(GL_VERTEX_ARRAY);

    glCallList(1);
    expect_pixel(2, 2, RED, 0);
    expect_pixel(10, 0, RED, 0);
    expect_pixel(11, 0, WHITE, 0);
    expect_state(GL_UNPACK_SKIP_PIXELS, 500);
}

TEST(pixel_transfer_applies_when_the_list_runs)
{
    glNewList(1, GL_COMPILE);
    glDrawPixels(1, 1, GL_RGBA, GL_FLOAT, FLOATS(2, 0.8F, 0, 1));
    glEndList();
    glRasterPos2i(0, 0);
    glPixelTransferf(GL_RED_SCALE, 0.2F);
    glCallList(1);
    glPixelTransferf(GL_RED_SCALE, 1);
    expect_pixel(0, 0, FLOATS(0.4F, 0.8F, 0, 1), 1);
}

TEST(some_commands_run_at_once_and_are_not_stored)
{
    const GLuint texture = use_solid_texture(GL_RGB, RED);
    GLint width = 0;

    glNewList(1, GL_COMPILE);
    glDeleteTextures(1, &texture);
    expect(!glIsTexture(texture));
    expect(glIsList(glGenLists(1)));
    expect(glIsBuffer(use_new_buffer(GL_ARRAY_BUFFER, 4, NULL)));
    glTexImage1D(GL_PROXY_TEXTURE_1D, 0, GL_RGB, 8, 0, GL_RGB, GL_FLOAT, NULL);
    glGetTexLevelParameteriv(GL_PROXY_TEXTURE_1D, 0, GL_TEXTURE_WIDTH, &width);
    expect_equal(width, 8);
    start_feedback(GL_2D);
    expect_state(GL_RENDER_MODE, GL_FEEDBACK);
    glEndList();

    glRenderMode(GL_RENDER);
    glBindTexture(GL_TEXTURE_2D, texture);
    glCallList(1);
    expect(glIsTexture(texture));
    expect_state(GL_RENDER_MODE, GL_RENDER);
}

static void define_textured_box(void)
{
    glBindTexture(GL_TEXTURE_2D, 7);
    set_filters(GL_TEXTURE_2D, GL_NEAREST, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_FLOAT, RED);
    glNewList(1, GL_COMPILE);
    glBindTexture(GL_TEXTURE_2D, 7);
    glEnable(GL_TEXTURE_2D);
    glRecti(1, 2, 4, 6);
    glEndList();
}

TEST(lists_and_textures_outlive_the_sharing_context_that_made_them)
{
    run_in_sharing_context(define_textured_box);
    glCallList(1);
    expect_lit_box(1, 2, 3, 4);
    expect_pixel(2, 3, RED, 0);
}
