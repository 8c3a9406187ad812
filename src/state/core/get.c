/* glGet for the values that must be worked out, and the queries of strings and pointers. */
#include "state/core/debug.h"
#include "state/core/variables.h"
#include "state/fixed/transform.h"
#include "state/framebuffer/framebuffer.h"
#include "util/options.h"

static void get_matrix(sgl_matrix matrix, sgl_result *result)
{
    result->count = 16;
    result->normalized = false;
    for (int i = 0; i < 16; i++)
        result->values[i] = matrix.column[i / 4][i % 4];
}

/* False for a name that is not about a matrix stack. */
static bool get_from_stack(sgl_context *ctx, GLenum pname, sgl_result *result)
{
    static const struct stack_names {
        GLenum mode, matrix, transpose, depth;
    } stacks[] = {
        {GL_MODELVIEW, GL_MODELVIEW_MATRIX, GL_TRANSPOSE_MODELVIEW_MATRIX,
         GL_MODELVIEW_STACK_DEPTH},
        {GL_PROJECTION, GL_PROJECTION_MATRIX, GL_TRANSPOSE_PROJECTION_MATRIX,
         GL_PROJECTION_STACK_DEPTH},
        {GL_TEXTURE, GL_TEXTURE_MATRIX, GL_TRANSPOSE_TEXTURE_MATRIX, GL_TEXTURE_STACK_DEPTH},
    };
    for (const struct stack_names *names = stacks; names < stacks + SGL_COUNT(stacks); names++) {
        const sgl_matrix_stack *stack = sgl_stack_for(ctx, names->mode);
        if (pname == names->matrix)
            get_matrix(*stack->top, result);
        else if (pname == names->transpose)
            get_matrix(sgl_matrix_transpose(stack->top), result);
        else if (pname == names->depth)
            sgl_result_number(result, (double)(stack->top - stack->bottom + 1));
        else
            continue;
        return true;
    }
    return false;
}

/* Negative for a name that is not about the framebuffer's layout. */
static int get_from_visual(sgl_visual visual, GLenum pname)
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

/* Negative for a name that is no state variable. */
static int64_t get_integer(sgl_context *ctx, GLenum pname)
{
    switch (pname) {
    case GL_ACTIVE_TEXTURE: return GL_TEXTURE0 + ctx->values.texture.active;
    case GL_CLIENT_ACTIVE_TEXTURE: return GL_TEXTURE0 + ctx->client.active_texture;
    case GL_RGBA_MODE: return !ctx->color_index;
    case GL_DRAW_BUFFER: return ctx->draw_framebuffer->draw_buffer;
    case GL_READ_BUFFER: return ctx->read_framebuffer->read_buffer;
    case GL_CONTEXT_FLAGS: return ctx->debug_context ? GL_CONTEXT_FLAG_DEBUG_BIT : 0;
    case GL_DEBUG_LOGGED_MESSAGES:
    case GL_DEBUG_NEXT_LOGGED_MESSAGE_LENGTH:
    case GL_DEBUG_GROUP_STACK_DEPTH: return sgl_debug_integer(ctx, pname);
    default: return get_from_visual(sgl_visual_of(ctx, ctx->draw_framebuffer), pname);
    }
}

void sgl_Get(sgl_context *ctx, GLenum pname, sgl_result *result)
{
    if (sgl_read_variable(ctx, pname, result) || get_from_stack(ctx, pname, result))
        return;
    const int64_t value = get_integer(ctx, pname);
    SGL_REQUIRE_ENUM(value >= 0, pname);
    sgl_result_number(result, (double)value);
}

const char *sgl_renderer_name(void)
{
    static const char *const names[] = {"StippleGL (baseline)", "StippleGL (avx2)",
                                        "StippleGL (avx512)"};
    return names[sgl_get_options()->simd];
}

const GLubyte *sgl_GetString(sgl_context *ctx, GLenum name)
{
    const char *text = name == GL_VENDOR       ? SGL_VENDOR
                       : name == GL_RENDERER   ? sgl_renderer_name()
                       : name == GL_VERSION    ? SGL_GL_VERSION " StippleGL " SGL_VERSION
                       : name == GL_EXTENSIONS ? SGL_EXTENSIONS
                                               : NULL;
    SGL_REQUIRE_ENUM_OR(NULL, text, name);
    return (const GLubyte *)text;
}

void sgl_GetPointerv(sgl_context *ctx, GLenum pname, void **params)
{
    const sgl_client_array *arrays = ctx->client.arrays;
    const void *pointer;
    switch (pname) {
    case GL_VERTEX_ARRAY_POINTER: pointer = arrays[SGL_POSITION].pointer; break;
    case GL_NORMAL_ARRAY_POINTER: pointer = arrays[SGL_NORMAL].pointer; break;
    case GL_COLOR_ARRAY_POINTER: pointer = arrays[SGL_COLOR].pointer; break;
    case GL_SECONDARY_COLOR_ARRAY_POINTER: pointer = arrays[SGL_SECONDARY_COLOR].pointer; break;
    case GL_FOG_COORD_ARRAY_POINTER: pointer = arrays[SGL_FOG_COORD].pointer; break;
    case GL_INDEX_ARRAY_POINTER: pointer = arrays[SGL_INDEX].pointer; break;
    case GL_EDGE_FLAG_ARRAY_POINTER: pointer = arrays[SGL_EDGE_FLAG].pointer; break;
    case GL_TEXTURE_COORD_ARRAY_POINTER:
        pointer = arrays[SGL_TEXCOORD + ctx->client.active_texture].pointer;
        break;
    case GL_FEEDBACK_BUFFER_POINTER: pointer = ctx->feedback.buffer; break;
    case GL_SELECTION_BUFFER_POINTER: pointer = ctx->selection.buffer; break;
    default:
        SGL_REQUIRE_ENUM(
            SGL_ONE_OF(pname, GL_DEBUG_CALLBACK_FUNCTION, GL_DEBUG_CALLBACK_USER_PARAM), pname);
        pointer = sgl_debug_pointer(ctx, pname);
    }
    if (params)
        *params = (void *)pointer;
}
