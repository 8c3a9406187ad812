/* How a run gets its two contexts, numbered 0 and 1, and what it can do to their surfaces. */
#pragma once

#include "fuzz.h"

typedef struct window_system {
    void (*open)(int context); /* 1 is opened first, and 0 shares its objects */
    bool (*bind)(int context);
    void (*make_a_call)(int current, uint64_t *digest);
    void (*close)(int context, uint64_t *digest); /* 1 is closed last */
} window_system;

/* GLX is missing because it needs an X server. */
extern const window_system osmesa_system, egl_system;

static inline int surface_side(bool is_large)
{
    return 1 + below(is_large ? 330 : 48);
}
