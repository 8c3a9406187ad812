/* Buffer objects. Their contents are guarded by the share group's lock. */
#pragma once

#include "state/core/context.h"

/* Queued draws hold the store, so that the buffer can move on to another. */
typedef struct sgl_store {
    sgl_shared shared;
    uint64_t defined;          /* no byte from here on has been given a value */
    _Alignas(16) char bytes[]; /* followed by room for one 16-byte load */
} sgl_store;

typedef struct sgl_mapping {
    uint64_t offset, length;
    GLbitfield flags;
} sgl_mapping;

struct sgl_buffer {
    sgl_object object;
    sgl_store *store; /* NULL until it has data */
    uint64_t size;
    GLenum usage, access;
    bool mapped;
    sgl_mapping mapping; /* zeros unless it is mapped */
};

/* buffer.c. All that give a pointer or a bool raise their errors. */
sgl_buffer *sgl_bound_buffer(sgl_context *ctx, GLenum target);

/* buffer_store.c */

/* Gives the buffer a new store, without waiting for the draws that read the old one. */
bool sgl_replace_store(sgl_context *ctx, sgl_buffer *buffer, uint64_t size, const void *data);

/* For a store that the buffer is about to lose. */
void sgl_note_orphaned_store(sgl_context *ctx, const sgl_buffer *buffer);

/* What is known about a write to part of a buffer. */
typedef enum sgl_write_kind {
    SGL_MAY_KEEP,       /* some of the range's bytes may be read, or left as they are */
    SGL_OVERWRITES,     /* none will be */
    SGL_UNSYNCHRONIZED, /* the program answers for its effect on earlier draws */
} sgl_write_kind;

/* The start of a range within the buffer, safe to change without altering earlier draws. */
char *sgl_writable_range(sgl_context *ctx, sgl_buffer *buffer, uint64_t offset, uint64_t size,
                         sgl_write_kind kind);

static inline char *sgl_writable_bytes(sgl_context *ctx, sgl_buffer *buffer)
{
    return sgl_writable_range(ctx, buffer, 0, buffer->size, SGL_MAY_KEEP);
}

static inline void sgl_end_mapping(sgl_buffer *buffer)
{
    buffer->mapped = false;
    buffer->mapping = (sgl_mapping){0};
}

/* Whether a range, of numbers that are not negative, lies within so many bytes. */
static inline bool sgl_range_fits(GLintptr offset, GLsizeiptr size, uint64_t room)
{
    return (uint64_t)offset + (uint64_t)size <= room;
}
