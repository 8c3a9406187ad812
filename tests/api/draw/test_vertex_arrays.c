/* Vertex arrays in every type and layout, and the commands that draw them (section 2.8). */
#include "client_types.h"

enum { ELEMENT = 2 }; /* the one that is drawn */

static const GLenum coordinate_types[] = {GL_SHORT, GL_INT, GL_FLOAT, GL_DOUBLE};
static const GLenum color_types[] = {GL_BYTE,           GL_SHORT,       GL_INT,
                                     GL_FLOAT,          GL_DOUBLE,      GL_UNSIGNED_BYTE,
                                     GL_UNSIGNED_SHORT, GL_UNSIGNED_INT};
enum { NORMAL_TYPE_COUNT = 5 };

struct array {
    int size, stride;
    GLenum type;
    const void *pointer;
    float value[4]; /* of ELEMENT, with the defaults filled in */
    _Alignas(8) uint8_t memory[256];
};

/* Puts the array in a new buffer object half the time, and leaves the right buffer bound. */
static void fill_array(struct array *array, int size, GLenum type, bool normalized, float low)
{
    const size_t each = type_size(type), start = each * random_int(0, 2);
    const size_t stride = each * (size + random_int(0, 2));

    *array = (struct array){size, (int)stride, type, array->memory + start, {0, 0, 0, 1}};
    if (stride == each * size && random_int(0, 1))
        array->stride = 0;
    for (int i = 0; i < size; i++) {
        uint8_t *place = array->memory + start + ELEMENT * stride + i * each;
        const double given = normalized ? from_normalized(type, random_float(low, 1))
                                        : random_float(i == 3 ? 1 : low, i == 3 ? 3 : 50);

        store_scalar(type, place, given);
        const double stored = load_scalar(type, place);
        array->value[i] = (float)(normalized ? to_normalized(type, stored) : stored);
    }
    glBindBuffer(GL_ARRAY_BUFFER, 0);
    if (random_int(0, 1)) {
        use_new_buffer(GL_ARRAY_BUFFER, sizeof array->memory, array->memory);
        array->pointer = buffer_offset(start);
    }
}

enum { COMMAND_COUNT = 8 };

static void draw_element(int command)
{
    static const GLubyte byte_index = ELEMENT;
    static const GLushort short_index = ELEMENT;
    static const GLuint int_index = ELEMENT;

    switch (command) {
    case 0: glDrawArrays(GL_POINTS, ELEMENT, 1); break;
    case 1: glDrawElements(GL_POINTS, 1, GL_UNSIGNED_BYTE, &byte_index); break;
    case 2: glDrawElements(GL_POINTS, 1, GL_UNSIGNED_INT, &int_index); break;
    case 3: glDrawRangeElements(GL_POINTS, 1, ELEMENT, 1, GL_UNSIGNED_SHORT, &short_index); break;
    case 4: glMultiDrawArrays(GL_POINTS, (GLint[]){0, ELEMENT}, (GLsizei[]){0, 1}, 2); break;
    case 5:
        glMultiDrawElements(GL_POINTS, (GLsizei[]){1, 0}, GL_UNSIGNED_BYTE,
                            (const void *[]){&byte_index, &byte_index}, 2);
        break;
    case 6:
        use_new_buffer(GL_ELEMENT_ARRAY_BUFFER, 4, (const GLushort[]){0, ELEMENT});
        glDrawElements(GL_POINTS, 1, GL_UNSIGNED_SHORT, buffer_offset(2));
        glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 0);
        break;
    default:
        glBegin(GL_POINTS);
        glArrayElement(ELEMENT);
        glEnd();
        break;
    }
}

static struct fed_vertex feed_element(void)
{
    const bool listed = random_int(0, 2) == 0;
    const int command = random_int(0, COMMAND_COUNT - 1);

    start_feedback(GL_4D_COLOR_TEXTURE);
    if (listed)
        glNewList(1, GL_COMPILE);
    draw_element(command);
    if (listed) {
        glEndList();
        glCallList(1);
    }
    return finish_point_feedback();
}

/* In a view of the cube that reaches 64. */
static void expect_position(const struct fed_vertex *vertex, const float given[4])
{
    const float w = given[3];

    expect_floats(vertex->position,
                  FLOATS(64 + given[0] / w, 64 + given[1] / w, 0.5F - given[2] / w / 128, w), 4,
                  4e-3);
}

TEST(positions_colours_and_texture_coordinates_in_every_type_and_size)
{
    static struct array position, color, texcoord;

    view_cube(64);
    use_solid_texture(GL_RGB, WHITE);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_COLOR_ARRAY);
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    for (int scene = 0; scene < 480; scene++) {
        set_case("scene %d", scene);
        fill_array(&position, 2 + scene % 3, coordinate_types[scene % 4], false, -50);
        glVertexPointer(position.size, position.type, position.stride, position.pointer);
        fill_array(&color, 3 + scene / 8 % 2, color_types[scene % 8], true, 0);
        glColorPointer(color.size, color.type, color.stride, color.pointer);
        fill_array(&texcoord, 1 + scene / 4 % 4, coordinate_types[scene % 4], false, -50);
        glTexCoordPointer(texcoord.size, texcoord.type, texcoord.stride, texcoord.pointer);

        const struct fed_vertex vertex = feed_element();
        expect_position(&vertex, position.value);
        expect_floats(vertex.color, color.value, 4, 0.5 / 255);
        expect_floats(vertex.texcoord, texcoord.value, 4, 1e-5);
    }
}

static void use_one_point(void)
{
    static const float positions[ELEMENT + 1][2] = {[ELEMENT] = {0.5F, 0.5F}};

    glVertexPointer(2, GL_FLOAT, 0, positions);
    glEnableClientState(GL_VERTEX_ARRAY);
}

TEST(normals_in_every_type)
{
    static struct array normal;

    use_one_point();
    reveal_normals();
    glEnableClientState(GL_NORMAL_ARRAY);
    for (int scene = 0; scene < 100; scene++) {
        set_case("scene %d", scene);
        fill_array(&normal, 3, color_types[scene % NORMAL_TYPE_COUNT], true, -1);
        glNormalPointer(normal.type, normal.stride, normal.pointer);

        const struct fed_vertex vertex = feed_element();
        expect_floats(vertex.texcoord, normal.value, 3, 1e-4);
    }
}

TEST(secondary_colours_and_fog_coordinates_in_every_type)
{
    static struct array color, fog;

    use_one_point();
    glColor3f(0, 0, 0);
    glEnable(GL_COLOR_SUM);
    glEnable(GL_FOG);
    glFogi(GL_FOG_MODE, GL_LINEAR);
    glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
    glEnableClientState(GL_SECONDARY_COLOR_ARRAY);
    glEnableClientState(GL_FOG_COORD_ARRAY);
    for (int scene = 0; scene < 80; scene++) {
        set_case("scene %d", scene);
        fill_array(&color, 3, color_types[scene % 8], true, 0);
        glSecondaryColorPointer(3, color.type, color.stride, color.pointer);
        fill_array(&fog, 1, scene / 8 % 2 ? GL_FLOAT : GL_DOUBLE, true, 0);
        glFogCoordPointer(fog.type, fog.stride, fog.pointer);
        draw_element(random_int(0, COMMAND_COUNT - 1));
        for (int c = 0; c < 3; c++)
            color.value[c] *= 1 - fog.value[0];
        expect_pixel(0, 0, color.value, 2);
    }
}

TEST(edge_flags_and_a_second_unit_have_arrays)
{
    static const float corners[] = {0.5F, 0.5F, 20.5F, 0.5F, 20.5F, 30.5F, 0.5F, 30.5F};
    static const float coordinates[] = {0.75F, 0.75F, 0.75F, 0.75F};
    static const GLboolean flags[] = {0, 9, 1, 9, 0, 9, 0, 9};

    glActiveTexture(GL_TEXTURE1);
    use_new_texture(GL_TEXTURE_1D);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_LUMINANCE, 2, 0, GL_RED, GL_FLOAT, FLOATS(0, 1));
    glClientActiveTexture(GL_TEXTURE1);
    glTexCoordPointer(1, GL_FLOAT, 0, coordinates);
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, corners);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEdgeFlagPointer(2, flags);
    glEnableClientState(GL_EDGE_FLAG_ARRAY);
    glPolygonMode(GL_FRONT, GL_LINE);
    glDrawArrays(GL_QUADS, 0, 4);
    expect_lit_box(20, 0, 1, 30);
}

static void expect_interleaved(GLenum array, GLenum pointer_name, int size, const uint8_t **next)
{
    void *pointer = NULL;

    expect_equal(glIsEnabled(array), size != 0);
    glGetPointerv(pointer_name, &pointer);
    expect(size == 0 || pointer == *next);
    *next += sizeof(float) * size;
}

/* Table 2.5, in floats: four bytes of colour take the room of one. */
TEST(interleaved_formats_set_and_disable_the_arrays)
{
    static const struct {
        GLenum format;
        int texcoord, color, normal, vertex;
    } formats[] = {{GL_V2F, 0, 0, 0, 2},
                   {GL_V3F, 0, 0, 0, 3},
                   {GL_C4UB_V2F, 0, 1, 0, 2},
                   {GL_C4UB_V3F, 0, 1, 0, 3},
                   {GL_C3F_V3F, 0, 3, 0, 3},
                   {GL_N3F_V3F, 0, 0, 3, 3},
                   {GL_C4F_N3F_V3F, 0, 4, 3, 3},
                   {GL_T2F_V3F, 2, 0, 0, 3},
                   {GL_T4F_V4F, 4, 0, 0, 4},
                   {GL_T2F_C4UB_V3F, 2, 1, 0, 3},
                   {GL_T2F_C3F_V3F, 2, 3, 0, 3},
                   {GL_T2F_N3F_V3F, 2, 0, 3, 3},
                   {GL_T2F_C4F_N3F_V3F, 2, 4, 3, 3},
                   {GL_T4F_C4F_N3F_V4F, 4, 4, 3, 4}};
    static const GLenum others[] = {GL_EDGE_FLAG_ARRAY, GL_INDEX_ARRAY, GL_SECONDARY_COLOR_ARRAY,
                                    GL_FOG_COORD_ARRAY};
    static const uint8_t memory[64];

    for (int n = 0; n < 2 * COUNT(formats); n++) {
        const int i = n / 2, color = formats[i].color;
        const uint8_t *next = memory;

        set_case("format 0x%x", formats[i].format);
        glEnableClientState(others[n % 4]);
        glInterleavedArrays(formats[i].format, n % 2 * 100, memory);
        expect(!glIsEnabled(others[n % 4]));
        expect_interleaved(GL_TEXTURE_COORD_ARRAY, GL_TEXTURE_COORD_ARRAY_POINTER,
                           formats[i].texcoord, &next);
        expect_interleaved(GL_COLOR_ARRAY, GL_COLOR_ARRAY_POINTER, color, &next);
        expect_interleaved(GL_NORMAL_ARRAY, GL_NORMAL_ARRAY_POINTER, formats[i].normal, &next);
        expect_interleaved(GL_VERTEX_ARRAY, GL_VERTEX_ARRAY_POINTER, formats[i].vertex, &next);
        expect_state(GL_VERTEX_ARRAY_STRIDE, n % 2 ? 100 : next - memory);
        expect_state(GL_VERTEX_ARRAY_SIZE, formats[i].vertex);
        if (formats[i].texcoord)
            expect_state(GL_TEXTURE_COORD_ARRAY_SIZE, formats[i].texcoord);
        if (color) {
            expect_state(GL_COLOR_ARRAY_SIZE, color == 3 ? 3 : 4);
            expect_state(GL_COLOR_ARRAY_TYPE, color == 1 ? GL_UNSIGNED_BYTE : GL_FLOAT);
        }
    }
}

TEST(without_positions_an_element_sets_current_values_and_nothing_is_drawn)
{
    use_one_point();
    glDisableClientState(GL_VERTEX_ARRAY);
    glColorPointer(3, GL_UNSIGNED_BYTE, 0, (const GLubyte[]){9, 9, 9, 9, 9, 9, 255, 0, 51});
    glEnableClientState(GL_COLOR_ARRAY);
    glArrayElement(ELEMENT);
    expect_state(GL_CURRENT_COLOR, 1, 0, 0.2F, 1);
    glDrawArrays(GL_POINTS, ELEMENT, 1);
    expect_equal(count_lit(), 0);
}

/* Large enough for many batches, with indices that are far apart and used more than once. */
TEST(a_large_scattered_mesh_draws_each_cell_in_its_colour)
{
    enum { NODES = SIZE + 1, SPREAD = 5 };
    static struct node {
        GLshort position[2];
        GLubyte color[4];
    } nodes[NODES * NODES * SPREAD];
    static GLuint indices[SIZE * SIZE][4];
    static struct plane expected;

    random_bytes(&expected, sizeof expected);
    for (int cell = 0; cell < SIZE * SIZE; cell++) {
        const int x = cell % SIZE, y = cell / SIZE, place = cell * 4099 % (SIZE * SIZE);

        for (int corner = 0; corner < 4; corner++) {
            const int column = x + (corner < 2), row = y + (corner == 1 || corner == 2);
            const int index = indices[place][corner] = (row * NODES + column) * SPREAD;

            nodes[index].position[0] = (GLshort)column;
            nodes[index].position[1] = (GLshort)row;
        }
        nodes[indices[place][3]].color[0] = expected.at[y][x];
    }
    glShadeModel(GL_FLAT);
    glVertexPointer(2, GL_SHORT, sizeof nodes[0], nodes[0].position);
    glColorPointer(4, GL_UNSIGNED_BYTE, sizeof nodes[0], nodes[0].color);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_COLOR_ARRAY);
    for (int locked = 0; locked < 2; locked++) {
        clear();
        if (locked)
            glLockArraysEXT(0, COUNT(nodes));
        glDrawElements(GL_QUADS, 4 * COUNT(indices), GL_UNSIGNED_INT, indices);
        expect_red(&expected, 0);
    }
    glUnlockArraysEXT();
}

/* Table 2.9 */
TEST(immediate_commands_convert_as_arrays_do)
{
    glColor4b(127, -128, 0, 63);
    expect_state(GL_CURRENT_COLOR, 1, -1, 1 / 255.0F, 127 / 255.0F);
    glColor3usv((const GLushort[]){65535, 0, 13107});
    expect_state(GL_CURRENT_COLOR, 1, 0, 0.2F, 1);
    glColor4ui(UINT32_MAX, 0, UINT32_MAX / 5, 0);
    expect_state(GL_CURRENT_COLOR, 1, 0, 0.2F, 0);
    glSecondaryColor3s(32767, -32768, 16384);
    expect_state(GL_CURRENT_SECONDARY_COLOR, 1, -1, 0.5F);
    glNormal3iv((const GLint[]){INT32_MAX, INT32_MIN, 1 << 30});
    expect_state(GL_CURRENT_NORMAL, 1, -1, 0.5F);
    glMultiTexCoord3s(GL_TEXTURE0, -300, 2, 3);
    expect_state(GL_CURRENT_TEXTURE_COORDS, -300, 2, 3, 1);
    glRectsv((const GLshort[]){9, 8}, (const GLshort[]){1, 2});
    expect_lit_box(1, 2, 8, 6);
}
