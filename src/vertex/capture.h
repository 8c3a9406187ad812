/* What takes clipped primitives instead of the rasterizer: feedback, selection, raster position. */
#pragma once

#include "vertex/state.h"

typedef struct sgl_feedback {
    float *buffer;
    int32_t size;
    int64_t count; /* goes on past the size */
    GLenum type;
    bool color_index;
} sgl_feedback;

typedef struct sgl_hit {
    bool found;
    float nearest, farthest;
} sgl_hit;

/* A captured vertex has its window position as floats: x and y in pixels, z from 0 to 1, clip w. */
typedef struct sgl_captured_vertex {
    sgl_vec4 position, color, secondary; /* the last holds the fog coordinate */
    sgl_vec4 texcoords[SGL_MAX_TEXTURE_UNITS];
} sgl_captured_vertex;

/* Exactly one member is set. */
struct sgl_capture {
    sgl_feedback *feedback;
    sgl_hit *hit;
    sgl_captured_vertex *vertex; /* takes a point, and sets `has_vertex` */
    bool has_vertex;
};

void sgl_feedback_value(sgl_feedback *feedback, float value);
void sgl_feedback_vertex(sgl_feedback *feedback, const sgl_captured_vertex *vertex);
void sgl_hit_add(sgl_hit *hit, float depth);

/* `token` is the primitive's feedback token. Its `count` vertices follow. They are laid out as for
 * the fixed fragment stage, but their position slot has x and y as floats, and w itself. */
void sgl_capture_primitive(sgl_capture *capture, GLenum token, int count);
void sgl_capture_vertex(const sgl_vertex_state *state, const sgl_vertex_layout *layout,
                        const char *slots);
