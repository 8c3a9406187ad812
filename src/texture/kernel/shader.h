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
     * If dx[0] is NULL, they are differences within quads; or without `in_quads` there are none,
     * and `lod` is the level of detail itself. */
    const vf *dx[3], *dy[3];
    bool in_quads;
    const vf *lod;       /* with derivatives, a bias; NULL is 0 */
    const vf *reference; /* the depth to compare with; NULL unless it is a shadow lookup */
    vf *color[4];        /* NULL for each that is not wanted */
} sgl_texture_request;

#define sgl_sample_for_shader SGL_KERNEL(sgl_sample_for_shader)
#define sgl_magnifies_quads SGL_KERNEL(sgl_magnifies_quads)
#define sgl_sample_base_words SGL_KERNEL(sgl_sample_base_words)

/* sgl_incomplete_sampler gives (0, 0, 0, 1). */
void sgl_sample_for_shader(const sgl_sampler *sampler, const sgl_texture_request *request);

/* From 0 to 1. A byte is converted where it lies, since a power of two scales exactly; but the top
 * one would be negative. */
SGL_INLINE vf sgl_unit_of_byte(vi words, int position)
{
    static const float steps[3] = {1.0f / 255, 0x1p-8f * (1.0f / 255), 0x1p-16f * (1.0f / 255)};
    return position == 24 ? vi_to_float(vi_shift_down(words, 24)) * steps[0]
                          : vi_to_float(words & 255 << position) * steps[position / 8];
}

/* shader_words.c: a shorter way to the same bits, for a request of two coordinates and no more. */
SGL_INLINE bool sgl_has_plain_words(const sgl_sampler *sampler)
{
    const uint8_t *source = sampler->swizzle.of;
    return source[0] == 0 && source[1] == 1 && source[2] == 2 &&
           (source[3] == 3 || source[3] == SGL_SWIZZLE_ONE) && sampler->storage == SGL_WORD &&
           sampler->dimensions == 2 && sampler->level_count && !sampler->cube && !sampler->depth &&
           !sampler->srgb && !sampler->seamless;
}

/* Whether every lane certainly takes the base image and the magnification filter. */
bool sgl_magnifies_quads(const sgl_sampler *sampler, const vf *s, const vf *t, int count);

/* Samples that image with that filter. */
void sgl_sample_base_words(const sgl_sampler *sampler, const vf *s, const vf *t, int count,
                           vf *const color[4]);
