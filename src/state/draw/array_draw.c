/* Cuts a command that draws from vertex arrays into draws for the queue.
 *
 * Buffer objects are read where they are. Client memory is copied if there is little of it; else it
 * is lent to the queue, and the call returns when its vertices have been processed. */
#include "state/draw/array_draw.h"

#include "state/draw/bound_arrays.h"
#include "state/draw/buffer.h"

typedef struct cutter {
    sgl_context *ctx;
    const sgl_array_draw *call;
    uint32_t limit;                           /* of the elements in one draw */
    uint32_t first_instance, later_instances; /* those that are being drawn together */
    bool is_prepared;                         /* the queue has not advanced since */
    sgl_bound_arrays bound;
} cutter;

/* A draw of the current instances, for the caller to give its elements and primitives. */
static sgl_draw *start_draw(cutter *self)
{
    sgl_context *ctx = self->ctx;
    if ((!self->is_prepared && !sgl_prepare_draw(ctx)) || !sgl_hold_arrays(ctx, &self->bound))
        return NULL;
    self->is_prepared = false;
    sgl_draw *draw = sgl_new_draw(ctx, &self->bound.set);
    if (draw)
        draw->elements = (sgl_elements){.last_vertex = (uint32_t)(self->bound.vertex_limit - 1),
                                        .base_vertex = self->call->elements.base_vertex,
                                        .first_instance = self->first_instance,
                                        .later_instances = self->later_instances};
    return draw;
}

static bool submit_piece(cutter *self, const sgl_piece *piece)
{
    sgl_context *ctx = self->ctx;
    const sgl_element_list *list = &self->call->elements;
    const sgl_buffer *indices = list->index_size ? ctx->client.object.indices : NULL;
    sgl_draw *draw = start_draw(self);
    if (!draw || (indices && !sgl_batch_hold(ctx, indices->store)) ||
        !(draw->primitives = sgl_batch_copy(ctx, &piece->primitive, sizeof piece->primitive)))
        return false;
    draw->primitive_count = 1;
    draw->elements.indices = list->indices;
    draw->elements.index_size = (uint8_t)list->index_size;
    draw->elements.starts_at_origin = piece->starts_at_origin;
    draw->elements.count = piece->primitive.count;
    draw->elements.first = list->first + piece->first;
    draw->elements.origin = list->first;
    sgl_submit_draw(ctx, draw);
    return true;
}

static bool submit_in_pieces(cutter *self)
{
    const sgl_array_draw *call = self->call;
    for (sgl_piece piece = {0};
         sgl_next_piece(&piece, call->mode, call->elements.count, self->limit);)
        if (!submit_piece(self, &piece))
            return false;
    return true;
}

/* The primitives between restarts are often short, so a draw takes many, with its own copy of their
 * indices. They gather in the queue's scratch memory. */
typedef struct restarted_primitives {
    int index_count, count;
    uint32_t indices[SGL_DRAW_INDICES];
    sgl_primitive primitives[SGL_DRAW_INDICES];
} restarted_primitives;

static bool submit_restarted(cutter *self, restarted_primitives *gathered)
{
    sgl_context *ctx = self->ctx;
    const size_t index_bytes = (size_t)gathered->index_count * sizeof *gathered->indices;
    const size_t primitive_bytes = (size_t)gathered->count * sizeof *gathered->primitives;
    SGL_ASSERT(self->is_prepared);
    sgl_draw *draw = start_draw(self);
    if (!draw || !(draw->elements.indices = sgl_batch_copy(ctx, gathered->indices, index_bytes)) ||
        !(draw->primitives = sgl_batch_copy(ctx, gathered->primitives, primitive_bytes)))
        return false;
    draw->primitive_count = gathered->count;
    draw->elements.index_size = sizeof *gathered->indices;
    draw->elements.count = (uint16_t)gathered->index_count;
    sgl_submit_draw(ctx, draw);
    return true;
}

/* Preparing may do queued work, which uses the scratch memory, so it comes first. */
static restarted_primitives *start_gathering(cutter *self)
{
    _Static_assert(sizeof(restarted_primitives) <= SGL_SCRATCH_SIZE, "it must fit");
    if (!self->is_prepared && !(self->is_prepared = sgl_prepare_draw(self->ctx)))
        return NULL;
    restarted_primitives *gathered = self->ctx->queue->scratch;
    gathered->index_count = gathered->count = 0;
    return gathered;
}

/* `start` is the number of the whole primitive's first element. */
static void gather_piece(restarted_primitives *gathered, const sgl_element_list *list,
                         uint32_t start, const sgl_piece *piece)
{
    sgl_primitive primitive = piece->primitive;
    uint32_t *out = gathered->indices + gathered->index_count;
    const bool closes_loop = primitive.flags & SGL_CLOSES_LOOP;
    sgl_read_element_list(list, start + piece->first, primitive.count - closes_loop, out);
    if (piece->starts_at_origin)
        sgl_read_element_list(list, start, 1, out);
    if (closes_loop)
        sgl_read_element_list(list, start, 1, out + primitive.count - 1);
    primitive.flags &= (uint8_t)~SGL_CLOSES_LOOP;
    gathered->index_count += primitive.count;
    sgl_append_primitive(gathered->primitives, &gathered->count, primitive);
}

static bool submit_between_restarts(cutter *self)
{
    const sgl_element_list *list = &self->call->elements;
    const GLenum mode = self->call->mode;
    restarted_primitives *gathered = start_gathering(self);
    for (uint32_t start = 0, end; gathered && start < list->count; start = end + 1) {
        end = sgl_find_restart(list, start);
        const uint32_t count = sgl_usable_count(mode, end - start);
        for (sgl_piece piece = {0}; sgl_next_piece(&piece, mode, count, self->limit);) {
            if (gathered->index_count + piece.primitive.count > (int)self->limit &&
                !(submit_restarted(self, gathered) && (gathered = start_gathering(self))))
                return false;
            gather_piece(gathered, list, start, &piece);
        }
    }
    return gathered && (!gathered->count || submit_restarted(self, gathered));
}

/* Copies last only as long as the batch, so they serve only a call that makes one draw. Returns
 * false if nothing is to be drawn. */
static bool take_client_memory(cutter *self, sgl_array_draw *call, bool is_one_draw, bool *lends)
{
    sgl_bound_arrays *bound = &self->bound;
    sgl_element_list *list = &call->elements;
    if (bound->in_client_memory) {
        sgl_array_range range = {.last_instance = call->instance_count - 1};
        sgl_find_vertex_range(list, &range.low_vertex, &range.high_vertex);
        if (range.low_vertex > range.high_vertex)
            return false;
        range.low_vertex = (uint32_t)SGL_MIN(range.low_vertex, bound->vertex_limit - 1);
        range.high_vertex = (uint32_t)SGL_MIN(range.high_vertex, bound->vertex_limit - 1);
        if (is_one_draw)
            sgl_copy_client_arrays(self->ctx, bound, range);
        sgl_limit_wide_loads(bound, range);
    }
    const bool client_indices =
        list->index_size && !self->ctx->client.object.indices && !list->restarts;
    *lends = bound->in_client_memory || (client_indices && !is_one_draw);
    return *lends || !client_indices ||
           (list->indices = sgl_batch_copy(self->ctx, list->indices,
                                           (size_t)list->count * (size_t)list->index_size));
}

void sgl_queue_array_draw(sgl_context *ctx, sgl_array_draw *call, sgl_attribute_set enabled)
{
    /* By section 2.8 nothing is drawn without positions, but programs with shaders count on it. */
    if (!sgl_prepare_draw(ctx) ||
        !(enabled & SGL_ATTRIBUTE_BIT(SGL_POSITION) || ctx->derived.executables[SGL_VERTEX_STAGE]))
        return;
    cutter self;
    self.ctx = ctx;
    self.call = call;
    self.is_prepared = true;
    self.limit = call->elements.index_size && call->mode != GL_POLYGON ? SGL_DRAW_INDICES
                                                                       : SGL_DRAW_VERTICES;
    sgl_bind_arrays(ctx, enabled & ctx->derived.vertex.inputs, &self.bound);
    const uint32_t instances = (uint32_t)SGL_MIN(call->instance_count, self.bound.instance_limit);
    if (!instances || !sgl_find_elements(ctx, &self.bound, call->mode, &call->elements))
        return;
    call->instance_count = instances;
    bool lends;
    const uint32_t count = call->elements.count;
    if (!take_client_memory(&self, call, (uint64_t)count * instances <= self.limit, &lends))
        return;
    const uint32_t together = instances > 1 && count < self.limit ? self.limit / count : 1;
    for (self.first_instance = 0; self.first_instance < instances;
         self.first_instance += together) {
        self.later_instances = SGL_MIN(together, instances - self.first_instance) - 1;
        if (!(call->elements.restarts ? submit_between_restarts(&self) : submit_in_pieces(&self)))
            break;
    }
    if (lends)
        sgl_queue_finish_jobs(ctx->queue);
}
