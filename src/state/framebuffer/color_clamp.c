/* Where colours are clamped to [0, 1] (ARB_color_buffer_float). */
#include "state/framebuffer/color_clamp.h"

#include "state/core/variables.h"
#include "state/framebuffer/drawable_buffers.h"
#include "state/framebuffer/framebuffer.h"

bool sgl_draws_floats(sgl_context *ctx)
{
    const sgl_framebuffer *framebuffer = ctx->draw_framebuffer;
    if (!framebuffer->object.name)
        return sgl_drawable_visual(ctx->draw_drawable).float_color;
    SGL_LOCK_SHARED(ctx);
    for (int point = 0; point < SGL_MAX_COLOR_ATTACHMENTS; point++) {
        const sgl_texture_image *image = sgl_attached_image(&framebuffer->attachments[point]);
        if (image && image->format && sgl_storage_is_float(image->format->storage))
            return true;
    }
    return false;
}

void sgl_ClampColor(sgl_context *ctx, GLenum target, GLenum clamp)
{
    SGL_REQUIRE_ENUM(SGL_ONE_OF(clamp, GL_TRUE, GL_FALSE, GL_FIXED_ONLY), clamp);
    SGL_REQUIRE_ENUM(
        SGL_ONE_OF(target, GL_CLAMP_VERTEX_COLOR, GL_CLAMP_FRAGMENT_COLOR, GL_CLAMP_READ_COLOR),
        target);
    sgl_set_number(ctx, target, clamp);
}
