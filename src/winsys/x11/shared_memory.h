/* Memory that another process can map, handed out from its start. */
#pragma once

#include <stddef.h>

typedef struct sgl_shared_memory sgl_shared_memory;
struct sgl_shared_memory {
    char *address;
    size_t size, used;
    sgl_shared_memory *next;
    void *fork_copy;
};

/* Maps at least `size` zeroed bytes. Returns their file, for the caller to close, or -1. `memory`
 * must stay where it is until it is closed. */
int sgl_shared_memory_open(sgl_shared_memory *memory, size_t size);
void sgl_shared_memory_close(sgl_shared_memory *memory);

/* Returns the next `size` bytes, for which there must be room. */
void *sgl_shared_memory_take(sgl_shared_memory *memory, size_t size);
