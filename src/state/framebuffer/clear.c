/* Clearing the buffers (section 4.2.3). */
#include "pixel/transfer.h"
#include "state/draw/derive.h"
#include "state/draw/submit.h"
#include "state/framebuffer/accum.h"
#include "state/framebuffer/drawable_buffers.h"
#include "state/framebuffer/framebuffer.h"

static bool overwrites_colors(sgl_context *ctx, GLbitfield mask)
{
    const sgl_values *values = &ctx->values;
    const GLint *box = values->scissor.box;
    const bool *channels = values->color.masks[0];
    const bool has_one_mask =
        ctx->draw_framebuffer->draw.buffers[0] != GL_NONE &&
        !sgl_differ(channels, values->color.masks[1],
                    sizeof values->color.masks - sizeof values->color.masks[0]);
    return mask & GL_COLOR_BUFFER_BIT && ctx->render_mode == GL_RENDER && ctx->draw_drawable &&
           has_one_mask &&
           (ctx->color_index ? (values->color.index_mask & 255) == 255
                             : channels[0] && channels[1] && channels[2] && channels[3]) &&
           (!values->scissor.test || sgl_rect_contains(sgl_rect_at(box[0], box[1], box[2], box[3]),
                                                       sgl_drawable_bounds(ctx->draw_drawable)));
}

static uint32_t stored_depth(const sgl_target *target, double depth)
{
    const float as_float = (float)depth;
    uint32_t bits;
    memcpy(&bits, &as_float, sizeof bits);
    return sgl_has_float_depth(target) ? bits : (uint32_t)sgl_round(depth * SGL_DEPTH_MAX);
}

/* A drawable without stencil has no top byte to keep, so its words need not be read. */
static uint32_t cleared_depth_bits(const sgl_context *ctx)
{
    const sgl_target *target = &ctx->queue->target;
    return ctx->draw_framebuffer->object.name || target->stencil ? sgl_depth_bits(target)
                                                                 : UINT32_MAX;
}

void sgl_Clear(sgl_context *ctx, GLbitfield mask)
{
    SGL_REQUIRE_VALUE(!(mask & ~(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT |
                                 GL_ACCUM_BUFFER_BIT)),
                      mask);
    sgl_follow_window_at_clear(ctx);
    if (!sgl_prepare_target(ctx, overwrites_colors(ctx, mask)) || ctx->render_mode != GL_RENDER)
        return;
    if (mask & GL_ACCUM_BUFFER_BIT)
        sgl_clear_accum(ctx);
    const sgl_values *values = &ctx->values;
    const sgl_target *target = &ctx->queue->target;
    sgl_clear clear = {
        .area = sgl_drawing_bounds(ctx),
        .dither = values->color.dither,
        .float_color = values->color.clear,
        .srgb = values->color.srgb,
        .color = ctx->color_index ? sgl_index_bits(values->color.clear_index + 0.5)
                                  : sgl_pack_color(values->color.clear),
        .depth = stored_depth(target, values->depth.clear),
        .depth_mask =
            mask & GL_DEPTH_BUFFER_BIT && values->depth.write ? cleared_depth_bits(ctx) : 0,
        .stencil = (uint32_t)values->stencil.clear << SGL_STENCIL_SHIFT,
        .stencil_mask = mask & GL_STENCIL_BUFFER_BIT
                            ? values->stencil.faces[0].write_mask << SGL_STENCIL_SHIFT
                            : 0,
    };
    for (int i = 0; mask & GL_COLOR_BUFFER_BIT && i < target->color_count; i++)
        clear.color_masks[i] = sgl_write_mask(ctx, &target->color[i]);
    if (sgl_rect_is_empty(clear.area))
        return;
    const sgl_run run = {(uint16_t)clear.area.y0, (uint16_t)clear.area.y1, SGL_RUN_CLEAR,
                         .clear = sgl_batch_copy(ctx, &clear, sizeof clear)};
    SGL_REQUIRE_MEMORY(run.clear && sgl_queue_add_run(ctx->queue, &run, 0));
    sgl_queue_advance(ctx->queue);
}

void sgl_ClearColor(sgl_context *ctx, GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha)
{
    ctx->values.color.clear = (sgl_vec4){red, green, blue, alpha};
}

void sgl_ClearIndex(sgl_context *ctx, GLfloat c)
{
    ctx->values.color.clear_index = c;
}

void sgl_ClearDepth(sgl_context *ctx, GLdouble depth)
{
    ctx->values.depth.clear = SGL_CLAMP(depth, 0, 1);
}

void sgl_ClearDepthf(sgl_context *ctx, GLfloat d)
{
    sgl_ClearDepth(ctx, d);
}

void sgl_ClearStencil(sgl_context *ctx, GLint s)
{
    ctx->values.stencil.clear = s;
}
