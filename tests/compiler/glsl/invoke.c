/* Compiled for each instruction set. See invoke.h. */
#include "invoke.h"

#include "shader/kernel/machine.h"

slots SGL_KERNEL(invoke)(const sgl_bound_shader *bound, const slots *inputs)
{
    const sgl_executable *executable = bound->executable;
    sgl_machine machine;
    sgl_machine_open(&machine, bound);
    for (int i = 0; i < 4 * SGL_MAX_SLOTS; i++) {
        if (executable->inputs.components[i / 4] >> i % 4 & 1) {
            float *lanes = (float *)sgl_machine_input(&machine, i / 4, i % 4);
            for (int lane = 0; lane < SGL_LANES; lane++)
                lanes[lane] = inputs->values[i / 4][i % 4];
        }
    }
    sgl_machine_execute(&machine, 4);
    slots outputs = {.discarded = !(sgl_machine_kept(&machine, 0) & 1)};
    for (int i = 0; i < 4 * SGL_MAX_SLOTS; i++) {
        if (executable->outputs.components[i / 4] >> i % 4 & 1)
            memcpy(&outputs.values[i / 4][i % 4], sgl_machine_output(&machine, i / 4, i % 4),
                   sizeof(float));
    }
    sgl_machine_close(&machine);
    return outputs;
}
