/* A context's deferred drawing: batches, and the scheduling of their tasks.
 *
 * Batches are numbered, and lie in a ring:
 *
 *     reaped ........ drawn ......................... open
 *     drawn, but still | closed; only the oldest may  | takes new jobs; its
 *     holding objects  | have its bands drawn         | tasks may be under way
 *
 * open - reaped is below BATCHES. The numbers wrap, so only their differences are compared. */
#include "queue/queue.h"

#include <stdlib.h>
#include <string.h>

#include "queue/band_plan.h"
#include "util/fpenv.h"
#include "util/kernel.h"
#include "util/scratch.h"

#define BATCHES 4
#define MAX_TASKS 64

/* In vertices; a job's own overhead counts as a few. A task is long against taking a lock; a batch
 * fits the cache of its threads. Small jobs count for little there, since each batch of them may
 * bring the whole target through the cache again. */
#define JOB_WEIGHT 24
#define JOB_WEIGHT_IN_BATCH 4
#define TASK_WEIGHT 1536
#define BATCH_WEIGHT_PER_THREAD 16384

#define BATCH_BYTES ((size_t)2 << 20)

/* A batch closes when it keeps this much orphaned memory alive, and is waited for if it is vast. */
#define ORPHAN_BYTES ((size_t)8 << 20)
#define VAST_ORPHAN_BYTES ((size_t)256 << 20)

/* In bytes: what is fetched ahead of a job, in all and past its start. */
#define AROUND_JOB 1536
#define AFTER_JOB 256

#define RECENT_BITS 6

SGL_DECLARE_KERNELS(sgl_band_kernel, sgl_draw_band);

typedef struct held_object {
    struct held_object *next;
    void *object;
} held_object;

typedef struct thread_arena {
    _Alignas(SGL_CACHE_LINE) sgl_arena arena;
} thread_arena;

typedef struct batch {
    /* The owner's alone. */
    sgl_arena arena;
    held_object *held;
    const void *recently_held[1 << RECENT_BITS]; /* by a hash of the address */
    int weight;
    size_t orphan_bytes;
    bool started;
    bool samples_target; /* other threads read it once the batch is closed */

    /* Under the pool's lock. */
    _Alignas(SGL_CACHE_LINE) sgl_target target;
    int task_count, tasks_begun, tasks_done;
    bool follows_bands; /* its tasks wait until it is the oldest batch */
    bool planned;
    int bands_under_way;
    sgl_band_plan bands;
    uint64_t fragments;
    sgl_job *tasks[MAX_TASKS];
    sgl_run_list lists[MAX_TASKS];
    thread_arena *outputs; /* one for each thread */
} batch;

typedef struct scheduler {
    sgl_queue queue;
    sgl_job *first_job, **job_link; /* the task being gathered */
    int task_weight;
    bool task_follows_bands;
    uint32_t reaped;
    int threads;
    sgl_band_kernel *draw_band;

    /* Under the pool's lock. */
    _Alignas(SGL_CACHE_LINE) sgl_task_source source;
    uint32_t drawn, open;
    int32_t stipple_counter;
    sgl_arena_cache cache;
    batch batches[BATCHES];
    thread_arena outputs[];
} scheduler;

static batch *batch_at(scheduler *self, uint32_t number)
{
    return &self->batches[number % BATCHES];
}

static batch *open_batch(scheduler *self)
{
    return batch_at(self, self->queue.serial);
}

/* Starts the bands of the oldest batch when they become ready, and passes batches that are done. */
static void move_on(scheduler *self)
{
    for (; self->drawn != self->open; self->drawn++) {
        batch *work = batch_at(self, self->drawn);
        if (work->tasks_done < work->task_count)
            return;
        if (!work->planned) {
            self->stipple_counter =
                sgl_pass_stipple_counter(work->lists, work->task_count, self->stipple_counter);
            sgl_plan_bands(&work->bands, &work->target, work->lists, work->task_count,
                           self->threads);
            work->planned = true;
            sgl_pool_announce(work->bands.solo ? 0 : work->bands.waiting);
        }
        if (work->bands.waiting || work->bands_under_way)
            return;
        const batch *next = batch_at(self, self->drawn + 1);
        if (next->follows_bands)
            sgl_pool_announce(next->task_count);
        else if (!work->bands.solo)
            sgl_pool_announce(0);
    }
}

static bool draw_next_band(scheduler *self, const sgl_thread *thread)
{
    batch *work = batch_at(self, self->drawn);
    if (!work->bands.waiting || (work->bands_under_way && work->samples_target) ||
        (work->bands.solo && thread->index && self->open == self->drawn + 1))
        return false;
    int y0 = sgl_claim_band(&work->bands, thread->index, self->threads);
    sgl_band band = {&work->target, y0, SGL_MIN(y0 + work->bands.height, work->target.height),
                     sgl_get_options()->fused};
    work->bands_under_way++;
    sgl_pool_begin_task();
    self->draw_band(&band, work->lists, work->task_count, thread->scratch);
    sgl_pool_end_task();
    work->bands_under_way--;
    work->fragments += band.fragments;
    if (work->bands.solo && thread->index)
        sgl_pool_announce(0);
    move_on(self);
    return true;
}

/* The owner wrote a job's snapshots just before it in the arena, and its data just after. */
SGL_INLINE void prefetch_job(const sgl_job *job, const sgl_job *before)
{
    const uintptr_t between = (uintptr_t)job - (uintptr_t)before;
    for (intptr_t at = AFTER_JOB - (intptr_t)SGL_MIN(between, AROUND_JOB); at <= AFTER_JOB;
         at += SGL_CACHE_LINE)
        __builtin_prefetch(sgl_offset_address(job, at));
}

static bool do_next_jobs(scheduler *self, const sgl_thread *thread)
{
    for (uint32_t number = self->drawn; number != self->open + 1; number++) {
        batch *work = batch_at(self, number);
        if (work->tasks_begun == work->task_count || (work->follows_bands && number != self->drawn))
            continue;
        int task = work->tasks_begun++;
        sgl_run_list list = {.arena = &work->outputs[thread->index].arena, .y0 = INT32_MAX};
        sgl_pool_begin_task();
        for (const sgl_job *job = work->tasks[task]; job; job = job->next) {
            if (job->next)
                prefetch_job(job->next, job);
            job->produce(job, &list, thread->scratch);
        }
        work->lists[task] = list;
        sgl_pool_end_task();
        if (++work->tasks_done == work->task_count && thread->index)
            sgl_pool_announce(0);
        move_on(self);
        return true;
    }
    return false;
}

static bool do_next_task(sgl_task_source *source, const sgl_thread *thread)
{
    scheduler *self = (scheduler *)((char *)source - offsetof(scheduler, source));
    return draw_next_band(self, thread) || do_next_jobs(self, thread);
}

/* With the lock held, the owner works instead of waiting. */
static void work_until_drawn(scheduler *self, uint32_t number)
{
    SGL_FP_GUARD();
    const sgl_thread owner = {0, self->queue.scratch};
    while ((int32_t)(number - self->drawn) > 0)
        if (!do_next_task(&self->source, &owner))
            sgl_pool_wait();
}

static void keep_image(sgl_image *image)
{
    sgl_image_ref(image);
}

static void begin_writing(sgl_image *image)
{
    sgl_image_ref(image)->queued_writers++;
}

static void end_writing(sgl_image *image)
{
    image->queued_writers--;
    sgl_image_unref(image);
}

static void recycle(scheduler *self, batch *work)
{
    for (int task = 0; task < work->task_count; task++) {
        self->queue.out_of_memory |= work->lists[task].out_of_memory;
        self->queue.primitives += work->lists[task].primitives;
    }
    self->queue.fragments += work->fragments;
    for (held_object *held = work->held; held; held = held->next)
        sgl_unref(held->object);
    if (work->started)
        sgl_for_each_image(&work->target, end_writing);
    sgl_arena_reset(&work->arena);
    for (int thread = 0; thread < self->threads; thread++)
        sgl_arena_reset(&work->outputs[thread].arena);
    if (work->held)
        memset(work->recently_held, 0, sizeof work->recently_held);
    work->held = NULL;
    work->weight = 0;
    work->orphan_bytes = 0;
    work->started = work->samples_target = false;
    sgl_pool_lock();
    work->task_count = work->tasks_begun = work->tasks_done = 0;
    work->planned = work->follows_bands = false;
    work->fragments = 0;
    sgl_pool_unlock();
}

static void unlock_and_reap(scheduler *self)
{
    uint32_t drawn = self->drawn;
    sgl_pool_unlock();
    for (; self->reaped != drawn; self->reaped++)
        recycle(self, batch_at(self, self->reaped));
}

static void publish_task(scheduler *self)
{
    if (!self->first_job)
        return;
    batch *work = open_batch(self);
    SGL_ASSERT(work->task_count < MAX_TASKS);
    work->tasks[work->task_count++] = self->first_job;
    work->follows_bands |= self->task_follows_bands;
    self->task_follows_bands = false;
    self->first_job = NULL;
    self->job_link = &self->first_job;
    self->task_weight = 0;
}

/* Takes the lock held and releases it. Waits until at most `in_flight` batches are undrawn. */
static void close_batch(scheduler *self, uint32_t in_flight)
{
    publish_task(self);
    uint32_t closed = self->queue.serial + 1;
    /* The next batch must be empty before other threads may look at it. */
    work_until_drawn(self, closed - (BATCHES - 1));
    if (closed - self->reaped == BATCHES) {
        unlock_and_reap(self);
        sgl_pool_lock();
    }
    SGL_ASSERT(closed - self->reaped < BATCHES && !batch_at(self, closed)->task_count);
    self->open = self->queue.serial = closed;
    self->queue.arena = &open_batch(self)->arena;
    move_on(self);
    work_until_drawn(self, closed - in_flight);
    unlock_and_reap(self);
}

static bool is_empty(const batch *work)
{
    return !work->started && !work->arena.size;
}

void sgl_queue_set_target(sgl_queue *queue, const sgl_target *target)
{
    scheduler *self = (scheduler *)queue;
    if (memcmp(&queue->target, target, sizeof *target) == 0)
        return;
    if (open_batch(self)->started) {
        sgl_pool_lock();
        close_batch(self, BATCHES);
    }
    sgl_for_each_image(target, keep_image);
    sgl_for_each_image(&queue->target, sgl_image_unref);
    queue->target = *target;
}

void sgl_queue_add(sgl_queue *queue, sgl_job *job, int weight)
{
    scheduler *self = (scheduler *)queue;
    batch *work = open_batch(self);
    if (!work->started) {
        work->started = true;
        work->target = queue->target;
        sgl_for_each_image(&work->target, begin_writing);
    }
    job->next = NULL;
    *self->job_link = job;
    self->job_link = &job->next;
    self->task_weight += weight + JOB_WEIGHT;
    work->weight += weight + JOB_WEIGHT_IN_BATCH;
}

void sgl_queue_follow_earlier_bands(sgl_queue *queue)
{
    ((scheduler *)queue)->task_follows_bands = true;
}

void sgl_queue_note_feedback_loop(sgl_queue *queue)
{
    open_batch((scheduler *)queue)->samples_target = true;
}

typedef struct run_job {
    sgl_job job;
    sgl_run run;
} run_job;

static void produce_run(const sgl_job *job, sgl_run_list *out, void *scratch)
{
    (void)scratch;
    sgl_run_list_add(out, &((const run_job *)job)->run);
}

sgl_run *sgl_queue_add_run(sgl_queue *queue, const sgl_run *run, int weight)
{
    run_job *job = sgl_arena_alloc(queue->arena, sizeof *job);
    if (!job)
        return NULL;
    *job = (run_job){{.produce = produce_run}, *run};
    sgl_queue_add(queue, &job->job, weight);
    return &job->run;
}

bool sgl_queue_hold(sgl_queue *queue, void *shared)
{
    batch *work = open_batch((scheduler *)queue);
    /* The top bits of the address times 2^32 / the golden ratio. Each has two places to be in. */
    const uint32_t hash = (uint32_t)(uintptr_t)shared * 0x9E3779B9u >> (32 - RECENT_BITS);
    const void **recent = &work->recently_held[hash & ~1u];
    if (recent[0] == shared || recent[1] == shared)
        return true;
    held_object *held = sgl_arena_alloc(queue->arena, sizeof *held);
    if (!held)
        return false;
    *held = (held_object){work->held, sgl_ref(shared)};
    work->held = held;
    recent[1] = recent[0];
    recent[0] = shared;
    return true;
}

/* Whether the batch should close now that a task has been added to it: it is full, but for the task
 * that closing may add, or a worker has nothing left but to wait for its bands. */
static bool is_ripe(scheduler *self, const batch *work)
{
    return work->task_count == MAX_TASKS - 1 || work->arena.size > BATCH_BYTES ||
           work->weight >= BATCH_WEIGHT_PER_THREAD * SGL_MAX(self->threads, 2) ||
           (self->drawn == self->open && work->tasks_begun >= work->task_count - 1 &&
            sgl_pool_has_idle_worker());
}

void sgl_queue_advance(sgl_queue *queue)
{
    scheduler *self = (scheduler *)queue;
    batch *work = open_batch(self);
    if (self->task_weight < TASK_WEIGHT && work->arena.size <= BATCH_BYTES)
        return;
    sgl_pool_lock();
    publish_task(self);
    bool ripe = is_ripe(self, work);
    sgl_pool_announce(1);
    if (ripe)
        close_batch(self, self->threads > 1 ? BATCHES : 0);
    else
        sgl_pool_unlock();
}

/* The oldest batch with a task that is not done, or NULL. */
static const batch *find_unfinished_jobs(scheduler *self)
{
    for (uint32_t number = self->drawn; number != self->open + 1; number++)
        if (batch_at(self, number)->tasks_done < batch_at(self, number)->task_count)
            return batch_at(self, number);
    return NULL;
}

void sgl_queue_finish_jobs(sgl_queue *queue)
{
    SGL_FP_GUARD();
    scheduler *self = (scheduler *)queue;
    const sgl_thread owner = {0, queue->scratch};
    sgl_pool_lock();
    publish_task(self);
    for (const batch *work; (work = find_unfinished_jobs(self));)
        if (!do_next_jobs(self, &owner) && !(work->follows_bands && draw_next_band(self, &owner)))
            sgl_pool_wait();
    if (is_ripe(self, open_batch(self)))
        close_batch(self, BATCHES);
    else
        sgl_pool_unlock();
}

void sgl_queue_finish(sgl_queue *queue)
{
    scheduler *self = (scheduler *)queue;
    if (is_empty(open_batch(self)) && self->reaped == queue->serial)
        return;
    sgl_pool_lock();
    close_batch(self, 0);
}

void sgl_queue_finish_batch(sgl_queue *queue, uint32_t serial)
{
    scheduler *self = (scheduler *)queue;
    if (serial == queue->serial) {
        sgl_queue_finish(queue);
        return;
    }
    sgl_pool_lock();
    work_until_drawn(self, serial + 1);
    unlock_and_reap(self);
}

void sgl_queue_reap(sgl_queue *queue)
{
    scheduler *self = (scheduler *)queue;
    if (self->reaped != queue->serial) {
        sgl_pool_lock();
        unlock_and_reap(self);
    }
}

void sgl_queue_note_orphan(sgl_queue *queue, size_t bytes)
{
    scheduler *self = (scheduler *)queue;
    batch *work = open_batch(self);
    work->orphan_bytes += SGL_MIN(bytes, VAST_ORPHAN_BYTES);
    if (work->orphan_bytes < ORPHAN_BYTES)
        return;
    sgl_pool_lock();
    close_batch(self, work->orphan_bytes < VAST_ORPHAN_BYTES && self->threads > 1 ? BATCHES : 0);
}

sgl_queue *sgl_queue_create(void)
{
    int threads = sgl_get_options()->threads;
    size_t size = sizeof(scheduler) + (size_t)threads * BATCHES * sizeof(thread_arena);
    scheduler *self = aligned_alloc(SGL_CACHE_LINE, size);
    void *scratch = sgl_take_scratch();
    if (!self || !scratch) {
        free(self);
        sgl_return_scratch(scratch);
        return NULL;
    }
    memset(self, 0, size);
    self->threads = threads;
    self->draw_band = SGL_CHOOSE_KERNEL(sgl_draw_band);
    self->job_link = &self->first_job;
    for (int i = 0; i < BATCHES; i++) {
        self->batches[i].arena.cache = &self->cache;
        self->batches[i].outputs = self->outputs + (size_t)i * (size_t)threads;
    }
    for (int i = 0; i < BATCHES * threads; i++)
        self->outputs[i].arena.cache = &self->cache;
    self->queue.arena = &self->batches[0].arena;
    self->queue.scratch = scratch;
    self->source.do_task = do_next_task;
    sgl_pool_lock();
    sgl_pool_add_source(&self->source);
    sgl_pool_unlock();
    return &self->queue;
}

void sgl_queue_destroy(sgl_queue *queue)
{
    scheduler *self = (scheduler *)queue;
    if (!self)
        return;
    sgl_queue_finish(queue);
    sgl_pool_lock();
    sgl_pool_remove_source(&self->source);
    sgl_pool_unlock();
    sgl_for_each_image(&queue->target, sgl_image_unref);
    sgl_arena_cache_free(&self->cache);
    sgl_return_scratch(queue->scratch);
    free(self);
}
