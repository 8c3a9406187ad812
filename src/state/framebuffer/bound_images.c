/* Finds the images behind the draw and read framebuffers. */
#include "state/draw/submit.h"
#include "state/framebuffer/drawable_buffers.h"
#include "state/framebuffer/framebuffer.h"

void sgl_release_images(const sgl_target *target)
{
    sgl_for_each_image(target, sgl_image_unref);
}

static bool acquire_window(sgl_context *ctx, sgl_drawable *drawable, unsigned colors,
                           sgl_buffer_use use, sgl_target *target)
{
    const sgl_visual visual = sgl_drawable_visual(drawable);
    sgl_image *images[SGL_DRAWABLE_BUFFERS];
    SGL_REQUIRE_MEMORY_OR(
        false,
        sgl_drawable_acquire(drawable, colors | 1u << SGL_BUFFER_DEPTH_STENCIL, use, images));
    sgl_image *front = images[SGL_BUFFER_FRONT], *back = images[SGL_BUFFER_BACK],
              *depth = images[SGL_BUFFER_DEPTH_STENCIL];
    const sgl_image *any = front ? front : back ? back : depth;
    const sgl_rect size = any ? sgl_image_bounds(any) : sgl_drawable_bounds(drawable);
    *target = (sgl_target){{front ? front : back, front ? back : NULL},
                           visual.depth ? sgl_image_ref(depth) : NULL,
                           visual.stencil ? sgl_image_ref(depth) : NULL,
                           size.x1,
                           size.y1,
                           SGL_MAX(visual.samples, 1),
                           .color_base = visual.index   ? GL_COLOR_INDEX
                                         : visual.alpha ? GL_RGBA
                                                        : GL_RGB,
                           .color_bits = {visual.index ? visual.index : visual.blue, visual.green,
                                          visual.red, visual.alpha}};
    sgl_image_unref(depth);
    return true;
}

static void acquire_attached(const sgl_framebuffer *framebuffer, GLenum color, sgl_target *target)
{
    *target = (sgl_target){.width = SGL_MAX_IMAGE_SIZE,
                           .height = SGL_MAX_IMAGE_SIZE,
                           .color_base = GL_RGBA,
                           .color_bits = {8, 8, 8, 8}};
    for (int point = 0; point < SGL_ATTACHMENT_POINTS; point++) {
        const sgl_attachment *attachment = &framebuffer->attachments[point];
        const sgl_texture_image *attached = sgl_attached_image(attachment);
        if (!attached)
            continue;
        target->width = SGL_MIN(target->width, attached->size[0]);
        target->height = SGL_MIN(target->height, attached->size[1]);
        target->samples = attachment->renderbuffer ? attached->image->layers : 1;
        if (point == SGL_DEPTH_POINT) {
            target->depth = sgl_image_ref(attached->image);
        } else if (point == SGL_STENCIL_POINT) {
            target->stencil = sgl_image_ref(attached->image);
        } else if (color == GL_COLOR_ATTACHMENT0 + (GLenum)point) {
            target->color[0] = sgl_image_ref(attached->image);
            target->color_layer = attachment->layer;
            target->color_base = attached->format->base;
        }
    }
}

static bool acquire(sgl_context *ctx, const sgl_framebuffer *framebuffer, sgl_drawable *drawable,
                    GLenum color, sgl_buffer_use use, sgl_target *target)
{
    const GLenum status = sgl_framebuffer_status(ctx, framebuffer, drawable);
    SGL_REQUIRE_OR(false, status == GL_FRAMEBUFFER_COMPLETE, GL_INVALID_FRAMEBUFFER_OPERATION,
                   "the framebuffer is not complete: its status is 0x%04X", status);
    if (framebuffer->object.name) {
        acquire_attached(framebuffer, color, target);
        return true;
    }
    const unsigned colors = sgl_window_buffers(color);
    /* A name for both buffers reads the front one. */
    return acquire_window(ctx, drawable, use == SGL_FOR_READING ? colors & -colors : colors, use,
                          target);
}

bool sgl_update_target(sgl_context *ctx, bool overwrites)
{
    SGL_LOCK_SHARED(ctx);
    const sgl_framebuffer *framebuffer = ctx->draw_framebuffer;
    const uint32_t stamp = sgl_drawable_stamp(ctx->draw_drawable);
    sgl_target target;
    if (!acquire(ctx, framebuffer, ctx->draw_drawable, framebuffer->draw.buffers[0],
                 overwrites ? SGL_FOR_OVERWRITING : SGL_FOR_DRAWING, &target))
        return false;
    sgl_queue_set_target(sgl_queue_of(ctx), &target);
    sgl_release_images(&target);
    ctx->derived.drawable_stamp = stamp;
    ctx->derived.draws_to_front =
        sgl_window_buffers(framebuffer->draw.buffers[0]) >> SGL_BUFFER_FRONT & 1;
    ctx->dirty = SGL_DIRTY_ALL & ~SGL_DIRTY_TARGET;
    return true;
}

bool sgl_acquire_read_target(sgl_context *ctx, bool color, sgl_target *target)
{
    SGL_LOCK_SHARED(ctx);
    sgl_finish_drawing(ctx);
    return acquire(ctx, ctx->read_framebuffer, ctx->read_drawable,
                   color ? ctx->read_framebuffer->read.buffers[0] : GL_NONE, SGL_FOR_READING,
                   target);
}
