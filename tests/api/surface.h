/* The kinds of buffer that a test can ask for, and the contexts that draw to them. */
#pragma once

#include <epoxy/gl.h>

/* A power of two, so that the projection and the viewport undo each other exactly. */
enum { SIZE = 128 };

/* libepoxy finds only OpenGL 1.1 functions while an OSMesa context is current. */
enum surface {
    SURFACE_RGBA,            /* EGL: RGBA8, depth 24, stencil 8 */
    SURFACE_MULTISAMPLE,     /* EGL: the same with four samples */
    SURFACE_ACCUMULATION,    /* OSMesa: RGBA8 with 16-bit accumulation */
    SURFACE_COLOR_INDEX,     /* OSMesa: 8-bit indices */
    SURFACE_RGB_565,         /* OSMesa */
    SURFACE_DOUBLE_BUFFERED, /* GLX pbuffer */
};

/* Makes a new context current, or fails the test. */
void open_surface(enum surface surface);
void close_surface(void);

/* Swaps the buffers of SURFACE_DOUBLE_BUFFERED. */
void swap_surface(void);
/* Runs `body` in a passing context that shares objects with the current EGL one. */
void run_in_sharing_context(void (*body)(void));
