/* KHR_debug. */
#pragma once

#include "state/core/context.h"

#define SGL_MAX_DEBUG_MESSAGE_LENGTH 1024
#define SGL_MAX_DEBUG_MESSAGES 64
#define SGL_MAX_DEBUG_GROUPS 64
#define SGL_MAX_LABEL_LENGTH 256

void sgl_debug_report_error(sgl_context *ctx, GLenum error, const char *message);

/* The log of a compilation or link. */
void sgl_debug_report_log(sgl_context *ctx, bool failed, const char *log);

/* For the log's count and next length, and the depth of the group stack. */
GLint sgl_debug_integer(const sgl_context *ctx, GLenum pname);

/* For the callback and its argument. */
void *sgl_debug_pointer(const sgl_context *ctx, GLenum pname);

void sgl_debug_free(sgl_context *ctx);
