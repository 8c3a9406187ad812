/* ARB_map_buffer_range and ARB_copy_buffer, and streaming under draws that may still be queued. */
#include "harness.h"

enum { CELL = 4, CELLS = SIZE / CELL * (SIZE / CELL), CELL_BYTES = 8 * sizeof(float) };

static int buffer_state(GLenum name)
{
    GLint value = -1;

    glGetBufferParameteriv(GL_ARRAY_BUFFER, name, &value);
    return value;
}

static void expect_mapping(int offset, int length, int flags)
{
    expect_equal(buffer_state(GL_BUFFER_MAP_OFFSET), offset);
    expect_equal(buffer_state(GL_BUFFER_MAP_LENGTH), length);
    expect_equal(buffer_state(GL_BUFFER_ACCESS_FLAGS), flags);
}

static void expect_contents(GLenum target, const char *text)
{
    char bytes[16];

    glGetBufferSubData(target, 0, (GLsizeiptr)strlen(text), bytes);
    expect_bytes(bytes, text, strlen(text));
}

TEST(a_mapped_range_is_that_part_of_the_buffer)
{
    const int flags = GL_MAP_READ_BIT | GL_MAP_WRITE_BIT | GL_MAP_FLUSH_EXPLICIT_BIT;
    void *pointer = NULL;

    use_new_buffer(GL_ARRAY_BUFFER, 8, "abcdefgh");
    char *range = glMapBufferRange(GL_ARRAY_BUFFER, 2, 3, flags);
    expect_bytes(range, "cde", 3);
    expect_mapping(2, 3, flags);
    glGetBufferPointerv(GL_ARRAY_BUFFER, GL_BUFFER_MAP_POINTER, &pointer);
    expect(pointer == range);
    range[1] = 'X';
    expect_error(GL_INVALID_VALUE, glFlushMappedBufferRange(GL_ARRAY_BUFFER, 1, 3));
    glFlushMappedBufferRange(GL_ARRAY_BUFFER, 1, 1);
    expect(glUnmapBuffer(GL_ARRAY_BUFFER));
    expect_mapping(0, 0, 0);
    expect_contents(GL_ARRAY_BUFFER, "abcXefgh");

    range = glMapBufferRange(GL_ARRAY_BUFFER, 7, 1, GL_MAP_WRITE_BIT | GL_MAP_INVALIDATE_RANGE_BIT);
    *range = 'Y';
    expect_equal(buffer_state(GL_BUFFER_ACCESS), GL_WRITE_ONLY);
    expect_error(GL_INVALID_OPERATION, glFlushMappedBufferRange(GL_ARRAY_BUFFER, 0, 1));
    glUnmapBuffer(GL_ARRAY_BUFFER);
    expect_contents(GL_ARRAY_BUFFER, "abcXefgY");
    glMapBuffer(GL_ARRAY_BUFFER, GL_READ_ONLY);
    expect_mapping(0, 8, GL_MAP_READ_BIT);
}

TEST(a_bad_range_is_not_mapped)
{
    static const struct {
        int offset, length;
        GLbitfield flags;
        GLenum error;
    } calls[] = {{-1, 1, GL_MAP_READ_BIT, GL_INVALID_VALUE},
                 {0, -1, GL_MAP_READ_BIT, GL_INVALID_VALUE},
                 {4, 5, GL_MAP_READ_BIT, GL_INVALID_VALUE},
                 {0, 1, GL_MAP_READ_BIT | 0x1000, GL_INVALID_VALUE},
                 {0, 1, GL_MAP_UNSYNCHRONIZED_BIT, GL_INVALID_OPERATION},
                 {0, 1, GL_MAP_READ_BIT | GL_MAP_INVALIDATE_BUFFER_BIT, GL_INVALID_OPERATION},
                 {0, 1, GL_MAP_READ_BIT | GL_MAP_FLUSH_EXPLICIT_BIT, GL_INVALID_OPERATION}};

    use_new_buffer(GL_ARRAY_BUFFER, 8, "abcdefgh");
    for (int i = 0; i < COUNT(calls); i++) {
        set_case("call %d", i);
        expect(
            !glMapBufferRange(GL_ARRAY_BUFFER, calls[i].offset, calls[i].length, calls[i].flags));
        expect_equal(glGetError(), calls[i].error);
        expect_contents(GL_ARRAY_BUFFER, "abcdefgh");
    }
}

TEST(bytes_are_copied_between_buffers_and_within_one)
{
    const GLenum from = GL_COPY_READ_BUFFER, to = GL_COPY_WRITE_BUFFER;
    const GLuint source = use_new_buffer(from, 4, "wxyz");

    use_new_buffer(to, 8, "abcdefgh");
    expect_equal(get_integer(from), source);
    glCopyBufferSubData(from, to, 1, 5, 2);
    glCopyBufferSubData(to, to, 4, 0, 4);
    expect_error(GL_INVALID_VALUE, glCopyBufferSubData(to, to, 3, 0, 4));
    expect_error(GL_INVALID_VALUE, glCopyBufferSubData(from, to, 1, 0, 4));
    expect_error(GL_INVALID_VALUE, glCopyBufferSubData(from, to, 0, 5, 4));
    expect_error(GL_INVALID_OPERATION, glCopyBufferSubData(GL_ARRAY_BUFFER, to, 0, 0, 1));
    glMapBuffer(from, GL_READ_ONLY);
    expect_error(GL_INVALID_OPERATION, glCopyBufferSubData(from, to, 0, 0, 1));
    expect_contents(to, "exyhexyh");
}

enum way {
    SUB_DATA,
    ORPHAN_THEN_SUB_DATA,
    COPY,
    MAP,
    MAP_INVALIDATED_RANGE,
    MAP_INVALIDATED_BUFFER,
    MAP_UNSYNCHRONIZED_BEHIND_FENCES,
    WAYS,
};

static void write_cell(enum way way, int cell, int offset, int buffer_size)
{
    static const GLbitfield flags[WAYS] = {[MAP_INVALIDATED_RANGE] = GL_MAP_INVALIDATE_RANGE_BIT,
                                           [MAP_INVALIDATED_BUFFER] = GL_MAP_INVALIDATE_BUFFER_BIT,
                                           [MAP_UNSYNCHRONIZED_BEHIND_FENCES] =
                                               GL_MAP_UNSYNCHRONIZED_BIT};
    const int row = cell / (SIZE / CELL);
    const float x = (float)(cell % (SIZE / CELL) * CELL), y = (float)(row * CELL);
    const float corners[] = {x, y, x + CELL, y, x + CELL, y + CELL, x, y + CELL};

    if (way == ORPHAN_THEN_SUB_DATA && !offset)
        glBufferData(GL_ARRAY_BUFFER, buffer_size, NULL, GL_STREAM_DRAW);
    if (way == MAP_UNSYNCHRONIZED_BEHIND_FENCES && !offset) {
        GLsync fence = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);

        glClientWaitSync(fence, GL_SYNC_FLUSH_COMMANDS_BIT, UINT32_MAX);
        glDeleteSync(fence);
    }
    if (way < COPY) {
        glBufferSubData(GL_ARRAY_BUFFER, offset, CELL_BYTES, corners);
    } else if (way == COPY) {
        glBufferData(GL_COPY_READ_BUFFER, CELL_BYTES, corners, GL_STREAM_COPY);
        glCopyBufferSubData(GL_COPY_READ_BUFFER, GL_ARRAY_BUFFER, 0, offset, CELL_BYTES);
    } else {
        memcpy(glMapBufferRange(GL_ARRAY_BUFFER, offset, CELL_BYTES, GL_MAP_WRITE_BIT | flags[way]),
               corners, CELL_BYTES);
        glUnmapBuffer(GL_ARRAY_BUFFER);
    }
}

/* Each cell of the window is drawn from a ring of places, and shows only if it was not overwritten.
 * A gap follows each place, since a draw may load a little more than it uses. */
TEST(every_way_of_streaming_leaves_earlier_draws_alone)
{
    enum { PLACE = 2 * CELL_BYTES };
    static const int sizes[] = {CELL_BYTES, 7 * PLACE, 1 << 16};

    use_new_buffer(GL_COPY_READ_BUFFER, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    for (int turn = 0; turn < WAYS * COUNT(sizes); turn++) {
        const int size = sizes[turn / WAYS];

        set_case("way %d, %d bytes", turn % WAYS, size);
        clear();
        use_new_buffer(GL_ARRAY_BUFFER, size, NULL);
        for (int cell = 0; cell < CELLS; cell++) {
            const int offset = cell % 7 * PLACE % size;

            write_cell(turn % WAYS, cell, offset, size);
            glVertexPointer(2, GL_FLOAT, 0, buffer_offset(offset));
            glDrawArrays(GL_QUADS, 0, 4);
        }
        expect_equal(count_lit(), SIZE * SIZE);
    }
}
