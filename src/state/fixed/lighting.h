/* Lights and materials. */
#pragma once

#include "state/core/context.h"

void sgl_init_lighting(sgl_context *ctx);

/* The material attributes that follow the current colour. */
sgl_attribute_set sgl_tracked_materials(const sgl_context *ctx);

/* Tracked materials are brought up to date only when their values could be seen. */
void sgl_apply_color_material(sgl_context *ctx);
