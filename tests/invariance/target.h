/* What a scene draws into: an OSMesa buffer or a framebuffer object, of random size and format. */
#pragma once

#include "batch.h"

#include <GL/osmesa.h>

enum { MAX_TARGET_SIDE = 512 };

typedef struct render_target {
    OSMesaContext context;
    extent size;
    bool is_indexed, has_accumulation;
    GLuint draw_framebuffer, read_framebuffer; /* they differ when it is multisampled */
} render_target;

/* Makes a new context current. Returns false if the driver refuses. */
bool open_random_target(render_target *target, bool is_indexed);

/* Makes what was drawn readable by glReadPixels. */
void resolve_target(const render_target *target);
