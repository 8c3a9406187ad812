/* glBlitFramebuffer. */
#include "pixel/blit.h"
#include "pixel/tiles.h"
#include "state/draw/submit.h"
#include "state/framebuffer/framebuffer.h"
#include "state/pixels/pixel_rows.h"
#include "util/kernel.h"

SGL_DECLARE_KERNELS(sgl_blit_kernel, sgl_blit_area);

/* From this size, it pays to share the rows among the threads. */
#define SHARED_PIXELS 65536

static bool check_buffers(sgl_context *ctx, const sgl_blit *blit, GLbitfield mask,
                          const sgl_target *from, const sgl_target *to)
{
    bool same_size = true;
    for (int axis = 0; axis < 2; axis++) {
        const int64_t source = blit->from.corners[axis + 2] - blit->from.corners[axis];
        const int64_t destination = blit->to.corners[axis + 2] - blit->to.corners[axis];
        same_size &= source == destination || source == -destination;
    }
    SGL_REQUIRE_OR(false, same_size || (from->samples == 1 && to->samples == 1),
                   GL_INVALID_OPERATION, "a multisampled buffer cannot be scaled");
    SGL_REQUIRE_OR(false,
                   !(mask & GL_DEPTH_BUFFER_BIT) || !from->depth || !to->depth ||
                       sgl_has_float_depth(from) == sgl_has_float_depth(to),
                   GL_INVALID_OPERATION, "only one of the depth buffers holds floats");
    return true;
}

typedef struct blit_rows {
    sgl_row_writer writer;
    const sgl_blit *blit;
    sgl_rect area;
} blit_rows;

static void write_rows(const sgl_row_writer *writer, int y0, int y1)
{
    const blit_rows *rows = (const blit_rows *)writer;
    SGL_CHOOSE_KERNEL(sgl_blit_area)(rows->blit, (sgl_rect){rows->area.x0, y0, rows->area.x1, y1});
}

static void copy_buffer(sgl_context *ctx, const sgl_blit *blit, sgl_rect area)
{
    const blit_rows rows = {{write_rows}, blit, area};
    const bool is_large = (area.x1 - area.x0) * (area.y1 - area.y0) >= SHARED_PIXELS;
    if (!sgl_blit_reads_tiles(blit))
        sgl_image_untile(blit->from.image, blit->readable);
    /* Within one image, the result must not depend on the order of the threads. */
    sgl_write_rows(ctx, &rows.writer, area, is_large && blit->to.image != blit->from.image);
}

static void copy_images(sgl_context *ctx, sgl_blit blit, sgl_rect area, sgl_image *to,
                        sgl_image *from)
{
    blit.to.image = to;
    blit.from.image = from;
    if (to && from)
        copy_buffer(ctx, &blit, area);
}

static void copy_colors(sgl_context *ctx, sgl_blit blit, sgl_rect area, const sgl_color_buffer *to,
                        const sgl_color_buffer *from)
{
    blit.averages = blit.from.samples > blit.to.samples;
    /* Decoding and encoding again would change nothing, unless colours are mixed in between. */
    const bool converts =
        ctx->values.color.srgb && (!to->srgb || !from->srgb || blit.averages || blit.linear);
    blit.to.format = sgl_buffer_format(to, converts);
    blit.from.format = sgl_buffer_format(from, converts);
    blit.to.layer = to->layer;
    blit.from.layer = from->layer;
    copy_images(ctx, blit, area, to->image, from->image);
}

static void copy_buffers(sgl_context *ctx, sgl_blit blit, sgl_rect area, GLbitfield mask,
                         const sgl_target *to, const sgl_target *from)
{
    for (int i = 0; from->color_count && i < to->color_count; i++)
        copy_colors(ctx, blit, area, &to->color[i], &from->color[0]);
    if (mask & GL_DEPTH_BUFFER_BIT) {
        blit.mask = sgl_depth_bits(to);
        blit.to.layer = to->depth_layer;
        blit.from.layer = from->depth_layer;
        copy_images(ctx, blit, area, to->depth, from->depth);
    }
    if (mask & GL_STENCIL_BUFFER_BIT) {
        blit.mask = ~SGL_DEPTH_MAX;
        blit.to.layer = to->stencil_layer;
        blit.from.layer = from->stencil_layer;
        copy_images(ctx, blit, area, to->stencil, from->stencil);
    }
}

void sgl_BlitFramebuffer(sgl_context *ctx, GLint srcX0, GLint srcY0, GLint srcX1, GLint srcY1,
                         GLint dstX0, GLint dstY0, GLint dstX1, GLint dstY1, GLbitfield mask,
                         GLenum filter)
{
    SGL_REQUIRE_VALUE(
        !(mask & ~(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT)), mask);
    SGL_REQUIRE_ENUM(filter == GL_NEAREST || filter == GL_LINEAR, filter);
    SGL_REQUIRE(filter == GL_NEAREST || !(mask & ~GL_COLOR_BUFFER_BIT), GL_INVALID_OPERATION,
                "depth and stencil cannot be filtered");
    SGL_LOCK_SHARED(ctx);
    sgl_target from;
    if (!sgl_prepare_target(ctx, false) ||
        !sgl_acquire_read_target(ctx, mask & GL_COLOR_BUFFER_BIT, &from))
        return;
    const sgl_target *to = &ctx->queue->target;
    const sgl_rect area =
        sgl_rect_intersect((sgl_rect){SGL_MIN(dstX0, dstX1), SGL_MIN(dstY0, dstY1),
                                      SGL_MAX(dstX0, dstX1), SGL_MAX(dstY0, dstY1)},
                           sgl_drawing_bounds(ctx));
    const sgl_blit blit = {
        .to = {.samples = to->samples, .corners = {dstX0, dstY0, dstX1, dstY1}},
        .from = {.samples = from.samples, .corners = {srcX0, srcY0, srcX1, srcY1}},
        .readable = {0, 0, from.width, from.height},
        .linear = filter == GL_LINEAR && !ctx->color_index,
        .mask = UINT32_MAX};
    if (check_buffers(ctx, &blit, mask, &from, to) && srcX0 != srcX1 && srcY0 != srcY1 &&
        !sgl_rect_is_empty(area))
        copy_buffers(ctx, blit, area, mask, to, &from);
    sgl_release_images(&from);
}
