/* What a context and its share group keep for drawing, beyond plain values. */
#pragma once

#include "state/core/parameters.h"
#include "util/names.h"

typedef struct sgl_context sgl_context;

typedef struct sgl_draw_objects {
    sgl_names vertex_arrays;
    struct sgl_vertex_array *default_vertex_array; /* NULL until another is bound */
} sgl_draw_objects;

typedef struct sgl_shared_draw_objects {
    sgl_names syncs;
} sgl_shared_draw_objects;

/* False: out of memory. */
bool sgl_init_draw_objects(sgl_context *ctx);
void sgl_free_draw_objects(sgl_context *ctx);
void sgl_free_shared_draw_objects(sgl_shared_draw_objects *objects);

/* glGet and glGetPointerv. False for a name of another topic. */
bool sgl_get_draw_state(sgl_context *ctx, GLenum pname, sgl_result *result);
bool sgl_get_array_pointer(const sgl_context *ctx, GLenum pname, const void **pointer);
