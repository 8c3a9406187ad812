/* One compilation or link: its memory, its log, and the jump that ends it on failure. */
#include "compiler/front/attempt.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "util/fpenv.h"
#include "util/sanitizers.h"

#define SMALLEST_BLOCK ((size_t)8 << 10)
#define LARGEST_BLOCK ((size_t)1 << 20)
#define ALIGNMENT 8

/* Under ASan, a poisoned gap follows each allocation. */
#ifdef SGL_HAS_ASAN
#define GAP ALIGNMENT
#else
#define GAP 0
#endif

struct sgl_heap_block {
    sgl_heap_block *next;
    _Alignas(ALIGNMENT) char memory[];
};

void sgl_heap_free(sgl_heap *heap)
{
    for (sgl_heap_block *block = heap->blocks, *next; block; block = next) {
        next = block->next;
        free(block);
    }
    *heap = (sgl_heap){0};
}

static SGL_NOINLINE char *allocate_in_new_block(sgl_attempt *attempt, sgl_heap *heap, size_t size)
{
    const size_t usual = SGL_CLAMP(heap->size / 2, SMALLEST_BLOCK, LARGEST_BLOCK);
    const bool alone = size > usual / 4;
    const size_t block_size = alone ? size : usual;
    if (block_size > SGL_LIMIT_MEMORY_BYTES - attempt->kept.size - attempt->scratch.size)
        sgl_attempt_exceed(attempt, "compiler memory", SGL_LIMIT_MEMORY_BYTES, "bytes");
    sgl_heap_block *block = malloc(sizeof *block + block_size);
    if (!block)
        sgl_attempt_out_of_memory(attempt);
    block->next = heap->blocks;
    heap->blocks = block;
    heap->size += block_size;
    if (!alone) {
        heap->next = block->memory + size;
        heap->end = block->memory + block_size;
    }
    return block->memory;
}

static void *allocate(sgl_attempt *attempt, sgl_heap *heap, size_t size)
{
    const size_t taken = SGL_ALIGN_UP(SGL_MAX(size, 1), ALIGNMENT) + GAP;
    char *memory = heap->next;
    if (taken > (uintptr_t)heap->end - (uintptr_t)memory)
        memory = allocate_in_new_block(attempt, heap, taken);
    else
        heap->next += taken;
    SGL_POISON(memory + size, taken - size);
    return memset(memory, 0, size);
}

void *sgl_keep(sgl_attempt *attempt, size_t size)
{
    return allocate(attempt, &attempt->kept, size);
}

void *sgl_scratch(sgl_attempt *attempt, size_t size)
{
    return allocate(attempt, &attempt->scratch, size);
}

void *sgl_keep_copy(sgl_attempt *attempt, const void *data, size_t size)
{
    return size ? memcpy(sgl_keep(attempt, size), data, size) : NULL;
}

char *sgl_keep_text(sgl_attempt *attempt, const char *text, size_t length)
{
    return memcpy(sgl_keep(attempt, length + 1), text, length);
}

void *sgl_grow_list(sgl_attempt *attempt, const void *items, int *capacity, size_t item_size)
{
    const int count = *capacity;
    *capacity = count ? 2 * count : 8;
    void *grown = sgl_scratch(attempt, (size_t)*capacity * item_size);
    return count ? memcpy(grown, items, (size_t)count * item_size) : grown;
}

void sgl_attempt_log_list(sgl_attempt *attempt, const char *format, va_list arguments)
{
    char text[512];
    const int wanted = vsnprintf(text, sizeof text, format, arguments);
    const size_t length = (size_t)SGL_CLAMP(wanted, 0, (int)sizeof text - 1);
    char *log = realloc(attempt->report->log, attempt->log_length + length + 1);
    if (!log) {
        attempt->report->out_of_memory = true;
        return;
    }
    memcpy(log + attempt->log_length, text, length);
    attempt->log_length += length;
    log[attempt->log_length] = '\0';
    attempt->report->log = log;
}

void sgl_attempt_log(sgl_attempt *attempt, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    sgl_attempt_log_list(attempt, format, arguments);
    va_end(arguments);
}

/* Not _longjmp, which is the same in glibc but hidden from ThreadSanitizer: its record of the call
 * stack would keep the frames that each jump leaves, and overflow. */
void sgl_attempt_abandon(sgl_attempt *attempt)
{
    longjmp(attempt->on_failure, 1);
}

void sgl_attempt_fail(sgl_attempt *attempt, const char *format, ...)
{
    if (attempt->log_position)
        attempt->log_position(attempt);
    sgl_attempt_log(attempt, "error: ");
    va_list arguments;
    va_start(arguments, format);
    sgl_attempt_log_list(attempt, format, arguments);
    va_end(arguments);
    sgl_attempt_log(attempt, "\n");
    sgl_attempt_abandon(attempt);
}

void sgl_attempt_exceed(sgl_attempt *attempt, const char *limit_name, int limit, const char *unit)
{
    sgl_attempt_fail(attempt, "the limit on %s, %d %s, is exceeded", limit_name, limit, unit);
}

void sgl_attempt_out_of_memory(sgl_attempt *attempt)
{
    attempt->report->out_of_memory = true;
    sgl_attempt_fail(attempt, "out of memory");
}

static SGL_NOINLINE bool reaches_its_end(sgl_attempt *attempt, void (*work)(sgl_attempt *attempt))
{
    if (setjmp(attempt->on_failure))
        return false;
    work(attempt);
    return !attempt->report->out_of_memory;
}

bool sgl_make_attempt(sgl_attempt *attempt, sgl_report *report, void (*work)(sgl_attempt *attempt))
{
    SGL_FP_GUARD();
    *report = (sgl_report){0};
    attempt->report = report;
    const bool succeeded = reaches_its_end(attempt, work);
    sgl_heap_free(&attempt->scratch);
    if (!succeeded)
        sgl_heap_free(&attempt->kept);
    return succeeded;
}
