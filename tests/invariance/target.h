/* What a scene draws into: an OSMesa buffer or a framebuffer object, of random size and format. */
#pragma once

#include "batch.h"

#include <GL/osmesa.h>

enum { MAX_TARGET_SIDE = 512, MAX_COLOR_BUFFERS = 3 };

typedef struct render_target {
    OSMesaContext context;
    extent size;
    bool is_indexed, has_accumulation;
    GLuint draw_framebuffer, read_framebuffer; /* they differ when it is multisampled */
    int color_count;
    GLenum color_formats[MAX_COLOR_BUFFERS], depth_format; /* of those framebuffers */
} render_target;

/* Makes a new context current. Returns false if the driver refuses. */
bool open_random_target(render_target *target, bool is_indexed);

/* Makes what was drawn to depth, stencil and one colour buffer readable by glReadPixels. */
void resolve_target(const render_target *target, int buffer);
