/* The way from a context's state to its queue. */
#include "state/draw/submit.h"

#include "state/draw/derive.h"
#include "state/draw/immediate.h"
#include "state/framebuffer/drawable_buffers.h"
#include "state/framebuffer/framebuffer.h"

void sgl_submit_pending(sgl_context *ctx)
{
    if (ctx->immediate.start)
        sgl_submit_gathered(ctx);
    if (ctx->bitmaps.run) {
        ctx->bitmaps.run = NULL;
        sgl_queue_advance(ctx->queue);
    }
}

void sgl_finish_drawing(sgl_context *ctx)
{
    sgl_queue *queue = sgl_queue_of(ctx);
    sgl_queue_finish(queue);
    if (queue->out_of_memory) {
        queue->out_of_memory = false;
        sgl_error(ctx, GL_OUT_OF_MEMORY, "there was not enough memory for earlier drawing");
    }
}

void sgl_release_target(sgl_context *ctx)
{
    static const sgl_target nothing;
    sgl_queue_set_target(sgl_queue_of(ctx), &nothing);
    ctx->dirty |= SGL_DIRTY_TARGET;
}

/* Textures and attachments can change under any context of the share group. */
static void notice_shared_changes(sgl_context *ctx)
{
    const uint32_t stamp = ctx->share->stamp;
    if (ctx->derived.share_stamp != stamp) {
        ctx->derived.share_stamp = stamp;
        ctx->dirty |=
            SGL_DIRTY_TEXTURE | (ctx->draw_framebuffer->object.name ? SGL_DIRTY_TARGET : 0);
    }
}

bool sgl_prepare_target(sgl_context *ctx, bool overwrites)
{
    sgl_submit_pending(ctx);
    notice_shared_changes(ctx);
    if (ctx->derived.drawable_stamp != sgl_drawable_stamp(ctx->draw_drawable))
        ctx->dirty |= SGL_DIRTY_TARGET;
    if (ctx->dirty & SGL_DIRTY_TARGET && !sgl_update_target(ctx, overwrites))
        return false;
    ctx->front_changed |= ctx->derived.draws_to_front;
    return true;
}

static bool update_snapshots(sgl_context *ctx)
{
    if (ctx->derived.batch_serial != ctx->queue->serial) {
        ctx->derived.batch_serial = ctx->queue->serial;
        ctx->derived.raster_snapshot = NULL;
        ctx->derived.vertex_snapshot = NULL;
        ctx->derived.vertex.lighting = NULL;
        ctx->dirty |= SGL_DIRTY_SNAPSHOTS;
    }
    ctx->dirty &= ~(uint32_t)SGL_DIRTY_RASTER_POSITION; /* it only ends a run of bitmaps */
    return !(ctx->dirty & SGL_DIRTY_SNAPSHOTS) || sgl_derive(ctx);
}

static bool samples_at_vertices(const sgl_bound_shader *shader)
{
    return shader && shader->executable->textures;
}

/* Captured draws do not go through the queue, which may be drawing what their shader samples. */
static bool update_for_capture(sgl_context *ctx)
{
    if (!update_snapshots(ctx))
        return false;
    if (!samples_at_vertices(ctx->derived.shaders[SGL_VERTEX_STAGE]))
        return true;
    sgl_queue_finish(ctx->queue);
    return update_snapshots(ctx);
}

bool sgl_prepare_snapshots(sgl_context *ctx)
{
    sgl_submit_pending(ctx);
    notice_shared_changes(ctx);
    return update_for_capture(ctx);
}

bool sgl_prepare_draw(sgl_context *ctx)
{
    return sgl_prepare_target(ctx, false) &&
           (ctx->render_mode == GL_RENDER ? update_snapshots(ctx) : update_for_capture(ctx));
}

sgl_rect sgl_drawing_bounds(const sgl_context *ctx)
{
    const sgl_rect whole = {0, 0, ctx->queue->target.width, ctx->queue->target.height};
    const GLint *box = ctx->values.scissor.box;
    return ctx->values.scissor.test
               ? sgl_rect_intersect(whole, sgl_rect_at(box[0], box[1], box[2], box[3]))
               : whole;
}

bool sgl_batch_hold(sgl_context *ctx, void *shared)
{
    SGL_REQUIRE_MEMORY_OR(false, sgl_queue_hold(ctx->queue, shared));
    return true;
}

void sgl_interleave(sgl_array_set *set, const sgl_vec4 *vertices, sgl_attribute_set attributes)
{
    const uint32_t stride = (uint32_t)sgl_count_attributes(attributes) * (uint32_t)sizeof *vertices;
    set->attributes = attributes;
    SGL_FOR_EACH_ATTRIBUTE (attribute, attributes)
        sgl_describe_vec4_array(&set->arrays[attribute], vertices++, stride);
}

sgl_draw *sgl_new_draw_in(sgl_context *ctx, const sgl_vertex_state *state, const sgl_array_set *set)
{
    const sgl_derived *derived = &ctx->derived;
    const sgl_attribute_set attributes = state->inputs | (set->attributes & SGL_ALL_MATERIALS);
    const size_t count = (size_t)sgl_count_attributes(attributes);
    const size_t constants = (size_t)sgl_count_attributes(attributes & ~set->attributes);
    sgl_draw *draw = sgl_batch_alloc(ctx, sizeof *draw + count * sizeof(sgl_array) +
                                              constants * sizeof(sgl_vec4));
    if (!draw)
        return NULL;
    *draw = (sgl_draw){{.produce = ctx->process_draw},
                       state,
                       derived->raster_snapshot,
                       derived->modelview,
                       derived->materials,
                       derived->shaders[SGL_VERTEX_STAGE],
                       .attributes = attributes};
    sgl_array *array = draw->arrays;
    sgl_vec4 *constant = (sgl_vec4 *)(array + count);
    SGL_FOR_EACH_ATTRIBUTE (attribute, attributes) {
        if (set->attributes & SGL_ATTRIBUTE_BIT(attribute)) {
            *array++ = set->arrays[attribute];
        } else {
            *constant = ctx->values.attributes[attribute];
            sgl_describe_vec4_array(array++, constant++, 0);
        }
    }
    return draw;
}

sgl_draw *sgl_new_draw(sgl_context *ctx, const sgl_array_set *set)
{
    return sgl_new_draw_in(ctx, ctx->derived.vertex_snapshot, set);
}

static void process_captured(sgl_context *ctx, const sgl_draw *draw)
{
    /* Nothing that it allocates is needed afterwards. */
    sgl_arena *arena = ctx->queue->arena;
    const sgl_arena before = *arena;
    sgl_run_list unused = {.arena = arena};
    ctx->process_draw(&draw->job, &unused, ctx->queue->scratch);
    if (arena->blocks == before.blocks)
        arena->next = before.next;
    SGL_REQUIRE_MEMORY(!unused.out_of_memory);
}

void sgl_submit_draw(sgl_context *ctx, sgl_draw *draw)
{
    const sgl_elements *elements = &draw->elements;
    /* Indices usually name each vertex about three times, and it is shaded once. */
    const int weight = (elements->indices ? elements->count / 3 : elements->count) *
                       (int)(1 + elements->later_instances);
    if (draw->state->capture) {
        process_captured(ctx, draw);
    } else if (!sgl_rect_is_empty(draw->raster->shape.bounds)) {
        sgl_queue_add(ctx->queue, &draw->job, weight);
        if (samples_at_vertices(draw->shader))
            sgl_queue_follow_earlier_bands(ctx->queue);
    }
    sgl_queue_advance(ctx->queue);
}
