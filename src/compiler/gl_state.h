/* Names for the GL state that shaders read, four floats at a time. The compiler lists what a stage
 * wants, and the state layer looks the values up for each draw. */
#pragma once

#include "util/macros.h"

#define SGL_STATE_LIGHTS 8
#define SGL_STATE_CLIP_PLANES 6
#define SGL_PROGRAM_MATRICES 8
#define SGL_MAX_ARB_PARAMETERS 1024 /* of the environment, and local to each program */

typedef enum sgl_state_kind {
    /* `part` is the column, and `flags` has SGL_STATE_INVERSE and SGL_STATE_TRANSPOSE. */
    SGL_STATE_MODELVIEW,
    SGL_STATE_PROJECTION,
    SGL_STATE_MODELVIEW_PROJECTION,
    SGL_STATE_TEXTURE_MATRIX, /* of unit `index` */
    SGL_STATE_PROGRAM_MATRIX, /* number `index` */
    SGL_STATE_NORMAL_MATRIX,  /* column `part` */
    SGL_STATE_NORMAL_SCALE,

    /* `part` is an sgl_state_part, `index` a light, and `flags` may have SGL_STATE_BACK. */
    SGL_STATE_MATERIAL,
    SGL_STATE_LIGHT,
    SGL_STATE_LIGHT_PRODUCT,
    SGL_STATE_SCENE_AMBIENT,
    SGL_STATE_SCENE_COLOR,

    SGL_STATE_EYE_PLANE, /* of unit `index`, for coordinate `part` */
    SGL_STATE_OBJECT_PLANE,
    SGL_STATE_TEXTURE_ENV_COLOR,
    SGL_STATE_CLIP_PLANE,
    SGL_STATE_FOG_COLOR,
    SGL_STATE_FOG_PARAMETERS,    /* density, start, end, 1 / (end - start) */
    SGL_STATE_POINT_SIZE,        /* size, least, greatest, fade threshold */
    SGL_STATE_POINT_ATTENUATION, /* constant, linear, quadratic, 1 */
    SGL_STATE_DEPTH_RANGE,       /* near, far, far - near, 1 */
    SGL_STATE_COLOR_RANGE, /* the least and greatest that clamping leaves of a fragment's colour */

    /* Parameter `index` of an ARB program. */
    SGL_STATE_ENVIRONMENT_PARAMETER,
    SGL_STATE_LOCAL_PARAMETER,
    SGL_STATE_LITERAL,
} sgl_state_kind;

typedef enum sgl_state_part {
    SGL_PART_AMBIENT,
    SGL_PART_DIFFUSE,
    SGL_PART_SPECULAR,
    SGL_PART_EMISSION,
    SGL_PART_SHININESS, /* and 0, 0, 1 */
    SGL_PART_POSITION,
    SGL_PART_HALF_VECTOR,
    SGL_PART_SPOT_DIRECTION, /* and the cosine of the cut-off */
    SGL_PART_SPOT_CUTOFF,    /* in degrees */
    SGL_PART_ATTENUATION,    /* constant, linear, quadratic, and the spot exponent */
} sgl_state_part;

enum { SGL_STATE_INVERSE = 1, SGL_STATE_TRANSPOSE = 2, SGL_STATE_BACK = 4 };

typedef struct sgl_state_name {
    uint8_t kind, part, flags;
    uint16_t index;
} sgl_state_name;
