/* The immutable snapshots of state that vertex processing works from. */
#pragma once

#include "raster/state.h"
#include "vertex/array.h"

#define SGL_MAX_LIGHTS 8
#define SGL_MAX_CLIP_PLANES 6

/* In eye coordinates. In colour-index mode the red components hold the intensities. */
typedef struct sgl_light {
    sgl_vec4 ambient, diffuse, specular;
    sgl_vec4 position;    /* a point, or a unit direction */
    sgl_vec4 half_vector; /* for a directional light and a viewer at infinity */
    sgl_vec4 spot_direction;
    float spot_exponent, spot_cosine;
    float attenuation[3];
    bool positional, attenuated, spot;
} sgl_light;

typedef struct sgl_lighting {
    sgl_vec4 scene_ambient;
    uint32_t tracked; /* the material attributes that follow the colour */
    bool local_viewer, separate_specular;
    bool needs_eye_position;
    int light_count;
    sgl_light lights[];
} sgl_lighting;

/* How the coordinates of one texture stage are made. */
typedef struct sgl_texcoord_stage {
    uint8_t attribute;
    bool generates, has_matrix;
    uint16_t modes[4]; /* 0: the attribute's own component */
    sgl_vec4 planes[4];
    sgl_matrix matrix;
} sgl_texcoord_stage;

/* A vertex's clip code has a bit for each plane that it is outside of. */
enum {
    SGL_CLIP_SIDES = 0xF, /* left, right, bottom, top */
    SGL_CLIP_NEAR_SHIFT = 4,
    SGL_CLIP_DEPTH = 3 << SGL_CLIP_NEAR_SHIFT,
    SGL_CLIP_USER_SHIFT = 6,
    SGL_CLIP_USER = 0x3F << SGL_CLIP_USER_SHIFT,
    SGL_CLIP_GUARD_SHIFT = 12,
    SGL_CLIP_GUARD = 0xF << SGL_CLIP_GUARD_SHIFT,
    SGL_CLIP_INVALID = 1 << 16, /* not a finite point: its primitives are dropped */
};

typedef struct sgl_viewport {
    float scale[3]; /* sub-pixels and depth steps to a unit of device coordinate */
    int32_t centre[2];
    float depth_centre;
    float guard[4]; /* the guard band in device coordinates, ordered as SGL_CLIP_SIDES */
} sgl_viewport;

typedef struct sgl_point_attenuation {
    float size, coefficients[3], smallest, largest;
    float fade_threshold; /* 0 unless multisampling */
} sgl_point_attenuation;

enum { SGL_FRONT_FACE = 1, SGL_BACK_FACE = 2 };

typedef struct sgl_capture sgl_capture;

typedef struct sgl_vertex_state {
    sgl_matrix projection;
    sgl_viewport viewport;
    uint32_t inputs; /* the attributes that are read, materials aside */
    bool needs_eye_position, needs_normal;
    bool normalize, rescale_normal;
    bool fog_from_eye_depth;
    bool two_sided_stencil;
    uint8_t culled;           /* faces */
    bool simple_polygons;     /* filled and not smooth, so each triangle stands alone */
    bool facing_matters;      /* for polygons that are not simple */
    bool offset_mode[2];      /* whether each face's points or lines take the polygon offset */
    uint16_t polygon_mode[2]; /* front, back */
    float offset_factor, offset_units;
    float index_range; /* 2^bits in colour-index mode, else 0 */
    /* Sides that are left out are dealt with by the rasterizer's bounds. */
    uint32_t line_planes, polygon_planes;
    int user_plane_count;
    const sgl_vec4 *user_planes;
    const sgl_lighting *lighting; /* NULL: unlit */
    const sgl_texcoord_stage *texcoords;
    sgl_point_attenuation point;
    sgl_capture *capture; /* takes the primitives in the rasterizer's place */
} sgl_vertex_state;
