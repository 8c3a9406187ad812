/* The attribute stacks as stacks (section 6.1.14), and the drawing that follows a pop. */
#include "harness.h"

TEST(both_stacks_are_as_deep_as_they_say)
{
    const int server = get_integer(GL_MAX_ATTRIB_STACK_DEPTH);
    const int client = get_integer(GL_MAX_CLIENT_ATTRIB_STACK_DEPTH);

    for (int depth = 0; depth < server; depth++) {
        glListBase(depth);
        glPushAttrib(GL_ALL_ATTRIB_BITS);
    }
    for (int depth = 0; depth < client; depth++) {
        glPixelStorei(GL_PACK_SKIP_ROWS, depth);
        glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
    }
    expect_error(GL_STACK_OVERFLOW, glPushAttrib(0));
    expect_error(GL_STACK_OVERFLOW, glPushClientAttrib(0));
    for (int depth = server - 1; depth >= 0; depth--) {
        glPopAttrib();
        expect_state(GL_LIST_BASE, depth);
        expect_state(GL_ATTRIB_STACK_DEPTH, depth);
    }
    for (int depth = client - 1; depth >= 0; depth--) {
        glPopClientAttrib();
        expect_state(GL_PACK_SKIP_ROWS, depth);
        expect_state(GL_CLIENT_ATTRIB_STACK_DEPTH, depth);
    }
    expect_error(GL_STACK_UNDERFLOW, glPopAttrib());
    expect_error(GL_STACK_UNDERFLOW, glPopClientAttrib());
}

TEST(drawing_follows_the_restored_state)
{
    glColor4fv(RED);
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glViewport(0, 0, 9, 9);
    glEnable(GL_LIGHTING);
    glEnable(GL_FOG);
    glPolygonMode(GL_FRONT, GL_LINE);
    glColorMask(GL_FALSE, GL_TRUE, GL_TRUE, GL_TRUE);
    use_solid_texture(GL_RGB, GREEN);
    glColor4fv(BLUE);
    fill_window();
    glPopAttrib();
    glRecti(20, 30, 50, 70);
    expect_lit_box(20, 30, 30, 40);
    expect_pixel(25, 35, RED, 0);
}

TEST(what_is_kept_in_eye_coordinates_is_not_transformed_again)
{
    float values[4] = {0};
    double plane[4] = {0};

    glLightfv(GL_LIGHT0, GL_POSITION, FLOATS(1, 2, 3, 1));
    glTexGenfv(GL_S, GL_EYE_PLANE, FLOATS(1, 2, 3, 1));
    glClipPlane(GL_CLIP_PLANE0, (const double[]){1, 2, 3, 1});
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glTranslatef(5, 5, 5);
    glPopAttrib();
    glGetLightfv(GL_LIGHT0, GL_POSITION, values);
    expect_floats(values, FLOATS(1, 2, 3, 1), 4, 0);
    glGetTexGenfv(GL_S, GL_EYE_PLANE, values);
    expect_floats(values, FLOATS(1, 2, 3, 1), 4, 0);
    glGetClipPlane(GL_CLIP_PLANE0, plane);
    expect_near(plane[3], 1, 0);
}

static int magnification_of(GLuint texture)
{
    GLint filter = 0;

    glBindTexture(GL_TEXTURE_2D, texture);
    glGetTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, &filter);
    return filter;
}

TEST(only_bound_textures_are_saved_but_on_every_unit)
{
    const GLuint unbound = use_solid_texture(GL_RGB, RED), bound = use_solid_texture(GL_RGB, RED);
    float priority = 0;

    glActiveTexture(GL_TEXTURE4);
    glPushAttrib(GL_TEXTURE_BIT);
    glActiveTexture(GL_TEXTURE0);
    set_filters(GL_TEXTURE_2D, GL_LINEAR, GL_LINEAR);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_PRIORITY, 0.5F);
    glBindTexture(GL_TEXTURE_2D, unbound);
    set_filters(GL_TEXTURE_2D, GL_LINEAR, GL_LINEAR);
    glPopAttrib();
    expect_state(GL_ACTIVE_TEXTURE, GL_TEXTURE4);
    glActiveTexture(GL_TEXTURE0);
    expect_state(GL_TEXTURE_BINDING_2D, bound);
    glGetTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_PRIORITY, &priority);
    expect_near(priority, 1, 0);
    expect_equal(magnification_of(bound), GL_NEAREST);
    expect_equal(magnification_of(unbound), GL_LINEAR);
}

/* Whatever the pop then binds, it cannot be the deleted image. */
TEST(a_saved_texture_or_buffer_may_be_deleted)
{
    const GLuint texture = use_solid_texture(GL_RGB, GREEN);
    const GLuint buffer = use_new_buffer(GL_ARRAY_BUFFER, 4 * sizeof(float), WHITE);

    glColorPointer(4, GL_FLOAT, 0, NULL);
    glPushAttrib(GL_TEXTURE_BIT);
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    glDeleteTextures(1, &texture);
    glDeleteBuffers(1, &buffer);
    glPopClientAttrib();
    glPopAttrib();
    expect(!glIsBuffer(buffer));
    expect_state(GL_ARRAY_BUFFER_BINDING, 0);
    fill_window();
    expect_pixel(5, 5, WHITE, 0);
}
