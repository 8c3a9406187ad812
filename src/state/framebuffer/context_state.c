/* The part of a context's state that follows from its framebuffers. */
#include "state/framebuffer/context_state.h"

#include "state/framebuffer/color_clamp.h"
#include "state/framebuffer/drawable_buffers.h"
#include "state/framebuffer/framebuffer.h"

/* A context can move between single- and double-buffered drawables. Until the program chooses,
 * it draws to the back buffer where there is one. */
void sgl_choose_default_buffers(sgl_context *ctx)
{
    sgl_framebuffer *window = ctx->window_framebuffer;
    if (!window->draw.was_set)
        window->draw.buffers[0] =
            sgl_drawable_visual(ctx->draw_drawable).double_buffered ? GL_BACK : GL_FRONT;
    if (!window->read.was_set)
        window->read.buffers[0] =
            sgl_drawable_visual(ctx->read_drawable).double_buffered ? GL_BACK : GL_FRONT;
}

/* Negative for a name that is not about the framebuffer's layout. */
static int64_t get_from_visual(sgl_visual visual, GLenum pname)
{
    switch (pname) {
    case GL_RED_BITS: return visual.red;
    case GL_GREEN_BITS: return visual.green;
    case GL_BLUE_BITS: return visual.blue;
    case GL_ALPHA_BITS: return visual.alpha;
    case GL_INDEX_BITS: return visual.index;
    case GL_DEPTH_BITS: return visual.depth;
    case GL_STENCIL_BITS: return visual.stencil;
    case GL_ACCUM_RED_BITS:
    case GL_ACCUM_GREEN_BITS:
    case GL_ACCUM_BLUE_BITS:
    case GL_ACCUM_ALPHA_BITS: return visual.accum;
    case GL_DOUBLEBUFFER: return visual.double_buffered;
    case GL_SAMPLE_BUFFERS: return visual.samples > 0;
    case GL_FRAMEBUFFER_SRGB_CAPABLE_EXT: return visual.srgb;
    case GL_SAMPLES: return visual.samples;
    default: return -1;
    }
}

/* The colours that are reported as fragments see them. NULL for another name. */
static const sgl_vec4 *clamped_color(const sgl_values *values, GLenum pname)
{
    switch (pname) {
    case GL_FOG_COLOR: return &values->fog.color;
    case GL_BLEND_COLOR: return &values->color.blend_color;
    case GL_COLOR_CLEAR_VALUE: return &values->color.clear;
    default: return NULL;
    }
}

/* Negative for a name of another topic. */
static int64_t get_integer(sgl_context *ctx, GLenum pname)
{
    if (pname - GL_DRAW_BUFFER0 < SGL_MAX_DRAW_BUFFERS)
        return ctx->draw_framebuffer->draw.buffers[pname - GL_DRAW_BUFFER0];
    switch (pname) {
    case GL_DRAW_BUFFER: return ctx->draw_framebuffer->draw.buffers[0];
    case GL_READ_BUFFER: return ctx->read_framebuffer->read.buffers[0];
    case GL_IMPLEMENTATION_COLOR_READ_FORMAT: return GL_BGRA; /* as words lie in memory */
    case GL_IMPLEMENTATION_COLOR_READ_TYPE: return GL_UNSIGNED_BYTE;
    case GL_RGBA_FLOAT_MODE_ARB: return sgl_draws_floats(ctx);
    default: return get_from_visual(sgl_visual_of(ctx, ctx->draw_framebuffer), pname);
    }
}

bool sgl_get_framebuffer_state(sgl_context *ctx, GLenum pname, sgl_result *result)
{
    SGL_ASSERT(ctx);
    const sgl_vec4 *color = clamped_color(&ctx->values, pname);
    if (color || pname == GL_ALPHA_TEST_REF) {
        const sgl_vec4 value = color ? *color : (sgl_vec4){ctx->values.color.alpha_reference};
        sgl_result_vector(result, sgl_fragment_color(ctx, value), color ? 4 : 1, true);
        return true;
    }
    const int64_t value = get_integer(ctx, pname);
    if (value >= 0)
        sgl_result_number(result, (double)value);
    return value >= 0;
}

void sgl_GetMultisamplefv(sgl_context *ctx, GLenum pname, GLuint index, GLfloat *val)
{
    SGL_REQUIRE_ENUM(pname == GL_SAMPLE_POSITION, pname);
    SGL_REQUIRE_VALUE(index < sgl_visual_of(ctx, ctx->draw_framebuffer).samples, index);
    if (val) {
        val[0] = 0.5f + (float)sgl_sample_x[index] / SGL_SUBPIXELS;
        val[1] = 0.5f + (float)sgl_sample_y[index] / SGL_SUBPIXELS;
    }
}
