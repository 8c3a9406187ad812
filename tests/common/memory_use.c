/* How much memory the process holds, and whether that grows. */
#include "memory_use.h"

#include <glob.h>
#include <malloc.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include <cmocka.h>

#define WARM_UP_ROUNDS 100
/* Less than the smallest block of the heap in each round, and than a few large images in all. */
#define HEAP_ALLOWANCE_PER_ROUND 15
#define ADDRESS_SPACE_ALLOWANCE (256 * MEGABYTE)

size_t __sanitizer_get_current_allocated_bytes(void);

static size_t heap_in_use(void)
{
#if HAS_SANITIZER
    return __sanitizer_get_current_allocated_bytes();
#else
    const struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
#endif
}

size_t address_space_in_use(void)
{
    char text[64] = "";
    FILE *file = fopen("/proc/self/statm", "r");
    assert_non_null(file);
    assert_non_null(fgets(text, sizeof text, file));
    fclose(file);
    return strtoul(text, NULL, 10) * (size_t)sysconf(_SC_PAGESIZE);
}

int count_open_files(void)
{
    glob_t paths;
    assert_int_equal(glob("/proc/self/fd/*", 0, NULL, &paths), 0);
    const int count = (int)paths.gl_pathc;
    globfree(&paths);
    return count;
}

void assert_no_growth(void (*step)(int round), int rounds)
{
    for (int round = 0; round < WARM_UP_ROUNDS; round++)
        step(round);
    const int files = count_open_files();
    const size_t mapped = address_space_in_use(), heap = heap_in_use();
    for (int round = 0; round < rounds; round++)
        step(round);
    assert_in_range(heap_in_use(), 0, heap + HEAP_ALLOWANCE_PER_ROUND * (size_t)rounds);
    assert_int_equal(count_open_files(), files);
    if (!HAS_SANITIZER) /* which holds freed memory back */
        assert_in_range(address_space_in_use(), 0, mapped + ADDRESS_SPACE_ALLOWANCE);
}
