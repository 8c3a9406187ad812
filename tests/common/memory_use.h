/* How much memory the process holds, and whether that grows. */
#pragma once

#include <stddef.h>

#define MEGABYTE ((size_t)1 << 20)

size_t address_space_in_use(void);
int count_open_files(void);

/* After a warm-up, fails the test if the rounds leave heap, mappings or open files behind. */
void assert_no_growth(void (*step)(int round), int rounds);
