/* The enabled vertex arrays, as one command reads them. All this needs the share group's lock. */
#pragma once

#include "state/draw/submit.h"

typedef struct sgl_bound_arrays {
    sgl_array_set set;
    sgl_attribute_set in_buffers, in_client_memory;
    uint64_t vertex_limit, instance_limit; /* how many every buffer has data for */
} sgl_bound_arrays;

/* The attributes that have an enabled array. The first generic one counts as the position's. */
sgl_attribute_set sgl_enabled_arrays(const sgl_context *ctx);

/* Raises the error if one of their buffers is mapped, or that of the indices. */
bool sgl_check_unmapped(sgl_context *ctx, sgl_attribute_set attributes, bool indexed);

void sgl_bind_arrays(const sgl_context *ctx, sgl_attribute_set attributes, sgl_bound_arrays *bound);

/* Finds the indices, and leaves out elements that lie past the end of a buffer or make no whole
 * primitive. False if none is left. */
bool sgl_find_elements(const sgl_context *ctx, const sgl_bound_arrays *bound, GLenum mode,
                       sgl_element_list *elements);

/* The part of the arrays that a command reads. */
typedef struct sgl_array_range {
    uint32_t low_vertex, high_vertex, last_instance;
} sgl_array_range;

/* Moves the arrays in client memory into the open batch, unless they are large. */
void sgl_copy_client_arrays(sgl_context *ctx, sgl_bound_arrays *bound, sgl_array_range range);

/* Keeps 16-byte loads within the range, in the arrays that are still in client memory. */
void sgl_limit_wide_loads(sgl_bound_arrays *bound, sgl_array_range range);

/* Makes the open batch hold the arrays' buffers. Raises the error. */
bool sgl_hold_arrays(sgl_context *ctx, const sgl_bound_arrays *bound);
