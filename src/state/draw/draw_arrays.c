/* Drawing from vertex arrays (sections 2.8 and 2.9).
 *
 * Buffer objects are read where they are. Client memory is copied if there is little of it; else it
 * is lent to the queue, and the call returns when its vertices have been processed. */
#include "state/draw/buffer.h"
#include "state/draw/submit.h"
#include "state/list/list.h"

#define COPY_LIMIT ((uint64_t)48 << 10)

/* One call's elements. */
typedef struct array_draw {
    GLenum mode;
    uint32_t first, count;
    int index_size; /* 0: the elements are the vertices from `first` on */
    const char *indices;
} array_draw;

typedef struct bound_arrays {
    sgl_array_set set;
    uint32_t in_client_memory;
    uint64_t limit; /* the vertices that every buffer holds */
} bound_arrays;

static uint32_t element_size(const sgl_array *array)
{
    return array->size * (uint32_t)sgl_type_size(array->type);
}

static uint32_t enabled_arrays(const sgl_context *ctx)
{
    uint32_t enabled = 0;
    for (size_t attribute = 0; attribute < SGL_COUNT(ctx->client.arrays); attribute++)
        enabled |= (uint32_t)ctx->client.arrays[attribute].enabled << attribute;
    return enabled;
}

static void bind_arrays(const sgl_context *ctx, uint32_t attributes, bound_arrays *bound)
{
    const uint32_t normalized =
        SGL_BIT(SGL_COLOR) | SGL_BIT(SGL_SECONDARY_COLOR) | SGL_BIT(SGL_NORMAL);
    bound->set.attributes = attributes;
    bound->in_client_memory = 0;
    bound->limit = (uint64_t)UINT32_MAX + 1;
    SGL_FOR_EACH_BIT (attribute, attributes) {
        const sgl_client_array *from = &ctx->client.arrays[attribute];
        sgl_array *array = &bound->set.arrays[attribute];
        *array =
            (sgl_array){from->pointer,        (uint32_t)from->stride, UINT32_MAX,
                        (uint16_t)from->type, (uint8_t)from->size,    normalized >> attribute & 1};
        const uint64_t offset = (uintptr_t)from->pointer, size = element_size(array);
        if (!array->stride)
            array->stride = (uint32_t)size;
        if (!from->buffer) {
            bound->in_client_memory |= SGL_BIT(attribute);
            bound->limit = from->pointer && !from->is_orphaned ? bound->limit : 0;
        } else if (offset > from->buffer->size || size > from->buffer->size - offset) {
            bound->limit = 0;
        } else {
            array->data = from->buffer->store->bytes + offset;
            bound->limit =
                SGL_MIN(bound->limit, (from->buffer->size - offset - size) / array->stride + 1);
        }
    }
}

static bool check_unmapped(sgl_context *ctx, uint32_t attributes, bool indexed)
{
    const sgl_buffer *indices = ctx->client.buffers[SGL_ELEMENT_BUFFER];
    bool mapped = indexed && indices && indices->mapped;
    SGL_FOR_EACH_BIT (attribute, attributes)
        mapped |=
            ctx->client.arrays[attribute].buffer && ctx->client.arrays[attribute].buffer->mapped;
    SGL_REQUIRE_OR(false, !mapped, GL_INVALID_OPERATION, "a buffer that the arrays use is mapped");
    return true;
}

/* Sends one element as the commands that it stands for, its position last. */
static void send_element(sgl_context *ctx, const bound_arrays *bound, uint32_t index)
{
    if (index >= bound->limit)
        return;
    sgl_vec4 value;
    SGL_FOR_EACH_BIT (attribute, bound->set.attributes & ~SGL_BIT(SGL_POSITION)) {
        sgl_read_elements(&bound->set.arrays[attribute], &index, 1, &value);
        ctx->dispatch->Attribute(ctx, attribute,
                                 attribute == SGL_EDGE_FLAG ? (sgl_vec4){value[0] != 0, 0, 0, 1}
                                                            : value);
    }
    if (bound->set.attributes & SGL_BIT(SGL_POSITION)) {
        sgl_read_elements(&bound->set.arrays[SGL_POSITION], &index, 1, &value);
        ctx->dispatch->Vertex(ctx, value);
    }
}

void sgl_ArrayElement(sgl_context *ctx, GLint i)
{
    SGL_REQUIRE_LISTED(i >= 0, GL_INVALID_VALUE, i);
    SGL_LOCK_SHARED(ctx);
    const uint32_t enabled = enabled_arrays(ctx);
    bound_arrays bound;
    if (!check_unmapped(ctx, enabled, false))
        return;
    bind_arrays(ctx, enabled, &bound);
    send_element(ctx, &bound, (uint32_t)i);
}

/* Finds the indices, and leaves out elements that lie past the end of a buffer. */
static bool find_elements(const sgl_context *ctx, array_draw *call, uint64_t vertex_limit)
{
    const sgl_buffer *buffer = ctx->client.buffers[SGL_ELEMENT_BUFFER];
    const uint64_t offset = (uintptr_t)call->indices;
    uint64_t available = call->indices ? UINT32_MAX : 0;
    if (!call->index_size) {
        available = vertex_limit - SGL_MIN(call->first, vertex_limit);
    } else if (buffer) {
        available =
            offset < buffer->size ? (buffer->size - offset) / (unsigned)call->index_size : 0;
        call->indices = available ? buffer->store->bytes + offset : NULL;
    }
    call->count = sgl_usable_count(call->mode, (uint32_t)SGL_MIN(call->count, available));
    return call->count && vertex_limit;
}

static void compile(sgl_context *ctx, array_draw call, uint32_t enabled)
{
    bound_arrays bound;
    bind_arrays(ctx, enabled, &bound);
    if (!enabled || !find_elements(ctx, &call, bound.limit))
        call.count = 0;
    sgl_record_array_begin(ctx, call.mode);
    for (uint32_t i = 0; i < call.count && !ctx->list.compiling->lacks_commands; i++) {
        uint32_t index = call.first + i;
        if (call.index_size)
            sgl_read_indices(call.indices + (size_t)i * (size_t)call.index_size, call.index_size, 1,
                             &index);
        send_element(ctx, &bound, (uint32_t)SGL_MIN(index, bound.limit - 1));
    }
    ctx->dispatch->End(ctx);
}

static void find_vertex_range(const array_draw *call, uint64_t limit, uint32_t *low, uint32_t *high)
{
    *low = call->first;
    *high = call->first + call->count - 1;
    if (call->index_size)
        sgl_find_index_range(call->indices, call->index_size, call->count, low, high);
    *low = (uint32_t)SGL_MIN(*low, limit - 1);
    *high = (uint32_t)SGL_MIN(*high, limit - 1);
}

/* Interleaved arrays overlap, and are copied as one. Returns false if they are too large. */
static bool copy_client_arrays(sgl_context *ctx, bound_arrays *bound, uint32_t low, uint32_t high)
{
    uint64_t starts[SGL_MATERIAL], ends[SGL_MATERIAL], total = 0;
    uint64_t first_start = UINT64_MAX, last_start = 0, first_end = UINT64_MAX, last_end = 0;
    SGL_FOR_EACH_BIT (attribute, bound->in_client_memory) {
        const sgl_array *array = &bound->set.arrays[attribute];
        const uint64_t start = (uintptr_t)array->data + (uint64_t)low * array->stride;
        const uint64_t end = start + (uint64_t)(high - low) * array->stride + element_size(array);
        starts[attribute] = start;
        ends[attribute] = end;
        first_start = SGL_MIN(first_start, start);
        last_start = SGL_MAX(last_start, start);
        first_end = SGL_MIN(first_end, end);
        last_end = SGL_MAX(last_end, end);
        total += SGL_MIN(end - start, COPY_LIMIT + 1);
    }
    const bool as_one = last_start < first_end;
    if ((as_one ? last_end - first_start : total) > COPY_LIMIT)
        return false;
    const char *copy = NULL;
    SGL_FOR_EACH_BIT (attribute, bound->in_client_memory) {
        const uint64_t start = as_one ? first_start : starts[attribute],
                       end = as_one ? last_end : ends[attribute];
        if ((!as_one || !copy) &&
            !(copy = sgl_batch_copy(ctx, sgl_offset_address(NULL, (intptr_t)start),
                                    (size_t)(end - start))))
            return false;
        sgl_array *array = &bound->set.arrays[attribute];
        array->data =
            sgl_offset_address(array->data, (intptr_t)((uintptr_t)copy - (uintptr_t)start));
        bound->in_client_memory &= ~SGL_BIT(attribute);
    }
    return true;
}

/* A 16-byte load must not run past the last element that the call uses. */
static void limit_wide_loads(bound_arrays *bound, uint32_t high)
{
    SGL_FOR_EACH_BIT (attribute, bound->in_client_memory) {
        sgl_array *array = &bound->set.arrays[attribute];
        const uint64_t excess = sizeof(sgl_vec4) - SGL_MIN(element_size(array), sizeof(sgl_vec4));
        const uint64_t unsafe = (excess + array->stride - 1) / array->stride;
        array->wide_count = high < unsafe ? 0 : (uint32_t)(high - unsafe) + (high != UINT32_MAX);
    }
}

static bool hold_buffers(sgl_context *ctx, uint32_t attributes, bool indexed)
{
    const sgl_buffer *indices = ctx->client.buffers[SGL_ELEMENT_BUFFER];
    bool held = !indexed || !indices || sgl_batch_hold(ctx, indices->store);
    SGL_FOR_EACH_BIT (attribute, attributes) {
        const sgl_buffer *buffer = ctx->client.arrays[attribute].buffer;
        held = held && (!buffer || sgl_batch_hold(ctx, buffer->store));
    }
    return held;
}

static bool submit_piece(sgl_context *ctx, const array_draw *call, const bound_arrays *bound,
                         const sgl_piece *piece)
{
    sgl_draw *draw;
    if (!hold_buffers(ctx, bound->set.attributes, call->index_size) ||
        !(draw = sgl_new_draw(ctx, &bound->set)) ||
        !(draw->primitives = sgl_batch_copy(ctx, &piece->primitive, sizeof piece->primitive)))
        return false;
    draw->primitive_count = 1;
    draw->elements = (sgl_elements){
        .indices = call->indices,
        .index_size = (uint8_t)call->index_size,
        .starts_at_origin = piece->starts_at_origin,
        .count = piece->primitive.count,
        .first = call->first + piece->first,
        .origin = call->first,
        .last_vertex = (uint32_t)(bound->limit - 1),
    };
    sgl_submit_draw(ctx, draw);
    return true;
}

static void execute(sgl_context *ctx, array_draw call, uint32_t enabled)
{
    if (!sgl_prepare_draw(ctx) || !(enabled & SGL_BIT(SGL_POSITION)))
        return;
    bound_arrays bound;
    bind_arrays(ctx, enabled & ctx->derived.vertex.inputs, &bound);
    if (!find_elements(ctx, &call, bound.limit))
        return;
    const uint32_t limit =
        call.index_size && call.mode != GL_POLYGON ? SGL_DRAW_INDICES : SGL_DRAW_VERTICES;
    /* A copy lasts only as long as the batch, which may close between pieces. */
    const bool may_copy = call.count <= limit;
    bool lends_indices = call.index_size && !ctx->client.buffers[SGL_ELEMENT_BUFFER];
    if (bound.in_client_memory) {
        uint32_t low, high;
        find_vertex_range(&call, bound.limit, &low, &high);
        if (!may_copy || !copy_client_arrays(ctx, &bound, low, high))
            limit_wide_loads(&bound, high);
    }
    if (lends_indices && may_copy && !bound.in_client_memory) {
        lends_indices = false;
        if (!(call.indices =
                  sgl_batch_copy(ctx, call.indices, (size_t)call.count * (size_t)call.index_size)))
            return;
    }
    for (sgl_piece piece = {0}; sgl_next_piece(&piece, call.mode, call.count, limit);)
        if ((piece.first && !sgl_prepare_draw(ctx)) || !submit_piece(ctx, &call, &bound, &piece))
            break;
    if (lends_indices || bound.in_client_memory)
        sgl_queue_finish_jobs(ctx->queue);
}

static void draw(sgl_context *ctx, array_draw call)
{
    SGL_LOCK_SHARED(ctx);
    const uint32_t enabled = enabled_arrays(ctx);
    if (check_unmapped(ctx, enabled, call.index_size))
        (ctx->list.compiling ? compile : execute)(ctx, call, enabled);
}

static bool check_call(sgl_context *ctx, GLenum mode, const GLint *firsts, const GLsizei *counts,
                       GLsizei drawcount)
{
    SGL_REQUIRE_LISTED_OR(false, drawcount >= 0, GL_INVALID_VALUE, drawcount);
    SGL_REQUIRE_LISTED_OR(false, mode <= GL_POLYGON, GL_INVALID_ENUM, mode);
    for (GLsizei i = 0; i < drawcount; i++) {
        const GLint first = firsts ? firsts[i] : 0, count = counts[i];
        SGL_REQUIRE_LISTED_OR(false, count >= 0, GL_INVALID_VALUE, count);
        SGL_REQUIRE_LISTED_OR(false, first >= 0, GL_INVALID_VALUE, first);
    }
    return true;
}

static bool check_indices(sgl_context *ctx, GLenum type, GLuint start, GLuint end)
{
    SGL_REQUIRE_LISTED_OR(false,
                          SGL_ONE_OF(type, GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_UNSIGNED_INT),
                          GL_INVALID_ENUM, type);
    SGL_REQUIRE_LISTED_OR(false, start <= end, GL_INVALID_VALUE, end);
    return true;
}

void sgl_MultiDrawArrays(sgl_context *ctx, GLenum mode, const GLint *first, const GLsizei *count,
                         GLsizei drawcount)
{
    if (check_call(ctx, mode, first, count, drawcount))
        for (GLsizei i = 0; i < drawcount; i++)
            draw(ctx, (array_draw){mode, (uint32_t)first[i], (uint32_t)count[i]});
}

void sgl_DrawArrays(sgl_context *ctx, GLenum mode, GLint first, GLsizei count)
{
    sgl_MultiDrawArrays(ctx, mode, &first, &count, 1);
}

void sgl_MultiDrawElements(sgl_context *ctx, GLenum mode, const GLsizei *count, GLenum type,
                           const void *const *indices, GLsizei drawcount)
{
    if (check_call(ctx, mode, NULL, count, drawcount) && check_indices(ctx, type, 0, 0))
        for (GLsizei i = 0; i < drawcount; i++)
            draw(ctx, (array_draw){mode, 0, (uint32_t)count[i], sgl_type_size(type), indices[i]});
}

void sgl_DrawElements(sgl_context *ctx, GLenum mode, GLsizei count, GLenum type,
                      const void *indices)
{
    sgl_MultiDrawElements(ctx, mode, &count, type, &indices, 1);
}

/* Programs get the range wrong too often for it to be trusted. */
void sgl_DrawRangeElements(sgl_context *ctx, GLenum mode, GLuint start, GLuint end, GLsizei count,
                           GLenum type, const void *indices)
{
    if (check_indices(ctx, type, start, end))
        sgl_DrawElements(ctx, mode, count, type, indices);
}
