/* Entry points by name, and what the GLX functions that we lack do. */
#include "winsys/procs.h"

#include <stdlib.h>
#include <string.h>

#include "util/log.h"

static int compare_name(const void *name, const void *proc)
{
    return strcmp(name, ((const sgl_named_proc *)proc)->name);
}

sgl_proc sgl_lookup(const char *name)
{
    if (!name)
        return NULL;
    const sgl_named_proc *proc =
        bsearch(name, sgl_winsys_procs, sgl_winsys_proc_count, sizeof *proc, compare_name);
    return proc ? proc->address : sgl_lookup_gl(name);
}

void sgl_report_missing_function(const char *name, atomic_flag *reported)
{
    if (!atomic_flag_test_and_set(reported))
        sgl_log("%s is not implemented", name);
}
