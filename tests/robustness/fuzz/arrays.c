/* Vertex arrays and the elements drawn from them.
 *
 * The driver cannot know where a client's array ends. So in one run either every such array has the
 * same length and no element lies past it, or there are none and any element may be asked for. */
#include "fuzz.h"

static int array_length;
static bool uses_client_arrays;

void choose_array_length(void)
{
    uses_client_arrays = chance(160);
    array_length = 1 + below(chance(248) ? 40 : 2500);
}

static void *array_of(int element_size, GLenum type, int stride)
{
    if (client->array_buffer)
        return as_pointer(buffer_offset());
    if (!uses_client_arrays || stride < 0)
        return NULL;
    const int64_t size =
        (int64_t)(array_length - 1) * (stride ? stride : element_size) + element_size;
    return keep(size % type_size(type) ? numbers(GL_UNSIGNED_BYTE, size)
                                       : numbers(type, size / type_size(type)));
}

void *vertex_array(int size, GLenum type, int stride)
{
    return size < 1 || size > 4 ? NULL : array_of(size * type_size(type), type, stride);
}

void *interleaved_array(GLenum format, int stride)
{
    static const int floats[] = {2, 3, 3, 4, 6, 6, 10, 5, 8, 6, 8, 8, 12, 15}; /* table 2.5 */
    return format - GL_V2F < COUNT(floats) ? array_of(4 * floats[format - GL_V2F], GL_FLOAT, stride)
                                           : NULL;
}

GLint vertex_index(void)
{
    return uses_client_arrays ? (chance(128) ? 0 : below(array_length)) : small(array_length);
}

/* A vertex program needs no array, and one with a divisor does not run out. A vast count then asks
 * for minutes of real work. */
static bool may_draw_without_end(void)
{
    GLint program = 0, divisor = 0;
    glGetIntegerv(GL_CURRENT_PROGRAM, &program);
    glGetVertexAttribiv(0, GL_VERTEX_ATTRIB_ARRAY_DIVISOR, &divisor);
    return program || divisor || glIsEnabled(GL_VERTEX_PROGRAM_ARB);
}

GLsizei vertex_count_from(GLint first)
{
    if (uses_client_arrays)
        return array_length - first - (chance(128) ? 0 : below(array_length));
    const GLsizei count = small(array_length);
    return count > array_length && may_draw_without_end() ? array_length + 1 : count;
}

GLsizei element_count(void)
{
    return client->element_buffer ? small(3 * array_length) : below(3 * array_length) - 1;
}

void *elements(GLenum type, int count)
{
    if (client->element_buffer)
        return as_pointer(buffer_offset());
    void *indices = scratch((int64_t)count * type_size(type));
    begin_bulk();
    for (int i = 0; i < count; i++)
        store_number(indices, i, type, uses_client_arrays ? below(array_length) : vertex_index());
    end_bulk();
    return indices;
}

static GLint *list_of(GLint (*choose)(void), int count)
{
    GLint *values = scratch(count * (int)sizeof *values);
    for (int i = 0; i < count; i++)
        values[i] = choose();
    return values;
}

GLint *vertex_indices(int count)
{
    return list_of(vertex_index, count);
}

GLsizei *element_counts(int count)
{
    return list_of(element_count, count);
}

GLsizei *vertex_counts_from(const GLint *firsts, int count)
{
    GLsizei *counts = scratch(count * (int)sizeof *counts);
    for (int i = 0; i < count; i++)
        counts[i] = vertex_count_from(firsts[i]);
    return counts;
}

void *element_lists(GLenum type, const GLsizei *counts, int count)
{
    void **lists = scratch(count * (int)sizeof *lists);
    for (int i = 0; i < count; i++)
        lists[i] = elements(type, counts[i]);
    return lists;
}

/* An element buffer may hold anything. */
bool indices_are_safe(void)
{
    return !uses_client_arrays || !client->element_buffer;
}
