/* Lighting: sections 2.14.1 to 2.14.5. With the sums taken before the material is applied,
 *
 *     colour = emission + ambient  (scene + sum of k light.ambient)
 *                       + diffuse  (sum of k max(n . l, 0) light.diffuse)
 *                       + specular (sum of k (n . h)^shininess light.specular, where n . l > 0)
 *
 * k is a light's attenuation times its spot factor, l the unit vector to it, and h the unit vector
 * halfway from l to the viewer. The back side has -n for n. */
#include "vertex/kernel/shading.h"

/* The light that reaches one side of the vertices, before their material is applied. */
typedef struct side_light {
    vf4 diffuse, specular;
    vf shininess;
} side_light;

SGL_INLINE void accumulate(vf4 *sum, vf amount, sgl_vec4 color)
{
    sum->x += amount * color[0];
    sum->y += amount * color[1];
    sum->z += amount * color[2];
}

SGL_INLINE vf4 splat3(sgl_vec4 v)
{
    return (vf4){vf_splat(v[0]), vf_splat(v[1]), vf_splat(v[2])};
}

static SGL_NOINLINE void fetch_material(const sgl_vertices *vertices, int attribute, vf4 *out)
{
    *out = sgl_fetch(vertices, attribute);
}

SGL_INLINE vf4 material(const sgl_vertices *vertices, const vf4 *color, int side, int property)
{
    const sgl_draw *draw = vertices->geometry->draw;
    const int number = side * SGL_MATERIAL_PROPERTIES + property;
    if (draw->state->lighting->tracked & SGL_ATTRIBUTE_BIT(SGL_MATERIAL + number))
        return *color;
    if (SGL_LIKELY(!(draw->attributes & SGL_ATTRIBUTE_BIT(SGL_MATERIAL + number))))
        return vf4_splat((const float *)&draw->materials[number]);
    vf4 value;
    fetch_material(vertices, SGL_MATERIAL + number, &value);
    return value;
}

/* A matt material lets the highlights be skipped: they would be multiplied by zero. */
SGL_INLINE bool may_shine(const sgl_draw *draw, int side)
{
    const int number = side * SGL_MATERIAL_PROPERTIES + SGL_SPECULAR;
    const sgl_vec4 specular = draw->materials[number];
    return (draw->state->lighting->tracked | draw->attributes) &
               SGL_ATTRIBUTE_BIT(SGL_MATERIAL + number) ||
           specular[0] != 0 || specular[1] != 0 || specular[2] != 0 ||
           draw->state->index_range != 0;
}

/* Sets l, and returns k. The distance is d^2 * (1 / d), which saves a square root. */
SGL_INLINE vf find_strength(const sgl_light *light, vf4 position, vf4 *towards)
{
    vf strength = vf_splat(1);
    *towards = splat3(light->position);
    if (light->positional) {
        *towards = (vf4){towards->x - position.x, towards->y - position.y, towards->z - position.z};
        vf squared = vf4_dot3(*towards, *towards), inverse = vf4_inverse_length(*towards);
        *towards = vf4_scale3(*towards, inverse);
        if (light->attenuated)
            strength /= light->attenuation[0] + squared * inverse * light->attenuation[1] +
                        squared * light->attenuation[2];
    }
    if (light->spot) {
        vf cosine = -vf4_dot3(*towards, splat3(light->spot_direction));
        strength = vf_keep(vf_le(vf_splat(light->spot_cosine), cosine),
                           strength * vf_pow(cosine, vf_splat(light->spot_exponent)));
    }
    return strength;
}

/* Section 2.14.5: ambient + d (1 - s) (diffuse - ambient) + s (specular - ambient), of the
 * material's three indices and the light's intensities d and s. */
SGL_INLINE vf4 lit_index(const sgl_vertices *vertices, const side_light *light, int side)
{
    vf4 indexes = material(vertices, &light->diffuse, side, SGL_COLOR_INDEXES);
    vf specular = vf_min(light->specular.x, vf_splat(1));
    vf index = indexes.x + light->diffuse.x * (1.0f - specular) * (indexes.y - indexes.x) +
               specular * (indexes.z - indexes.x);
    return sgl_masked_index(vf_min(index, indexes.z), vertices->geometry->state->index_range);
}

SGL_INLINE void store_side(const sgl_vertices *vertices, const vf4 *color, vf4 ambient,
                           const side_light *light, int side, vf secondary_w)
{
    const sgl_vertex_state *state = vertices->geometry->state;
    const sgl_vertex_layout layout = vertices->geometry->raster->layout;
    vf4 primary, secondary = {0};
    if (state->index_range != 0) {
        primary = lit_index(vertices, light, side);
    } else {
        vf4 e = material(vertices, color, side, SGL_EMISSION);
        vf4 a = material(vertices, color, side, SGL_AMBIENT);
        vf4 d = material(vertices, color, side, SGL_DIFFUSE);
        vf4 s = material(vertices, color, side, SGL_SPECULAR);
        primary = (vf4){e.x + a.x * ambient.x + d.x * light->diffuse.x,
                        e.y + a.y * ambient.y + d.y * light->diffuse.y,
                        e.z + a.z * ambient.z + d.z * light->diffuse.z, d.w};
        s = (vf4){s.x * light->specular.x, s.y * light->specular.y, s.z * light->specular.z};
        if (state->lighting->separate_specular)
            secondary = sgl_limit_color(state, s);
        else
            primary = (vf4){primary.x + s.x, primary.y + s.y, primary.z + s.z, primary.w};
        primary = sgl_limit_color(state, primary);
    }
    secondary.w = secondary_w;
    sgl_store_slot(vertices, SGL_COLOR_OFFSET + side * layout.back, primary);
    if (layout.secondary)
        sgl_store_slot(vertices, layout.secondary + side * layout.back, secondary);
}

SGL_INLINE void light_sides(const sgl_vertices *vertices, vf secondary_w, const int sides)
{
    const sgl_draw *draw = vertices->geometry->draw;
    const sgl_lighting *lighting = draw->state->lighting;
    const vf zero = {0};
    vf4 color = {0}, position = {0}, viewer = {.z = zero + 1.0f};
    if (lighting->tracked)
        color = sgl_fetch(vertices, SGL_COLOR);
    if (lighting->needs_eye_position)
        position = vf4_scale3(vertices->eye, 1.0f / vertices->eye.w);
    if (lighting->local_viewer)
        viewer = vf4_scale3(position, -vf4_inverse_length(position));
    const bool shines = may_shine(draw, 0) || (sides > 1 && may_shine(draw, 1));

    vf4 ambient = splat3(lighting->scene_ambient);
    side_light sums[2];
    SGL_UNROLL
    for (int side = 0; side < sides; side++)
        sums[side] = (side_light){.shininess = material(vertices, &color, side, SGL_SHININESS).x};

    for (const sgl_light *light = lighting->lights;
         light < lighting->lights + lighting->light_count; light++) {
        vf4 towards;
        vf strength = find_strength(light, position, &towards);
        accumulate(&ambient, strength, light->ambient);
        vf facing = vf4_dot3(vertices->normal, towards);
        const vmask lit[2] = {vf_lt(zero, facing), vf_lt(facing, zero)};
        SGL_UNROLL
        for (int side = 0; side < sides; side++)
            accumulate(&sums[side].diffuse, vf_keep(lit[side], vf_abs(facing) * strength),
                       light->diffuse);
        if (!shines)
            continue;
        vf4 half = splat3(light->half_vector);
        if (light->positional || lighting->local_viewer)
            half = vf4_normalize(
                (vf4){towards.x + viewer.x, towards.y + viewer.y, towards.z + viewer.z});
        /* A light reaches one side only, so one power serves both. */
        vf cosine = vf4_dot3(vertices->normal, half);
        vf highlight = sides > 1 ? vf_pow(vf_select(lit[0], cosine, -cosine),
                                          vf_select(lit[0], sums[0].shininess, sums[1].shininess))
                                 : vf_pow(cosine, sums[0].shininess);
        SGL_UNROLL
        for (int side = 0; side < sides; side++)
            accumulate(&sums[side].specular, vf_keep(lit[side], highlight * strength),
                       light->specular);
    }
    SGL_UNROLL
    for (int side = 0; side < sides; side++)
        store_side(vertices, &color, ambient, &sums[side], side, secondary_w);
}

void sgl_light_vertices(const sgl_vertices *vertices, vf secondary_w)
{
    if (vertices->geometry->raster->layout.back)
        light_sides(vertices, secondary_w, 2);
    else
        light_sides(vertices, secondary_w, 1);
}
