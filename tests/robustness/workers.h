/* The driver's worker threads, as /proc shows them. */
#pragma once

#include <stdint.h>

typedef struct worker_census {
    int count, asleep;
    uint64_t blocked_by_all; /* signal n is bit n - 1 */
    uint64_t context_switches;
} worker_census;

worker_census count_workers(void);
/* Waits for at least one worker, and for all to sleep. The time-out is long. */
worker_census await_sleeping_workers(void);
