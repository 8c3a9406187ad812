/* A surface that shows its picture in the program's memory. */
#pragma once

#include "winsys/layout.h"
#include "winsys/surface.h"

typedef struct sgl_memory_surface {
    sgl_surface surface;
    sgl_native_layout layout;
    void *memory;   /* NULL while nothing may be read or written */
    int row_length; /* in pixels; 0 for the width */
    bool y_up;
} sgl_memory_surface;

/* Its buffers are allocated, and it has no memory yet. NULL on failure. */
sgl_memory_surface *sgl_memory_surface_create(const sgl_config *config,
                                              const sgl_native_layout *layout, int width,
                                              int height);
