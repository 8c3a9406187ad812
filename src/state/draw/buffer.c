/* Buffer objects (section 2.9). */
#include "state/draw/buffer.h"

#include <stdlib.h>

#include "state/core/parameters.h"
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
    if (data)
        memset(mempcpy(store->bytes, data, (size_t)size), 0, sizeof(sgl_vec4));
    return store;
}

/* Whether drawing that has not finished holds the buffer's store. */
static bool is_queued(const sgl_buffer *buffer)
{
    return buffer->store && buffer->store->shared.references > 1;
}

/* For a store that the buffer is about to lose: this bounds how many the queue can pile up. */
static void note_orphan(sgl_context *ctx, const sgl_buffer *buffer)
{
    if (is_queued(buffer))
        sgl_queue_note_orphan(sgl_queue_of(ctx), (size_t)buffer->size);
}

static bool replace_store(sgl_context *ctx, sgl_buffer *buffer, uint64_t size, const void *data)
{
    sgl_store *store = new_store(size, data);
    SGL_REQUIRE_MEMORY_OR(false, store);
    note_orphan(ctx, buffer);
    sgl_unref(buffer->store);
    buffer->store = store;
    buffer->size = size;
    return true;
}

char *sgl_writable_bytes(sgl_context *ctx, sgl_buffer *buffer)
{
    if (!buffer->store && !replace_store(ctx, buffer, 0, NULL))
        return NULL;
    if (is_queued(buffer)) {
        /* Only vertex processing reads a store, so rasterization need not be waited for. */
        const bool is_ours_alone = ctx->share->shared.references == 1;
        if (is_ours_alone && buffer->size > COPY_LIMIT)
            sgl_queue_finish_jobs(sgl_queue_of(ctx));
        else if (!replace_store(ctx, buffer, buffer->size, buffer->store->bytes))
            return NULL;
    }
    return buffer->store->bytes;
}

static sgl_buffer **binding_of(sgl_context *ctx, GLenum target)
{
    static const GLenum names[SGL_BUFFER_TARGETS] = {GL_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER,
                                                     GL_PIXEL_PACK_BUFFER, GL_PIXEL_UNPACK_BUFFER};
    int index = 0;
    while (index < SGL_BUFFER_TARGETS && names[index] != target)
        index++;
    SGL_REQUIRE_ENUM_OR(NULL, index < SGL_BUFFER_TARGETS, target);
    return &ctx->client.buffers[index];
}

static sgl_buffer *bound_buffer(sgl_context *ctx, GLenum target)
{
    sgl_buffer **binding = binding_of(ctx, target);
    if (!binding)
        return NULL;
    SGL_REQUIRE_OR(NULL, *binding, GL_INVALID_OPERATION, "no buffer is bound to target 0x%04X",
                   target);
    return *binding;
}

static void release_buffer(sgl_object *object)
{
    sgl_unref(((sgl_buffer *)object)->store);
}

void sgl_BindBuffer(sgl_context *ctx, GLenum target, GLuint name)
{
    sgl_buffer **binding = binding_of(ctx, target);
    if (!binding)
        return;
    SGL_LOCK_SHARED(ctx);
    sgl_buffer *buffer = sgl_names_get(&ctx->share->buffers, name);
    if (name && !buffer) {
        buffer = sgl_name_object(ctx, &ctx->share->buffers,
                                 sgl_new_object(sizeof *buffer, name, release_buffer));
        if (!buffer)
            return;
        buffer->usage = GL_STATIC_DRAW;
        buffer->access = GL_READ_WRITE;
    }
    if (*binding != buffer)
        SGL_BIND(*binding, buffer);
}

void sgl_GenBuffers(sgl_context *ctx, GLsizei n, GLuint *buffers)
{
    sgl_generate_names(ctx, &ctx->share->buffers, n, buffers);
}

static void unbind_buffer(sgl_context *ctx, void *object)
{
    sgl_buffer *buffer = object;
    sgl_client_values *client = &ctx->client;
    buffer->mapped = false;
    for (int target = 0; target < SGL_BUFFER_TARGETS; target++)
        if (client->buffers[target] == buffer)
            SGL_BIND(client->buffers[target], NULL);
    for (sgl_client_array *array = client->arrays;
         array < client->arrays + SGL_COUNT(client->arrays); array++) {
        if (array->buffer == buffer) {
            SGL_BIND(array->buffer, NULL);
            array->is_orphaned = true;
        }
    }
    note_orphan(ctx, buffer);
}

void sgl_DeleteBuffers(sgl_context *ctx, GLsizei n, const GLuint *buffers)
{
    sgl_delete_names(ctx, &ctx->share->buffers, n, buffers, unbind_buffer);
}

GLboolean sgl_IsBuffer(sgl_context *ctx, GLuint buffer)
{
    return sgl_is_object(ctx, &ctx->share->buffers, buffer);
}

void sgl_BufferData(sgl_context *ctx, GLenum target, GLsizeiptr size, const void *data,
                    GLenum usage)
{
    sgl_buffer *buffer = bound_buffer(ctx, target);
    if (!buffer)
        return;
    SGL_REQUIRE_VALUE(size >= 0, size);
    SGL_REQUIRE_ENUM(SGL_ONE_OF(usage, GL_STREAM_DRAW, GL_STREAM_READ, GL_STREAM_COPY,
                                GL_STATIC_DRAW, GL_STATIC_READ, GL_STATIC_COPY, GL_DYNAMIC_DRAW,
                                GL_DYNAMIC_READ, GL_DYNAMIC_COPY),
                     usage);
    SGL_LOCK_SHARED(ctx);
    if (replace_store(ctx, buffer, (uint64_t)size, data)) {
        buffer->usage = usage;
        buffer->access = GL_READ_WRITE;
        buffer->mapped = false;
    }
}

/* NULL after an error, and for an empty range. */
static sgl_buffer *buffer_with_range(sgl_context *ctx, GLenum target, GLintptr offset,
                                     GLsizeiptr size)
{
    sgl_buffer *buffer = bound_buffer(ctx, target);
    if (!buffer)
        return NULL;
    SGL_REQUIRE_VALUE_OR(NULL, offset >= 0, offset);
    SGL_REQUIRE_VALUE_OR(NULL, size >= 0 && (uint64_t)offset + (uint64_t)size <= buffer->size,
                         size);
    SGL_REQUIRE_OR(NULL, !buffer->mapped, GL_INVALID_OPERATION, "the buffer is mapped");
    return size ? buffer : NULL;
}

void sgl_BufferSubData(sgl_context *ctx, GLenum target, GLintptr offset, GLsizeiptr size,
                       const void *data)
{
    SGL_LOCK_SHARED(ctx);
    sgl_buffer *buffer = buffer_with_range(ctx, target, offset, size);
    if (!buffer || !data)
        return;
    if ((uint64_t)size == buffer->size && is_queued(buffer)) {
        replace_store(ctx, buffer, buffer->size, data);
        return;
    }
    char *bytes = sgl_writable_bytes(ctx, buffer);
    if (bytes)
        memcpy(bytes + offset, data, (size_t)size);
}

void sgl_GetBufferSubData(sgl_context *ctx, GLenum target, GLintptr offset, GLsizeiptr size,
                          void *data)
{
    SGL_LOCK_SHARED(ctx);
    const sgl_buffer *buffer = buffer_with_range(ctx, target, offset, size);
    if (buffer && data)
        memcpy(data, buffer->store->bytes + offset, (size_t)size);
}

void *sgl_MapBuffer(sgl_context *ctx, GLenum target, GLenum access)
{
    SGL_REQUIRE_ENUM_OR(NULL, SGL_ONE_OF(access, GL_READ_ONLY, GL_WRITE_ONLY, GL_READ_WRITE),
                        access);
    sgl_buffer *buffer = bound_buffer(ctx, target);
    if (!buffer)
        return NULL;
    SGL_LOCK_SHARED(ctx);
    SGL_REQUIRE_OR(NULL, !buffer->mapped, GL_INVALID_OPERATION, "the buffer is mapped already");
    char *bytes = access == GL_READ_ONLY && buffer->store ? buffer->store->bytes
                                                          : sgl_writable_bytes(ctx, buffer);
    if (bytes) {
        buffer->mapped = true;
        buffer->access = access;
    }
    return bytes;
}

GLboolean sgl_UnmapBuffer(sgl_context *ctx, GLenum target)
{
    sgl_buffer *buffer = bound_buffer(ctx, target);
    if (!buffer)
        return GL_FALSE;
    SGL_LOCK_SHARED(ctx);
    SGL_REQUIRE_OR(GL_FALSE, buffer->mapped, GL_INVALID_OPERATION, "the buffer is not mapped");
    buffer->mapped = false;
    return GL_TRUE;
}

void sgl_GetBufferParameter(sgl_context *ctx, GLenum target, GLenum pname, sgl_result *result)
{
    SGL_REQUIRE_ENUM(
        SGL_ONE_OF(pname, GL_BUFFER_SIZE, GL_BUFFER_USAGE, GL_BUFFER_ACCESS, GL_BUFFER_MAPPED),
        pname);
    SGL_LOCK_SHARED(ctx);
    const sgl_buffer *buffer = bound_buffer(ctx, target);
    if (buffer)
        sgl_result_number(result, pname == GL_BUFFER_SIZE     ? (double)buffer->size
                                  : pname == GL_BUFFER_USAGE  ? buffer->usage
                                  : pname == GL_BUFFER_ACCESS ? buffer->access
                                                              : buffer->mapped);
}

void sgl_GetBufferPointerv(sgl_context *ctx, GLenum target, GLenum pname, void **params)
{
    SGL_REQUIRE_ENUM(pname == GL_BUFFER_MAP_POINTER, pname);
    SGL_LOCK_SHARED(ctx);
    const sgl_buffer *buffer = bound_buffer(ctx, target);
    if (buffer && params)
        *params = buffer->mapped ? buffer->store->bytes : NULL;
}
