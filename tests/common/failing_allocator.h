/* Stands in for the C library's allocators and pthread_create, and makes a chosen call fail. */
#pragma once

#include <stdbool.h>

/* Counts the driver's own calls from 1, and only while failures are allowed. With `lasting`, all
 * later ones fail too. */
void fail_allocation(int number, bool lasting);
void allow_failures(bool allowed);
bool allocation_has_failed(void);
