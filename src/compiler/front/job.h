/* One compilation or link: its memory, its log, and the jump that ends it on failure. Since all
 * memory hangs from the job, code under sgl_job_run neither checks allocations nor cleans up. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>

#include "compiler/compiler.h"
#include "compiler/front/limits.h"

#define SGL_BYTE_ORDER_MARK "\xEF\xBB\xBF"

/* Ends the error for a slip that vendors' compilers let through. */
#define SGL_LENIENT_HINT " (stipplegl --lenient accepts this)"

typedef struct sgl_heap_block sgl_heap_block;

/* Memory that is freed all at once. */
typedef struct sgl_heap {
    sgl_heap_block *blocks;
    char *next, *end;
    size_t size;
} sgl_heap;

typedef struct sgl_job {
    sgl_heap kept;    /* for the result */
    sgl_heap scratch; /* freed when the job ends */
    sgl_report *report;
    size_t log_length;
    int64_t steps;
    /* Starts the log line of an error that has no position of its own. May be NULL. */
    void (*log_position)(struct sgl_job *job);
    jmp_buf on_failure;
} sgl_job;

/* `job` starts as zeroes. On success the caller takes over `job->kept`. */
bool sgl_job_run(sgl_job *job, sgl_report *report, void (*work)(sgl_job *job));

void sgl_heap_free(sgl_heap *heap);

/* Both return zeroes. */
void *sgl_keep(sgl_job *job, size_t size) __attribute__((returns_nonnull));
void *sgl_scratch(sgl_job *job, size_t size) __attribute__((returns_nonnull));
void *sgl_keep_copy(sgl_job *job, const void *data, size_t size);
char *sgl_keep_text(sgl_job *job, const char *text, size_t length);

#define SGL_KEEP(job, type, count) ((type *)sgl_keep(job, sizeof(type) * (size_t)(count)))
#define SGL_SCRATCH(job, type, count) ((type *)sgl_scratch(job, sizeof(type) * (size_t)(count)))

/* A list in scratch memory. Appending may move its items. */
#define SGL_LIST(type)       \
    struct {                 \
        type *items;         \
        int count, capacity; \
    }
#define SGL_APPEND(job, list, ...)                                  \
    do {                                                            \
        if ((list).count == (list).capacity)                        \
            (list).items = (__typeof__((list).items))sgl_grow_list( \
                job, (const void *)(list).items, &(list).capacity,  \
                sizeof(__typeof__(*(list).items)));                 \
        (list).items[(list).count++] = (__VA_ARGS__);               \
    } while (0)
#define SGL_KEEP_LIST(job, list)                                                 \
    ((__typeof__((list).items))sgl_keep_copy(job, (const void *)(list).items,    \
                                             sizeof(__typeof__(*(list).items)) * \
                                                 (size_t)(list).count))
void *sgl_grow_list(sgl_job *job, const void *items, int *capacity, size_t item_size)
    __attribute__((returns_nonnull));

SGL_PRINTF(2) void sgl_job_log(sgl_job *job, const char *format, ...);
void sgl_job_log_list(sgl_job *job, const char *format, va_list arguments);

/* Ends the job, whose log already says why. */
_Noreturn void sgl_job_abandon(sgl_job *job);
SGL_PRINTF(2) _Noreturn void sgl_job_fail(sgl_job *job, const char *format, ...);
_Noreturn void sgl_job_exceed(sgl_job *job, const char *limit_name, int limit, const char *unit);
_Noreturn void sgl_job_out_of_memory(sgl_job *job);

/* For work that the length of the source does not bound. */
static inline void sgl_spend(sgl_job *job, int steps)
{
    job->steps += steps;
    if (SGL_UNLIKELY(job->steps > SGL_LIMIT_STEPS))
        sgl_job_exceed(job, "work after inlining and constant folding", SGL_LIMIT_STEPS, "steps");
}
