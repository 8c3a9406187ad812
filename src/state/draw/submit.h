/* The way from a context's state to its queue. */
#pragma once

#include "state/core/context.h"

/* Submits any gathered vertices or bitmaps, so that what follows comes after them. */
void sgl_submit_pending(sgl_context *ctx);

/* The queue, with nothing left pending. */
static inline sgl_queue *sgl_queue_of(sgl_context *ctx)
{
    sgl_submit_pending(ctx);
    return ctx->queue;
}

void sgl_finish_drawing(sgl_context *ctx);

/* Drops the queue's references to the framebuffer's images. */
void sgl_release_target(sgl_context *ctx);

/* Readies ctx->queue->target for a change to its pixels. Raises the error and returns false. See
 * sgl_update_target for `overwrites`. */
bool sgl_prepare_target(sgl_context *ctx, bool overwrites);

/* Brings ctx->derived up to date, for a draw that is captured. Its snapshots last until the queue
 * next advances. */
bool sgl_prepare_snapshots(sgl_context *ctx);

/* Both of the above. */
bool sgl_prepare_draw(sgl_context *ctx);

/* The scissor box within the target. */
sgl_rect sgl_drawing_bounds(const sgl_context *ctx);

/* Memory that lasts as the snapshots do. Raises the error and gives NULL. */
SGL_INLINE void *sgl_batch_alloc(sgl_context *ctx, size_t size)
{
    void *memory = sgl_arena_alloc(ctx->queue->arena, size);
    if (SGL_UNLIKELY(!memory))
        sgl_out_of_memory(ctx);
    return memory;
}

SGL_INLINE void *sgl_batch_copy(sgl_context *ctx, const void *data, size_t size)
{
    void *copy = sgl_batch_alloc(ctx, size);
    return copy ? memcpy(copy, data, size) : NULL;
}

/* Keeps a shared object as long as the snapshots. Raises the error. */
bool sgl_batch_hold(sgl_context *ctx, void *shared);

/* Arrays by attribute, for those in `attributes`. */
typedef struct sgl_array_set {
    sgl_attribute_set attributes;
    sgl_array arrays[SGL_ATTRIBUTES];
} sgl_array_set;

/* Describes vertices that are rows of sgl_vec4, one for each bit of `attributes`. */
void sgl_interleave(sgl_array_set *set, const sgl_vec4 *vertices, sgl_attribute_set attributes);

/* A draw in the prepared state, for the caller to give its elements and primitives. Attributes
 * without an array take their current values. NULL: out of memory. */
sgl_draw *sgl_new_draw(sgl_context *ctx, const sgl_array_set *set);

/* The same, with a vertex state of the caller's own. */
sgl_draw *sgl_new_draw_in(sgl_context *ctx, const sgl_vertex_state *state,
                          const sgl_array_set *set);

/* Queues the draw, or processes it at once for feedback and selection, and advances the queue. */
void sgl_submit_draw(sgl_context *ctx, sgl_draw *draw);
