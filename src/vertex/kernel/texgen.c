/* Texture coordinate generation: section 2.11.4. */
#include "vertex/kernel/shading.h"

/* r = u - 2 n (n . u), where u is the unit vector from the eye. A sphere map takes
 * (r.x, r.y) / (2 |r + (0, 0, 1)|) + 1/2. */
SGL_INLINE vf4 reflection(const sgl_vertices *vertices)
{
    vf4 u = vf4_normalize(vertices->eye), n = vertices->normal;
    vf twice = vf4_dot3(n, u) * 2.0f;
    return (vf4){u.x - n.x * twice, u.y - n.y * twice, u.z - n.z * twice};
}

SGL_INLINE vf component(vf4 v, int index)
{
    return index == 0 ? v.x : index == 1 ? v.y : v.z;
}

void sgl_generate_texcoords(const sgl_vertices *vertices, const sgl_texcoord_stage *stage, vf4 *at)
{
    vf *out[4] = {&at->x, &at->y, &at->z, &at->w};
    vf4 reflected = {0};
    vf sphere_scale = {0};
    bool has_reflection = false;
    SGL_UNROLL
    for (int i = 0; i < 4; i++) {
        const GLenum mode = stage->modes[i];
        if (!has_reflection && (mode == GL_SPHERE_MAP || mode == GL_REFLECTION_MAP)) {
            reflected = reflection(vertices);
            sphere_scale =
                vf4_inverse_length((vf4){reflected.x, reflected.y, reflected.z + 1.0f}) * 0.5f;
            has_reflection = true;
        }
        switch (mode) {
        case GL_OBJECT_LINEAR:
            *out[i] = sgl_plane_distance(stage->planes[i], vertices->object);
            break;
        case GL_EYE_LINEAR: *out[i] = sgl_plane_distance(stage->planes[i], vertices->eye); break;
        case GL_SPHERE_MAP: *out[i] = component(reflected, i) * sphere_scale + 0.5f; break;
        case GL_REFLECTION_MAP: *out[i] = component(reflected, i); break;
        case GL_NORMAL_MAP: *out[i] = component(vertices->normal, i); break;
        default: break;
        }
    }
}
