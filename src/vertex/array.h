/* The arrays that attributes and indices are read from. */
#pragma once

#include "texture/sampler.h"
#include "util/convert.h"
#include "util/maths.h"
#include "vertex/attribute.h"

#define SGL_BIT(number) (UINT32_C(1) << (number))

typedef struct sgl_array {
    const char *data;
    uint32_t stride;     /* 0: a constant, of four floats */
    uint32_t wide_count; /* the elements below this one can be read 16 bytes at a time */
    uint16_t type;       /* or GL_BGRA, for four normalized bytes with blue first */
    uint8_t size;
    bool normalized;
    uint32_t divisor; /* if not 0, it has an element for each so many instances */
} sgl_array;

SGL_INLINE int sgl_component_size(GLenum type)
{
    switch (type) {
    case GL_BGRA: return 1;
    case GL_HALF_FLOAT: return 2;
    case GL_FIXED: return 4;
    default: return sgl_type_size(type);
    }
}

/* Member by member: a whole copy would load as one vector what was just stored apart, and stall. */
static inline void sgl_describe_vec4_array(sgl_array *array, const sgl_vec4 *data, uint32_t stride)
{
    array->data = (const char *)data;
    array->stride = stride;
    array->wide_count = UINT32_MAX;
    array->type = GL_FLOAT;
    array->size = 4;
    array->normalized = false;
    array->divisor = 0;
}

/* Reads `count` elements, and no byte beyond each. Missing components are (0, 0, 0, 1). */
void sgl_read_elements(const sgl_array *array, const uint32_t *indices, int count, sgl_vec4 *out);

/* Widens `count` indices of type GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT or GL_UNSIGNED_INT. */
SGL_INLINE void sgl_read_indices(const char *restrict from, int index_size, int count,
                                 uint32_t *restrict out)
{
    if (index_size == 4) {
        memcpy(out, from, (size_t)count * sizeof *out);
    } else if (index_size == 2) {
        for (int i = 0; i < count; i++) {
            uint16_t index;
            memcpy(&index, from + (ptrdiff_t)2 * i, sizeof index);
            out[i] = index;
        }
    } else {
        for (int i = 0; i < count; i++)
            out[i] = (uint8_t)from[i];
    }
}

/* The elements of one drawing command. */
typedef struct sgl_element_list {
    const char *indices; /* unless `index_size` is 0: then they count up from `first` */
    int index_size;
    uint32_t first, count;
    uint32_t base_vertex; /* added to each index, modulo 2^32 */
    bool restarts;
    uint32_t restart_index; /* compared before `base_vertex` is added */
} sgl_element_list;

/* The indices of `count` elements from number `start` on, without the base vertex. */
void sgl_read_element_list(const sgl_element_list *list, uint32_t start, int count, uint32_t *out);

/* The number of the first element from `start` on that restarts the primitive, or the count. */
uint32_t sgl_find_restart(const sgl_element_list *list, uint32_t start);

/* The lowest and highest vertex in use. If there is none, `low` is above `high`. */
void sgl_find_vertex_range(const sgl_element_list *list, uint32_t *low, uint32_t *high);
