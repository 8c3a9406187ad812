/* Texels from the framebuffer: glCopyTexImage and glCopyTexSubImage (section 3.8.2). */
#include "state/framebuffer/framebuffer.h"
#include "state/texture/storage.h"

/* Texels whose source lies outside the buffer keep their values. */
static void copy_texels(sgl_context *ctx, const sgl_level_place *place, const sgl_region *region,
                        const sgl_source *source)
{
    const int offset[3] = {region->offset[0] + source->skipped_x,
                           region->offset[1] + source->skipped_y, region->offset[2]};
    for (int i = 0; place->image->image && i < source->view_count; i++)
        sgl_write_texels(ctx, place, offset, &source->views[i], true);
    sgl_texels_changed(ctx, place, region, true);
}

static bool open_source(sgl_context *ctx, const sgl_format *format, GLint x, GLint y,
                        const sgl_region *region, sgl_source *source)
{
    return sgl_open_source(ctx, sgl_kind_of_base(format->base), x, y, region->size[0],
                           region->size[1], source);
}

static void specify(sgl_context *ctx, GLenum target, GLint level, int dimensions,
                    const sgl_image_request *request, GLint x, GLint y)
{
    SGL_LOCK_SHARED(ctx);
    const GLenum internalformat = request->internal_format;
    sgl_level_place place;
    sgl_texture_image shape;
    sgl_source source;
    if (!sgl_find_level(ctx, target, level, dimensions, false, &place))
        return;
    SGL_REQUIRE_ENUM(internalformat && !sgl_is_component_count(internalformat), internalformat);
    if (!sgl_check_new_image(ctx, &place, request, &shape))
        return;
    const sgl_region whole = sgl_whole_of(&shape);
    if (!open_source(ctx, shape.format, x, y, &whole, &source))
        return;
    const bool fills = source.view_count && source.views[0].width == shape.size[0] &&
                       source.views[0].height == shape.size[1];
    if (sgl_replace_image(ctx, &place, &shape, fills))
        copy_texels(ctx, &place, &whole, &source);
    sgl_close_source(&source);
}

void sgl_CopyTexImage1D(sgl_context *ctx, GLenum target, GLint level, GLenum internalformat,
                        GLint x, GLint y, GLsizei width, GLint border)
{
    specify(ctx, target, level, 1,
            &(sgl_image_request){internalformat, {width, 1, 1}, border, GL_INVALID_ENUM}, x, y);
}

void sgl_CopyTexImage2D(sgl_context *ctx, GLenum target, GLint level, GLenum internalformat,
                        GLint x, GLint y, GLsizei width, GLsizei height, GLint border)
{
    specify(ctx, target, level, 2,
            &(sgl_image_request){internalformat, {width, height, 1}, border, GL_INVALID_ENUM}, x,
            y);
}

static void update(sgl_context *ctx, GLenum target, GLint level, int dimensions, sgl_region region,
                   GLint x, GLint y)
{
    SGL_LOCK_SHARED(ctx);
    sgl_level_place place;
    sgl_source source;
    if (!sgl_find_level(ctx, target, level, dimensions, false, &place) ||
        !sgl_check_region(ctx, &place, &region) ||
        !open_source(ctx, place.image->format, x, y, &region, &source))
        return;
    if (sgl_make_writable(ctx, &place))
        copy_texels(ctx, &place, &region, &source);
    sgl_close_source(&source);
}

void sgl_CopyTexSubImage1D(sgl_context *ctx, GLenum target, GLint level, GLint xoffset, GLint x,
                           GLint y, GLsizei width)
{
    update(ctx, target, level, 1, (sgl_region){{xoffset}, {width, 1, 1}}, x, y);
}

void sgl_CopyTexSubImage2D(sgl_context *ctx, GLenum target, GLint level, GLint xoffset,
                           GLint yoffset, GLint x, GLint y, GLsizei width, GLsizei height)
{
    update(ctx, target, level, 2, (sgl_region){{xoffset, yoffset}, {width, height, 1}}, x, y);
}

void sgl_CopyTexSubImage3D(sgl_context *ctx, GLenum target, GLint level, GLint xoffset,
                           GLint yoffset, GLint zoffset, GLint x, GLint y, GLsizei width,
                           GLsizei height)
{
    update(ctx, target, level, 3, (sgl_region){{xoffset, yoffset, zoffset}, {width, height, 1}}, x,
           y);
}
