/* Sampling a texture, for fixed stages and for shaders alike.
 *
 * There are two filters on one addressing. One blends bytes with weights of 8 bits, two channels to
 * a lane; the other blends floats. Any value is safe in a lookup, and no lane affects another. */
#pragma once

#include "pixel/kernel/channels.h"
#include "texture/sampler.h"
#include "util/kernel.h"
#include "util/vec.h"

/* The most vectors that one call takes. */
#define SGL_MAX_LOOKUPS (1024 / SGL_LANES)

/* Vectors are sampled so many at a time: a bit for each in a word. */
#define SGL_BATCH 32

/* Where to sample a texture. The third coordinate is also a cube's face, or a reference depth. Only
 * a sampler that sgl_sampler_needs_lod reads the level of detail. */
typedef struct sgl_lookup {
    vf at[3], lod;
} sgl_lookup;

/* The coordinates of successive vectors, wherever they lie. All three can be read. */
typedef struct sgl_coordinates {
    const vf *of[3];
    ptrdiff_t stride;
} sgl_coordinates;

SGL_INLINE sgl_coordinates sgl_coordinates_of(const sgl_lookup *lookups)
{
    return (sgl_coordinates){{&lookups->at[0], &lookups->at[1], &lookups->at[2]},
                             sizeof *lookups / sizeof(vf)};
}

SGL_INLINE sgl_lookup sgl_lookup_at(const sgl_coordinates *at, ptrdiff_t index)
{
    index *= at->stride;
    return (sgl_lookup){{at->of[0][index], at->of[1][index], at->of[2][index]}};
}

/* The long axis of an anisotropic footprint, and how many samples to take along it. */
typedef struct sgl_footprint {
    vf ds, dt, taps;
} sgl_footprint;

/* Filtered texels, by stored channel. */
typedef struct sgl_texel {
    vf channels[4];
} sgl_texel;

#define sgl_filter_bytes SGL_KERNEL(sgl_filter_bytes)
#define sgl_filter_floats SGL_KERNEL(sgl_filter_floats)
#define sgl_filter_image_bytes SGL_KERNEL(sgl_filter_image_bytes)
#define sgl_filter_image_floats SGL_KERNEL(sgl_filter_image_floats)
#define sgl_swizzle_words SGL_KERNEL(sgl_swizzle_words)
#define sgl_sample_texture SGL_KERNEL(sgl_sample_texture)

/* Each gives `count` vectors, at least one. `footprints` is NULL unless they are to be used. */

/* Bytes as they are stored; those that the storage lacks hold anything. */
void sgl_filter_bytes(const sgl_sampler *sampler, const sgl_lookup *lookups,
                      const sgl_footprint *footprints, int count, vi *texels);

/* At most SGL_BATCH vectors. Channels that the storage lacks hold anything. Depths are compared
 * only if `compares`. */
void sgl_filter_floats(const sgl_sampler *sampler, bool compares, const sgl_lookup *lookups,
                       const sgl_footprint *footprints, int count, sgl_texel *texels);

/* The same two for at most SGL_BATCH vectors, in the one image and filter of a key (choice.h). */
void sgl_filter_image_bytes(const sgl_sampler *sampler, int32_t key, const sgl_coordinates *at,
                            int count, vi *texels);
void sgl_filter_image_floats(const sgl_sampler *sampler, bool compares, int32_t key,
                             const sgl_coordinates *at, int count, sgl_texel *texels);

/* Makes 0xAARRGGBB of the 8-bit filter's results. */
void sgl_swizzle_words(const sgl_byte_swizzle *how, vi *texels, int count);

/* Whether all that it takes is to set the bits of `force`: the colour is in place, and alpha is in
 * place or 1. */
SGL_INLINE bool sgl_keeps_bytes_in_place(const sgl_byte_swizzle *swizzle)
{
    const uint32_t *spread = swizzle->spread;
    return spread[0] == 1 && spread[1] == 1 << 8 && spread[2] == 1 << 16 &&
           (spread[3] | swizzle->force);
}

/* Any texture, swizzled into 0xAARRGGBB. Only an anisotropic sampler reads `footprints`. */
void sgl_sample_texture(const sgl_sampler *sampler, const sgl_lookup *lookups,
                        const sgl_footprint *footprints, int count, vi *texels);

/* Red, green, blue or alpha, from the float filter's result. */
SGL_INLINE vf sgl_swizzle_floats(const sgl_sampler *sampler, const sgl_texel *texel, int component)
{
    const int source = sampler->swizzle.of[component];
    return source < SGL_SWIZZLE_ZERO ? texel->channels[source]
                                     : vf_splat(source == SGL_SWIZZLE_ONE);
}
