/* Mapping buffer objects (section 2.9, and ARB_map_buffer_range). The program gets the store
 * itself, so nothing is ever copied back. */
#include "state/draw/buffer.h"

enum {
    READ_WRITE = GL_MAP_READ_BIT | GL_MAP_WRITE_BIT,
    NOT_FOR_READING =
        GL_MAP_INVALIDATE_RANGE_BIT | GL_MAP_INVALIDATE_BUFFER_BIT | GL_MAP_UNSYNCHRONIZED_BIT,
    ALL_FLAGS = READ_WRITE | NOT_FOR_READING | GL_MAP_FLUSH_EXPLICIT_BIT,
};

static char *find_range(sgl_context *ctx, sgl_buffer *buffer, sgl_mapping mapping)
{
    if (!(mapping.flags & GL_MAP_WRITE_BIT) && buffer->store)
        return buffer->store->bytes + mapping.offset;
    /* Always a new store, so that what the program may not read does not depend on timing. */
    const bool orphans =
        mapping.flags & GL_MAP_INVALIDATE_BUFFER_BIT ||
        (mapping.flags & GL_MAP_INVALIDATE_RANGE_BIT && mapping.length == buffer->size);
    if (orphans && buffer->store && buffer->store->defined &&
        !sgl_replace_store(ctx, buffer, buffer->size, NULL))
        return NULL;
    return sgl_writable_range(ctx, buffer, mapping.offset, mapping.length,
                              mapping.flags & GL_MAP_UNSYNCHRONIZED_BIT ? SGL_UNSYNCHRONIZED
                                                                        : SGL_MAY_KEEP);
}

static void *map(sgl_context *ctx, sgl_buffer *buffer, sgl_mapping mapping)
{
    SGL_REQUIRE_OR(NULL, !buffer->mapped, GL_INVALID_OPERATION, "the buffer is mapped already");
    char *bytes = find_range(ctx, buffer, mapping);
    if (!bytes)
        return NULL;
    buffer->mapped = true;
    buffer->mapping = mapping;
    buffer->access = (mapping.flags & READ_WRITE) == READ_WRITE ? GL_READ_WRITE
                     : mapping.flags & GL_MAP_READ_BIT          ? GL_READ_ONLY
                                                                : GL_WRITE_ONLY;
    return bytes;
}

void *sgl_MapBuffer(sgl_context *ctx, GLenum target, GLenum access)
{
    SGL_REQUIRE_ENUM_OR(NULL, SGL_ONE_OF(access, GL_READ_ONLY, GL_WRITE_ONLY, GL_READ_WRITE),
                        access);
    const GLbitfield flags = (access == GL_WRITE_ONLY ? 0 : GL_MAP_READ_BIT) |
                             (access == GL_READ_ONLY ? 0 : GL_MAP_WRITE_BIT);
    SGL_LOCK_SHARED(ctx);
    sgl_buffer *buffer = sgl_bound_buffer(ctx, target);
    return buffer ? map(ctx, buffer, (sgl_mapping){0, buffer->size, flags}) : NULL;
}

void *sgl_MapBufferRange(sgl_context *ctx, GLenum target, GLintptr offset, GLsizeiptr length,
                         GLbitfield access)
{
    SGL_LOCK_SHARED(ctx);
    sgl_buffer *buffer = sgl_bound_buffer(ctx, target);
    if (!buffer)
        return NULL;
    SGL_REQUIRE_VALUE_OR(NULL, offset >= 0, offset);
    SGL_REQUIRE_VALUE_OR(NULL, length >= 0 && sgl_range_fits(offset, length, buffer->size), length);
    SGL_REQUIRE_VALUE_OR(NULL, !(access & ~(GLbitfield)ALL_FLAGS), access);
    SGL_REQUIRE_OR(NULL, access & READ_WRITE, GL_INVALID_OPERATION,
                   "access allows neither reading nor writing");
    SGL_REQUIRE_OR(NULL, !(access & GL_MAP_READ_BIT && access & NOT_FOR_READING),
                   GL_INVALID_OPERATION, "a range to read cannot be invalidated or unsynchronized");
    SGL_REQUIRE_OR(NULL, access & GL_MAP_WRITE_BIT || !(access & GL_MAP_FLUSH_EXPLICIT_BIT),
                   GL_INVALID_OPERATION, "only a range to write can be flushed");
    return map(ctx, buffer, (sgl_mapping){(uint64_t)offset, (uint64_t)length, access});
}

void sgl_FlushMappedBufferRange(sgl_context *ctx, GLenum target, GLintptr offset, GLsizeiptr length)
{
    SGL_LOCK_SHARED(ctx);
    const sgl_buffer *buffer = sgl_bound_buffer(ctx, target);
    if (!buffer)
        return;
    SGL_REQUIRE_VALUE(offset >= 0, offset);
    SGL_REQUIRE_VALUE(length >= 0, length);
    SGL_REQUIRE(buffer->mapping.flags & GL_MAP_FLUSH_EXPLICIT_BIT, GL_INVALID_OPERATION,
                "the buffer is not mapped with GL_MAP_FLUSH_EXPLICIT_BIT");
    SGL_REQUIRE_VALUE(sgl_range_fits(offset, length, buffer->mapping.length), length);
}

GLboolean sgl_UnmapBuffer(sgl_context *ctx, GLenum target)
{
    SGL_LOCK_SHARED(ctx);
    sgl_buffer *buffer = sgl_bound_buffer(ctx, target);
    if (!buffer)
        return GL_FALSE;
    SGL_REQUIRE_OR(GL_FALSE, buffer->mapped, GL_INVALID_OPERATION, "the buffer is not mapped");
    sgl_end_mapping(buffer);
    return GL_TRUE;
}

void sgl_GetBufferPointerv(sgl_context *ctx, GLenum target, GLenum pname, void **params)
{
    SGL_REQUIRE_ENUM(pname == GL_BUFFER_MAP_POINTER, pname);
    SGL_LOCK_SHARED(ctx);
    const sgl_buffer *buffer = sgl_bound_buffer(ctx, target);
    if (buffer && params)
        *params = buffer->mapped ? buffer->store->bytes + buffer->mapping.offset : NULL;
}
