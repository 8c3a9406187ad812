/* The part of a context's state that follows from its framebuffers. */
#include "state/framebuffer/context_state.h"

#include "state/framebuffer/drawable_buffers.h"
#include "state/framebuffer/framebuffer.h"

/* A context can move between single- and double-buffered drawables. Until the program chooses,
 * it draws to the back buffer where there is one. */
void sgl_choose_default_buffers(sgl_context *ctx)
{
    sgl_framebuffer *window = ctx->window_framebuffer;
    if (!window->draw_buffer_was_set)
        window->draw_buffer =
            sgl_drawable_visual(ctx->draw_drawable).double_buffered ? GL_BACK : GL_FRONT;
    if (!window->read_buffer_was_set)
        window->read_buffer =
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
    case GL_SAMPLES: return visual.samples;
    default: return -1;
    }
}

bool sgl_get_framebuffer_state(sgl_context *ctx, GLenum pname, sgl_result *result)
{
    const int64_t value = pname == GL_DRAW_BUFFER ? ctx->draw_framebuffer->draw_buffer
                          : pname == GL_READ_BUFFER
                              ? ctx->read_framebuffer->read_buffer
                              : get_from_visual(sgl_visual_of(ctx, ctx->draw_framebuffer), pname);
    if (value >= 0)
        sgl_result_number(result, (double)value);
    return value >= 0;
}
