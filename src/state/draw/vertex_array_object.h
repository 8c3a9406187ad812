/* ARB_vertex_array_object. */
#pragma once

#include "state/core/context.h"

/* The state of the bound object is in ctx->client, where drawing and glGet find it directly.
 * Binding moves it, with its references, in and out of `values`. */
struct sgl_vertex_array {
    sgl_object object;
    bool is_bound; /* `values` means nothing */
    sgl_array_values values;
};

/* NULL is the default object. */
void sgl_bind_vertex_array(sgl_context *ctx, sgl_vertex_array *array);

/* These take and drop a reference to each buffer. */
void sgl_ref_array_buffers(const sgl_array_values *values);
void sgl_unref_array_buffers(const sgl_array_values *values);
