/* The table of state variables: vertex arrays and vertex processing. */
#include "state/core/variables/rows.h"
#include "state/draw/fence.h"

#define TEXCOORD_ARRAY(name, type, member, initial)                   \
    SELECTED(SGL_BY_CLIENT_UNIT, client.object.arrays, name, type, 1, \
             client.object.arrays[SGL_TEXCOORD].member, initial)
#define ARRAY(name, attribute)                                              \
    CLIENT(name, CLIENT_CAPABILITY, object.enabled[attribute], 0),          \
        CLIENT(name##_STRIDE, INTEGER, object.arrays[attribute].stride, 0), \
        CLIENT(name##_BUFFER_BINDING, OBJECT, object.arrays[attribute].buffer, 0)
#define LIGHT(i) SWITCH(GL_LIGHT##i, lighting.lights[i].enabled)
#define CLIP_PLANE(i) SWITCH(GL_CLIP_PLANE##i, transform.plane_enabled[i])
#define MAP(target)                                                                     \
    SWITCH(GL_MAP1_##target, evaluator.enabled[0][GL_MAP1_##target - GL_MAP1_COLOR_4]), \
        SWITCH(GL_MAP2_##target, evaluator.enabled[1][GL_MAP1_##target - GL_MAP1_COLOR_4])

static const sgl_variable rows[] = {
    /* Current values */
    VALUE(GL_CURRENT_COLOR, NORMALIZED, 4, attributes[SGL_COLOR], 1, 1, 1, 1),
    VALUE(GL_CURRENT_SECONDARY_COLOR, NORMALIZED, 4, attributes[SGL_SECONDARY_COLOR], 0, 0, 0, 1),
    VALUE(GL_CURRENT_NORMAL, NORMALIZED, 3, attributes[SGL_NORMAL], 0, 0, 1),
    VALUE(GL_CURRENT_INDEX, FLOAT, 1, attributes[SGL_INDEX], 1),
    VALUE(GL_CURRENT_FOG_COORD, FLOAT, 1, attributes[SGL_FOG_COORD], 0),
    VALUE(GL_EDGE_FLAG, FLOAT, 1, attributes[SGL_EDGE_FLAG], 1),
    SELECTED(SGL_BY_UNIT, values.attributes, GL_CURRENT_TEXTURE_COORDS, FLOAT, 4,
             values.attributes[SGL_TEXCOORD], 0, 0, 0, 1),
    VALUE(GL_CURRENT_RASTER_POSITION, FLOAT, 4, raster.window, 0, 0, 0, 1),
    VALUE(GL_CURRENT_RASTER_DISTANCE, FLOAT, 1, raster.distance, 0),
    VALUE(GL_CURRENT_RASTER_COLOR, NORMALIZED, 4, raster.color, 1, 1, 1, 1),
    VALUE(GL_CURRENT_RASTER_SECONDARY_COLOR, NORMALIZED, 4, raster.secondary, 0, 0, 0, 1),
    VALUE(GL_CURRENT_RASTER_INDEX, FLOAT, 1, raster.index, 1),
    VALUE(GL_CURRENT_RASTER_POSITION_VALID, BOOLEAN, 1, raster.valid, 1),
    SELECTED(SGL_BY_UNIT, values.raster.texcoords, GL_CURRENT_RASTER_TEXTURE_COORDS, FLOAT, 4,
             values.raster.texcoords[0], 0, 0, 0, 1),

    /* Vertex arrays and buffers */
    ARRAY(GL_VERTEX_ARRAY, SGL_POSITION),
    CLIENT(GL_VERTEX_ARRAY_SIZE, INTEGER, object.arrays[SGL_POSITION].size, 4),
    CLIENT(GL_VERTEX_ARRAY_TYPE, INTEGER, object.arrays[SGL_POSITION].type, GL_FLOAT),
    ARRAY(GL_NORMAL_ARRAY, SGL_NORMAL),
    CLIENT(GL_NORMAL_ARRAY_TYPE, INTEGER, object.arrays[SGL_NORMAL].type, GL_FLOAT),
    ARRAY(GL_COLOR_ARRAY, SGL_COLOR),
    CLIENT(GL_COLOR_ARRAY_SIZE, INTEGER, object.arrays[SGL_COLOR].size, 4),
    CLIENT(GL_COLOR_ARRAY_TYPE, INTEGER, object.arrays[SGL_COLOR].type, GL_FLOAT),
    ARRAY(GL_SECONDARY_COLOR_ARRAY, SGL_SECONDARY_COLOR),
    CLIENT(GL_SECONDARY_COLOR_ARRAY_SIZE, INTEGER, object.arrays[SGL_SECONDARY_COLOR].size, 3),
    CLIENT(GL_SECONDARY_COLOR_ARRAY_TYPE, INTEGER, object.arrays[SGL_SECONDARY_COLOR].type,
           GL_FLOAT),
    ARRAY(GL_FOG_COORD_ARRAY, SGL_FOG_COORD),
    CLIENT(GL_FOG_COORD_ARRAY_TYPE, INTEGER, object.arrays[SGL_FOG_COORD].type, GL_FLOAT),
    ARRAY(GL_INDEX_ARRAY, SGL_INDEX),
    CLIENT(GL_INDEX_ARRAY_TYPE, INTEGER, object.arrays[SGL_INDEX].type, GL_FLOAT),
    ARRAY(GL_EDGE_FLAG_ARRAY, SGL_EDGE_FLAG),
    SELECTED(SGL_BY_CLIENT_UNIT, client.object.enabled, GL_TEXTURE_COORD_ARRAY, CLIENT_CAPABILITY,
             1, client.object.enabled[SGL_TEXCOORD], 0),
    TEXCOORD_ARRAY(GL_TEXTURE_COORD_ARRAY_SIZE, INTEGER, size, 4),
    TEXCOORD_ARRAY(GL_TEXTURE_COORD_ARRAY_TYPE, INTEGER, type, GL_FLOAT),
    TEXCOORD_ARRAY(GL_TEXTURE_COORD_ARRAY_STRIDE, INTEGER, stride, 0),
    TEXCOORD_ARRAY(GL_TEXTURE_COORD_ARRAY_BUFFER_BINDING, OBJECT, buffer, 0),
    CLIENT(GL_ARRAY_ELEMENT_LOCK_FIRST_EXT, INTEGER, locked_first, 0),
    CLIENT(GL_ARRAY_ELEMENT_LOCK_COUNT_EXT, INTEGER, locked_count, 0),
    CLIENT(GL_ARRAY_BUFFER_BINDING, OBJECT, buffers[SGL_ARRAY_BUFFER], 0),
    CLIENT(GL_ELEMENT_ARRAY_BUFFER_BINDING, OBJECT, object.indices, 0),
    CLIENT(GL_PIXEL_PACK_BUFFER_BINDING, OBJECT, buffers[SGL_PACK_BUFFER], 0),
    CLIENT(GL_PIXEL_UNPACK_BUFFER_BINDING, OBJECT, buffers[SGL_UNPACK_BUFFER], 0),
    CLIENT(GL_COPY_READ_BUFFER, OBJECT, buffers[SGL_COPY_READ_BUFFER], 0),
    CLIENT(GL_COPY_WRITE_BUFFER, OBJECT, buffers[SGL_COPY_WRITE_BUFFER], 0),
    CLIENT(GL_VERTEX_ARRAY_BINDING, OBJECT, vertex_array, 0),
    CLIENT(GL_PRIMITIVE_RESTART_NV, CLIENT_CAPABILITY, restarts, 0),
    CLIENT(GL_PRIMITIVE_RESTART_INDEX_NV, INTEGER, restart_index, 0),
    /* EXT_vertex_array's counts are hints, and are not kept. */
    LIMIT(GL_VERTEX_ARRAY_COUNT_EXT, 1, 0),
    LIMIT(GL_NORMAL_ARRAY_COUNT_EXT, 1, 0),
    LIMIT(GL_COLOR_ARRAY_COUNT_EXT, 1, 0),
    LIMIT(GL_INDEX_ARRAY_COUNT_EXT, 1, 0),
    LIMIT(GL_TEXTURE_COORD_ARRAY_COUNT_EXT, 1, 0),
    LIMIT(GL_EDGE_FLAG_ARRAY_COUNT_EXT, 1, 0),

    /* Transformation */
    VALUE(GL_VIEWPORT, INTEGER, 4, viewport.box, 0),
    VALUE(GL_DEPTH_RANGE, DEPTH, 2, viewport.depth_range, 0, 1),
    VALUE(GL_MATRIX_MODE, INTEGER, 1, transform.matrix_mode, GL_MODELVIEW),
    SWITCH(GL_NORMALIZE, transform.normalize),
    SWITCH(GL_RESCALE_NORMAL, transform.rescale_normal),
    SWITCH(GL_DEPTH_CLAMP, transform.depth_clamp),
    CLIP_PLANE(0),
    CLIP_PLANE(1),
    CLIP_PLANE(2),
    CLIP_PLANE(3),
    CLIP_PLANE(4),
    CLIP_PLANE(5),

    /* Lighting */
    SWITCH(GL_LIGHTING, lighting.enabled),
    SWITCH(GL_COLOR_MATERIAL, lighting.color_material),
    VALUE(GL_SHADE_MODEL, INTEGER, 1, lighting.shade_model, GL_SMOOTH),
    VALUE(GL_PROVOKING_VERTEX, INTEGER, 1, lighting.provoking_vertex, GL_LAST_VERTEX_CONVENTION),
    VALUE(GL_COLOR_MATERIAL_FACE, INTEGER, 1, lighting.tracked_face, GL_FRONT_AND_BACK),
    VALUE(GL_COLOR_MATERIAL_PARAMETER, INTEGER, 1, lighting.tracked_property,
          GL_AMBIENT_AND_DIFFUSE),
    VALUE(GL_LIGHT_MODEL_AMBIENT, NORMALIZED, 4, lighting.ambient, 0.2f, 0.2f, 0.2f, 1),
    VALUE(GL_LIGHT_MODEL_LOCAL_VIEWER, BOOLEAN, 1, lighting.local_viewer, 0),
    VALUE(GL_LIGHT_MODEL_TWO_SIDE, BOOLEAN, 1, lighting.two_sided, 0),
    VALUE(GL_LIGHT_MODEL_COLOR_CONTROL, INTEGER, 1, lighting.color_control, GL_SINGLE_COLOR),
    LIGHT(0),
    LIGHT(1),
    LIGHT(2),
    LIGHT(3),
    LIGHT(4),
    LIGHT(5),
    LIGHT(6),
    LIGHT(7),

    /* Evaluators */
    MAP(COLOR_4),
    MAP(INDEX),
    MAP(NORMAL),
    MAP(TEXTURE_COORD_1),
    MAP(TEXTURE_COORD_2),
    MAP(TEXTURE_COORD_3),
    MAP(TEXTURE_COORD_4),
    MAP(VERTEX_3),
    MAP(VERTEX_4),
    SWITCH(GL_AUTO_NORMAL, evaluator.auto_normal),
    VALUE(GL_MAP1_GRID_DOMAIN, FLOAT, 2, evaluator.domain1, 0, 1),
    VALUE(GL_MAP2_GRID_DOMAIN, FLOAT, 4, evaluator.domain2, 0, 1, 0, 1),
    VALUE(GL_MAP1_GRID_SEGMENTS, INTEGER, 1, evaluator.segments1, 1),
    VALUE(GL_MAP2_GRID_SEGMENTS, INTEGER, 2, evaluator.segments2, 1, 1),

    /* Limits */
    LIMIT(GL_MAX_VERTEX_ATTRIBS, 1, SGL_MAX_GENERIC_ATTRIBUTES),
    LIMIT(GL_QUADS_FOLLOW_PROVOKING_VERTEX_CONVENTION, 1, GL_TRUE),
    LIMIT(GL_MAX_SERVER_WAIT_TIMEOUT, 1, SGL_MAX_SERVER_WAIT),
    LIMIT(GL_MAX_LIGHTS, 1, SGL_MAX_LIGHTS),
    LIMIT(GL_MAX_CLIP_PLANES, 1, SGL_MAX_CLIP_PLANES),
    LIMIT(GL_MAX_MODELVIEW_STACK_DEPTH, 1, SGL_MAX_MATRIX_DEPTH),
    LIMIT(GL_MAX_PROJECTION_STACK_DEPTH, 1, SGL_MAX_MATRIX_DEPTH),
    LIMIT(GL_MAX_TEXTURE_STACK_DEPTH, 1, SGL_MAX_TEXTURE_MATRIX_DEPTH),
    LIMIT(GL_MAX_EVAL_ORDER, 1, SGL_MAX_EVAL_ORDER),
    LIMIT(GL_MAX_ELEMENTS_VERTICES, 1, 65536),
    LIMIT(GL_MAX_ELEMENTS_INDICES, 1, 1048576),
};
const sgl_variable_table sgl_vertex_variables = {rows, SGL_COUNT(rows)};
