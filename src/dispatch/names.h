/* Every exported GL name, in sorted order, and what the unimplemented ones do. */
#pragma once

#include <stdatomic.h>

#include "util/macros.h"

typedef void (*sgl_proc)(void);

typedef struct sgl_entry {
    sgl_proc address;
    uint32_t name; /* an offset, as a pointer would need relocating at load */
} sgl_entry;

extern const int sgl_entry_count;
extern const sgl_entry sgl_entries[];
extern const char sgl_entry_names[];
extern atomic_bool sgl_entry_was_named[];

/* Returns zero. */
int64_t sgl_call_missing(int entry);
