/* The steps that every way of specifying texels shares. They raise their own errors, and need the
 * share group's lock. */
#pragma once

#include "state/texture/texture.h"

#define SGL_ANY_DIMENSIONS 0

typedef struct sgl_level_place {
    sgl_texture *texture;
    sgl_texture_image *image;
    int face, level;
    bool is_proxy;
} sgl_level_place;

/* The level that a valid target names. */
sgl_level_place sgl_place_of(const sgl_context *ctx, sgl_target_name name, GLint level);

/* A query may name a proxy, and of any dimensions, a multisample texture. */
bool sgl_find_level(sgl_context *ctx, GLenum target, GLint level, int dimensions, bool allow_proxy,
                    sgl_level_place *place);

/* A new image, as the caller asks for it. */
typedef struct sgl_image_request {
    GLenum internal_format;
    int size[3], border;
    GLenum bad_format_error; /* glTexImage and glCopyTexImage differ */
} sgl_image_request;

/* Sets `shape`, which has no texels. Only a proxy's may be too large. */
bool sgl_check_shape(sgl_context *ctx, const sgl_level_place *place,
                     const sgl_image_request *request, sgl_texture_image *shape, bool *fits);

/* The same; but for a proxy, it records the outcome and returns false. */
bool sgl_check_new_image(sgl_context *ctx, const sgl_level_place *place,
                         const sgl_image_request *request, sgl_texture_image *shape);

/* Gives a shape that is not empty its zeroed texels, or on failure empties it. */
bool sgl_allocate_texels(sgl_context *ctx, sgl_texture_image *shape);

/* Gives the level a new shape. Its texels are zero unless the caller `will_fill` them all. */
bool sgl_replace_image(sgl_context *ctx, const sgl_level_place *place,
                       const sgl_texture_image *shape, bool will_fill);

/* Part of an image. The offsets are the caller's until they have been checked; then the border's
 * first texel is at 0. */
typedef struct sgl_region {
    int offset[3], size[3];
} sgl_region;

static inline sgl_region sgl_whole_of(const sgl_texture_image *image)
{
    return (sgl_region){{0}, {image->size[0], image->size[1], image->size[2]}};
}

static inline bool sgl_region_is_empty(const sgl_region *region)
{
    return !region->size[0] || !region->size[1] || !region->size[2];
}

/* False after an error, and when there is nothing to change. */
bool sgl_check_region(sgl_context *ctx, const sgl_level_place *place, sgl_region *region);

/* Makes the texels safe to change: drawing that is still queued keeps the old ones. */
bool sgl_make_writable(sgl_context *ctx, const sgl_level_place *place);

/* Waits for drawing into the image. */
void sgl_make_readable(sgl_context *ctx, const sgl_texture_image *image);

/* The part of a level that pixels of a kind go to or come from. Returns how many views it takes. */
int sgl_views_of_level(const sgl_texture_image *level, sgl_pixel_kind kind, sgl_view views[2]);

/* Converts pixels into the level, with the pixel transfer modes. Those that were drawn come from
 * the framebuffer, and all drawing is finished. */
void sgl_write_texels(sgl_context *ctx, const sgl_level_place *place, const int offset[3],
                      const sgl_view *from, bool was_drawn);

/* Brings the compressed blocks, if `encode`, and automatic mipmaps up to date. */
void sgl_texels_changed(sgl_context *ctx, const sgl_level_place *place, const sgl_region *region,
                        bool encode);

/* mipmap.c: fills the levels below this one. */
void sgl_generate_levels(sgl_context *ctx, const sgl_level_place *base);
