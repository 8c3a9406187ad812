/* Large mappings on huge pages, which save page faults at start-up and TLB misses afterwards. */
#pragma once

#include <stddef.h>

#define SGL_HUGE_PAGE ((size_t)2 << 20)

/* Returns zeroed private memory, aligned to a huge page, or NULL. Free it with munmap. */
void *sgl_map_private_pages(size_t size);

/* The same for a shared mapping of a file in memory, whose size is a multiple of a huge page. */
void *sgl_map_file_pages(int file, size_t size);

/* Makes a range of such a file present at once, which is quicker than a fault for each page. A
 * huge page is taken when at least half of it lies before `end`. */
void sgl_populate_file_pages(void *mapping, size_t start, size_t end);
