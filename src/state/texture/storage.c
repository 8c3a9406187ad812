/* The steps that every way of specifying texels shares (sections 3.8.1 and 3.8.2). */
#include "state/texture/storage.h"

#include <stdlib.h>

#include "pixel/s3tc.h"
#include "state/draw/submit.h"
#include "state/pixels/pixel_access.h"
#include "state/pixels/pixel_rows.h"

/* Copying more than this costs more than waiting for the drawing that uses it. */
#define COPY_LIMIT ((size_t)64 << 10)

sgl_level_place sgl_place_of(const sgl_context *ctx, sgl_target_name name, GLint level)
{
    sgl_texture *texture =
        (name.is_proxy ? ctx->proxies : ctx->textures[ctx->values.texture.active])[name.target];
    return (sgl_level_place){texture, &texture->images[name.face][level], name.face, level,
                             name.is_proxy};
}

bool sgl_find_level(sgl_context *ctx, GLenum target, GLint level, int dimensions, bool allow_proxy,
                    sgl_level_place *place)
{
    const sgl_target_name name = sgl_parse_target(target);
    SGL_REQUIRE_ENUM_OR(false,
                        name.valid && target != GL_TEXTURE_CUBE_MAP &&
                            (allow_proxy || !name.is_proxy) &&
                            (!sgl_is_multisample(name.target) || (allow_proxy && !dimensions)) &&
                            (!dimensions || dimensions == sgl_dimensions_of(name.target)),
                        target);
    SGL_REQUIRE_VALUE_OR(false, sgl_is_level(name.target, level), level);
    *place = sgl_place_of(ctx, name, level);
    return true;
}

static bool check_format(sgl_context *ctx, sgl_texture_target target,
                         const sgl_image_request *request, const sgl_format *format)
{
    SGL_REQUIRE_OR(false, format && format->base != GL_STENCIL_INDEX, request->bad_format_error,
                   "internalformat 0x%04X is not a texture format", request->internal_format);
    SGL_REQUIRE_OR(false,
                   sgl_kind_of_base(format->base) == SGL_PIXEL_COLOR || target != SGL_TEXTURE_3D,
                   GL_INVALID_OPERATION, "the target cannot have a depth format");
    SGL_REQUIRE_OR(false,
                   !format->block_bytes || target == SGL_TEXTURE_2D || target == SGL_TEXTURE_CUBE,
                   GL_INVALID_ENUM, "the target cannot have an S3TC format");
    SGL_REQUIRE_OR(false, !format->block_bytes || !request->border, GL_INVALID_OPERATION,
                   "an S3TC image cannot have a border");
    return true;
}

bool sgl_check_shape(sgl_context *ctx, const sgl_level_place *place,
                     const sgl_image_request *request, sgl_texture_image *shape, bool *fits)
{
    const sgl_texture_target target = place->texture->target;
    const int border = request->border;
    SGL_REQUIRE_VALUE_OR(false, border == 0 || (border == 1 && target != SGL_TEXTURE_RECTANGLE),
                         border);
    *shape = (sgl_texture_image){
        .format = sgl_find_format(request->internal_format), .size = {1, 1, 1}, .border = border};
    *fits = true;
    for (int axis = 0; axis < sgl_dimensions_of(target); axis++) {
        const int size = shape->size[axis] = request->size[axis];
        SGL_REQUIRE_VALUE_OR(false, size >= 2 * border || (size == 0 && place->is_proxy), size);
        *fits &= size - 2 * border <= sgl_max_texture_size(target) >> place->level;
    }
    SGL_REQUIRE_OR(false, target != SGL_TEXTURE_CUBE || shape->size[0] == shape->size[1],
                   GL_INVALID_VALUE, "width and height differ, and a cube's faces are square");
    if (!check_format(ctx, target, request, shape->format))
        return false;
    SGL_REQUIRE_OR(false, *fits || place->is_proxy, GL_INVALID_VALUE,
                   "width, height or depth is too large for level %d", place->level);
    SGL_REQUIRE_OR(false, !place->texture->immutable_levels, GL_INVALID_OPERATION,
                   "the texture's format is immutable");
    return true;
}

bool sgl_check_new_image(sgl_context *ctx, const sgl_level_place *place,
                         const sgl_image_request *request, sgl_texture_image *shape)
{
    bool fits;
    if (!sgl_check_shape(ctx, place, request, shape, &fits))
        return false;
    if (place->is_proxy)
        *place->image = fits ? *shape : (sgl_texture_image){0};
    return !place->is_proxy;
}

void sgl_make_readable(sgl_context *ctx, const sgl_texture_image *image)
{
    if (image->image &&
        (image->image->queued_writers || sgl_stencil_plane(image->image)->queued_writers))
        sgl_finish_drawing(ctx);
}

static bool is_shared(const sgl_image *image)
{
    return image->references > 1 || (image->stencil && image->stencil->references > 1);
}

/* Drops this context's idle references to the level's texels. Returns whether any are left. */
static bool is_in_use(sgl_context *ctx, const sgl_level_place *place)
{
    sgl_image *image = place->image->image;
    sgl_texture_changed(ctx, place->texture);
    if (is_shared(image)) {
        const sgl_target *target = &sgl_queue_of(ctx)->target;
        if (sgl_target_has_image(target, image))
            sgl_release_target(ctx);
        sgl_queue_reap(ctx->queue);
    }
    return is_shared(image);
}

bool sgl_make_writable(sgl_context *ctx, const sgl_level_place *place)
{
    sgl_image *image = place->image->image;
    sgl_make_readable(ctx, place->image);
    if (is_in_use(ctx, place) && sgl_image_bytes(image) > COPY_LIMIT)
        sgl_finish_drawing(ctx);
    if (!is_shared(image))
        return true;
    sgl_image *copy = sgl_image_clone(image);
    SGL_REQUIRE_MEMORY_OR(false, copy);
    place->image->image = copy;
    sgl_image_unref(image);
    sgl_queue_note_orphan(sgl_queue_of(ctx), sgl_image_bytes(copy));
    return true;
}

static bool has_texels(const sgl_texture *texture, const sgl_texture_image *shape)
{
    for (int axis = 0; axis < sgl_dimensions_of(texture->target); axis++)
        if (shape->size[axis] <= 2 * shape->border)
            return false;
    return true;
}

bool sgl_allocate_texels(sgl_context *ctx, sgl_texture_image *shape)
{
    const sgl_format *format = shape->format;
    const int *size = shape->size;
    shape->image = sgl_image_create_as(format->storage, size[0], size[1],
                                       size[2] * SGL_MAX(shape->samples, 1));
    if (format->block_bytes)
        shape->blocks = calloc(1, (size_t)sgl_s3tc_size(format, size[0], size[1]));
    if (shape->image && (shape->blocks || !format->block_bytes))
        return true;
    sgl_free_texture_image(shape);
    sgl_out_of_memory(ctx);
    return false;
}

bool sgl_replace_image(sgl_context *ctx, const sgl_level_place *place,
                       const sgl_texture_image *shape, bool will_fill)
{
    sgl_texture_image *old = place->image, fresh = *shape;
    const bool in_use = old->image && is_in_use(ctx, place);
    if (will_fill && old->image && !in_use && old->format == shape->format &&
        old->border == shape->border && !sgl_differ(old->size, shape->size, sizeof old->size))
        return true;
    if (has_texels(place->texture, shape) && !sgl_allocate_texels(ctx, &fresh))
        return false;
    if (in_use)
        sgl_queue_note_orphan(sgl_queue_of(ctx), sgl_image_bytes(old->image));
    sgl_free_texture_image(old);
    *old = fresh;
    sgl_texture_changed(ctx, place->texture);
    return true;
}

bool sgl_check_region(sgl_context *ctx, const sgl_level_place *place, sgl_region *region)
{
    const sgl_texture_image *image = place->image;
    for (int axis = 0; axis < 3; axis++) {
        const int size = region->size[axis];
        SGL_REQUIRE_VALUE_OR(false, size >= 0, size);
    }
    SGL_REQUIRE_OR(false, image->format, GL_INVALID_OPERATION, "level %d has no image",
                   place->level);
    for (int axis = 0; axis < sgl_dimensions_of(place->texture->target); axis++) {
        const int64_t first = (int64_t)region->offset[axis] + image->border,
                      end = first + region->size[axis];
        SGL_REQUIRE_OR(false, first >= 0 && end <= image->size[axis], GL_INVALID_VALUE,
                       "offset %d and size %d reach outside the image", region->offset[axis],
                       region->size[axis]);
        SGL_REQUIRE_OR(false,
                       !image->format->block_bytes ||
                           (first % 4 == 0 && (end % 4 == 0 || end == image->size[axis])),
                       GL_INVALID_OPERATION, "offset %d and size %d cut through S3TC blocks",
                       region->offset[axis], region->size[axis]);
        region->offset[axis] = (int)first;
    }
    return image->image && !sgl_region_is_empty(region);
}

int sgl_views_of_level(const sgl_texture_image *level, sgl_pixel_kind kind, sgl_view views[2])
{
    const GLenum base = level->format->base;
    const bool splits = level->image->stencil && kind == SGL_PIXEL_DEPTH_STENCIL;
    if (!level->image->stencil)
        kind = sgl_kind_of_base(base);
    views[0] = sgl_view_of_image(level->image, 0, base, splits ? SGL_PIXEL_DEPTH : kind);
    if (splits)
        views[1] = sgl_view_of_image(level->image, 0, base, SGL_PIXEL_STENCIL);
    return 1 + splits;
}

void sgl_write_texels(sgl_context *ctx, const sgl_level_place *place, const int offset[3],
                      const sgl_view *from, bool was_drawn)
{
    const sgl_transfer transfer = sgl_transfer_of(ctx);
    sgl_view planes[2];
    for (int i = 0, count = sgl_views_of_level(place->image, from->layout.kind, planes); i < count;
         i++) {
        const sgl_view to = sgl_subview(&planes[i], offset[0], offset[1], offset[2], from->width,
                                        from->height, from->depth);
        if (was_drawn)
            sgl_convert_in_bands(ctx, &to, from, &transfer);
        else
            sgl_convert(&to, from, &transfer);
    }
}

void sgl_texels_changed(sgl_context *ctx, const sgl_level_place *place, const sgl_region *region,
                        bool encode)
{
    const sgl_texture_image *image = place->image;
    const sgl_texture_parameters *parameters = &place->texture->parameters;
    if (image->blocks) {
        const sgl_rect area =
            sgl_rect_at(region->offset[0], region->offset[1], region->size[0], region->size[1]);
        if (encode)
            sgl_s3tc_encode(image->format, image->image, image->blocks, area);
        sgl_s3tc_decode(image->format, image->image, image->blocks, area);
    }
    if (image->image && parameters->generate_mipmap &&
        place->level == sgl_base_level(place->texture))
        sgl_generate_levels(ctx, place);
}
