/* The call by which a shader of either stage samples a texture. */
#pragma once

#include "texture/sampler.h"
#include "util/kernel.h"
#include "util/vec.h"

/* Every pointer is to `count` vectors, and any value is safe in any lane. Each lane's result
 * depends on that lane alone. A result may overwrite an input. */
typedef struct sgl_texture_request {
    int count; /* from 1 to SGL_BATCH */
    /* After any division by q. The target says how many are read: 1, 2 (2D and rectangle) or 3 (3D
     * and cube); the others may be NULL. */
    const vf *at[3];
    /* How `at` changes from pixel to pixel. Only a sampler that sgl_sampler_needs_lod reads them.
     * If dx[0] is NULL there are none, and `lod` is the level of detail itself. */
    const vf *dx[3], *dy[3];
    const vf *lod;       /* with derivatives, a bias; NULL is 0 */
    const vf *reference; /* the depth to compare with; NULL unless it is a shadow lookup */
    vf *color[4];        /* NULL for each that is not wanted */
} sgl_texture_request;

#define sgl_sample_for_shader SGL_KERNEL(sgl_sample_for_shader)

/* sgl_incomplete_sampler gives (0, 0, 0, 1). */
void sgl_sample_for_shader(const sgl_sampler *sampler, const sgl_texture_request *request);
