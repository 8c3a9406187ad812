/* Finds the images behind the draw and read framebuffers. */
#include "state/draw/submit.h"
#include "state/framebuffer/drawable_buffers.h"
#include "state/framebuffer/framebuffer.h"

void sgl_release_images(const sgl_target *target)
{
    sgl_for_each_image(target, sgl_image_unref);
}

static void add_color_buffer(sgl_target *target, sgl_color_buffer buffer)
{
    SGL_ASSERT(target->color_count < SGL_MAX_DRAW_BUFFERS);
    sgl_image_ref(buffer.image);
    target->color[target->color_count++] = buffer;
}

/* The window's colour buffers that a draw buffer names. A name for both reads the front one. */
static unsigned window_buffers_of(GLenum name, sgl_buffer_use use)
{
    const unsigned buffers = sgl_window_buffers(name);
    return use == SGL_FOR_READING ? buffers & -buffers : buffers;
}

static bool acquire_window(sgl_context *ctx, sgl_drawable *drawable,
                           const sgl_buffer_choice *colors, sgl_buffer_use use, sgl_target *target)
{
    const sgl_visual visual = sgl_drawable_visual(drawable);
    unsigned wanted = 1u << SGL_BUFFER_DEPTH_STENCIL;
    for (int i = 0; i < SGL_MAX_DRAW_BUFFERS; i++)
        wanted |= window_buffers_of(colors->buffers[i], use);
    sgl_image *images[SGL_DRAWABLE_BUFFERS];
    SGL_REQUIRE_MEMORY_OR(false, sgl_drawable_acquire(drawable, wanted, use, images));
    sgl_image *front = images[SGL_BUFFER_FRONT], *back = images[SGL_BUFFER_BACK],
              *depth = images[SGL_BUFFER_DEPTH_STENCIL];
    const sgl_image *any = front ? front : back ? back : depth;
    const sgl_rect size = any ? sgl_image_bounds(any) : sgl_drawable_bounds(drawable);
    *target = (sgl_target){
        .depth = visual.depth ? sgl_image_ref(depth) : NULL,
        .stencil = visual.stencil && depth ? sgl_image_ref(sgl_stencil_plane(depth)) : NULL,
        .width = size.x1,
        .height = size.y1,
        .samples = SGL_MAX(visual.samples, 1),
        .indexed = visual.index != 0,
        .color_bits = {visual.index ? visual.index : visual.blue, visual.green, visual.red,
                       visual.alpha}};
    const GLenum base = visual.index ? GL_COLOR_INDEX : visual.alpha ? GL_RGBA : GL_RGB;
    for (int i = 0; i < SGL_MAX_DRAW_BUFFERS; i++)
        SGL_FOR_EACH_BIT (buffer, window_buffers_of(colors->buffers[i], use))
            if (images[buffer])
                add_color_buffer(target,
                                 (sgl_color_buffer){images[buffer], 0, base, i, visual.srgb});
    SGL_FOR_EACH_BIT (buffer, wanted)
        sgl_image_unref(images[buffer]);
    return true;
}

static int first_layer(const sgl_attachment *attachment)
{
    return attachment->layer * SGL_MAX(sgl_attached_samples(attachment), 1);
}

static void acquire_attached(const sgl_framebuffer *framebuffer, const sgl_buffer_choice *colors,
                             sgl_target *target)
{
    *target = (sgl_target){
        .width = SGL_MAX_IMAGE_SIZE, .height = SGL_MAX_IMAGE_SIZE, .color_bits = {8, 8, 8, 8}};
    for (int point = 0; point < SGL_ATTACHMENT_POINTS; point++) {
        const sgl_attachment *attachment = &framebuffer->attachments[point];
        const sgl_texture_image *attached = sgl_attached_image(attachment);
        if (!attached)
            continue;
        target->width = SGL_MIN(target->width, attached->size[0]);
        target->height = SGL_MIN(target->height, attached->size[1]);
        target->samples = SGL_MAX(sgl_attached_samples(attachment), 1);
        if (point == SGL_DEPTH_POINT) {
            target->depth = sgl_image_ref(attached->image);
            target->depth_layer = first_layer(attachment);
        } else if (point == SGL_STENCIL_POINT) {
            target->stencil = sgl_image_ref(sgl_stencil_plane(attached->image));
            target->stencil_layer = first_layer(attachment);
        }
    }
    for (int i = 0; i < SGL_MAX_DRAW_BUFFERS; i++) {
        if (colors->buffers[i] == GL_NONE)
            continue;
        const sgl_attachment *attachment =
            &framebuffer->attachments[colors->buffers[i] - GL_COLOR_ATTACHMENT0];
        const sgl_texture_image *attached = sgl_attached_image(attachment);
        if (attached)
            add_color_buffer(target,
                             (sgl_color_buffer){attached->image, first_layer(attachment),
                                                attached->format->base, i, attached->format->srgb});
    }
}

static bool acquire(sgl_context *ctx, const sgl_framebuffer *framebuffer, sgl_drawable *drawable,
                    const sgl_buffer_choice *colors, sgl_buffer_use use, sgl_target *target)
{
    const GLenum status = sgl_framebuffer_status(ctx, framebuffer, drawable);
    SGL_REQUIRE_OR(false, status == GL_FRAMEBUFFER_COMPLETE, GL_INVALID_FRAMEBUFFER_OPERATION,
                   "the framebuffer is not complete: its status is 0x%04X", status);
    if (!framebuffer->object.name)
        return acquire_window(ctx, drawable, colors, use, target);
    acquire_attached(framebuffer, colors, target);
    return true;
}

bool sgl_update_target(sgl_context *ctx, bool overwrites)
{
    SGL_LOCK_SHARED(ctx);
    const sgl_framebuffer *framebuffer = ctx->draw_framebuffer;
    const uint32_t stamp = sgl_drawable_stamp(ctx->draw_drawable);
    sgl_target target;
    if (!acquire(ctx, framebuffer, ctx->draw_drawable, &framebuffer->draw,
                 overwrites ? SGL_FOR_OVERWRITING : SGL_FOR_DRAWING, &target))
        return false;
    sgl_queue_set_target(sgl_queue_of(ctx), &target);
    sgl_release_images(&target);
    ctx->derived.drawable_stamp = stamp;
    ctx->derived.draws_to_front = false;
    for (int i = 0; i < SGL_MAX_DRAW_BUFFERS; i++)
        ctx->derived.draws_to_front |=
            sgl_window_buffers(framebuffer->draw.buffers[i]) >> SGL_BUFFER_FRONT & 1;
    ctx->dirty = SGL_DIRTY_ALL & ~SGL_DIRTY_TARGET;
    return true;
}

bool sgl_acquire_read_target(sgl_context *ctx, bool color, sgl_target *target)
{
    SGL_LOCK_SHARED(ctx);
    sgl_finish_drawing(ctx);
    return acquire(ctx, ctx->read_framebuffer, ctx->read_drawable,
                   color ? &ctx->read_framebuffer->read : &(const sgl_buffer_choice){0},
                   SGL_FOR_READING, target);
}
