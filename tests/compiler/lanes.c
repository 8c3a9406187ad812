/* Compiled for each instruction set. See lanes.h. */
#include "lanes.h"

#include "shader/kernel/machine.h"

static bool has_port(const sgl_ports *ports, int port)
{
    return ports->components[port / 4] >> port % 4 & 1;
}

void SGL_KERNEL(run_lanes)(const sgl_bound_shader *bound, invocation *invocations, int count,
                           int at_once, uint8_t litter)
{
    const sgl_executable *executable = bound->executable;
    sgl_machine machine;
    memset(&machine, litter, sizeof machine);
    sgl_machine_open(&machine, bound);
    at_once = SGL_MIN(at_once, SGL_MACHINE_LANES);
    for (invocation *first = invocations; count > 0; first += at_once, count -= at_once) {
        at_once = SGL_MIN(at_once, count);
        for (int port = 0; port < TEST_PORTS; port++)
            for (int i = 0; i < at_once && has_port(&executable->inputs, port); i++)
                ((uint32_t *)sgl_machine_input(&machine, port / 4, port % 4))[i] =
                    first[i].inputs[port];
        sgl_machine_execute(&machine, at_once);
        for (int i = 0; i < at_once; i++) {
            first[i].kept = sgl_machine_kept(&machine, i / SGL_LANES) >> i % SGL_LANES & 1;
            for (int port = 0; port < TEST_PORTS; port++)
                first[i].outputs[port] =
                    first[i].kept && has_port(&executable->outputs, port)
                        ? ((const uint32_t *)sgl_machine_output(&machine, port / 4, port % 4))[i]
                        : 0;
        }
    }
    sgl_machine_close(&machine);
}
