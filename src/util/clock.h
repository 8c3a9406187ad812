/* Monotonic time in nanoseconds. */
#pragma once

#include <errno.h>
#include <stdint.h>
#include <time.h>

#define SGL_SECOND INT64_C(1000000000)

static inline int64_t sgl_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * SGL_SECOND + now.tv_nsec;
}

static inline void sgl_sleep_until(int64_t time)
{
    struct timespec end = {(time_t)(time / SGL_SECOND), (long)(time % SGL_SECOND)};
    while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &end, NULL) == EINTR)
        continue;
}
