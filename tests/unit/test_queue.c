/* The queue's promises of order and of lifetime, with jobs that only note what happens to them. */
#include "unit.h"

#include <stdlib.h>
#include <string.h>

#include "queue/queue.h"
#include "util/clock.h"

enum { HEIGHT = 256, JOBS = 600, HEAVY = 1000 };

/* Each job makes one run over some rows, which stamps them with its number. */
typedef struct noting_job {
    sgl_job job;
    sgl_row_writer writer;
    int number, y0, y1;
    int rows_before; /* how many rows had been drawn in all when it was processed */
    atomic_int produced, rows;
} noting_job;

static noting_job jobs[JOBS];
static int last_stamp[HEIGHT];
static atomic_int rows_drawn, rows_out_of_order;
static int64_t band_delay;
static sgl_queue *queue;

static void stamp_rows(const sgl_row_writer *writer, int y0, int y1)
{
    noting_job *job = (noting_job *)((char *)writer - offsetof(noting_job, writer));
    if (band_delay)
        sgl_sleep_until(sgl_now() + band_delay);
    for (int y = y0; y < y1; y++) {
        rows_out_of_order += last_stamp[y] >= job->number;
        last_stamp[y] = job->number;
    }
    job->rows += y1 - y0;
    rows_drawn += y1 - y0;
}

static void produce_rows(const sgl_job *queued, sgl_run_list *out, void *scratch)
{
    (void)scratch;
    noting_job *job = (noting_job *)queued;
    job->rows_before = rows_drawn;
    job->produced++;
    sgl_run_list_add(out, &(sgl_run){(uint16_t)job->y0, (uint16_t)job->y1, SGL_RUN_ROWS,
                                     .writer = &job->writer});
}

static void add_job(int index, int y0, int y1, int weight)
{
    jobs[index] = (noting_job){{.produce = produce_rows}, {stamp_rows}, index + 1, y0, y1};
    sgl_queue_add(queue, &jobs[index].job, weight);
}

/* Changing the target closes the batch. */
static void start_batch(void)
{
    const sgl_target target = {
        .width = queue->target.width == 1024 ? 1028 : 1024, .height = HEIGHT, .samples = 1};
    sgl_queue_set_target(queue, &target);
}

static int open_queue(void **unused)
{
    (void)unused;
    setenv("STIPPLEGL_THREADS", "4", true);
    memset(last_stamp, 0, sizeof last_stamp);
    rows_drawn = rows_out_of_order = 0;
    band_delay = 0;
    if ((queue = sgl_queue_create()))
        start_batch();
    return !queue;
}

static int close_queue(void **unused)
{
    (void)unused;
    sgl_queue_destroy(queue);
    return 0;
}

TEST(every_job_is_processed_once_and_each_row_sees_them_in_order)
{
    uint64_t seed = 1;
    for (int i = 0; i < JOBS; i++) {
        const int y0 = (int)(next_random(&seed) % HEIGHT);
        const int y1 = y0 + 1 + (int)(next_random(&seed) % (uint32_t)(HEIGHT - y0));
        add_job(i, y0, y1, (int)(next_random(&seed) % HEAVY));
        sgl_queue_advance(queue);
        if (next_random(&seed) % 50 == 0)
            start_batch();
    }
    sgl_queue_finish(queue);
    assert_int_equal(rows_out_of_order, 0);
    for (int i = 0; i < JOBS; i++) {
        assert_int_equal(jobs[i].produced, 1);
        assert_int_equal(jobs[i].rows, jobs[i].y1 - jobs[i].y0);
    }
}

TEST(a_job_that_follows_earlier_bands_finds_them_drawn)
{
    band_delay = SGL_SECOND / 10000;
    for (int i = 0; i < 12; i++) {
        add_job(i, 0, HEIGHT, 2 * HEAVY);
        sgl_queue_follow_earlier_bands(queue);
        sgl_queue_advance(queue);
        if (i % 3 == 2) { /* it must draw the bands that the job waits for */
            sgl_queue_finish_jobs(queue);
            assert_int_equal(jobs[i].produced, 1);
        }
        start_batch();
    }
    sgl_queue_finish(queue);
    for (int i = 0; i < 12; i++)
        assert_int_equal(jobs[i].rows_before, i * HEIGHT);
}

TEST(finishing_jobs_leaves_none_unprocessed)
{
    for (int i = 0; i < 100; i++) {
        add_job(i, 0, HEIGHT, HEAVY);
        sgl_queue_advance(queue);
    }
    sgl_queue_finish_jobs(queue);
    for (int i = 0; i < 100; i++)
        assert_int_equal(jobs[i].produced, 1);
}

static int destroyed;

static void count_destruction(void *object)
{
    (void)object;
    destroyed++;
}

static void hold_new_object(sgl_shared *object)
{
    sgl_shared_init(object, count_destruction);
    assert_true(sgl_queue_hold(queue, object));
    assert_true(sgl_queue_hold(queue, object));
    sgl_unref(object);
}

TEST(a_held_object_lasts_until_its_batch_is_drawn)
{
    static sgl_shared objects[2];
    destroyed = 0;
    const uint32_t first_batch = queue->serial;
    add_job(0, 0, HEIGHT, 1);
    hold_new_object(&objects[0]);
    assert_int_equal(destroyed, 0);
    start_batch();
    add_job(1, 0, HEIGHT, 1);
    hold_new_object(&objects[1]);

    sgl_queue_finish_batch(queue, first_batch);
    assert_int_equal(destroyed, 1);
    assert_int_equal(jobs[0].rows, HEIGHT);
    assert_int_equal(jobs[1].produced, 0);
    sgl_queue_finish_batch(queue, queue->serial);
    assert_int_equal(destroyed, 2);
    assert_int_equal(jobs[1].rows, HEIGHT);
}

TEST(orphaned_memory_is_bounded_without_finishing)
{
    static sgl_shared objects[40];
    const size_t size = (size_t)4 << 20;
    destroyed = 0;
    band_delay = SGL_SECOND / 5000;
    int most_alive = 0;
    for (int i = 0; i < (int)SGL_COUNT(objects); i++) {
        add_job(i, 0, HEIGHT, 1);
        hold_new_object(&objects[i]);
        sgl_queue_note_orphan(queue, size);
        most_alive = SGL_MAX(most_alive, i + 1 - destroyed);
    }
    /* Two make a batch, and there are four batches. Finishing would never let a third pile up. */
    assert_in_range(most_alive, 3, 8);
}

#define QUEUE_TEST(name) cmocka_unit_test_setup_teardown(name, open_queue, close_queue)
RUN_TESTS(QUEUE_TEST(every_job_is_processed_once_and_each_row_sees_them_in_order),
          QUEUE_TEST(a_job_that_follows_earlier_bands_finds_them_drawn),
          QUEUE_TEST(finishing_jobs_leaves_none_unprocessed),
          QUEUE_TEST(a_held_object_lasts_until_its_batch_is_drawn),
          QUEUE_TEST(orphaned_memory_is_bounded_without_finishing))
