/* The memory, SGL_SCRATCH_SIZE bytes of it, that a thread needs to run tasks. */
#pragma once

/* Uninitialised, or NULL. */
void *sgl_take_scratch(void);

/* Takes NULL. One is kept, with its pages present, as toolkits make and drop contexts to probe. */
void sgl_return_scratch(void *scratch);
