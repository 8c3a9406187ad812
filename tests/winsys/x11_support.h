/* A display for each test, with windows on it and a record of its errors. */
#pragma once

#include "support.h"

#define GLX_GLXEXT_PROTOTYPES
#include <GL/glx.h>
#include <X11/Xmd.h>
#include <X11/Xutil.h>

#include <GL/glxproto.h>

#define SIZE 64
#define SHARED_IMAGE "memfd:stipplegl" /* as /proc shows its mapping */
#define X_TEST(name) cmocka_unit_test_setup_teardown(name, open_display, close_display)

extern Display *display;

/* Closing fails the test if an X error was not taken, or if an event has been queued. */
int open_display(void **state);
int close_display(void **state);

/* The code of the one error since the last call, or Success. */
int take_error(void);
int glx_error(int code);

/* A mapped window that selects no events and covers no other. */
Window create_window(const XVisualInfo *visual, int width, int height);
Window create_default_window(void);

/* The pixel that the server holds, with y downward. */
unsigned long x_pixel(Drawable drawable, int x, int y);

/* The best config for a glXChooseFBConfig list, which must have one. */
GLXFBConfig choose_config(const int *attributes);
int config_value(GLXFBConfig config, int attribute);
Window create_window_for(GLXFBConfig config, int width, int height);

typedef struct scene {
    GLXFBConfig config;
    Window window;
    GLXContext context;
} scene;

/* A current context on a SIZE x SIZE window, with a projection in pixels. */
scene create_scene(bool double_buffered);
scene create_scene_for(GLXFBConfig config);
