/* Raising and reporting GL errors (section 2.5). */
#include <stdarg.h>
#include <stdio.h>

#include "state/core/context.h"
#include "state/core/debug.h"
#include "util/fpenv.h"
#include "util/log.h"
#include "util/options.h"

SGL_THREAD_LOCAL const char *sgl_command = "";

static const char *error_name(GLenum error)
{
    switch (error) {
    case GL_INVALID_ENUM: return "GL_INVALID_ENUM";
    case GL_INVALID_VALUE: return "GL_INVALID_VALUE";
    case GL_INVALID_OPERATION: return "GL_INVALID_OPERATION";
    case GL_STACK_OVERFLOW: return "GL_STACK_OVERFLOW";
    case GL_STACK_UNDERFLOW: return "GL_STACK_UNDERFLOW";
    case GL_OUT_OF_MEMORY: return "GL_OUT_OF_MEMORY";
    default: return "GL_INVALID_FRAMEBUFFER_OPERATION";
    }
}

void sgl_error(sgl_context *ctx, GLenum error, const char *format, ...)
{
    if (ctx->error == GL_NO_ERROR)
        ctx->error = error;
    if (!ctx->debug_output && !sgl_get_options()->debug)
        return;
    SGL_FP_GUARD();
    char message[256];
    int length =
        snprintf(message, sizeof message / 2, "%s in %s: ", error_name(error), sgl_command);
    length = SGL_CLAMP(length, 0, (int)sizeof message / 2 - 1);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message + length, sizeof message - (size_t)length, format, arguments);
    va_end(arguments);
    if (sgl_get_options()->debug)
        sgl_log("%s", message);
    sgl_debug_report_error(ctx, error, message);
}

void sgl_refuse_inside_begin_end(sgl_context *ctx)
{
    sgl_error(ctx, GL_INVALID_OPERATION, "it is not allowed between glBegin and glEnd");
}

void sgl_out_of_memory(sgl_context *ctx)
{
    sgl_error(ctx, GL_OUT_OF_MEMORY, "there is not enough memory");
}

GLenum sgl_GetError(sgl_context *ctx)
{
    const GLenum error = ctx->error;
    ctx->error = GL_NO_ERROR;
    return error;
}
