/* One compilation or link: its memory, its log, and the jump that ends it on failure. Since all
 * memory hangs from the attempt, code under sgl_make_attempt neither checks allocations nor cleans
 * up. */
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

typedef struct sgl_attempt {
    sgl_heap kept;    /* for the result */
    sgl_heap scratch; /* freed when the attempt ends */
    sgl_report *report;
    size_t log_length;
    int64_t steps;
    /* Starts the log line of an error that has no position of its own. May be NULL. */
    void (*log_position)(struct sgl_attempt *attempt);
    jmp_buf on_failure;
} sgl_attempt;

/* `attempt` starts as zeroes. On success the caller takes over `attempt->kept`. */
bool sgl_make_attempt(sgl_attempt *attempt, sgl_report *report, void (*work)(sgl_attempt *attempt));

void sgl_heap_free(sgl_heap *heap);

/* Both return zeroes. */
void *sgl_keep(sgl_attempt *attempt, size_t size) __attribute__((returns_nonnull));
void *sgl_scratch(sgl_attempt *attempt, size_t size) __attribute__((returns_nonnull));
void *sgl_keep_copy(sgl_attempt *attempt, const void *data, size_t size);
char *sgl_keep_text(sgl_attempt *attempt, const char *text, size_t length);

#define SGL_KEEP(attempt, type, count) ((type *)sgl_keep(attempt, sizeof(type) * (size_t)(count)))
#define SGL_SCRATCH(attempt, type, count) \
    ((type *)sgl_scratch(attempt, sizeof(type) * (size_t)(count)))

/* A list in scratch memory. Appending may move its items. */
#define SGL_LIST(type)       \
    struct {                 \
        type *items;         \
        int count, capacity; \
    }
#define SGL_APPEND(attempt, list, ...)                                 \
    do {                                                               \
        if ((list).count == (list).capacity)                           \
            (list).items = (__typeof__((list).items))sgl_grow_list(    \
                attempt, (const void *)(list).items, &(list).capacity, \
                sizeof(__typeof__(*(list).items)));                    \
        (list).items[(list).count++] = (__VA_ARGS__);                  \
    } while (0)
#define SGL_KEEP_LIST(attempt, list)                                              \
    ((__typeof__((list).items))sgl_keep_copy(attempt, (const void *)(list).items, \
                                             sizeof(__typeof__(*(list).items)) *  \
                                                 (size_t)(list).count))
void *sgl_grow_list(sgl_attempt *attempt, const void *items, int *capacity, size_t item_size)
    __attribute__((returns_nonnull));

SGL_PRINTF(2) void sgl_attempt_log(sgl_attempt *attempt, const char *format, ...);
void sgl_attempt_log_list(sgl_attempt *attempt, const char *format, va_list arguments);

/* Ends the attempt, whose log already says why. */
_Noreturn void sgl_attempt_abandon(sgl_attempt *attempt);
SGL_PRINTF(2) _Noreturn void sgl_attempt_fail(sgl_attempt *attempt, const char *format, ...);
_Noreturn void sgl_attempt_exceed(sgl_attempt *attempt, const char *limit_name, int limit,
                                  const char *unit);
_Noreturn void sgl_attempt_out_of_memory(sgl_attempt *attempt);

/* For work that the length of the source does not bound. */
static inline void sgl_spend(sgl_attempt *attempt, int steps)
{
    attempt->steps += steps;
    if (SGL_UNLIKELY(attempt->steps > SGL_LIMIT_STEPS))
        sgl_attempt_exceed(attempt, "work after inlining and constant folding", SGL_LIMIT_STEPS,
                           "steps");
}
