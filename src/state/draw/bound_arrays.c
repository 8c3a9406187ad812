/* The enabled vertex arrays, as one command reads them (sections 2.8 and 2.9). */
#include "state/draw/bound_arrays.h"

#include "state/draw/buffer.h"

#define COPY_LIMIT ((uint64_t)48 << 10)

static uint32_t element_size(const sgl_array *array)
{
    return array->size * (uint32_t)sgl_component_size(array->type);
}

sgl_attribute_set sgl_enabled_arrays(const sgl_context *ctx)
{
    /* Each byte is 0 or 1. The product moves that of byte i to bit 56 + i, and nothing carries. */
    _Static_assert(sizeof ctx->client.object.enabled % 8 == 0, "it is read in words");
    sgl_attribute_set enabled = 0;
    for (size_t at = 0; at < sizeof ctx->client.object.enabled; at += 8) {
        uint64_t bytes;
        memcpy(&bytes, ctx->client.object.enabled + at, sizeof bytes);
        enabled |= (bytes * UINT64_C(0x0102040810204080)) >> 56 << at;
    }
    if (enabled & SGL_ATTRIBUTE_BIT(SGL_GENERIC))
        enabled = (enabled ^ SGL_ATTRIBUTE_BIT(SGL_GENERIC)) | SGL_ATTRIBUTE_BIT(SGL_POSITION);
    return enabled;
}

static const sgl_client_array *array_for(const sgl_context *ctx, sgl_attribute_set attribute)
{
    const sgl_array_values *values = &ctx->client.object;
    return &values->arrays[attribute == SGL_POSITION && values->enabled[SGL_GENERIC] ? SGL_GENERIC
                                                                                     : attribute];
}

bool sgl_check_unmapped(sgl_context *ctx, sgl_attribute_set attributes, bool indexed)
{
    const sgl_buffer *indices = ctx->client.object.indices;
    bool mapped = indexed && indices && indices->mapped;
    SGL_FOR_EACH_ATTRIBUTE (attribute, attributes) {
        const sgl_buffer *buffer = array_for(ctx, attribute)->buffer;
        mapped |= buffer && buffer->mapped;
    }
    SGL_REQUIRE_OR(false, !mapped, GL_INVALID_OPERATION, "a buffer that the arrays use is mapped");
    return true;
}

/* Returns how many elements it has: without a buffer, as many as an index can name. */
static uint64_t bind_array(const sgl_client_array *from, sgl_array *array)
{
    const bool reversed = from->size == GL_BGRA;
    *array = (sgl_array){from->pointer,
                         (uint32_t)from->stride,
                         UINT32_MAX,
                         (uint16_t)(reversed ? GL_BGRA : from->type),
                         (uint8_t)(reversed ? 4 : from->size),
                         from->normalized,
                         from->divisor};
    const uint64_t offset = (uintptr_t)from->pointer, size = element_size(array);
    SGL_ASSERT(size > 0);
    if (!array->stride)
        array->stride = (uint32_t)size;
    if (!from->buffer)
        return from->pointer && !from->is_orphaned ? (uint64_t)UINT32_MAX + 1 : 0;
    if (offset > from->buffer->size || size > from->buffer->size - offset)
        return 0;
    array->data = from->buffer->store->bytes + offset;
    /* No buffer exceeds 2^32 bytes, and the narrow division is much the quicker. */
    return (uint64_t)((uint32_t)(from->buffer->size - offset - size) / array->stride) + 1;
}

void sgl_bind_arrays(const sgl_context *ctx, sgl_attribute_set attributes, sgl_bound_arrays *bound)
{
    bound->set.attributes = attributes;
    bound->in_buffers = 0;
    bound->vertex_limit = bound->instance_limit = (uint64_t)UINT32_MAX + 1;
    SGL_FOR_EACH_ATTRIBUTE (attribute, attributes) {
        const sgl_client_array *from = array_for(ctx, attribute);
        const uint64_t length = bind_array(from, &bound->set.arrays[attribute]);
        if (from->divisor)
            bound->instance_limit = SGL_MIN(bound->instance_limit, length * from->divisor);
        else
            bound->vertex_limit = SGL_MIN(bound->vertex_limit, length);
        bound->in_buffers |= from->buffer ? SGL_ATTRIBUTE_BIT(attribute) : 0;
    }
    bound->in_client_memory = attributes & ~bound->in_buffers;
    if (!bound->instance_limit)
        bound->vertex_limit = 0;
}

bool sgl_find_elements(const sgl_context *ctx, const sgl_bound_arrays *bound, GLenum mode,
                       sgl_element_list *elements)
{
    const sgl_buffer *buffer = ctx->client.object.indices;
    const uint64_t offset = (uintptr_t)elements->indices;
    uint64_t available = elements->indices ? UINT32_MAX : 0;
    if (!elements->index_size) {
        available = bound->vertex_limit - SGL_MIN(elements->first, bound->vertex_limit);
    } else if (buffer) {
        available = offset < buffer->size ? (buffer->size - offset) >> elements->index_size / 2 : 0;
        elements->indices = available ? buffer->store->bytes + offset : NULL;
    }
    elements->count = (uint32_t)SGL_MIN(elements->count, available);
    if (!elements->restarts)
        elements->count = sgl_usable_count(mode, elements->count);
    return elements->count && bound->vertex_limit;
}

static uint32_t last_element(const sgl_array *array, sgl_array_range range)
{
    return array->divisor ? range.last_instance / array->divisor : range.high_vertex;
}

/* Interleaved arrays overlap, and are copied as one. */
void sgl_copy_client_arrays(sgl_context *ctx, sgl_bound_arrays *bound, sgl_array_range range)
{
    uint64_t starts[SGL_MATERIAL], ends[SGL_MATERIAL], total = 0;
    uint64_t first_start = UINT64_MAX, last_start = 0, first_end = UINT64_MAX, last_end = 0;
    SGL_FOR_EACH_ATTRIBUTE (attribute, bound->in_client_memory) {
        const sgl_array *array = &bound->set.arrays[attribute];
        const uint64_t low = array->divisor ? 0 : range.low_vertex;
        const uint64_t start = (uintptr_t)array->data + low * array->stride;
        const uint64_t end =
            start + (last_element(array, range) - low) * array->stride + element_size(array);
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
        return;
    const char *copy = NULL;
    SGL_FOR_EACH_ATTRIBUTE (attribute, bound->in_client_memory) {
        const uint64_t start = as_one ? first_start : starts[attribute],
                       end = as_one ? last_end : ends[attribute];
        if ((!as_one || !copy) &&
            !(copy = sgl_batch_copy(ctx, sgl_offset_address(NULL, (intptr_t)start),
                                    (size_t)(end - start))))
            return;
        sgl_array *array = &bound->set.arrays[attribute];
        array->data =
            sgl_offset_address(array->data, (intptr_t)((uintptr_t)copy - (uintptr_t)start));
        bound->in_client_memory &= ~SGL_ATTRIBUTE_BIT(attribute);
    }
}

void sgl_limit_wide_loads(sgl_bound_arrays *bound, sgl_array_range range)
{
    SGL_FOR_EACH_ATTRIBUTE (attribute, bound->in_client_memory) {
        sgl_array *array = &bound->set.arrays[attribute];
        const uint32_t last = last_element(array, range);
        const uint64_t excess = sizeof(sgl_vec4) - SGL_MIN(element_size(array), sizeof(sgl_vec4));
        const uint64_t unsafe = (excess + array->stride - 1) / array->stride;
        array->wide_count = last < unsafe ? 0 : (uint32_t)(last - unsafe) + (last != UINT32_MAX);
    }
}

bool sgl_hold_arrays(sgl_context *ctx, const sgl_bound_arrays *bound)
{
    const sgl_store *previous = NULL;
    SGL_FOR_EACH_ATTRIBUTE (attribute, bound->in_buffers) {
        sgl_store *store = array_for(ctx, attribute)->buffer->store;
        if (store != previous && !sgl_batch_hold(ctx, store))
            return false;
        previous = store;
    }
    return true;
}
