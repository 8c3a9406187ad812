/* Evaluators. */
#pragma once

#include "state/core/context.h"

void sgl_init_evaluators(sgl_context *ctx);
void sgl_free_evaluators(sgl_context *ctx);

/* How many numbers glMap reaches over, or 0 if it will refuse these arguments. */
int64_t sgl_map_extent(GLenum target, GLint ustride, GLint uorder, GLint vstride, GLint vorder);

/* A map's control points, v varying fastest. Missing components are (0, 0, 0, 1). */
const sgl_vec4 *sgl_map_points(const sgl_evaluator_map *map, int target);
