/* The attribute groups: what each saves, and what a change to it outdates. */
#pragma once

#include "state/core/values.h"

/* The dirty bits for a change at this offset in sgl_values. */
uint32_t sgl_outdated_by(uint32_t offset);

/* Adds the bool at this offset to GL_ENABLE_BIT; or, `is_by_unit`, that of every texture unit. */
void sgl_note_switch(uint32_t offset, bool is_by_unit, uint32_t dirty);

/* Both copy the groups of a glPushAttrib mask, with the first `units` texture units. */
void sgl_save_values(sgl_values *to, const sgl_values *from, GLbitfield groups, int units);

/* Returns what the changes outdate. */
uint32_t sgl_restore_values(sgl_values *to, const sgl_values *from, GLbitfield groups, int units);
