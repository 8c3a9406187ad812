/* What runs each stage of the pipeline, and with which uniforms and textures. */
#pragma once

#include "state/core/context.h"

/* Brings ctx->derived.executables and shaders up to date, and outdates what depends on them.
 * Raises the error and returns false if nothing may be drawn. */
bool sgl_derive_shaders(sgl_context *ctx);

/* The dirty bits that stay set after deriving: glColor sets none, but may change a material that
 * a shader reads. */
static inline uint32_t sgl_lasting_dirty_bits(const sgl_context *ctx)
{
    return ctx->programs.reads_materials && ctx->values.lighting.color_material ? SGL_DIRTY_MATERIAL
                                                                                : 0;
}

/* A texture unit that samplers of different types name (section 2.15.4), or -1. */
int sgl_find_contested_unit(const sgl_installation *installation);

/* False: out of memory. */
bool sgl_init_programs(sgl_context *ctx);
void sgl_free_programs(sgl_context *ctx);
