/* glGet for the values that must be worked out, and the queries of strings and pointers. */
#include "state/core/debug.h"
#include "state/core/variables.h"
#include "state/draw/arrays.h"
#include "state/fixed/transform.h"
#include "state/framebuffer/context_state.h"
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
        {0, GL_CURRENT_MATRIX_ARB, GL_TRANSPOSE_CURRENT_MATRIX_ARB,
         GL_CURRENT_MATRIX_STACK_DEPTH_ARB},
    };
    for (const struct stack_names *names = stacks; names < stacks + SGL_COUNT(stacks); names++) {
        if (!SGL_ONE_OF(pname, names->matrix, names->transpose, names->depth))
            continue;
        const sgl_matrix_stack *stack =
            sgl_stack_for(ctx, names->mode ? names->mode : ctx->values.transform.matrix_mode);
        if (stack && pname == names->depth)
            sgl_result_number(result, (double)(stack->top - stack->bottom + 1));
        else if (stack)
            get_matrix(pname == names->matrix ? *stack->top : sgl_matrix_transpose(stack->top),
                       result);
        return true;
    }
    return false;
}

/* Negative for a name that is no state variable. */
static int64_t get_integer(sgl_context *ctx, GLenum pname)
{
    switch (pname) {
    case GL_ACTIVE_TEXTURE: return GL_TEXTURE0 + ctx->values.texture.active;
    case GL_CLIENT_ACTIVE_TEXTURE: return GL_TEXTURE0 + ctx->client.active_texture;
    case GL_RGBA_MODE: return !ctx->color_index;
    case GL_CONTEXT_FLAGS: return ctx->debug_context ? GL_CONTEXT_FLAG_DEBUG_BIT : 0;
    case GL_DEBUG_LOGGED_MESSAGES:
    case GL_DEBUG_NEXT_LOGGED_MESSAGE_LENGTH:
    case GL_DEBUG_GROUP_STACK_DEPTH: return sgl_debug_integer(ctx, pname);
    default: return -1;
    }
}

void sgl_Get(sgl_context *ctx, GLenum pname, sgl_result *result)
{
    if (sgl_read_variable(ctx, pname, result) || get_from_stack(ctx, pname, result) ||
        sgl_get_framebuffer_state(ctx, pname, result))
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

static const char *find_string(const sgl_context *ctx, GLenum name)
{
    const bool is_base = sgl_get_options()->base_version_only;
    switch (name) {
    case GL_VENDOR: return SGL_VENDOR;
    case GL_RENDERER: return sgl_renderer_name();
    case GL_VERSION:
        /* The base version is release 0.1.0's, whose strings it repeats exactly. */
        return is_base ? SGL_BASE_GL_VERSION " StippleGL 0.1.0"
                       : SGL_GL_VERSION " StippleGL " SGL_VERSION;
    case GL_EXTENSIONS: return is_base ? SGL_BASE_EXTENSIONS : SGL_EXTENSIONS;
    case GL_SHADING_LANGUAGE_VERSION: return is_base ? NULL : "1.20";
    case GL_PROGRAM_ERROR_STRING_ARB: return ctx->programs.error_text;
    default: return NULL;
    }
}

/* Old programs copy it into a buffer of this size. */
_Static_assert(sizeof SGL_EXTENSIONS <= 4096, "the extension string is too long");

const GLubyte *sgl_GetString(sgl_context *ctx, GLenum name)
{
    const char *text = find_string(ctx, name);
    SGL_REQUIRE_ENUM_OR(NULL, text, name);
    return (const GLubyte *)text;
}

void sgl_GetPointerv(sgl_context *ctx, GLenum pname, void **params)
{
    const void *pointer;
    switch (pname) {
    case GL_FEEDBACK_BUFFER_POINTER: pointer = ctx->feedback.buffer; break;
    case GL_SELECTION_BUFFER_POINTER: pointer = ctx->selection.buffer; break;
    case GL_DEBUG_CALLBACK_FUNCTION:
    case GL_DEBUG_CALLBACK_USER_PARAM: pointer = sgl_debug_pointer(ctx, pname); break;
    default: SGL_REQUIRE_ENUM(sgl_get_array_pointer(ctx, pname, &pointer), pname);
    }
    if (params)
        *params = (void *)pointer;
}
