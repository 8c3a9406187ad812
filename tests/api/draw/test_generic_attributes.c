/* Generic vertex attributes, half-float and BGRA arrays, and vertex array objects. */
#include "client_types.h"
#include "shading.h"

enum { INDEX = 7 };

static const float origin[3];

/* Feedback then reports the attribute as the texture coordinates. */
static void reveal_attribute(GLuint index)
{
    const GLuint program = attach_shaders(
        "attribute vec4 value; void main() { gl_Position = gl_Vertex; gl_TexCoord[0] = value; }",
        NULL);

    glBindAttribLocation(program, index, "value");
    link_program(program);
    glUseProgram(program);
}

static struct fed_vertex feed_first_element(void)
{
    glVertexPointer(3, GL_FLOAT, 0, origin);
    glEnableClientState(GL_VERTEX_ARRAY);
    start_feedback(GL_4D_COLOR_TEXTURE);
    glDrawArrays(GL_POINTS, 0, 1);
    return finish_point_feedback();
}

static void expect_current(GLuint index, const float expected[4])
{
    float got[4];

    glGetVertexAttribfv(index, GL_CURRENT_VERTEX_ATTRIB, got);
    expect_floats(got, expected, 4, 1e-6);
    const struct fed_vertex vertex = feed_point(origin);
    expect_floats(vertex.texcoord, expected, 4, 1e-6);
}

TEST(every_attribute_has_a_current_value_of_its_own)
{
    const GLuint count = (GLuint)get_integer(GL_MAX_VERTEX_ATTRIBS);

    expect(count >= 16);
    for (GLuint index = 1; index < count; index++)
        glVertexAttrib2f(index, (float)index, -1);
    for (GLuint index = 1; index < count; index++) {
        set_case("attribute %u", index);
        reveal_attribute(index);
        expect_current(index, FLOATS((float)index, -1, 0, 1));
    }
    expect_state(GL_CURRENT_COLOR, 1, 1, 1, 1);
    expect_error(GL_INVALID_VALUE, glVertexAttrib1f(count, 0));
    expect_error(GL_INVALID_VALUE, glEnableVertexAttribArray(count));
    expect_error(GL_INVALID_OPERATION,
                 glGetVertexAttribfv(0, GL_CURRENT_VERTEX_ATTRIB, (float[4]){0}));
}

TEST(only_the_commands_with_an_n_normalize)
{
    reveal_attribute(INDEX);
    glVertexAttrib4ubv(INDEX, (GLubyte[]){255, 0, 51, 2});
    expect_current(INDEX, FLOATS(255, 0, 51, 2));
    glVertexAttrib4Nub(INDEX, 255, 0, 51, 102);
    expect_current(INDEX, FLOATS(1, 0, 0.2F, 0.4F));
    glVertexAttrib4Nbv(INDEX, (GLbyte[]){127, -128, 0, 25});
    expect_current(INDEX, FLOATS(1, -1, 1 / 255.0F, 0.2F));
    glVertexAttrib3s(INDEX, -300, 2, 7);
    expect_current(INDEX, FLOATS(-300, 2, 7, 1));
    glVertexAttrib1d(INDEX, 0.25);
    expect_current(INDEX, FLOATS(0.25F, 0, 0, 1));
}

TEST(attribute_zero_is_the_vertex)
{
    static const float corner[2] = {9.5F, 3.5F}, hidden[2] = {40.5F, 40.5F};

    glBegin(GL_POINTS);
    glVertexAttrib2f(0, 8.5F, 3.5F);
    glEnd();
    glVertexPointer(2, GL_FLOAT, 0, hidden);
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, corner);
    glEnableVertexAttribArray(0);
    glDrawArrays(GL_POINTS, 0, 1);
    expect_lit_box(8, 3, 2, 1);
}

TEST(arrays_in_every_type_and_size_are_normalized_on_request)
{
    static const GLenum types[] = {GL_BYTE, GL_UNSIGNED_BYTE, GL_SHORT, GL_UNSIGNED_SHORT,
                                   GL_INT,  GL_UNSIGNED_INT,  GL_FLOAT, GL_DOUBLE};
    _Alignas(8) uint8_t memory[4 * sizeof(double)];

    reveal_attribute(INDEX);
    glEnableVertexAttribArray(INDEX);
    for (int i = 0; i < 8 * COUNT(types); i++) {
        const GLenum type = types[i / 8];
        const int size = 1 + i % 4;
        const bool normalized = i / 4 % 2;
        float expected[4] = {0, 0, 0, 1};

        set_case("type 0x%x, size %d, normalized %d", type, size, normalized);
        for (int component = 0; component < size; component++) {
            const double value =
                normalized && !is_floating(type)
                    ? from_normalized(type, random_float(is_signed(type) ? -1 : 0, 1))
                    : random_int(0, 127);
            store_scalar(type, memory + component * type_size(type), value);
            expected[component] = (float)(normalized ? to_normalized(type, value) : value);
        }
        glVertexAttribPointer(INDEX, size, type, normalized, 0, memory);
        const struct fed_vertex vertex = feed_first_element();
        expect_floats(vertex.texcoord, expected, 4, 1e-6);
    }
}

TEST(half_floats_keep_their_values)
{
    static const GLushort halves[4] = {0x3555, 0xC500, 0x0001, 0x7BFF};

    reveal_attribute(INDEX);
    glEnableVertexAttribArray(INDEX);
    glVertexAttribPointer(INDEX, 4, GL_HALF_FLOAT, GL_TRUE, 0, halves);
    const struct fed_vertex vertex = feed_first_element();
    expect_floats(vertex.texcoord, FLOATS(0x555p-12F, -5, 0x1p-24F, 65504), 4, 0);
}

TEST(bgra_arrays_exchange_red_and_blue)
{
    static const GLubyte bytes[4] = {51, 102, 153, 204};
    const float *expected = FLOATS(0.6F, 0.4F, 0.2F, 0.8F);

    glColorPointer(GL_BGRA, GL_UNSIGNED_BYTE, 0, bytes);
    glEnableClientState(GL_COLOR_ARRAY);
    expect_state(GL_COLOR_ARRAY_SIZE, GL_BGRA);
    struct fed_vertex vertex = feed_first_element();
    expect_floats(vertex.color, expected, 4, 1e-6);

    reveal_attribute(INDEX);
    glEnableVertexAttribArray(INDEX);
    glVertexAttribPointer(INDEX, GL_BGRA, GL_UNSIGNED_BYTE, GL_TRUE, 0, bytes);
    expect_error(GL_INVALID_OPERATION, glVertexAttribPointer(INDEX, GL_BGRA, GL_FLOAT, 1, 0, NULL));
    expect_error(GL_INVALID_VALUE, glVertexPointer(GL_BGRA, GL_FLOAT, 0, NULL));
    vertex = feed_first_element();
    expect_floats(vertex.texcoord, expected, 4, 1e-6);
}

TEST(a_vertex_array_object_keeps_its_arrays_and_their_buffers)
{
    static const float points[2][4] = {{0, 0, 2.5F, 2.5F}, {0, 0, 3.5F, 2.5F}};
    GLuint objects[2], buffers[2];

    glGenVertexArrays(2, objects);
    expect(!glIsVertexArray(objects[0]));
    for (int i = 0; i < 2; i++) {
        glBindVertexArray(objects[i]);
        buffers[i] = use_new_buffer(GL_ARRAY_BUFFER, sizeof points[i], points[i]);
        use_new_buffer(GL_ELEMENT_ARRAY_BUFFER, 1, (const GLubyte[]){1});
        glVertexPointer(2, GL_FLOAT, 0, NULL);
        glEnableClientState(GL_VERTEX_ARRAY);
    }
    glBindVertexArray(0);
    expect(glIsVertexArray(objects[0]) && !glIsEnabled(GL_VERTEX_ARRAY));
    expect_state(GL_ELEMENT_ARRAY_BUFFER_BINDING, 0);
    expect_state(GL_ARRAY_BUFFER_BINDING, (float)buffers[1]);

    glDeleteBuffers(2, buffers); /* objects that are not bound keep them */
    for (int i = 0; i < 2; i++) {
        glBindVertexArray(objects[i]);
        glDrawElements(GL_POINTS, 1, GL_UNSIGNED_BYTE, NULL);
    }
    expect_lit_box(2, 2, 2, 1);

    glDeleteVertexArrays(2, objects);
    expect_state(GL_VERTEX_ARRAY_BINDING, 0);
    expect_error(GL_INVALID_OPERATION, glBindVertexArray(objects[0]));
}

TEST(the_client_attribute_stack_keeps_generic_arrays_and_the_object)
{
    GLuint object = 0;
    GLint size = 0, divisor = 0;

    glGenVertexArrays(1, &object);
    glBindVertexArray(object);
    use_new_buffer(GL_ARRAY_BUFFER, 16, NULL);
    glVertexAttribPointer(INDEX, 3, GL_SHORT, GL_TRUE, 0, NULL);
    glVertexAttribDivisorARB(INDEX, 2);
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    glVertexAttribPointer(INDEX, 1, GL_FLOAT, GL_FALSE, 0, NULL);
    glVertexAttribDivisorARB(INDEX, 5);
    glBindVertexArray(0);
    glPopClientAttrib();

    expect_state(GL_VERTEX_ARRAY_BINDING, (float)object);
    glGetVertexAttribiv(INDEX, GL_VERTEX_ATTRIB_ARRAY_SIZE, &size);
    glGetVertexAttribiv(INDEX, GL_VERTEX_ATTRIB_ARRAY_DIVISOR, &divisor);
    expect(size == 3 && divisor == 2);
}
