/* Giving a machine its memory. */
#include "shader/kernel/machine.h"

#include <sched.h>
#include <stdlib.h>

#include "shader/code.h"

/* The spare room is always there, so a machine that can get no other need only wait its turn. */
static vf *take_large_room(sgl_code *code)
{
    for (;; sched_yield()) {
        if (!atomic_exchange(&code->spare_room_taken, true))
            return code->spare_room;
        vf *room = aligned_alloc(SGL_CACHE_LINE, sgl_room_needed(code, SGL_MACHINE_LANES));
        if (room)
            return room;
    }
}

void sgl_machine_open(sgl_machine *machine, const sgl_bound_shader *bound)
{
    sgl_code *code = bound->executable->code;
    machine->bound = bound;
    machine->executable = bound->executable;
    machine->registers = sgl_room_needed(code, SGL_MACHINE_LANES) <= sizeof machine->room
                             ? machine->room
                             : take_large_room(code);
    machine->words = (uint32_t *)bound->words;
    if (code->writes_words)
        machine->words = memcpy(machine->registers + code->register_count * SGL_MACHINE_VECTORS,
                                bound->words, code->word_count * sizeof *bound->words);
}

void sgl_machine_close(sgl_machine *machine)
{
    sgl_code *code = machine->executable->code;
    if (machine->registers == code->spare_room)
        atomic_store(&code->spare_room_taken, false);
    else if (machine->registers != machine->room)
        free(machine->registers);
}
