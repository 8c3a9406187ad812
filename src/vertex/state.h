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
    sgl_attribute_set tracked; /* the material attributes that follow the colour */
    bool local_viewer, separate_specular;
    bool needs_eye_position;
    int light_count;
    sgl_light lights[];
} sgl_lighting;

/* How fixed function makes one set of texture coordinates. */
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
    float guard[4];    /* the guard band in device coordinates, ordered as SGL_CLIP_SIDES */
    float depth_reach; /* the near and far planes are at z = -+w times this */
} sgl_viewport;

/* The reach under depth clamping. It keeps depths finite, and cuts what is behind the eye. */
#define SGL_CLAMPED_REACH 0x1p32f

typedef struct sgl_point_attenuation {
    float size, coefficients[3], smallest, largest;
    float fade_threshold; /* 0 unless multisampling */
    bool from_shader;     /* in place of `size`; under a shader there is no attenuation */
} sgl_point_attenuation;

enum { SGL_FRONT_FACE = 1, SGL_BACK_FACE = 2 };

/* What user clip planes are measured against. */
typedef enum sgl_plane_subject {
    SGL_EYE_POSITION, /* as fixed function finds it */
    SGL_CLIP_VERTEX,
    SGL_CLIP_POSITION,
} sgl_plane_subject;

/* The number of one float among the varyings, and of one that nothing writes, for padding. */
#define SGL_COMPONENT(varying, component) (4u * (varying) + (unsigned)(component))
#define SGL_NO_COMPONENT SGL_COMPONENT(SGL_VARYING_FRAG_COORD, 0)
_Static_assert(SGL_COMPONENT(SGL_VARYINGS, 0) <= 256, "a byte holds the number of a component");

/* Two colours for two sides, and every other varying. */
#define SGL_MAX_VERTEX_SLOTS (2 + SGL_VARYING_POSITION)

typedef struct sgl_capture sgl_capture;

typedef struct sgl_vertex_state {
    sgl_matrix projection;
    sgl_viewport viewport;
    sgl_attribute_set inputs; /* the attributes that are read, materials aside */
    bool needs_eye_position, needs_normal;
    bool normalize, rescale_normal;
    bool fog_from_eye_depth;
    bool clamps_colors;
    bool feeds_shader;        /* the vertices are laid out for a fragment shader */
    bool passes_facing;       /* the fragments of a polygon's points and lines need to know it */
    uint8_t culled;           /* faces */
    bool simple_polygons;     /* filled and not smooth, so each triangle stands alone */
    bool facing_matters;      /* for polygons that are not simple */
    bool offset_mode[2];      /* whether each face's points or lines take the polygon offset */
    uint16_t polygon_mode[2]; /* front, back */
    float offset_factor, offset_units;
    float index_range; /* 2^bits in colour-index mode, else 0 */
    /* Sides that are left out are dealt with by the rasterizer's bounds. */
    uint32_t line_planes, polygon_planes;
    uint8_t user_plane_count, planes_apply_to;
    uint8_t texcoord_count;
    /* If either stage has a shader: which component each float of a shaded vertex is, in the slots
     * between its position and its point size. The colours come first. */
    uint8_t slot_count, color_slot_count;
    const uint8_t *components;
    const sgl_vec4 *user_planes;
    const sgl_lighting *lighting;        /* NULL: unlit */
    const sgl_texcoord_stage *texcoords; /* unless a shader makes them */
    sgl_point_attenuation point;
    sgl_capture *capture; /* takes the primitives in the rasterizer's place */
} sgl_vertex_state;
