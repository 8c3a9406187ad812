/* What --debug, --dump-shaders and debug output tell of shaders. Objects need their lock. */
#pragma once

#include "state/program/arb_program.h"
#include "state/program/object.h"

/* `excerpt` is the failing line with a caret under it. */
void sgl_tell_of_compilation(sgl_context *ctx, sgl_shader *shader, const char *excerpt);
void sgl_tell_of_link(sgl_context *ctx, const sgl_program *program);
void sgl_dump_arb_program(const sgl_arb_program *program);

/* Under --debug, prints the line that holds that byte, and a caret. */
void sgl_show_position(const char *text, int length, int position);
