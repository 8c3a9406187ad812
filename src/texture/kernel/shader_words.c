/* A shader's commonest lookup: two coordinates, in the base image of an 8-bit RGB or RGBA texture.
 * Its texels go from the image to the registers in one loop. */
#include "texture/kernel/corners.h"
#include "texture/kernel/scale.h"
#include "texture/kernel/shader.h"
#include "texture/kernel/texel.h"
#include "util/vec/quads.h"

/* Below this, sgl_lod_of_scale is negative in spite of its error. */
#define MAGNIFYING_SQUARED_SCALE 0.99f

bool sgl_magnifies_quads(const sgl_sampler *sampler, const vf *s, const vf *t, int count)
{
    if (!(sampler->lod_bias <= 0 && sampler->min_lod <= 0 && sampler->max_lod >= 0))
        return false;
    const vf limit = vf_splat(MAGNIFYING_SQUARED_SCALE);
    for (int i = 0; i < count; i++) {
        const sgl_coordinate at[3] = {{s[i], sgl_quad_ddx(s[i]), sgl_quad_ddy(s[i])},
                                      {t[i], sgl_quad_ddx(t[i]), sgl_quad_ddy(t[i])}};
        const sgl_texel_steps steps = sgl_find_steps(sampler, at, 2);
        if (vmask_bits(vf_lt(steps.along_x, limit) & vf_lt(steps.along_y, limit)) != SGL_ALL_LANES)
            return false;
    }
    return true;
}

/* The registers, or NULL for each that takes no byte. */
typedef struct targets {
    vf *red, *green, *blue, *alpha;
} targets;

SGL_INLINE void put(vf *target, size_t index, vi words, int position)
{
    if (target)
        target[index] = sgl_unit_of_byte(words, position);
}

SGL_INLINE void put_words(targets to, size_t index, vi words)
{
    put(to.red, index, words, 16);
    put(to.green, index, words, 8);
    put(to.blue, index, words, 0);
    put(to.alpha, index, words, 24);
}

SGL_INLINE void put_channels(targets to, size_t index, sgl_channels bytes)
{
    put(to.red, index, (vi)bytes.even, 16);
    put(to.green, index, (vi)bytes.odd, 0);
    put(to.blue, index, (vi)bytes.even, 0);
    put(to.alpha, index, (vi)bytes.odd, 16);
}

SGL_INLINE void read_each(const sgl_sampler_level level, const sgl_corners_found *corners,
                          bool blends, sgl_locality locality, targets to)
{
    SGL_FOR_EACH_CORNER (i, corners) {
        const sgl_corner *corner = &corners->of[i];
        if (blends)
            put_channels(to, i,
                         sgl_blend_words(sgl_fetch_square(&level, 4, corner->offset, locality),
                                         corner->weight));
        else
            put_words(to, i,
                      locality == SGL_SCATTERED
                          ? sgl_fetch_word(level.texels, 4, corner->offset)
                          : vi_gather_groups(level.texels, corner->offset, locality));
    }
}

SGL_INLINE void read_corners(const sgl_sampler_level *level, const sgl_corners_found *corners,
                             bool blends, targets to)
{
    if (corners->locality == SGL_CONSECUTIVE)
        read_each(*level, corners, blends, SGL_CONSECUTIVE, to);
    else if (corners->locality == SGL_NEAR)
        read_each(*level, corners, blends, SGL_NEAR, to);
    else
        read_each(*level, corners, blends, SGL_SCATTERED, to);
}

void sgl_sample_base_words(const sgl_sampler *sampler, const vf *s, const vf *t, int count,
                           vf *const color[4])
{
    const sgl_sampler_level *level = sampler->levels;
    const bool linear = sampler->magnify_linear;
    const sgl_coordinates at = {{s, t, t}, 1};
    sgl_corners_found corners;
    sgl_find_corners(sampler, level, linear ? SGL_LINEAR_BYTES : SGL_NEAREST, &at, count, &corners);
    const bool is_opaque = sampler->swizzle.of[3] == SGL_SWIZZLE_ONE;
    const targets to = {color[0], color[1], color[2], is_opaque ? NULL : color[3]};
    if (corners.blends)
        read_corners(level, &corners, true, to);
    else
        read_corners(level, &corners, false, to);
    SGL_FOR_EACH_BIT (i, corners.at_edges) {
        const sgl_lookup lookup = sgl_lookup_at(&at, i);
        put_words(to, i, sgl_sample_level(sampler, level, lookup.at, linear));
    }
    vf *ones = is_opaque ? color[3] : NULL;
    for (int i = 0; ones && i < count; i++)
        ones[i] = vf_splat(1);
}
