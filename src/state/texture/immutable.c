/* ARB_texture_storage: all of a texture's levels at once, for good. */
#include "state/texture/storage.h"

static bool is_sized(const sgl_format *format)
{
    return format && format->name != format->base && !sgl_is_component_count(format->name) &&
           !format->generic_compressed &&
           !SGL_ONE_OF(format->name, GL_SRGB, GL_SRGB_ALPHA, GL_SLUMINANCE, GL_SLUMINANCE_ALPHA);
}

typedef sgl_texture_image image_set[SGL_CUBE_FACES][SGL_MAX_TEXTURE_LEVELS];

static void free_images(sgl_texture_image (*images)[SGL_MAX_TEXTURE_LEVELS], int faces)
{
    for (int face = 0; face < faces; face++)
        for (int level = 0; level < SGL_MAX_TEXTURE_LEVELS; level++)
            sgl_free_texture_image(&images[face][level]);
}

/* The texture changes only once there is memory for every level. */
static bool replace_levels(sgl_context *ctx, sgl_texture *texture, sgl_texture_image shape,
                           int levels, bool is_proxy)
{
    const int faces = sgl_face_count(texture->target);
    image_set fresh = {0};
    for (int level = 0; level < levels; level++) {
        for (int face = 0; face < faces; face++) {
            fresh[face][level] = shape;
            if (!is_proxy && !sgl_allocate_texels(ctx, &fresh[face][level])) {
                free_images(fresh, faces);
                return false;
            }
        }
        sgl_next_level_size(texture, shape.size, 0);
    }
    free_images(texture->images, faces);
    memcpy(texture->images, fresh, (size_t)faces * sizeof *fresh);
    return true;
}

static void specify(sgl_context *ctx, GLenum target, int dimensions, GLsizei levels,
                    const sgl_image_request *request)
{
    const sgl_target_name name = sgl_parse_target(target);
    SGL_REQUIRE_ENUM(name.valid && !name.is_face && !sgl_is_multisample(name.target) &&
                         sgl_dimensions_of(name.target) == dimensions,
                     target);
    const GLenum internalformat = request->internal_format;
    SGL_REQUIRE_ENUM(is_sized(sgl_find_format(internalformat)), internalformat);
    SGL_REQUIRE_VALUE(levels >= 1, levels);
    int largest = 1;
    for (int axis = 0; axis < 3; axis++) {
        const int size = request->size[axis];
        SGL_REQUIRE_VALUE(size >= 1, size);
        largest = SGL_MAX(largest, size);
    }
    SGL_REQUIRE(levels <= 32 - __builtin_clz((unsigned)largest) &&
                    sgl_is_level(name.target, levels - 1),
                GL_INVALID_OPERATION, "the texture cannot have %d levels", levels);
    SGL_LOCK_SHARED(ctx);
    const sgl_level_place place = sgl_place_of(ctx, name, 0);
    sgl_texture *texture = place.texture;
    SGL_REQUIRE(name.is_proxy || texture->object.name, GL_INVALID_OPERATION,
                "the default texture is bound");
    sgl_texture_image shape;
    bool fits;
    if (!sgl_check_shape(ctx, &place, request, &shape, &fits))
        return;
    if (name.is_proxy) {
        replace_levels(ctx, texture, shape, fits ? levels : 0, true);
    } else if (replace_levels(ctx, texture, shape, levels, false)) {
        texture->immutable_levels = levels;
        sgl_texture_changed(ctx, texture);
        ctx->dirty |= SGL_DIRTY_TARGET;
    }
}

void sgl_TexStorage1D(sgl_context *ctx, GLenum target, GLsizei levels, GLenum internalformat,
                      GLsizei width)
{
    specify(ctx, target, 1, levels,
            &(sgl_image_request){internalformat, {width, 1, 1}, 0, GL_INVALID_ENUM});
}

void sgl_TexStorage2D(sgl_context *ctx, GLenum target, GLsizei levels, GLenum internalformat,
                      GLsizei width, GLsizei height)
{
    specify(ctx, target, 2, levels,
            &(sgl_image_request){internalformat, {width, height, 1}, 0, GL_INVALID_ENUM});
}

void sgl_TexStorage3D(sgl_context *ctx, GLenum target, GLsizei levels, GLenum internalformat,
                      GLsizei width, GLsizei height, GLsizei depth)
{
    specify(ctx, target, 3, levels,
            &(sgl_image_request){internalformat, {width, height, depth}, 0, GL_INVALID_ENUM});
}
