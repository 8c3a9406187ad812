/* A surface that shows its picture in the program's memory. */
#pragma once

#include "winsys/layout.h"
#include "winsys/surface.h"

typedef struct sgl_memory_surface {
    sgl_surface surface;
    sgl_native_layout layout; /* in a deep buffer, each of its bytes stands for a channel */
    int channel_size;         /* in bytes */
    void *memory;             /* NULL while nothing may be read or written */
    int row_length;           /* in pixels; 0 for the width */
    bool y_up;
    void *depths; /* NULL until the program asks for them, and from then on kept up to date */
} sgl_memory_surface;

/* Its buffers are allocated, and it has no memory yet. NULL on failure. */
sgl_memory_surface *sgl_memory_surface_create(const sgl_config *config,
                                              const sgl_native_layout *layout, int width,
                                              int height);

/* The size of a value of `depths`, in bytes. */
int sgl_memory_depth_size(const sgl_memory_surface *target);

/* Finishes drawing and returns `depths`. NULL without a depth buffer or memory. */
void *sgl_memory_depths(sgl_memory_surface *target);
