/* The process's worker threads, which take tasks from any number of sources. */
#pragma once

#include "util/macros.h"

/* Each thread that runs tasks has this much memory of its own, aligned to a cache line. */
#define SGL_SCRATCH_SIZE ((size_t)640 << 10)

typedef struct sgl_thread {
    int index; /* 0 for a source's own thread, else the worker's number */
    void *scratch;
} sgl_thread;

typedef struct sgl_task_source sgl_task_source;
struct sgl_task_source {
    /* Called with the lock held. Runs one task, between sgl_pool_begin_task and sgl_pool_end_task,
     * or returns false if none is ready. */
    bool (*do_task)(sgl_task_source *source, const sgl_thread *thread);
    sgl_task_source *next;
};

/* One lock guards the pool and the scheduling state of every source. Tasks are long enough. */
void sgl_pool_lock(void);
void sgl_pool_unlock(void);

/* The rest need the lock. */

void sgl_pool_add_source(sgl_task_source *source);
void sgl_pool_remove_source(sgl_task_source *source);

/* These release and retake the lock. A fork waits until no task is between them. */
void sgl_pool_begin_task(void);
void sgl_pool_end_task(void);

/* Announces a change of scheduling state to threads that are awake, and wakes or starts up to
 * `helpers` workers. */
void sgl_pool_announce(int helpers);

/* Blocks a source's own thread until the next announcement. */
void sgl_pool_wait(void);

bool sgl_pool_has_idle_worker(void);
