/* Reading the framebuffer (section 4.3.2), for the client and for copies. */
#include "pixel/filter.h"
#include "pixel/tiles.h"
#include "state/framebuffer/color_clamp.h"
#include "state/framebuffer/framebuffer.h"
#include "state/pixels/pixel_access.h"

static bool check_source(sgl_context *ctx, sgl_pixel_kind kind, const sgl_target *images)
{
    SGL_REQUIRE_OR(false, images->samples == 1 || !ctx->read_framebuffer->object.name,
                   GL_INVALID_OPERATION, "the read framebuffer is multisampled");
    SGL_REQUIRE_OR(false, kind > SGL_PIXEL_INDEX || images->color_count, GL_INVALID_OPERATION,
                   "there is no colour buffer to read");
    SGL_REQUIRE_OR(false, kind != SGL_PIXEL_INDEX || ctx->color_index, GL_INVALID_OPERATION,
                   "the buffer holds no colour indices");
    return sgl_check_depth_and_stencil(ctx, kind, images);
}

static void add_view(sgl_source *source, const sgl_image *image, int layer, GLenum base,
                     sgl_pixel_kind kind, sgl_rect area)
{
    sgl_image_untile(image, area);
    const sgl_view whole = sgl_view_of_image(image, layer, base, kind);
    source->views[source->view_count++] =
        sgl_subview(&whole, area.x0, area.y0, 0, area.x1 - area.x0, area.y1 - area.y0, 1);
}

bool sgl_open_source(sgl_context *ctx, sgl_pixel_kind kind, GLint x, GLint y, GLsizei width,
                     GLsizei height, sgl_source *source)
{
    sgl_target *images = &source->images;
    const bool color = kind <= SGL_PIXEL_INDEX;
    source->view_count = source->skipped_x = source->skipped_y = 0;
    if (!sgl_acquire_read_target(ctx, color, images))
        return false;
    if (!check_source(ctx, kind, images)) {
        sgl_close_source(source);
        return false;
    }
    const sgl_rect area = sgl_rect_intersect(sgl_rect_at(x, y, width, height),
                                             (sgl_rect){0, 0, images->width, images->height});
    if (sgl_rect_is_empty(area))
        return true;
    source->skipped_x = area.x0 - x;
    source->skipped_y = area.y0 - y;
    /* Indices cannot be averaged: they, like depth and stencil, are read from the first sample. */
    if (color && images->samples > 1 && !ctx->color_index &&
        !(images->color[0].image = sgl_resolved(images->color[0].image, area))) {
        sgl_close_source(source);
        sgl_out_of_memory(ctx);
        return false;
    }
    if (color)
        add_view(source, images->color[0].image, images->color[0].layer, images->color[0].base,
                 sgl_kind_of_base(images->color[0].base), area);
    if (kind >= SGL_PIXEL_DEPTH)
        add_view(source, images->depth, 0, GL_NONE, SGL_PIXEL_DEPTH, area);
    if (kind == SGL_PIXEL_STENCIL || kind == SGL_PIXEL_DEPTH_STENCIL)
        add_view(source, images->stencil, 0, GL_NONE, SGL_PIXEL_STENCIL, area);
    return true;
}

void sgl_close_source(const sgl_source *source)
{
    sgl_release_images(&source->images);
}

void sgl_ReadPixels(sgl_context *ctx, GLint x, GLint y, GLsizei width, GLsizei height,
                    GLenum format, GLenum type, void *pixels)
{
    SGL_LOCK_SHARED(ctx);
    sgl_view client;
    sgl_source source;
    if (!sgl_pack_view(ctx, &(sgl_client_image){format, type, 2, {width, height, 1}}, pixels,
                       &client) ||
        !sgl_open_source(ctx, client.layout.kind, x, y, width, height, &source))
        return;
    const sgl_transfer transfer = sgl_transfer_of(ctx);
    for (int i = 0; client.data && i < source.view_count; i++) {
        const sgl_view *from = &source.views[i];
        client.unclamped = !sgl_clamps_read_colors(ctx, from->layout.type == GL_FLOAT ||
                                                            from->layout.type == GL_HALF_FLOAT);
        const sgl_view to = sgl_subview(&client, source.skipped_x, source.skipped_y, 0, from->width,
                                        from->height, 1);
        sgl_convert(&to, from, &transfer);
    }
    sgl_close_source(&source);
}
