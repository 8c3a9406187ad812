/* The state variables of vertex arrays and vertex processing. */
#pragma once

#include "pixel/transfer.h"
#include "vertex/capture.h"

#define SGL_MAP_TARGETS 9 /* from GL_MAP1_COLOR_4 on */

typedef struct sgl_raster_position {
    sgl_vec4 window, color, secondary;
    sgl_vec4 texcoords[SGL_MAX_TEXTURE_UNITS];
    float index, distance;
    bool valid;
} sgl_raster_position;

typedef struct sgl_light_values {
    sgl_vec4 ambient, diffuse, specular, position, spot_direction;
    float spot_exponent, spot_cutoff, attenuation[3];
    bool enabled;
} sgl_light_values;

typedef struct sgl_lighting_values {
    bool enabled, color_material, local_viewer, two_sided;
    GLenum shade_model, provoking_vertex, color_control, tracked_face, tracked_property;
    sgl_vec4 ambient;
    sgl_light_values lights[SGL_MAX_LIGHTS];
} sgl_lighting_values;

typedef struct sgl_viewport_values {
    GLint box[4];
    double depth_range[2];
} sgl_viewport_values;

typedef struct sgl_transform_values {
    bool normalize, rescale_normal, depth_clamp, plane_enabled[SGL_MAX_CLIP_PLANES];
    GLenum matrix_mode;
    sgl_vec4 planes[SGL_MAX_CLIP_PLANES];
} sgl_transform_values;

typedef struct sgl_evaluator_values {
    bool auto_normal, enabled[2][SGL_MAP_TARGETS];
    GLint segments1, segments2[2];
    float domain1[2], domain2[4];
} sgl_evaluator_values;

typedef struct sgl_buffer sgl_buffer;
typedef struct sgl_vertex_array sgl_vertex_array;

typedef struct sgl_client_array {
    bool normalized;
    bool is_orphaned; /* its buffer was deleted, so its pointer is no address */
    GLint size, stride;
    GLenum type;
    GLuint divisor;
    const void *pointer;
    sgl_buffer *buffer;
} sgl_client_array;

/* What a vertex array object holds. */
typedef struct sgl_array_values {
    bool enabled[SGL_ALIGN_UP(SGL_MATERIAL, 8)];
    sgl_buffer *indices;
    sgl_client_array arrays[SGL_MATERIAL];
} sgl_array_values;

typedef enum sgl_buffer_target {
    SGL_ARRAY_BUFFER,
    SGL_PACK_BUFFER,
    SGL_UNPACK_BUFFER,
    SGL_COPY_READ_BUFFER,
    SGL_COPY_WRITE_BUFFER,
    SGL_BUFFER_TARGETS,
} sgl_buffer_target;

/* Every pointer to an object here holds a reference. */
typedef struct sgl_client_values {
    sgl_pixel_store pack, unpack;
    GLint active_texture;
    GLint locked_first, locked_count;
    bool restarts;
    GLuint restart_index;
    sgl_buffer *buffers[SGL_BUFFER_TARGETS];
    sgl_vertex_array *vertex_array; /* NULL: the default one */
    sgl_array_values object;        /* its state */
} sgl_client_values;
