/* Bump allocation for memory that is freed all at once. */
#pragma once

#include "util/macros.h"

/* Vector loads may run this far past the end of any allocation, and stores past the latest. */
#define SGL_ARENA_SLACK 64

/* Recycled memory was last read by other processors, so it is claimed well before it is written. */
#define SGL_CLAIM_AHEAD(memory, extra) \
    __builtin_prefetch(sgl_offset_address(memory, 1024 + (extra)), 1)

typedef struct sgl_arena_block sgl_arena_block;

/* Blocks kept for reuse by a family of arenas, which may be on different threads. */
typedef struct sgl_arena_cache {
    sgl_arena_block *blocks;
} sgl_arena_cache;

typedef struct sgl_arena {
    char *next, *end;
    sgl_arena_block *blocks;
    sgl_arena_cache *cache;
    size_t size; /* of all its blocks */
} sgl_arena;

void *sgl_arena_grow(sgl_arena *arena, size_t size);

/* Returns uninitialised memory on a 16-byte boundary, or NULL. `size` is not 0. */
SGL_INLINE void *sgl_arena_alloc(sgl_arena *arena, size_t size)
{
    size = SGL_ALIGN_UP(size, 16);
    if (SGL_UNLIKELY(size > (size_t)((uintptr_t)arena->end - (uintptr_t)arena->next)))
        return sgl_arena_grow(arena, size);
    void *memory = arena->next;
    arena->next += size;
    SGL_CLAIM_AHEAD(memory, 0);
    SGL_CLAIM_AHEAD(memory, SGL_CACHE_LINE);
    return memory;
}

/* Gives back the unused end of an allocation, if it is still the latest. */
SGL_INLINE void sgl_arena_trim(sgl_arena *arena, void *memory, size_t size, size_t used)
{
    if ((char *)memory + SGL_ALIGN_UP(size, 16) == arena->next)
        arena->next = (char *)memory + SGL_ALIGN_UP(used, 16);
}

void sgl_arena_reset(sgl_arena *arena);
void sgl_arena_cache_free(sgl_arena_cache *cache);
