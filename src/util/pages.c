/* Large mappings on huge pages. All advice is a hint: where a kernel refuses it, pages fault in. */
#include "util/pages.h"

#include <sys/mman.h>
#include <unistd.h>

#include "util/macros.h"

/* Newer than many C libraries. */
#ifndef MADV_POPULATE_WRITE
#define MADV_POPULATE_WRITE 23
#endif
#ifndef MADV_COLLAPSE
#define MADV_COLLAPSE 25
#endif

static size_t round_down(size_t size, size_t step)
{
    return size / step * step;
}

static size_t page_size(void)
{
    return (size_t)sysconf(_SC_PAGESIZE);
}

static char *map_aligned(size_t size)
{
    size = SGL_ALIGN_UP(size, page_size());
    char *wide = mmap(NULL, size + SGL_HUGE_PAGE, PROT_READ | PROT_WRITE,
                      MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (wide == MAP_FAILED)
        return NULL;
    const size_t before = -(uintptr_t)wide % SGL_HUGE_PAGE;
    if (before)
        munmap(wide, before);
    munmap(wide + before + size, SGL_HUGE_PAGE - before);
    return wide + before;
}

void *sgl_map_private_pages(size_t size)
{
    char *mapping = map_aligned(size);
    const size_t huge_end = round_down(size, SGL_HUGE_PAGE);
    if (mapping) {
        madvise(mapping, huge_end, MADV_HUGEPAGE);
        madvise(mapping + huge_end, size - huge_end, MADV_POPULATE_WRITE);
    }
    return mapping;
}

void *sgl_map_file_pages(int file, size_t size)
{
    char *place = map_aligned(size);
    if (!place ||
        mmap(place, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_FIXED, file, 0) != MAP_FAILED)
        return place;
    munmap(place, size);
    return NULL;
}

/* Distributions turn huge pages off for files in memory, but for those that ask to collapse. */
void sgl_populate_file_pages(void *mapping, size_t start, size_t end)
{
    char *const base = mapping;
    size_t done = round_down(start, page_size());
    for (size_t at = round_down(start, SGL_HUGE_PAGE); at + SGL_HUGE_PAGE / 2 <= end;
         at += SGL_HUGE_PAGE) {
        /* A range without any page cannot be collapsed. */
        if (madvise(base + at, 1, MADV_POPULATE_WRITE) != 0 ||
            madvise(base + at, SGL_HUGE_PAGE, MADV_COLLAPSE) != 0)
            break;
        done = at + SGL_HUGE_PAGE;
    }
    if (done < end)
        madvise(base + done, end - done, MADV_POPULATE_WRITE);
}
