/* Every exported GL name, in sorted order, and what the unimplemented ones do. */
#pragma once

#include <stdatomic.h>

#include "util/macros.h"

typedef void (*sgl_proc)(void);

extern const int sgl_entry_count;
/* Pages that hold pointers are written at load, so the names are apart, and found by offsets. */
extern const sgl_proc sgl_entry_addresses[];
extern const uint32_t sgl_entry_name_offsets[];
extern const char sgl_entry_names[];
extern atomic_bool sgl_entry_was_named[];

/* Returns zero. */
int64_t sgl_call_missing(int entry);
