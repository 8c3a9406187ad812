/* Sampling a texture, for fixed stages and for shaders alike. */
#pragma once

#include "texture/sampler.h"
#include "util/kernel.h"
#include "util/vec.h"

/* The most vectors that one call takes. */
#define SGL_MAX_LOOKUPS (1024 / SGL_LANES)

/* Where to sample a texture. The third coordinate is also a cube's face, or a reference depth. */
typedef struct sgl_lookup {
    vf at[3], lod;
} sgl_lookup;

/* The long axis of an anisotropic footprint, and how many samples to take along it. */
typedef struct sgl_footprint {
    vf ds, dt, taps;
} sgl_footprint;

#define sgl_sample_texture SGL_KERNEL(sgl_sample_texture)

/* Gives 0xAARRGGBB for `count` vectors. Only an anisotropic sampler reads `footprints`. */
void sgl_sample_texture(const sgl_sampler *sampler, const sgl_lookup *lookups,
                        const sgl_footprint *footprints, int count, vi *texels);
