/* From the intermediate form to executables. */
#pragma once

#include "compiler/ir/builder.h"
#include "shader/executable.h"

/* Optimises the stages together, and gives an executable for each that is not NULL. It destroys
 * the stages, whatever happens, and reports their builders' failures too. On failure there are no
 * executables.
 *
 * With both stages, generic varyings that the fragment stage does not need are dropped, and those
 * that are constant or never written become constants in it. */
sgl_ir_status sgl_make_executables(sgl_ir *stages[SGL_STAGES],
                                   sgl_executable *executables[SGL_STAGES]);
