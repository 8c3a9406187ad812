/* The GL state that shaders read: built-in uniforms, and the bindings of ARB programs. */
#pragma once

#include "compiler/compiler.h"
#include "state/core/context.h"

/* Any change to that state sets one of these. */
uint32_t sgl_dirty_bits_of_state(sgl_state_name name);

/* Fills in a vector for each name that the stage lists. */
void sgl_look_up_state(sgl_context *ctx, sgl_stage stage, const sgl_installation *installation,
                       sgl_vec4 *values);
