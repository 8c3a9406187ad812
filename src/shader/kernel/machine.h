/* The vector machine, which runs a shader on many vertices or fragments at once.
 *
 *     sgl_machine machine;                      on the stack; it needs no clearing
 *     sgl_machine_open(&machine, bound);
 *     for each SGL_MACHINE_LANES invocations or fewer:
 *         fill sgl_machine_input(...) for every component in executable->inputs
 *         sgl_machine_execute(&machine, count);
 *         read sgl_machine_output(...) and sgl_machine_kept(...)
 *     sgl_machine_close(&machine);
 *
 * A register is SGL_MACHINE_VECTORS vectors, and invocation i is its float i. An execution
 * overwrites its inputs, and filling the inputs overwrites the last execution's outputs. Lanes from
 * `count` on may hold anything, before and after, but denormal numbers there are slow.
 *
 * If the bound shader `needs_quads`, each four lanes are a 2x2 quad on even window coordinates,
 * all with inputs whether covered or not:      2 3     y + 1
 *                                              0 1     y, counted upwards as gl_FragCoord is
 * Otherwise each lane depends on itself alone.
 *
 * The sign and payload of a NaN differ between processors, so whoever reads an output must treat
 * all NaNs alike: clamp them, or store them through vf_one_nan. */
#pragma once

#include "shader/executable.h"
#include "util/kernel.h"
#include "util/vec.h"

/* As many vectors as the calling conventions pass in registers. */
#define SGL_MACHINE_VECTORS 8
#define SGL_MACHINE_LANES (SGL_MACHINE_VECTORS * SGL_LANES)

/* A bit for each lane. */
#if SGL_MACHINE_LANES == 128
typedef unsigned __int128 sgl_lane_set;
#elif SGL_MACHINE_LANES == 64
typedef uint64_t sgl_lane_set;
#else
typedef uint32_t sgl_lane_set;
#endif

typedef struct sgl_machine {
    const sgl_bound_shader *bound;
    const sgl_executable *executable;
    vf *registers;     /* in `room`, unless the shader is too large */
    uint32_t *words;   /* the bound shader's, or a copy if an execution writes to them */
    sgl_lane_set kept; /* not discarded */
    vf room[SGL_MACHINE_ROOM / sizeof(vf)];
} sgl_machine;

/* Cheap, and cannot fail. A thread may have one machine open for each executable. */
#define sgl_machine_open SGL_KERNEL(sgl_machine_open)
void sgl_machine_open(sgl_machine *machine, const sgl_bound_shader *bound);
#define sgl_machine_close SGL_KERNEL(sgl_machine_close)
void sgl_machine_close(sgl_machine *machine);

/* Runs the first `count` lanes, 1 or more. Half the vectors or fewer take less time. */
#define sgl_machine_execute SGL_KERNEL(sgl_machine_execute)
void sgl_machine_execute(sgl_machine *machine, int count);

/* The vectors of a component that the executable reads. They stay in place while it is open. */
SGL_INLINE vf *sgl_machine_input(const sgl_machine *machine, int slot, int component)
{
    const sgl_ports *inputs = &machine->executable->inputs;
    SGL_ASSERT(inputs->components[slot] >> component & 1);
    return machine->registers + inputs->registers[slot][component] * SGL_MACHINE_VECTORS;
}

/* The same for a component that it writes. Outputs are not clamped, and may share a register. */
SGL_INLINE const vf *sgl_machine_output(const sgl_machine *machine, int slot, int component)
{
    const sgl_ports *outputs = &machine->executable->outputs;
    SGL_ASSERT(outputs->components[slot] >> component & 1);
    return machine->registers + outputs->registers[slot][component] * SGL_MACHINE_VECTORS;
}

/* The bits of one vector's lanes in a set. */
SGL_INLINE unsigned sgl_lanes_of_vector(sgl_lane_set lanes, int vector)
{
    return (unsigned)(lanes >> vector * SGL_LANES) & SGL_ALL_LANES;
}

/* The lanes of a vector that ran and were not discarded. The outputs of others mean nothing. */
SGL_INLINE unsigned sgl_machine_kept(const sgl_machine *machine, int vector)
{
    return sgl_lanes_of_vector(machine->kept, vector);
}
