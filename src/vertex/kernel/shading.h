/* What the steps that shade a vector of vertices share: fetching, storing and arithmetic. */
#pragma once

#include "vertex/kernel/geometry.h"

/* One vector of vertices on its way through shading. */
typedef struct sgl_vertices {
    const sgl_geometry *geometry;
    const uint32_t *sources;
    uint32_t last_source; /* no smaller than any of them */
    char *out;
    vf4 object, eye, normal;
} sgl_vertices;

#define sgl_fetch_slowly SGL_KERNEL(sgl_fetch_slowly)
#define sgl_light_vertices SGL_KERNEL(sgl_light_vertices)
#define sgl_generate_texcoords SGL_KERNEL(sgl_generate_texcoords)

void sgl_fetch_slowly(const sgl_array *array, const uint32_t *sources, vf4 *out);
void sgl_light_vertices(const sgl_vertices *vertices, vf fog);
void sgl_generate_texcoords(const sgl_vertices *vertices, const sgl_texcoord_stage *stage, vf4 *at);

SGL_INLINE vf4 sgl_fetch(const sgl_vertices *vertices, sgl_attribute attribute)
{
    const sgl_array *array = vertices->geometry->arrays[attribute];
    if (!array->stride)
        return vf4_splat((const float *)array->data);
    vf4 value;
    if (SGL_UNLIKELY(array->type != GL_FLOAT || vertices->last_source >= array->wide_count)) {
        vf4 fetched;
        sgl_fetch_slowly(array, vertices->sources, &fetched);
        return fetched;
    }
    value = vf4_gather(array->data, vertices->sources, array->stride);
    if (array->size < 4) {
        value.w = vf_splat(1);
        if (array->size < 3)
            value.z = (vf){0};
        if (array->size < 2)
            value.y = (vf){0};
    }
    return value;
}

SGL_INLINE void sgl_store_slot(const sgl_vertices *vertices, int offset, vf4 value)
{
    const ptrdiff_t size = vertices->geometry->vertex_size;
    char *out = vertices->out + offset;
    /* Transposing leaves every fourth vertex in one vector, and `size` words are 4 of them. */
    value = vf4_transpose(value);
    vi_store_block((uint32_t *)out, size, (vi)value.x);
    vi_store_block((uint32_t *)(out + size), size, (vi)value.y);
    vi_store_block((uint32_t *)(out + 2 * size), size, (vi)value.z);
    vi_store_block((uint32_t *)(out + 3 * size), size, (vi)value.w);
}

SGL_INLINE vf sgl_plane_distance(sgl_vec4 plane, vf4 v)
{
    return v.x * plane[0] + v.y * plane[1] + v.z * plane[2] + v.w * plane[3];
}

SGL_INLINE vf4 vf4_transform(const sgl_matrix *matrix, vf4 v)
{
    const float *m = (const float *)matrix->column;
    return (vf4){v.x * m[0] + v.y * m[4] + v.z * m[8] + v.w * m[12],
                 v.x * m[1] + v.y * m[5] + v.z * m[9] + v.w * m[13],
                 v.x * m[2] + v.y * m[6] + v.z * m[10] + v.w * m[14],
                 v.x * m[3] + v.y * m[7] + v.z * m[11] + v.w * m[15]};
}

SGL_INLINE vf vf4_dot3(vf4 a, vf4 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

SGL_INLINE vf4 vf4_scale3(vf4 v, vf factor)
{
    return (vf4){v.x * factor, v.y * factor, v.z * factor, v.w};
}

/* A zero vector stays zero. */
SGL_INLINE vf vf4_inverse_length(vf4 v)
{
    return 1.0f / vf_sqrt(vf_max(vf4_dot3(v, v), vf_splat(1e-37f)));
}

SGL_INLINE vf4 vf4_normalize(vf4 v)
{
    return vf4_scale3(v, vf4_inverse_length(v));
}

SGL_INLINE vf4 vf4_saturate(vf4 v)
{
    return (vf4){vf_clamp(v.x, 0, 1), vf_clamp(v.y, 0, 1), vf_clamp(v.z, 0, 1),
                 vf_clamp(v.w, 0, 1)};
}

/* Section 2.14.6: an index keeps as many integer bits as the buffer has. */
SGL_INLINE vf4 sgl_masked_index(vf index, float range)
{
    return (vf4){vf_clamp(index - vf_floor(index / range) * range, 0, range)};
}
