/* Reads vertex arrays of any type, an element at a time. */
#include "vertex/array.h"

SGL_INLINE sgl_vec4 read_element(const sgl_array *array, GLenum type, size_t index)
{
    const char *element = array->data + index * array->stride;
    sgl_vec4 value = {0, 0, 0, 1};
    SGL_UNROLL
    for (int i = 0; i < 4; i++) {
        if (i < array->size) {
            double number = sgl_read_number(type, element + (ptrdiff_t)i * sgl_type_size(type));
            value[i] = array->normalized ? sgl_normalized(type, number) : (float)number;
        }
    }
    return value;
}

SGL_INLINE void read_as(const sgl_array array, GLenum type, const uint32_t *indices, int count,
                        sgl_vec4 *out)
{
    for (int i = 0; i < count; i++)
        out[i] = read_element(&array, type, indices[i]);
}

void sgl_read_elements(const sgl_array *array, const uint32_t *indices, int count, sgl_vec4 *out)
{
    switch (array->type) {
    case GL_BYTE: read_as(*array, GL_BYTE, indices, count, out); break;
    case GL_UNSIGNED_BYTE: read_as(*array, GL_UNSIGNED_BYTE, indices, count, out); break;
    case GL_SHORT: read_as(*array, GL_SHORT, indices, count, out); break;
    case GL_UNSIGNED_SHORT: read_as(*array, GL_UNSIGNED_SHORT, indices, count, out); break;
    case GL_INT: read_as(*array, GL_INT, indices, count, out); break;
    case GL_UNSIGNED_INT: read_as(*array, GL_UNSIGNED_INT, indices, count, out); break;
    case GL_FLOAT: read_as(*array, GL_FLOAT, indices, count, out); break;
    default: read_as(*array, GL_DOUBLE, indices, count, out); break;
    }
}

void sgl_find_index_range(const char *indices, int index_size, uint32_t count, uint32_t *low,
                          uint32_t *high)
{
    enum { CHUNK = 256 };
    uint32_t widened[CHUNK], least = UINT32_MAX, most = 0;
    for (size_t done = 0; done < count; done += CHUNK) {
        const int size = (int)SGL_MIN(count - done, CHUNK);
        sgl_read_indices(indices + done * (size_t)index_size, index_size, size, widened);
        for (int i = 0; i < size; i++) {
            least = SGL_MIN(least, widened[i]);
            most = SGL_MAX(most, widened[i]);
        }
    }
    *low = least;
    *high = most;
}
