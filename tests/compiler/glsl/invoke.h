/* One invocation of an executable, on any instruction set. */
#pragma once

#include "shader/executable.h"
#include "util/kernel.h"

typedef struct slots {
    float values[SGL_MAX_SLOTS][4];
    bool discarded;
} slots;

typedef slots invoker(const sgl_bound_shader *bound, const slots *inputs);
SGL_DECLARE_KERNELS(invoker, invoke);
