/* Reads vertex arrays of any type, an element at a time, and scans indices. */
#include "vertex/array.h"

#include "util/vec/half.h"

#define CHUNK 256

SGL_INLINE float read_component(const char *from, GLenum type, bool normalized)
{
    if (type == GL_HALF_FLOAT)
        return vf_from_half(vi_splat((int32_t)sgl_read_number(GL_UNSIGNED_SHORT, from)))[0];
    if (type == GL_FIXED)
        return (float)(sgl_read_number(GL_INT, from) / 65536);
    if (type == GL_BGRA)
        return sgl_unsigned_byte_values[(uint8_t)*from];
    const double number = sgl_read_number(type, from);
    return normalized ? sgl_normalized(type, number) : (float)number;
}

SGL_INLINE sgl_vec4 read_element(const sgl_array *array, GLenum type, size_t index)
{
    const char *element = array->data + index * array->stride;
    sgl_vec4 value = {0, 0, 0, 1};
    SGL_UNROLL
    for (ptrdiff_t i = 0; i < 4; i++)
        if (i < array->size)
            value[i] =
                read_component(element + i * sgl_component_size(type), type, array->normalized);
    return type == GL_BGRA ? (sgl_vec4){value[2], value[1], value[0], value[3]} : value;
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
    case GL_HALF_FLOAT: read_as(*array, GL_HALF_FLOAT, indices, count, out); break;
    case GL_FIXED: read_as(*array, GL_FIXED, indices, count, out); break;
    case GL_BGRA: read_as(*array, GL_BGRA, indices, count, out); break;
    default: read_as(*array, GL_DOUBLE, indices, count, out); break;
    }
}

void sgl_read_element_list(const sgl_element_list *list, uint32_t start, int count, uint32_t *out)
{
    if (list->index_size) {
        sgl_read_indices(list->indices + (size_t)start * (size_t)list->index_size, list->index_size,
                         count, out);
        return;
    }
    for (int i = 0; i < count; i++)
        out[i] = list->first + start + (uint32_t)i;
}

uint32_t sgl_find_restart(const sgl_element_list *list, uint32_t start)
{
    enum { STEP = 32 }; /* strips are often short */
    uint32_t indices[STEP];
    for (; list->restarts && start < list->count; start += STEP) {
        const int size = (int)SGL_MIN(list->count - start, STEP);
        sgl_read_element_list(list, start, size, indices);
        for (int i = 0; i < size; i++)
            if (indices[i] == list->restart_index)
                return start + (uint32_t)i;
    }
    return list->count;
}

void sgl_find_vertex_range(const sgl_element_list *list, uint32_t *low, uint32_t *high)
{
    *low = list->first;
    *high = list->first + list->count - 1;
    if (!list->index_size)
        return;
    const uint32_t base = list->base_vertex, restart = list->restart_index;
    uint32_t indices[CHUNK], least = UINT32_MAX, most = 0;
    for (uint32_t done = 0; done < list->count; done += CHUNK) {
        int size = (int)SGL_MIN(list->count - done, CHUNK);
        sgl_read_element_list(list, done, size, indices);
        if (list->restarts) {
            int kept = 0;
            for (int i = 0; i < size; i++) {
                indices[kept] = indices[i];
                kept += indices[i] != restart;
            }
            size = kept;
        }
        for (int i = 0; i < size; i++) {
            least = SGL_MIN(least, indices[i] + base);
            most = SGL_MAX(most, indices[i] + base);
        }
    }
    *low = least;
    *high = most;
}
