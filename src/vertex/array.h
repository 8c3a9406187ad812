/* Vertex attributes, and the arrays that they are read from. */
#pragma once

#include "texture/sampler.h"
#include "util/convert.h"
#include "util/maths.h"

typedef enum sgl_material_property {
    SGL_AMBIENT,
    SGL_DIFFUSE,
    SGL_SPECULAR,
    SGL_EMISSION,
    SGL_SHININESS,
    SGL_COLOR_INDEXES,
    SGL_MATERIAL_PROPERTIES,
} sgl_material_property;

/* Materials are attributes too, since glMaterial may change them at any vertex. */
typedef enum sgl_attribute {
    SGL_POSITION,
    SGL_COLOR,
    SGL_NORMAL,
    SGL_SECONDARY_COLOR,
    SGL_FOG_COORD,
    SGL_INDEX,
    SGL_EDGE_FLAG,
    SGL_TEXCOORD,
    SGL_MATERIAL = SGL_TEXCOORD + SGL_MAX_TEXTURE_UNITS, /* the front's, then the back's */
    SGL_ATTRIBUTES = SGL_MATERIAL + 2 * SGL_MATERIAL_PROPERTIES,
} sgl_attribute;

#define SGL_BIT(attribute) (UINT32_C(1) << (attribute))

typedef struct sgl_array {
    const char *data;
    uint32_t stride;     /* 0: a constant, of four floats */
    uint32_t wide_count; /* the elements below this one can be read 16 bytes at a time */
    uint16_t type;
    uint8_t size;
    bool normalized;
} sgl_array;

static inline sgl_array sgl_array_of_vec4(const void *data, uint32_t stride)
{
    return (sgl_array){data, stride, UINT32_MAX, GL_FLOAT, 4, false};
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

/* The lowest and highest of one or more indices. */
void sgl_find_index_range(const char *indices, int index_size, uint32_t count, uint32_t *low,
                          uint32_t *high);
