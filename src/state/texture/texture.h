/* Texture objects and their images. Their contents are guarded by the share group's lock. */
#pragma once

#include "state/core/context.h"

#define SGL_MAX_CUBE_SIZE 8192
#define SGL_MAX_3D_SIZE 512

/* A texture level or a renderbuffer's storage. Sizes include the border. */
typedef struct sgl_texture_image {
    sgl_image *image;         /* NULL if it is empty or a proxy's */
    const sgl_format *format; /* NULL if it was never specified */
    int size[3], border;
    uint8_t *blocks; /* of an S3TC format */
    /* Of a multisample texture. The image has a layer for each sample of each slice. */
    int samples;
    bool locations_may_vary;
} sgl_texture_image;

typedef struct sgl_texture_parameters {
    sgl_vec4 border_color; /* not clamped */
    GLenum min_filter, mag_filter, wrap[3];
    GLenum depth_mode, compare_mode, compare_function;
    GLenum swizzle[4], srgb_decode;
    GLint base_level, max_level, generate_mipmap;
    float priority, min_lod, max_lod, lod_bias, anisotropy;
} sgl_texture_parameters;

struct sgl_texture {
    sgl_object object;
    sgl_texture_target target;
    sgl_texture_parameters parameters;
    int immutable_levels; /* 0 unless glTexStorage made it */
    bool sampler_is_known;
    sgl_sampler *sampler;                               /* NULL if the texture is incomplete */
    sgl_texture_image images[][SGL_MAX_TEXTURE_LEVELS]; /* by face */
};

/* The parameters, as an immutable texture clamps them. */
static inline int sgl_base_level(const sgl_texture *texture)
{
    const int level = texture->parameters.base_level, count = texture->immutable_levels;
    return count ? SGL_MIN(level, count - 1) : level;
}

static inline int sgl_max_level(const sgl_texture *texture)
{
    const int level = texture->parameters.max_level, count = texture->immutable_levels;
    return count ? SGL_CLAMP(level, sgl_base_level(texture), count - 1) : level;
}

/* What a `target` argument means. */
typedef struct sgl_target_name {
    bool valid, is_proxy, is_face;
    sgl_texture_target target;
    int face;
} sgl_target_name;

sgl_target_name sgl_parse_target(GLenum target);

static inline bool sgl_is_proxy(GLenum target)
{
    return sgl_parse_target(target).is_proxy;
}

static inline bool sgl_is_multisample(sgl_texture_target target)
{
    return target >= SGL_SAMPLED_TARGETS;
}

static inline int sgl_dimensions_of(sgl_texture_target target)
{
    return target == SGL_TEXTURE_1D                                              ? 1
           : target == SGL_TEXTURE_3D || target == SGL_TEXTURE_MULTISAMPLE_ARRAY ? 3
                                                                                 : 2;
}

static inline int sgl_face_count(sgl_texture_target target)
{
    return target == SGL_TEXTURE_CUBE ? SGL_CUBE_FACES : 1;
}

static inline int sgl_max_texture_size(sgl_texture_target target)
{
    return target == SGL_TEXTURE_3D     ? SGL_MAX_3D_SIZE
           : target == SGL_TEXTURE_CUBE ? SGL_MAX_CUBE_SIZE
                                        : SGL_MAX_IMAGE_SIZE;
}

static inline bool sgl_is_level(sgl_texture_target target, GLint level)
{
    return level >= 0 && level <= (target == SGL_TEXTURE_RECTANGLE || sgl_is_multisample(target)
                                       ? 0
                                       : __builtin_ctz((unsigned)sgl_max_texture_size(target)));
}

/* object.c */
bool sgl_init_textures(sgl_context *ctx);
void sgl_free_textures(sgl_context *ctx);
void sgl_bind_texture(sgl_context *ctx, int unit, sgl_texture *texture);
void sgl_free_texture_image(sgl_texture_image *image);

/* The active unit's texture for a target of glBindTexture. Raises the error and gives NULL. */
sgl_texture *sgl_bound_texture(sgl_context *ctx, GLenum target);

/* Outdates the texture's sampler, and what any context derived from it. */
void sgl_texture_changed(sgl_context *ctx, sgl_texture *texture);

/* parameters.c */
sgl_texture_parameters sgl_initial_parameters(sgl_texture_target target);
void sgl_set_texture_parameters(sgl_context *ctx, sgl_texture *texture,
                                const sgl_texture_parameters *parameters);

/* texture_environment.c */
void sgl_init_texture_environments(sgl_context *ctx);

/* texture_coordinates.c */
void sgl_init_texgen(sgl_context *ctx);

/* sampler.c: NULL if the texture is incomplete (section 3.8.10). */
sgl_sampler *sgl_sampler_of(sgl_context *ctx, sgl_texture *texture);

/* derive_texture.c: what a shader finds at an image unit, which is sgl_incomplete_sampler if there
 * is no complete texture. It lasts as the snapshots do, and SGL_DIRTY_TEXTURE outdates it. Needs
 * the share group's lock. NULL: out of memory. */
const sgl_sampler *sgl_derive_shader_sampler(sgl_context *ctx, int unit, sgl_texture_target target);

/* From the base level on; 0 if the texture is incomplete. */
int sgl_count_sampled_levels(const sgl_texture *texture);

/* Whether all faces are alike at a level, and not empty. */
bool sgl_faces_match(const sgl_texture *texture, int level);

/* The size of the mipmap below, or false if this is the last. */
bool sgl_next_level_size(const sgl_texture *texture, int size[3], int border);
