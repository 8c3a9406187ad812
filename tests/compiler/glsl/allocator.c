/* Watches the allocations of a program that is linked with --wrap, and makes a chosen one fail. */
#include "allocator.h"

#include <malloc.h>

static _Thread_local allocations seen;
static _Thread_local int failing_number;
static _Thread_local bool failures_last;

void watch_allocations(int failing, bool lasting)
{
    seen = (allocations){0};
    failing_number = failing;
    failures_last = lasting;
}

allocations stop_watching(void)
{
    failing_number = 0;
    return seen;
}

static bool fails(void)
{
    seen.made++;
    return failing_number &&
           (failures_last ? seen.made >= failing_number : seen.made == failing_number);
}

static void *count(void *memory)
{
    seen.live_bytes += (ptrdiff_t)malloc_usable_size(memory);
    if (seen.live_bytes > seen.peak_bytes)
        seen.peak_bytes = seen.live_bytes;
    return memory;
}

#define WRAP(result, name, ...)                                  \
    result real_##name(__VA_ARGS__) __asm__("__real_" #name);    \
    result wrapped_##name(__VA_ARGS__) __asm__("__wrap_" #name); \
    result wrapped_##name(__VA_ARGS__)

WRAP(void *, malloc, size_t size)
{
    return fails() ? NULL : count(real_malloc(size));
}

WRAP(void *, calloc, size_t number, size_t size)
{
    return fails() ? NULL : count(real_calloc(number, size));
}

WRAP(void *, aligned_alloc, size_t alignment, size_t size)
{
    return fails() ? NULL : count(real_aligned_alloc(alignment, size));
}

WRAP(void *, realloc, void *memory, size_t size)
{
    if (fails())
        return NULL;
    seen.live_bytes -= (ptrdiff_t)malloc_usable_size(memory);
    return count(real_realloc(memory, size));
}

WRAP(void, free, void *memory)
{
    seen.live_bytes -= (ptrdiff_t)malloc_usable_size(memory);
    real_free(memory);
}
