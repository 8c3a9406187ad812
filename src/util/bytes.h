/* A growing array of bytes. */
#pragma once

#include "util/macros.h"

/* All zeros is an empty buffer; free `data` when done. */
typedef struct sgl_byte_buffer {
    char *data;
    size_t size, capacity;
} sgl_byte_buffer;

bool sgl_bytes_reserve(sgl_byte_buffer *buffer, size_t extra);

/* Returns room for `size` more bytes at the end, or NULL. Earlier bytes may move. */
SGL_INLINE void *sgl_bytes_extend(sgl_byte_buffer *buffer, size_t size)
{
    if (SGL_UNLIKELY(size >= buffer->capacity - buffer->size) && !sgl_bytes_reserve(buffer, size))
        return NULL;
    buffer->size += size;
    return buffer->data + buffer->size - size;
}

/* Gives back unused memory. */
void sgl_bytes_shrink(sgl_byte_buffer *buffer);
