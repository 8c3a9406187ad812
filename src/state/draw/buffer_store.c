/* The memory of buffer objects, and how it changes under the queued draws that read it. */
#include <stdlib.h>

#include "state/draw/buffer.h"
#include "state/draw/submit.h"

#define MAX_BUFFER_SIZE (sizeof(void *) > 4 ? (uint64_t)4 << 30 : (uint64_t)1 << 30)

/* Copying more than this costs more than processing the draws that read it. */
#define COPY_LIMIT ((uint64_t)16 << 10)

static sgl_store *new_store(uint64_t size, const void *data)
{
    if (size > MAX_BUFFER_SIZE)
        return NULL;
    const size_t total = sizeof(sgl_store) + (size_t)size + sizeof(sgl_vec4);
    sgl_store *store = data ? malloc(total) : calloc(1, total);
    if (!store)
        return NULL;
    sgl_shared_init(store, free);
    store->defined = data ? size : 0;
    if (data)
        memset(mempcpy(store->bytes, data, (size_t)size), 0, sizeof(sgl_vec4));
    return store;
}

/* Whether drawing that has not finished holds the buffer's store. */
static bool is_queued(const sgl_buffer *buffer)
{
    return buffer->store && buffer->store->shared.references > 1;
}

void sgl_note_orphaned_store(sgl_context *ctx, const sgl_buffer *buffer)
{
    if (is_queued(buffer))
        sgl_queue_note_orphan(sgl_queue_of(ctx), (size_t)buffer->size);
}

bool sgl_replace_store(sgl_context *ctx, sgl_buffer *buffer, uint64_t size, const void *data)
{
    sgl_store *store = new_store(size, data);
    SGL_REQUIRE_MEMORY_OR(false, store);
    sgl_note_orphaned_store(ctx, buffer);
    sgl_unref(buffer->store);
    buffer->store = store;
    buffer->size = size;
    return true;
}

static bool leave_queued_draws(sgl_context *ctx, sgl_buffer *buffer, bool keeps_bytes)
{
    /* Only vertex processing reads a store, so rasterization need not be waited for. */
    const bool is_ours_alone = ctx->share->shared.references == 1;
    if (keeps_bytes && is_ours_alone && buffer->size > COPY_LIMIT) {
        sgl_queue_finish_jobs(sgl_queue_of(ctx));
        return true;
    }
    const uint64_t defined = keeps_bytes ? buffer->store->defined : 0;
    if (!sgl_replace_store(ctx, buffer, buffer->size, keeps_bytes ? buffer->store->bytes : NULL))
        return false;
    buffer->store->defined = defined;
    return true;
}

/* No draw depends on bytes that had no value, so filling a buffer from its start never waits. */
char *sgl_writable_range(sgl_context *ctx, sgl_buffer *buffer, uint64_t offset, uint64_t size,
                         sgl_write_kind kind)
{
    SGL_ASSERT(offset + size <= buffer->size);
    if (!buffer->store && !sgl_replace_store(ctx, buffer, 0, NULL))
        return NULL;
    if (kind != SGL_UNSYNCHRONIZED && offset < buffer->store->defined && is_queued(buffer) &&
        !leave_queued_draws(ctx, buffer, kind == SGL_MAY_KEEP || size < buffer->size))
        return NULL;
    buffer->store->defined = SGL_MAX(buffer->store->defined, offset + size);
    return buffer->store->bytes + offset;
}
