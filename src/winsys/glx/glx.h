/* What the files of the GLX front share. GLX runs wholly in the client: the server needs none. */
#pragma once

#define GLX_GLXEXT_PROTOTYPES
#include <GL/glx.h>

#include "winsys/current.h"
#include "winsys/procs.h"
#include "winsys/x11/target.h"

#include <GL/glxproto.h>

/* Marks a code as one of GLX's own errors, which are numbered from a base. */
#define SGL_GLX_ERROR(code) (0x100 + (code))

/* Passes an error to the program's X error handler, as if the server had answered a request with
 * this minor opcode. No lock may be held. Returns false. */
bool sgl_glx_fail(Display *display, int request, int error, XID resource);

/* The value of a GLXFBConfig attribute; false if there is no such attribute. */
bool sgl_glx_query_config(const sgl_config *config, int attribute, int *value);

/* Copies the config behind a program's visual. False if GL cannot draw to it. */
bool sgl_glx_config_of_visual(Display *display, const XVisualInfo *info, sgl_config *config);

/* Returns a reference to the surface that a GLX drawable or an X window names, or NULL. With
 * `user`, the config of a context, a window that has no surface fit for it gets one. */
sgl_surface *sgl_glx_find_surface(Display *display, GLXDrawable name, const sgl_config *user,
                                  int *error);

/* The same for a call that needs no context: a bare window gets the config of its visual. */
sgl_surface *sgl_glx_surface_named(Display *display, GLXDrawable name);

/* The same, but a failure is reported as GLXBadDrawable. */
sgl_surface *sgl_glx_require_surface(Display *display, GLXDrawable name, int request);
