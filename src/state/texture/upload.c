/* Texels from and to the client: glTexImage, glTexSubImage and glGetTexImage. */
#include "state/pixels/pixel_access.h"
#include "state/texture/storage.h"

/* Colour goes with colour or indices, and depth with depth. */
static bool check_pixel_kind(sgl_context *ctx, const sgl_format *texels, const sgl_layout *pixels)
{
    const GLenum format = pixels->format;

    SGL_REQUIRE_OR(false,
                   !texels || (sgl_kind_of_base(texels->base) >= SGL_PIXEL_DEPTH) ==
                                  (pixels->kind >= SGL_PIXEL_DEPTH),
                   GL_INVALID_OPERATION, "format 0x%04X does not suit the internal format", format);
    SGL_REQUIRE_ENUM_OR(false, pixels->kind != SGL_PIXEL_STENCIL, format);
    return true;
}

static void specify(sgl_context *ctx, GLenum target, GLint level, GLint internal_format,
                    GLint border, const sgl_client_image *client, const void *pixels)
{
    SGL_LOCK_SHARED(ctx);
    const sgl_image_request request = {(GLenum)internal_format,
                                       {client->size[0], client->size[1], client->size[2]},
                                       border,
                                       GL_INVALID_VALUE};
    sgl_level_place place;
    sgl_layout layout;
    sgl_texture_image shape;
    sgl_view from;
    if (!sgl_find_level(ctx, target, level, client->dimensions, true, &place) ||
        !sgl_check_layout(ctx, client->format, client->type, &layout) ||
        !check_pixel_kind(ctx, sgl_find_format(request.internal_format), &layout) ||
        !sgl_check_new_image(ctx, &place, &request, &shape) ||
        !sgl_unpack_view(ctx, client, pixels, &from))
        return;
    /* Depth alone would leave a depth-stencil image's old stencil values. */
    const bool fills = from.data && (shape.format->base != GL_DEPTH_STENCIL ||
                                     layout.kind == SGL_PIXEL_DEPTH_STENCIL);
    if (!sgl_replace_image(ctx, &place, &shape, fills))
        return;
    const sgl_region whole = sgl_whole_of(&shape);
    if (from.data && place.image->image)
        sgl_write_texels(ctx, &place, whole.offset, &from, false);
    sgl_texels_changed(ctx, &place, &whole, from.data);
}

void sgl_TexImage1D(sgl_context *ctx, GLenum target, GLint level, GLint internalformat,
                    GLsizei width, GLint border, GLenum format, GLenum type, const void *pixels)
{
    specify(ctx, target, level, internalformat, border,
            &(sgl_client_image){format, type, 1, {width, 1, 1}}, pixels);
}

void sgl_TexImage2D(sgl_context *ctx, GLenum target, GLint level, GLint internalformat,
                    GLsizei width, GLsizei height, GLint border, GLenum format, GLenum type,
                    const void *pixels)
{
    specify(ctx, target, level, internalformat, border,
            &(sgl_client_image){format, type, 2, {width, height, 1}}, pixels);
}

void sgl_TexImage3D(sgl_context *ctx, GLenum target, GLint level, GLint internalformat,
                    GLsizei width, GLsizei height, GLsizei depth, GLint border, GLenum format,
                    GLenum type, const void *pixels)
{
    specify(ctx, target, level, internalformat, border,
            &(sgl_client_image){format, type, 3, {width, height, depth}}, pixels);
}

static void update(sgl_context *ctx, GLenum target, GLint level, int dimensions, sgl_region region,
                   GLenum format, GLenum type, const void *pixels)
{
    SGL_LOCK_SHARED(ctx);
    const sgl_client_image client = {
        format, type, dimensions, {region.size[0], region.size[1], region.size[2]}};
    sgl_level_place place;
    sgl_layout layout;
    sgl_view from;
    if (sgl_find_level(ctx, target, level, dimensions, false, &place) &&
        sgl_check_layout(ctx, format, type, &layout) &&
        check_pixel_kind(ctx, place.image->format, &layout) &&
        sgl_check_region(ctx, &place, &region) && sgl_unpack_view(ctx, &client, pixels, &from) &&
        from.data && sgl_make_writable(ctx, &place)) {
        sgl_write_texels(ctx, &place, region.offset, &from, false);
        sgl_texels_changed(ctx, &place, &region, true);
    }
}

void sgl_TexSubImage1D(sgl_context *ctx, GLenum target, GLint level, GLint xoffset, GLsizei width,
                       GLenum format, GLenum type, const void *pixels)
{
    update(ctx, target, level, 1, (sgl_region){{xoffset}, {width, 1, 1}}, format, type, pixels);
}

void sgl_TexSubImage2D(sgl_context *ctx, GLenum target, GLint level, GLint xoffset, GLint yoffset,
                       GLsizei width, GLsizei height, GLenum format, GLenum type,
                       const void *pixels)
{
    update(ctx, target, level, 2, (sgl_region){{xoffset, yoffset}, {width, height, 1}}, format,
           type, pixels);
}

void sgl_TexSubImage3D(sgl_context *ctx, GLenum target, GLint level, GLint xoffset, GLint yoffset,
                       GLint zoffset, GLsizei width, GLsizei height, GLsizei depth, GLenum format,
                       GLenum type, const void *pixels)
{
    update(ctx, target, level, 3, (sgl_region){{xoffset, yoffset, zoffset}, {width, height, depth}},
           format, type, pixels);
}

void sgl_GetTexImage(sgl_context *ctx, GLenum target, GLint level, GLenum format, GLenum type,
                     void *pixels)
{
    SGL_LOCK_SHARED(ctx);
    SGL_REQUIRE_ENUM(format != GL_COLOR_INDEX, format);
    sgl_level_place place;
    sgl_layout layout;
    if (!sgl_find_level(ctx, target, level, SGL_ANY_DIMENSIONS, false, &place) ||
        !sgl_check_layout(ctx, format, type, &layout) ||
        !check_pixel_kind(ctx, place.image->format, &layout) || !place.image->image)
        return;
    const sgl_texture_image *image = place.image;
    const GLenum base = image->format->base;
    SGL_REQUIRE(format != GL_DEPTH_STENCIL || base == GL_DEPTH_STENCIL, GL_INVALID_OPERATION,
                "the texture has no stencil values");
    const sgl_client_image client = {format,
                                     type,
                                     sgl_dimensions_of(place.texture->target),
                                     {image->size[0], image->size[1], image->size[2]}};
    sgl_view to;
    if (!sgl_pack_view(ctx, &client, pixels, &to) || !to.data)
        return;
    sgl_make_readable(ctx, image);
    to.luminance_is_red = to.unclamped = true;
    sgl_view planes[2];
    for (int i = 0, count = sgl_views_of_level(image, layout.kind, planes); i < count; i++)
        sgl_convert(&to, &planes[i], NULL);
}
