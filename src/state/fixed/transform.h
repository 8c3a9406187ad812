/* Matrices, the viewport and clip planes. */
#pragma once

#include "state/core/variables.h"

void sgl_init_matrices(sgl_context *ctx);

/* NULL, with the error raised, for the texture matrix of a unit that has none. */
static inline sgl_matrix_stack *sgl_stack_for(sgl_context *ctx, GLenum mode)
{
    if (mode == GL_MODELVIEW)
        return &ctx->modelview;
    if (mode == GL_PROJECTION)
        return &ctx->projection;
    if (mode != GL_TEXTURE)
        return &ctx->program_matrices[mode - GL_MATRIX0_ARB];
    return sgl_check_fixed_unit(ctx) ? &ctx->texture_matrices[ctx->values.texture.active] : NULL;
}
