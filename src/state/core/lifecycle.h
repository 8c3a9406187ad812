/* What a window system does with a context: create, bind, flush, copy and destroy it. */
#pragma once

#include "state/framebuffer/drawable.h"

typedef struct sgl_dispatch_tables sgl_dispatch_tables;

#define SGL_VENDOR "StippleGL"

/* GL_RENDERER, such as "StippleGL (avx2)". */
const char *sgl_renderer_name(void);

/* `tables` is dispatch/dispatch.h's sgl_tables. `share` may be NULL. NULL: out of memory. */
sgl_context *sgl_context_create(const sgl_dispatch_tables *tables, bool color_index, bool debug,
                                sgl_context *share);

/* The context must not be current. It drops its drawables. */
void sgl_context_destroy(sgl_context *ctx);

/* Flushes, then takes references to these drawables in place of the earlier ones. Both are NULL to
 * release them, or for a context without a surface. The first drawable sets the viewport, the
 * scissor box and the draw and read buffers. */
void sgl_context_bind(sgl_context *ctx, sgl_drawable *draw, sgl_drawable *read);

/* Completes all drawing and presents the front buffer if it changed: glFlush in any mode. */
void sgl_context_finish(sgl_context *ctx);

/* glFinish in any mode: it also waits until other clients can see what was presented. */
void sgl_context_wait_shown(sgl_context *ctx);

/* Whether another context has the same textures, lists and so on. */
bool sgl_context_shares_objects(const sgl_context *ctx);

/* Copies the attribute groups of a glPushAttrib mask, as glXCopyContext does. */
bool sgl_context_copy(sgl_context *to, const sgl_context *from, uint32_t mask);

bool sgl_context_is_inside_begin_end(const sgl_context *ctx);

/* Totals of finished drawing since the context was made. Fragments count if they pass all tests. */
typedef struct sgl_statistics {
    uint64_t primitives, fragments;
} sgl_statistics;
sgl_statistics sgl_context_statistics(const sgl_context *ctx);
