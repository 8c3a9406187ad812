/* Matrices, the viewport and clip planes. */
#pragma once

#include "state/context.h"

void sgl_init_matrices(sgl_context *ctx);
