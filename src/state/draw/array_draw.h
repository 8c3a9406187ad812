/* One command that draws from vertex arrays, once its arguments have been checked. */
#pragma once

#include "state/core/context.h"

typedef struct sgl_array_draw {
    GLenum mode;
    uint32_t instance_count;
    sgl_element_list elements; /* its indices are still as the program gave them */
} sgl_array_draw;

/* Both need the share group's lock. `enabled` is from sgl_enabled_arrays. */

/* array_draw.c */
void sgl_queue_array_draw(sgl_context *ctx, sgl_array_draw *call, sgl_attribute_set enabled);

/* array_element.c: adds the vertices of its first instance to the open list. */
void sgl_compile_array_draw(sgl_context *ctx, sgl_array_draw *call, sgl_attribute_set enabled);
