/* Buffer objects. Their contents are guarded by the share group's lock. */
#pragma once

#include "state/core/context.h"

/* Queued draws hold the store, so that the buffer can move on to another. */
typedef struct sgl_store {
    sgl_shared shared;
    _Alignas(16) char bytes[]; /* followed by room for one 16-byte load */
} sgl_store;

struct sgl_buffer {
    sgl_object object;
    sgl_store *store; /* NULL until it has data */
    uint64_t size;
    GLenum usage, access;
    bool mapped;
};

/* The bytes, safe to change without altering earlier draws. Raises the error and gives NULL. */
char *sgl_writable_bytes(sgl_context *ctx, sgl_buffer *buffer);
