/* The state of vertex arrays. */
#pragma once

#include "state/core/context.h"

/* Gives zeroed arrays their initial values. */
void sgl_init_arrays(sgl_array_values *values);
