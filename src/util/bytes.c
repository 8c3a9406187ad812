/* A growing array of bytes. */
#include "util/bytes.h"

#include <stdlib.h>

bool sgl_bytes_reserve(sgl_byte_buffer *buffer, size_t extra)
{
    if (extra > PTRDIFF_MAX / 2 - buffer->size)
        return false;
    const size_t needed = buffer->size + extra, capacity = SGL_MAX(needed + needed / 2, 256);
    char *data = realloc(buffer->data, capacity);
    if (data)
        *buffer = (sgl_byte_buffer){data, buffer->size, capacity};
    return data;
}

void sgl_bytes_shrink(sgl_byte_buffer *buffer)
{
    char *data = buffer->size ? realloc(buffer->data, buffer->size) : NULL;
    if (data)
        *buffer = (sgl_byte_buffer){data, buffer->size, buffer->size};
}
