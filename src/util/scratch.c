/* The memory that a thread needs to run tasks. */
#include "util/scratch.h"

#include <stdatomic.h>
#include <stdlib.h>

#include "util/pool.h"
#include "util/sanitizers.h"

static void *_Atomic spare;

void *sgl_take_scratch(void)
{
    void *scratch = atomic_exchange(&spare, NULL);
    if (!scratch)
        return aligned_alloc(SGL_CACHE_LINE, SGL_SCRATCH_SIZE);
    SGL_UNPOISON(scratch, SGL_SCRATCH_SIZE);
    return scratch;
}

void sgl_return_scratch(void *scratch)
{
    if (!scratch)
        return;
    SGL_POISON(scratch, SGL_SCRATCH_SIZE);
    free(atomic_exchange(&spare, scratch));
}
