/* glBlitFramebuffer. */
#include "pixel/blit.h"
#include "pixel/filter.h"
#include "state/draw/submit.h"
#include "state/framebuffer/framebuffer.h"
#include "util/kernel.h"

SGL_DECLARE_KERNELS(sgl_blit_kernel, sgl_run_blit);

static bool check_samples(sgl_context *ctx, const sgl_blit *blit, const sgl_target *from,
                          const sgl_target *to)
{
    bool same_size = true;
    for (int axis = 0; axis < 2; axis++) {
        const int64_t source = blit->from_corners[axis + 2] - blit->from_corners[axis];
        const int64_t destination = blit->to_corners[axis + 2] - blit->to_corners[axis];
        same_size &= source == destination || source == -destination;
    }
    SGL_REQUIRE_OR(false, same_size || (from->samples == 1 && to->samples == 1),
                   GL_INVALID_OPERATION, "a multisampled buffer cannot be scaled");
    return true;
}

static void copy_buffer(sgl_blit blit, sgl_image *to, const sgl_image *from, uint32_t mask)
{
    blit.to = to;
    blit.from = from;
    blit.mask = mask;
    if (to && from)
        SGL_CHOOSE_KERNEL(sgl_run_blit)(&blit);
}

static void copy_color(sgl_context *ctx, sgl_blit blit, sgl_target *from, const sgl_target *to)
{
    if (from->samples > to->samples) {
        const int64_t *corners = blit.from_corners;
        const int64_t x = SGL_MIN(corners[0], corners[2]), y = SGL_MIN(corners[1], corners[3]);
        from->color[0] =
            sgl_resolved(from->color[0], sgl_rect_at(x, y, SGL_MAX(corners[0], corners[2]) - x,
                                                     SGL_MAX(corners[1], corners[3]) - y));
        SGL_REQUIRE_MEMORY(from->color[0]);
        blit.linear = false;
    }
    const sgl_view reading =
        sgl_view_of_image(from->color[0], 0, from->color_base, sgl_kind_of_base(from->color_base));
    blit.keep = reading.keep;
    blit.force = reading.force;
    blit.base = to->color_base;
    blit.from_layer = from->color_layer;
    blit.to_layer = to->color_layer;
    for (int i = 0; i < SGL_MAX_COLOR_TARGETS; i++)
        copy_buffer(blit, to->color[i], from->color[0], UINT32_MAX);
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
    const sgl_rect area = {SGL_MIN(dstX0, dstX1), SGL_MIN(dstY0, dstY1), SGL_MAX(dstX0, dstX1),
                           SGL_MAX(dstY0, dstY1)};
    const sgl_blit blit = {.to_layer_count = to->samples,
                           .by_sample = from.samples == to->samples,
                           .to_corners = {dstX0, dstY0, dstX1, dstY1},
                           .from_corners = {srcX0, srcY0, srcX1, srcY1},
                           .area = sgl_rect_intersect(area, sgl_drawing_bounds(ctx)),
                           .readable = {0, 0, from.width, from.height},
                           .linear = filter == GL_LINEAR && !ctx->color_index,
                           .keep = UINT32_MAX};
    if (check_samples(ctx, &blit, &from, to) && srcX0 != srcX1 && srcY0 != srcY1) {
        if (mask & GL_COLOR_BUFFER_BIT && from.color[0])
            copy_color(ctx, blit, &from, to);
        if (mask & GL_DEPTH_BUFFER_BIT)
            copy_buffer(blit, to->depth, from.depth, SGL_DEPTH_MAX);
        if (mask & GL_STENCIL_BUFFER_BIT)
            copy_buffer(blit, to->stencil, from.stencil, ~SGL_DEPTH_MAX);
    }
    sgl_release_images(&from);
}
