/* The short way to a sample's texels, for vectors in which no lane wraps around or meets a border.
 *
 * A batch of vectors is addressed in one loop and read in another. Each loop then has a short chain
 * of dependent operations, so the processor overlaps many vectors. */
#pragma once

#include "texture/kernel/address.h"
#include "util/vec/gather.h"

/* The first of the 1, 2, 4 or 8 neighbouring texels that each lane takes. */
typedef struct sgl_corner {
    int32_t offset[SGL_LANES];
    vi weight[3];
    int32_t
        far_offset[SGL_LANES]; /* in the next slice; only a 3D image has it, or a third weight */
} sgl_corner;

typedef struct sgl_corners_found {
    uint32_t inside, at_edges; /* the vectors that have a corner, and those that go the long way */
    bool blends;               /* if not, the corners' own texels are the samples */
    sgl_locality locality;     /* of all the offsets */
    sgl_corner of[SGL_BATCH];
} sgl_corners_found;

/* Goes through the vectors that have a corner. Most do, so it steps and does not search. */
#define SGL_FOR_EACH_CORNER(i, corners)                                             \
    for (size_t i = 0, i##_rest = (corners)->inside; i##_rest; i++, i##_rest >>= 1) \
        if (SGL_LIKELY(i##_rest & 1))

#define sgl_find_corners SGL_KERNEL(sgl_find_corners)

void sgl_find_corners(const sgl_sampler *sampler, const sgl_sampler_level *level, sgl_filter filter,
                      const sgl_coordinates *at, int count, sgl_corners_found *found);
