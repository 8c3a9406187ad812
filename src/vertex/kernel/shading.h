/* What the steps that shade a vector of vertices share: fetching, storing and arithmetic. */
#pragma once

#include "vertex/kernel/geometry.h"

/* One vector of vertices on its way through shading. */
typedef struct sgl_vertices {
    const sgl_geometry *geometry;
    uint32_t first; /* the number of the vertex in lane 0 */
    const uint32_t *sources;
    uint32_t last_source; /* no smaller than any of them */
    char *out;
    vf4 object, eye, normal;
} sgl_vertices;

#define sgl_fetch_any SGL_KERNEL(sgl_fetch_any)
#define sgl_light_vertices SGL_KERNEL(sgl_light_vertices)
#define sgl_generate_texcoords SGL_KERNEL(sgl_generate_texcoords)

void sgl_fetch_any(const sgl_vertices *vertices, const sgl_array *array, vf4 *out);
void sgl_light_vertices(const sgl_vertices *vertices, vf secondary_w);
void sgl_generate_texcoords(const sgl_vertices *vertices, const sgl_texcoord_stage *stage, vf4 *at);

SGL_INLINE void sgl_move_to_vertex(sgl_vertices *vertices, const sgl_geometry *geometry,
                                   uint32_t first)
{
    vertices->geometry = geometry;
    vertices->first = first;
    vertices->sources = geometry->sources + first;
    vertices->last_source =
        geometry->sources_ascend ? vertices->sources[SGL_LANES - 1] : geometry->last_source;
    vertices->out = sgl_vertex_at(geometry, first);
}

/* Vertex n is of instance floor(n / size). (n + 1/2) / size is at least 1 / (2 size) from a whole
 * number, and with n below 2^13 its rounding error is less than 2^-10 / size. */
SGL_INLINE vi sgl_instances_of(const sgl_vertices *vertices)
{
    _Static_assert(SGL_ELEMENT_ROOM < 1 << 13, "see above");
    const sgl_geometry *geometry = vertices->geometry;
    const sgl_elements *elements = &geometry->draw->elements;
    const vf number = vi_to_float(vi_iota() + (int32_t)vertices->first);
    return vi_min(vf_truncate((number + 0.5f) / (float)geometry->instance_size),
                  vi_splat((int32_t)elements->later_instances)) +
           (int32_t)elements->first_instance;
}

/* Replaces the components from `size` on with those of (0, 0, 0, 1). */
SGL_INLINE vf4 sgl_fill_missing(vf4 value, int size)
{
    if (size < 4) {
        value.w = vf_splat(1);
        if (size < 3)
            value.z = (vf){0};
        if (size < 2)
            value.y = (vf){0};
    }
    return value;
}

SGL_INLINE vf4 sgl_fetch(const sgl_vertices *vertices, sgl_attribute attribute)
{
    SGL_ASSERT(vertices->geometry->draw->attributes & SGL_ATTRIBUTE_BIT(attribute));
    const sgl_array *array = vertices->geometry->arrays[attribute];
    if (!array->stride)
        return vf4_splat((const float *)array->data);
    if (SGL_UNLIKELY(array->type != GL_FLOAT || array->divisor ||
                     vertices->last_source >= array->wide_count)) {
        vf4 fetched;
        sgl_fetch_any(vertices, array, &fetched);
        return fetched;
    }
    return sgl_fill_missing(vf4_gather(array->data, vertices->sources, array->stride), array->size);
}

/* Transposing turns each group of four lanes from four vertices into four components:
 *
 *     x: x0 x1 x2 x3 | x4 x5 x6 x7 ...         x: vertex 0 | vertex 4 ...
 *     y: y0 y1 y2 y3 | y4 y5 y6 y7 ...   ->    y: vertex 1 | vertex 5 ...
 *
 * So a vector's groups are four vertices apart, which is as many words as one vertex has bytes. */
SGL_INLINE void sgl_store_slot(const sgl_vertices *vertices, int offset, vf4 value)
{
    const ptrdiff_t size = vertices->geometry->vertex_size;
    SGL_ASSERT(offset + SGL_SLOT_SIZE <= size);
    char *out = vertices->out + offset;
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

SGL_INLINE vf4 sgl_limit_to(vf4 v, float low, float high)
{
    return (vf4){vf_clamp(v.x, low, high), vf_clamp(v.y, low, high), vf_clamp(v.z, low, high),
                 vf_clamp(v.w, low, high)};
}

/* Section 2.14.6, and ARB_color_buffer_float. */
SGL_INLINE vf4 sgl_limit_color(const sgl_vertex_state *state, vf4 color)
{
    return SGL_LIKELY(state->clamps_colors) ? sgl_limit_to(color, 0, 1) : color;
}

/* Keeps interpolation finite. Far below the limit, a float has no fraction to pick a texel with. */
SGL_INLINE vf4 sgl_limit_coordinates(vf4 at)
{
    return sgl_limit_to(at, -1e12f, 1e12f);
}

/* Section 2.14.6: an index keeps as many integer bits as the buffer has. */
SGL_INLINE vf4 sgl_masked_index(vf index, float range)
{
    return (vf4){vf_clamp(index - vf_floor(index / range) * range, 0, range)};
}
