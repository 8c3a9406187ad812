/* The state of vertex arrays. */
#pragma once

#include "state/core/context.h"

/* Gives zeroed arrays their initial values. */
void sgl_init_arrays(sgl_array_values *values);

/* For glGetPointerv. False for a name that is no array's. */
bool sgl_get_array_pointer(const sgl_context *ctx, GLenum pname, const void **pointer);
