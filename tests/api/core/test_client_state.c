/* The client state of tables 6.6, 6.7 and 6.21: initial values, queries and attribute groups. */
#include "state_probe.h"

#define ARRAY_VARIABLE(name, flags, initial, changed, change) \
    VARIABLE(name, GL_CLIENT_VERTEX_ARRAY_BIT, CLIENT | (flags), (initial), (changed), change)

static const struct array {
    GLenum capability, size, type, stride, pointer, buffer;
} arrays[] = {
#define NAMES(array, size, type)                                                               \
    {                                                                                          \
        GL_##array##_ARRAY, size, type, GL_##array##_ARRAY_STRIDE, GL_##array##_ARRAY_POINTER, \
            GL_##array##_ARRAY_BUFFER_BINDING                                                  \
    }
    NAMES(VERTEX, GL_VERTEX_ARRAY_SIZE, GL_VERTEX_ARRAY_TYPE),
    NAMES(NORMAL, 0, GL_NORMAL_ARRAY_TYPE),
    NAMES(COLOR, GL_COLOR_ARRAY_SIZE, GL_COLOR_ARRAY_TYPE),
    NAMES(SECONDARY_COLOR, 0, GL_SECONDARY_COLOR_ARRAY_TYPE),
    NAMES(INDEX, 0, GL_INDEX_ARRAY_TYPE),
    NAMES(FOG_COORD, 0, GL_FOG_COORD_ARRAY_TYPE),
    NAMES(TEXTURE_COORD, GL_TEXTURE_COORD_ARRAY_SIZE, GL_TEXTURE_COORD_ARRAY_TYPE),
    NAMES(EDGE_FLAG, 0, 0),
};

enum { STRIDE = 40, OFFSET = 16, BUFFER = 5 };

/* Three doubles, where there is a choice. */
static void point_into_buffer(GLenum array)
{
    const void *offset = buffer_offset(OFFSET);

    glBindBuffer(GL_ARRAY_BUFFER, BUFFER);
    switch (array) {
    case GL_VERTEX_ARRAY: glVertexPointer(3, GL_DOUBLE, STRIDE, offset); break;
    case GL_NORMAL_ARRAY: glNormalPointer(GL_DOUBLE, STRIDE, offset); break;
    case GL_COLOR_ARRAY: glColorPointer(3, GL_DOUBLE, STRIDE, offset); break;
    case GL_SECONDARY_COLOR_ARRAY: glSecondaryColorPointer(3, GL_DOUBLE, STRIDE, offset); break;
    case GL_INDEX_ARRAY: glIndexPointer(GL_DOUBLE, STRIDE, offset); break;
    case GL_FOG_COORD_ARRAY: glFogCoordPointer(GL_DOUBLE, STRIDE, offset); break;
    case GL_TEXTURE_COORD_ARRAY: glTexCoordPointer(3, GL_DOUBLE, STRIDE, offset); break;
    default: glEdgeFlagPointer(STRIDE, offset); break;
    }
    glBindBuffer(GL_ARRAY_BUFFER, 0);
}

static void *get_pointer(GLenum name)
{
    void *pointer = &pointer;

    glGetPointerv(name, &pointer);
    return pointer;
}

static void probe_array(const struct array *array)
{
    const GLenum name = array->capability;

    ARRAY_VARIABLE(name, CAPABILITY, 0, 1, glEnableClientState(name));
    if (array->size)
        ARRAY_VARIABLE(array->size, 0, 4, 3, point_into_buffer(name));
    if (array->type)
        ARRAY_VARIABLE(array->type, 0, GL_FLOAT, GL_DOUBLE, point_into_buffer(name));
    ARRAY_VARIABLE(array->stride, 0, 0, STRIDE, point_into_buffer(name));
    ARRAY_VARIABLE(array->buffer, 0, 0, BUFFER, point_into_buffer(name));
    expect(get_pointer(array->pointer) == NULL);
    point_into_buffer(name);
    expect(get_pointer(array->pointer) == buffer_offset(OFFSET));
}

TEST(vertex_arrays)
{
    CONSTANT(GL_SECONDARY_COLOR_ARRAY_SIZE, 3);
    for (int i = 0; i < COUNT(arrays); i++)
        probe_array(&arrays[i]);
    /* Each unit has an array of its own, chosen by the client's selector. */
    glClientActiveTexture(GL_TEXTURE7);
    probe_array(&arrays[6]);
}

TEST(selectors_and_bindings)
{
    ARRAY_VARIABLE(GL_CLIENT_ACTIVE_TEXTURE, 0, GL_TEXTURE0, GL_TEXTURE7,
                   glClientActiveTexture(GL_TEXTURE7));
    ARRAY_VARIABLE(GL_ARRAY_BUFFER_BINDING, 0, 0, 3, glBindBuffer(GL_ARRAY_BUFFER, 3));
    ARRAY_VARIABLE(GL_ELEMENT_ARRAY_BUFFER_BINDING, 0, 0, 4,
                   glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 4));
    VARIABLE(GL_PIXEL_PACK_BUFFER_BINDING, GL_CLIENT_PIXEL_STORE_BIT, CLIENT, (0), (5),
             glBindBuffer(GL_PIXEL_PACK_BUFFER, 5));
    VARIABLE(GL_PIXEL_UNPACK_BUFFER_BINDING, GL_CLIENT_PIXEL_STORE_BIT, CLIENT, (0), (6),
             glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 6));
    expect(get_pointer(GL_SELECTION_BUFFER_POINTER) == NULL);
    expect(get_pointer(GL_FEEDBACK_BUFFER_POINTER) == NULL);
}

TEST(pixel_storage)
{
    static const struct {
        GLenum names[2];
        float initial, given, kept;
    } modes[] = {
        {{GL_PACK_SWAP_BYTES, GL_UNPACK_SWAP_BYTES}, 0, 0.25F, 1},
        {{GL_PACK_LSB_FIRST, GL_UNPACK_LSB_FIRST}, 0, -7, 1},
        {{GL_PACK_ROW_LENGTH, GL_UNPACK_ROW_LENGTH}, 0, 8.75F, 9},
        {{GL_PACK_IMAGE_HEIGHT, GL_UNPACK_IMAGE_HEIGHT}, 0, 8.25F, 8},
        {{GL_PACK_SKIP_PIXELS, GL_UNPACK_SKIP_PIXELS}, 0, 3, 3},
        {{GL_PACK_SKIP_ROWS, GL_UNPACK_SKIP_ROWS}, 0, 4, 4},
        {{GL_PACK_SKIP_IMAGES, GL_UNPACK_SKIP_IMAGES}, 0, 5, 5},
        {{GL_PACK_ALIGNMENT, GL_UNPACK_ALIGNMENT}, 4, 8, 8},
    };

    for (int i = 0; i < 2 * COUNT(modes); i++) {
        const GLenum name = modes[i / 2].names[i % 2];

        VARIABLE(name, GL_CLIENT_PIXEL_STORE_BIT, CLIENT, (modes[i / 2].initial),
                 (modes[i / 2].kept), glPixelStoref(name, modes[i / 2].given));
    }
}
