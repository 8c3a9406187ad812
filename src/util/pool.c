/* The process's worker threads, which take tasks from any number of sources. */
#include "util/pool.h"

#include <link.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>

#include "util/clock.h"
#include "util/fpenv.h"
#include "util/options.h"
#include "util/scratch.h"

/* Waking a sleeper takes about this long, so an idle thread first watches for that long. */
#define SPIN_NANOSECONDS 100000
#define LOCK_SPINS 200
#define WORKER_STACK_SIZE ((size_t)512 << 10)

static struct {
    pthread_mutex_t lock;
    pthread_cond_t work_ready, state_changed;
    sgl_task_source *sources;
    int workers, busy_workers, sleeping_workers, waiters;
    int running_tasks;
    bool forking, cannot_grow;
    size_t thread_local_size;
    sgl_thread threads[SGL_MAX_THREADS];
    _Alignas(SGL_CACHE_LINE) atomic_uint announcements;
} pool = {.lock = PTHREAD_MUTEX_INITIALIZER,
          .work_ready = PTHREAD_COND_INITIALIZER,
          .state_changed = PTHREAD_COND_INITIALIZER};

static void relax(void)
{
#if defined(__SSE2__)
    __builtin_ia32_pause();
#else
    __asm__ volatile("yield");
#endif
}

void sgl_pool_lock(void)
{
    for (int spin = 0; spin < LOCK_SPINS; spin++) {
        if (pthread_mutex_trylock(&pool.lock) == 0)
            return;
        relax();
    }
    pthread_mutex_lock(&pool.lock);
}

void sgl_pool_unlock(void)
{
    pthread_mutex_unlock(&pool.lock);
}

/* Not a cancellation point: a host thread cancelled here would keep the lock. */
static void sleep_on(pthread_cond_t *condition, int *sleepers)
{
    int cancel_state;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancel_state);
    ++*sleepers;
    pthread_cond_wait(condition, &pool.lock);
    --*sleepers;
    pthread_setcancelstate(cancel_state, NULL);
}

static void await_announcement(pthread_cond_t *condition, int *sleepers)
{
    unsigned seen = pool.announcements;
    sgl_pool_unlock();
    for (int64_t start = sgl_now();
         pool.announcements == seen && sgl_now() - start < SPIN_NANOSECONDS;)
        sched_yield(); /* the X server may want this CPU */
    sgl_pool_lock();
    if (pool.announcements == seen)
        sleep_on(condition, sleepers);
}

void sgl_pool_wait(void)
{
    await_announcement(&pool.state_changed, &pool.waiters);
}

/* The source that ran goes last, so that one busy context cannot starve another. */
static bool do_any_task(const sgl_thread *thread)
{
    for (sgl_task_source *source = pool.sources; source; source = source->next) {
        if (!source->do_task(source, thread))
            continue;
        if (source->next) {
            sgl_pool_remove_source(source);
            sgl_pool_add_source(source);
        }
        return true;
    }
    return false;
}

static void *work(void *thread)
{
    sgl_fp_write(SGL_FP_DEFAULT);
    pthread_setname_np(pthread_self(), "stipplegl");
    sgl_pool_lock();
    for (;;) {
        pool.busy_workers++;
        while (!pool.forking && do_any_task(thread))
            continue;
        pool.busy_workers--;
        await_announcement(&pool.work_ready, &pool.sleeping_workers);
    }
    return NULL;
}

static int add_thread_locals(struct dl_phdr_info *module, size_t size, void *unused)
{
    (void)size, (void)unused;
    for (int i = 0; i < module->dlpi_phnum; i++)
        if (module->dlpi_phdr[i].p_type == PT_TLS)
            pool.thread_local_size += module->dlpi_phdr[i].p_memsz + module->dlpi_phdr[i].p_align;
    return 0;
}

/* The C library takes the host's thread-local storage out of each new stack. Libraries that are
 * loaded later add nothing to that. */
__attribute__((constructor)) static void measure_thread_locals(void)
{
    dl_iterate_phdr(add_thread_locals, NULL);
}

static bool start_worker(void)
{
    sgl_thread *thread = &pool.threads[pool.workers + 1];
    thread->index = pool.workers + 1;
    if (!thread->scratch && !(thread->scratch = sgl_take_scratch()))
        return false;
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    pthread_attr_setstacksize(&attributes, WORKER_STACK_SIZE + pool.thread_local_size);
    pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
    /* The host's signal handlers must run on the host's threads. But a fault that is blocked kills
     * the process, and hosts handle faults to supply the memory that a worker is reading. */
    static const int faults[] = {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGTRAP, SIGSYS};
    sigset_t blocked, previous;
    sigfillset(&blocked);
    for (size_t i = 0; i < SGL_COUNT(faults); i++)
        sigdelset(&blocked, faults[i]);
    pthread_sigmask(SIG_SETMASK, &blocked, &previous);
    pthread_t handle;
    bool started = pthread_create(&handle, &attributes, work, thread) == 0;
    pthread_sigmask(SIG_SETMASK, &previous, NULL);
    pthread_attr_destroy(&attributes);
    pool.workers += started;
    return started;
}

void sgl_pool_announce(int helpers)
{
    pool.announcements++;
    if (pool.waiters)
        pthread_cond_broadcast(&pool.state_changed);
    helpers -= pool.workers - pool.busy_workers - pool.sleeping_workers;
    for (int woken = 0; helpers > 0 && woken < pool.sleeping_workers; woken++, helpers--)
        pthread_cond_signal(&pool.work_ready);
    for (; helpers > 0 && !pool.cannot_grow && pool.workers + 1 < sgl_get_options()->threads;
         helpers--)
        pool.cannot_grow = !start_worker();
}

bool sgl_pool_has_idle_worker(void)
{
    return pool.busy_workers < (pool.cannot_grow ? pool.workers : sgl_get_options()->threads - 1);
}

void sgl_pool_begin_task(void)
{
    pool.running_tasks++;
    sgl_pool_unlock();
}

void sgl_pool_end_task(void)
{
    sgl_pool_lock();
    if (--pool.running_tasks == 0 && pool.forking)
        sgl_pool_announce(0);
}

/* The child gets queues whose tasks are each done or not begun, and starts its own workers. */
static void before_fork(void)
{
    sgl_pool_lock();
    while (pool.running_tasks) {
        pool.forking = true;
        sgl_pool_wait();
    }
    pool.forking = false;
}

static void after_fork_in_parent(void)
{
    pool.announcements++;
    pthread_cond_broadcast(&pool.work_ready);
    pthread_cond_broadcast(&pool.state_changed);
    sgl_pool_unlock();
}

static void after_fork_in_child(void)
{
    pool.workers = pool.busy_workers = pool.sleeping_workers = pool.waiters = 0;
    pthread_cond_init(&pool.work_ready, NULL);
    pthread_cond_init(&pool.state_changed, NULL);
    sgl_pool_unlock();
}

/* Registered at load, so that these run after the handlers of the share groups, whose locks are
 * always taken first. */
__attribute__((constructor(102))) static void watch_forks(void)
{
    pthread_atfork(before_fork, after_fork_in_parent, after_fork_in_child);
}

void sgl_pool_add_source(sgl_task_source *source)
{
    sgl_task_source **link = &pool.sources;
    while (*link)
        link = &(*link)->next;
    source->next = NULL;
    *link = source;
}

void sgl_pool_remove_source(sgl_task_source *source)
{
    sgl_task_source **link = &pool.sources;
    while (*link != source)
        link = &(*link)->next;
    *link = source->next;
}
