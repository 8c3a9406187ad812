/* How a run gets its two contexts, numbered 0 and 1, and what it can do to their surfaces. */
#pragma once

#include "fuzz.h"

typedef struct window_system {
    void (*open)(int context); /* 0 comes first, and 1 shares its objects */
    bool (*bind)(int context);
    void (*make_a_call)(int current, uint64_t *digest);
    void (*close)(int context, uint64_t *digest); /* 0 comes last */
} window_system;

/* GLX is missing because it needs an X server. */
extern const window_system osmesa_system, egl_system;

/* Mostly low, to be quick, yet wide enough for the paths that take long rows. */
static inline void choose_surface_size(int *width, int *height)
{
    const bool is_large = !chance(244);
    *width = 1 + below(is_large ? 330 : 100);
    *height = 1 + below(is_large ? 330 : 23);
}
