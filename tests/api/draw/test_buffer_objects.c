/* Buffer objects (section 2.9): their state, contents, mapping and errors. */
#include "harness.h"

static const GLenum targets[] = {GL_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER, GL_PIXEL_PACK_BUFFER,
                                 GL_PIXEL_UNPACK_BUFFER};

static void expect_buffer(GLenum target, int size, GLenum usage, GLenum access, const void *mapping)
{
    const GLenum names[] = {GL_BUFFER_SIZE, GL_BUFFER_USAGE, GL_BUFFER_ACCESS, GL_BUFFER_MAPPED};
    const GLint expected[] = {size, (GLint)usage, (GLint)access, mapping != NULL};
    void *pointer = &pointer;

    for (int i = 0; i < COUNT(names); i++) {
        GLint value = -1;

        glGetBufferParameteriv(target, names[i], &value);
        expect_equal(value, expected[i]);
    }
    glGetBufferPointerv(target, GL_BUFFER_MAP_POINTER, &pointer);
    expect(pointer == mapping);
}

/* Tables 2.6 to 2.8 */
TEST(state_and_contents_follow_data_and_mapping)
{
    for (int i = 0; i < COUNT(targets); i++) {
        const GLenum target = targets[i];
        char contents[8] = {0};

        set_case("target 0x%x", target);
        glBindBuffer(target, 10 + i);
        expect_buffer(target, 0, GL_STATIC_DRAW, GL_READ_WRITE, NULL);
        glBufferData(target, 8, "abcdefgh", GL_STREAM_COPY);
        glBufferSubData(target, 2, 3, "XYZ");

        char *mapping = glMapBuffer(target, GL_READ_WRITE);
        expect_buffer(target, 8, GL_STREAM_COPY, GL_READ_WRITE, mapping);
        expect_bytes(mapping, "abXYZfgh", 8);
        mapping[7] = '!';
        expect(glUnmapBuffer(target));
        glGetBufferSubData(target, 4, 4, contents);
        expect_bytes(contents, "Zfg!\0\0\0", 8);

        mapping = glMapBuffer(target, GL_WRITE_ONLY);
        expect_buffer(target, 8, GL_STREAM_COPY, GL_WRITE_ONLY, mapping);
        glBufferData(target, 3, NULL, GL_DYNAMIC_READ);
        expect_buffer(target, 3, GL_DYNAMIC_READ, GL_READ_WRITE, NULL);
    }
}

TEST(deleting_a_buffer_resets_every_binding_to_it)
{
    GLuint name = 0;

    glGenBuffers(1, &name);
    expect(!glIsBuffer(name));
    for (int i = 0; i < COUNT(targets); i++)
        glBindBuffer(targets[i], name);
    expect(glIsBuffer(name));
    glNormalPointer(GL_FLOAT, 0, NULL);
    glDeleteBuffers(3, (const GLuint[]){0, name, 999});
    expect(!glIsBuffer(name));
    expect_state(GL_ARRAY_BUFFER_BINDING, 0);
    expect_state(GL_ELEMENT_ARRAY_BUFFER_BINDING, 0);
    expect_state(GL_PIXEL_PACK_BUFFER_BINDING, 0);
    expect_state(GL_PIXEL_UNPACK_BUFFER_BINDING, 0);
    expect_state(GL_NORMAL_ARRAY_BUFFER_BINDING, 0);
}

TEST(ranges_and_mapped_buffers_have_their_errors)
{
    const GLenum target = GL_ARRAY_BUFFER;
    char bytes[8] = {0};

    expect_error(GL_INVALID_OPERATION, glBufferData(target, 8, NULL, GL_STATIC_DRAW));
    expect_error(GL_INVALID_OPERATION, expect(glMapBuffer(target, GL_READ_ONLY) == NULL));
    use_new_buffer(target, sizeof bytes, bytes);
    expect_error(GL_INVALID_VALUE, glBufferData(target, -1, NULL, GL_STATIC_DRAW));
    expect_error(GL_INVALID_ENUM, glBufferData(target, 8, NULL, GL_READ_ONLY));
    expect_error(GL_INVALID_VALUE, glBufferSubData(target, -1, 1, bytes));
    expect_error(GL_INVALID_VALUE, glBufferSubData(target, 5, 4, bytes));
    expect_error(GL_INVALID_VALUE, glGetBufferSubData(target, 8, 1, bytes));
    expect_error(GL_INVALID_ENUM, glMapBuffer(target, GL_STATIC_DRAW));
    expect_error(GL_INVALID_OPERATION, expect(!glUnmapBuffer(target)));
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    glMapBuffer(target, GL_READ_ONLY);
    expect_error(GL_INVALID_OPERATION, glMapBuffer(target, GL_READ_ONLY));
    expect_error(GL_INVALID_OPERATION, glBufferSubData(target, 0, 1, bytes));
    expect_error(GL_INVALID_OPERATION, glGetBufferSubData(target, 0, 1, bytes));
    expect_error(GL_INVALID_OPERATION, glDrawArrays(GL_POINTS, 0, 1));
}

TEST(pixels_read_into_a_buffer_can_be_drawn_as_colours)
{
    const GLuint buffer = use_new_buffer(GL_PIXEL_PACK_BUFFER, 8, NULL);

    glColor4fv(GREEN);
    fill_window();
    expect_error(GL_INVALID_OPERATION,
                 glReadPixels(0, 0, 2, 1, GL_RGBA, GL_UNSIGNED_BYTE, buffer_offset(4)));
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, buffer_offset(4));
    glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
    clear();
    glVertexPointer(2, GL_FLOAT, 0, FLOATS(0, 0, 5.5F, 5.5F));
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glColorPointer(4, GL_UNSIGNED_BYTE, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_COLOR_ARRAY);
    glColor4fv(RED);
    glDrawArrays(GL_POINTS, 1, 1);
    expect_pixel(5, 5, GREEN, 0);
}
