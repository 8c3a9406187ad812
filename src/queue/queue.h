/* A context's deferred drawing.
 *
 * A job is what the queue is handed, and a task is what one thread takes from it. Jobs are grouped
 * into geometry tasks, which turn them into runs, and those into batches. When a batch is closed
 * and its geometry is done, each of its bands is a task too.
 * Batches are drawn strictly in order, so one may sample what an earlier one drew. Their jobs do
 * not wait for that, unless they ask to. */
#pragma once

#include "raster/run.h"
#include "util/pool.h"

typedef struct sgl_job sgl_job;
struct sgl_job {
    sgl_job *next;
    void (*produce)(const sgl_job *job, sgl_run_list *out, void *scratch);
};

/* The part of a queue that its owner uses at every draw. */
typedef struct sgl_queue {
    sgl_arena *arena;   /* for jobs and their data; lasts as long as the open batch */
    uint32_t serial;    /* changes when a batch is closed */
    void *scratch;      /* the owner's, free between calls to the queue */
    sgl_target target;  /* holds references to its images */
    bool out_of_memory; /* something was left undrawn; the owner clears this */
    uint64_t primitives, fragments;
} sgl_queue;

sgl_queue *sgl_queue_create(void);

/* Finishes first. Takes NULL. */
void sgl_queue_destroy(sgl_queue *queue);

/* Applies to later jobs. A change closes the batch. */
void sgl_queue_set_target(sgl_queue *queue, const sgl_target *target);

/* `weight` is the job's cost, in vertices. The job may be changed until a call that can hand work
 * on: sgl_queue_set_target, or any from sgl_queue_advance to the end of this file. */
void sgl_queue_add(sgl_queue *queue, sgl_job *job, int weight);

/* Keeps the job that was added last from starting until every earlier batch has been drawn. */
void sgl_queue_follow_earlier_bands(sgl_queue *queue);

/* The open batch samples an image that it draws to, so its bands take turns. */
void sgl_queue_note_feedback_loop(sgl_queue *queue);

/* Adds a job for a run that needs no geometry work, and returns that run, or NULL. */
sgl_run *sgl_queue_add_run(sgl_queue *queue, const sgl_run *run, int weight);

/* Keeps a reference to a shared object until the open batch has been drawn. */
bool sgl_queue_hold(sgl_queue *queue, void *shared);

/* Hands work to other threads if enough has gathered. This may close the batch. */
void sgl_queue_advance(sgl_queue *queue);

/* Returns once no job will be looked at again, so that memory lent to them may go. */
void sgl_queue_finish_jobs(sgl_queue *queue);

/* Returns once everything has been drawn and every held object released. */
void sgl_queue_finish(sgl_queue *queue);

/* The same, but only up to the batch that was open at this serial. */
void sgl_queue_finish_batch(sgl_queue *queue, uint32_t serial);

/* Releases what batches that happen to be drawn already were holding. */
void sgl_queue_reap(sgl_queue *queue);

/* Notes memory that only the queue now keeps alive. So that it stays bounded, this may close the
 * batch. */
void sgl_queue_note_orphan(sgl_queue *queue, size_t bytes);
