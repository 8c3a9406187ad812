/* The plain state variables of section 6.2, laid out by attribute group. */
#pragma once

#include "pixel/transfer.h"
#include "vertex/capture.h"

/* The least width and size of smooth lines and points. Any larger value is drawn as it is. */
#define SGL_SMOOTH_STEP 0.0625f

#define SGL_MAP_TARGETS 9 /* from GL_MAP1_COLOR_4 on */

typedef enum sgl_texture_target {
    /* In rising order of precedence. */
    SGL_TEXTURE_1D,
    SGL_TEXTURE_2D,
    SGL_TEXTURE_RECTANGLE,
    SGL_TEXTURE_3D,
    SGL_TEXTURE_CUBE,
    SGL_TEXTURE_TARGETS,
} sgl_texture_target;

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

typedef struct sgl_stencil_values {
    GLenum function, on_fail, on_depth_fail, on_pass;
    GLint reference;
    GLuint value_mask, write_mask;
} sgl_stencil_values;

typedef struct sgl_texgen_values {
    sgl_vec4 object_plane, eye_plane;
    GLenum mode;
    bool enabled;
} sgl_texgen_values;

typedef struct sgl_combine_values {
    GLenum function, sources[3], operands[3];
    float scale;
} sgl_combine_values;

typedef struct sgl_unit_values {
    bool enabled[SGL_TEXTURE_TARGETS];
    GLenum mode;
    float lod_bias;
    sgl_vec4 color;
    sgl_combine_values rgb, alpha;
    sgl_texgen_values texgen[4];
} sgl_unit_values;

typedef struct sgl_values {
    sgl_vec4 attributes[SGL_ATTRIBUTES]; /* current values, then materials */
    sgl_raster_position raster;
    struct {
        bool smooth, sprite, coord_replace[SGL_MAX_TEXTURE_UNITS];
        float size, smallest, largest, fade_threshold, attenuation[3];
    } point;
    struct {
        bool smooth, stipple;
        float width;
        GLint pattern, factor;
    } line;
    struct {
        bool cull, smooth, stipple, offset_point, offset_line, offset_fill;
        GLenum cull_face, front_face, modes[2];
        float offset_factor, offset_units;
    } polygon;
    uint32_t polygon_stipple[32]; /* x = 0 is bit 0 */
    struct {
        sgl_transfer_modes transfer;
        float zoom[2];
    } pixel;
    struct {
        bool enabled, color_material, local_viewer, two_sided;
        GLenum shade_model, color_control, tracked_face, tracked_property;
        sgl_vec4 ambient;
        sgl_light_values lights[SGL_MAX_LIGHTS];
    } lighting;
    struct {
        bool enabled, color_sum;
        GLenum mode, source;
        float density, start, end, index;
        sgl_vec4 color;
    } fog;
    struct {
        bool test, write;
        GLenum function;
        double clear;
    } depth;
    sgl_vec4 accum_clear;
    struct {
        bool test, two_sided;
        GLenum active_face;
        GLint clear;
        sgl_stencil_values faces[2];
    } stencil;
    struct {
        GLint box[4];
        double depth_range[2];
    } viewport;
    struct {
        bool normalize, rescale_normal, plane_enabled[SGL_MAX_CLIP_PLANES];
        GLenum matrix_mode;
        sgl_vec4 planes[SGL_MAX_CLIP_PLANES];
    } transform;
    struct {
        bool alpha_test, blend, dither, index_logic_op, color_logic_op, mask[4];
        GLenum alpha_function, logic_op;
        GLenum source_rgb, destination_rgb, source_alpha, destination_alpha;
        GLenum equation_rgb, equation_alpha;
        GLuint index_mask;
        float alpha_reference, clear_index;
        sgl_vec4 blend_color, clear;
    } color;
    struct {
        GLenum perspective, point, line, polygon, fog, mipmap, compression;
    } hint;
    struct {
        bool auto_normal, enabled[2][SGL_MAP_TARGETS];
        GLint segments1, segments2[2];
        float domain1[2], domain2[4];
    } evaluator;
    GLuint list_base;
    struct {
        GLint active; /* from 0 */
        sgl_unit_values units[SGL_MAX_TEXTURE_UNITS];
    } texture;
    struct {
        bool test;
        GLint box[4];
    } scissor;
    struct {
        bool enabled, alpha_to_coverage, alpha_to_one, coverage, invert;
        float value;
    } multisample;
} sgl_values;

typedef struct sgl_buffer sgl_buffer;

typedef struct sgl_client_array {
    bool enabled;
    bool is_orphaned; /* its buffer was deleted, so its pointer is no address */
    GLint size, stride;
    GLenum type;
    const void *pointer;
    sgl_buffer *buffer;
} sgl_client_array;

typedef enum sgl_buffer_target {
    SGL_ARRAY_BUFFER,
    SGL_ELEMENT_BUFFER,
    SGL_PACK_BUFFER,
    SGL_UNPACK_BUFFER,
    SGL_BUFFER_TARGETS,
} sgl_buffer_target;

/* Every buffer here holds a reference. */
typedef struct sgl_client_values {
    sgl_pixel_store pack, unpack;
    GLint active_texture;
    GLint locked_first, locked_count;
    sgl_client_array arrays[SGL_MATERIAL];
    sgl_buffer *buffers[SGL_BUFFER_TARGETS];
} sgl_client_values;

/* Which parts of the derived state a change outdates. */
enum {
    SGL_DIRTY_MODELVIEW = 1 << 0,
    SGL_DIRTY_MATERIAL = 1 << 1,
    SGL_DIRTY_LIGHTING = 1 << 2,
    SGL_DIRTY_VERTEX = 1 << 3,
    SGL_DIRTY_TEXTURE = 1 << 4,
    SGL_DIRTY_SHAPE = 1 << 5,
    SGL_DIRTY_STIPPLE = 1 << 6,
    SGL_DIRTY_FRAGMENT = 1 << 7,
    SGL_DIRTY_SNAPSHOTS = (1 << 8) - 1,
    SGL_DIRTY_TARGET = 1 << 8,
    SGL_DIRTY_RASTER_POSITION = 1 << 9, /* other than its x and y */
    SGL_DIRTY_ALL = (1 << 10) - 1,
};
