/* The calling thread's context, and GL entry points by name. */
#include "dispatch/dispatch.h"

#include <stdlib.h>

#include "dispatch/current.h"
#include "dispatch/names.h"
#include "state/core/context.h"
#include "util/log.h"

_Static_assert(offsetof(sgl_context, dispatch) == 0, "entry points rely on this");

static _Alignas(sgl_context) const sgl_dispatch *const no_context = &sgl_tables.no_context;

SGL_THREAD_LOCAL sgl_context *sgl_current_context = (sgl_context *)&no_context;

void sgl_set_current(sgl_context *ctx)
{
    sgl_current_context = ctx ? ctx : (sgl_context *)&no_context;
}

sgl_context *sgl_get_current(void)
{
    return sgl_current_context == (const void *)&no_context ? NULL : sgl_current_context;
}

static int compare_name(const void *name, const void *offset)
{
    return strcmp(name, sgl_entry_names + *(const uint32_t *)offset);
}

sgl_proc sgl_lookup_gl(const char *name)
{
    const uint32_t *offset = bsearch(name, sgl_entry_name_offsets, (size_t)sgl_entry_count,
                                     sizeof *offset, compare_name);
    return offset ? sgl_entry_addresses[offset - sgl_entry_name_offsets] : NULL;
}

int64_t sgl_call_missing(int entry)
{
    sgl_context *ctx = sgl_get_current();
    if (!ctx)
        return 0;
    const char *reason = "is not part of OpenGL " SGL_GL_VERSION " or of this driver's extensions";
    sgl_command = sgl_entry_names + sgl_entry_name_offsets[entry];
    if (!atomic_exchange(&sgl_entry_was_named[entry], true))
        sgl_log("%s %s", sgl_command, reason);
    sgl_error(ctx, GL_INVALID_OPERATION, "the function %s", reason);
    return 0;
}
