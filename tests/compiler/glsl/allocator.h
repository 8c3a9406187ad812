/* Watches the allocations of a program that is linked with --wrap, and makes a chosen one fail. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* Starts counting afresh on this thread. Allocation `failing`, from 1, fails unless that is 0, and
 * with `lasting` so do all later ones. */
void watch_allocations(int failing, bool lasting);

typedef struct allocations {
    int made;
    ptrdiff_t live_bytes, peak_bytes;
} allocations;

allocations stop_watching(void);
