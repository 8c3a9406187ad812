/* Compressed texture images (section 3.8.3). S3TC is the only format, and has two dimensions. */
#include "pixel/s3tc.h"
#include "state/pixels/pixel_access.h"
#include "state/texture/storage.h"

static const sgl_format *find_compressed(sgl_context *ctx, GLenum format, int dimensions)
{
    const sgl_format *found = sgl_find_format(format);
    SGL_REQUIRE_ENUM_OR(NULL, found && found->block_bytes && dimensions == 2, format);
    return found;
}

static bool find_blocks(sgl_context *ctx, const sgl_format *format, const int size[3],
                        GLsizei imageSize, const void **data)
{
    SGL_REQUIRE_VALUE_OR(
        false, imageSize >= 0 && (uint64_t)imageSize == sgl_s3tc_size(format, size[0], size[1]),
        imageSize);
    return sgl_unpack_bytes(ctx, data, (uint64_t)imageSize, 1);
}

static void store_blocks(sgl_context *ctx, const sgl_level_place *place, const sgl_region *region,
                         const char *blocks)
{
    const sgl_texture_image *image = place->image;
    const size_t row_size = (size_t)sgl_s3tc_size(image->format, region->size[0], 1);
    for (int y = 0; blocks && image->blocks && y < region->size[1]; y += 4, blocks += row_size)
        memcpy(image->blocks + sgl_s3tc_size(image->format, image->size[0], region->offset[1] + y) +
                   sgl_s3tc_size(image->format, region->offset[0], 1),
               blocks, row_size);
    sgl_texels_changed(ctx, place, region, false);
}

static void specify(sgl_context *ctx, GLenum target, GLint level, int dimensions,
                    const sgl_image_request *request, GLsizei imageSize, const void *data)
{
    SGL_LOCK_SHARED(ctx);
    sgl_level_place place;
    sgl_texture_image shape;
    if (sgl_find_level(ctx, target, level, dimensions, true, &place) &&
        find_compressed(ctx, request->internal_format, dimensions) &&
        sgl_check_new_image(ctx, &place, request, &shape) &&
        find_blocks(ctx, shape.format, shape.size, imageSize, &data) &&
        sgl_replace_image(ctx, &place, &shape, data)) {
        const sgl_region whole = sgl_whole_of(&shape);
        store_blocks(ctx, &place, &whole, data);
    }
}

void sgl_CompressedTexImage1D(sgl_context *ctx, GLenum target, GLint level, GLenum internalformat,
                              GLsizei width, GLint border, GLsizei imageSize, const void *data)
{
    specify(ctx, target, level, 1, &(sgl_image_request){internalformat, {width, 1, 1}, border},
            imageSize, data);
}

void sgl_CompressedTexImage2D(sgl_context *ctx, GLenum target, GLint level, GLenum internalformat,
                              GLsizei width, GLsizei height, GLint border, GLsizei imageSize,
                              const void *data)
{
    specify(ctx, target, level, 2, &(sgl_image_request){internalformat, {width, height, 1}, border},
            imageSize, data);
}

void sgl_CompressedTexImage3D(sgl_context *ctx, GLenum target, GLint level, GLenum internalformat,
                              GLsizei width, GLsizei height, GLsizei depth, GLint border,
                              GLsizei imageSize, const void *data)
{
    specify(ctx, target, level, 3,
            &(sgl_image_request){internalformat, {width, height, depth}, border}, imageSize, data);
}

static void update(sgl_context *ctx, GLenum target, GLint level, int dimensions, sgl_region region,
                   GLenum format, GLsizei imageSize, const void *data)
{
    SGL_LOCK_SHARED(ctx);
    sgl_level_place place;
    if (!sgl_find_level(ctx, target, level, dimensions, false, &place) ||
        !find_compressed(ctx, format, dimensions))
        return;
    SGL_REQUIRE(place.image->format && place.image->format->name == format, GL_INVALID_OPERATION,
                "format 0x%04X is not the image's", format);
    if (sgl_check_region(ctx, &place, &region) &&
        find_blocks(ctx, place.image->format, region.size, imageSize, &data) && data &&
        sgl_make_writable(ctx, &place))
        store_blocks(ctx, &place, &region, data);
}

void sgl_CompressedTexSubImage1D(sgl_context *ctx, GLenum target, GLint level, GLint xoffset,
                                 GLsizei width, GLenum format, GLsizei imageSize, const void *data)
{
    update(ctx, target, level, 1, (sgl_region){{xoffset}, {width, 1, 1}}, format, imageSize, data);
}

void sgl_CompressedTexSubImage2D(sgl_context *ctx, GLenum target, GLint level, GLint xoffset,
                                 GLint yoffset, GLsizei width, GLsizei height, GLenum format,
                                 GLsizei imageSize, const void *data)
{
    update(ctx, target, level, 2, (sgl_region){{xoffset, yoffset}, {width, height, 1}}, format,
           imageSize, data);
}

void sgl_CompressedTexSubImage3D(sgl_context *ctx, GLenum target, GLint level, GLint xoffset,
                                 GLint yoffset, GLint zoffset, GLsizei width, GLsizei height,
                                 GLsizei depth, GLenum format, GLsizei imageSize, const void *data)
{
    update(ctx, target, level, 3, (sgl_region){{xoffset, yoffset, zoffset}, {width, height, depth}},
           format, imageSize, data);
}

void sgl_GetCompressedTexImage(sgl_context *ctx, GLenum target, GLint level, void *img)
{
    SGL_LOCK_SHARED(ctx);
    sgl_level_place place;
    if (!sgl_find_level(ctx, target, level, SGL_ANY_DIMENSIONS, false, &place))
        return;
    const sgl_texture_image *image = place.image;
    SGL_REQUIRE(image->format && image->format->block_bytes, GL_INVALID_OPERATION,
                "level %d is not a compressed image", level);
    const uint64_t size = sgl_s3tc_size(image->format, image->size[0], image->size[1]);
    if (sgl_pack_bytes(ctx, &img, size, 1) && img && image->blocks)
        memcpy(img, image->blocks, (size_t)size);
}
