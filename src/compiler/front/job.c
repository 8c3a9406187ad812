/* One compilation or link: its memory, its log, and the jump that ends it on failure. */
#include "compiler/front/job.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "util/fpenv.h"

#define SMALLEST_BLOCK ((size_t)8 << 10)
#define LARGEST_BLOCK ((size_t)1 << 20)
#define ALIGNMENT 8

/* Under ASan, a poisoned gap follows each allocation. */
#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define HAS_GAPS
#endif
#endif
#if defined(__SANITIZE_ADDRESS__) || defined(HAS_GAPS)
#include <sanitizer/asan_interface.h>
#define GAP ALIGNMENT
#else
#define ASAN_POISON_MEMORY_REGION(memory, size) ((void)0)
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

static SGL_NOINLINE char *allocate_in_new_block(sgl_job *job, sgl_heap *heap, size_t size)
{
    const size_t usual = SGL_CLAMP(heap->size / 2, SMALLEST_BLOCK, LARGEST_BLOCK);
    const bool alone = size > usual / 4;
    const size_t block_size = alone ? size : usual;
    if (block_size > SGL_LIMIT_MEMORY_BYTES - job->kept.size - job->scratch.size)
        sgl_job_exceed(job, "compiler memory", SGL_LIMIT_MEMORY_BYTES, "bytes");
    sgl_heap_block *block = malloc(sizeof *block + block_size);
    if (!block)
        sgl_job_out_of_memory(job);
    block->next = heap->blocks;
    heap->blocks = block;
    heap->size += block_size;
    if (!alone) {
        heap->next = block->memory + size;
        heap->end = block->memory + block_size;
    }
    return block->memory;
}

static void *allocate(sgl_job *job, sgl_heap *heap, size_t size)
{
    const size_t taken = SGL_ALIGN_UP(SGL_MAX(size, 1), ALIGNMENT) + GAP;
    char *memory = heap->next;
    if (taken > (uintptr_t)heap->end - (uintptr_t)memory)
        memory = allocate_in_new_block(job, heap, taken);
    else
        heap->next += taken;
    ASAN_POISON_MEMORY_REGION(memory + size, taken - size);
    return memset(memory, 0, size);
}

void *sgl_keep(sgl_job *job, size_t size)
{
    return allocate(job, &job->kept, size);
}

void *sgl_scratch(sgl_job *job, size_t size)
{
    return allocate(job, &job->scratch, size);
}

void *sgl_keep_copy(sgl_job *job, const void *data, size_t size)
{
    return size ? memcpy(sgl_keep(job, size), data, size) : NULL;
}

char *sgl_keep_text(sgl_job *job, const char *text, size_t length)
{
    return memcpy(sgl_keep(job, length + 1), text, length);
}

void *sgl_grow_list(sgl_job *job, const void *items, int *capacity, size_t item_size)
{
    const int count = *capacity;
    *capacity = count ? 2 * count : 8;
    void *grown = sgl_scratch(job, (size_t)*capacity * item_size);
    return count ? memcpy(grown, items, (size_t)count * item_size) : grown;
}

void sgl_job_log_list(sgl_job *job, const char *format, va_list arguments)
{
    char text[512];
    const int wanted = vsnprintf(text, sizeof text, format, arguments);
    const size_t length = (size_t)SGL_CLAMP(wanted, 0, (int)sizeof text - 1);
    char *log = realloc(job->report->log, job->log_length + length + 1);
    if (!log) {
        job->report->out_of_memory = true;
        return;
    }
    memcpy(log + job->log_length, text, length);
    job->log_length += length;
    log[job->log_length] = '\0';
    job->report->log = log;
}

void sgl_job_log(sgl_job *job, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    sgl_job_log_list(job, format, arguments);
    va_end(arguments);
}

void sgl_job_abandon(sgl_job *job)
{
    _longjmp(job->on_failure, 1);
}

void sgl_job_fail(sgl_job *job, const char *format, ...)
{
    if (job->log_position)
        job->log_position(job);
    sgl_job_log(job, "error: ");
    va_list arguments;
    va_start(arguments, format);
    sgl_job_log_list(job, format, arguments);
    va_end(arguments);
    sgl_job_log(job, "\n");
    sgl_job_abandon(job);
}

void sgl_job_exceed(sgl_job *job, const char *limit_name, int limit, const char *unit)
{
    sgl_job_fail(job, "the limit on %s, %d %s, is exceeded", limit_name, limit, unit);
}

void sgl_job_out_of_memory(sgl_job *job)
{
    job->report->out_of_memory = true;
    sgl_job_fail(job, "out of memory");
}

static SGL_NOINLINE bool attempt(sgl_job *job, void (*work)(sgl_job *job))
{
    if (_setjmp(job->on_failure))
        return false;
    work(job);
    return !job->report->out_of_memory;
}

bool sgl_job_run(sgl_job *job, sgl_report *report, void (*work)(sgl_job *job))
{
    SGL_FP_GUARD();
    *report = (sgl_report){0};
    job->report = report;
    const bool succeeded = attempt(job, work);
    sgl_heap_free(&job->scratch);
    if (!succeeded)
        sgl_heap_free(&job->kept);
    return succeeded;
}
