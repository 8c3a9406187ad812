/* Matrices, the viewport and clip planes. */
#pragma once

#include "state/core/context.h"

void sgl_init_matrices(sgl_context *ctx);

static inline sgl_matrix_stack *sgl_stack_for(sgl_context *ctx, GLenum mode)
{
    return mode == GL_MODELVIEW    ? &ctx->modelview
           : mode == GL_PROJECTION ? &ctx->projection
                                   : &ctx->texture_matrices[ctx->values.texture.active];
}
