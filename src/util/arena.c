/* Bump allocation for memory that is freed all at once. */
#include "util/arena.h"

#include <stdlib.h>

#include "util/pool.h"
#include "util/sanitizers.h"

/* ASan sees an overrun only at a block's end, and maps each block beyond 128 KB afresh. */
#ifdef SGL_HAS_ASAN
#define BLOCK_SIZE ((size_t)64 << 10)
#else
#define BLOCK_SIZE ((size_t)256 << 10)
#endif

struct sgl_arena_block {
    sgl_arena_block *next;
    size_t size;
    _Alignas(SGL_CACHE_LINE) char memory[];
};

static sgl_arena_block *take_block(sgl_arena_cache *cache, size_t size)
{
    sgl_arena_block *block = NULL;
    if (size == BLOCK_SIZE) {
        sgl_pool_lock();
        if ((block = cache->blocks))
            cache->blocks = block->next;
        sgl_pool_unlock();
    }
    if (!block && (block = aligned_alloc(SGL_CACHE_LINE, sizeof *block + size + SGL_ARENA_SLACK)))
        block->size = size;
    return block;
}

void *sgl_arena_grow(sgl_arena *arena, size_t size)
{
    sgl_arena_block *block =
        take_block(arena->cache, SGL_MAX(SGL_ALIGN_UP(size, SGL_CACHE_LINE), BLOCK_SIZE));
    if (!block)
        return NULL;
    block->next = arena->blocks;
    arena->blocks = block;
    arena->size += block->size;
    arena->next = block->memory + size;
    arena->end = block->memory + block->size;
    return block->memory;
}

void sgl_arena_reset(sgl_arena *arena)
{
    if (!arena->blocks)
        return;
    sgl_pool_lock();
    for (sgl_arena_block *block = arena->blocks, *next; block; block = next) {
        next = block->next;
        if (block->size == BLOCK_SIZE) {
            block->next = arena->cache->blocks;
            arena->cache->blocks = block;
        } else {
            free(block);
        }
    }
    sgl_pool_unlock();
    *arena = (sgl_arena){.cache = arena->cache};
}

void sgl_arena_cache_free(sgl_arena_cache *cache)
{
    for (sgl_arena_block *block = cache->blocks, *next; block; block = next) {
        next = block->next;
        free(block);
    }
    cache->blocks = NULL;
}
