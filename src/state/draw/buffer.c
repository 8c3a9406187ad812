/* Buffer objects (section 2.9): their names, bindings and data. */
#include "state/draw/buffer.h"

#include "state/core/parameters.h"

static sgl_buffer **binding_of(sgl_context *ctx, GLenum target)
{
    static const GLenum names[SGL_BUFFER_TARGETS] = {GL_ARRAY_BUFFER, GL_PIXEL_PACK_BUFFER,
                                                     GL_PIXEL_UNPACK_BUFFER, GL_COPY_READ_BUFFER,
                                                     GL_COPY_WRITE_BUFFER};
    if (target == GL_ELEMENT_ARRAY_BUFFER)
        return &ctx->client.object.indices;
    int index = 0;
    while (index < SGL_BUFFER_TARGETS && names[index] != target)
        index++;
    SGL_REQUIRE_ENUM_OR(NULL, index < SGL_BUFFER_TARGETS, target);
    return &ctx->client.buffers[index];
}

sgl_buffer *sgl_bound_buffer(sgl_context *ctx, GLenum target)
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
    sgl_end_mapping(buffer);
    for (int target = 0; target < SGL_BUFFER_TARGETS; target++)
        if (client->buffers[target] == buffer)
            SGL_BIND(client->buffers[target], NULL);
    if (client->object.indices == buffer)
        SGL_BIND(client->object.indices, NULL);
    for (size_t i = 0; i < SGL_COUNT(client->object.arrays); i++) {
        sgl_client_array *array = &client->object.arrays[i];
        if (array->buffer == buffer) {
            SGL_BIND(array->buffer, NULL);
            array->is_orphaned = true;
        }
    }
    sgl_note_orphaned_store(ctx, buffer);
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
    sgl_buffer *buffer = sgl_bound_buffer(ctx, target);
    if (!buffer)
        return;
    SGL_REQUIRE_VALUE(size >= 0, size);
    SGL_REQUIRE_ENUM(SGL_ONE_OF(usage, GL_STREAM_DRAW, GL_STREAM_READ, GL_STREAM_COPY,
                                GL_STATIC_DRAW, GL_STATIC_READ, GL_STATIC_COPY, GL_DYNAMIC_DRAW,
                                GL_DYNAMIC_READ, GL_DYNAMIC_COPY),
                     usage);
    SGL_LOCK_SHARED(ctx);
    if (sgl_replace_store(ctx, buffer, (uint64_t)size, data)) {
        buffer->usage = usage;
        buffer->access = GL_READ_WRITE;
        sgl_end_mapping(buffer);
    }
}

static sgl_buffer *buffer_with_range(sgl_context *ctx, GLenum target, GLintptr offset,
                                     GLsizeiptr size)
{
    sgl_buffer *buffer = sgl_bound_buffer(ctx, target);
    if (!buffer)
        return NULL;
    SGL_REQUIRE_VALUE_OR(NULL, offset >= 0, offset);
    SGL_REQUIRE_VALUE_OR(NULL, size >= 0 && sgl_range_fits(offset, size, buffer->size), size);
    SGL_REQUIRE_OR(NULL, !buffer->mapped, GL_INVALID_OPERATION, "the buffer is mapped");
    return buffer;
}

void sgl_BufferSubData(sgl_context *ctx, GLenum target, GLintptr offset, GLsizeiptr size,
                       const void *data)
{
    SGL_LOCK_SHARED(ctx);
    sgl_buffer *buffer = buffer_with_range(ctx, target, offset, size);
    if (!buffer || !size || !data)
        return;
    char *bytes = sgl_writable_range(ctx, buffer, (uint64_t)offset, (uint64_t)size, SGL_OVERWRITES);
    if (bytes)
        memcpy(bytes, data, (size_t)size);
}

void sgl_CopyBufferSubData(sgl_context *ctx, GLenum readTarget, GLenum writeTarget,
                           GLintptr readOffset, GLintptr writeOffset, GLsizeiptr size)
{
    SGL_LOCK_SHARED(ctx);
    const sgl_buffer *from = buffer_with_range(ctx, readTarget, readOffset, size);
    sgl_buffer *to = from ? buffer_with_range(ctx, writeTarget, writeOffset, size) : NULL;
    if (!to || !size)
        return;
    SGL_REQUIRE(from != to || readOffset + size <= writeOffset || writeOffset + size <= readOffset,
                GL_INVALID_VALUE, "the two ranges overlap");
    char *bytes =
        sgl_writable_range(ctx, to, (uint64_t)writeOffset, (uint64_t)size, SGL_OVERWRITES);
    if (bytes)
        memcpy(bytes, from->store->bytes + readOffset, (size_t)size);
}

void sgl_GetBufferSubData(sgl_context *ctx, GLenum target, GLintptr offset, GLsizeiptr size,
                          void *data)
{
    SGL_LOCK_SHARED(ctx);
    const sgl_buffer *buffer = buffer_with_range(ctx, target, offset, size);
    if (buffer && size && data)
        memcpy(data, buffer->store->bytes + offset, (size_t)size);
}

/* Negative for a name that is no parameter. */
static double parameter_of(const sgl_buffer *buffer, GLenum pname)
{
    switch (pname) {
    case GL_BUFFER_SIZE: return (double)buffer->size;
    case GL_BUFFER_USAGE: return buffer->usage;
    case GL_BUFFER_ACCESS: return buffer->access;
    case GL_BUFFER_MAPPED: return buffer->mapped;
    case GL_BUFFER_ACCESS_FLAGS: return buffer->mapping.flags;
    case GL_BUFFER_MAP_OFFSET: return (double)buffer->mapping.offset;
    case GL_BUFFER_MAP_LENGTH: return (double)buffer->mapping.length;
    default: return -1;
    }
}

void sgl_GetBufferParameter(sgl_context *ctx, GLenum target, GLenum pname, sgl_result *result)
{
    static const sgl_buffer any;
    SGL_REQUIRE_ENUM(parameter_of(&any, pname) >= 0, pname);
    SGL_LOCK_SHARED(ctx);
    const sgl_buffer *buffer = sgl_bound_buffer(ctx, target);
    if (buffer)
        sgl_result_number(result, parameter_of(buffer, pname));
}
