/* Running a bound shader on any instruction set, with plain arrays for its inputs and outputs. */
#pragma once

#include "shader/executable.h"
#include "util/kernel.h"

#define TEST_PORTS 16 /* the components of the first four slots of each kind */

typedef struct invocation {
    uint32_t inputs[TEST_PORTS], outputs[TEST_PORTS];
    bool kept;
} invocation;

/* Runs at most `at_once` invocations at a time, in a machine that starts full of `litter`. */
typedef void lane_runner(const sgl_bound_shader *bound, invocation *invocations, int count,
                         int at_once, uint8_t litter);
SGL_DECLARE_KERNELS(lane_runner, run_lanes);

/* One for each instruction set that this processor has, then NULL. */
lane_runner *const *lane_runners(void);
